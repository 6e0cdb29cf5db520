/* The two basis functions behind a matrix entry. */
#include "ui/plot/figures/common.h"
#include "ui/plot/plane/functions.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    FEW_ELEMENTS = 160 /* a mesh of no more is shown whole */
};

/* A function that overlaps the given one. */
static gsize neighbour_of(const RitzSolution *solution, gsize index)
{
    const RitzPoint at = ritz_space_anchor(solution->space, index);
    gsize nearest = index + 1;
    double least = INFINITY;
    for (gsize i = 0; solution->basis.family == &ritz_family_triangles && i < solution->unknowns;
         i++) {
        const RitzPoint other = ritz_space_anchor(solution->space, i);
        const double distance = hypot(other.x - at.x, other.y - at.y);
        if (distance > 0 && distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return nearest;
}

/* The functions of the lit entry, or else two neighbours in the middle. */
static const RitzTrack *pair_of(const RitzPlot *plot, gsize pair[2])
{
    const RitzHit lit = plot->view.lit;
    const gboolean entry = lit.kind == RITZ_HIT_ENTRY;
    const RitzTrack *track = ritz_scene_focus(plot->scene, entry ? lit.track : plot->view.focus);
    const RitzSolution *solution = track->result->solution;
    pair[0] = pair[1] = 0;
    if (solution->unknowns == 0)
        return track;
    const gsize usual = entry || solution->basis.family->global ? 0 : ritz_usual_function(solution);
    pair[0] = MIN(entry ? lit.index : usual, solution->unknowns - 1);
    pair[1] = MIN(entry ? lit.column : neighbour_of(solution, usual), solution->unknowns - 1);
    return track;
}

/* On a fine mesh, a square around both functions. */
static void zoom_to_pair(RitzMapGrid *grid, const RitzSolution *solution, const gsize pair[2])
{
    RitzPoint low[2], high[2];
    for (gsize i = 0; i < 2; i++)
        solution->space->kind->support(solution->space, pair[i], &low[i], &high[i]);
    const RitzPoint from = {fmin(low[0].x, low[1].x), fmin(low[0].y, low[1].y)};
    const RitzPoint to = {fmax(high[0].x, high[1].x), fmax(high[0].y, high[1].y)};
    const RitzPoint middle = ritz_between(from, to, 0.5);
    const double reach = fmax(to.x - from.x, to.y - from.y);
    if (2 * reach < fmax(grid->high.x - grid->low.x, grid->high.y - grid->low.y)) {
        grid->low = (RitzPoint){middle.x - reach, middle.y - reach};
        grid->high = (RitzPoint){middle.x + reach, middle.y + reach};
    }
}

static char *overlap_title(const RitzTrack *track, const gsize pair[2])
{
    if (!track->system)
        return g_strdup(_("Overlap"));
    const double value = ritz_band_get(track->system->matrix, pair[0], pair[1]);
    g_autofree char *name = ritz_result_entry_symbol(track->result, "a", pair[0], pair[1]);
    return g_strdup_printf(_("Overlap: %s = %s"), name, ritz_number_short(value, 5).text);
}

/* The second function is drawn over the first, half transparent. */
static void draw_overlap(const RitzPlot *plot, const RitzMap *map, cairo_t *cr)
{
    gsize pair[2];
    pair_of(plot, pair);
    ritz_function_draw(plot, map, ritz_track_pen(plot, map->track).colour, cr);
    if (!map->track->basis.family->global && pair[0] != pair[1]) {
        g_auto(RitzMap) second = ritz_function_map(plot, map, pair[1]);
        cairo_push_group(cr);
        ritz_function_draw(plot, &second, ritz_palette(plot->layout.style)->ink, cr);
        cairo_pop_group_to_source(cr);
        cairo_paint_with_alpha(cr, 0.5);
    }
    ritz_function_draw_mesh(plot, map, cr);
}

static void arrange_overlap(RitzPlot *plot, G_GNUC_UNUSED const RitzPlot *previous)
{
    gsize pair[2];
    const RitzTrack *track = pair_of(plot, pair);
    const RitzSolution *solution = track->result->solution;
    RitzMapGrid *grid = ritz_map_grid_new(plot, draw_overlap);
    grid->fixed = TRUE;
    grid->relief = FALSE;
    if (solution->unknowns == 0) {
        RITZ_LABEL_SET(plot->layout.notice, _("There are no unknowns at this n."));
        return;
    }
    const gboolean global = solution->basis.family->global;
    for (gsize i = 0; i < (pair[0] == pair[1] ? 1U : 2U); i++) {
        g_autofree char *name = ritz_function_symbol(track->result->solution, pair[i]);
        const RitzColour colour =
            i ? ritz_palette(plot->layout.style)->ink : ritz_track_pen(plot, track).colour;
        if (global)
            ritz_function_add(plot, track, pair[i]);
        else
            ritz_layout_add_key(&plot->layout, name,
                                (RitzPen){.colour = colour, .width = 6 * plot->layout.style.scale});
    }
    if (!global)
        ritz_map_grid_add(plot, track, pair[0], "");
    if (solution->space->cells > FEW_ELEMENTS)
        zoom_to_pair(grid, solution, pair);

    ritz_functions_sample(plot, NULL);
    g_autofree char *title = overlap_title(track, pair);
    ritz_map_grid_arrange(plot, title);
}

static char *summarise_overlap(const RitzPlot *plot)
{
    gsize pair[2];
    const RitzResult *result = pair_of(plot, pair)->result;
    g_autofree char *first = ritz_function_symbol(result->solution, pair[0]);
    g_autofree char *second = ritz_function_symbol(result->solution, pair[1]);
    return g_strdup_printf(_("%s and %s over the region."), first, second);
}

const RitzFigure ritz_figure_plane_overlap = {
    N_("Overlap"), arrange_overlap, ritz_map_grid_draw, NULL, NULL, summarise_overlap};
