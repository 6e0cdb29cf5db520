#include "core/space/plane/triangles/element.h"

/* A barycentric coordinate this small is 0 but for rounding. */
static const double ON_EDGE = 1e-14;

/* Silvester's form: node (i, j, k) has Rᵢ(s) Rⱼ(t) Rₖ(1 − s − t), Rₘ(z) = (pz choose m). */
void ritz_element_shapes(guint degree, double s, double t, double *shapes)
{
    static const double inverse[RITZ_LATTICE_DEGREE] = {1,       1 / 2.0, 1 / 3.0,
                                                        1 / 4.0, 1 / 5.0, 1 / 6.0};
    const guint p = degree;
    double z[3] = {s, t, 1 - s - t};
    double r[3][RITZ_LATTICE_DEGREE + 1], slope[3][RITZ_LATTICE_DEGREE + 1];
    for (guint v = 0; v < 3; v++) {
        z[v] = fabs(z[v]) < ON_EDGE ? 0 : z[v];
        r[v][0] = 1;
        slope[v][0] = 0;
        for (guint m = 0; m < p; m++) {
            r[v][m + 1] = r[v][m] * (p * z[v] - m) * inverse[m];
            slope[v][m + 1] = (slope[v][m] * (p * z[v] - m) + p * r[v][m]) * inverse[m];
        }
    }
    for (guint j = 0; j <= p; j++) {
        for (guint i = 0; i + j <= p; i++, shapes += RITZ_SHAPE_SLOTS) {
            const guint k = p - i - j;
            const double falling = r[0][i] * r[1][j] * slope[2][k];
            shapes[0] = r[0][i] * r[1][j] * r[2][k];
            shapes[1] = slope[0][i] * r[1][j] * r[2][k] - falling;
            shapes[2] = r[0][i] * slope[1][j] * r[2][k] - falling;
        }
    }
}

RitzMapped ritz_element_map(const RitzLattice *lattice, gsize cell, const double *shapes)
{
    const guint32 *nodes = &lattice->cells[cell * lattice->width];
    const RitzPoint origin = ritz_lattice_node(lattice, nodes[0]);
    RitzMapped mapped = {0};
    for (guint j = 0; j < lattice->width; j++, shapes += RITZ_SHAPE_SLOTS) {
        const RitzPoint offset = ritz_moved(ritz_lattice_node(lattice, nodes[j]), -1, origin);
        mapped.point = ritz_moved(mapped.point, shapes[0], offset);
        mapped.by_s = ritz_moved(mapped.by_s, shapes[1], offset);
        mapped.by_t = ritz_moved(mapped.by_t, shapes[2], offset);
    }
    mapped.point = ritz_moved(origin, 1, mapped.point);
    return mapped;
}
