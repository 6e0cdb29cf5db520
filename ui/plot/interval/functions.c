#include "ui/plot/interval/functions.h"

#include "core/base/vector.h"
#include "ui/plot/interval/frames.h"

#include <math.h>

const RitzLineSpace *ritz_function_line(const RitzSpace *space, gsize index)
{
    return space->lines[ritz_space_component(space, index)];
}

static gboolean lives_on(const RitzLineSpace *space, gsize index, gsize element)
{
    const double shares[] = {0.21, 0.57}; /* no symmetric element has a zero at both */
    const double left = ritz_mesh_node(&space->mesh, element);
    const double width = ritz_mesh_node(&space->mesh, element + 1) - left;
    for (gsize i = 0; i < G_N_ELEMENTS(shares); i++)
        if (ritz_function_value(space, index, left + shares[i] * width) != 0)
            return TRUE;
    return FALSE;
}

RitzPieces ritz_function_support(const RitzLineSpace *space, gsize index)
{
    g_return_val_if_fail(index < space->unknowns, (RitzPieces){0});
    const RitzMesh *mesh = &space->mesh;
    gsize first, last;
    ritz_line_support(space, index, &first, &last);
    const RitzRange hull = {ritz_mesh_node(mesh, first), ritz_mesh_node(mesh, last + 1)};
    if (!space->essential[RITZ_LEFT].joined || first > 0 || last + 1 < mesh->elements)
        return (RitzPieces){1, {hull}};
    while (first < last && lives_on(space, index, first))
        first++;
    while (last > first && lives_on(space, index, last))
        last--;
    if (first == 0 || last + 1 == mesh->elements || lives_on(space, index, first))
        return (RitzPieces){1, {hull}};
    return (RitzPieces){
        2, {{hull.low, ritz_mesh_node(mesh, first)}, {ritz_mesh_node(mesh, last + 1), hull.high}}};
}

double ritz_function_value(const RitzLineSpace *space, gsize index, double x)
{
    double value;
    ritz_line_function(space, index, 0, &x, 1, &value);
    return value;
}

static RitzCurve *piece_of(const RitzLineSpace *space, gsize index, RitzRange span,
                           const RitzAxis *axis)
{
    span = (RitzRange){fmax(span.low, axis->range.low), fmin(span.high, axis->range.high)};
    /* Even a function narrower than a pixel gets points enough to reach its peak. */
    const double pixels = ritz_axis_pixel(axis, span.high) - ritz_axis_pixel(axis, span.low);
    const double waves = (double)ritz_line_function_of(space, index);
    RitzCurve *curve = space->basis.family->global
                           ? ritz_curve_even(span, fmax(pixels / 1.5, 6 * waves))
                           : ritz_curve_over(space, NULL, span, fmax(pixels, 20), space->stride);
    ritz_line_function(space, index, 0, curve->x, curve->count, curve->y);
    return curve;
}

RitzCurve *ritz_function_curve(const RitzLineSpace *space, gsize index, double weight,
                               const RitzAxis *axis)
{
    const RitzPieces support = ritz_function_support(space, index);
    RitzCurve *curve = piece_of(space, index, support.pieces[0], axis);
    if (support.count > 1) {
        g_autoptr(RitzCurve) left = curve;
        g_autoptr(RitzCurve) right = piece_of(space, index, support.pieces[1], axis);
        curve = ritz_curve_join(left, right);
    }
    ritz_scale(curve->y, weight, curve->count);
    return curve;
}

void ritz_functions_on(const RitzLineSpace *space, RitzRange range, gsize *first, gsize *end)
{
    const gssize start = ritz_line_first(space, ritz_mesh_locate(&space->mesh, range.low));
    const gssize past =
        ritz_line_first(space, ritz_mesh_locate(&space->mesh, range.high)) + (gssize)space->width;
    *end = MIN((gsize)MAX(past, 0), space->count);
    *first = MIN((gsize)MAX(start, 0), *end);
}

gssize ritz_function_index(const RitzLineSpace *space, gsize function, gboolean wrapped)
{
    const RitzNumbering *numbering = space->numbering;
    if (!numbering)
        return (gssize)function;
    gsize place = space->first_function + function, count = 0;
    RitzShare own;
    const RitzShare *shares = ritz_numbering_shares(numbering, place, &own, &count);
    if (wrapped && count == 1 && (!space->basis.family->global || space->basis.family->typed))
        place = shares->function;
    return MAX(numbering->unknown_of[place], -1);
}

gsize ritz_functions_free(const RitzLineSpace *space)
{
    gsize count = space->count;
    for (gsize i = 0; space->numbering && i < space->count; i++)
        count -= space->numbering->unknown_of[space->first_function + i] < 0 ? 1 : 0;
    return count;
}

gsize ritz_plot_next_function(const RitzPlot *plot, RitzHit from, int direction)
{
    g_return_val_if_fail(plot && from.track < plot->scene->track_count, 0);
    const RitzSpace *space = plot->scene->tracks[from.track].result->solution->space;
    const gsize last = space->unknowns - 1;
    const gboolean begun = from.kind != RITZ_HIT_NOTHING;
    if (!space->lines[0] || !space->numbering)
        return begun ? (gsize)CLAMP((gssize)from.index + direction, 0, (gssize)last) : last / 2;

    const RitzShown shown = ritz_plot_shown(plot);
    const gssize first = (gssize)space->first_function[shown.first];
    const gssize end =
        (gssize)(space->first_function[shown.end - 1] + space->lines[shown.end - 1]->count);
    gssize place = space->numbering->function_of[MIN(from.index, last)];
    if (!begun || place < first || place >= end) {
        place = first + (gssize)space->lines[shown.first]->count / 2 - 1;
        direction = 1;
    }
    for (place += direction; direction != 0 && place >= first && place < end; place += direction)
        if (space->numbering->unknown_of[place] >= 0)
            return (gsize)space->numbering->unknown_of[place];
    return MIN(from.index, last);
}
