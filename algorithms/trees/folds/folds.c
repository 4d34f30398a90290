/* Folds up and down a forest in preorder. Each block works alone but for its exits, its entries and
 * its chain; the chains, one for each processor, form a small tree that everyone solves. */
#include "trees/tour/routes.h"

/* Items that start empty, so that an operator needs no identity. */
typedef struct {
    char *items;
    bool *filled;
    size_t size;
    CgmOperator op;
} Tray;

static Tray tray_new(CgmMachine *machine, size_t size, size_t count, CgmOperator op)
{
    return (Tray){cgm_alloc(machine, size, count), cgm_new0(machine, bool, count), size, op};
}

static void tray_add(Tray tray, size_t i, const void *value)
{
    if (tray.filled[i])
        tray.op(tray.items + i * tray.size, value);
    else
        copy_item(tray.items + i * tray.size, value, tray.size);
    tray.filled[i] = true;
}

static void tray_clear(Tray *tray)
{
    cgm_free(tray->items);
    cgm_free(tray->filled);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tray, tray_clear)

/* Folds each value into its parent's item, children first, so `table` may be `values`. Returns what
 * later blocks have for each entry. 1 round. */
static char *pass_up(CgmMachine *machine, const CgmTour *tour, char *table, const char *values,
                     CgmOperator op)
{
    const struct CgmTourRoutes *routes = tour->routes;
    const size_t size = cgm_tour_item_size(machine, tour, values), count = tour->blocks.count;
    g_auto(Tray) leaving = tray_new(machine, size, cgm_len(routes->exits), op);
    for (size_t i = count; i-- > 0;) {
        const CgmIndex up = routes->up[i];
        if (up < count)
            op(table + up * size, values + i * size);
        else if (up != CGM_NONE)
            tray_add(leaving, up - count, values + i * size);
    }
    return cgm_exchange(machine, leaving.items, routes->exit_counts, NULL);
}

/* Returns the value at each exit. 1 round. */
static char *pass_down(CgmMachine *machine, const CgmTour *tour, const void *values)
{
    cgm_auto void *replies = cgm_pick(machine, values, tour->routes->entries);
    return cgm_exchange(machine, replies, tour->routes->entry_counts, NULL);
}

void cgm_fold_children(CgmMachine *machine, const CgmTour *tour, void *table, const void *values,
                       CgmOperator op)
{
    const size_t size = cgm_tour_item_size(machine, tour, table);
    cgm_auto char *heard = pass_up(machine, tour, table, values, op);
    for (size_t k = 0; k < cgm_len(heard); k++)
        op((char *)table + tour->routes->entries[k] * size, heard + k * size);
}

void cgm_fold_subtrees(CgmMachine *machine, const CgmTour *tour, void *values, CgmOperator op)
{
    const struct CgmTourRoutes *routes = tour->routes;
    const size_t size = cgm_item_size(values);
    cgm_auto char *heard = pass_up(machine, tour, values, values, op);

    /* What a chain has heard is still owed to the chains above it. */
    g_auto(Tray) owed = tray_new(machine, size, tour->blocks.count, op);
    g_auto(Tray) total = tray_new(machine, size, 1, op);
    memset(total.items, 0, size);
    for (size_t k = 0; k < cgm_len(heard); k++) {
        tray_add(owed, routes->entries[k], heard + k * size);
        tray_add(total, 0, heard + k * size);
    }
    cgm_auto char *totals = cgm_allgather(machine, total.items, size);
    for (CgmProc q = cgm_procs(machine) - 1; q > cgm_self(machine); q--) {
        const CgmIndex hook = routes->hooks[q];
        if (hook == CGM_NONE)
            continue;
        op(totals + cgm_owner(tour->blocks, hook) * size, totals + q * size);
        if (cgm_owns(tour->blocks, hook))
            tray_add(owed, hook - tour->blocks.first, totals + q * size);
    }
    for (size_t k = cgm_len(routes->chain); k-- > 0;) {
        const char *below = owed.items + routes->chain[k] * size;
        op((char *)values + routes->chain[k] * size, below);
        if (k > 0)
            tray_add(owed, routes->chain[k - 1], below);
    }
}

/* Sets *value to (*before op *value). */
static void prepend(const void *before, void *value, CgmOperator op, void *spare, size_t size)
{
    copy_item(spare, before, size);
    op(spare, value);
    copy_item(value, spare, size);
}

/* Returns the fold from the root down to each exit. */
static char *fold_to_exits(CgmMachine *machine, const CgmTour *tour, const char *values,
                           CgmOperator op, char *spare)
{
    const struct CgmTourRoutes *routes = tour->routes;
    const size_t size = cgm_item_size(values);
    cgm_auto char *from_top = cgm_alloc(machine, size, tour->blocks.count);
    for (size_t k = 0; k < cgm_len(routes->chain); k++) {
        char *fold = from_top + routes->chain[k] * size;
        copy_item(fold, values + routes->chain[k] * size, size);
        if (k > 0)
            prepend(from_top + routes->chain[k - 1] * size, fold, op, spare, size);
    }
    char *exits = pass_down(machine, tour, from_top);

    cgm_auto char *to_hook = cgm_allgather(machine, cgm_len(exits) > 0 ? exits : spare, size);
    for (CgmProc q = 0; q < cgm_self(machine); q++) {
        const CgmProc above =
            routes->hooks[q] == CGM_NONE ? q : cgm_owner(tour->blocks, routes->hooks[q]);
        if (routes->hooks[above] != CGM_NONE)
            prepend(to_hook + above * size, to_hook + q * size, op, spare, size);
    }
    for (size_t k = 0; k < cgm_len(exits); k++) {
        const CgmProc above = cgm_owner(tour->blocks, routes->exits[k]);
        if (routes->hooks[above] != CGM_NONE)
            prepend(to_hook + above * size, exits + k * size, op, spare, size);
    }
    return exits;
}

void cgm_fold_root_paths(CgmMachine *machine, const CgmTour *tour, void *values, CgmOperator op)
{
    const size_t size = cgm_tour_item_size(machine, tour, values), count = tour->blocks.count;
    cgm_auto char *spare = cgm_alloc0(machine, size, 1);
    cgm_auto char *exits = fold_to_exits(machine, tour, values, op, spare);
    char *items = values;
    for (size_t i = 0; i < count; i++) {
        const CgmIndex up = tour->routes->up[i];
        if (up == CGM_NONE)
            continue;
        const char *before = up < count ? items + up * size : exits + (up - count) * size;
        if (op == cgm_keep_first)
            copy_item(items + i * size, before, size);
        else
            prepend(before, items + i * size, op, spare, size);
    }
}

void cgm_fold_trees(CgmMachine *machine, const CgmTour *tour, void *values, CgmOperator op)
{
    cgm_fold_subtrees(machine, tour, values, op);
    cgm_fold_root_paths(machine, tour, values, cgm_keep_first);
}

void *cgm_read_parents(CgmMachine *machine, const CgmTour *tour, const void *values)
{
    const size_t size = cgm_tour_item_size(machine, tour, values), count = tour->blocks.count;
    cgm_auto char *exits = pass_down(machine, tour, values);
    char *parents = cgm_alloc(machine, size, count);
    for (size_t i = 0; i < count; i++) {
        const size_t up = tour->routes->up[i] == CGM_NONE ? i : tour->routes->up[i];
        copy_item(parents + i * size,
                  up < count ? (const char *)values + up * size : exits + (up - count) * size,
                  size);
    }
    return parents;
}

void *cgm_read_parent_edges(CgmMachine *machine, const CgmTour *tour, const void *by_edge,
                            CgmBlocks edges)
{
    if (!tour->order.edge)
        cgm_fail(machine, "the tour of a schedule does not know its edges; ask for their payload");
    const size_t size = cgm_item_size(by_edge), count = tour->blocks.count;
    cgm_auto CgmIndex *keys = cgm_new(machine, CgmIndex, count);
    size_t wanted = 0;
    for (size_t i = 0; i < count; i++) {
        keys[wanted] = tour->order.edge[i];
        wanted += tour->order.edge[i] != CGM_NONE;
    }
    cgm_truncate(keys, wanted);
    char *values = cgm_resize(cgm_read(machine, by_edge, edges, keys), count);
    /* Spreads the values from the back, until the last gap for a root is made. */
    for (size_t i = count; i > wanted;) {
        i--;
        if (tour->order.edge[i] == CGM_NONE)
            memset(values + i * size, 0, size);
        else
            copy_item(values + i * size, values + --wanted * size, size);
    }
    return values;
}
