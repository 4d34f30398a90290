#include "support/graphs.h"

const char *const GRAPH_SOLVERS[] = {
    "components",
    "components --variant paper",
    "components --variant pram",
    "bipartite",
    "biconnected",
    "ears",
    "chordal",
    "orientation",
    "maximal-matching",
    "maximal-matching --variant bounded-degree",
    "maximal-matching --variant minor-free",
    "maximal-matching --variant oriented",
    NULL,
};

CgmResult *solve_graph(const char *solver, CgmProc p, CgmIndex n, const CgmEdge *edges)
{
    const CgmIndex m = (CgmIndex)cgm_len(edges);
    const CgmInput instance = {.n = n, .m = m, .items = (void *)edges, .item_count = m};
    return solve_instance(&instance, "%s -p %u", solver, p);
}

CgmEdge *parse_edges(const char *text)
{
    CgmEdge *edges = cgm_new(NULL, CgmEdge, 0);
    for (char *at = (char *)text; *at;) {
        const CgmIndex u = (CgmIndex)g_ascii_strtoull(at, &at, 10);
        cgm_push(edges, (CgmEdge){u, (CgmIndex)g_ascii_strtoull(at + 1, &at, 10)});
    }
    return edges;
}

CgmEdge *edges_of_mask(uint64_t mask)
{
    CgmEdge *edges = cgm_new(NULL, CgmEdge, 0);
    for (CgmIndex u = 1; mask; u++) {
        for (CgmIndex v = 0; v < u; v++, mask /= 2) {
            if (mask % 2)
                cgm_push(edges, (CgmEdge){u, v});
        }
    }
    return edges;
}

typedef struct {
    const CgmGenerator *generator;
    CgmInput input;
    CgmEdge *edges;
} Request;

static void generate_and_gather(CgmMachine *machine, void *data)
{
    Request *request = data;
    CgmInput input = request->input;
    request->generator->generate(machine, &input);
    require(cgm_totals(machine).rounds == 0 || g_str_equal(request->generator->name, "geometric"));
    require(cgm_len(input.items) == cgm_blocks(machine, input.m).count);
    cgm_auto CgmEdge *all = cgm_gather(machine, input.items, 0);
    cgm_free(input.items);
    if (cgm_self(machine) == 0)
        request->edges = cgm_copy(NULL, all);
}

const CgmGenerator *graph_generator(const char *name)
{
    const CgmGenerator *generator = cgm_graph_input.generators;
    while (!g_str_equal(generator->name, name))
        generator++;
    return generator;
}

CgmEdge *generate_graph(const char *name, CgmIndex n, CgmIndex m, CgmProc p)
{
    Request request = {graph_generator(name), {.n = n, .m = m, .seed = 1}};
    run_ranks(p, generate_and_gather, &request);
    return request.edges;
}

bool is_exhaustive(void)
{
    return g_getenv("CGM_EXHAUSTIVE");
}
