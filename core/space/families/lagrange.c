/* Continuous elements whose functions are 1 at one of evenly spaced points and 0 at the others.
 * Those of degree 1 are the hats. */
#include "core/problem/low-polynomials.h"
#include "core/space/families/shape.h"

#include <glib/gi18n-lib.h>

static gboolean prepare(RitzLineSpace *space, G_GNUC_UNUSED GError **error)
{
    const guint degree = space->basis.degree;
    space->width = degree + 1;
    space->stride = degree;
    space->unit_step = 1;

    RitzShape *shapes = g_new(RitzShape, space->width);
    for (guint j = 0; j <= degree; j++) {
        shapes[j] = (RitzShape){{1}};
        for (guint other = 0; other <= degree; other++)
            if (other != j)
                shapes[j] = ritz_shape_times(&shapes[j], degree / ((double)j - other),
                                             (double)other / degree);
    }
    space->data = shapes;
    space->free_data = g_free;
    return TRUE;
}

static void tabulate(const RitzLineSpace *space, gsize element, guint derivative, const double *t,
                     gsize count, double *table)
{
    ritz_shapes_tabulate(space->data, space->width, ritz_mesh_width(&space->mesh, element),
                         derivative, t, count, table);
}

static double anchor(const RitzLineSpace *space, gsize index)
{
    const gsize node = (index + space->dropped) / space->stride;
    const gsize past = (index + space->dropped) % space->stride;
    const double width = past ? ritz_mesh_width(&space->mesh, node) : 0;
    return ritz_mesh_s(&space->mesh, node) + width * (double)past / (double)space->stride;
}

static const RitzExpr *formula(const RitzLineSpace *space, const RitzExpr *const *nodes,
                               gsize element, gsize j, RitzPool *pool)
{
    const guint degree = space->basis.degree;
    const RitzExpr *steps =
        ritz_multiply(pool, ritz_number(pool, degree), ritz_share_formula(pool, nodes + element));
    const RitzExpr *product = ritz_number(pool, 1);
    for (guint other = 0; other <= degree; other++) {
        if (other == j)
            continue;
        product =
            ritz_multiply(pool, product, ritz_subtract(pool, steps, ritz_number(pool, other)));
        product = ritz_divide(pool, product, ritz_number(pool, (double)j - other));
    }
    return product;
}

const RitzFamily ritz_family_linear = {
    .name = "linear",
    .label = N_("Linear"),
    .lowest_degree = 1,
    .usual_degree = 1,
    .highest_degree = 1,
    .prepare = prepare,
    .tabulate = tabulate,
    .anchor = anchor,
    .formula = formula,
};
const RitzFamily ritz_family_lagrange = {
    .name = "lagrange",
    .label = N_("Lagrange"),
    .lowest_degree = 2,
    .usual_degree = 2,
    .highest_degree = 5,
    .prepare = prepare,
    .tabulate = tabulate,
    .anchor = anchor,
    .formula = formula,
};
