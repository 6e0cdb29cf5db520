/* Lagrange elements on triangles. Users get the degrees 1 to 3; the reference takes a higher one.
 * ψ interpolates the boundary values at the nodes of the fixed sides, and is 0 at the others. */
#include "core/space/plane/triangles/triangles.h"

#include "core/base/parallel.h"

#include <glib/gi18n-lib.h>

enum {
    THREADED_CELLS = 10000,
    CURVED_LINES = 6 /* that an edge of a curved cell is drawn with */
};

static guint32 node_of(const RitzTriangles *space, gsize index)
{
    return (guint32)(space->nodes.function_of[index] % space->lattice->node_count);
}

static RitzPoint anchor(const RitzSpace *base, gsize index)
{
    const RitzTriangles *space = (const RitzTriangles *)base;
    return ritz_lattice_node(space->lattice, node_of(space, index));
}

static RitzPoint point_on_edge(const RitzLattice *lattice, gsize cell, guint edge, double share)
{
    if (share == 0 || share == 1)
        return ritz_lattice_vertex(lattice, cell, (edge + (share == 1)) % 3);
    const RitzPoint at = ritz_element_on_edge(edge, share);
    double shapes[RITZ_SHAPES];
    ritz_element_shapes(lattice->degree, at.x, at.y, shapes);
    return ritz_element_map(lattice, cell, shapes).point;
}

static guint lines_to_an_edge(const RitzLattice *lattice, gsize cell)
{
    return ritz_element_is_curved(lattice, cell) ? CURVED_LINES : 1;
}

static void support(const RitzSpace *base, gsize index, RitzPoint *low, RitzPoint *high)
{
    const RitzTriangles *space = (const RitzTriangles *)base;
    const RitzLattice *lattice = space->lattice;
    const guint32 node = node_of(space, index);
    *low = *high = anchor(base, index);
    for (gsize at = 0; at < lattice->cell_count * lattice->width; at++) {
        if (lattice->cells[at] != node)
            continue;
        const gsize cell = at / lattice->width;
        const guint lines = lines_to_an_edge(lattice, cell);
        for (guint k = 0; k < 3 * lines; k++)
            ritz_box_take(low, high,
                          point_on_edge(lattice, cell, k / lines, (double)(k % lines) / lines));
    }
}

static RitzPoint nearest_node(const RitzSpace *base, RitzPoint point)
{
    const RitzTriangles *space = (const RitzTriangles *)base;
    double s, t;
    const gssize cell = ritz_locate(space->locator, point, -1, &s, &t);
    if (cell < 0)
        return point;
    return ritz_lattice_vertex(space->lattice, (gsize)cell,
                               1 - s - t > fmax(s, t) ? 0
                               : s > t                ? 1
                                                      : 2);
}

/* An inner edge belongs to two cells, which run along it in opposite ways. */
static void add_mesh_lines(const RitzSpace *base, GArray *ends)
{
    const RitzLattice *lattice = ((const RitzTriangles *)base)->lattice;
    for (gsize at = 0; at < 3 * lattice->cell_count; at++) {
        const gsize cell = at / 3;
        const guint edge = (guint)(at % 3), lines = lines_to_an_edge(lattice, cell);
        const RitzPoint a = point_on_edge(lattice, cell, edge, 0),
                        b = point_on_edge(lattice, cell, edge, 1);
        const gboolean outer =
            lattice->bent && lattice->on_boundary[ritz_lattice_edge_node(lattice, cell, edge, 0)] &&
            lattice->on_boundary[ritz_lattice_edge_node(lattice, cell, edge, 1)];
        for (guint k = 0; k < lines && (outer || a.x < b.x || (a.x == b.x && a.y < b.y)); k++) {
            const RitzPoint line[2] = {point_on_edge(lattice, cell, edge, (double)k / lines),
                                       point_on_edge(lattice, cell, edge, (double)(k + 1) / lines)};
            g_array_append_vals(ends, line, 2);
        }
    }
}

static void clear(RitzSpace *base)
{
    RitzTriangles *space = (RitzTriangles *)base;
    ritz_lattice_free(space->lattice);
    ritz_locator_free(space->locator);
    ritz_nodes_clear(&space->nodes);
    g_free(space->chunk_start);
}

static gboolean number(RitzTriangles *space, GCancellable *cancel, GError **error)
{
    RitzSpace *base = &space->base.base;
    if (!ritz_nodes_number(&space->nodes, base->problem, space->lattice, cancel, error))
        return FALSE;
    base->unknowns = space->nodes.unknowns;
    base->bandwidth = space->nodes.bandwidth;
    return ritz_nodes_lift(&space->nodes, base->problem, space->lattice, error) &&
           ritz_nodes_publish(&space->nodes, space->lattice, base, error) &&
           ritz_triangles_divide(space, error);
}

/* The numbering and the locator need nothing of each other. */
typedef struct {
    RitzTriangles *space;
    GCancellable *cancel;
    GError *errors[2];
} Filling;

static void fill_part(gsize index, gpointer data)
{
    Filling *filling = data;
    RitzTriangles *space = filling->space;
    if (index == 0)
        number(space, filling->cancel, &filling->errors[0]);
    else
        space->locator = ritz_locator_new(space->lattice, space->base.region, filling->cancel,
                                          &filling->errors[1]);
}

static gboolean fill(RitzTriangles *space, GCancellable *cancel, GError **error)
{
    Filling filling = {space, .cancel = cancel};
    if (space->lattice->cell_count >= THREADED_CELLS)
        ritz_parallel(2, fill_part, &filling);
    else
        for (gsize index = 0; index < 2; index++)
            fill_part(index, &filling);
    GError **first = &filling.errors[filling.errors[0] ? 0 : 1];
    const gboolean done = *first == NULL;
    if (!done)
        g_propagate_error(error, g_steal_pointer(first));
    g_clear_error(&filling.errors[1]);
    return done;
}

static const RitzSpaceKind triangles_kind = {
    .rules = &ritz_plane_rules,
    .walk = ritz_triangles_walk,
    .walk_side = ritz_triangles_walk_side,
    .walk_point = ritz_triangles_walk_point,
    .interpolate = ritz_triangles_interpolate,
    .add_residual = ritz_triangles_add_residual,
    .add_matrix = ritz_triangles_add_matrix,
    .list_cell = ritz_triangles_list_cell,
    .evaluate = ritz_triangles_evaluate,
    .anchor = anchor,
    .nodes = ritz_plane_nodes,
    .spacing = ritz_plane_spacing,
    .spread = ritz_plane_spread,
    .first_lobe = ritz_plane_first_lobe,
    .support = support,
    .nearest_node = nearest_node,
    .add_mesh_lines = add_mesh_lines,
    .clear = clear,
};

const RitzFamily ritz_family_triangles = {
    .name = "triangles",
    .label = N_("Triangles"),
    .lowest_degree = 1,
    .usual_degree = 1,
    .highest_degree = 3,
    .triangles = TRUE,
    .usual_label = N_("Triangles"),
};

static RitzSpace *space_on(const RitzProblem *problem, const RitzMethod *method, gsize n,
                           RitzLattice *lattice, GCancellable *cancel, GError **error)
{
    const RitzBasis basis = {&ritz_family_triangles, lattice->degree};
    RitzTriangles *space =
        ritz_space_alloc(sizeof *space, &triangles_kind, problem, method, basis, n);
    g_autoptr(RitzSpace) base = &space->base.base;
    base->cells = lattice->cell_count;
    space->base.region = ritz_domain_region(problem->domain);
    space->base.exact_points = lattice->degree + (lattice->bent && lattice->degree > 1 ? 2 : 1);
    space->lattice = lattice;
    return fill(space, cancel, error) ? g_steal_pointer(&base) : NULL;
}

RitzSpace *ritz_triangles_on(const RitzProblem *problem, RitzLattice *lattice, GCancellable *cancel,
                             GError **error)
{
    return space_on(problem, NULL, 0, lattice, cancel, error);
}

RitzSpace *ritz_triangles_new(const RitzMethod *method, RitzBasis basis, gsize n,
                              GCancellable *cancel, GError **error)
{
    const RitzRegion *region = ritz_domain_region(method->problem->domain);
    RitzLattice *lattice = ritz_lattice_new(region, n + 1, basis.degree, NULL, cancel, error);
    return lattice ? space_on(method->problem, method, n, lattice, cancel, error) : NULL;
}
