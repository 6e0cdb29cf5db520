#include "ui/plot/plane/surface/surface.h"

#include "core/base/vector.h"

#include <math.h>

/* Shares of a function's size that count as 0: inside; and on the boundary, where curved elements
 * only come near the side that holds them. */
static const double INNER_ZERO = 1e-9, BOUNDARY_ZERO = 2e-3;

RitzSurface ritz_surface_new(RitzLattice *lattice)
{
    return (RitzSurface){lattice, lattice ? ritz_vector_new(lattice->node_count, NULL) : NULL};
}

static RitzLattice *lattice_of_size(gsize nodes, gsize cells)
{
    RitzLattice *lattice = g_new(RitzLattice, 1);
    *lattice = (RitzLattice){.degree = 1,
                             .width = 3,
                             .node_count = nodes,
                             .cell_count = cells,
                             .x = g_new(double, nodes),
                             .y = g_new(double, nodes),
                             .on_boundary = g_new(guint8, nodes),
                             .cells = g_new(guint32, 3 * cells)};
    return lattice;
}

RitzSurface ritz_surface_copy(const RitzSurface *surface)
{
    if (!surface->values)
        return (RitzSurface){0};
    const RitzLattice *from = surface->lattice;
    RitzLattice *to = lattice_of_size(from->node_count, from->cell_count);
    memcpy(to->x, from->x, from->node_count * sizeof *to->x);
    memcpy(to->y, from->y, from->node_count * sizeof *to->y);
    memcpy(to->on_boundary, from->on_boundary, from->node_count * sizeof *to->on_boundary);
    memcpy(to->cells, from->cells, 3 * from->cell_count * sizeof *to->cells);
    return (RitzSurface){to, g_memdup2(surface->values, from->node_count * sizeof(double))};
}

void ritz_surface_clear(RitzSurface *surface)
{
    ritz_lattice_free(surface->lattice);
    g_free(surface->values);
    *surface = (RitzSurface){0};
}

static void add_triangle(RitzLattice *lattice, guint32 a, guint32 b, guint32 c)
{
    memcpy(lattice->cells + 3 * lattice->cell_count++, (guint32[]){a, b, c}, 3 * sizeof a);
}

/* The polynomial that is 0 at 0 … k − 1, and 1 at k. */
static double lagrange_factor(guint k, double at)
{
    double product = 1;
    for (guint m = 0; m < k; m++)
        product *= (at - m) / (m + 1);
    return product;
}

/* The point (s, t) of a cell, which is bent as its nodes are. */
static RitzPoint cell_point(const RitzLattice *lattice, gsize cell, double s, double t)
{
    const guint p = lattice->degree;
    const guint32 *node = lattice->cells + cell * lattice->width;
    RitzPoint point = {0, 0};
    for (guint j = 0; j <= p; j++) {
        for (guint i = 0; i + j <= p; i++, node++) {
            const double weight = lagrange_factor(i, p * s) * lagrange_factor(j, p * t) *
                                  lagrange_factor(p - i - j, p * (1 - s - t));
            point.x += weight * lattice->x[*node];
            point.y += weight * lattice->y[*node];
        }
    }
    return point;
}

static void add_split_cell(RitzLattice *split, const RitzLattice *lattice, gsize cell, guint32 cuts)
{
    for (guint32 j = 0; j <= cuts; j++) {
        for (guint32 i = 0; i + j <= cuts; i++) {
            const guint32 node = (guint32)split->node_count++, above = node + cuts + 1 - j;
            const RitzPoint at = cell_point(lattice, cell, (double)i / cuts, (double)j / cuts);
            split->x[node] = at.x;
            split->y[node] = at.y;
            split->on_boundary[node] = i == 0 || j == 0 || i + j == cuts;
            if (i + j < cuts)
                add_triangle(split, node, node + 1, above);
            if (i + j + 1 < cuts)
                add_triangle(split, node + 1, above + 1, above);
        }
    }
}

RitzLattice *ritz_lattice_split(const RitzLattice *lattice, RitzPoint low, RitzPoint high,
                                guint32 cuts)
{
    g_return_val_if_fail(lattice && cuts > 0, NULL);
    g_autoptr(GArray) chosen = g_array_new(FALSE, FALSE, sizeof(gsize));
    for (gsize cell = 0; cell < lattice->cell_count; cell++) {
        const RitzPoint middle = ritz_lattice_middle(lattice, cell);
        if (low.x <= middle.x && middle.x <= high.x && low.y <= middle.y && middle.y <= high.y)
            g_array_append_val(chosen, cell);
    }
    const gsize cells = chosen->len, nodes = cells * ritz_split_width(cuts);
    if (cells == 0 || nodes > RITZ_MAX_SURFACE_NODES)
        return NULL;
    RitzLattice *split = lattice_of_size(nodes, cells * cuts * cuts);
    split->node_count = split->cell_count = 0;
    for (gsize i = 0; i < cells; i++)
        add_split_cell(split, lattice, g_array_index(chosen, gsize, i), cuts);
    return split;
}

/* The k-th node on the way from vertex `edge` of a cell that was split, to its next. */
static guint32 split_node(gsize cell, guint32 cuts, guint edge, guint32 k)
{
    const guint32 i = edge == 0   ? k
                      : edge == 1 ? cuts - k
                                  : 0,
                  j = edge == 0   ? 0
                      : edge == 1 ? k
                                  : cuts - k;
    return (guint32)cell * ritz_split_width(cuts) + j * (2 * cuts + 3 - j) / 2 + i;
}

static gpointer edge_of(const RitzLattice *lattice, gsize at, gboolean backwards)
{
    const guint32 from = ritz_lattice_edge_node(lattice, at / 3, (guint)(at % 3), 0),
                  to = ritz_lattice_edge_node(lattice, at / 3, (guint)(at % 3), lattice->degree);
    return backwards ? ritz_edge_key(to, from) : ritz_edge_key(from, to);
}

/* Each of the two cells at an edge adds half of the riser's triangles. */
void ritz_lattice_add_risers(RitzLattice *split, const RitzLattice *lattice, guint32 cuts)
{
    g_return_if_fail(split && lattice &&
                     split->node_count == lattice->cell_count * ritz_split_width(cuts));
    const gsize edges = 3 * lattice->cell_count;
    g_autoptr(GHashTable) places = g_hash_table_new(NULL, NULL);
    for (gsize at = 0; at < edges; at++)
        g_hash_table_insert(places, edge_of(lattice, at, FALSE), GSIZE_TO_POINTER(at));
    split->cells = g_renew(guint32, split->cells, 3 * (split->cell_count + edges * cuts));
    memset(split->on_boundary, 0, split->node_count);
    for (gsize at = 0; at < edges; at++) {
        gpointer found = NULL;
        const gboolean inner =
            g_hash_table_lookup_extended(places, edge_of(lattice, at, TRUE), NULL, &found);
        const gsize twin = GPOINTER_TO_SIZE(found);
        for (guint32 k = 0; k < cuts; k++) {
            const guint32 from = split_node(at / 3, cuts, (guint)(at % 3), k),
                          to = split_node(at / 3, cuts, (guint)(at % 3), k + 1);
            if (inner)
                add_triangle(split, to, from,
                             split_node(twin / 3, cuts, (guint)(twin % 3), cuts - k - 1));
            else
                split->on_boundary[from] = split->on_boundary[to] = TRUE;
        }
    }
}

void ritz_surface_mend(RitzSurface *surface)
{
    const RitzLattice *lattice = surface->lattice;
    double *values = surface->values;
    for (gsize k = 0; k < 3 * lattice->cell_count; k++)
        if (!isfinite(values[lattice->cells[k]]))
            values[lattice->cells[k]] = values[ritz_next_node(lattice, k)];
    for (gsize i = 0; i < lattice->node_count; i++)
        values[i] = isfinite(values[i]) ? values[i] : 0;
}

GArray *ritz_lattice_rim(const RitzLattice *lattice)
{
    g_autoptr(GHashTable) edges = g_hash_table_new(NULL, NULL);
    GArray *rim = g_array_new(FALSE, FALSE, sizeof(guint32));
    for (int pass = 0; pass < 2; pass++) {
        for (gsize k = 0; k < 3 * lattice->cell_count; k++) {
            if (!lattice->on_boundary[lattice->cells[k]])
                continue;
            const guint32 edge[2] = {lattice->cells[k], ritz_next_node(lattice, k)};
            if (!lattice->on_boundary[edge[1]])
                continue;
            if (pass == 0)
                g_hash_table_add(edges, ritz_edge_key(edge[0], edge[1]));
            else if (!g_hash_table_contains(edges, ritz_edge_key(edge[1], edge[0])))
                g_array_append_vals(rim, edge, 2);
        }
    }
    return rim;
}

static gint8 *signs_of(const RitzSurface *surface)
{
    const RitzLattice *lattice = surface->lattice;
    double size = 0;
    for (gsize i = 0; i < lattice->node_count; i++)
        size = MAX(size, fabs(surface->values[i]));
    gint8 *signs = g_new(gint8, lattice->node_count);
    for (gsize i = 0; i < lattice->node_count; i++) {
        const double zero = (lattice->on_boundary[i] ? BOUNDARY_ZERO : INNER_ZERO) * size;
        signs[i] = (gint8)((surface->values[i] > zero) - (surface->values[i] < -zero));
    }
    return signs;
}

/* The line through a triangle that has nodes of both signs. */
static void add_crossing(GArray *lines, const RitzSurface *surface, const gint8 *signs, gsize cell)
{
    for (gsize k = 3 * cell; k < 3 * cell + 3; k++) {
        const guint32 from = surface->lattice->cells[k], to = ritz_next_node(surface->lattice, k);
        if (signs[from] != 0 && signs[from] != -signs[to])
            continue;
        const RitzVector a = ritz_surface_node(surface, from), b = ritz_surface_node(surface, to);
        const RitzVector zero = signs[from] == 0 ? a : ritz_vector_between(a, b, a.z / (a.z - b.z));
        g_array_append_val(lines, zero);
    }
}

/* An edge on which the function is 0 counts once its two triangles are seen to differ in sign. */
static void add_zero_edge(GArray *lines, GHashTable *seen, const RitzSurface *surface,
                          const gint8 *signs, gsize cell, int sign)
{
    for (gsize k = 3 * cell; k < 3 * cell + 3; k++) {
        const guint32 from = surface->lattice->cells[k], to = ritz_next_node(surface->lattice, k);
        if (signs[from] != 0 || signs[to] != 0)
            continue;
        if (!g_hash_table_add(seen, sign > 0 ? ritz_edge_key(from, to) : ritz_edge_key(to, from)))
            g_array_append_vals(
                lines,
                (RitzVector[]){ritz_surface_node(surface, from), ritz_surface_node(surface, to)},
                2);
    }
}

/* A triangle that is 0 all over, with one node inside, is where a line along edges reaches a fixed
 * side. */
static void add_last_edge(GArray *lines, GHashTable *seen, const RitzSurface *surface, gsize cell)
{
    const RitzLattice *lattice = surface->lattice;
    const guint32 *nodes = lattice->cells + 3 * cell;
    for (gsize k = 0; k < 3; k++) {
        const guint32 one = nodes[(k + 1) % 3], other = nodes[(k + 2) % 3];
        if (lattice->on_boundary[nodes[k]] || !lattice->on_boundary[one] ||
            !lattice->on_boundary[other] ||
            !g_hash_table_add(seen, ritz_edge_key(nodes[k], nodes[k])))
            continue;
        const RitzVector at = ritz_surface_node(surface, nodes[k]),
                         a = ritz_surface_node(surface, one), b = ritz_surface_node(surface, other);
        const gboolean first = hypot(a.x - at.x, a.y - at.y) < hypot(b.x - at.x, b.y - at.y);
        g_array_append_vals(lines, (RitzVector[]){at, first ? a : b}, 2);
    }
}

GArray *ritz_surface_nodal_lines(const RitzSurface *surface)
{
    g_return_val_if_fail(surface && surface->values, NULL);
    g_autofree gint8 *signs = signs_of(surface);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(RitzVector));
    for (gsize cell = 0; cell < surface->lattice->cell_count; cell++) {
        const guint32 *nodes = surface->lattice->cells + 3 * cell;
        const int least = MIN(MIN(signs[nodes[0]], signs[nodes[1]]), signs[nodes[2]]),
                  most = MAX(MAX(signs[nodes[0]], signs[nodes[1]]), signs[nodes[2]]);
        if (least < 0 && most > 0)
            add_crossing(lines, surface, signs, cell);
        else if (least != most)
            add_zero_edge(lines, seen, surface, signs, cell, least + most);
        else if (least == 0)
            add_last_edge(lines, seen, surface, cell);
    }
    return lines;
}

/* Sets z to the surface's value, or to NaN beside it. `cell` is where to look first. */
static void lift(const RitzSurface *surface, const RitzLocator *locator, gssize *cell,
                 RitzVector *point)
{
    double s, t;
    *cell = ritz_locate(locator, (RitzPoint){point->x, point->y}, *cell, &s, &t);
    point->z = NAN;
    if (*cell < 0)
        return;
    const guint32 *nodes = surface->lattice->cells + 3 * *cell;
    point->z = (1 - s - t) * surface->values[nodes[0]] + s * surface->values[nodes[1]] +
               t * surface->values[nodes[2]];
}

GArray *ritz_surface_lift(const RitzSurface *surface, const RitzRegion *region, const GArray *lines)
{
    g_return_val_if_fail(surface && surface->values && region && lines, NULL);
    GArray *lifted = g_array_sized_new(FALSE, FALSE, sizeof(RitzVector), lines->len);
    RitzLocator *locator = ritz_locator_new(surface->lattice, region, NULL, NULL);
    gssize cell = -1;
    for (guint i = 0; locator && i < lines->len; i += 2) {
        RitzVector ends[] = {g_array_index(lines, RitzVector, i),
                             g_array_index(lines, RitzVector, i + 1)};
        lift(surface, locator, &cell, &ends[0]);
        lift(surface, locator, &cell, &ends[1]);
        if (!isnan(ends[0].z + ends[1].z))
            g_array_append_vals(lifted, ends, 2);
    }
    ritz_locator_free(locator);
    return lifted;
}

double ritz_surface_near(const RitzSurface *surface, RitzPoint point)
{
    g_return_val_if_fail(surface && surface->values, 0);
    double least = INFINITY, value = 0;
    for (gsize i = 0; i < surface->lattice->node_count; i++) {
        const double dx = surface->lattice->x[i] - point.x, dy = surface->lattice->y[i] - point.y;
        const double distance = dx * dx + dy * dy;
        if (distance < least || (distance == least && surface->values[i] > value)) {
            least = distance;
            value = surface->values[i];
        }
    }
    return value;
}

gboolean ritz_surface_pick(const RitzSurface *surface, const RitzVector *pixels, RitzPoint pixel,
                           RitzPoint *point)
{
    g_return_val_if_fail(surface && surface->values && pixels && point, FALSE);
    const RitzLattice *lattice = surface->lattice;
    double nearest = INFINITY;
    for (const guint32 *nodes = lattice->cells; nodes < lattice->cells + 3 * lattice->cell_count;
         nodes += 3) {
        const RitzPoint a = {pixels[nodes[0]].x, pixels[nodes[0]].y},
                        b = {pixels[nodes[1]].x, pixels[nodes[1]].y},
                        c = {pixels[nodes[2]].x, pixels[nodes[2]].y};
        const double area = ritz_turn(a, b, c);
        const double s = ritz_turn(a, pixel, c) / area, t = ritz_turn(a, b, pixel) / area;
        const double weights[] = {1 - s - t, s, t};
        if (!(s >= 0 && t >= 0 && s + t <= 1))
            continue;
        RitzVector here = {0};
        for (gsize k = 0; k < 3; k++)
            here = (RitzVector){here.x + weights[k] * lattice->x[nodes[k]],
                                here.y + weights[k] * lattice->y[nodes[k]],
                                here.z + weights[k] * pixels[nodes[k]].z};
        if (here.z < nearest) {
            nearest = here.z;
            *point = (RitzPoint){here.x, here.y};
        }
    }
    return isfinite(nearest);
}
