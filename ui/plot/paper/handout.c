#include "ui/plot/paper/handout.h"

#include "ui/plot/caption.h"
#include "ui/plot/paper/pdf.h"
#include "ui/plot/typeset/board.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The page is laid out in the screen's pixels, of which this many points make one. */
#define POINTS 0.68
#define PAGE_WIDTH (595.28 / POINTS)
#define PAGE_HEIGHT (841.89 / POINTS)
#define MARGIN 76.0
#define TEXT_WIDTH (PAGE_WIDTH - 2 * MARGIN)
#define TEXT_HEIGHT (PAGE_HEIGHT - 2 * MARGIN)
#define PLOT_HEIGHT 270.0
#define LEAST_PLOT_HEIGHT 150.0 /* to stay on the page of the steps */
#define PLOT_GAP 18.0

static const RitzStyle PRINT = {RITZ_THEME_PRINT, 1};

/* Returns how much of the last page it has filled. */
static double draw_steps(const RitzWorking *working, const char *heading, cairo_t *cr)
{
    g_autoptr(RitzBoard) board = ritz_board_new(working, heading, PRINT, TEXT_WIDTH);
    double top = 0;
    while (TRUE) {
        const double bottom = ritz_board_page_end(board, top, TEXT_HEIGHT);
        const double shrink = fmin(1, TEXT_HEIGHT / (bottom - top)); /* a line taller than a page */
        cairo_save(cr);
        cairo_scale(cr, shrink, shrink);
        cairo_translate(cr, 0, -top);
        ritz_board_draw(board, cr, top, bottom);
        cairo_restore(cr);
        if (bottom >= ritz_board_size(board).height)
            return bottom - top;
        cairo_show_page(cr);
        top = bottom;
    }
}

/* The scene with the working's track alone. */
static RitzScene *own_scene(const RitzHandout *handout)
{
    const RitzScene *whole = handout->scene;
    const RitzSolution *solution = handout->working->solution;
    RitzScene *scene =
        ritz_scene_new(whole->method, whole->target, solution->n, &solution->basis, 1);
    for (gsize i = 0; i < whole->track_count && !scene->tracks->result; i++)
        if (whole->tracks[i].result && whole->tracks[i].result->solution == solution)
            scene->tracks->result = ritz_result_ref(whole->tracks[i].result);
    return scene;
}

static void draw_plot(RitzFigureKind kind, const RitzScene *scene, const RitzView *view,
                      RitzRect area, cairo_t *cr)
{
    g_autoptr(RitzPlot) plot =
        ritz_plot_new(kind, scene, view, PRINT, (RitzSize){area.width, area.height}, NULL);
    cairo_save(cr);
    cairo_translate(cr, area.x, area.y);
    cairo_rectangle(cr, 0, 0, area.width, area.height);
    cairo_clip(cr);
    ritz_plot_draw(plot, cr, RITZ_LAYER_BACKDROP | RITZ_LAYER_DATA);
    cairo_restore(cr);
}

/* The solution across the page, and under it the basis beside the error. */
static void draw_plots(const RitzHandout *handout, double filled, cairo_t *cr)
{
    g_autoptr(RitzScene) scene = own_scene(handout);
    const RitzView view = {.mode = handout->view.mode,
                           .all_modes = handout->view.all_modes,
                           .levels = handout->view.levels,
                           .mesh = handout->view.mesh,
                           .components = handout->view.components,
                           .component = handout->view.component,
                           .downward = handout->view.downward,
                           .still = TRUE,
                           .untitled = TRUE};
    const double half = (TEXT_WIDTH - PLOT_GAP) / 2;
    double y = filled + PLOT_GAP;
    if (y + 2 * LEAST_PLOT_HEIGHT > TEXT_HEIGHT) {
        cairo_show_page(cr);
        y = 0;
    }
    const double height = fmin(PLOT_HEIGHT, (TEXT_HEIGHT - y) / 2);
    draw_plot(RITZ_FIGURE_SOLUTION, scene, &view, (RitzRect){0, y, TEXT_WIDTH, height}, cr);
    y += height;
    draw_plot(ritz_scene_fitted(scene) ? RITZ_FIGURE_ENERGY : RITZ_FIGURE_BASIS, scene, &view,
              (RitzRect){0, y, half, height}, cr);
    draw_plot(RITZ_FIGURE_ERROR, scene, &view, (RitzRect){half + PLOT_GAP, y, half, height}, cr);
}

static gboolean draw_pages(cairo_t *cr, gconstpointer data, G_GNUC_UNUSED GError **error)
{
    const RitzHandout *handout = data;
    g_autofree char *caption = ritz_problem_caption(handout->scene->problem);
    const char *title = *caption ? caption : _("The working");
    cairo_translate(cr, MARGIN, MARGIN);
    draw_plots(handout, draw_steps(handout->working, title, cr), cr);
    return TRUE;
}

gboolean ritz_handout_write(const RitzHandout *handout, GFile *file, GError **error)
{
    g_return_val_if_fail(handout && handout->working && handout->scene && G_IS_FILE(file), FALSE);
    const RitzPdf pdf = {{PAGE_WIDTH, PAGE_HEIGHT}, POINTS, draw_pages, handout};
    return ritz_pdf_write(&pdf, file, error);
}
