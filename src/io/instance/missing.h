/* The words by which tables say that there is no parent or successor. */
#pragma once

#include "io/text/text.h"

typedef enum {
    CGM_MARK_NONE,
    CGM_MARK_WORD,   /* "none" or "-", which are also ordinary names */
    CGM_MARK_MINUS,  /* -1 */
    CGM_MARK_EXPORT, /* NA, NULL, nan or \N, as programs write them */
    CGM_MARK_SURE,   /* an empty cell, or the word of --missing */
} CgmMark;

CgmMark cgm_mark_of(const CgmText *text, CgmToken cell);

/* The array of each name's CgmMark, or NULL if no name is a mark. -1 is one only if no other name
 * is negative. */
uint8_t *cgm_find_marks(const CgmText *text, const CgmNames *names);

/* Notes that 0 may mean "none" if it alone has no row, which an array shows by CGM_NONE. */
void cgm_doubt_zero(CgmText *text, const CgmNames *names, const CgmIndex *rows);
