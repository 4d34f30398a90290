#include "io/formats/graph/shape.h"

#include "io/formats/graph/claims.h"
#include "io/formats/graph/evidence.h"

static Shape shape_of(CgmText *text, const CgmSample *sample, bool weighted)
{
    Shape shape = {text, sample, sample->rows, weighted, .len = cgm_len(sample->rows)};
    while (shape.first + 1 < shape.len && cgm_sample_numeric(sample, shape.first + 1, 0) &&
           !cgm_is_number(shape.rows[shape.first].cells[0]))
        shape.first++;
    shape.width = cgm_sample_width(sample, shape.first);
    shape.least = SIZE_MAX;
    for (size_t i = shape.first; i < shape.len; i++) {
        shape.least = MIN(shape.least, shape.rows[i].count);
        shape.most = MAX(shape.most, shape.rows[i].count);
    }
    return shape;
}

bool cgm_signed_by_networkx(const CgmText *text)
{
    const char *second = *text->data == '#' ? strchr(text->data, '\n') + 1 : "";
    return g_str_has_prefix(second, "# GMT ");
}

const char *cgm_format_by_shape(CgmText *text, bool weighted)
{
    g_auto(CgmSample) sample = cgm_sample_take(text, cgm_detect_delimiter(text, 2));
    const CgmClaims claims = cgm_read_claims(text);
    if (cgm_len(sample.rows) == 0 || claims.line || claims.konect)
        return "edges";
    if (cgm_has_colons(&sample))
        return "adjacency";
    /* R calls the columns of a matrix V1, V2, V3, and so too those of an edge list. */
    if (!row_holds(&sample.rows[0], 0, SIZE_MAX, cgm_token("V3")) &&
        cgm_names_edge_columns(text, &sample))
        return "edges";
    const bool headed = cgm_text_option(text, "header") != NULL;
    if (cgm_looks_like_matrix(text, &sample))
        return "matrix";
    if (cgm_token_is(sample.rows[0].cells[sample.rows[0].cells[0].len == 0], "V1"))
        return "edges";
    if (!headed && cgm_looks_counted(text, &sample))
        return "counted";
    const Shape shape = shape_of(text, &sample, weighted);
    cgm_shape_refuse_cells(&shape);
    if (!text->error && !headed && !most_cells(&shape, 1, is_arrow) &&
        cgm_shape_is_adjacency(&shape)) {
        cgm_text_note(text, "each row was read as a vertex and its neighbours; if each is one "
                            "edge, add --format edges");
        return "adjacency";
    }
    cgm_shape_refuse_columns(&shape);
    return "edges";
}
