/* The error as maps, with its sign or in powers of ten. */
#include "ui/plot/figures/common.h"
#include "ui/plot/plane/fields.h"
#include "ui/plot/plane/stress.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    SPARE_DECADES = 2 /* shown below the smallest of the largest errors */
};

/* One scale of powers of ten for all the maps, in half decades while there are few. */
static void use_powers(RitzPlot *plot, const RitzPlot *previous)
{
    RitzMapGrid *grid = plot->data;
    RitzRange range = ritz_range_empty();
    for (RitzMap *map = grid->maps; map < grid->maps + grid->count; map++) {
        RitzSurface *surface = &map->surface;
        const double size =
            map->powers ? pow(10, ritz_maps_range(map, 1).high) : ritz_map_size(map);
        const double power = log10(fmax(size, RITZ_RELATIVE_ROUNDING * plot->scene->target->size));
        const double top = isfinite(power) ? ceil(power) : 0;
        const double bottom = top - 1 - SPARE_DECADES;
        ritz_range_include(&range, (double[]){bottom, top}, 2);
        for (gsize k = 0; surface->values && !map->powers && k < surface->lattice->node_count; k++)
            surface->values[k] =
                fmax(log10(fabs(surface->values[k])), grid->relief ? bottom : bottom - 1);
        map->powers = TRUE;
    }
    range = ritz_plot_hold(plot, previous, range, range);
    for (gsize i = 0; i < grid->count; i++)
        grid->maps[i].bands = ritz_map_grid_bands(plot, range, RITZ_USUAL_BANDS + 4, FALSE);
}

static const char *error_title(const RitzPlot *plot, gboolean everywhere, gboolean exact)
{
    if (plot->view.derivative > 0)
        return exact ? _("Error of the gradient") : _("Error of the gradient, against a reference");
    if (!everywhere)
        return exact ? _("Error at the nodes") : _("Error at the nodes, against a reference");
    return exact ? _("Error") : _("Error, against a reference");
}

static void arrange_error(RitzPlot *plot, const RitzPlot *previous)
{
    RitzMapGrid *grid = ritz_map_grid_new(plot, ritz_fields_draw_map);
    const gsize mode = plot->view.mode;
    if (!ritz_plot_has_target(plot) ||
        (mode > 0 && !ritz_reference_trusts(&plot->scene->target->reference, mode))) {
        RITZ_LABEL_SET(plot->layout.notice, ritz_plot_why_no_errors(plot));
        return;
    }
    const RitzErrorScale scale = plot->view.error_scale;
    grid->powers = scale == RITZ_ERROR_SCALE_LOGARITHMIC ||
                   (scale == RITZ_ERROR_SCALE_AUTOMATIC &&
                    ritz_scene_solved(plot->scene) + plot->scene->pin_count > 1);
    /* The two displacements of one solution are alike in kind, and share a scale. */
    const gboolean shared = ritz_problem_is_elastic(plot->scene->problem) &&
                            ritz_scene_solved(plot->scene) + plot->scene->pin_count == 1;
    grid->bars = grid->powers || shared ? RITZ_BARS_SHARED : RITZ_BARS_OWN;
    ritz_fields_add_bases(plot);
    if (grid->count == 0)
        return;

    ritz_fields_sample(plot, previous);
    gboolean everywhere = TRUE;
    for (RitzMap *map = grid->maps; map < grid->maps + grid->count; map++) {
        everywhere &= !map->at_nodes;
        const RitzRange range =
            shared ? ritz_maps_range(grid->maps, grid->count) : ritz_maps_range(map, 1);
        map->bands = ritz_map_grid_bands(plot, (RitzRange){0, fmax(-range.low, range.high)},
                                         RITZ_USUAL_BANDS, plot->view.derivative == 0);
    }
    if (grid->powers)
        use_powers(plot, previous);
    const gboolean exact = plot->scene->target->kind == RITZ_TARGET_EXACT && mode == 0;
    plot->layout.short_title = error_title(plot, everywhere, TRUE);
    ritz_map_grid_arrange(plot, error_title(plot, everywhere, exact));
}

static char *summarise_error(const RitzPlot *plot)
{
    const RitzMapGrid *grid = plot->data;
    g_autoptr(GString) list = g_string_new(NULL);
    for (gsize i = 0; i < grid->count; i++) {
        const RitzMap *map = &grid->maps[i];
        const double size =
            grid->powers ? pow(10, ritz_maps_range(map, 1).high) : ritz_map_size(map);
        g_string_append_printf(list, "%s%s: %s", i ? "; " : "", map->caption,
                               ritz_number_short(size, 2).text);
    }
    return g_strdup_printf(_("The largest error shown at n = %u (%s)."), (guint)plot->scene->n,
                           list->str);
}

const RitzFigure ritz_figure_plane_error = {N_("Error"),        arrange_error,
                                            ritz_map_grid_draw, ritz_fields_overlay,
                                            ritz_map_grid_hit,  summarise_error};
