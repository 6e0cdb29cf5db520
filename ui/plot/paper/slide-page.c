#include "ui/plot/paper/slide-page.h"

#include "ui/plot/caption.h"
#include "ui/plot/paper/page-table.h"
#include "ui/plot/summary-line.h"
#include "ui/plot/typeset/board.h"
#include "ui/plot/typeset/typeset.h"
#include "ui/plot/words.h"

#include <math.h>

#define MARGIN 28.0
#define GAP 6.0
#define STATEMENT_SIZE 22.0
#define DERIVED_SIZE 17.0
#define MOST_FORMULA_LINES 3.2
#define LEAST_BOARD_SCALE 0.3
#define BOARD_SHRINK 0.9
#define SWATCH_WIDTH 34.0

static const RitzStyle PRINT = {RITZ_THEME_PRINT, 1.375};
static const RitzStyle TITLE = {RITZ_THEME_PRINT, 1.9};

typedef struct {
    const RitzRequest *request;
    RitzOptions options;
    cairo_t *cr;
    RitzRect room; /* that is still free */
} Page;

/* A figure, and its share of the room in fractions of that. */
typedef struct {
    RitzFigureKind kind;
    RitzRect share;
} Place;

static void take_top(Page *page, double height)
{
    page->room.y += height + GAP;
    page->room.height -= height + GAP;
}

static void draw_title(Page *page, const char *place)
{
    const RitzRequest *request = page->request;
    const RitzPalette *palette = ritz_palette(PRINT);
    const RitzRect room = page->room;
    g_autofree char *title = request->reading
                                 ? ritz_problem_caption(request->reading->problem)
                                 : g_strdup(ritz_source_get(request->source, "problem", "title"));
    const RitzRect corner = ritz_text_draw(
        page->cr, PRINT, (RitzLettering){RITZ_FONT_LABEL, palette->muted, .anchor_x = 1}, place,
        room.x + room.width, room.y + GAP);
    const RitzLettering lettering = {RITZ_FONT_TITLE, palette->ink,
                                     .max_width = room.width - corner.width - MARGIN};
    ritz_text_draw(page->cr, TITLE, lettering, title ? title : "", room.x, room.y);
    take_top(page, ritz_text_height(TITLE, RITZ_FONT_TITLE));
}

static void draw_formula(Page *page, const RitzTypeset *formula, RitzColour colour)
{
    if (!formula)
        return;
    ritz_use_colour(page->cr, colour);
    ritz_typeset_draw(formula, page->cr, page->room.x, page->room.y);
    take_top(page, ritz_typeset_size(formula).height);
}

static void draw_heading(Page *page, const RitzReading *reading)
{
    const RitzProblem *problem = reading->problem;
    const double width = page->room.width;
    g_autoptr(RitzTypeset) statement =
        ritz_typeset_statement(NULL, problem, &problem->statement, STATEMENT_SIZE,
                               (RitzSize){width, MOST_FORMULA_LINES * STATEMENT_SIZE});
    draw_formula(page, statement, ritz_palette(PRINT)->ink);

    const char *caption = ritz_derived_caption(problem, &reading->derived);
    if (!caption || page->options.enlarged != RITZ_FIGURE_COUNT)
        return;
    g_autoptr(RitzTypeset) derived =
        ritz_typeset_derived(caption, problem, &reading->derived, DERIVED_SIZE,
                             (RitzSize){width, MOST_FORMULA_LINES * DERIVED_SIZE});
    draw_formula(page, derived, ritz_palette(PRINT)->muted);
}

static void draw_notice(Page *page, const char *text)
{
    static const RitzColour band = {1, 0.95, 0.8, 1};
    if (!*text)
        return;
    const RitzRect room = page->room;
    const RitzLettering lettering = {RITZ_FONT_LABEL, ritz_palette(PRINT)->ink, .anchor_x = 0.5,
                                     .max_width = room.width - 2 * GAP, .wrap = TRUE};
    const double height = ritz_text_draw(NULL, PRINT, lettering, text, 0, 0).height + GAP;
    ritz_rect_fill((RitzRect){room.x, room.y, room.width, height}, band, page->cr);
    ritz_text_draw(page->cr, PRINT, lettering, text, room.x + room.width / 2, room.y + GAP / 2);
    take_top(page, height);
}

static void draw_summary(Page *page, const RitzScene *scene)
{
    const double pitch = ritz_text_height(PRINT, RITZ_FONT_LABEL);
    const RitzLettering lettering = {.font = RITZ_FONT_LABEL, .colour = ritz_palette(PRINT)->ink};
    page->room.height -= GAP + pitch * (double)scene->track_count;
    const double top = page->room.y + page->room.height + GAP;
    g_autofree RitzSummaryLine *lines = g_new(RitzSummaryLine, scene->track_count);
    for (gsize i = 0; i < scene->track_count; i++) {
        const RitzPen pen = ritz_basis_pen(scene->tracks[i].basis, PRINT);
        ritz_draw_swatch(page->cr, &pen, page->room.x, top + ((double)i + 0.5) * pitch,
                         SWATCH_WIDTH);
        lines[i] = ritz_summary_line_of(scene, i, &page->options.view);
    }
    double x = page->room.x + SWATCH_WIDTH + 2 * GAP;
    for (RitzSummaryCell cell = 0; cell < RITZ_SUMMARY_COUNT; cell++) {
        double width = 0;
        for (gsize i = 0; i < scene->track_count; i++)
            if (*lines[i].cells[cell])
                width = fmax(width, MARGIN + ritz_text_draw(page->cr, PRINT, lettering,
                                                            lines[i].cells[cell], x,
                                                            top + (double)i * pitch)
                                                 .width);
        x += width;
    }
}

static void draw_figure(const Page *page, Place place)
{
    if (place.kind == RITZ_FIGURE_BASIS && page->options.enlarged != place.kind &&
        ritz_scene_fitted(page->request->scene))
        place.kind = RITZ_FIGURE_ENERGY;
    const RitzRect room = page->room, share = place.share;
    const RitzSize size = {round(share.width * room.width), round(share.height * room.height)};
    RitzView view = ritz_options_view(&page->options, page->request->source, place.kind);
    view.still = view.untitled = TRUE;
    view.node_handles = view.coefficient_handles = FALSE;
    g_autoptr(RitzPlot) plot =
        ritz_plot_new(place.kind, page->request->scene, &view, PRINT, size, NULL);
    cairo_save(page->cr);
    cairo_translate(page->cr, room.x + share.x * room.width, room.y + share.y * room.height);
    cairo_rectangle(page->cr, 0, 0, size.width, size.height);
    cairo_clip(page->cr);
    ritz_plot_draw(plot, page->cr, RITZ_LAYER_BACKDROP | RITZ_LAYER_DATA);
    cairo_restore(page->cr);
}

/* A page is wider and lower than the window, so its first figure has the whole height. */
static void draw_figures(const Page *page, const RitzProblem *problem)
{
    static const Place solution[] = {{RITZ_FIGURE_SOLUTION, {0, 0, 0.55, 1}},
                                     {RITZ_FIGURE_ERROR, {0.55, 0, 0.45, 0.5}},
                                     {RITZ_FIGURE_BASIS, {0.55, 0.5, 0.45, 0.5}},
                                     {.kind = RITZ_FIGURE_COUNT}};
    static const Place convergence[] = {{RITZ_FIGURE_CONVERGENCE, {0, 0, 0.5, 1}},
                                        {RITZ_FIGURE_SEQUENCE, {0.5, 0, 0.5, 1}},
                                        {.kind = RITZ_FIGURE_COUNT}};
    static const Place ladder[] = {{RITZ_FIGURE_SEQUENCE, {0, 0, 0.5, 1}},
                                   {RITZ_FIGURE_EIGENVALUES, {0.5, 0, 0.5, 0.5}},
                                   {RITZ_FIGURE_CONVERGENCE, {0.5, 0.5, 0.5, 0.5}},
                                   {.kind = RITZ_FIGURE_COUNT}};
    static const Place system[] = {{RITZ_FIGURE_MATRIX, {0, 0, 0.66, 1}},
                                   {RITZ_FIGURE_OVERLAP, {0.66, 0, 0.34, 1}},
                                   {.kind = RITZ_FIGURE_COUNT}};
    const Place enlarged[] = {{page->options.enlarged, {0, 0, 1, 1}}, {.kind = RITZ_FIGURE_COUNT}};
    const Place *place = page->options.enlarged != RITZ_FIGURE_COUNT ? enlarged
                         : page->options.page == RITZ_PAGE_SOLUTION  ? solution
                         : page->options.page == RITZ_PAGE_SYSTEM    ? system
                         : problem->goal == RITZ_GOAL_MODES          ? ladder
                                                                     : convergence;
    for (; place->kind != RITZ_FIGURE_COUNT; place++)
        draw_figure(page, *place);
}

static void draw_table(Page *page, const RitzTrack *track)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(RitzTable) table =
        ritz_options_table(&page->options, page->request->source, track->result, &error);
    if (table)
        ritz_table_draw(table, PRINT, page->room, page->cr);
    else
        draw_notice(page, error->message);

    /* No column names an unknown that is listed alone. */
    const RitzView *view = &page->options.view;
    const RitzSymbols *symbols = &track->result->solution->problem->symbols;
    if (table && symbols->components > 1 && view->components == RITZ_COMPONENTS_ONE &&
        page->options.rows != RITZ_ROWS_EIGENVALUES)
        ritz_text_draw(page->cr, PRINT,
                       (RitzLettering){RITZ_FONT_MATH, ritz_palette(PRINT)->ink, .anchor_x = 0},
                       symbols->unknowns[view->component], page->room.x, page->room.y);
}

/* In two columns, as large as fits. Returns FALSE if they need more room at this scale. */
static gboolean draw_board(const Page *page, const RitzWorking *working, double scale,
                           gboolean anyway)
{
    const double width = (page->room.width - MARGIN) / 2 / scale,
                 height = page->room.height / scale;
    g_autoptr(RitzBoard) board =
        ritz_board_new(working, NULL, (RitzStyle){RITZ_THEME_PRINT, 1}, width);
    const double cuts[] = {0, ritz_board_page_end(board, 0, height), ritz_board_size(board).height};
    if (cuts[2] - cuts[1] > height && !anyway)
        return FALSE;
    for (gsize i = 0; i < 2; i++) {
        cairo_save(page->cr);
        cairo_translate(page->cr, page->room.x + (double)i * (scale * width + MARGIN),
                        page->room.y);
        cairo_scale(page->cr, scale, scale);
        cairo_translate(page->cr, 0, -cuts[i]);
        ritz_board_draw(board, page->cr, cuts[i], cuts[i + 1]);
        cairo_restore(page->cr);
    }
    return TRUE;
}

/* Returns FALSE if the page shows something else than the working. */
static gboolean draw_working(const Page *page, const RitzSolution *solution)
{
    const RitzOptions *options = &page->options;
    if (options->page != RITZ_PAGE_SYSTEM || options->numbers ||
        options->enlarged != RITZ_FIGURE_COUNT || solution->unknowns > RITZ_MOST_WORKED_UNKNOWNS)
        return FALSE;
    g_autoptr(RitzWorking) working = ritz_working_new(
        solution, options->values ? RITZ_PARAMETERS_AS_VALUES : RITZ_PARAMETERS_AS_LETTERS,
        page->request->cancel, NULL);
    double scale = PRINT.scale;
    while (working && !draw_board(page, working, scale, scale < LEAST_BOARD_SCALE))
        scale *= BOARD_SHRINK;
    return working != NULL;
}

void ritz_slide_page_draw(const RitzRequest *request, const char *place, cairo_t *cr)
{
    g_return_if_fail(request && place && cr);
    const RitzScene *scene = request->error ? NULL : request->scene;
    Page page = {request,
                 ritz_options_read(request->source, scene),
                 cr,
                 {MARGIN, MARGIN, RITZ_SLIDE_WIDTH - 2 * MARGIN, RITZ_SLIDE_HEIGHT - 2 * MARGIN}};
    draw_title(&page, place);
    if (request->reading)
        draw_heading(&page, request->reading);

    g_autoptr(GString) notice = g_string_new(request->error ? request->error->message : NULL);
    if (scene)
        ritz_say_scene_warnings(notice, scene);
    if (scene && scene->pin_error)
        g_string_append_printf(notice, " %s", scene->pin_error->message);
    draw_notice(&page, notice->str);
    const RitzTrack *focus = scene ? ritz_scene_focus(scene, page.options.view.focus) : NULL;
    if (!focus)
        return;
    if (page.options.enlarged == RITZ_FIGURE_COUNT)
        draw_summary(&page, scene);
    if (page.options.page == RITZ_PAGE_TABLE)
        draw_table(&page, focus);
    else if (!draw_working(&page, focus->result->solution))
        draw_figures(&page, scene->problem);
}
