/* How a table is laid out in its text. */
#pragma once

#include "io/numbers.h"
#include "io/table/rows.h"

enum { CGM_MAX_FIELDS = 8 };

#define CGM_NO_COLUMN SIZE_MAX

typedef struct {
    CgmText *text;
    const CgmField *fields;
    size_t field_count, required_count;
    CgmTableStyle style;

    char delimiter;
    CgmNumberStyle numbers;
    CgmCursor data; /* where the rows start, after any title and header */
    bool has_header;
    size_t width;                   /* cells in the header, or in the usual row */
    size_t columns[CGM_MAX_FIELDS]; /* of each field, or CGM_NO_COLUMN */
    bool chosen[CGM_MAX_FIELDS];    /* whether --columns has settled that */
    bool text_first;                /* the first column holds text, which may start with # */
} CgmLayout;

/* Fills in everything below `style` from the options and the first rows, or fails the text. */
void cgm_layout_detect(CgmLayout *layout);

/* The first rows of a table that are neither blank nor comments. */
typedef struct {
    CgmRow *rows;      /* an array */
    CgmCursor *starts; /* of each row */
} CgmSample;

CgmSample cgm_sample_take(const CgmText *text, char delimiter);
void cgm_sample_clear(CgmSample *sample);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CgmSample, cgm_sample_clear)

/* The most usual number of cells in the rows from `first` on. */
size_t cgm_sample_width(const CgmSample *sample, size_t first);

/* Whether most cells of a column, from row `first` on, are numbers. */
bool cgm_sample_numeric(const CgmSample *sample, size_t first, size_t column);

char cgm_detect_delimiter(CgmText *text, size_t required_count);

typedef enum {
    CGM_LINE_PLAIN,
    CGM_LINE_COMMENT,
    CGM_LINE_MARKED, /* starts like "#x": a comment, or a row whose first name starts so */
} CgmLineKind;

/* `comments` is the value of that option, or NULL. */
CgmLineKind cgm_line_kind(const char *line, const char *comments);

static inline CgmToken cgm_field_name(const CgmField *field)
{
    return (CgmToken){field->names, strcspn(field->names, " ")};
}

/* Assigns columns to the fields by --columns and by their usual names in a header, which may be
 * NULL. Returns how many required fields have one. With `report`, a doubt fails the text. */
size_t cgm_match_header(CgmLayout *layout, const CgmRow *header, bool report);

bool cgm_column_is_taken(const CgmLayout *layout, size_t column);
