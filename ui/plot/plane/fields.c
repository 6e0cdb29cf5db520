/* The solution and its modes as maps. In place of y′ they show |∇u|. */
#include "ui/plot/plane/fields.h"

#include "ui/plot/figures/common.h"
#include "ui/plot/figures/readout.h"
#include "ui/plot/plane/body.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Sand gathers where a mode is below this share of its size. */
static const double SAND_LEVEL = 0.035;

static gboolean is_error(const RitzPlot *plot)
{
    return plot->figure == &ritz_figure_plane_error;
}

static gboolean has_modes(const RitzPlot *plot)
{
    return plot->scene->problem->goal == RITZ_GOAL_MODES;
}

static RitzQuantity quantity_of(const RitzPlot *plot)
{
    if (!is_error(plot) && ritz_plot_shows_body(plot))
        return RITZ_QUANTITY_STRESS;
    return plot->view.derivative > 0 ? RITZ_QUANTITY_SLOPE : RITZ_QUANTITY_VALUE;
}

static gboolean has_nodal_lines(const RitzPlot *plot)
{
    return has_modes(plot) && !is_error(plot) && quantity_of(plot) == RITZ_QUANTITY_VALUE;
}

static gboolean shows_sand(const RitzPlot *plot)
{
    return plot->view.map == RITZ_MAP_SAND && has_nodal_lines(plot);
}

static gboolean shows_all_modes(const RitzPlot *plot)
{
    return has_modes(plot) && (plot->view.all_modes || plot->view.levels);
}

static gboolean shows_several_unknowns(const RitzPlot *plot)
{
    return ritz_plot_symbols(plot)->components > 1 &&
           plot->view.components == RITZ_COMPONENTS_ALL &&
           quantity_of(plot) != RITZ_QUANTITY_STRESS;
}

/* u, |∇u| or |σ|; interned. */
static const char *name_of(const RitzPlot *plot, guint component)
{
    const char *unknown = ritz_plot_symbols(plot)->unknowns[component];
    g_autofree char *slope = g_strdup_printf("|∇%s|", unknown);
    const char *const names[] = {[RITZ_QUANTITY_VALUE] = unknown,
                                 [RITZ_QUANTITY_SLOPE] = slope,
                                 [RITZ_QUANTITY_STRESS] = "|σ|"};
    return g_intern_string(names[quantity_of(plot)]);
}

/* A map for each unknown that is shown. */
static void add_maps(RitzPlot *plot, const RitzTrack *track, gsize mode, const char *caption)
{
    const RitzSymbols *symbols = ritz_plot_symbols(plot);
    const guint count = shows_several_unknowns(plot) ? symbols->components : 1;
    const gboolean named = symbols->components > 1 && quantity_of(plot) != RITZ_QUANTITY_STRESS;
    g_autofree char *basis = ritz_basis_label(track->basis);
    const gboolean alone = plot->scene->track_count == 1 && g_str_equal(caption, basis);
    for (guint c = plot->view.component; c < plot->view.component + count; c++) {
        g_autofree char *full = named && !alone
                                    ? g_strdup_printf("%s: %s", symbols->unknowns[c], caption)
                                    : g_strdup(named ? symbols->unknowns[c] : caption);
        RitzMap *map = ritz_map_grid_add(plot, track, mode, full);
        if (!map)
            return;
        map->component = c;
        map->name = is_error(plot) ? NULL : name_of(plot, c);
    }
}

void ritz_fields_add_bases(RitzPlot *plot)
{
    for (const RitzTrack *track = NULL; ritz_next_curve(plot, plot->view.mode, &track);) {
        g_autofree char *label = ritz_track_label(plot, track);
        add_maps(plot, track, plot->view.mode, label);
    }
    if (((const RitzMapGrid *)plot->data)->count == 0)
        RITZ_LABEL_SET(plot->layout.notice, _("This mode needs a larger n."));
}

static void add_modes(RitzPlot *plot)
{
    const RitzTrack *track = ritz_scene_focus(plot->scene, plot->view.focus);
    for (gsize mode = 0; mode < track->result->solution->mode_count; mode++) {
        g_autofree char *caption = ritz_eigenvalue_text(track->result->solution, mode, 6);
        add_maps(plot, track, mode, caption);
    }
    ritz_plot_add_key(plot, track);
}

void ritz_fields_sample(RitzPlot *plot, const RitzPlot *previous)
{
    RitzMapGrid *grid = plot->data;
    for (RitzMap *map = grid->maps; map < grid->maps + grid->count; map++)
        if (!ritz_map_grid_reuse(plot, previous, map))
            ritz_map_sample(map, quantity_of(plot), is_error(plot), ritz_map_grid_pixels(plot));
}

/* A dark plate, with a drift of sand along the nodal lines. In print it is white. */
static RitzBands sand_bands(const RitzPlot *plot, const RitzMap *map)
{
    const gboolean print = plot->layout.style.theme == RITZ_THEME_PRINT;
    const RitzColour plate =
        print ? (RitzColour){0.96, 0.95, 0.93, 1} : (RitzColour){0.17, 0.19, 0.23, 1};
    const RitzColour drift =
        print ? (RitzColour){0.8, 0.76, 0.68, 1} : (RitzColour){0.53, 0.47, 0.35, 1};
    const double level = SAND_LEVEL * fmax(ritz_map_size(map), G_MINFLOAT);
    return (RitzBands){-3 * level, 2 * level, 3, .colours = {plate, drift, plate}};
}

/* The target's range is included, so that a colour keeps its meaning as n grows. */
static void include_target(const RitzPlot *plot, const RitzMap *map, RitzRange *range)
{
    const RitzProblem *problem = plot->scene->problem;
    const RitzResult *result = map->track->result;
    const RitzField field = ritz_target_field(result->target, map->index, result->solution);
    double target[RITZ_PROBES];
    RitzSamples samples = {problem->domain->probe_x, problem->domain->probe_y, RITZ_PROBES, {NULL}};
    samples.slots[problem->symbols.first_slot[map->component]] = target;
    ritz_field_evaluate(&field, samples);
    ritz_range_include(range, target, RITZ_PROBES);
}

static void colour_solution(RitzPlot *plot, const RitzPlot *previous)
{
    RitzMapGrid *grid = plot->data;
    const gboolean values = quantity_of(plot) == RITZ_QUANTITY_VALUE;
    const RitzMap *last = &grid->maps[grid->count - 1];
    RitzRange range = ritz_maps_range(grid->maps, grid->count);
    if (values)
        include_target(plot, last, &range);
    else
        range.low = fmin(range.low, 0);
    range = ritz_plot_hold(plot, previous, range, range);
    const gboolean waves =
        has_modes(plot) && values &&
        (plot->view.vibrating || last->index > 0 || range.low < -0.01 * range.high);
    for (RitzMap *map = grid->maps; map < grid->maps + grid->count; map++) {
        RitzRange own = ritz_range_empty();
        for (const RitzMap *like = grid->maps; like <= last; like++)
            if (like->component == map->component && grid->bars == RITZ_BARS_OWN)
                ritz_range_include(
                    &own, (double[]){ritz_maps_range(like, 1).low, ritz_maps_range(like, 1).high},
                    2);
        map->bands = shows_sand(plot)
                         ? sand_bands(plot, map)
                         : ritz_map_grid_bands(plot, grid->bars == RITZ_BARS_OWN ? own : range,
                                               RITZ_USUAL_BANDS, waves);
    }
}

static char *solution_title(const RitzPlot *plot)
{
    const RitzSymbols *symbols = ritz_plot_symbols(plot);
    const RitzQuantity quantity = quantity_of(plot);
    const gboolean slope = quantity == RITZ_QUANTITY_SLOPE;
    const guint c = plot->view.component;
    if (slope && shows_several_unknowns(plot))
        return g_strdup(_("Slopes"));
    if (shows_all_modes(plot))
        return g_strdup(slope ? ritz_in_letters_of(symbols, c, _("Slopes |∇u| of the modes"))
                        : shows_sand(plot) ? _("Nodal lines")
                                           : _("Modes"));
    if (has_modes(plot))
        return g_strdup_printf(slope ? ritz_in_letters_of(symbols, c, _("Slope |∇u| of mode %u"))
                                     : _("Mode %u"),
                               (guint)plot->view.mode + 1);
    if (quantity == RITZ_QUANTITY_STRESS)
        return g_strdup(_("Largest principal stress |σ|"));
    return g_strdup(slope ? ritz_in_letters_of(symbols, c, _("Slope |∇u|")) : _("Solution"));
}

void ritz_fields_draw_map(const RitzPlot *plot, const RitzMap *map, cairo_t *cr)
{
    const RitzMapGrid *grid = plot->data;
    const RitzQuantity quantity = quantity_of(plot);
    const gsize together = shows_all_modes(plot) ? grid->maps[grid->count - 1].index + 1 : 1;
    const double swing = shows_sand(plot) ? 1 : ritz_plot_swing(plot, map->index, together);
    const RitzColour middle = map->bands.colours[map->bands.count / 2];
    const double ink = middle.red > 0.6 ? 0 : 1;
    const RitzMapLook look = {quantity == RITZ_QUANTITY_VALUE || map->shifts ? swing : fabs(swing),
                              {ink, ink, ink, plot->view.mesh ? 0.55 : 0},
                              has_nodal_lines(plot)};
    ritz_map_draw(plot, map, look, cr);
    if (quantity == RITZ_QUANTITY_STRESS && !has_modes(plot))
        ritz_body_draw_peak(plot, map, cr);
}

static void arrange_solution(RitzPlot *plot, const RitzPlot *previous)
{
    RitzMapGrid *grid = ritz_map_grid_new(plot, ritz_fields_draw_map);
    const gboolean body = quantity_of(plot) == RITZ_QUANTITY_STRESS;
    grid->keyed = TRUE;
    grid->bare = shows_sand(plot) && shows_all_modes(plot);
    grid->bars = shows_sand(plot)                                   ? RITZ_BARS_NONE
                 : shows_several_unknowns(plot) && !has_modes(plot) ? RITZ_BARS_OWN
                                                                    : RITZ_BARS_SHARED;
    (shows_all_modes(plot) ? add_modes : ritz_fields_add_bases)(plot);
    if (grid->count == 0)
        return;
    ritz_fields_sample(plot, previous);
    colour_solution(plot, previous);
    for (gsize i = 0; body && !has_modes(plot) && i < grid->count; i++)
        ritz_body_state_peak(&grid->maps[i]);
    if (body && !grid->relief)
        ritz_body_deform(plot, previous);
    g_autofree char *title = solution_title(plot);
    plot->layout.short_title = body && !has_modes(plot) ? _("Stress |σ|") : NULL;
    ritz_map_grid_arrange(plot, title);
}

static void read_values(const RitzPlot *plot, const RitzMap *map, RitzPoint at, GPtrArray *lines)
{
    double value, error;
    ritz_map_evaluate(map, quantity_of(plot), FALSE, &at.x, &at.y, 1, &value);
    ritz_map_evaluate(map, quantity_of(plot), TRUE, &at.x, &at.y, 1, &error);
    g_ptr_array_add(lines, g_strdup_printf("%s = %s", name_of(plot, map->component),
                                           ritz_number_short(value, 6).text));
    if (isfinite(error))
        g_ptr_array_add(lines, g_strdup_printf(_("error %s"), ritz_number_short(error, 2).text));
}

/* The crosshair, or on a surface a dot; and the values there. */
void ritz_fields_overlay(const RitzPlot *plot, cairo_t *cr)
{
    const RitzView *view = &plot->view;
    const RitzStyle style = plot->layout.style;
    RitzPoint at;
    const RitzMap *map = view->pointing && view->crosshair
                             ? ritz_map_grid_point(plot, view->pointer_x, view->pointer_y, &at)
                             : NULL;
    if (!map)
        return;
    const RitzRect area = map->frame->area;
    const RitzPen pen = {.colour = ritz_colour_fade(ritz_palette(style)->muted, 0.9), .width = 1};
    const double x = floor(view->pointer_x) + 0.5, y = floor(view->pointer_y) + 0.5;
    if (map->relief) {
        ritz_draw_outlined_mark(cr, style,
                                &(RitzPen){ritz_palette(style)->ink, .mark = RITZ_MARK_CIRCLE}, x,
                                y, 3 * style.scale);
    } else {
        ritz_draw_line(cr, &pen, x, area.y, x, area.y + area.height);
        ritz_draw_line(cr, &pen, area.x, y, area.x + area.width, y);
    }

    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(
        lines, g_strdup_printf(ritz_in_letters(ritz_plot_symbols(plot), "x = %s,  y = %s"),
                               ritz_number_short(at.x, 4).text, ritz_number_short(at.y, 4).text));
    if (quantity_of(plot) == RITZ_QUANTITY_STRESS)
        ritz_body_read(map, at, lines);
    else
        read_values(plot, map, at, lines);
    ritz_plot_card(plot, (const char *const *)lines->pdata, lines->len, x, y, cr);
}

static char *summarise_solution(const RitzPlot *plot)
{
    const RitzMapGrid *grid = plot->data;
    const RitzRange range = ritz_maps_range(grid->maps, grid->count);
    g_autofree char *bases = ritz_plot_list_bases(plot);
    return g_strdup_printf(grid->relief ? _("%s, as a surface over the region, at n = %u (%s): the "
                                            "values lie between %s and %s.")
                                        : _("%s, as contours over the region, at n = %u (%s): the "
                                            "values lie between %s and %s."),
                           plot->layout.title, (guint)plot->scene->n, bases,
                           ritz_number_short(range.low, 3).text,
                           ritz_number_short(range.high, 3).text);
}

const RitzFigure ritz_figure_plane_solution = {N_("Solution"),     arrange_solution,
                                               ritz_map_grid_draw, ritz_fields_overlay,
                                               ritz_map_grid_hit,  summarise_solution};
