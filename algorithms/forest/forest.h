/* What the problems on cgm_forest_input share. */
#pragma once

#include <cgm/tree.h>

#define ROOT_OPTION                                                           \
    {                                                                         \
        "root", "VERTEX", "The root of its tree; by default the first vertex" \
    }

/* Stores --root, or else the first vertex, in input->parameter. */
bool cgm_prepare_root(CgmMachine *machine, CgmInput *input, GHashTable *options, GError **error);

static inline CgmIndex root_of(const CgmInput *input)
{
    return (CgmIndex)input->parameter;
}

/* Reads the file that an option names: two vertices to a row. Returns NULL on an error. */
CgmEdge *cgm_read_pairs(const CgmInput *input, const char *path, GError **error);

/* The tour of this input, with `root` as in cgm_euler_tour_from(). */
CgmTour *cgm_tour_of_input(CgmMachine *machine, const CgmInput *input, CgmIndex root);

/* By preorder, the weight of the edge to the parent; 0 for a root. */
int64_t *cgm_weights_by_preorder(CgmMachine *machine, const CgmTour *tour, const CgmInput *input);

static inline bool has_bit(const uint64_t *bits, CgmIndex i)
{
    return bits[i / 64] >> i % 64 & 1;
}

static inline void set_bit(uint64_t *bits, CgmIndex i)
{
    bits[i / 64] |= UINT64_C(1) << i % 64;
}
