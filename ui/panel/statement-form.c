#include "ui/panel/statement-form.h"

#include "ui/model/editing/restate.h"
#include "ui/panel/ends.h"
#include "ui/panel/formula-help.h"
#include "ui/panel/sides.h"

#include <glib/gi18n-lib.h>

enum {
    LABEL_SPACING = 6
};

struct _RitzStatementForm {
    GtkBox parent_instance;
    GtkSizeGroup *labels;
    GtkDropDown *domain;
    GtkMenuButton *help;
    GtkToggleButton *as_pqf, *as_functional, *as_equation;
    RitzKeyEntry *formula, *other_formula, *p, *q, *f, *from, *to, *region, *other_region,
        *boundary, *conditions, *exact;
    GtkLabel *pqf_hint;
    GtkWidget *interval;
    RitzEnds *ends;
    GtkWidget *sides; /* NULL until it is needed */

    RitzViewModel *model;
    /* These two outlast the entries that tell them, which may be empty for a moment. */
    RitzStated stated;
    gboolean plane;
    gboolean showing;
    guint pending_jobs; /* until they end, the buttons show the way that was asked for */
};

G_DEFINE_FINAL_TYPE(RitzStatementForm, ritz_statement_form, GTK_TYPE_BOX)

static gboolean has(const RitzStatementForm *self, const char *key)
{
    return ritz_editor_get(ritz_editor_of(self->model->document), "problem", key) != NULL;
}

/* A row that does not belong is shown while it holds something, so that it can be emptied. */
static void show_row(const RitzStatementForm *self, gpointer row, const char *key, gboolean belongs)
{
    gtk_widget_set_visible(row, belongs || has(self, key));
}

/* One box serves both ways, so that typing goes on when a line turns out to be of the other. */
static void show_formula(const RitzStatementForm *self, RitzKeyEntry *row, gboolean equation,
                         gboolean belongs)
{
    const char *key = equation ? "equation" : "functional";
    const gboolean is_integrand =
        !equation && has(self, key) && !ritz_editor_has_line(ritz_editor_of(self->model->document));
    ritz_key_entry_set_key(row, key);
    g_object_set(
        row, "label", is_integrand ? "F" : "", "description",
        equation ? _("Differential equation") : _("Integrand of the functional"), "placeholder",
        equation ? _("Type or paste an exercise, such as\n-y'' + y = x, y(0) = y(1) = 0")
                 : _("Type or paste an exercise, such as\nint(y'^2 - 2y, x, 0, 1), y(0) = 0"),
        NULL);
    ritz_set_css_class(row, "unlabelled", !is_integrand);
    gtk_box_set_spacing(GTK_BOX(row), is_integrand ? LABEL_SPACING : 0);
    show_row(self, row, key, belongs);
}

/* One box serves both ways to give a region, too. */
static void show_region(const RitzStatementForm *self, RitzKeyEntry *row, gboolean by_corners,
                        gboolean belongs)
{
    const char *key = by_corners ? "corners" : "region";
    ritz_key_entry_set_key(row, key);
    g_object_set(row, "label", by_corners ? _("Corners") : _("Region"), "description",
                 by_corners ? _("Corners of the region, in order")
                            : _("Inequalities that bound the region, or its corners"),
                 NULL);
    show_row(self, row, key, belongs);
}

/* While there are none, their row is under More. */
static void show_conditions(const RitzStatementForm *self)
{
    RitzDocument *document = self->model->document;
    const gboolean holds_ends = ritz_document_get(document, "problem", "conditions") &&
                                !ritz_document_get(document, "problem", "left") &&
                                !ritz_document_get(document, "problem", "right");
    g_object_set(self->conditions, "label", holds_ends ? _("Conditions") : _("Supports"), NULL);
    show_row(self, self->conditions, "conditions", ritz_key_entry_has_focus(self->conditions));
}

static void show_sides(RitzStatementForm *self)
{
    if (self->plane && !self->sides) {
        self->sides = ritz_sides_new(self->model, self->labels);
        gtk_box_insert_child_after(GTK_BOX(self), self->sides,
                                   gtk_widget_get_prev_sibling(GTK_WIDGET(self->exact)));
    }
    if (self->sides)
        gtk_widget_set_visible(self->sides, self->plane);
}

static gboolean is_in_plane(const RitzStatementForm *self)
{
    RitzEditor *editor = ritz_editor_of(self->model->document);
    return ritz_editor_get_letters(editor)->dimension > 1 ||
           (self->plane && !has(self, "from") && !has(self, "to"));
}

static void show(RitzStatementForm *self)
{
    self->stated = ritz_stated_in(self->model->document, self->stated);
    self->plane = is_in_plane(self);
    const gboolean pqf = self->stated == RITZ_STATED_PQF;
    GtkToggleButton *const ways[] = {self->as_pqf, self->as_functional, self->as_equation};

    self->showing = TRUE;
    if (self->pending_jobs == 0)
        gtk_toggle_button_set_active(ways[self->stated], TRUE);
    gtk_drop_down_set_selected(self->domain, self->plane ? 1 : 0);
    self->showing = FALSE;

    show_formula(self, self->formula, self->stated == RITZ_STATED_EQUATION, !pqf);
    show_formula(self, self->other_formula, self->stated != RITZ_STATED_EQUATION, FALSE);
    const RitzSymbols *letters = ritz_editor_get_letters(ritz_editor_of(self->model->document));
    ritz_label_show(
        self->pqf_hint,
        pqf && !self->plane ? ritz_in_letters(letters, "J = ∫ (p y′² + q y² − 2 f y) dx") : NULL);
    show_row(self, self->p, "p", pqf);
    show_row(self, self->q, "q", pqf);
    show_row(self, self->f, "f", pqf);
    show_row(self, self->interval, "from", !self->plane || has(self, "to"));
    show_row(self, self->ends, "left", !self->plane || has(self, "right"));
    show_region(self, self->region, has(self, "corners"), self->plane);
    show_region(self, self->other_region, !has(self, "corners"), FALSE);
    show_row(self, self->boundary, "boundary", self->plane);
    show_conditions(self);
    show_sides(self);
    g_autofree char *list = ritz_list_placeholder(letters);
    g_object_set(self->exact, "placeholder", list ? list : C_("exact solution", "if known"), NULL);
}

static void restated(GObject *owner, gconstpointer data, const GError *error)
{
    RitzStatementForm *self = RITZ_STATEMENT_FORM(owner);
    const RitzRestateJob *job = data;
    self->pending_jobs--;
    if (!error)
        self->stated = job->to;
    show(self);
    if (error || job->carried)
        return;
    const gboolean blank = ritz_stated_in(self->model->document, job->from) == job->from;
    ritz_view_model_notify(
        self->model, "%s",
        blank ? _("The problem cannot be rewritten this way. Switch back to see it again.")
              : _("The problem cannot be rewritten this way, so this is the one that was here "
                  "before. Switch back to see the other again."));
}

static void way_chosen(RitzStatementForm *self, GtkToggleButton *button)
{
    if (self->showing || !gtk_toggle_button_get_active(button))
        return;
    const RitzStated to = button == self->as_pqf          ? RITZ_STATED_PQF
                          : button == self->as_functional ? RITZ_STATED_FUNCTIONAL
                                                          : RITZ_STATED_EQUATION;
    const RitzRestateJob job = {.from = self->stated, .to = to};
    self->pending_jobs++;
    ritz_worker_start_job(self->model->worker, &ritz_restate_job, &job, restated, self);
}

static void domain_chosen(RitzStatementForm *self)
{
    const gboolean plane = gtk_drop_down_get_selected(self->domain) == 1;
    if (self->showing || !self->model->document || plane == self->plane)
        return;
    self->plane = plane;
    ritz_change_domain(self->model->document, plane);
}

static void create_help(GtkMenuButton *button, G_GNUC_UNUSED gpointer data)
{
    if (!gtk_menu_button_get_popover(button))
        gtk_menu_button_set_popover(button, ritz_formula_help_new());
}

void ritz_statement_form_attach(RitzStatementForm *self, RitzViewModel *model)
{
    g_return_if_fail(RITZ_IS_STATEMENT_FORM(self) && RITZ_IS_VIEW_MODEL(model) && !self->model);
    self->model = g_object_ref(model);
    RitzKeyEntry *const lined_up[] = {self->from,     self->region,     self->other_region,
                                      self->boundary, self->conditions, self->exact};
    for (gsize i = 0; i < G_N_ELEMENTS(lined_up); i++)
        ritz_key_entry_attach(lined_up[i], model->document, self->labels);
    RitzKeyEntry *const wide[] = {self->formula, self->other_formula, self->p, self->q, self->f,
                                  self->to};
    for (gsize i = 0; i < G_N_ELEMENTS(wide); i++)
        ritz_key_entry_attach(wide[i], model->document, NULL);
    ritz_ends_attach(self->ends, model->document, self->labels);
    ritz_connect(model->document, "changed::problem", G_CALLBACK(show), self);
    ritz_connect(model->document, "replaced", G_CALLBACK(show), self);
    show(self);
}

void ritz_statement_form_set_problem(RitzStatementForm *self, const RitzProblem *problem)
{
    g_return_if_fail(RITZ_IS_STATEMENT_FORM(self) && problem);
    ritz_ends_set_problem(self->ends, problem);
}

GtkWidget *ritz_statement_form_find_field(RitzStatementForm *self, const char *key, gsize offset)
{
    g_return_val_if_fail(RITZ_IS_STATEMENT_FORM(self), NULL);
    return ritz_ends_find_field(self->ends, key, offset);
}

void ritz_statement_form_focus(RitzStatementForm *self)
{
    g_return_if_fail(RITZ_IS_STATEMENT_FORM(self));
    ritz_text_box_start_editing(
        ritz_key_entry_get_box(self->stated == RITZ_STATED_PQF ? self->p : self->formula));
}

static void finalize(GObject *object)
{
    g_clear_object(&RITZ_STATEMENT_FORM(object)->model);
    G_OBJECT_CLASS(ritz_statement_form_parent_class)->finalize(object);
}

static void ritz_statement_form_class_init(RitzStatementFormClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    g_type_ensure(RITZ_TYPE_KEY_ENTRY);
    g_type_ensure(RITZ_TYPE_ENDS);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                RITZ_RESOURCE("panel/statement-form.ui"));
    gtk_widget_class_bind_template_child(widget_class, RitzStatementForm, labels);
    gtk_widget_class_bind_template_child(widget_class, RitzStatementForm, domain);
    gtk_widget_class_bind_template_child(widget_class, RitzStatementForm, help);
    gtk_widget_class_bind_template_child(widget_class, RitzStatementForm, as_pqf);
    gtk_widget_class_bind_template_child(widget_class, RitzStatementForm, as_functional);
    gtk_widget_class_bind_template_child(widget_class, RitzStatementForm, as_equation);
    gtk_widget_class_bind_template_child(widget_class, RitzStatementForm, formula);
    gtk_widget_class_bind_template_child(widget_class, RitzStatementForm, other_formula);
    gtk_widget_class_bind_template_child(widget_class, RitzStatementForm, p);
    gtk_widget_class_bind_template_child(widget_class, RitzStatementForm, q);
    gtk_widget_class_bind_template_child(widget_class, RitzStatementForm, f);
    gtk_widget_class_bind_template_child(widget_class, RitzStatementForm, from);
    gtk_widget_class_bind_template_child(widget_class, RitzStatementForm, to);
    gtk_widget_class_bind_template_child(widget_class, RitzStatementForm, region);
    gtk_widget_class_bind_template_child(widget_class, RitzStatementForm, other_region);
    gtk_widget_class_bind_template_child(widget_class, RitzStatementForm, boundary);
    gtk_widget_class_bind_template_child(widget_class, RitzStatementForm, conditions);
    gtk_widget_class_bind_template_child(widget_class, RitzStatementForm, exact);
    gtk_widget_class_bind_template_child(widget_class, RitzStatementForm, pqf_hint);
    gtk_widget_class_bind_template_child(widget_class, RitzStatementForm, interval);
    gtk_widget_class_bind_template_child(widget_class, RitzStatementForm, ends);
    gtk_widget_class_bind_template_callback(widget_class, way_chosen);
    gtk_widget_class_bind_template_callback(widget_class, domain_chosen);
}

static void ritz_statement_form_init(RitzStatementForm *self)
{
    self->stated = RITZ_STATED_FUNCTIONAL;
    gtk_widget_init_template(GTK_WIDGET(self));
    ritz_drop_down_share_name(self->domain);
    gtk_menu_button_set_create_popup_func(self->help, create_help, NULL, NULL);
}
