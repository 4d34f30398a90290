/* A variant of `components`: each vertex takes the least label among its neighbours, until none
 * changes. The edge over which its last label came is its link in the spanning forest. */
#include <cgm/cgm.h>

static void keep_lesser(void *into, const void *next)
{
    CgmVertexComponent *held = into;
    const CgmVertexComponent *offer = next;
    if (offer->component < held->component)
        *held = *offer;
}

/* Returns whether any label changed anywhere. */
static bool spread(CgmMachine *machine, const CgmEdge *edges, const CgmPlan *ends,
                   CgmVertexComponent *rows, CgmBlocks vertices)
{
    cgm_phase(machine, "read labels");
    cgm_auto CgmVertexComponent *at = cgm_plan_read(machine, ends, rows);

    cgm_phase(machine, "offer labels");
    cgm_auto CgmIndex *takers = cgm_new(machine, CgmIndex, 0);
    cgm_auto CgmVertexComponent *offers = cgm_new(machine, CgmVertexComponent, 0);
    for (size_t i = 0; i < cgm_len(edges); i++) {
        const CgmIndex u = at[2 * i].component, v = at[2 * i + 1].component;
        if (u != v) {
            cgm_push(takers, u > v ? edges[i].u : edges[i].v);
            cgm_push(offers, (CgmVertexComponent){MIN(u, v), edges[i]});
        }
    }
    cgm_combine(machine, rows, vertices, takers, offers, keep_lesser);
    return cgm_any(machine, cgm_len(offers) > 0);
}

static CgmAnswer solve(CgmMachine *machine, const CgmInput *input)
{
    const CgmBlocks vertices = cgm_blocks(machine, input->n);
    CgmVertexComponent *rows = cgm_new(machine, CgmVertexComponent, vertices.count);
    for (CgmIndex i = 0; i < vertices.count; i++)
        rows[i] = (CgmVertexComponent){vertices.first + i, {CGM_NONE, CGM_NONE}};

    const size_t count = 2 * cgm_len(input->items);
    cgm_auto CgmIndex *keys = cgm_new_from(machine, (const CgmIndex *)input->items, count);
    g_autoptr(CgmPlan) ends = cgm_plan_new(machine, vertices, keys);
    while (spread(machine, input->items, ends, rows, vertices))
        continue;
    return (CgmAnswer){.rows = rows};
}

const CgmProblem cgm_plugin = {
    .name = "components",
    .variants = (const CgmVariant[]){{"labels", solve}, {0}},
};
