#include "ui/pages/pages.h"

#include "ui/canvas/card.h"
#include "ui/model/work/scribe.h"
#include "ui/plot/typeset/expansion.h"
#include "ui/widgets/board-view.h"
#include "ui/widgets/formula-view.h"

struct _RitzSystemPage {
    RitzViewWidget parent_instance;
    RitzCard *matrix, *overlap;
    GtkWidget *written_out;
    RitzFormulaView *formula;
    GtkInscription *sum;

    GtkWidget *steps, *side, *to_steps, *parameters;
    RitzBoardView *board;
    RitzFormulaView *integral;
    RitzScribe *scribe;
    RitzScene *scene; /* that the board's working belongs to */
    guint stale_timer;
};

G_DEFINE_FINAL_TYPE(RitzSystemPage, ritz_system_page, RITZ_TYPE_VIEW_WIDGET)

enum {
    STALE_MS = 250, /* steps that lag so long behind the solution are dimmed */
};

/* The solution in focus, unless it lacks the chosen mode. */
static const RitzSolution *solution_shown(RitzViewModel *model)
{
    const RitzTrack *track = model->focus;
    const gsize mode = model->options.view.mode;
    return track && mode < MAX(track->result->solution->mode_count, 1) ? track->result->solution
                                                                       : NULL;
}

static RitzTypeset *typeset_formula(RitzViewModel *model, double size, RitzSize room)
{
    const RitzSolution *solution = solution_shown(model);
    return solution ? ritz_typeset_expansion(solution, model->options.view.mode, size, room) : NULL;
}

/* Its height does not follow n, so that the figures hold still. */
static const RitzFormulaSubject *formula_subject(gboolean several)
{
    static const RitzFormulaSubject one = {.typeset = typeset_formula,
                                           .changes = RITZ_CHANGE_RESULTS | RITZ_CHANGE_OPTIONS,
                                           .type_size = 15,
                                           .least_height = 44,
                                           .most_height = 44};
    static const RitzFormulaSubject more = {.typeset = typeset_formula,
                                            .changes = RITZ_CHANGE_RESULTS | RITZ_CHANGE_OPTIONS,
                                            .type_size = 15,
                                            .least_height = 66,
                                            .most_height = 66};
    return several ? &more : &one;
}

static void show_sum(RitzSystemPage *self, RitzViewModel *model)
{
    const RitzSolution *solution = solution_shown(model);
    g_autofree char *text =
        solution ? ritz_expansion_in_words(solution, model->options.view.mode) : NULL;
    gtk_inscription_set_text(self->sum, text ? text : "");
}

RitzHandout ritz_system_page_get_handout(RitzSystemPage *self)
{
    g_return_val_if_fail(RITZ_IS_SYSTEM_PAGE(self), (RitzHandout){0});
    return (RitzHandout){ritz_board_view_get_working(self->board), self->scene,
                         ritz_view_model_of(self)->options.view};
}

/* The board, the overlap and the integral keep the last entry, so that the pointer can go on. */
static void show_entry(RitzSystemPage *self, RitzSystemEntry entry)
{
    const gsize track = ritz_view_model_of(self)->options.view.focus;
    const gsize column = entry.part == RITZ_PART_LOAD ? entry.row : entry.column;
    ritz_canvas_set_lit(ritz_card_get_canvas(self->overlap),
                        (RitzHit){RITZ_HIT_ENTRY, track, entry.row, column});
    ritz_board_view_set_lit(self->board, entry);
    ritz_formula_view_show_integral(self->integral, ritz_board_view_get_working(self->board),
                                    entry);
}

static void matrix_lit(RitzSystemPage *self)
{
    const RitzHit lit = ritz_canvas_get_lit(ritz_card_get_canvas(self->matrix));
    if (lit.kind == RITZ_HIT_ENTRY)
        show_entry(self, (RitzSystemEntry){RITZ_PART_MATRIX, lit.index, lit.column});
}

static void board_lit(RitzSystemPage *self)
{
    show_entry(self, ritz_board_view_get_lit(self->board));
}

static gboolean has_few_unknowns(const RitzViewModel *model)
{
    return model->focus && model->focus->result->solution->unknowns <= RITZ_MOST_WORKED_UNKNOWNS;
}

/* Numbers that are on the screen stay until the steps are ready, so the page is never blank. */
static void arrange(RitzSystemPage *self, RitzViewModel *model)
{
    const RitzFigureKind enlarged = model->options.enlarged;
    const RitzWorking *working = ritz_board_view_get_working(self->board);
    const gboolean all = enlarged == RITZ_FIGURE_COUNT, few = has_few_unknowns(model);
    const gboolean steps = all && few && !model->options.numbers &&
                           (working || !gtk_widget_get_mapped(GTK_WIDGET(self->matrix)));
    gtk_widget_set_visible(self->steps, steps);
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->matrix)),
                           !steps && enlarged != RITZ_FIGURE_OVERLAP);
    gtk_widget_set_visible(self->side, enlarged != RITZ_FIGURE_MATRIX);
    gtk_widget_set_visible(self->written_out, all && !steps);
    gtk_widget_set_visible(self->to_steps, all && few);
    gtk_widget_set_visible(GTK_WIDGET(self->integral),
                           few && model->scene && !ritz_needs_newton(model->scene->problem));
    gtk_widget_set_visible(self->parameters,
                           model->scene && model->scene->problem->parameter_count > 0);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "working.copy", working != NULL);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "working.export", working != NULL);
}

static void show_working(RitzSystemPage *self, const RitzWorking *working)
{
    RitzViewModel *model = ritz_view_model_of(self);
    g_clear_handle_id(&self->stale_timer, g_source_remove);
    ritz_view_model_set_writing(model, FALSE);
    ritz_set_css_class(self->board, "stale", FALSE);
    ritz_board_view_set_working(self->board, working);
    ritz_scene_unref(self->scene);
    self->scene = working ? ritz_scene_ref(model->scene) : NULL;
    const RitzSystemEntry lit = ritz_board_view_get_lit(self->board),
                          first = {RITZ_PART_MATRIX, 0, 0};
    if (working)
        show_entry(self, ritz_working_integral(working, lit) ? lit : first);
    else
        ritz_formula_view_show_integral(self->integral, NULL, lit);
    arrange(self, model);
}

static void written(gpointer page, const RitzWorking *working, const GError *error)
{
    show_working(page, working);
    if (error)
        ritz_view_model_notify(ritz_view_model_of(page), "%s", error->message);
}

static gboolean become_stale(gpointer page)
{
    RitzSystemPage *self = page;
    self->stale_timer = 0;
    ritz_set_css_class(self->board, "stale", TRUE);
    return G_SOURCE_REMOVE;
}

/* The last steps stay on the board until the next are written. */
static void ask_for_working(RitzSystemPage *self, RitzViewModel *model)
{
    const gboolean wanted = model->options.page == RITZ_PAGE_SYSTEM && has_few_unknowns(model);
    const gboolean started = ritz_scribe_ask(
        self->scribe, wanted ? model->focus->result->solution : NULL,
        model->options.values ? RITZ_PARAMETERS_AS_VALUES : RITZ_PARAMETERS_AS_LETTERS);
    if (started)
        ritz_view_model_set_writing(model, TRUE);
    if (!wanted)
        show_working(self, NULL);
    else if (started && !self->stale_timer)
        self->stale_timer = g_timeout_add(STALE_MS, become_stale, self);
}

static void update(GtkWidget *widget, RitzChange change, RitzViewModel *model)
{
    RitzSystemPage *self = RITZ_SYSTEM_PAGE(widget);
    if (!(change & (RITZ_CHANGE_RESULTS | RITZ_CHANGE_OPTIONS)) || !self->scribe)
        return;
    ritz_formula_view_set_subject(
        self->formula,
        formula_subject(model->scene && model->scene->problem->symbols.components > 1));
    ask_for_working(self, model);
    arrange(self, model);
    if (model->options.page == RITZ_PAGE_SYSTEM)
        show_sum(self, model);
}

static void dispose(GObject *object)
{
    RitzSystemPage *self = RITZ_SYSTEM_PAGE(object);
    g_clear_handle_id(&self->stale_timer, g_source_remove);
    g_clear_pointer(&self->scribe, ritz_scribe_free);
    g_clear_pointer(&self->scene, ritz_scene_unref);
    G_OBJECT_CLASS(ritz_system_page_parent_class)->dispose(object);
}

static void ritz_system_page_class_init(RitzSystemPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    RITZ_VIEW_WIDGET_CLASS(klass)->update = update;
    G_OBJECT_CLASS(klass)->dispose = dispose;
    g_type_ensure(RITZ_TYPE_FORMULA_VIEW);
    g_type_ensure(RITZ_TYPE_BOARD_VIEW);
    ritz_view_widget_class_set_template(widget_class, RITZ_RESOURCE("pages/system-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, RitzSystemPage, matrix);
    gtk_widget_class_bind_template_child(widget_class, RitzSystemPage, overlap);
    gtk_widget_class_bind_template_child(widget_class, RitzSystemPage, written_out);
    gtk_widget_class_bind_template_child(widget_class, RitzSystemPage, formula);
    gtk_widget_class_bind_template_child(widget_class, RitzSystemPage, sum);
    gtk_widget_class_bind_template_child(widget_class, RitzSystemPage, steps);
    gtk_widget_class_bind_template_child(widget_class, RitzSystemPage, side);
    gtk_widget_class_bind_template_child(widget_class, RitzSystemPage, to_steps);
    gtk_widget_class_bind_template_child(widget_class, RitzSystemPage, parameters);
    gtk_widget_class_bind_template_child(widget_class, RitzSystemPage, board);
    gtk_widget_class_bind_template_child(widget_class, RitzSystemPage, integral);
    ritz_system_page_install_actions(widget_class);
}

static void ritz_system_page_init(RitzSystemPage *self)
{
    static const RitzFormulaSubject integral = {
        .type_size = 16, .least_height = 140, .most_height = 140};
    self->scribe = ritz_scribe_new(written, self);
    gtk_widget_init_template(GTK_WIDGET(self));
    ritz_grid_place(self->steps, 0, 0, 2, 1);
    ritz_grid_place(gtk_widget_get_parent(GTK_WIDGET(self->matrix)), 0, 0, 2, 1);
    ritz_grid_place(self->side, 2, 0, 1, 1);
    ritz_formula_view_set_subject(self->formula, formula_subject(FALSE));
    ritz_formula_view_set_subject(self->integral, &integral);
    ritz_connect(ritz_card_get_canvas(self->matrix), "lit", G_CALLBACK(matrix_lit), self);
    ritz_connect(self->board, "lit", G_CALLBACK(board_lit), self);
}
