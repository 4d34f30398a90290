/* nodes.dmp of NCBI's taxonomy: "TAXON | PARENT | RANK | ...". The root is its own parent. */
#include "io/formats/graph/parents.h"
#include "io/formats/graph/readers.h"

void cgm_read_ncbi(CgmRawGraph *graph)
{
    CgmText *text = graph->text;
    CgmNamer *namer = cgm_namer_new(false);
    CgmCursor cursor = cgm_text_start(text);
    for (CgmToken line; !text->error && cgm_next_filled_record(&cursor, "#", &line);) {
        for (uint32_t end = 0; end < 2; end++) {
            const CgmToken taxon = cgm_next_word(&line), bar = cgm_next_word(&line);
            if (!cgm_token_is(bar, "|") || !cgm_is_integer(taxon))
                cgm_text_fail(text, cursor.line,
                              "a row of nodes.dmp starts with 'TAXON | PARENT |'; if the file is "
                              "truncated, fetch it again");
            cgm_namer_add(namer, taxon);
        }
        if (graph->weighted)
            cgm_push(graph->weights, CGM_UNIT_WEIGHT);
    }
    cgm_raw_graph_number(graph, namer, namer);
    cgm_keep_roots(graph, CGM_PARENT_SECOND);
}
