#include "ui/plot/plane/surface/relief.h"

#include "ui/plot/plane/surface/raster.h"

#include <math.h>

/* The lamp turns with the eye. It stands to the left, a little in front, and high. */
static const double LAMP_LEFT = 0.56, LAMP_NEAR = 0.42, LAMP_UP = 0.714;
/* How much darker or paler a face gets for turning from or to the lamp, and for its underside. */
static const double SHADOW = 0.45, SHINE = 0.75, UNDERSIDE = 0.06;
/* Faces that meet at a cosine below this keep the crease between them. */
static const double CREASE = 0.985;
/* In pixels: the steps at which a line is tried for being hidden. */
static const double SCREEN_STEP = 1, PRINT_STEP = 0.3;

/* Outlines are left out if they would cross the lattice more often than this, for then they blacken
 * it. A lattice counts as at least so many cells across. */
static const double MOST_OUTLINES = 8, LEAST_ACROSS = 50;

typedef struct {
    const RitzRelief *relief;
    const RitzCamera *camera;
    RitzRaster *raster;
    cairo_t *print; /* NULL on the screen, where lines go into the raster */

    /* In pixels. A normal points up from the surface, so its z is negative if the eye sees that. */
    RitzVector *nodes, *face_normals;
    RitzVector lamp;
} Drawing;

static inline double dot(RitzVector a, RitzVector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline RitzVector unit(RitzVector v)
{
    const double inverse = 1 / sqrt(dot(v, v) + G_MINDOUBLE);
    return (RitzVector){v.x * inverse, v.y * inverse, v.z * inverse};
}

static inline RitzVector normal_of(RitzVector a, RitzVector b, RitzVector c)
{
    const RitzVector p = {b.x - a.x, b.y - a.y, b.z - a.z}, q = {c.x - a.x, c.y - a.y, c.z - a.z};
    return unit((RitzVector){p.y * q.z - p.z * q.y, p.z * q.x - p.x * q.z, p.x * q.y - p.y * q.x});
}

static inline RitzVector project(const Drawing *drawing, RitzVector place)
{
    place.z *= drawing->relief->swing;
    return ritz_camera_project(drawing->camera, place);
}

/* A level face keeps its colour. */
static inline float light_of(const Drawing *drawing, RitzVector normal)
{
    const double more = dot(normal, drawing->lamp) - LAMP_UP;
    return (float)(more > 0 ? more * SHINE : MAX(more, -1) * SHADOW);
}

/* At each node, the mean of the faces around it. Free them. */
static RitzVector *node_normals(const Drawing *drawing)
{
    const RitzLattice *lattice = drawing->relief->surface->lattice;
    RitzVector *normals = g_new0(RitzVector, lattice->node_count);
    for (gsize k = 0; k < 3 * lattice->cell_count; k++) {
        RitzVector *sum = &normals[lattice->cells[k]];
        const RitzVector face = drawing->face_normals[k / 3];
        *sum = (RitzVector){sum->x + face.x, sum->y + face.y, sum->z + face.z};
    }
    for (gsize i = 0; i < lattice->node_count; i++)
        normals[i] = unit(normals[i]);
    return normals;
}

static void fill_faces(const Drawing *drawing)
{
    const RitzRelief *relief = drawing->relief;
    const RitzLattice *lattice = relief->surface->lattice;
    const double density = 1 / relief->bands->step;
    g_autofree RitzVector *smooth = relief->faceted ? NULL : node_normals(drawing);
    for (gsize cell = 0; cell < lattice->cell_count; cell++) {
        const RitzVector face = drawing->face_normals[cell];
        RitzVertex vertices[3];
        for (gsize k = 0; k < 3; k++) {
            const guint32 node = lattice->cells[3 * cell + k];
            const RitzVector at = drawing->nodes[node];
            const double value = relief->swing * relief->surface->values[node];
            const gboolean curved = smooth && dot(smooth[node], face) > CREASE;
            vertices[k] = (RitzVertex){(float)at.x, (float)at.y,
                                       (float)((value - relief->bands->low) * density), (float)at.z,
                                       light_of(drawing, curved ? smooth[node] : face) -
                                           (float)(face.z > 0 ? UNDERSIDE : 0)};
        }
        ritz_raster_fill(drawing->raster, vertices[0], vertices[1], vertices[2]);
    }
}

static void draw_piece(const Drawing *drawing, RitzVector from, RitzVector to, const RitzPen *pen)
{
    if (!drawing->print) {
        ritz_raster_line(drawing->raster, (RitzPoint){from.x, from.y}, (RitzPoint){to.x, to.y},
                         pen);
        return;
    }
    const double touching = 0.01;
    RitzPoint last;
    cairo_get_current_point(drawing->print, &last.x, &last.y);
    if (hypot(last.x - from.x, last.y - from.y) > touching)
        cairo_move_to(drawing->print, from.x, from.y);
    cairo_line_to(drawing->print, to.x, to.y);
}

/* Draws those pieces of a line between two pixels that are not hidden. */
static void draw_line(const Drawing *drawing, RitzVector from, RitzVector to, const RitzPen *pen)
{
    const double longest = 1e4;
    const double length = MAX(fabs(to.x - from.x), fabs(to.y - from.y));
    const int steps = 1 + (int)MIN(length / (drawing->print ? PRINT_STEP : SCREEN_STEP), longest);
    for (int i = 0, first = 0; i <= steps; i++) {
        const RitzVector at = ritz_vector_between(from, to, (i + 0.5) / steps);
        if (i < steps && ritz_raster_shows(drawing->raster, at.x, at.y, at.z))
            continue;
        if (i > first)
            draw_piece(drawing, ritz_vector_between(from, to, (double)first / steps),
                       ritz_vector_between(from, to, (double)i / steps), pen);
        first = i + 1;
    }
}

static void finish_lines(const Drawing *drawing, const RitzPen *pen)
{
    if (!drawing->print)
        return;
    ritz_use_pen(drawing->print, pen);
    cairo_set_line_cap(drawing->print, CAIRO_LINE_CAP_ROUND);
    cairo_stroke(drawing->print);
}

static void draw_lines(const Drawing *drawing, const RitzLines *lines)
{
    for (guint i = 0; lines->ends && i < lines->ends->len; i += 2)
        draw_line(drawing, project(drawing, g_array_index(lines->ends, RitzVector, i)),
                  project(drawing, g_array_index(lines->ends, RitzVector, i + 1)), &lines->pen);
    finish_lines(drawing, &lines->pen);
}

/* Edges are pairs of nodes. */
static void draw_edges(const Drawing *drawing, const GArray *edges, const RitzPen *pen)
{
    for (guint i = 0; i < edges->len; i += 2)
        draw_line(drawing, drawing->nodes[g_array_index(edges, guint32, i)],
                  drawing->nodes[g_array_index(edges, guint32, i + 1)], pen);
    finish_lines(drawing, pen);
}

/* The edges at which the surface turns from the eye. A line there smooths its outline. */
static GArray *silhouette_of(const Drawing *drawing)
{
    enum {
        TOP = 1,
        BOTTOM = 2,
        BOTH = TOP | BOTTOM
    };
    const RitzLattice *lattice = drawing->relief->surface->lattice;
    g_autofree guint8 *sides = g_new0(guint8, lattice->node_count);
    for (gsize k = 0; k < 3 * lattice->cell_count; k++)
        sides[lattice->cells[k]] |= drawing->face_normals[k / 3].z > 0 ? BOTTOM : TOP;

    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    GArray *edges = g_array_new(FALSE, FALSE, sizeof(guint32));
    for (gsize k = 0; k < 3 * lattice->cell_count; k++) {
        if (sides[lattice->cells[k]] != BOTH)
            continue;
        const guint32 edge[] = {lattice->cells[k], ritz_next_node(lattice, k)};
        const gboolean under = drawing->face_normals[k / 3].z > 0;
        if (sides[edge[1]] == BOTH &&
            !g_hash_table_add(seen, ritz_edge_key(edge[under], edge[!under])))
            g_array_append_vals(edges, edge, 2);
    }
    return edges;
}

static void draw_all_lines(const Drawing *drawing, RitzStyle style)
{
    const RitzRelief *relief = drawing->relief;
    const RitzPen outline = {.colour = {0.1, 0.1, 0.12, 0.6},
                             .width = drawing->print ? 0.4 : sqrt(style.scale)};
    g_autoptr(GArray) silhouette = silhouette_of(drawing);
    g_autoptr(GArray) rim = ritz_lattice_rim(relief->surface->lattice);
    const double across = sqrt((double)relief->surface->lattice->cell_count);
    if (silhouette->len <= 2 * MOST_OUTLINES * fmax(across, LEAST_ACROSS))
        draw_edges(drawing, silhouette, &outline);
    draw_lines(drawing, &relief->mesh);
    draw_lines(drawing, &relief->nodal);
    draw_edges(drawing, rim, &relief->rim);
}

void ritz_relief_draw(const RitzRelief *relief, const RitzCamera *camera, RitzRect area,
                      RitzStyle style, cairo_t *cr)
{
    g_return_if_fail(relief && relief->surface->values && camera && cr);
    const RitzLattice *lattice = relief->surface->lattice;
    g_autoptr(RitzRaster) raster = ritz_raster_new(area, relief->bands, TRUE, cr);
    if (!raster)
        return;
    g_autofree RitzVector *nodes = g_new(RitzVector, lattice->node_count);
    g_autofree RitzVector *normals = g_new(RitzVector, lattice->cell_count);
    const Drawing drawing = {relief,
                             camera,
                             raster,
                             style.theme == RITZ_THEME_PRINT ? cr : NULL,
                             nodes,
                             normals,
                             .lamp = {-LAMP_LEFT,
                                      LAMP_NEAR * camera->sine - LAMP_UP * camera->cosine,
                                      -LAMP_NEAR * camera->cosine - LAMP_UP * camera->sine}};
    for (guint32 i = 0; i < lattice->node_count; i++)
        nodes[i] = project(&drawing, ritz_surface_node(relief->surface, i));
    for (gsize k = 0; k < 3 * lattice->cell_count; k += 3)
        normals[k / 3] = normal_of(nodes[lattice->cells[k]], nodes[lattice->cells[k + 1]],
                                   nodes[lattice->cells[k + 2]]);
    fill_faces(&drawing);

    if (drawing.print)
        ritz_raster_paint(raster, cr);
    cairo_new_path(cr);
    draw_all_lines(&drawing, style);
    if (!drawing.print)
        ritz_raster_paint(raster, cr);
}
