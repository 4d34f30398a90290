/* What the tests of lists and trees share. */
#pragma once

#include "support/support.h"

/* A problem with its variant, as arguments of `cgm run`. */
#define TREE_PROBLEMS                                                                      \
    "euler-tour", "centroid", "reroot", "gain-path", "lca", "expression", "tree-matching", \
        "tree-matching --variant paper"

#define TREE_SHAPES                                                                         \
    "random", "random-sorted", "path", "path-sorted", "star", "star-sorted", "caterpillar", \
        "caterpillar-sorted", "binary", "binary-sorted", "hubs", "hubs-sorted", "tiny",     \
        "tiny-sorted", "uniform", "uniform-sorted"

#define LIST_SHAPES                                                                          \
    "random", "sorted", "reversed", "strided", "many", "many-sorted", "tiny", "tiny-sorted", \
        "weighted"

/* Loops over string literals. */
#define FOR_EACH(name, ...)                                                                    \
    for (const char *const name##_all[] = {__VA_ARGS__, NULL}, *const *name##_at = name##_all, \
                           *name = *name##_at;                                                 \
         name; name = *++name##_at)

/* This processor's share of an array, in blocks of very different lengths. */
static inline void *uneven_share(CgmMachine *machine, const void *items)
{
    const size_t p = cgm_procs(machine), q = cgm_self(machine), m = cgm_len(items);
    const size_t first = m * q * q / (p * p), end = m * (q + 1) * (q + 1) / (p * p);
    return cgm_slice(machine, items, first, end - first);
}

/* Runs `cgm check` on an answer, and asserts the exit status and a part of the message. */
static inline void assert_verdict(const char *arguments, const char *answer, int status,
                                  const char *part)
{
    g_auto(Outcome) outcome = shell("cgm check %s %s", arguments, write_file("answer.tsv", answer));
    cr_assert_eq(outcome.status, status, "%s\n%s%s", answer, outcome.out, outcome.err);
    assert_contains(status ? outcome.err : outcome.out, part);
}

static inline void assert_refused(const char *arguments, const char *part)
{
    g_autofree char *message = refusal("%s", arguments);
    assert_contains(message, part);
}
