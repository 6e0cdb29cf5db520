#include "ui/plot/figures/common.h"

#include "ui/plot/figures/spectrum.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A held range is given up once the data would fill less than this share of it. */
#define MIN_FILL 0.25
/* How fast a mode vibrates on the screen. */
#define USUAL_HERTZ 0.5
#define MOST_HERTZ 2.0

RitzRange ritz_zoomed(RitzRange zoom, RitzRange own)
{
    return ritz_range_valid(zoom) ? zoom : own;
}

RitzRange ritz_plot_interval(const RitzPlot *plot)
{
    const RitzDomain *domain = plot->scene->problem->domain;
    return (RitzRange){domain->shown[RITZ_LEFT], domain->shown[RITZ_RIGHT]};
}

RitzRange ritz_result_span(const RitzResult *result, RitzRange span)
{
    const RitzDomain *domain = result->solution->problem->domain;
    return (RitzRange){fmax(span.low, domain->low.x), fmin(span.high, domain->high.x)};
}

RitzRange ritz_plot_span(const RitzPlot *plot, const RitzFrame *frame)
{
    const RitzDomain *domain = plot->scene->problem->domain;
    return (RitzRange){fmax(domain->low.x, frame->x.range.low),
                       fmin(domain->high.x, frame->x.range.high)};
}

RitzRange ritz_hold_range(const RitzPlot *plot, RitzRange held, RitzRange needed, RitzRange fresh)
{
    if (!ritz_range_valid(held))
        return fresh;
    const gboolean fits = held.low <= needed.low && needed.high <= held.high;
    if (plot->view.dragging)
        return fits ? held : (RitzRange){fmin(held.low, fresh.low), fmax(held.high, fresh.high)};
    return fits && fresh.high - fresh.low > MIN_FILL * (held.high - held.low) ? held : fresh;
}

RitzRange ritz_plot_hold(RitzPlot *plot, const RitzPlot *previous, RitzRange needed,
                         RitzRange fresh)
{
    plot->held = previous ? ritz_hold_range(plot, previous->held, needed, fresh) : fresh;
    return plot->held;
}

RitzFrame *ritz_plot_add_frame(RitzPlot *plot, RitzRange y)
{
    RitzFrame *frame = ritz_layout_add_frame(
        &plot->layout, ritz_zoomed(plot->view.zoom_x, ritz_plot_interval(plot)), y);
    if (frame)
        RITZ_LABEL_SET(frame->x_label, ritz_plot_symbols(plot)->coordinates[0]);
    return frame;
}

/* A solution is its own mode 0. */
static gboolean has_mode(const RitzResult *result, gsize mode)
{
    return result && mode < MAX(result->solution->mode_count, 1);
}

gboolean ritz_next_track(const RitzPlot *plot, gsize mode, const RitzTrack **track)
{
    const RitzScene *scene = plot->scene;
    gsize i = *track ? (gsize)(*track - scene->tracks) + 1 : 0;
    while (i < scene->track_count && !has_mode(scene->tracks[i].result, mode))
        i++;
    *track = i < scene->track_count ? &scene->tracks[i] : NULL;
    return *track != NULL;
}

gboolean ritz_track_is_pinned(const RitzPlot *plot, const RitzTrack *track)
{
    return track >= plot->scene->tracks + plot->scene->track_count;
}

/* A pin waits unseen under the curve that it was made of. One of another region has no map. */
static gboolean is_hidden_pin(const RitzPlot *plot, const RitzTrack *pin)
{
    const RitzSolution *solution = pin->result->solution;
    const RitzDomain *own = solution->problem->domain, *shown = plot->scene->problem->domain;
    for (const RitzTrack *track = NULL; !pin->remark && ritz_next_track(plot, 0, &track);)
        if (ritz_basis_equal(track->basis, pin->basis) && track->result->solution->n == solution->n)
            return TRUE;
    for (gsize i = 0; !solution->space->lines[0] && i < RITZ_PROBES; i++)
        if (own->probe_x[i] != shown->probe_x[i] || own->probe_y[i] != shown->probe_y[i])
            return TRUE;
    return FALSE;
}

gboolean ritz_next_curve(const RitzPlot *plot, gsize mode, const RitzTrack **track)
{
    const RitzTrack *pins = plot->scene->tracks + plot->scene->track_count;
    if (!*track || ritz_track_is_pinned(plot, *track)) {
        for (*track = *track ? *track + 1 : pins; *track < pins + plot->scene->pin_count; ++*track)
            if (has_mode((*track)->result, mode) && !is_hidden_pin(plot, *track))
                return TRUE;
        *track = NULL;
    }
    return ritz_next_track(plot, mode, track);
}

/* Where one basis is shown several times, the last has its own pen, and the earlier are paler. */
RitzPen ritz_track_pen(const RitzPlot *plot, const RitzTrack *track)
{
    const RitzStyle style = plot->layout.style;
    RitzPen pen = ritz_basis_pen(track->basis, style);
    guint later = 0;
    for (const RitzTrack *other = track; ritz_next_curve(plot, 0, &other);)
        later += ritz_basis_equal(other->basis, track->basis) ? 1 : 0;
    pen.colour =
        ritz_colour_mix(pen.colour, ritz_palette(style)->paper, 0.6 * (1 - pow(0.6, later)));
    pen.dash = (RitzDash)((pen.dash + later) % (RITZ_DASH_DOTS + 1));
    return pen;
}

static char *size_label(const RitzTrack *track)
{
    return g_strdup_printf("n = %zu%s%s", track->result->solution->n, track->remark ? ", " : "",
                           track->remark ? track->remark : "");
}

char *ritz_track_label(const RitzPlot *plot, const RitzTrack *track)
{
    g_autofree char *label = ritz_basis_label(track->basis);
    g_autofree char *size = size_label(track);
    const gboolean beside_pins = plot->scene->pin_count > 0 && plot->figure != &ritz_figure_basis;
    return plot->view.still || beside_pins ? g_strconcat(label, ", ", size, NULL)
                                           : g_steal_pointer(&label);
}

void ritz_plot_add_key(RitzPlot *plot, const RitzTrack *track)
{
    g_autofree char *label = ritz_track_label(plot, track);
    RitzLegendKey *key = ritz_layout_add_key(&plot->layout, label, ritz_track_pen(plot, track));
    g_autofree char *size = size_label(track);
    /* A pin's colour tells its basis, if that is among the present ones. */
    for (const RitzTrack *other = NULL;
         key && ritz_track_is_pinned(plot, track) && ritz_next_track(plot, 0, &other);)
        if (ritz_basis_equal(other->basis, track->basis))
            RITZ_LABEL_SET(key->brief, size);
}

void ritz_plot_add_keys(RitzPlot *plot, RitzTrackIterator next)
{
    for (const RitzTrack *track = NULL; next(plot, 0, &track);)
        ritz_plot_add_key(plot, track);
}

double ritz_plot_swing(const RitzPlot *plot, gsize mode, gsize count)
{
    if (!plot->view.vibrating)
        return 1;
    const RitzSolution *known = ritz_plot_best_solution(plot, plot->view.focus);
    double hertz = USUAL_HERTZ;
    if (count > 1 && count <= known->mode_count && !plot->view.levels) {
        const double lowest = sqrt(fabs(known->eigenvalues[0]));
        const double highest = sqrt(fabs(known->eigenvalues[count - 1]));
        if (highest > lowest)
            hertz = sqrt(fabs(known->eigenvalues[mode])) *
                    fmin(USUAL_HERTZ / lowest, MOST_HERTZ / highest);
    }
    return cos(2 * G_PI * fmin(hertz, MOST_HERTZ) * plot->view.time);
}

char *ritz_plot_list_bases(const RitzPlot *plot)
{
    GString *list = g_string_new(NULL);
    for (const RitzTrack *track = NULL; ritz_next_track(plot, 0, &track);) {
        g_autofree char *label = ritz_basis_label(track->basis);
        g_string_append_printf(list, "%s%s", list->len > 0 ? ", " : "", label);
    }
    return g_string_free(list, FALSE);
}

gboolean ritz_plot_has_target(const RitzPlot *plot)
{
    return plot->scene->target && plot->scene->target->kind != RITZ_TARGET_NONE;
}

const char *ritz_plot_why_no_errors(const RitzPlot *plot)
{
    return plot->scene->target
               ? _("The error is not known without an exact or a reference solution.")
               : _("The errors will follow when the reference solution is found.");
}

const char *ritz_plot_target_label(const RitzPlot *plot)
{
    return plot->scene->target->kind == RITZ_TARGET_EXACT ? C_("solution", "Exact")
                                                          : C_("solution", "Reference");
}

const RitzSolution *ritz_plot_best_solution(const RitzPlot *plot, gsize track)
{
    const RitzSolution *reference = ritz_target_reference(plot->scene->target);
    return reference ? reference : ritz_scene_focus(plot->scene, track)->result->solution;
}

const RitzSymbols *ritz_plot_symbols(const RitzPlot *plot)
{
    return &plot->scene->problem->symbols;
}

double ritz_plot_true_eigenvalue(const RitzPlot *plot, gsize mode)
{
    const RitzTarget *target = plot->scene->target;
    return target && !ritz_mode_in_continuum(ritz_target_reference(target), mode)
               ? ritz_reference_eigenvalue(&target->reference, mode)
               : NAN;
}

double ritz_result_sign(const RitzResult *result, gsize mode)
{
    const RitzField own = ritz_target_field(result->target, mode, NULL);
    const RitzField nearest = ritz_target_field(result->target, mode, result->solution);
    return nearest.count == 1 && own.weights[0] * nearest.weights[0] < 0 ? -1 : 1;
}

gsize ritz_plot_mode(const RitzPlot *plot, const RitzResult *result)
{
    return has_mode(result, plot->view.mode) ? plot->view.mode : 0;
}

RitzField ritz_result_field(const RitzResult *result, gsize mode)
{
    RitzField field = ritz_solution_field(result->solution, mode);
    field.weights[0] = ritz_result_sign(result, mode);
    return field;
}

RitzCurve *ritz_field_curve(RitzField field, guint slot, RitzRange span, double pixels)
{
    g_return_val_if_fail(field.space && field.space->lines[0], NULL);
    RitzCurve *curve = ritz_curve_over(field.space->lines[0], NULL, span, pixels, 1);
    ritz_field_along_x(&field, slot, curve->x, curve->count, curve->y);
    return curve;
}

double ritz_field_at(RitzField field, guint slot, double x)
{
    double value = NAN;
    ritz_field_along_x(&field, slot, &x, 1, &value);
    return value;
}

char *ritz_result_entry_symbol(const RitzResult *result, const char *symbol, gsize row,
                               gsize column)
{
    const RitzSpace *space = result->solution->space;
    g_autofree char *first = ritz_text_subscript(symbol, ritz_space_subscript(space, row));
    g_autofree char *second = ritz_text_subscript(",", ritz_space_subscript(space, column));
    return g_strconcat(first, second, NULL);
}

char *ritz_value_text(const char *symbol, gssize subscript, double value)
{
    g_autofree char *name = ritz_text_subscript(symbol, subscript);
    return g_strdup_printf("%s = %s", name, ritz_number_short(value, 6).text);
}

char *ritz_coefficient_text(const RitzResult *result, gsize mode, gsize index)
{
    g_return_val_if_fail(index < result->solution->unknowns, NULL);
    g_autofree char *name = ritz_coefficient_symbol(result->solution, index);
    const double value = ritz_solution_mode(result->solution, mode)[index];
    return g_strdup_printf("%s = %s", name, ritz_number_short(value, 6).text);
}

void ritz_draw_line(cairo_t *cr, const RitzPen *pen, double x0, double y0, double x1, double y1)
{
    cairo_move_to(cr, x0, y0);
    cairo_line_to(cr, x1, y1);
    ritz_stroke_path(cr, pen);
}

void ritz_draw_remark(cairo_t *cr, RitzStyle style, RitzLettering lettering, const char *text,
                      double x, double y)
{
    const double pad = 4 * style.scale;
    const RitzRect room = ritz_text_draw(NULL, style, lettering, text, x, y);
    ritz_rect_fill((RitzRect){room.x - pad, room.y, room.width + 2 * pad, room.height},
                   ritz_colour_fade(ritz_palette(style)->paper, 0.9), cr);
    ritz_text_draw(cr, style, lettering, text, x, y);
}

void ritz_draw_outlined_mark(cairo_t *cr, RitzStyle style, const RitzPen *pen, double x, double y,
                             double radius)
{
    RitzPen own = {.colour = ritz_palette(style)->paper,
                   .mark = pen->mark == RITZ_MARK_NONE ? RITZ_MARK_CIRCLE : pen->mark};
    ritz_draw_mark(cr, &own, x, y, radius + 1.5 * style.scale);
    own.colour = pen->colour;
    ritz_draw_mark(cr, &own, x, y, radius);
}
