/* The first rows of a table, and the delimiter that they suggest. */
#pragma once

#include "io/table/rows.h"

enum { CGM_SAMPLE_ROWS = 200 };

/* The first rows of a table that are neither blank nor comments. */
typedef struct {
    CgmRow *rows;      /* an array */
    CgmCursor *starts; /* of each row */
    char delimiter;
} CgmSample;

CgmSample cgm_sample_take(const CgmText *text, char delimiter);
CgmSample cgm_sample_take_from(const CgmText *text, CgmCursor start, char delimiter);
void cgm_sample_clear(CgmSample *sample);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CgmSample, cgm_sample_clear)

/* The most usual number of cells in the rows from `first` on. */
size_t cgm_sample_width(const CgmSample *sample, size_t first);

/* Whether one of the rows from `first` to before `end` has this cell in a column. */
bool cgm_sample_holds(const CgmSample *sample, size_t first, size_t end, size_t column,
                      CgmToken cell);

/* The number of different cells in a column, from row `first` on, without empty ones. */
size_t cgm_sample_distinct(const CgmSample *sample, size_t first, size_t column);

/* Whether most cells of a column, from row `first` on, are numbers, or times in a row of two. */
bool cgm_sample_numeric(const CgmSample *sample, size_t first, size_t column);

char cgm_detect_delimiter(CgmText *text, size_t required_count);

/* Takes the next row that is not blank and does not start with a comment character. */
bool cgm_next_plain_row(const CgmText *text, CgmCursor *cursor, char delimiter, CgmRow *row);

typedef enum {
    CGM_LINE_PLAIN,
    CGM_LINE_COMMENT,
    CGM_LINE_MARKED, /* starts like "#x": a comment, or a row whose first name starts so */
} CgmLineKind;

/* `comments` is the value of that option, or NULL. */
CgmLineKind cgm_line_kind(const char *line, const char *comments);
