/* Maximum weight matching of a forest.
 *
 * In a rooted tree let gain(v) be what its subtree loses if v is taken away. A child c offers its
 * parent weight(c) - gain(c), and gain(v) is the best offer, or 0. From the roots down, v then
 * takes the child that made that offer unless its parent has taken v. */
#pragma once

#include <cgm/tools.h>

CgmAnswer cgm_tree_matching_fast(CgmMachine *machine, const CgmInput *input);
CgmAnswer cgm_tree_matching_paper(CgmMachine *machine, const CgmInput *input);
CgmAnswer cgm_tree_matching_sequential(CgmMachine *machine, const CgmInput *input);
bool cgm_tree_matching_check(const CgmInput *input, const CgmAnswer *answer, GError **error);
void cgm_tree_matching_summarize(CgmMachine *machine, const CgmInput *input,
                                 const CgmAnswer *answer, CgmSummary *summary);
