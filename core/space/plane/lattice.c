#include "core/space/plane/lattice.h"

#include "core/base/vector.h"
#include "core/domain/mesh.h"
#include "core/domain/plane/patch.h"

#include <math.h>

/* The nodes of a coarse triangle are (i, j) for i + j ≤ steps, as those of a cell are. */
typedef struct {
    const RitzRegion *region;
    const double *grading;
    RitzLattice *lattice;
    gsize steps;
    guint32 *nodes; /* the node of each (i, j) of each coarse triangle */
    guint32 node_count;
    gsize cell_count;
    RitzPatch patch; /* that is being cut */
} Cutting;

typedef struct {
    gssize i, j;
} Spot;

/* A point of the flat coarse triangle, and its barycentric coordinates. */
typedef struct {
    RitzPoint point;
    double weights[3];
} Place;

void ritz_lattice_free(RitzLattice *lattice)
{
    if (!lattice)
        return;
    g_free(lattice->x);
    g_free(lattice->y);
    g_free(lattice->on_boundary);
    g_free(lattice->cells);
    g_free(lattice->bent);
    g_free(lattice->rim);
    g_free(lattice);
}

static RitzLattice *lattice_alloc(guint degree, gsize nodes, gsize cells, GError **error)
{
    g_autoptr(RitzLattice) lattice = g_new0(RitzLattice, 1);
    *lattice = (RitzLattice){degree, (degree + 1) * (degree + 2) / 2, nodes, cells, .x = NULL};
    lattice->x = ritz_vector_new(nodes, error);
    lattice->y = lattice->x ? ritz_vector_new(nodes, error) : NULL;
    lattice->on_boundary = lattice->y ? ritz_array_new(nodes, 1, error) : NULL;
    if (lattice->on_boundary)
        lattice->cells = ritz_array_new(cells * lattice->width, sizeof(guint32), error);
    return lattice->cells ? g_steal_pointer(&lattice) : NULL;
}

/* By Euler's formula. */
static gsize boundary_edges(const RitzRegion *region)
{
    return 2 * (region->vertex_count + region->hole_count) - region->triangle_count - 2;
}

double ritz_lattice_node_count(const RitzRegion *region, double steps)
{
    return ((double)region->triangle_count * steps + (double)boundary_edges(region)) * steps / 2 +
           1 - (double)region->hole_count;
}

static gsize index_of(gsize steps, Spot spot)
{
    const gsize i = (gsize)spot.i, j = (gsize)spot.j;
    return j * (2 * steps + 3 - j) / 2 + i;
}

static guint32 *node_at(const Cutting *cutting, gsize triangle, Spot spot)
{
    const gsize steps = cutting->steps;
    return &cutting->nodes[triangle * (steps + 1) * (steps + 2) / 2 + index_of(steps, spot)];
}

/* The k-th spot along the edge that starts at vertex `edge`. */
static Spot on_edge(gsize steps, int edge, gsize k)
{
    const gssize forth = (gssize)k, back = (gssize)(steps - k);
    return edge == 0 ? (Spot){forth, 0} : edge == 1 ? (Spot){back, forth} : (Spot){0, back};
}

guint32 ritz_lattice_edge_node(const RitzLattice *lattice, gsize cell, guint edge, guint k)
{
    return lattice->cells[cell * lattice->width +
                          index_of(lattice->degree, on_edge(lattice->degree, (int)edge, k))];
}

/* Shares the nodes of an edge with an earlier neighbour, or makes them. */
static void name_edge(Cutting *cutting, gsize t, int edge)
{
    const RitzTriangle *triangles = cutting->region->triangles;
    const int neighbour = triangles[t].neighbour[edge];
    const gboolean shared = neighbour >= 0 && (gsize)neighbour < t;
    int twin = 0;
    while (shared && triangles[neighbour].neighbour[twin] != (int)t)
        twin++;
    const gsize steps = cutting->steps;
    for (gsize k = 0; k < steps; k++) {
        guint32 *node = node_at(cutting, t, on_edge(steps, edge, k));
        if (k == 0)
            *node = (guint32)triangles[t].vertex[edge];
        else if (shared)
            *node = *node_at(cutting, (gsize)neighbour, on_edge(steps, twin, steps - k));
        else
            *node = cutting->node_count++;
        if (neighbour < 0)
            cutting->lattice->on_boundary[*node] = TRUE;
    }
}

/* Grading multiplies a vertex's barycentric weight by a rising function of that weight alone, so
 * neighbours agree along an edge and no cell turns over. */
static Place position(const Cutting *cutting, gsize triangle, Spot spot)
{
    const int *vertex = cutting->region->triangles[triangle].vertex;
    const double steps = (double)cutting->steps;
    double weight[3] = {steps - (double)(spot.i + spot.j), (double)spot.i, (double)spot.j};
    int nearest = 0;
    for (int k = 0; k < 3; k++) {
        if (cutting->grading && weight[k] < steps)
            weight[k] *= pow(1 - weight[k] / steps, 1 - cutting->grading[vertex[k]]);
        nearest = weight[k] > weight[nearest] ? k : nearest;
    }
    const double sum = weight[0] + weight[1] + weight[2];
    const RitzPoint origin = cutting->region->vertices[vertex[nearest]];
    RitzPoint point = origin;
    for (int k = 0; k < 3; k++) {
        point.x += (cutting->region->vertices[vertex[k]].x - origin.x) * weight[k] / sum;
        point.y += (cutting->region->vertices[vertex[k]].y - origin.y) * weight[k] / sum;
    }
    return (Place){point, {weight[0] / sum, weight[1] / sum, weight[2] / sum}};
}

static Place place_between(Place a, Place b, double t)
{
    Place place = {.point = ritz_between(a.point, b.point, t)};
    for (int k = 0; k < 3; k++)
        place.weights[k] = (1 - t) * a.weights[k] + t * b.weights[k];
    return place;
}

/* Lists the edges of the next cell that lie on the boundary. It points as its triangle does. */
static void add_rim_edges(Cutting *cutting, gsize triangle, Spot first)
{
    const RitzTriangle *coarse = &cutting->region->triangles[triangle];
    RitzLattice *lattice = cutting->lattice;
    const gboolean outermost[3] = {
        first.j == 0, (gsize)(first.i + first.j) + lattice->degree == cutting->steps, first.i == 0};
    for (guint16 edge = 0; edge < 3; edge++)
        if (outermost[edge] && coarse->neighbour[edge] < 0)
            lattice->rim[lattice->rim_count++] =
                (RitzRimEdge){(guint32)cutting->cell_count, edge,
                              (guint16)cutting->region->stations[coarse->vertex[edge]].side};
}

/* `way` is 1 for a cell that points as its coarse triangle does, −1 for one turned round. */
static void add_cell(Cutting *cutting, gsize triangle, Spot first, gssize way)
{
    RitzLattice *lattice = cutting->lattice;
    const gssize p = lattice->degree;
    const Place a = position(cutting, triangle, first);
    const Place b = position(cutting, triangle, (Spot){first.i + way * p, first.j});
    const Place c = position(cutting, triangle, (Spot){first.i, first.j + way * p});
    if (lattice->bent)
        lattice->bent[cutting->cell_count] = (guint8)cutting->patch.curved;
    guint32 *cell = &lattice->cells[cutting->cell_count++ * lattice->width];
    for (gssize j = 0; j <= p; j++) {
        for (gssize i = 0; i + j <= p; i++, cell++) {
            *cell = *node_at(cutting, triangle, (Spot){first.i + way * i, first.j + way * j});
            const Place far = i == 0 ? c : place_between(b, c, (double)j / (double)(i + j));
            const Place flat =
                i + j == p ? far : place_between(a, far, (double)(i + j) / (double)p);
            const RitzPoint at =
                cutting->patch.curved
                    ? ritz_moved(flat.point, 1, ritz_patch_bulge(&cutting->patch, flat.weights))
                    : flat.point;
            lattice->x[*cell] = at.x;
            lattice->y[*cell] = at.y;
        }
    }
}

static gboolean cut_triangle(Cutting *cutting, gsize triangle, GCancellable *cancel, GError **error)
{
    const gssize steps = (gssize)cutting->steps, p = cutting->lattice->degree;
    cutting->patch = ritz_patch_of(cutting->region, &cutting->region->triangles[triangle]);
    for (int edge = 0; edge < 3; edge++)
        name_edge(cutting, triangle, edge);
    for (gssize j = 1; j < steps; j++)
        for (gssize i = 1; i + j < steps; i++)
            *node_at(cutting, triangle, (Spot){i, j}) = cutting->node_count++;

    for (gssize j = 0; j < steps; j += p) {
        if (ritz_cancelled(cancel, error))
            return FALSE;
        for (gssize i = 0; i + j < steps; i += p) {
            add_rim_edges(cutting, triangle, (Spot){i, j});
            add_cell(cutting, triangle, (Spot){i, j}, 1);
            if (i + j + p < steps)
                add_cell(cutting, triangle, (Spot){i + p, j + p}, -1);
        }
    }
    return TRUE;
}

RitzLattice *ritz_lattice_new(const RitzRegion *region, gsize cuts, guint degree,
                              const double *grading, GCancellable *cancel, GError **error)
{
    const gsize steps = cuts * degree, triangles = region->triangle_count;
    const gsize count = (gsize)ritz_lattice_node_count(region, (double)steps);
    g_autoptr(RitzLattice) lattice = lattice_alloc(degree, count, triangles * cuts * cuts, error);
    g_autofree guint32 *nodes =
        lattice ? ritz_array_new(triangles * (steps + 1) * (steps + 2) / 2, sizeof *nodes, error)
                : NULL;
    if (!nodes ||
        !(lattice->rim =
              ritz_array_new(boundary_edges(region) * cuts, sizeof(RitzRimEdge), error)) ||
        (region->curved && !(lattice->bent = ritz_array_new(lattice->cell_count, 1, error))))
        return NULL;
    Cutting cutting = {region, grading, lattice,
                       steps,  nodes,   .node_count = (guint32)region->vertex_count};
    for (gsize triangle = 0; triangle < triangles; triangle++)
        if (!cut_triangle(&cutting, triangle, cancel, error))
            return NULL;
    return g_steal_pointer(&lattice);
}

RitzLattice *ritz_lattice_grid(RitzPoint low, RitzPoint high, gsize columns, gsize rows,
                               GError **error)
{
    RitzLattice *lattice = lattice_alloc(1, (columns + 1) * (rows + 1), 2 * columns * rows, error);
    if (!lattice)
        return NULL;
    const RitzMesh across = ritz_mesh_even(low.x, high.x, columns),
                   up = ritz_mesh_even(low.y, high.y, rows);
    guint32 *cell = lattice->cells;
    for (guint32 j = 0, node = 0; j <= rows; j++) {
        for (guint32 i = 0; i <= columns; i++, node++) {
            lattice->x[node] = ritz_mesh_node(&across, i);
            lattice->y[node] = ritz_mesh_node(&up, j);
            lattice->on_boundary[node] = i == 0 || j == 0 || i == columns || j == rows;
            if (i == columns || j == rows)
                continue;
            const guint32 above = node + (guint32)columns + 1;
            const guint32 halves[2][6] = {{node, node + 1, above + 1, node, above + 1, above},
                                          {node, node + 1, above, node + 1, above + 1, above}};
            /* The diagonals alternate, so that a picture has no slant. */
            memcpy(cell, halves[(i + j) % 2], sizeof halves[0]);
            cell += 6;
        }
    }
    return lattice;
}
