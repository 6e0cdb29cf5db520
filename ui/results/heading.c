#include "ui/results/heading-private.h"

#include "ui/plot/keywords.h"
#include "ui/plot/words.h"

#include <glib/gi18n-lib.h>
#include <math.h>

G_DEFINE_FINAL_TYPE(RitzHeading, ritz_heading, RITZ_TYPE_VIEW_WIDGET)

enum {
    BAR_STEPS = 50, /* each lays out the window anew */
};

gboolean ritz_heading_focus_parameter(RitzHeading *self)
{
    g_return_val_if_fail(RITZ_IS_HEADING(self), FALSE);
    return ritz_caption_bar_focus_next(self->caption);
}

static RitzTypeset *typeset_statement(RitzViewModel *model, double size, RitzSize room)
{
    const RitzProblem *problem = model->problem;
    return problem ? ritz_typeset_statement(NULL, problem, &problem->statement, size, room) : NULL;
}

static RitzTypeset *typeset_derived(RitzViewModel *model, double size, RitzSize room)
{
    const RitzStatement *derived = ritz_worker_get_derived(model->worker);
    const RitzProblem *problem = model->problem;
    const char *caption = derived ? ritz_derived_caption(problem, derived) : NULL;
    return caption ? ritz_typeset_derived(caption, problem, derived, size, room) : NULL;
}

static const char *method_name(const RitzProblem *problem)
{
    const gboolean linear = problem->form.linear && problem->goal != RITZ_GOAL_CONSTRAINED;
    if (problem->goal == RITZ_GOAL_MODES)
        return _("Rayleigh–Ritz method");
    if (problem->goal == RITZ_GOAL_CONSTRAINED)
        return problem->multiplier_count > 1 ? _("Ritz method with\nLagrange multipliers")
                                             : _("Ritz method with a\nLagrange multiplier");
    if (problem->form.symmetric)
        return linear ? _("Ritz method") : _("Ritz method with\nNewton’s iteration");
    return linear ? _("Bubnov–Galerkin\nmethod") : _("Bubnov–Galerkin with\nNewton’s iteration");
}

static char *warnings_text(RitzViewModel *model)
{
    GString *text = g_string_new(NULL);
    if (model->scene)
        ritz_say_scene_warnings(text, model->scene);
    g_autofree char *reworded = ritz_reword(text->str);
    ritz_say_warnings(g_string_assign(text, reworded), ritz_document_get_warnings(model->document));
    return g_string_free(text, FALSE);
}

/* A warning that comes with a problem gets a row of its own. One that comes and goes with n, or a
 * mistake that comes and goes with typing, covers the formulas instead: the plots stay put. */
static void make_room(RitzHeading *self)
{
    if (!self->notice_owns_row)
        gtk_widget_queue_resize(GTK_WIDGET(self));
    self->notice_owns_row = TRUE;
    self->arranged_for = ritz_document_get_revision(ritz_view_model_of(self)->document);
    self->rearrange = FALSE;
}

static void show_notice(RitzHeading *self, RitzViewModel *model)
{
    const GError *error = ritz_worker_get_error(model->worker);
    g_autofree char *text = error ? ritz_reword_error(error) : warnings_text(model);
    if (!g_str_equal(text, gtk_label_get_text(self->notice_text))) {
        const gboolean failed = error && error->code != RITZ_ERROR_CANCELLED;
        self->notice_owns_row = FALSE;
        gtk_label_set_text(self->notice_text, text);
        gtk_widget_set_tooltip_text(self->notice, text);
        gtk_image_set_from_icon_name(self->notice_icon,
                                     failed ? "dialog-error-symbolic" : "dialog-warning-symbolic");
        ritz_set_css_class(self->notice, "failed", failed);
        gtk_widget_set_visible(self->notice, *text != '\0');
    }
    /* A problem's warning may follow its first results, once the reference is known. */
    const gboolean unedited = self->arranged_for == ritz_document_get_revision(model->document);
    if ((self->rearrange || unedited) && !error && model->scene &&
        ritz_worker_is_current(model->worker))
        make_room(self);
}

/* It keeps its place, but is not seen while the fraction is not known. */
static gboolean move_bar(GtkWidget *widget, G_GNUC_UNUSED GdkFrameClock *clock,
                         G_GNUC_UNUSED gpointer data)
{
    RitzHeading *self = RITZ_HEADING(widget);
    const double fraction =
        floor(BAR_STEPS * ritz_worker_get_progress(ritz_view_model_of(self)->worker)) / BAR_STEPS;
    if (fraction != gtk_progress_bar_get_fraction(self->bar))
        gtk_progress_bar_set_fraction(self->bar, fraction);
    gtk_widget_set_opacity(GTK_WIDGET(self->bar), fraction > 0);
    return G_SOURCE_CONTINUE;
}

static void show_progress(RitzHeading *self, gboolean busy)
{
    GtkWidget *widget = GTK_WIDGET(self);
    if (self->bar_ticker)
        gtk_widget_remove_tick_callback(widget, self->bar_ticker);
    self->bar_ticker = busy ? gtk_widget_add_tick_callback(widget, move_bar, NULL, NULL) : 0;
    gtk_spinner_set_spinning(self->spinner, busy);
    gtk_widget_set_visible(self->progress, busy);
}

static void update(GtkWidget *widget, RitzChange change, RitzViewModel *model)
{
    RitzHeading *self = RITZ_HEADING(widget);
    const RitzProblem *problem = model->problem;
    self->rearrange |= (change & (RITZ_CHANGE_STATEMENT | RITZ_CHANGE_STYLE)) != 0;
    if (change & RITZ_CHANGE_PROBLEM) {
        gtk_label_set_text(self->method, problem ? method_name(problem) : "");
        ritz_caption_bar_set_method(self->caption, gtk_label_get_text(self->method));
    }
    gtk_widget_set_visible(GTK_WIDGET(self->method), !model->presenting);
    if (change & RITZ_CHANGE_OPTIONS)
        gtk_widget_set_visible(GTK_WIDGET(self->derived),
                               model->options.enlarged == RITZ_FIGURE_COUNT);
    if (change & (RITZ_CHANGE_STATUS | RITZ_CHANGE_STYLE)) {
        show_notice(self, model);
        show_progress(self, ritz_worker_get_busy(model->worker));
    }
}

static void ritz_heading_class_init(RitzHeadingClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    RITZ_VIEW_WIDGET_CLASS(klass)->update = update;
    g_type_ensure(RITZ_TYPE_FORMULA_VIEW);
    g_type_ensure(RITZ_TYPE_CAPTION_BAR);
    gtk_widget_class_set_template_from_resource(widget_class, RITZ_RESOURCE("results/heading.ui"));
    gtk_widget_class_bind_template_child(widget_class, RitzHeading, statement);
    gtk_widget_class_bind_template_child(widget_class, RitzHeading, derived);
    gtk_widget_class_bind_template_child(widget_class, RitzHeading, method);
    gtk_widget_class_bind_template_child(widget_class, RitzHeading, caption);
    gtk_widget_class_bind_template_child(widget_class, RitzHeading, statement_row);
    gtk_widget_class_bind_template_child(widget_class, RitzHeading, notice);
    gtk_widget_class_bind_template_child(widget_class, RitzHeading, notice_text);
    gtk_widget_class_bind_template_child(widget_class, RitzHeading, notice_icon);
    gtk_widget_class_bind_template_child(widget_class, RitzHeading, progress);
    gtk_widget_class_bind_template_child(widget_class, RitzHeading, spinner);
    gtk_widget_class_bind_template_child(widget_class, RitzHeading, bar);
}

static void ritz_heading_init(RitzHeading *self)
{
    static const RitzFormulaSubject statement = {
        .typeset = typeset_statement,
        .changes = RITZ_CHANGE_PROBLEM,
        .type_size = 17,
        .least_height = 40,
        .most_height = 76,
    };
    static const RitzFormulaSubject derived = {
        .typeset = typeset_derived,
        .changes = RITZ_CHANGE_PROBLEM,
        .type_size = 14,
        .least_height = 26,
        .most_height = 52,
        .muted = TRUE,
    };
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_set_layout_manager(GTK_WIDGET(self), ritz_heading_layout_new());
    ritz_formula_view_set_subject(self->statement, &statement);
    ritz_formula_view_set_subject(self->derived, &derived);
}
