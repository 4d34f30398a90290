/* Numbers as people and spreadsheets write them. Nothing here depends on the locale. */
#pragma once

#include "io/text/text.h"

typedef struct {
    char mark;  /* the decimal mark, '.' or ',' */
    bool known; /* from the user or the file, so the other character groups thousands */
} CgmNumberStyle;

#define CGM_PLAIN_NUMBERS ((CgmNumberStyle){'.', false})

typedef enum {
    CGM_NUMBER_OK,
    CGM_NUMBER_MALFORMED,
    CGM_NUMBER_NOT_FINITE,
    CGM_NUMBER_AMBIGUOUS,
    CGM_NUMBER_OVERFLOW,
    CGM_NUMBER_FRACTION,
} CgmNumberStatus;

CgmNumberStatus cgm_parse_decimal(CgmToken token, CgmNumberStyle style, CgmDecimal *value);
CgmNumberStatus cgm_parse_int(CgmToken token, CgmNumberStyle style, int64_t *value);

/* Whether the token is a number in any style. */
bool cgm_is_number(CgmToken token);

/* The decimal mark that the token proves to be in use, or 0. */
char cgm_evident_mark(CgmToken token);

/* Parses only what printf("%d") prints, so that the value stands for the token. */
bool cgm_parse_canonical(CgmToken token, int64_t *value);

static inline bool cgm_is_integer(CgmToken token)
{
    return cgm_parse_canonical(token, &(int64_t){0});
}

/* Fails the text with the reason why `what`, which is `token`, was not a good number. */
void cgm_number_fail(CgmText *text, size_t line, CgmToken what, CgmToken token,
                     CgmNumberStatus status);

/* value / 10^decimals if that is a whole number that fits; and its inverse, as exact text. */
CgmNumberStatus cgm_decimal_to_units(CgmDecimal value, int32_t decimals, int64_t *units);
char *cgm_format_units(int64_t units, int32_t decimals);
