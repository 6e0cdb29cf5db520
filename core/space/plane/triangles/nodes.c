#include "core/space/plane/triangles/nodes.h"

#include "core/base/vector.h"
#include "core/formula/program/program.h"

#include <glib/gi18n-lib.h>

double ritz_nodes_count(const RitzProblem *problem, double steps)
{
    const RitzRegion *region = ritz_domain_region(problem->domain);
    double count = problem->symbols.components * ritz_lattice_node_count(region, steps);
    for (guint c = 0; c < problem->symbols.components; c++) {
        const RitzEssential *essential = problem->essential[c];
        for (gsize v = 0; v < region->vertex_count; v++) {
            const int side = region->stations[v].side;
            count -= side >= 0 && essential[side].fixed[0] ? steps : 0;
        }
        for (gsize i = 0; i < region->corner_count; i++)
            count -= essential[i].fixed[0] && !essential[region->sides[i].next].fixed[0] ? 1 : 0;
    }
    return count;
}

/* For each node the components that are fixed there, as bits. */
static guint8 *find_fixed(const RitzProblem *problem, const RitzLattice *lattice, GError **error)
{
    guint8 *fixed = ritz_array_new(lattice->node_count, sizeof *fixed, error);
    for (gsize i = 0; fixed && i < lattice->rim_count; i++) {
        const RitzRimEdge *edge = &lattice->rim[i];
        for (guint c = 0; c < problem->symbols.components; c++)
            for (guint k = 0; problem->essential[c][edge->side].fixed[0] && k <= lattice->degree;
                 k++)
                fixed[ritz_lattice_edge_node(lattice, edge->cell, edge->edge, k)] |=
                    (guint8)(1 << c);
    }
    return fixed;
}

static gsize bandwidth_of(const RitzNodes *nodes, const RitzLattice *lattice, guint components)
{
    gint32 bandwidth = 0;
    for (gsize cell = 0; cell < lattice->cell_count; cell++) {
        gint32 low = G_MAXINT32, high = 0;
        for (guint c = 0; c < components; c++) {
            for (guint k = 0; k < lattice->width; k++) {
                const gint32 unknown = nodes->unknown_of[c * lattice->node_count +
                                                         lattice->cells[cell * lattice->width + k]];
                low = unknown >= 0 ? MIN(low, unknown) : low;
                high = MAX(high, unknown);
            }
        }
        bandwidth = MAX(bandwidth, high - low);
    }
    return (gsize)bandwidth;
}

gboolean ritz_nodes_number(RitzNodes *nodes, const RitzProblem *problem, const RitzLattice *lattice,
                           GCancellable *cancel, GError **error)
{
    const guint components = problem->symbols.components;
    const gsize count = lattice->node_count;
    g_autofree guint8 *fixed = find_fixed(problem, lattice, error);
    g_autofree guint8 *skipped = fixed ? ritz_array_new(count, sizeof *skipped, error) : NULL;
    for (gsize v = 0; skipped && v < count; v++)
        skipped[v] = fixed[v] + 1 == 1 << components;
    g_autoptr(GArray) order =
        skipped ? ritz_lattice_order(lattice, skipped, &nodes->bandwidth, cancel, error) : NULL;
    if (!order ||
        !(nodes->unknown_of = ritz_array_new(components * count, sizeof(gint32), error)) ||
        !(nodes->function_of = ritz_array_new(components * count, sizeof(guint32), error)))
        return FALSE;

    memset(nodes->unknown_of, 0xff, components * count * sizeof(gint32));
    for (guint i = 0; i < order->len; i++) {
        const guint32 node = g_array_index(order, guint32, i);
        for (guint c = 0; c < components; c++) {
            if (fixed[node] >> c & 1)
                continue;
            nodes->unknown_of[c * count + node] = (gint32)nodes->unknowns;
            nodes->function_of[nodes->unknowns++] = (guint32)(c * count + node);
        }
    }
    if (components > 1)
        nodes->bandwidth = bandwidth_of(nodes, lattice, components);
    return TRUE;
}

void ritz_nodes_clear(RitzNodes *nodes)
{
    g_free(nodes->unknown_of);
    g_free(nodes->function_of);
    g_free(nodes->lift);
}

/* One component's values while they are gathered, and the formula that was last compiled. */
typedef struct {
    const RitzLattice *lattice;
    double *values;
    guint8 *taken;
    const RitzExpr *formula;
    RitzProgram *program;
} Lifting;

static gboolean lift_edge(Lifting *lifting, const RitzRimEdge *edge, const RitzEssential *essential,
                          GError **error)
{
    const RitzLattice *lattice = lifting->lattice;
    if (essential->value[0] != 0 && essential->given[0] != lifting->formula) {
        g_clear_pointer(&lifting->program, ritz_program_free);
        lifting->formula = essential->given[0];
        lifting->program = ritz_program_new(&lifting->formula, 1);
    }
    for (guint k = 0; k <= lattice->degree; k++) {
        const guint32 node = ritz_lattice_edge_node(lattice, edge->cell, edge->edge, k);
        const double *at[RITZ_VAR_COUNT] = {&lattice->x[node], &lattice->y[node]};
        double value = 0;
        if (essential->value[0] != 0)
            ritz_program_run(lifting->program, at, 1, (double *[]){&value});
        if (!isfinite(value))
            return ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                             _("The boundary values are undefined at %s. Give them a value "
                               "there, with if(…) if need be."),
                             ritz_point_text(ritz_lattice_node(lattice, node)).text);
        lifting->values[node] = lifting->taken[node] ? (lifting->values[node] + value) / 2 : value;
        lifting->taken[node] = TRUE;
    }
    return TRUE;
}

gboolean ritz_nodes_lift(RitzNodes *nodes, const RitzProblem *problem, const RitzLattice *lattice,
                         GError **error)
{
    const gsize functions = problem->symbols.components * lattice->node_count;
    nodes->lift = ritz_vector_new(functions, error);
    g_autofree guint8 *taken = nodes->lift ? ritz_array_new(functions, sizeof *taken, error) : NULL;
    gboolean done = taken != NULL;
    for (guint c = 0; done && c < problem->symbols.components; c++) {
        const gsize first = c * lattice->node_count;
        Lifting lifting = {lattice, nodes->lift + first, taken + first, NULL, NULL};
        for (const RitzRimEdge *edge = lattice->rim;
             done && edge < lattice->rim + lattice->rim_count; edge++) {
            const RitzEssential *essential = &problem->essential[c][edge->side];
            done = !essential->fixed[0] || lift_edge(&lifting, edge, essential, error);
        }
        g_clear_pointer(&lifting.program, ritz_program_free);
    }
    return done;
}

gboolean ritz_nodes_publish(const RitzNodes *nodes, const RitzLattice *lattice, RitzSpace *space,
                            GError **error)
{
    const guint components = space->problem->symbols.components;
    if (components == 1)
        return TRUE;
    if (!(space->numbering = ritz_numbering_new(nodes->unknowns, error)))
        return FALSE;
    gsize next[RITZ_MAX_COMPONENTS] = {0}, range[2] = {0};
    for (gsize i = 0; i < nodes->unknowns; i++)
        for (gsize c = nodes->function_of[i] / lattice->node_count + 1; c < components; c++)
            next[c]++;
    memcpy(space->first_function, next, sizeof next);
    for (gsize i = 0; i < nodes->unknowns; i++)
        ritz_numbering_take(space->numbering, next[nodes->function_of[i] / lattice->node_count]++,
                            range);
    return TRUE;
}
