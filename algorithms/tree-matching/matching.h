/* Maximum weight matching of a forest. Each function returns some of the matched edges, and all
 * processors together return each once. No edge of weight 0 or less is among those of `fast`.
 *
 * In a rooted tree let gain(v) be what its subtree loses if v is taken away. A child c offers its
 * parent weight(c) - gain(c), and gain(v) is the best offer, or 0. From the roots down, v then
 * takes the child that made that offer unless its parent has taken v. */
#pragma once

#include <cgm/inputs.h>

/* Chan, Dehne, Bose and Latzel 2008, Algorithm 4. O(log^2 p) rounds. */
CgmWeightedEdge *cgm_match_by_centroids(CgmMachine *machine, const CgmInput *input);

/* An Euler tour and one tree contraction. O(log p) rounds. */
CgmWeightedEdge *cgm_match_by_contraction(CgmMachine *machine, const CgmInput *input);

/* Plucking leaves, in O(log p) rounds, and all the way on a single processor. Returns NULL on all
 * processors if that leaves too much: long paths, or a cycle. The narrow one needs weights below
 * 2^32. */
CgmWeightedEdge *cgm_match_by_plucking_narrow(CgmMachine *machine, const CgmInput *input);
CgmWeightedEdge *cgm_match_by_plucking_wide(CgmMachine *machine, const CgmInput *input);
