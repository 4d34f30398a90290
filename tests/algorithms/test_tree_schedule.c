/* The calls of <cgm/schedule.h> and <cgm/replay.h>, against walks along parent pointers. */
#include <cgm/cgm.h>
#include <cgm/replay.h>

#include "algorithms/trees.h"

typedef struct {
    CgmEdge ends;
    CgmIndex tag;
} Tagged;

typedef struct {
    CgmIndex n, root;
    uint64_t seed;
    Tagged *edges;
} Forest;

/* Each vertex hangs on one of the `reach` before it, on one of a few hubs, or on none. Names are
 * shuffled, or in order. */
static Forest random_forest(uint64_t seed)
{
    const CgmIndex n = seed < 3 ? seed : 3 + cgm_random_below(seed, 0, seed % 5 ? 400 : 4000);
    const uint64_t reach = 1 + (cgm_random_below(seed, 1, 400) >> cgm_random_below(seed, 2, 12));
    const uint64_t tree = 2 << cgm_random_below(seed, 3, 16), hubs = 1 + seed % 4;
    const uint64_t on_hubs = seed % 3 ? 0 : 1 + cgm_random_below(seed, 4, 4);
    Forest forest = {n, n && seed % 4 ? cgm_random_below(seed, 5, n) : CGM_NONE, seed,
                     cgm_new(NULL, Tagged, 0)};
    for (CgmIndex i = 1; i < n; i++) {
        const CgmIndex up = cgm_random_below(seed + 99, i, 4) < on_hubs
                                ? cgm_random_below(seed, 9 + i, MIN(i, hubs))
                                : i - 1 - cgm_random_below(seed, 9 + i, MIN(i, reach));
        const CgmIndex u = seed % 2 ? cgm_shuffle(seed, i, n) : i;
        const CgmIndex v = seed % 2 ? cgm_shuffle(seed, up, n) : up;
        if (cgm_random_below(~seed, i, tree) > 0)
            cgm_push(forest.edges, (Tagged){i % 3 ? (CgmEdge){u, v} : (CgmEdge){v, u}, u * v + 1});
    }
    return forest;
}

/* Upwards, a vertex v has the value 3 * (the sum of its children's) + v. Downwards it appends v to
 * a number in base 31. Neither way commutes along a path. All is modulo 2^32. */
typedef struct {
    uint32_t factor, offset, power, digits;
} Map;

static void add(const void *context, void *into, const void *next)
{
    *(uint32_t *)into += *(const uint32_t *)next;
}

static void apply(const void *context, const void *map, const void *children, void *result)
{
    const Map *f = map;
    *(uint32_t *)result = f->factor * *(const uint32_t *)children + f->offset;
}

static void compose_down(const void *context, const void *outer, const void *others, void *inner)
{
    const Map *f = outer;
    Map *g = inner;
    g->digits += f->digits * g->power;
    g->power *= f->power;
}

static void compose(const void *context, const void *outer, const void *others, void *inner)
{
    const Map *f = outer;
    Map *g = inner;
    g->offset = f->factor * (g->offset + *(const uint32_t *)others) + f->offset;
    g->factor *= f->factor;
    compose_down(context, outer, others, inner);
}

static void descend(const void *context, const void *map, const void *children, void *down)
{
    const Map *f = map;
    *(uint32_t *)down = *(uint32_t *)down * f->power + f->digits;
}

#define UP .value_size = 4, .identity = &(uint32_t){0}, .combine = add, .apply = apply
#define DOWN .down_size = 4, .above = &(uint32_t){0}, .descend = descend

/* A message that is longer than a map needs an array of its own. */
static const CgmRules RULES[] = {
    {sizeof(Map), compose, UP},
    {sizeof(Map), compose_down, DOWN},
    {sizeof(Map), compose, UP, DOWN},
    {sizeof(Map), compose, UP, .down_size = 20, .above = (uint32_t[5]){0}, .descend = descend},
};

static void check_replays(CgmMachine *machine, const CgmSchedule *schedule, const CgmIndex *parent)
{
    const CgmBlocks blocks = schedule->blocks;
    cgm_auto uint32_t *sums = cgm_new0(machine, uint32_t, blocks.total);
    cgm_auto uint32_t *numbers = cgm_new0(machine, uint32_t, blocks.total);
    for (CgmIndex v = 0; v < blocks.total; v++) {
        for (uint32_t a = v, up = 1, down = 1; a != CGM_NONE; a = parent[a], up *= 3, down *= 31) {
            numbers[v] += a * down;
            if (parent[a] != CGM_NONE)
                sums[parent[a]] += v * up;
        }
    }
    for (const CgmRules *rules = RULES; rules < RULES + G_N_ELEMENTS(RULES); rules++) {
        Map *maps = cgm_new(machine, Map, blocks.count);
        for (CgmIndex i = 0; i < blocks.count; i++)
            maps[i] = (Map){3, blocks.first + i, 31, blocks.first + i};
        g_auto(CgmReplayed) found = cgm_replay(machine, schedule, rules, NULL, maps);
        const uint32_t *children = found.children, *down = found.down;
        require(!children == !rules->value_size && !down == !rules->down_size);
        for (CgmIndex i = 0; i < blocks.count; i++) {
            require(!children || children[i] == sums[blocks.first + i]);
            require(!down || down[i * rules->down_size / 4] == numbers[blocks.first + i]);
        }
    }
}

static void check_tour(CgmMachine *machine, const CgmSchedule *schedule, const CgmIndex *parent)
{
    g_autoptr(CgmTour) tour = cgm_tour_of_schedule(machine, schedule);
    cgm_auto CgmIndex *preorder = cgm_allgather_array(machine, tour->preorder);
    cgm_auto CgmIndex *size = cgm_allgather_array(machine, tour->size);
    for (CgmIndex i = 0; i < tour->blocks.count; i++) {
        const CgmIndex v = tour->blocks.first + i;
        CgmIndex top = v, depth = 0;
        for (; parent[top] != CGM_NONE; top = parent[top], depth++)
            require(preorder[v] - preorder[parent[top]] < size[parent[top]]);
        require(tour->root[i] == top && tour->depth[i] == depth);
        require(preorder[tour->order.vertex[i]] == v);
    }
    cgm_auto bool *none = cgm_new0(machine, bool, tour->blocks.count);
    g_autoptr(CgmTour) same = cgm_reroot(machine, tour, none);
    require(!same->order.edge);
    for (CgmIndex i = 0; i < tour->blocks.count; i++)
        require(same->parent[i] == tour->parent[i]);
}

static void schedule_and_check(CgmMachine *machine, void *data)
{
    const Forest *forest = data;
    const bool any_roots = forest->seed % 7 == 0;
    cgm_auto Tagged *edges = uneven_share(machine, forest->edges);
    g_autoptr(CgmSchedule) schedule =
        cgm_schedule_new(machine, (CgmForest){forest->n, edges, forest->root, any_roots, true});
    cgm_auto CgmIndex *parent = cgm_allgather_array(machine, schedule->parent);
    for (size_t e = 0; e < cgm_len(edges); e++) {
        const CgmEdge ends = edges[e].ends;
        require((parent[ends.u] == ends.v) != (parent[ends.v] == ends.u));
    }
    require(forest->root == CGM_NONE || parent[forest->root] == CGM_NONE);
    size_t roots = 0;
    for (CgmIndex i = 0; i < schedule->blocks.count; i++) {
        const CgmIndex v = schedule->blocks.first + i, *tag = schedule->payload;
        CgmIndex top = v;
        while (parent[top] != CGM_NONE)
            top = parent[top];
        require(any_roots || top == forest->root || top <= v);
        require(tag[i] == (top == v ? 0 : v * parent[v] + 1));
        roots += top == v;
    }
    require(cgm_sum(machine, roots) + cgm_len(forest->edges) == forest->n);
    check_replays(machine, schedule, parent);
    check_tour(machine, schedule, parent);

    g_autoptr(CgmSchedule) again = cgm_schedule_of_parents(machine, schedule->parent, forest->n);
    for (CgmIndex i = 0; i < schedule->blocks.count; i++)
        require(again->parent[i] == schedule->parent[i]);
}

Test(tree_schedule, parents_payloads_and_replays_are_right)
{
    for (uint64_t seed = 0; seed < 90; seed++) {
        Forest forest = random_forest(seed);
        FOR_EACH_P(p) {
            if (p < 61 || seed < 16)
                run_ranks(p, schedule_and_check, &forest);
        }
        cgm_free(forest.edges);
    }
}

static void just_schedule(CgmMachine *machine, void *data)
{
    const Forest *forest = data;
    cgm_auto Tagged *edges = uneven_share(machine, forest->edges);
    cgm_schedule_free(cgm_schedule_new(machine, (CgmForest){forest->n, edges, forest->root}));
}

static void require_refusal(CgmProc p, Forest forest, const char *pattern)
{
    g_autoptr(GError) error = try_ranks(p, just_schedule, &forest);
    require(error && error->code == CGM_ERROR_INPUT);
    require(g_regex_match_simple(pattern, error->message, 0, 0), "%s", error->message);
    cgm_free(forest.edges);
}

/* A ring of `length` vertices from 100 on, where each also has an edge `chord` places on. A path
 * from vertex 0 leads to it. */
static Forest ring(CgmIndex length, CgmIndex chord)
{
    Tagged *edges = cgm_new(NULL, Tagged, 0);
    for (CgmIndex v = 0; v < 100; v++)
        cgm_push(edges, (Tagged){{v, v + 1}});
    for (CgmIndex k = 0; k < length; k++) {
        cgm_push(edges, (Tagged){{100 + k, 100 + (k + 1) % length}});
        if (chord)
            cgm_push(edges, (Tagged){{100 + k, 100 + (k + chord) % length}});
    }
    return (Forest){100 + length, 0, 0, edges};
}

/* Loops, double edges, rings that shrink to those, and graphs that do not shrink at all. */
Test(tree_schedule, a_cycle_is_refused_by_one_of_its_edges)
{
    static const CgmIndex RINGS[][2] = {{1, 0}, {2, 0}, {3, 0}, {700, 0}, {700, 7}};
    for (size_t k = 0; k < G_N_ELEMENTS(RINGS); k++) {
        for (CgmProc p = 1; p < 9; p += 3)
            require_refusal(p, ring(RINGS[k][0], RINGS[k][1]),
                            "#\\d{3} and #\\d{3} lies on a cycle");
    }
}

Test(tree_schedule, ends_and_roots_must_be_vertices)
{
    const Tagged edge = {{1, 5}};
    require_refusal(2, (Forest){5, 0, 0, cgm_new_from(NULL, &edge, 1)}, "joins 1 and 5.*only 5");
    require_refusal(2, (Forest){6, 6, 0, cgm_new_from(NULL, &edge, 1)}, "root is 6.*only 6");
}

static void ask_for_edges(CgmMachine *machine, void *data)
{
    cgm_auto CgmEdge *edges = cgm_new(machine, CgmEdge, 0);
    g_autoptr(CgmSchedule) schedule = cgm_schedule_new(machine, (CgmForest){4, edges});
    g_autoptr(CgmTour) tour = cgm_tour_of_schedule(machine, schedule);
    cgm_read_parent_edges(machine, tour, edges, cgm_blocks(machine, 0));
}

Test(tree_schedule, its_tour_refuses_to_read_edges)
{
    g_autoptr(GError) error = try_ranks(2, ask_for_edges, NULL);
    require(error);
    assert_contains(error->message, "ask for their payload");
}

static void replay_wrongly(CgmMachine *machine, void *data)
{
    cgm_auto CgmEdge *edges = cgm_new(machine, CgmEdge, 0);
    g_autoptr(CgmSchedule) schedule = cgm_schedule_new(machine, (CgmForest){4, edges});
    cgm_replay(machine, schedule, data, NULL, cgm_new0(machine, Map, schedule->blocks.count));
}

static const struct {
    CgmRules rules;
    const char *cause;
} MISTAKES[] = {
    {{sizeof(Map) + 4, compose, UP}, "a map of 20 bytes"},
    {{sizeof(Map), compose, UP, .down_size = 4}, "all rules"},
    {{sizeof(Map), compose, UP, .skip = add}, "skip needs both"},
    {{sizeof(Map), compose, .value_size = 129}, "up to 128 bytes"},
};

Test(tree_schedule, rules_that_cannot_work_are_named)
{
    for (size_t k = 0; k < G_N_ELEMENTS(MISTAKES); k++) {
        g_autoptr(GError) error = try_ranks(2, replay_wrongly, (void *)&MISTAKES[k].rules);
        require(error);
        assert_contains(error->message, MISTAKES[k].cause);
    }
}
