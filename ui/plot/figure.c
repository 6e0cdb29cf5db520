#include "ui/plot/figure.h"

#include "ui/plot/caption.h"
#include "ui/plot/keywords.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static const RitzAngles USUAL_ANGLES = {30, 30};

RitzAngles ritz_view_angles(const RitzView *view)
{
    g_return_val_if_fail(view, USUAL_ANGLES);
    return (RitzAngles){USUAL_ANGLES.azimuth + view->turned.azimuth,
                        USUAL_ANGLES.elevation + view->turned.elevation};
}

void ritz_view_set_angles(RitzView *view, RitzAngles angles)
{
    g_return_if_fail(view);
    view->turned = (RitzAngles){(int)remainder(angles.azimuth, 360) - USUAL_ANGLES.azimuth,
                                CLAMP(angles.elevation, 0, 90) - USUAL_ANGLES.elevation};
}

/* Whether the next plot shows the same quantity, so that it may keep the ranges. */
static gboolean can_keep_ranges(const RitzPlot *previous, const RitzPlot *plot)
{
    if (!previous || previous->figure != plot->figure || *previous->layout.notice ||
        (plot->view.still && !plot->view.dragging) ||
        previous->scene->track_count != plot->scene->track_count)
        return FALSE;
    /* Moving a node makes a new problem, but one whose axes must hold. */
    if (previous->scene->problem != plot->scene->problem && !plot->view.dragging)
        return FALSE;
    for (gsize i = 0; i < plot->scene->track_count; i++)
        if (!ritz_basis_equal(previous->scene->tracks[i].basis, plot->scene->tracks[i].basis))
            return FALSE;
    const RitzView *a = &previous->view, *b = &plot->view;
    return a->derivative == b->derivative && a->error_scale == b->error_scale &&
           a->weighted == b->weighted && a->norm == b->norm && a->by_unknowns == b->by_unknowns &&
           a->mode == b->mode && a->all_modes == b->all_modes && a->levels == b->levels &&
           a->focus == b->focus && a->vibrating == b->vibrating && a->components == b->components &&
           a->component == b->component;
}

static char *why_empty(const RitzScene *scene)
{
    for (gsize i = 0; i < scene->track_count; i++)
        if (scene->tracks[i].error)
            return ritz_reword_error(scene->tracks[i].error);
    return g_strdup(scene->track_count == 0 ? _("Choose a basis.") : _("Solving…"));
}

RitzPlot *ritz_plot_new(RitzFigureKind kind, const RitzScene *scene, const RitzView *view,
                        RitzStyle style, RitzSize size, const RitzPlot *previous)
{
    g_return_val_if_fail(kind < RITZ_FIGURE_COUNT && scene && view, NULL);
    g_return_val_if_fail(view->norm < RITZ_NORM_COUNT && view->derivative <= 1, NULL);
    RitzPlot *plot = g_new0(RitzPlot, 1);
    plot->figure = ritz_figure_for(kind, scene->problem);
    plot->scene = ritz_scene_ref(scene);
    plot->view = *view;
    plot->view.vibrating &= !view->still && scene->problem->goal == RITZ_GOAL_MODES;
    plot->free_data = g_free;
    const gsize modes = scene->problem->goal == RITZ_GOAL_MODES ? scene->problem->modes : 1;
    plot->view.mode = MIN(view->mode, MAX(modes, 1) - 1);
    if (view->component >= scene->problem->symbols.components)
        plot->view.component = 0;

    /* The scale is reduced where it would leave no room for the curves. */
    RitzLayout *layout = &plot->layout;
    const double least_width = size.height > size.width / 2 ? 240 : 300; /* keys can take rows */
    const double roomy = floor(8 * fmin(size.width / least_width, size.height / 130)) / 8;
    layout->style = (RitzStyle){style.theme, fmax(1, fmin(style.scale, roomy))};
    layout->width = size.width;
    layout->height = size.height;
    layout->corner = view->corner;
    if (style.theme == RITZ_THEME_PRINT && !view->untitled) {
        g_autofree char *caption = ritz_problem_caption(scene->problem);
        RITZ_LABEL_SET(layout->heading, caption);
    }

    if (ritz_scene_solved(scene) > 0) {
        plot->figure->arrange(plot, can_keep_ranges(previous, plot) ? previous : NULL);
    } else {
        g_autofree char *reason = why_empty(scene);
        RITZ_LABEL_SET(layout->notice, reason);
    }
    if (*layout->notice) {
        layout->key_count = layout->frame_count = 0;
        ritz_layout_head(layout, _(plot->figure->title));
    }
    return plot;
}

void ritz_plot_free(RitzPlot *plot)
{
    if (!plot)
        return;
    if (plot->data)
        plot->free_data(plot->data);
    ritz_scene_unref(plot->scene);
    g_free(plot);
}

static void draw_layer(const RitzPlot *plot, cairo_t *cr, void (*draw)(const RitzPlot *, cairo_t *))
{
    if (!draw || *plot->layout.notice)
        return;
    cairo_save(cr);
    cairo_new_path(cr);
    draw(plot, cr);
    cairo_restore(cr);
}

void ritz_plot_draw(const RitzPlot *plot, cairo_t *cr, RitzLayers layers)
{
    g_return_if_fail(plot && cr);
    if (layers & RITZ_LAYER_BACKDROP) {
        cairo_save(cr);
        ritz_layout_draw(&plot->layout, cr);
        cairo_restore(cr);
    }
    if (layers & RITZ_LAYER_DATA)
        draw_layer(plot, cr, plot->figure->draw);
    if (layers & RITZ_LAYER_OVERLAY)
        draw_layer(plot, cr, plot->figure->overlay);
}

RitzHit ritz_plot_hit(const RitzPlot *plot, double x, double y)
{
    return plot->figure->hit && !*plot->layout.notice ? plot->figure->hit(plot, x, y)
                                                      : (RitzHit){.kind = RITZ_HIT_NOTHING};
}

char *ritz_plot_summary(const RitzPlot *plot)
{
    return *plot->layout.notice ? g_strdup(plot->layout.notice) : plot->figure->summary(plot);
}
