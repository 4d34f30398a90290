#include "problem.h"
#include "trees/peeling/peel.h"

/* The subtrees with more than half of the tree lie on a path from the root, and the last is that of
 * a centroid. If a child of it has exactly half, that is the other one. */
static CgmTreeCentre centre_of_tree(CgmMachine *machine, const CgmInput *input)
{
    const CgmIndex n = input->n;
    cgm_auto CgmIndex *size = cgm_filled(machine, 1, n);
    cgm_auto CgmIndex *parent = cgm_peel_tree(machine, input->items, n, 0, size);
    CgmIndex lowest = 0, child = CGM_NONE, largest = 0;
    for (CgmIndex v = 0; v < n; v++) {
        if (G_UNLIKELY(size[v] > n / 2) && size[v] < size[lowest])
            lowest = v;
    }
    for (CgmIndex v = 0; v < n; v++) {
        if (G_UNLIKELY(parent[v] == lowest) && size[v] > largest)
            largest = size[child = v];
    }
    return (CgmTreeCentre){2 * largest == n ? MIN(lowest, child) : lowest, n,
                           MAX(largest, n - size[lowest])};
}

/* From each root, follows the child that holds more than half of the tree, or exactly half if it is
 * the lesser vertex. Only the children of that path cost a cache miss. */
CgmAnswer cgm_centroid_sequential(CgmMachine *machine, const CgmInput *input)
{
    if (input->item_count + 1 == input->n) {
        const CgmTreeCentre centre = centre_of_tree(machine, input);
        return (CgmAnswer){.rows = cgm_new_from(machine, &centre, 1)};
    }
    cgm_auto Peeled *steps = cgm_peel(machine, input->items, input->n, CGM_NONE);
    cgm_auto uint64_t *on_path = cgm_bits_new(machine, input->n);
    cgm_auto CgmIndex *row_of = cgm_new(machine, CgmIndex, input->n);
    CgmTreeCentre *rows = cgm_new(machine, CgmTreeCentre, 0);
    for (size_t k = input->n; k-- > 0;) {
        const Peeled step = steps[k];
        if (step.parent == CGM_NONE) {
            row_of[step.vertex] = (CgmIndex)cgm_len(rows);
            cgm_bit_set(on_path, step.vertex);
            cgm_push(rows, (CgmTreeCentre){step.vertex, step.size, 0});
        } else if (cgm_bit(on_path, step.parent)) {
            CgmTreeCentre *row = &rows[row_of[step.parent]];
            if (2 * step.size + (step.vertex < step.parent) > row->tree_size) {
                *row = (CgmTreeCentre){step.vertex, row->tree_size, row->tree_size - step.size};
                row_of[step.vertex] = row_of[step.parent];
                cgm_bit_set(on_path, step.vertex);
            } else if (row->vertex == step.parent) {
                row->largest_piece = MAX(row->largest_piece, step.size);
            }
        }
    }
    return (CgmAnswer){.rows = rows};
}
