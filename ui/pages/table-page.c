#include "ui/pages/pages.h"

#include "ui/plot/keywords.h"
#include "ui/plot/paper/page-table.h"

struct _RitzTablePage {
    RitzViewWidget parent_instance;
    RitzTable *table; /* as it is saved; NULL if there is none */
    RitzTableView *table_view, *coefficient_view;
    GtkWidget *coefficient_frame;
    GtkEntry *step;
    GtkLabel *error_label;
    GtkWidget *eigenvalues;
    gboolean filling; /* the entry, from the document */
};

G_DEFINE_FINAL_TYPE(RitzTablePage, ritz_table_page, RITZ_TYPE_VIEW_WIDGET)

const RitzTable *ritz_table_page_get_table(RitzTablePage *self)
{
    g_return_val_if_fail(RITZ_IS_TABLE_PAGE(self), NULL);
    return self->table;
}

RitzTable *ritz_table_page_dup_selection(RitzTablePage *self)
{
    g_return_val_if_fail(RITZ_IS_TABLE_PAGE(self), NULL);
    const gboolean coefficients_first = gtk_widget_is_focus(GTK_WIDGET(self->coefficient_view));
    RitzTableView *const views[] = {self->table_view, self->coefficient_view};
    RitzTable *rows = ritz_table_view_dup_selection(views[coefficients_first]);
    if (!rows)
        rows = ritz_table_view_dup_selection(views[!coefficients_first]);
    return rows ? rows : ritz_table_ref(self->table);
}

static RitzTable *table_for(RitzViewModel *model, GError **error)
{
    const RitzTrack *track = model->focus;
    if (!track || model->options.page != RITZ_PAGE_TABLE)
        return NULL;
    return ritz_options_table(&model->options, ritz_document_get_source(model->document),
                              track->result, error);
}

static void set_table(RitzTablePage *self, const RitzTable *table)
{
    RitzTable *parts[RITZ_TABLE_PARTS] = {0};
    const gboolean split = table && ritz_table_split(table, parts) > 1;
    ritz_table_view_set_table(self->coefficient_view, split ? parts[0] : NULL);
    ritz_table_view_set_table(self->table_view, parts[split]);
    gtk_widget_set_visible(self->coefficient_frame, split);
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
        g_clear_pointer(&parts[i], ritz_table_unref);
    g_clear_pointer(&self->table, ritz_table_unref);
    self->table = ritz_table_ref(table);
}

static void show_table(RitzTablePage *self, RitzViewModel *model)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(RitzTable) table = table_for(model, &error);
    if (table || self->table)
        set_table(self, table);
    g_autofree char *reason = error ? ritz_reword_error(error) : NULL;
    ritz_label_show(self->error_label, reason);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "table.copy", table != NULL);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "table.save", table != NULL);
}

static void step_typed(RitzTablePage *self)
{
    RitzViewModel *model = ritz_view_model_of(self);
    if (!model || self->filling)
        return;
    ritz_document_set(model->document, "view", "step",
                      gtk_editable_get_text(GTK_EDITABLE(self->step)));
    ritz_view_model_set_option(model, RITZ_OPTION_ROWS, "step");
}

static void show_step(RitzTablePage *self, RitzViewModel *model)
{
    const char *text = ritz_document_get(model->document, "view", "step");
    self->filling = TRUE;
    gtk_editable_set_text(GTK_EDITABLE(self->step), text ? text : "");
    self->filling = FALSE;
}

static void update(GtkWidget *widget, RitzChange change, RitzViewModel *model)
{
    RitzTablePage *self = RITZ_TABLE_PAGE(widget);
    if (change & RITZ_CHANGE_STATEMENT)
        show_step(self, model);
    if (change & RITZ_CHANGE_TRACKS && model->scene) {
        gtk_button_set_label(GTK_BUTTON(self->eigenvalues),
                             model->scene->problem->symbols.eigenvalue);
        gtk_widget_set_visible(self->eigenvalues, model->scene->problem->goal == RITZ_GOAL_MODES);
        gtk_entry_set_placeholder_text(
            self->step, ritz_number_short(ritz_usual_table_step(model->scene->problem), 4).text);
    }
    if (change & (RITZ_CHANGE_RESULTS | RITZ_CHANGE_OPTIONS))
        show_table(self, model);
}

static void finalize(GObject *object)
{
    g_clear_pointer(&RITZ_TABLE_PAGE(object)->table, ritz_table_unref);
    G_OBJECT_CLASS(ritz_table_page_parent_class)->finalize(object);
}

static void ritz_table_page_class_init(RitzTablePageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = finalize;
    RITZ_VIEW_WIDGET_CLASS(klass)->update = update;
    g_type_ensure(RITZ_TYPE_TABLE_VIEW);
    ritz_view_widget_class_set_template(widget_class, RITZ_RESOURCE("pages/table-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, RitzTablePage, table_view);
    gtk_widget_class_bind_template_child(widget_class, RitzTablePage, coefficient_view);
    gtk_widget_class_bind_template_child(widget_class, RitzTablePage, coefficient_frame);
    gtk_widget_class_bind_template_child(widget_class, RitzTablePage, step);
    gtk_widget_class_bind_template_child(widget_class, RitzTablePage, error_label);
    gtk_widget_class_bind_template_child(widget_class, RitzTablePage, eigenvalues);
    gtk_widget_class_bind_template_callback(widget_class, step_typed);
    ritz_table_page_install_actions(widget_class);
}

static void ritz_table_page_init(RitzTablePage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
