/* ISO dates and clock times, as counts of the finest unit that they show. */
#pragma once

#include "io/text/text.h"

typedef struct {
    bool date;
    uint8_t clock_parts; /* 0, 2 for hours and minutes, or 3 with seconds */
    uint8_t decimals;    /* of the seconds: 0, 3 or 6 */
    char separator;      /* between a date and a clock */
    char zone[7];        /* "Z", "+01:00" or empty */
} CgmTimeNotation;

enum { CGM_TIME_ROOM = 40 };

bool cgm_parse_time(CgmToken token, CgmTimeNotation *notation, int64_t *value);
CgmToken cgm_print_time(const CgmTimeNotation *notation, int64_t value, char room[CGM_TIME_ROOM]);
bool cgm_same_notation(const CgmTimeNotation *a, const CgmTimeNotation *b);

/* From "day" to "microsecond". */
const char *cgm_time_unit(const CgmTimeNotation *notation);

static inline bool cgm_is_time(CgmToken token)
{
    return cgm_parse_time(token, &(CgmTimeNotation){0}, &(int64_t){0});
}
