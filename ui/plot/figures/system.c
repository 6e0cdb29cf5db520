/* The system of the focused basis, with its bandwidth and condition. */
#include "ui/plot/figures/system.h"

#include "ui/plot/figures/common.h"
#include "ui/plot/figures/readout.h"

#include <glib/gi18n-lib.h>
#include <math.h>

void ritz_system_place(RitzFrame *frame, RitzRect area)
{
    ritz_frame_place(frame, area);
    frame->y.from = frame->area.y;
    frame->y.to = frame->area.y + frame->area.height;
}

static gboolean has_joined_ends(const RitzProblem *problem)
{
    for (guint c = 0; c < problem->symbols.components; c++)
        if (problem->essential[c][RITZ_LEFT].joined)
            return TRUE;
    return FALSE;
}

static char *caption_of(const RitzSystemPlot *system)
{
    const RitzBand *matrix = system->matrices[0];
    const guint size = (guint)matrix->size;
    if (isinf(system->track->system->condition))
        return g_strdup_printf(_("%u × %u, singular"), size, size);
    const RitzNumberText condition = ritz_number_short(system->track->system->condition, 3);
    if (system->track->basis.family->global)
        return g_strdup_printf(_("%u × %u, full; condition number about %s"), size, size,
                               condition.text);
    /* Joined ends couple the last functions to the first, unless the numbering is folded. */
    const RitzSpace *space = system->track->result->solution->space;
    const gboolean joined = space->lines[0] && has_joined_ends(space->problem);
    if (joined && 2 * matrix->bandwidth >= matrix->size)
        return g_strdup_printf(
            _("%u × %u, a band with entries in the corners; condition number about %s"), size, size,
            condition.text);
    if (joined)
        return g_strdup_printf(_("%u × %u, a band, as the functions are numbered from both ends in "
                                 "turn; condition number about %s"),
                               size, size, condition.text);
    const guint diagonals = 2 * (guint)matrix->bandwidth + 1;
    return g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "%u × %u, a band of %u diagonal; condition number about %s",
                    "%u × %u, a band of %u diagonals; condition number about %s", diagonals),
        size, size, diagonals, condition.text);
}

static RitzRect draw_caption(const RitzPlot *plot, cairo_t *cr)
{
    const RitzLayout *layout = &plot->layout;
    const RitzLettering lettering = {
        RITZ_FONT_LABEL,    ritz_palette(layout->style)->muted,        0.5, 1,
        layout->width - 16, layout->height > 200 * layout->style.scale};
    g_autofree char *caption = caption_of(plot->data);
    return ritz_text_draw(cr, layout->style, lettering, caption, layout->width / 2,
                          layout->height - 5 * layout->style.scale);
}

static char *title_of(const RitzProblem *problem)
{
    if (problem->goal == RITZ_GOAL_MODES)
        /* Translators: %s is an equation, such as A c = λ M c. */
        return g_strdup_printf(_("System %s"), ritz_pencil_name(problem));
    return g_strdup(ritz_needs_newton(problem) ? _("Newton’s system at the solution")
                                               : _("System A c = b"));
}

static void arrange(RitzPlot *plot, G_GNUC_UNUSED const RitzPlot *previous)
{
    RitzLayout *layout = &plot->layout;
    const RitzTrack *track = ritz_scene_focus(plot->scene, plot->view.focus);
    const RitzSolution *solution = track->result->solution;
    if (solution->unknowns == 0 || !track->system) {
        RITZ_LABEL_SET(layout->notice, solution->unknowns == 0
                                           ? _("There are no unknowns at this n.")
                                           : _("Assembling the system…"));
        return;
    }
    RitzSystemPlot *system = g_new(RitzSystemPlot, 1);
    *system = (RitzSystemPlot){
        .track = track,
        .matrices = {track->system->matrix, track->system->mass},
        .matrix_count = track->system->mass ? 2 : 1,
        .size = track->system->matrix->size,
        .first = (double)solution->space->first_subscript,
    };
    plot->data = system;

    ritz_plot_add_key(plot, track);
    g_autofree char *title = title_of(plot->scene->problem);
    RitzRect room = ritz_layout_head(layout, title);
    room.height = draw_caption(plot, NULL).y - room.y - 2;
    if (!ritz_numbers_arrange(layout, system, room))
        ritz_heat_arrange(plot, system, room);
}

static void draw(const RitzPlot *plot, cairo_t *cr)
{
    const RitzSystemPlot *system = plot->data;
    if (system->digits > 0)
        ritz_numbers_draw(&plot->layout, system, cr);
    else
        ritz_heat_draw(&plot->layout, system, cr);
    draw_caption(plot, cr);
}

/* The cell of an entry, made large enough to see. */
static RitzRect cell_of(const RitzSystemPlot *system, const RitzFrame *frame, RitzHit entry)
{
    const double i = system->first + (double)entry.index, j = system->first + (double)entry.column;
    const double x = ritz_axis_pixel(&frame->x, j), y = ritz_axis_pixel(&frame->y, i);
    const double width = fmax(2 * (ritz_axis_pixel(&frame->x, j + 0.5) - x), 7);
    const double height = fmax(2 * (ritz_axis_pixel(&frame->y, i + 0.5) - y), 7);
    return (RitzRect){round(x - width / 2), round(y - height / 2), round(width), round(height)};
}

static void overlay(const RitzPlot *plot, cairo_t *cr)
{
    const RitzSystemPlot *system = plot->data;
    const RitzHit lit = plot->view.lit;
    if (lit.kind != RITZ_HIT_ENTRY || lit.index >= system->size || lit.column >= system->size)
        return;
    const RitzStyle style = plot->layout.style;
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
    for (gsize k = 0; k < system->matrix_count; k++) {
        const RitzRect cell = cell_of(system, &plot->layout.frames[k], lit);
        cairo_save(cr);
        ritz_frame_clip(&plot->layout.frames[k], cr, 4);
        cairo_rectangle(cr, cell.x, cell.y, cell.width, cell.height);
        ritz_use_colour(cr, ritz_palette(style)->paper);
        cairo_set_line_width(cr, 4);
        cairo_stroke_preserve(cr);
        ritz_use_colour(cr, ritz_palette(style)->ink);
        cairo_set_line_width(cr, 2);
        cairo_stroke(cr);
        cairo_restore(cr);

        g_autofree char *name = ritz_result_entry_symbol(system->track->result, k == 0 ? "a" : "m",
                                                         lit.index, lit.column);
        const double value = ritz_band_get(system->matrices[k], lit.index, lit.column);
        g_ptr_array_add(lines, g_strdup_printf("%s = %s", name, ritz_number_short(value, 10).text));
    }
    const RitzRect cell = cell_of(system, &plot->layout.frames[0], lit);
    ritz_plot_card(plot, (const char *const *)lines->pdata, lines->len, cell.x + cell.width,
                   cell.y + cell.height / 2, cr);
}

/* Where a pixel holds many entries, the pointer is drawn into a band that it is close to. */
static RitzHit hit(const RitzPlot *plot, double x, double y)
{
    const RitzSystemPlot *system = plot->data;
    const RitzFrame *frame = ritz_layout_frame_at(&plot->layout, x, y);
    if (!frame || (gsize)(frame - plot->layout.frames) >= system->matrix_count)
        return (RitzHit){.kind = RITZ_HIT_NOTHING};
    const double row = round(ritz_axis_value(&frame->y, y) - system->first);
    double column = round(ritz_axis_value(&frame->x, x) - system->first);
    const double width = (double)system->matrices[0]->bandwidth;
    const double to_a_pixel = (frame->x.range.high - frame->x.range.low) / frame->area.width;
    if (to_a_pixel > 1 && fabs(column - row) > width && fabs(column - row) < 6 * to_a_pixel)
        column = row + copysign(fmin(width, floor(fabs(column - row) / to_a_pixel)), column - row);
    if (fmin(row, column) < 0 || fmax(row, column) >= (double)system->size)
        return (RitzHit){.kind = RITZ_HIT_NOTHING};
    return (RitzHit){RITZ_HIT_ENTRY, (gsize)(system->track - plot->scene->tracks), (gsize)row,
                     (gsize)column};
}

static char *summary(const RitzPlot *plot)
{
    const RitzSystemPlot *system = plot->data;
    g_autofree char *label = ritz_basis_label(system->track->basis);
    g_autofree char *caption = caption_of(system);
    /* Translators: a basis, then "9 × 9, a band of 3 diagonals; condition number about 25". */
    return g_strdup_printf(_("The matrix of the system (%s): %s."), label, caption);
}

const RitzFigure ritz_figure_matrix = {N_("System"), arrange, draw, overlay, hit, summary};
