#include "core/domain/mesh.h"

#include "core/base/error.h"
#include "core/base/vector.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* A point this share of the length from a node is that node. */
static const double ROUNDING = 1e-14;

RitzMesh ritz_mesh_even(double from, double to, gsize elements)
{
    return (RitzMesh){from, to, elements, .nodes = NULL};
}

static double *nodes_and_widths(gsize elements, GError **error)
{
    return ritz_vector_new(2 * elements + 1, error);
}

static void take_nodes(RitzMesh *mesh, double *nodes)
{
    mesh->nodes = nodes;
    mesh->widths = nodes + mesh->elements + 1;
}

gboolean ritz_mesh_graded(RitzMesh *mesh, const double *nodes, gsize count, gsize elements,
                          GError **error)
{
    g_autofree double *placed = nodes_and_widths(elements, error);
    if (!placed)
        return FALSE;
    for (gsize i = 0; i <= elements; i++) {
        const gsize below = i * (count - 1) / elements;
        const double past = (double)(i * (count - 1) % elements) / (double)elements;
        placed[i] = nodes[below] + (past > 0 ? past * (nodes[below + 1] - nodes[below]) : 0);
        if (i > 0 && placed[i] <= placed[i - 1])
            return ritz_fail(
                error, RITZ_ERROR_UNSOLVABLE,
                _("At this n the nodes lie too close to tell apart. Try a smaller n."));
    }
    *mesh = ritz_mesh_even(nodes[0], nodes[count - 1], elements);
    take_nodes(mesh, g_steal_pointer(&placed));
    const double share = (double)(count - 1) / (double)elements;
    for (gsize i = 0; i < elements; i++) {
        const gsize gap = i * (count - 1) / elements;
        mesh->widths[i] = (i + 1) * (count - 1) <= (gap + 1) * elements
                              ? share * (nodes[gap + 1] - nodes[gap])
                              : mesh->nodes[i + 1] - mesh->nodes[i];
    }
    return TRUE;
}

gboolean ritz_mesh_through(RitzMesh *mesh, const double *points, gsize count, gsize elements,
                           GError **error)
{
    g_return_val_if_fail(count >= 2 && elements + 1 >= count, FALSE);
    const RitzMesh even = ritz_mesh_even(points[0], points[count - 1], elements);
    g_autofree double *nodes = nodes_and_widths(elements, error);
    if (!nodes)
        return FALSE;
    double *widths = nodes + elements + 1;
    const double h = ritz_mesh_width(&even, 0);
    gboolean moved = FALSE;
    nodes[0] = even.from;
    for (gsize k = 1, last = 0; k < count; k++) {
        const gsize nearest = (gsize)round((points[k] - even.from) / h);
        const gsize node = CLAMP(nearest, last + 1, elements - (count - 1 - k));
        for (gsize i = last + 1; i < node; i++)
            nodes[i] = points[k - 1] +
                       (points[k] - points[k - 1]) * (double)(i - last) / (double)(node - last);
        for (gsize i = last; i < node; i++)
            widths[i] = (points[k] - points[k - 1]) / (double)(node - last);
        nodes[last = node] = points[k];
        moved |= fabs(points[k] - ritz_mesh_node(&even, node)) > ROUNDING * (even.to - even.from);
    }
    *mesh = even;
    if (moved)
        take_nodes(mesh, g_steal_pointer(&nodes));
    return TRUE;
}

gboolean ritz_mesh_copy(RitzMesh *copy, const RitzMesh *mesh, GError **error)
{
    *copy = ritz_mesh_even(mesh->from, mesh->to, mesh->elements);
    copy->map = mesh->map;
    if (!mesh->nodes)
        return TRUE;
    double *nodes = nodes_and_widths(mesh->elements, error);
    if (nodes)
        take_nodes(copy, memcpy(nodes, mesh->nodes, (2 * mesh->elements + 1) * sizeof *nodes));
    return nodes != NULL;
}

void ritz_mesh_clear(RitzMesh *mesh)
{
    g_clear_pointer(&mesh->nodes, g_free);
    mesh->widths = NULL;
}

double ritz_mesh_s(const RitzMesh *mesh, gsize i)
{
    if (mesh->nodes)
        return mesh->nodes[i];
    if (i == mesh->elements)
        return mesh->to;
    return mesh->from + (mesh->to - mesh->from) * (double)i / (double)mesh->elements;
}

double ritz_mesh_width(const RitzMesh *mesh, gsize element)
{
    return mesh->nodes ? mesh->widths[element] : (mesh->to - mesh->from) / (double)mesh->elements;
}

gsize ritz_mesh_even_until(const RitzMesh *mesh, gsize element, gsize limit)
{
    gsize end = mesh->nodes ? element : limit;
    while (end < limit && mesh->widths[end] == mesh->widths[element])
        end++;
    return end;
}

gsize ritz_mesh_locate_s(const RitzMesh *mesh, double s)
{
    gsize low = 0;
    gsize high = mesh->elements;
    if (!mesh->nodes) {
        /* Rounding may put this guess one element off. */
        const double guess = (s - mesh->from) / (mesh->to - mesh->from) * (double)high;
        low = (gsize)fmin(fmax(guess - 1, 0), (double)high - 1);
        high = MIN(low + 3, high);
    }
    while (high - low > 1) {
        const gsize middle = (low + high) / 2;
        if (s < ritz_mesh_s(mesh, middle))
            high = middle;
        else
            low = middle;
    }
    return low;
}

double ritz_mesh_node(const RitzMesh *mesh, gsize i)
{
    return ritz_mapping_x(&mesh->map, ritz_mesh_s(mesh, i));
}

gsize ritz_mesh_locate(const RitzMesh *mesh, double x)
{
    if (!ritz_mapping_bends(&mesh->map))
        return ritz_mesh_locate_s(mesh, x);
    /* The way from s to x and back may round a node into the element before it. */
    const gsize element = ritz_mesh_locate_s(mesh, ritz_mapping_s(&mesh->map, x));
    return element + (element + 1 < mesh->elements && x >= ritz_mesh_node(mesh, element + 1));
}
