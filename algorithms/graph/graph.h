/* What the graph algorithms share. */
#pragma once

#include <cgm/cgm.h>
#include <cgm/graph.h>

#define CGM_NO_EDGE ((CgmEdge){CGM_NONE, CGM_NONE})

/* How many items before its use a loop asks for a cache line. */
enum { CGM_LOOKAHEAD = 24 };

static inline CgmGraph cgm_input_graph(const CgmInput *input)
{
    return cgm_graph(input->n, input->items);
}

/* Defines a variant whose rows are what a function of a graph returns. */
#define CGM_GRAPH_SOLVER(name, function)                                       \
    static CgmAnswer name(CgmMachine *machine, const CgmInput *input)          \
    {                                                                          \
        return (CgmAnswer){.rows = function(machine, cgm_input_graph(input))}; \
    }

/* The same for a function that returns either rows of form 0, or NULL and a cycle of form 1. */
#define CGM_CERTIFYING_SOLVER(name, function)                           \
    static CgmAnswer name(CgmMachine *machine, const CgmInput *input)   \
    {                                                                   \
        CgmIndex *cycle = NULL;                                         \
        void *rows = function(machine, cgm_input_graph(input), &cycle); \
        return rows ? (CgmAnswer){rows, 0} : (CgmAnswer){cycle, 1};     \
    }

/* The columns of rows of type CgmEdge. */
#define CGM_EDGE_COLUMNS(u_name, v_name)                     \
    {                                                        \
        {u_name, CGM_COLUMN_NAME, offsetof(CgmEdge, u)},     \
            {v_name, CGM_COLUMN_NAME, offsetof(CgmEdge, v)}, \
        {                                                    \
            0                                                \
        }                                                    \
    }

/* Two numbers as one that sorts by the first, then the second. */
static inline uint64_t cgm_join(uint32_t high, uint32_t low)
{
    return (uint64_t)high << 32 | low;
}

static inline uint32_t cgm_high(uint64_t joined)
{
    return (uint32_t)(joined >> 32);
}

static inline uint32_t cgm_low(uint64_t joined)
{
    return (uint32_t)joined;
}

/* The edges on all processors. 1 round. */
static inline uint64_t cgm_count_edges(CgmMachine *machine, CgmGraph graph)
{
    return (uint64_t)cgm_sum(machine, (int64_t)graph.count);
}

/* How many edges one processor may finish alone. That costs it several times as much for each edge
 * as the others spend together, so it is a small part of a share, and never above 1/64. */
static inline uint64_t cgm_few_edges(const CgmMachine *machine, CgmIndex n, uint64_t m)
{
    return (n + m) / MAX(cgm_procs(machine), 8) / 8;
}

/* Rejects a graph with an end that is no vertex, and perhaps one with a loop. No communication. */
typedef enum { CGM_LOOPS_ALLOWED, CGM_NO_LOOPS } CgmLoops;
void cgm_require_graph(CgmMachine *machine, CgmGraph graph, CgmLoops loops);

/* The array of u and v of the first edge, of the second, and so on: the keys of a read. */
CgmIndex *cgm_ends(CgmMachine *machine, CgmGraph graph);

/* The plan for reading and combining at those ends. O(1) rounds. */
CgmPlan *cgm_plan_ends(CgmMachine *machine, CgmGraph graph);

/* Returns the degrees by vertex, given that plan. O(1) rounds. */
CgmIndex *cgm_degrees(CgmMachine *machine, CgmGraph graph, const CgmPlan *ends);

CgmEdge *cgm_copy_edges(CgmMachine *machine, CgmGraph graph);

/* The array of `count` edges, or all if there are fewer, taken at even steps. */
CgmEdge *cgm_sample_edges(CgmMachine *machine, CgmGraph graph, size_t count);

/* The array of the CgmIndex member of each item. */
#define cgm_member(machine, items, member) \
    cgm_member_at((machine), (items), offsetof(__typeof__(*(items)), member))
CgmIndex *cgm_member_at(CgmMachine *machine, const void *items, size_t offset);

uint64_t *cgm_filled_u64(CgmMachine *machine, uint64_t value, size_t len);

/* The layout of an array that one processor holds whole. */
static inline CgmBlocks cgm_whole(CgmIndex total)
{
    return (CgmBlocks){.total = total, .size = MAX(total, 1), .count = total};
}

/* The numbers of this processor's block. */
CgmIndex *cgm_own_indices(CgmMachine *machine, CgmBlocks blocks);

/* Returns this processor's block of how often each index is among all processors' keys.
 * O(1) rounds. */
CgmIndex *cgm_histogram(CgmMachine *machine, CgmBlocks blocks, const CgmIndex *keys);

/* Replaces both counts by their sums over the processors, which must fit 32 bits. 1 round. */
void cgm_sum_both(CgmMachine *machine, uint64_t *first, uint64_t *second);

/* The least of the processors' edges; CGM_NO_EDGE is the greatest. 1 round. */
CgmEdge cgm_least_edge(CgmMachine *machine, CgmEdge edge);

/* Numbers the distinct names from 0 as they first appear, and replaces each by its number. Returns
 * the array of each number's name. No communication. */
CgmIndex *cgm_renumber(CgmMachine *machine, CgmIndex *names, size_t count);

/* A set of vertices as one bit for each. */
static inline uint64_t *cgm_bits_new(CgmMachine *machine, CgmIndex n)
{
    return cgm_new0(machine, uint64_t, n / 64 + 1);
}

static inline bool cgm_bit(const uint64_t *bits, CgmIndex v)
{
    return bits[v / 64] >> (v % 64) & 1;
}

/* How many ends of the edge are in the set. */
static inline uint32_t cgm_ends_in(const uint64_t *bits, CgmEdge edge)
{
    return (uint32_t)cgm_bit(bits, edge.u) + cgm_bit(bits, edge.v);
}

static inline void cgm_bit_or(uint64_t *bits, CgmIndex v, bool value)
{
    bits[v / 64] |= (uint64_t)value << (v % 64);
}

/* Whether a bit for every vertex takes no more room than a processor's share of m edges. Looking
 * up the ends of edges in such a copy is several times as fast as asking their owners. */
static inline bool cgm_bits_fit(const CgmMachine *machine, CgmIndex n, uint64_t m)
{
    return (uint64_t)n * cgm_procs(machine) <= m * 8 * sizeof(CgmEdge);
}

/* Gives every processor the bits of an array of flags by vertex. 1 round, h = n/8 bytes. */
uint64_t *cgm_share_bits(CgmMachine *machine, CgmBlocks blocks, const bool *flags);

/* Copies the edges with at most `most` ends in the set to `out`, which has room for all, and
 * returns their number. */
size_t cgm_sift_edges(const uint64_t *set, uint32_t most, const CgmEdge *edges, size_t count,
                      CgmEdge *out);

void cgm_op_or_bool(void *into, const void *next);
