#include "ui/panel/parameter-row.h"

#include "ui/widgets/parameter-slider.h"

#include <glib/gi18n-lib.h>

struct _RitzParameterRow {
    GtkBox parent_instance;
    RitzKeyEntry *field;
    GtkWidget *remove;
    RitzParameterSlider *slider;

    RitzDocument *document; /* the field's */
    char *key;
    gboolean is_function;
};

G_DEFINE_FINAL_TYPE(RitzParameterRow, ritz_parameter_row, GTK_TYPE_BOX)

/* The value is the first item of `value; low; high`. A function's items are its pieces. */
static RitzSpan split(gpointer owner, GString *value, gboolean whole)
{
    const RitzParameterRow *self = owner;
    return (RitzSpan){0, self->is_function || whole ? value->len : strcspn(value->str, ";")};
}

static void set_function(RitzParameterRow *self, gboolean is_function)
{
    self->is_function = is_function;
    gtk_widget_set_visible(GTK_WIDGET(self->slider), !is_function);
}

static gboolean defines_function(const RitzParameterRow *self, const RitzProblem *problem)
{
    g_autofree char *argument = NULL;
    g_autofree char *name = ritz_declared_name(self->key, &argument, NULL);
    for (gsize i = 0; problem && i < problem->scope.definition_count; i++)
        if (g_strcmp0(problem->scope.definitions[i].name, name) == 0)
            return TRUE;
    return argument != NULL;
}

static void remove_parameter(RitzParameterRow *self)
{
    g_autoptr(RitzDocument) document = g_object_ref(self->document);
    ritz_document_begin(document);
    /* By way of a value, so that there is a change to announce even if the entry was emptied. */
    ritz_document_set(document, "parameters", self->key, "0");
    ritz_document_set(document, "parameters", self->key, NULL);
    ritz_document_end(document);
}

void ritz_parameter_row_show(RitzParameterRow *self, const RitzProblem *problem)
{
    g_return_if_fail(RITZ_IS_PARAMETER_ROW(self) && problem);
    if (self->is_function != defines_function(self, problem)) {
        set_function(self, !self->is_function);
        if (self->is_function)
            ritz_key_entry_reload(self->field, FALSE);
    }
    ritz_parameter_slider_show(self->slider, problem);
}

const char *ritz_parameter_row_get_key(RitzParameterRow *self)
{
    g_return_val_if_fail(RITZ_IS_PARAMETER_ROW(self), NULL);
    return self->key;
}

GtkWidget *ritz_parameter_row_new(RitzDocument *document, const char *key, GtkSizeGroup *labels)
{
    g_return_val_if_fail(RITZ_IS_DOCUMENT(document) && key, NULL);
    RitzParameterRow *self = g_object_new(RITZ_TYPE_PARAMETER_ROW, NULL);
    self->document = document;
    self->key = g_strdup(key);
    self->slider = ritz_parameter_slider_new(document, key, TRUE);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->slider));
    set_function(self, defines_function(self, NULL));

    g_autofree char *symbol = ritz_parameter_name(key, NULL);
    g_autofree char *value_label = g_strdup_printf(_("Value of %s"), key);
    g_autofree char *remove_name = g_strconcat("remove-", key, NULL);
    g_autofree char *remove_label = g_strdup_printf(_("Remove the parameter %s"), key);
    g_object_set(self->field, "key", key, "label", symbol ? symbol : key, "description",
                 value_label, NULL);
    gtk_widget_set_name(self->remove, remove_name);
    ritz_set_accessible_name(self->remove, remove_label);
    gtk_widget_set_tooltip_text(self->remove, remove_label);
    ritz_key_entry_set_split(self->field, split, self);
    ritz_key_entry_attach(self->field, document, labels);
    return GTK_WIDGET(self);
}

static void finalize(GObject *object)
{
    g_free(RITZ_PARAMETER_ROW(object)->key);
    G_OBJECT_CLASS(ritz_parameter_row_parent_class)->finalize(object);
}

static void ritz_parameter_row_class_init(RitzParameterRowClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    g_type_ensure(RITZ_TYPE_KEY_ENTRY);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                RITZ_RESOURCE("panel/parameter-row.ui"));
    gtk_widget_class_bind_template_child(widget_class, RitzParameterRow, field);
    gtk_widget_class_bind_template_child(widget_class, RitzParameterRow, remove);
    gtk_widget_class_bind_template_callback(widget_class, remove_parameter);
}

static void ritz_parameter_row_init(RitzParameterRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
