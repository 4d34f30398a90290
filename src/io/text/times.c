#include "io/text/times.h"

/* Takes a prefix of this shape, in which 9 stands for any digit. */
static const char *take_shape(CgmToken *token, const char *shape)
{
    const size_t len = strlen(shape);
    const char *start = token->start;
    for (size_t i = 0; i < len; i++) {
        if (i == token->len ||
            (shape[i] == '9' ? !g_ascii_isdigit(start[i]) : start[i] != shape[i]))
            return NULL;
    }
    *token = (CgmToken){start + len, token->len - len};
    return start;
}

static int32_t two_digits(const char *at)
{
    return 10 * (at[0] - '0') + (at[1] - '0');
}

static bool day_number(const char *at, int64_t *day)
{
    GDate date;
    const GDateYear year = (GDateYear)(100 * two_digits(at) + two_digits(at + 2));
    const GDateMonth month = (GDateMonth)two_digits(at + 5);
    if (!g_date_valid_dmy((GDateDay)two_digits(at + 8), month, year))
        return false;
    g_date_clear(&date, 1);
    g_date_set_dmy(&date, (GDateDay)two_digits(at + 8), month, year);
    *day = g_date_get_julian(&date);
    return true;
}

/* Without a date, hours may run past 23, as in timetables. */
static bool take_clock(CgmToken *token, CgmTimeNotation *notation, int64_t *value)
{
    const char *both = take_shape(token, "99"), *one = both ? NULL : take_shape(token, "9");
    if (!both && !one)
        return false;
    const int32_t hours = both ? two_digits(both) : *one - '0';
    *value = *value * 24 + hours;
    notation->clock_parts = 1;
    for (const char *part; notation->clock_parts < 3 && (part = take_shape(token, ":99"));) {
        if (two_digits(part + 1) > 59)
            return false;
        *value = *value * 60 + two_digits(part + 1);
        notation->clock_parts++;
    }
    for (const char *part; notation->clock_parts == 3 && notation->decimals < 6 &&
                           (part = take_shape(token, notation->decimals ? "999" : ".999"));) {
        part += !notation->decimals;
        *value = *value * 1000 + 10 * (int64_t)two_digits(part) + (part[2] - '0');
        notation->decimals += 3;
    }
    const CgmToken zone = *token;
    if (take_shape(token, "Z") || take_shape(token, "+99:99") || take_shape(token, "-99:99"))
        memcpy(notation->zone, zone.start, zone.len - token->len);
    return notation->clock_parts > 1 && token->len == 0 && (!notation->date || hours < 24);
}

bool cgm_parse_time(CgmToken token, CgmTimeNotation *notation, int64_t *value)
{
    const char *date = take_shape(&token, "9999-99-99");
    *notation = (CgmTimeNotation){.date = date != NULL};
    *value = 0;
    if (date) {
        if (!day_number(date, value))
            return false;
        if (token.len == 0)
            return true;
        notation->separator = *token.start;
        if (!take_shape(&token, "T") && !take_shape(&token, " "))
            return false;
    }
    return take_clock(&token, notation, value);
}

CgmToken cgm_print_time(const CgmTimeNotation *notation, int64_t value, char room[CGM_TIME_ROOM])
{
    const bool has_seconds = notation->clock_parts == 3;
    const uint64_t parts = notation->decimals == 6 ? 1000000 : notation->decimals ? 1000 : 1;
    const uint64_t count = (uint64_t)value / parts, minutes = has_seconds ? count / 60 : count;
    const uint32_t hours = (uint32_t)(minutes / 60);
    int len = 0;
    if (notation->date) {
        GDate date;
        g_date_clear(&date, 1);
        g_date_set_julian(&date, MAX(notation->clock_parts ? hours / 24 : (uint32_t)count, 1));
        len = g_snprintf(room, CGM_TIME_ROOM, "%04u-%02u-%02u%.1s", g_date_get_year(&date),
                         g_date_get_month(&date), g_date_get_day(&date), &notation->separator);
    }
    if (notation->clock_parts) {
        char seconds[16] = "";
        if (has_seconds)
            g_snprintf(seconds, sizeof seconds, ":%02u", (uint32_t)(count % 60));
        if (notation->decimals)
            g_snprintf(seconds + 3, sizeof seconds - 3, ".%0*u", notation->decimals,
                       (uint32_t)((uint64_t)value % parts));
        len += g_snprintf(room + len, (gulong)(CGM_TIME_ROOM - len), "%02u:%02u%s%s",
                          notation->date ? hours % 24 : hours, (uint32_t)(minutes % 60), seconds,
                          notation->zone);
    }
    return (CgmToken){room, (size_t)len};
}

bool cgm_same_notation(const CgmTimeNotation *a, const CgmTimeNotation *b)
{
    return a->date == b->date && a->clock_parts == b->clock_parts && a->decimals == b->decimals &&
           g_str_equal(a->zone, b->zone);
}

const char *cgm_time_unit(const CgmTimeNotation *notation)
{
    if (notation->decimals)
        return notation->decimals == 3 ? "millisecond" : "microsecond";
    return notation->clock_parts == 0 ? "day" : notation->clock_parts == 2 ? "minute" : "second";
}
