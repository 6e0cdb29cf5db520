/* The handles on the nodes of the mesh and on the coefficients. */
#include "ui/plot/figures/readout.h"
#include "ui/plot/interval/functions.h"
#include "ui/plot/interval/solution.h"

#include <math.h>

/* In pixels at scale 1. */
#define RADIUS 5.0
#define REACH 9.0
#define LEAST_SPACING 4.0

/* A handle sits at its function's anchor if that is within this share of an element of the
 * interval, and the function is at least so large there. */
#define ANCHOR_TOLERANCE 1e-6
#define MIN_ANCHOR_VALUE 1e-3

enum {
    PROBES = 9 /* points that look for a function's peak */
};

/* The handles of one kind in one frame: the nodes, or the line's functions, from `first` up to, but
 * without, `end`. */
typedef struct {
    RitzHitKind kind;
    const RitzFrame *frame;
    const RitzLineSpace *line;
    const RitzResult *result;
    const RitzResult *shown; /* that, or its perturbation */
    gsize track, first, end;
} HandleSet;

/* Nodes belong to the focused track, or if that has no mesh, to the first that has. */
static const RitzTrack *meshed_track(const RitzPlot *plot)
{
    const RitzScene *scene = plot->scene;
    const RitzTrack *track = ritz_scene_focus(scene, plot->view.focus);
    for (gsize i = 0; i < scene->track_count && track->basis.family->global; i++)
        if (scene->tracks[i].result)
            track = &scene->tracks[i];
    return track;
}

/* All unknowns share their nodes, whose handles are in the first frame. */
static HandleSet handles_of(const RitzPlot *plot, RitzHitKind kind, const RitzFrame *frame)
{
    const RitzView *view = &plot->view;
    const gboolean nodes = kind == RITZ_HIT_NODE;
    const gboolean plain = view->derivative == 0 && view->mode == 0 && !ritz_modes_stacked(plot);
    if (!frame || frame->flags & RITZ_FRAME_TRACE ||
        !ritz_domain_takes(plot->scene->problem->domain->kind, "nodes") ||
        (nodes ? !view->node_handles || frame != plot->layout.frames
               : !view->coefficient_handles || !plain))
        return (HandleSet){0};

    const RitzTrack *track =
        nodes ? meshed_track(plot) : ritz_scene_focus(plot->scene, view->focus);
    const RitzLineSpace *line = track->result->solution->space->lines[frame->component];
    const gsize index = (gsize)(track - plot->scene->tracks);
    const RitzPerturbation *perturbed = &plot->scene->perturbed;
    const gboolean moved = !nodes && perturbed->result && perturbed->track == index;
    HandleSet set = {kind,
                     frame,
                     line,
                     track->result,
                     moved ? perturbed->result : track->result,
                     index,
                     ritz_mesh_locate(&line->mesh, frame->x.range.low) + 1,
                     ritz_mesh_locate(&line->mesh, frame->x.range.high) + 1};
    if (!nodes)
        ritz_functions_on(line, frame->x.range, &set.first, &set.end);
    if ((double)(set.end - set.first) * LEAST_SPACING > frame->area.width)
        set.end = set.first;
    return set;
}

const RitzFrame *ritz_plot_handle_frame(const RitzPlot *plot, RitzHit handle)
{
    g_return_val_if_fail(plot, NULL);
    if (plot->layout.frame_count == 0 ||
        (handle.kind != RITZ_HIT_NODE && handle.kind != RITZ_HIT_COEFFICIENT))
        return NULL;
    if (handle.kind == RITZ_HIT_NODE)
        return plot->layout.frames;
    const RitzSpace *space =
        ritz_scene_focus(plot->scene, plot->view.focus)->result->solution->space;
    return handle.index < space->unknowns
               ? ritz_plot_frame_of(plot, ritz_space_component(space, handle.index))
               : NULL;
}

static HandleSet handles_beside(const RitzPlot *plot, RitzHit handle)
{
    return handles_of(plot, handle.kind, ritz_plot_handle_frame(plot, handle));
}

/* The handle of a node or a function of the set. A tied function has none. */
static RitzHit handle_at(const HandleSet *set, gsize place)
{
    const gssize index =
        set->kind == RITZ_HIT_NODE ? (gssize)place : ritz_function_index(set->line, place, FALSE);
    return index < 0 ? (RitzHit){0} : (RitzHit){set->kind, set->track, (gsize)index, 0};
}

/* The x at which |φ| is largest, of some points between two values of the mesh's coordinate. */
static double peak_x(const RitzLineSpace *space, gsize index, double from, double to)
{
    double x[PROBES], values[PROBES];
    for (gsize i = 0; i < PROBES; i++)
        x[i] = ritz_mapping_x(&space->mesh.map, from + (to - from) * (double)i / (PROBES - 1));
    ritz_line_function(space, index, 0, x, PROBES, values);
    gsize best = PROBES / 2;
    for (gsize i = 0; i < PROBES; i++)
        if (fabs(values[i]) > fabs(values[best]))
            best = i;
    return x[best];
}

/* A coefficient's handle sits on the curve, at an x of its own where its function does not vanish.
 */
static double handle_x(const RitzPlot *plot, const RitzLineSpace *space, gsize index)
{
    const RitzMesh *mesh = &space->mesh;
    const RitzMapping *map = &mesh->map;
    if (space->basis.family->global) {
        const RitzRange all = ritz_plot_interval(plot);
        const double from = ritz_mapping_s(map, all.low);
        const double slot = (ritz_mapping_s(map, all.high) - from) / (double)space->count;
        const double start = from + (double)ritz_line_function_of(space, index) * slot;
        return peak_x(space, index, start + 0.25 * slot, start + 0.75 * slot);
    }
    const double anchor = ritz_mapping_s(map, ritz_line_anchor(space, index));
    const double width = ritz_mesh_width(mesh, ritz_mesh_locate_s(mesh, anchor));
    const double s = CLAMP(anchor, mesh->from, mesh->to), x = ritz_mapping_x(map, s);
    if (fabs(anchor - s) < ANCHOR_TOLERANCE * width &&
        fabs(ritz_function_value(space, index, x)) > MIN_ANCHOR_VALUE)
        return x;
    const double inwards = s + 0.5 * width < mesh->to ? width : -width;
    return ritz_mapping_x(map, s + inwards / (3 + 2 * fabs(anchor - s) / width));
}

gboolean ritz_plot_handle(const RitzPlot *plot, RitzHit handle, double *x, double *y)
{
    const HandleSet set = handles_beside(plot, handle);
    if (!set.result)
        return FALSE;
    const gsize place = handle.kind == RITZ_HIT_NODE
                            ? handle.index
                            : (gsize)ritz_line_function_of(set.line, handle.index);
    if (place < set.first || place >= set.end)
        return FALSE;
    const RitzFrame *frame = set.frame;
    if (handle.kind == RITZ_HIT_NODE) {
        *x = ritz_axis_pixel(&frame->x, ritz_mesh_node(&set.line->mesh, handle.index));
        *y = frame->area.y + frame->area.height - RADIUS * plot->layout.style.scale;
    } else {
        const double at = handle_x(plot, set.line, handle.index);
        const double value = ritz_field_at(ritz_solution_field(set.shown->solution, 0),
                                           ritz_plot_slot(plot, frame->component), at);
        *x = ritz_axis_pixel(&frame->x, at);
        *y = ritz_axis_pixel(&frame->y, ritz_result_sign(set.result, 0) * value);
        *y = CLAMP(*y, frame->area.y, frame->area.y + frame->area.height);
    }
    return ritz_rect_contains(frame->area, *x, *y);
}

double ritz_plot_handle_change(const RitzPlot *plot, RitzHit handle, double y)
{
    const HandleSet set = handles_beside(plot, handle);
    if (set.kind != RITZ_HIT_COEFFICIENT)
        return 0;
    const double at = handle_x(plot, set.line, handle.index);
    const double value = ritz_field_at(ritz_result_field(set.result, 0),
                                       ritz_plot_slot(plot, set.frame->component), at);
    const double change =
        (ritz_axis_value(&set.frame->y, y) - value) /
        (ritz_result_sign(set.result, 0) * ritz_function_value(set.line, handle.index, at));
    return isfinite(change) ? change : 0;
}

static void draw_handle(const RitzPlot *plot, RitzHitKind kind, double x, double y, double radius,
                        gboolean lit, cairo_t *cr)
{
    const RitzStyle style = plot->layout.style;
    const RitzPalette *palette = ritz_palette(style);
    const RitzRect area = plot->layout.frames[0].area;
    if (kind == RITZ_HIT_NODE)
        ritz_rect_fill((RitzRect){floor(x), area.y, 1, area.height},
                       ritz_colour_fade(palette->accent, lit ? 0.9 : 0.22), cr);
    ritz_trace_mark(cr, kind == RITZ_HIT_NODE ? RITZ_MARK_TRIANGLE : RITZ_MARK_CIRCLE, x, y,
                    radius);
    ritz_use_colour(cr, lit ? palette->accent : palette->paper);
    cairo_fill_preserve(cr);
    ritz_stroke_path(cr, &(RitzPen){.colour = palette->accent, .width = radius / 3});
}

static void draw_set(const RitzPlot *plot, HandleSet set, cairo_t *cr)
{
    for (gsize i = set.first; i < set.end; i++) {
        const double spacing = set.frame->area.width / (double)(set.end - set.first);
        const double radius = fmin(RADIUS * plot->layout.style.scale, 0.42 * spacing);
        double x, y;
        if (ritz_plot_handle(plot, handle_at(&set, i), &x, &y))
            draw_handle(plot, set.kind, x, y, radius, FALSE, cr);
    }
}

void ritz_handles_draw(const RitzPlot *plot, cairo_t *cr)
{
    for (RitzHitKind kind = RITZ_HIT_NODE; kind <= RITZ_HIT_COEFFICIENT; kind++)
        for (gsize i = 0; i < plot->layout.frame_count; i++)
            draw_set(plot, handles_of(plot, kind, &plot->layout.frames[i]), cr);
}

gboolean ritz_handles_highlight(const RitzPlot *plot, cairo_t *cr)
{
    const RitzHit lit = plot->view.lit;
    double x, y;
    if (!ritz_plot_handle(plot, lit, &x, &y))
        return FALSE;
    draw_handle(plot, lit.kind, x, y, 1.25 * RADIUS * plot->layout.style.scale, TRUE, cr);

    const RitzResult *result = handles_beside(plot, lit).shown;
    const RitzMesh *mesh = &result->solution->space->lines[0]->mesh;
    g_autofree char *line =
        lit.kind == RITZ_HIT_NODE
            ? ritz_value_text(ritz_plot_symbols(plot)->coordinates[0], (gssize)lit.index,
                              ritz_mesh_node(mesh, lit.index))
            : ritz_coefficient_text(result, 0, lit.index);
    ritz_plot_card(plot, (const char *[]){line}, 1, x, y, cr);
    return TRUE;
}

/* A coefficient is grabbed at its mark, and a node anywhere along its line. */
static void find_nearest(const RitzPlot *plot, HandleSet set, RitzPoint pointer, RitzHit *best,
                         double *nearest)
{
    for (gsize i = set.first; i < set.end; i++) {
        const RitzRect area = set.frame->area;
        double x, y;
        if (!ritz_plot_handle(plot, handle_at(&set, i), &x, &y))
            continue;
        if (set.kind == RITZ_HIT_NODE)
            y = CLAMP(pointer.y, area.y, area.y + area.height);
        if (hypot(pointer.x - x, pointer.y - y) < *nearest) {
            *nearest = hypot(pointer.x - x, pointer.y - y);
            *best = handle_at(&set, i);
        }
    }
}

RitzHit ritz_handles_hit(const RitzPlot *plot, double x, double y)
{
    RitzHit best = {.kind = RITZ_HIT_NOTHING};
    double nearest = REACH * plot->layout.style.scale;
    for (RitzHitKind kind = RITZ_HIT_COEFFICIENT; kind >= RITZ_HIT_NODE && !best.kind; kind--)
        for (gsize i = 0; i < plot->layout.frame_count; i++)
            find_nearest(plot, handles_of(plot, kind, &plot->layout.frames[i]), (RitzPoint){x, y},
                         &best, &nearest);
    return best;
}
