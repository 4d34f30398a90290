/* What the parts of the gain-path problem share. */
#pragma once

#include <cgm/tree_answers.h>

/* An edge as it competes to be the heaviest at a vertex. */
typedef struct __attribute__((packed)) {
    int64_t weight;
    CgmIndex edge;
} Rival;

#define NO_RIVAL ((Rival){INT64_MIN, CGM_NONE})

static inline void keep_heavier(void *into, const void *next)
{
    Rival *a = into;
    const Rival *b = next;
    if (b->weight > a->weight || (b->weight == a->weight && b->edge < a->edge))
        *a = *b;
}

CgmAnswer cgm_gain_path_sequential(CgmMachine *machine, const CgmInput *input);
bool cgm_gain_path_check(const CgmInput *input, const CgmAnswer *answer, GError **error);
