/* Maximum matching in a convex bipartite graph: give as many intervals as possible a label of their
 * own from within them.
 *
 * "In order" always means by right end, and then by position in the input. Taking the intervals in
 * order and giving each its first free label is optimal. */
#pragma once

#include <cgm/cgm.h>

CgmAnswer cgm_convex_fast(CgmMachine *machine, const CgmInput *input);
CgmAnswer cgm_convex_paper(CgmMachine *machine, const CgmInput *input);
CgmAnswer cgm_convex_sequential(CgmMachine *machine, const CgmInput *input);

bool cgm_convex_check(const CgmInput *input, const CgmAnswer *answer, GError **error);
char *cgm_convex_explain(const CgmInput *input, const CgmAnswer *answer);
