#include "graph.h"

enum { CACHED_WORDS = 1 << 17 };

void cgm_require_graph(CgmMachine *machine, CgmGraph graph, CgmLoops loops)
{
    if (graph.n > CGM_MAX_SIZE)
        cgm_reject(machine, "a graph may have at most %u vertices", CGM_MAX_SIZE);
    /* With n below 2^31, each fault shows in a top bit. Without a branch, this runs on vectors. */
    const CgmIndex last = graph.n - 1, no_loops = loops == CGM_NO_LOOPS;
    CgmIndex signs = 0;
    for (size_t i = 0; i < graph.count; i++) {
        const CgmIndex u = graph.edges[i].u, v = graph.edges[i].v;
        signs |= u | v | (last - u) | (last - v) | ((u ^ v) - no_loops);
    }
    for (size_t i = 0; signs >> 31 && i < graph.count; i++) {
        const CgmIndex u = graph.edges[i].u, v = graph.edges[i].v;
        if (MAX(u, v) >= graph.n)
            cgm_reject(machine, "an edge ends at vertex %u, but n = %u; number vertices from 0",
                       MAX(u, v), graph.n);
        if (u == v && no_loops)
            cgm_reject(machine, "vertex %u has a loop; leave such edges out", u);
    }
}

static void *copy_as(CgmMachine *machine, CgmGraph graph, size_t item_size)
{
    const size_t bytes = graph.count * sizeof *graph.edges;
    void *copy = cgm_alloc(machine, item_size, bytes / item_size);
    return bytes > 0 ? memcpy(copy, graph.edges, bytes) : copy;
}

CgmIndex *cgm_ends(CgmMachine *machine, CgmGraph graph)
{
    return copy_as(machine, graph, sizeof(CgmIndex));
}

CgmEdge *cgm_copy_edges(CgmMachine *machine, CgmGraph graph)
{
    return copy_as(machine, graph, sizeof(CgmEdge));
}

CgmPlan *cgm_plan_ends(CgmMachine *machine, CgmGraph graph)
{
    cgm_auto CgmIndex *ends = cgm_ends(machine, graph);
    return cgm_plan_new(machine, cgm_blocks(machine, graph.n), ends);
}

CgmIndex *cgm_degrees(CgmMachine *machine, CgmGraph graph, const CgmPlan *ends)
{
    CgmIndex *degree = cgm_new0(machine, CgmIndex, cgm_blocks(machine, graph.n).count);
    cgm_auto CgmIndex *ones = cgm_filled(machine, 1, 2 * graph.count);
    cgm_plan_combine(machine, ends, degree, ones, cgm_op_sum_u32);
    return degree;
}

CgmEdge *cgm_sample_edges(CgmMachine *machine, CgmGraph graph, size_t count)
{
    count = MIN(count, graph.count);
    CgmEdge *sample = cgm_new(machine, CgmEdge, count);
    const uint64_t step = ((uint64_t)graph.count << 32) / MAX(count, 1);
    for (size_t i = 0; i < count; i++)
        sample[i] = graph.edges[i * step >> 32];
    return sample;
}

CgmIndex *cgm_member_at(CgmMachine *machine, const void *items, size_t offset)
{
    const size_t len = cgm_len(items), size = cgm_item_size(items);
    CgmIndex *members = cgm_new(machine, CgmIndex, len);
    for (size_t i = 0; i < len; i++)
        memcpy(&members[i], (const char *)items + i * size + offset, sizeof *members);
    return members;
}

uint64_t *cgm_filled_u64(CgmMachine *machine, uint64_t value, size_t len)
{
    uint64_t *array = cgm_new(machine, uint64_t, len);
    for (size_t i = 0; i < len; i++)
        array[i] = value;
    return array;
}

CgmIndex *cgm_own_indices(CgmMachine *machine, CgmBlocks blocks)
{
    CgmIndex *indices = cgm_new(machine, CgmIndex, blocks.count);
    for (CgmIndex i = 0; i < blocks.count; i++)
        indices[i] = blocks.first + i;
    return indices;
}

CgmIndex *cgm_histogram(CgmMachine *machine, CgmBlocks blocks, const CgmIndex *keys)
{
    CgmIndex *counts = cgm_new0(machine, CgmIndex, blocks.count);
    cgm_auto CgmIndex *ones = cgm_filled(machine, 1, cgm_len(keys));
    cgm_combine(machine, counts, blocks, keys, ones, cgm_op_sum_u32);
    return counts;
}

void cgm_sum_both(CgmMachine *machine, uint64_t *first, uint64_t *second)
{
    uint64_t both = cgm_join((uint32_t)*first, (uint32_t)*second);
    cgm_reduce(machine, &both, sizeof both, cgm_op_sum_i64);
    *first = cgm_high(both);
    *second = cgm_low(both);
}

CgmEdge cgm_least_edge(CgmMachine *machine, CgmEdge edge)
{
    uint64_t least = cgm_join(edge.u, edge.v);
    cgm_reduce(machine, &least, sizeof least, cgm_op_min_u64);
    return (CgmEdge){cgm_high(least), cgm_low(least)};
}

CgmIndex *cgm_renumber(CgmMachine *machine, CgmIndex *names, size_t count)
{
    const uint32_t bits = cgm_log2_ceil(count + count / 2 + 2);
    const size_t mask = ((size_t)1 << bits) - 1;
    cgm_auto CgmIndex *numbers = cgm_filled(machine, CGM_NONE, mask + 1);
    CgmIndex *name_of = cgm_new(machine, CgmIndex, count), distinct = 0;
    for (size_t i = 0; i < count; i++) {
        size_t at = names[i] * UINT64_C(0x9E3779B97F4A7C15) >> (64 - bits);
        while (numbers[at] != CGM_NONE && name_of[numbers[at]] != names[i])
            at = (at + 1) & mask;
        if (numbers[at] == CGM_NONE) {
            name_of[distinct] = names[i];
            numbers[at] = distinct++;
        }
        names[i] = numbers[at];
    }
    return cgm_resize(name_of, distinct);
}

/* The words that hold the bits first .. end - 1. */
static size_t words_between(CgmIndex first, CgmIndex end)
{
    return first == end ? 0 : (end - 1) / 64 - first / 64 + 1;
}

uint64_t *cgm_share_bits(CgmMachine *machine, CgmBlocks blocks, const bool *flags)
{
    const CgmIndex shift = blocks.first % 64;
    cgm_auto uint64_t *own =
        cgm_new(machine, uint64_t, words_between(blocks.first, blocks.first + blocks.count));
    for (CgmIndex w = 0, i = 0; i < blocks.count; w++) {
        uint64_t word = 0;
        for (const CgmIndex end = MIN(64 * w + 64 - shift, blocks.count); i < end; i++)
            word |= (uint64_t)flags[i] << ((i + shift) % 64);
        own[w] = word;
    }

    /* A word that blocks share arrives once from each of them. */
    uint64_t *bits = cgm_allgather_array(machine, own);
    const uint64_t *piece = bits;
    for (CgmProc q = 0; q < cgm_procs(machine); q++) {
        const CgmIndex first = cgm_block_start(blocks, q);
        const size_t words = words_between(first, cgm_block_start(blocks, q + 1));
        uint64_t *place = bits + first / 64;
        if (words > 0 && place != piece) {
            const uint64_t earlier = first % 64 ? *place : 0;
            memmove(place, piece, words * sizeof *piece);
            *place |= earlier;
        }
        piece += words;
    }
    /* Loaded in order, the bits reach the cache sooner than by the lookups that follow. */
    for (size_t w = 0; w < MIN(cgm_len(bits), CACHED_WORDS); w += 8)
        (void)*(const volatile uint64_t *)&bits[w];
    return bits;
}

size_t cgm_sift_edges(const uint64_t *set, uint32_t most, const CgmEdge *edges, size_t count,
                      CgmEdge *out)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        /* The edges pass by without pushing the set out of the cache. */
        __builtin_prefetch((const void *)((uintptr_t)&edges[i] + 2048), 0, 0);
        const CgmEdge edge = out[kept] = edges[i];
        kept += cgm_ends_in(set, edge) <= most;
    }
    return kept;
}

void cgm_op_or_bool(void *into, const void *next)
{
    *(bool *)into |= *(const bool *)next;
}
