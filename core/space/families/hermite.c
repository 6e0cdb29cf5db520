/* Cubics with a continuous slope. The unknowns are y and y′ at each node. */
#include "core/problem/low-polynomials.h"
#include "core/space/families/shape.h"

#include <glib/gi18n-lib.h>

static gboolean prepare(RitzLineSpace *space, G_GNUC_UNUSED GError **error)
{
    space->width = 4;
    space->stride = space->unit_step = 2;
    space->irregular = 1;
    return TRUE;
}

static void tabulate(const RitzLineSpace *space, gsize element, guint derivative, const double *t,
                     gsize count, double *table)
{
    RitzShape shapes[4];
    ritz_node_shapes(space, element, 2, shapes);
    ritz_shapes_tabulate(shapes, 4, ritz_mesh_width(&space->mesh, element), derivative, t, count,
                         table);
}

static double anchor(const RitzLineSpace *space, gsize index)
{
    return ritz_mesh_s(&space->mesh, (index + space->dropped) / 2);
}

static const RitzExpr *formula(const RitzLineSpace *space, const RitzExpr *const *nodes,
                               gsize element, gsize j, RitzPool *pool)
{
    static const double cubics[2][2][4] = {{{1, 0, -3, 2}, {0, 1, -2, 1}},
                                           {{0, 0, 3, -2}, {0, 0, -1, 1}}};
    const RitzSide side = j < 2 ? RITZ_LEFT : RITZ_RIGHT;
    const gboolean slope = (j % 2 == 1) != ritz_slope_comes_first(space, element, side);
    const RitzExpr *cubic = ritz_cubic_formula(pool, cubics[side][slope], nodes + element);
    const RitzExpr *width = ritz_subtract(pool, nodes[element + 1], nodes[element]);
    return slope ? ritz_multiply(pool, width, cubic) : cubic;
}

const RitzFamily ritz_family_hermite = {
    .name = "hermite",
    .label = N_("Hermite"),
    .lowest_degree = 3,
    .usual_degree = 3,
    .highest_degree = 3,
    .smoothness = 1,
    .prepare = prepare,
    .tabulate = tabulate,
    .anchor = anchor,
    .formula = formula,
};
