#include "core/space/families/shape.h"

static inline double horner(const double c[RITZ_SHAPE_TERMS], double t)
{
    const double s = t - 0.5;
    const double high = c[5] + s * (c[6] + s * (c[7] + s * (c[8] + s * c[9])));
    return c[0] + s * (c[1] + s * (c[2] + s * (c[3] + s * (c[4] + s * high))));
}

double ritz_shape_at(const RitzShape *shape, guint derivative, double t)
{
    double value = 0;
    ritz_shapes_tabulate(shape, 1, 1, derivative, &t, 1, &value);
    return value;
}

void ritz_shapes_tabulate(const RitzShape *shapes, gsize rows, double width, guint derivative,
                          const double *t, gsize count, double *table)
{
    const guint terms = RITZ_SHAPE_TERMS - derivative;
    double factors[RITZ_SHAPE_TERMS], c[RITZ_SHAPE_TERMS] = {0};
    for (guint k = 0; k < terms; k++) {
        factors[k] = 1;
        for (guint d = 1; d <= derivative; d++)
            factors[k] *= (k + d) / width;
    }
    for (gsize j = 0; j < rows; j++) {
        for (guint k = 0; k < terms; k++)
            c[k] = factors[k] * shapes[j].c[k + derivative];
        for (gsize i = 0; i < count; i++)
            table[j * count + i] = horner(c, t[i]);
    }
}

static void swap(RitzShape *pair)
{
    const RitzShape first = pair[0];
    pair[0] = pair[1];
    pair[1] = first;
}

/* With s = t − ½ the hats are ½ ∓ s. Hermite's cubics are ½ ∓ (3s/2 − 2s³) for the values, and
 * h (s² − ¼)(s ∓ ½) for the slopes; the upper sign is the left node's. */
void ritz_node_shapes(const RitzLineSpace *space, gsize element, guint order, RitzShape shapes[4])
{
    if (order == 1) {
        shapes[0] = (RitzShape){{0.5, -1}};
        shapes[1] = (RitzShape){{0.5, 1}};
        return;
    }
    const double h = ritz_mesh_width(&space->mesh, element);
    shapes[0] = (RitzShape){{0.5, -1.5, 0, 2}};
    shapes[1] = (RitzShape){{h / 8, -h / 4, -h / 2, h}};
    shapes[2] = (RitzShape){{0.5, 1.5, 0, -2}};
    shapes[3] = (RitzShape){{-h / 8, -h / 4, h / 2, h}};

    if (ritz_slope_comes_first(space, element, RITZ_LEFT))
        swap(&shapes[0]);
    if (ritz_slope_comes_first(space, element, RITZ_RIGHT))
        swap(&shapes[2]);
}

gboolean ritz_slope_comes_first(const RitzLineSpace *space, gsize element, RitzSide side)
{
    const gboolean *fixed = space->essential[side].fixed;
    return side == RITZ_LEFT ? element == 0 && fixed[1] && !fixed[0]
                             : element + 1 == space->mesh.elements && fixed[0] && !fixed[1];
}
