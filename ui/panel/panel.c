#include "ui/panel/panel.h"

#include "ui/panel/basis-list.h"
#include "ui/panel/mistake.h"
#include "ui/panel/more.h"
#include "ui/panel/parameter-row.h"
#include "ui/panel/statement-form.h"

enum {
    MOST_PROSE_CHARACTERS = 1500,
    MOST_PARAMETER_ROWS = 40, /* a file may hold thousands, and each row takes a millisecond */
    ROOM_ABOVE_MISTAKE = 48,  /* pixels, for the row that it is about */
    ROOM_BELOW_MISTAKE = 24,
};

struct _RitzSidePanel {
    AdwBin parent_instance;
    GtkScrolledWindow *scroller;
    GtkWidget *column, *prose, *parameter_group, *unlisted;
    GtkLabel *title, *notes;
    RitzStatementForm *form;
    GtkBox *parameters;
    GtkSizeGroup *parameter_labels;
    RitzBasisList *bases;
    GtkExpander *more;

    RitzViewModel *model;
    RitzMistake *mistake;
    guint64 shown_revision; /* that was solved, and whose sweeps add nothing here */
};

G_DEFINE_FINAL_TYPE(RitzSidePanel, ritz_side_panel, ADW_TYPE_BIN)

static gboolean show_text(RitzSidePanel *self, GtkLabel *label, const char *key)
{
    const char *text = ritz_document_get(self->model->document, "problem", key);
    g_autofree char *start =
        text ? g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), MOST_PROSE_CHARACTERS))
             : NULL;
    ritz_label_show(label, start);
    return text != NULL;
}

static void show_prose(RitzSidePanel *self)
{
    const gboolean titled = show_text(self, self->title, "title");
    gtk_widget_set_visible(self->prose, show_text(self, self->notes, "notes") || titled);
}

static GtkWidget *find_named(GtkWidget *widget, const char *name)
{
    GtkWidget *found = g_str_equal(gtk_widget_get_name(widget), name) ? widget : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = find_named(child, name);
    return found;
}

static gboolean is_being_typed_in(GtkWidget *widget)
{
    GtkRoot *root = gtk_widget_get_root(widget);
    GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
    return (RITZ_IS_TEXT_BOX(focus) || GTK_IS_TEXT(focus)) && gtk_widget_is_ancestor(focus, widget);
}

/* Rows stay while their parameters do, so that the focus and a drag are not disturbed. */
static void list_parameters(RitzSidePanel *self, gboolean afresh)
{
    g_auto(GStrv) keys =
        ritz_source_keys(ritz_document_get_source(self->model->document), "parameters");
    g_autoptr(GHashTable) listed = g_hash_table_new(g_str_hash, g_str_equal);
    for (GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self->parameters)), *next; row;
         row = next) {
        next = gtk_widget_get_next_sibling(row);
        const char *key = ritz_parameter_row_get_key(RITZ_PARAMETER_ROW(row));
        if (!afresh && (g_strv_contains((const char *const *)keys, key) || is_being_typed_in(row)))
            g_hash_table_add(listed, (gpointer)key);
        else
            gtk_box_remove(self->parameters, row);
    }
    const guint count = g_strv_length(keys);
    for (guint i = 0; i < MIN(count, MOST_PARAMETER_ROWS); i++)
        if (!g_hash_table_contains(listed, keys[i]))
            gtk_box_append(self->parameters, ritz_parameter_row_new(self->model->document, keys[i],
                                                                    self->parameter_labels));
    gtk_widget_set_visible(self->unlisted, count > MOST_PARAMETER_ROWS);
    gtk_widget_set_visible(self->parameter_group, count > 0 || g_hash_table_size(listed) > 0);
}

static void parameters_changed(RitzSidePanel *self)
{
    list_parameters(self, FALSE);
}

/* The rows are only built when they are first needed, to keep the start quick. */
static GtkWidget *more_rows(RitzSidePanel *self)
{
    if (!gtk_expander_get_child(self->more))
        gtk_expander_set_child(self->more, ritz_more_new(self->model));
    return gtk_expander_get_child(self->more);
}

static void more_toggled(RitzSidePanel *self)
{
    const gboolean open = gtk_expander_get_expanded(self->more);
    if (open)
        more_rows(self);
    ritz_document_set(self->model->document, "view", "more", open ? "open" : NULL);
}

/* Part of the problem must not be hidden in the collapsed expander. */
static const char *const unfolding[] = {"plus",     "constraint", "unknown",
                                        "variable", "eigenvalue", NULL};

static void problem_changed(RitzSidePanel *self, const char *section, const char *key)
{
    show_prose(self);
    if (g_strv_contains(unfolding, key) && ritz_document_get(self->model->document, section, key))
        gtk_expander_set_expanded(self->more, TRUE);
}

static void document_replaced(RitzSidePanel *self)
{
    ritz_mistake_hide(self->mistake);
    show_prose(self);
    list_parameters(self, TRUE);
    gboolean open = ritz_document_get(self->model->document, "view", "more") != NULL;
    for (const char *const *key = unfolding; *key; key++)
        open = open || ritz_document_get(self->model->document, "problem", *key);
    gtk_expander_set_expanded(self->more, open);
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
}

/* The current error, or else that of a basis which failed because of another entry. */
static const GError *current_mistake(const RitzSidePanel *self)
{
    const GError *error = ritz_worker_get_error(self->model->worker);
    const RitzScene *scene = ritz_worker_get_scene(self->model->worker);
    for (gsize i = 0; !error && scene && i < scene->track_count; i++) {
        const RitzPlace *place = ritz_error_place(scene->tracks[i].error);
        if (place && place->key && !g_str_equal(place->key, "basis"))
            error = scene->tracks[i].error;
    }
    return error;
}

static GtkWidget *find_culprit(RitzSidePanel *self, const RitzAdvice *advice,
                               const RitzPlace *place)
{
    GtkWidget *shared =
        g_str_equal(advice->section, "problem")
            ? ritz_statement_form_find_field(self->form, advice->key,
                                             place && place->end > 0 ? place->start : G_MAXSIZE)
            : NULL;
    if (shared)
        return shared;
    g_autofree char *name = g_strdup_printf("%s-%s", advice->section, advice->key);
    GtkWidget *origin = find_named(more_rows(self), name);
    if (origin && gtk_widget_get_visible(origin)) {
        gtk_expander_set_expanded(self->more, TRUE);
        return origin;
    }
    origin = find_named(self->column, name);
    for (GtkWidget *widget = origin; widget && widget != self->column;
         widget = gtk_widget_get_parent(widget))
        if (!gtk_widget_get_visible(widget))
            return NULL;
    return origin;
}

static gboolean scroll_to_mistake(GtkWidget *widget, G_GNUC_UNUSED GdkFrameClock *clock,
                                  G_GNUC_UNUSED gpointer data)
{
    RitzSidePanel *self = RITZ_SIDE_PANEL(widget);
    GtkWidget *line = GTK_WIDGET(self->mistake);
    graphene_rect_t bounds;
    if (gtk_widget_get_mapped(line) && gtk_widget_get_height(line) == 0)
        return G_SOURCE_CONTINUE; /* it has no place yet */
    if (gtk_widget_get_mapped(line) && gtk_widget_compute_bounds(line, self->column, &bounds))
        gtk_adjustment_clamp_page(gtk_scrolled_window_get_vadjustment(self->scroller),
                                  bounds.origin.y - ROOM_ABOVE_MISTAKE,
                                  bounds.origin.y + bounds.size.height + ROOM_BELOW_MISTAKE);
    return G_SOURCE_REMOVE;
}

static RitzAdvice *current_advice(RitzSidePanel *self, const GError *error)
{
    const RitzScene *scene = ritz_worker_get_scene(self->model->worker);
    if (error)
        return ritz_advice_on_error(self->model->document, error);
    return scene ? ritz_advice_on_scene(self->model->document, scene) : NULL;
}

static void mark_mistake(RitzSidePanel *self)
{
    const GError *error = current_mistake(self);
    RitzAdvice *advice = current_advice(self, error);
    GtkWidget *origin = advice ? find_culprit(self, advice, ritz_error_place(error)) : NULL;
    if (!origin) {
        ritz_advice_free(advice);
        ritz_mistake_hide(self->mistake);
        return;
    }
    const gboolean moved = ritz_mistake_show_at(self->mistake, origin, advice, error) && error;
    if (moved && (is_being_typed_in(origin) || !is_being_typed_in(self->column)))
        gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_to_mistake, NULL, NULL);
}

static void worker_changed(RitzSidePanel *self)
{
    /* Places in an older text mean nothing in this one. */
    const guint64 revision = ritz_worker_get_revision(self->model->worker);
    const GError *error = ritz_worker_get_error(self->model->worker);
    if (!ritz_worker_is_current(self->model->worker) ||
        (revision == self->shown_revision && !error))
        return;
    const RitzScene *scene = ritz_worker_get_scene(self->model->worker);
    self->shown_revision = !error && scene && scene->target ? revision : 0;
    mark_mistake(self);
    const RitzProblem *problem = ritz_worker_get_problem(self->model->worker);
    if (!problem)
        return;
    ritz_statement_form_set_problem(self->form, problem);
    for (GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self->parameters)); row;
         row = gtk_widget_get_next_sibling(row))
        ritz_parameter_row_show(RITZ_PARAMETER_ROW(row), problem);
}

void ritz_side_panel_attach(RitzSidePanel *self, RitzViewModel *model)
{
    g_return_if_fail(RITZ_IS_SIDE_PANEL(self) && RITZ_IS_VIEW_MODEL(model) && !self->model);
    self->model = g_object_ref(model);
    self->mistake = ritz_mistake_new(model->document);
    ritz_statement_form_attach(self->form, model);
    ritz_basis_list_attach(self->bases, model);

    ritz_connect(model->document, "changed::problem", G_CALLBACK(problem_changed), self);
    ritz_connect(model->document, "changed::parameters", G_CALLBACK(parameters_changed), self);
    ritz_connect(model->document, "replaced", G_CALLBACK(document_replaced), self);
    ritz_connect(model->worker, "changed", G_CALLBACK(worker_changed), self);
    document_replaced(self);
}

void ritz_side_panel_focus(RitzSidePanel *self)
{
    g_return_if_fail(RITZ_IS_SIDE_PANEL(self));
    ritz_statement_form_focus(self->form);
}

static void finalize(GObject *object)
{
    RitzSidePanel *self = RITZ_SIDE_PANEL(object);
    g_clear_object(&self->mistake);
    g_clear_object(&self->model);
    G_OBJECT_CLASS(ritz_side_panel_parent_class)->finalize(object);
}

static void ritz_side_panel_class_init(RitzSidePanelClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    g_type_ensure(RITZ_TYPE_STATEMENT_FORM);
    g_type_ensure(RITZ_TYPE_BASIS_LIST);
    gtk_widget_class_set_css_name(widget_class, "ritzpanel");
    gtk_widget_class_set_template_from_resource(widget_class, RITZ_RESOURCE("panel/panel.ui"));
    gtk_widget_class_bind_template_child(widget_class, RitzSidePanel, scroller);
    gtk_widget_class_bind_template_child(widget_class, RitzSidePanel, column);
    gtk_widget_class_bind_template_child(widget_class, RitzSidePanel, prose);
    gtk_widget_class_bind_template_child(widget_class, RitzSidePanel, parameter_group);
    gtk_widget_class_bind_template_child(widget_class, RitzSidePanel, unlisted);
    gtk_widget_class_bind_template_child(widget_class, RitzSidePanel, title);
    gtk_widget_class_bind_template_child(widget_class, RitzSidePanel, notes);
    gtk_widget_class_bind_template_child(widget_class, RitzSidePanel, form);
    gtk_widget_class_bind_template_child(widget_class, RitzSidePanel, parameters);
    gtk_widget_class_bind_template_child(widget_class, RitzSidePanel, parameter_labels);
    gtk_widget_class_bind_template_child(widget_class, RitzSidePanel, bases);
    gtk_widget_class_bind_template_child(widget_class, RitzSidePanel, more);
    gtk_widget_class_bind_template_callback(widget_class, more_toggled);
}

static void ritz_side_panel_init(RitzSidePanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
