/* The rows of the built-in problems' answers, for those who write another variant of one. The rows
 * of `sort` are its int64_t keys, in order across the processors. */
#pragma once

#include <cgm/base.h>

/* convex-matching: one row for each matched interval, on any processor. */
typedef struct {
    int64_t label;
    CgmIndex interval;
} CgmAssignment;
