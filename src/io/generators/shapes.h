/* The shapes of generated forests, which forests and expressions share. In every shape a parent has
 * a smaller number than its children, until the names are shuffled. */
#pragma once

#include <cgm/problem.h>

typedef enum {
    CGM_SHAPE_RANDOM,
    CGM_SHAPE_PATH,
    CGM_SHAPE_STAR,
    CGM_SHAPE_CATERPILLAR,
    CGM_SHAPE_BINARY,
    CGM_SHAPE_HUBS,
    CGM_SHAPE_TINY,
    CGM_SHAPE_UNIFORM,
} CgmTreeShape;

/* The parent of a vertex, or CGM_NONE. */
CgmIndex cgm_shape_parent(CgmTreeShape shape, const CgmInput *input, CgmIndex vertex);

/* Defines a list of generators, two for each shape, from `fill(machine, input, shape, shuffled)`.
 */
#define CGM_SHAPE_GENERATORS(list, fill)          \
    CGM_FOR_EACH_SHAPE(CGM_SHAPE_FUNCTIONS, fill) \
    const CgmGenerator list[] = {CGM_FOR_EACH_SHAPE(CGM_SHAPE_ENTRIES, fill){0}}

#define CGM_FOR_EACH_SHAPE(Do, fill)                                                \
    Do(fill, random, CGM_SHAPE_RANDOM) Do(fill, path, CGM_SHAPE_PATH)               \
        Do(fill, star, CGM_SHAPE_STAR) Do(fill, caterpillar, CGM_SHAPE_CATERPILLAR) \
            Do(fill, binary, CGM_SHAPE_BINARY) Do(fill, hubs, CGM_SHAPE_HUBS)       \
                Do(fill, tiny, CGM_SHAPE_TINY) Do(fill, uniform, CGM_SHAPE_UNIFORM)

#define CGM_SHAPE_FUNCTIONS(fill, name, shape)                        \
    static void name##_shuffled(CgmMachine *machine, CgmInput *input) \
    {                                                                 \
        fill(machine, input, shape, true);                            \
    }                                                                 \
    static void name##_sorted(CgmMachine *machine, CgmInput *input)   \
    {                                                                 \
        fill(machine, input, shape, false);                           \
    }

#define CGM_SHAPE_ENTRIES(fill, name, shape) \
    {#name, name##_shuffled}, {#name "-sorted", name##_sorted},

/* Tiny trees and lists come in groups of ten elements: of sizes 1, 2, 3 and 4. Returns the position
 * of an element in its own. */
static inline CgmIndex cgm_place_in_tiny(CgmIndex element)
{
    static const uint8_t PLACES[] = {0, 0, 1, 0, 1, 2, 0, 1, 2, 3};
    return PLACES[element % 10];
}
