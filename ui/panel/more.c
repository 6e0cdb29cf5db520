#include "ui/panel/more.h"

#include "ui/panel/key-entry.h"
#include "ui/plot/keywords.h"

#include <glib/gi18n-lib.h>

static const char *const quadratures[] = {"gauss", "simpson", "spline"};

struct _RitzMore {
    GtkBox parent_instance;
    GtkSizeGroup *labels;
    GtkDropDown *quadrature;
    GtkEditable *tolerance;
    GtkLabel *report;
    GtkWidget *plus, *conditions, *guess, *unknown;

    RitzViewModel *model;
    gboolean showing;
};

G_DEFINE_FINAL_TYPE(RitzMore, ritz_more, GTK_TYPE_BOX)

static void quadrature_chosen(RitzMore *self)
{
    const guint chosen = gtk_drop_down_get_selected(self->quadrature);
    if (self->showing || !self->model->document || chosen >= G_N_ELEMENTS(quadratures))
        return;
    ritz_document_set_as_step(self->model->document, "method", "quadrature",
                              chosen ? quadratures[chosen] : NULL);
}

static void show_quadrature(RitzMore *self)
{
    const char *name = ritz_document_get(self->model->document, "method", "quadrature");
    guint chosen = 0;
    for (guint i = 0; name && i < G_N_ELEMENTS(quadratures); i++)
        if (g_ascii_strcasecmp(name, quadratures[i]) == 0)
            chosen = i;
    self->showing = TRUE;
    gtk_drop_down_set_selected(self->quadrature, chosen);
    self->showing = FALSE;
}

/* A row that means nothing on this kind of domain is shown only while it holds something. Supports
 * are begun here, and then have their row beside the ends. */
static gboolean is_needed(const RitzMore *self, GtkWidget *row, gboolean plane)
{
    const RitzKey *key = ritz_key_find(strchr(gtk_widget_get_name(row), '-') + 1);
    const gboolean holds =
        ritz_editor_get(ritz_editor_of(self->model->document), key->section, key->name) != NULL;
    if (row == self->conditions)
        return !holds && !plane;
    return holds || !plane || ritz_domain_takes(&ritz_region_kind, key->name);
}

static void show_rows(RitzMore *self)
{
    RitzEditor *editor = ritz_editor_of(self->model->document);
    const RitzSymbols *letters = ritz_editor_get_letters(editor);
    const gboolean plane = letters->dimension > 1;
    for (GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self)); row;
         row = gtk_widget_get_next_sibling(row))
        if (RITZ_IS_KEY_ENTRY(row))
            gtk_widget_set_visible(row, ritz_key_entry_has_focus(RITZ_KEY_ENTRY(row)) ||
                                            is_needed(self, row, plane));
    g_autofree char *list = ritz_list_placeholder(letters);
    g_object_set(self->guess, "placeholder", list ? list : "x(1 - x)", NULL);
    g_object_set(self->plus, "placeholder", plane ? "-2 u(0.5, 0.5)" : "2 y(1)^2 - y(0.3)", NULL);
    g_object_set(self->unknown, "placeholder", plane ? "u" : "y", NULL);
}

static void reset(RitzMore *self)
{
    show_rows(self);
    show_quadrature(self);
    ritz_label_show(self->report, NULL);
}

static void document_changed(RitzMore *self, const char *section, const char *key)
{
    if (!g_str_equal(section, "view") && !(g_str_equal(section, "method") && g_str_equal(key, "n")))
        reset(self);
}

static void n_found(GObject *owner, gconstpointer data, const GError *error)
{
    const RitzFindNJob *job = data;
    if (error) {
        g_autofree char *message = ritz_reword_error(error);
        ritz_label_show(RITZ_MORE(owner)->report,
                        error->code == RITZ_ERROR_CANCELLED ? "" : message);
        return;
    }
    g_autoptr(GString) text = g_string_new(NULL);
    for (gsize i = 0; i < job->count; i++) {
        const RitzRequiredN *need = &job->required[i];
        g_autofree char *label = ritz_basis_label(need->basis);
        g_autofree char *n = g_strdup_printf("n = %" G_GSIZE_FORMAT, need->n);
        g_string_append_printf(text, "%s%s: %s", i ? "\n" : "", label,
                               need->error ? need->error->message : n);
    }
    g_autofree char *report = ritz_reword(text->str);
    ritz_label_show(RITZ_MORE(owner)->report, report);
}

static void find_n(RitzMore *self)
{
    const RitzProblem *problem = ritz_worker_get_problem(self->model->worker);
    g_autoptr(GError) error = NULL;
    RitzFindNJob job = {0};
    if (!problem) {
        ritz_label_show(self->report, _("Mend the problem first."));
    } else if (!ritz_problem_read_number(problem, gtk_editable_get_text(self->tolerance),
                                         &job.tolerance, &error)) {
        ritz_label_show(self->report, error->message);
    } else if (!(job.tolerance > 0)) {
        ritz_label_show(self->report, _("The tolerance must be a positive number, such as 1e-6."));
    } else {
        ritz_label_show(self->report, _("Searching…"));
        ritz_worker_start_job(self->model->worker, &ritz_find_n_job, &job, n_found, self);
    }
}

GtkWidget *ritz_more_new(RitzViewModel *model)
{
    g_return_val_if_fail(RITZ_IS_VIEW_MODEL(model), NULL);
    RitzMore *self = g_object_new(RITZ_TYPE_MORE, NULL);
    self->model = g_object_ref(model);
    for (GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self)); row;
         row = gtk_widget_get_next_sibling(row))
        if (RITZ_IS_KEY_ENTRY(row))
            ritz_key_entry_attach(RITZ_KEY_ENTRY(row), model->document, self->labels);
    ritz_connect(model->document, "changed", G_CALLBACK(document_changed), self);
    ritz_connect(model->document, "replaced", G_CALLBACK(reset), self);
    reset(self);
    return GTK_WIDGET(self);
}

static void finalize(GObject *object)
{
    RitzMore *self = RITZ_MORE(object);
    g_clear_object(&self->model);
    G_OBJECT_CLASS(ritz_more_parent_class)->finalize(object);
}

static void ritz_more_class_init(RitzMoreClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    g_type_ensure(RITZ_TYPE_KEY_ENTRY);
    gtk_widget_class_set_template_from_resource(widget_class, RITZ_RESOURCE("panel/more.ui"));
    gtk_widget_class_bind_template_child(widget_class, RitzMore, labels);
    gtk_widget_class_bind_template_child(widget_class, RitzMore, quadrature);
    gtk_widget_class_bind_template_child(widget_class, RitzMore, tolerance);
    gtk_widget_class_bind_template_child(widget_class, RitzMore, report);
    gtk_widget_class_bind_template_child(widget_class, RitzMore, conditions);
    gtk_widget_class_bind_template_child(widget_class, RitzMore, plus);
    gtk_widget_class_bind_template_child(widget_class, RitzMore, guess);
    gtk_widget_class_bind_template_child(widget_class, RitzMore, unknown);
    gtk_widget_class_bind_template_callback(widget_class, quadrature_chosen);
    gtk_widget_class_bind_template_callback(widget_class, find_n);
}

static void ritz_more_init(RitzMore *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ritz_drop_down_share_name(self->quadrature);
}
