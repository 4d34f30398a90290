/* How a table is laid out in its text. */
#pragma once

#include "io/table/sample.h"
#include "io/text/numbers.h"

enum { CGM_MAX_FIELDS = 8 };

#define CGM_NO_COLUMN SIZE_MAX

typedef struct {
    CgmText *text;
    const CgmField *fields;
    size_t field_count, required_count;
    CgmTableStyle style;

    const char *header_option; /* --header, or what the reader knows instead */
    bool has_pointers;         /* the second field names rows by the first, as a parent does */

    bool knows_key; /* and the rows have shown which column the first is */

    char delimiter;
    CgmNumberStyle numbers;
    CgmCursor data; /* where the rows start, after any title and header */
    bool has_header;
    size_t width;                      /* cells in the header, or in the usual row */
    size_t columns[CGM_MAX_FIELDS];    /* of each field, or CGM_NO_COLUMN */
    bool chosen[CGM_MAX_FIELDS];       /* whether --columns has settled that */
    char headings[CGM_MAX_FIELDS][32]; /* the start of what the header calls each, if anything */
    size_t index_width; /* the first columns that are a data frame's nameless index */
    bool text_first;    /* the first column holds text, which may start with # */
} CgmLayout;

/* The columns as --columns would choose them, as in "source=2,target=3". */
char *cgm_layout_columns(const CgmLayout *layout);

/* Fills in everything from `delimiter` on from the options and the first rows, or fails the text.
 */
void cgm_layout_detect(CgmLayout *layout);

static inline CgmToken cgm_field_name(const CgmField *field)
{
    return (CgmToken){field->names, strcspn(field->names, " ")};
}
