/* Each level throws the roots into 8 random classes, and a root hooks onto any neighbour of a lower
 * class. A root with an edge survives with probability at most 9/16, so after O(log p) levels the
 * processors' own spanning forests together fit one of them. A chain of hooks descends through the
 * classes, so three steps of pointer jumping always flatten it, however large n is.
 *
 * A random class could leave the centre of a star above all its leaves. So an end that many
 * edges share, the hub, has a class of its own below the others. It is also asked for only once. */
#include "merger.h"

enum { CLASS_BITS = 3, VOTES = 128 };

CgmMerger cgm_merger_new(CgmMachine *machine, CgmIndex n, uint64_t m)
{
    CgmMerger state = {
        .machine = machine,
        .trees = cgm_supervertices_new(machine, cgm_blocks(machine, n)),
        .hub = CGM_NONE,
        .few_edges = cgm_few_edges(machine, n, m),
    };
    state.roots = cgm_own_indices(machine, cgm_whole(state.trees.blocks.count));
    /* The spare place lets loops append without a branch. */
    state.hooked = cgm_new(machine, CgmIndex, state.trees.blocks.count + 1);
    return state;
}

CgmVertexComponent *cgm_merger_finish(CgmMerger *state)
{
    cgm_free(state->roots);
    cgm_free(state->hooked);
    return cgm_supervertices_finish(&state->trees);
}

static size_t hooked_count(const CgmMerger *state)
{
    return state->trees.blocks.count - cgm_len(state->roots);
}

void cgm_merger_apply_hooks(CgmMerger *state)
{
    const CgmSupervertices trees = state->trees;
    CgmIndex *roots = state->roots, *hooked = state->hooked + hooked_count(state);
    const size_t count = cgm_len(roots);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const CgmIndex root = roots[i], soon = roots[MIN(i + CGM_LOOKAHEAD, count - 1)];
        __builtin_prefetch(&trees.hooks[soon]);
        __builtin_prefetch(&trees.parent[soon], 1);
        const CgmIndex target = trees.hooks[root].component, stays = target == CGM_NONE;
        trees.parent[root] = target ^ (target ^ (trees.blocks.first + root)) * stays;
        hooked[i - kept] = roots[kept] = root;
        kept += stays;
    }
    cgm_truncate(roots, kept);
    state->level++;
}

typedef struct {
    CgmIndex edges;  /* that are live */
    CgmIndex hooked; /* in the last level */
} Census;

/* Sums the processors' counts. In the same round, a sample of their `names` elects the hub. */
static Census take_census(CgmMerger *state, Census own, const CgmIndex *names)
{
    enum { EDGES, HOOKED, FIRST_VOTE };
    CgmMachine *machine = state->machine;
    const size_t stride = FIRST_VOTE + cgm_div_ceil(VOTES, cgm_procs(machine));
    const uint64_t seed = cgm_join(state->level, cgm_self(machine));
    cgm_auto CgmIndex *ballots = cgm_filled(machine, CGM_NONE, stride);
    ballots[EDGES] = own.edges;
    ballots[HOOKED] = own.hooked;
    for (size_t i = FIRST_VOTE; i < stride && cgm_len(names) > 0; i++)
        ballots[i] = names[cgm_random_below(seed, i, cgm_len(names))];
    cgm_replace(ballots, cgm_allgather_array(machine, ballots));

    Census total = {0};
    cgm_auto CgmIndex *votes = cgm_new(machine, CgmIndex, 0);
    for (const CgmIndex *ballot = ballots; ballot < ballots + cgm_len(ballots); ballot += stride) {
        total.edges += ballot[EDGES];
        total.hooked += ballot[HOOKED];
        for (size_t i = FIRST_VOTE; i < stride && ballot[i] != CGM_NONE; i++)
            cgm_push(votes, ballot[i]);
    }
    if (cgm_len(votes) > 0)
        state->hub = cgm_commonest(machine, votes);
    return total;
}

void cgm_elect_largest_star(CgmMerger *state)
{
    take_census(state, (Census){0}, state->trees.parent);
}

static CgmIndex *parents_of(const CgmMerger *state, const CgmIndex *vertices)
{
    const CgmSupervertices trees = state->trees;
    const CgmIndex hub = state->hub;
    if (hub == CGM_NONE)
        return cgm_read(state->machine, trees.parent, trees.blocks, vertices);

    const size_t len = cgm_len(vertices);
    cgm_auto CgmIndex *others = cgm_new(state->machine, CgmIndex, len + 1);
    size_t count = 0;
    for (size_t i = 0; i < len; i++) {
        others[count] = vertices[i];
        count += vertices[i] != hub;
    }
    others[count] = hub;
    cgm_truncate(others, count + (count < len));
    cgm_replace(others, cgm_read(state->machine, trees.parent, trees.blocks, others));
    CgmIndex *parents = cgm_new(state->machine, CgmIndex, len);
    for (size_t i = 0, next = 0; i < len; i++) {
        const size_t is_other = vertices[i] != hub;
        parents[i] = others[count - (count - next) * is_other];
        next += is_other;
    }
    return parents;
}

/* Points each of the vertices at its grandparent. */
static void jump(CgmMerger *state, const CgmIndex *vertices, size_t count)
{
    CgmIndex *parent = state->trees.parent;
    cgm_auto CgmIndex *above = cgm_new(state->machine, CgmIndex, count);
    for (size_t i = 0; i < count; i++)
        above[i] = parent[vertices[i]] & ~CGM_UNSURE;
    cgm_replace(above, parents_of(state, above));
    for (size_t i = 0; i < count; i++)
        parent[vertices[i]] = above[i];
}

void cgm_lift_edges(const CgmMerger *state, CgmLiveEdges *live)
{
    cgm_replace(live->ends, parents_of(state, live->ends));
    CgmIndex *ends = live->ends;
    CgmEdge *origins = live->origins;
    const size_t count = cgm_len(origins);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const CgmIndex a = ends[2 * i], b = ends[2 * i + 1];
        ends[2 * kept] = a;
        ends[2 * kept + 1] = b;
        origins[kept] = origins[i];
        kept += a != b;
    }
    cgm_truncate(ends, 2 * kept);
    cgm_truncate(origins, kept);
}

static inline uint32_t class_of(CgmIndex root, CgmIndex hub, uint64_t salt)
{
    return ((uint32_t)(cgm_hash(salt + root) >> (64 - CLASS_BITS)) + 1) * (root != hub);
}

static void hook_downwards(CgmMerger *state, CgmLiveEdges live)
{
    const size_t count = cgm_len(live.origins);
    const uint64_t salt = cgm_random(0, state->level);
    const CgmIndex hub = state->hub;
    cgm_auto CgmIndex *roots = cgm_new(state->machine, CgmIndex, count);
    cgm_auto CgmVertexComponent *offers = cgm_new(state->machine, CgmVertexComponent, count);
    size_t made = 0;
    for (size_t i = 0; i < count; i++) {
        const CgmIndex *ends = &live.ends[2 * i];
        const uint32_t a = class_of(ends[0], hub, salt), b = class_of(ends[1], hub, salt);
        const CgmIndex target = ends[b < a];
        roots[made] = ends[b >= a];
        offers[made] = (CgmVertexComponent){target | (target != hub) * CGM_UNSURE, live.origins[i]};
        made += a != b;
    }
    cgm_truncate(roots, made);
    cgm_truncate(offers, made);
    cgm_combine(state->machine, state->trees.hooks, state->trees.blocks, roots, offers,
                cgm_op_any_hook);
    cgm_merger_apply_hooks(state);
}

/* Points the vertices hooked from number `first` on at their roots. */
static void flatten(CgmMerger *state, size_t first)
{
    size_t count = hooked_count(state) - first;
    cgm_auto CgmIndex *unsure = cgm_slice(state->machine, state->hooked, first, count);
    for (int step = 0; step < CLASS_BITS; step++) {
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            unsure[kept] = unsure[i];
            kept += (state->trees.parent[unsure[i]] & CGM_UNSURE) != 0;
        }
        count = kept;
        jump(state, unsure, count);
    }
}

static CgmSuperedge *as_superedges(CgmMachine *machine, CgmLiveEdges live)
{
    CgmSuperedge *edges = cgm_new(machine, CgmSuperedge, cgm_len(live.origins));
    for (size_t i = 0; i < cgm_len(edges); i++)
        edges[i] = (CgmSuperedge){live.ends[2 * i], live.ends[2 * i + 1], live.origins[i]};
    return edges;
}

static void drop_local_cycles(CgmMachine *machine, CgmLiveEdges live)
{
    cgm_auto CgmSuperedge *edges = as_superedges(machine, live);
    cgm_keep_spanning_forest(machine, edges);
    for (size_t i = 0; i < cgm_len(edges); i++) {
        live.ends[2 * i] = edges[i].a;
        live.ends[2 * i + 1] = edges[i].b;
        live.origins[i] = edges[i].origin;
    }
    cgm_truncate(live.ends, 2 * cgm_len(edges));
    cgm_truncate(live.origins, cgm_len(edges));
}

static void finish_on_one_processor(CgmMerger *state, CgmLiveEdges live)
{
    CgmMachine *machine = state->machine;
    const CgmBlocks blocks = state->trees.blocks;
    cgm_auto CgmSuperedge *edges = as_superedges(machine, live);
    cgm_replace(edges, cgm_gather(machine, edges, 0));
    cgm_replace(edges, cgm_contract_locally(machine, edges));
    cgm_replace(edges, cgm_route_to_owners(machine, edges, offsetof(CgmSuperedge, a), blocks));
    for (size_t i = 0; i < cgm_len(edges); i++)
        state->trees.hooks[edges[i].a - blocks.first] =
            (CgmVertexComponent){edges[i].b, edges[i].origin};
    cgm_merger_apply_hooks(state);
}

void cgm_merge_along(CgmMerger *state, CgmLiveEdges live)
{
    CgmMachine *machine = state->machine;
    /* Level k hooked the vertices from starts[k] on. Those of earlier calls count as one level. */
    cgm_auto size_t *starts = cgm_new0(machine, size_t, state->level > 0);
    for (CgmIndex just_hooked = 0;;) {
        cgm_phase(machine, "hook");
        const Census census =
            take_census(state, (Census){(CgmIndex)cgm_len(live.origins), just_hooked}, live.ends);
        if (census.edges <= state->few_edges)
            break;
        const size_t first = hooked_count(state);
        cgm_push(starts, first);
        hook_downwards(state, live);
        just_hooked = (CgmIndex)(hooked_count(state) - first);

        cgm_phase(machine, "flatten");
        flatten(state, first);

        cgm_phase(machine, "lift edges");
        cgm_lift_edges(state, &live);
        /* About half as many roots have edges now as the level before this one hooked. Once a
         * processor has more edges than that, it has cycles. */
        if (census.hooked > 0 && census.hooked / 2 < cgm_len(live.origins))
            drop_local_cycles(machine, live);
    }

    cgm_phase(machine, "finish");
    size_t end = hooked_count(state);
    finish_on_one_processor(state, live);
    cgm_free(live.ends);
    cgm_free(live.origins);

    cgm_phase(machine, "expand");
    for (size_t k = cgm_len(starts); k-- > 0; end = starts[k])
        jump(state, state->hooked + starts[k], end - starts[k]);
}
