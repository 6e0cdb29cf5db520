#include "ui/panel/basis-list.h"

#include "ui/panel/key-entry.h"
#include "ui/plot/drawing/palette.h"
#include "ui/plot/keywords.h"

#include <glib/gi18n-lib.h>

enum {
    SWATCH_WIDTH = 18,
    SPACING = 6,
};

static const double unsuitable_opacity = 0.35;

/* A family's check, or the button for one of its degrees. */
typedef struct {
    RitzBasisList *list;
    RitzBasis basis;
    gboolean whole_family;
    GtkWidget *button, *swatch;
} Choice;

struct _RitzBasisList {
    GtkBox parent_instance;
    GtkGrid *families;
    GtkBox *degrees;
    GtkLabel *reasons;
    RitzKeyEntry *own;

    RitzViewModel *model;
    GPtrArray *choices;
    GArray *chosen;       /* RitzBasis */
    RitzProblem *problem; /* that the choices were last checked for */
    gboolean plane, showing;
};

G_DEFINE_FINAL_TYPE(RitzBasisList, ritz_basis_list, GTK_TYPE_BOX)

static gboolean stands_for(const Choice *choice, RitzBasis basis)
{
    return choice->whole_family ? choice->basis.family == basis.family
                                : ritz_basis_equal(choice->basis, basis);
}

static const RitzBasis *first_chosen(const Choice *choice)
{
    const GArray *chosen = choice->list->chosen;
    for (guint i = 0; i < chosen->len; i++)
        if (stands_for(choice, g_array_index(chosen, RitzBasis, i)))
            return &g_array_index(chosen, RitzBasis, i);
    return NULL;
}

/* Those that the document names, or those that the engine takes when it names none. */
static GArray *read_chosen(const RitzBasisList *self)
{
    GArray *chosen = g_array_new(FALSE, FALSE, sizeof(RitzBasis));
    const char *text = ritz_document_get(self->model->document, "method", "basis");
    const RitzScene *scene = ritz_worker_get_scene(self->model->worker);
    if (!text && !scene)
        text = "linear; bspline";
    for (gsize i = 0; !text && i < scene->track_count; i++)
        g_array_append_val(chosen, scene->tracks[i].basis);

    g_autoptr(GArray) items = ritz_split_list(text ? text : "");
    for (guint i = 0; text && i < items->len; i++) {
        const RitzSpan item = g_array_index(items, RitzSpan, i);
        g_autofree char *name = g_strndup(text + item.start, item.end - item.start);
        RitzBasis basis;
        if (ritz_basis_read(name, &basis, NULL))
            g_array_append_val(chosen, basis);
    }
    return chosen;
}

/* The list of bases, with one choice made or taken back. Free it. */
static char *list_with(const RitzBasisList *self, const Choice *toggled, gboolean wanted)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (guint i = 0; i <= self->chosen->len; i++) {
        const gboolean added = i == self->chosen->len;
        const RitzBasis basis = added ? toggled->basis : g_array_index(self->chosen, RitzBasis, i);
        g_autofree char *name = ritz_basis_name(basis);
        if (added ? wanted : !stands_for(toggled, basis))
            g_strv_builder_add(builder, name);
    }
    g_auto(GStrv) names = g_strv_builder_end(builder);
    return g_strjoinv("; ", names);
}

/* Adds the line `name: why`, or the name to the line that gives the same reason. */
static void note_reason(GString *reasons, const char *name, const char *why)
{
    g_autofree char *ending = g_strconcat(": ", why, NULL);
    g_autofree char *longer = g_strconcat(", ", name, ending, NULL);
    if (g_string_replace(reasons, ending, longer, 1) == 0)
        g_string_append_printf(reasons, "%s%s%s", reasons->len ? "\n" : "", name, ending);
}

/* A basis that does not suit stays in reach while it is chosen, so that it can be dropped. */
static void show_choice(const Choice *choice, GString *reasons)
{
    const RitzProblem *problem = choice->list->problem;
    const gboolean chosen = first_chosen(choice) != NULL;
    g_autoptr(GError) why = NULL;
    const gboolean suits = !problem || ritz_basis_suits(choice->basis, problem, &why);
    const gboolean of_the_plane = choice->basis.family->triangles;
    const gboolean listed = chosen || !of_the_plane || choice->list->plane;

    g_autofree char *reason = why ? ritz_reword_error(why) : NULL;
    g_object_set(choice->button, "active", chosen, "sensitive", suits || chosen, "visible", listed,
                 NULL);
    ritz_set_tooltip(choice->button, reason);
    gtk_widget_queue_draw(choice->swatch);
    if (why && listed && choice->whole_family && !chosen)
        note_reason(reasons, _(choice->basis.family->label), reason);
    if (!choice->whole_family) {
        const Choice family = {choice->list, choice->basis, .whole_family = TRUE};
        GtkWidget *row = gtk_widget_get_parent(gtk_widget_get_parent(choice->button));
        gtk_widget_set_visible(row, first_chosen(&family) != NULL);
    }
}

static void show(RitzBasisList *self)
{
    g_autoptr(GString) reasons = g_string_new(NULL);
    self->showing = TRUE;
    for (guint i = 0; i < self->choices->len; i++)
        show_choice(self->choices->pdata[i], reasons);
    self->showing = FALSE;
    ritz_label_show(self->reasons, reasons->str);
}

static gboolean same_bases(const GArray *a, const GArray *b)
{
    for (guint i = 0; i < MIN(a->len, b->len); i++)
        if (!ritz_basis_equal(g_array_index(a, RitzBasis, i), g_array_index(b, RitzBasis, i)))
            return FALSE;
    return a->len == b->len;
}

static Choice own_choice(RitzBasisList *self)
{
    return (Choice){
        self, {&ritz_family_custom, ritz_family_custom.usual_degree}, .whole_family = TRUE};
}

static void show_own(RitzBasisList *self)
{
    const Choice own = own_choice(self);
    const gboolean whole = ritz_document_get(self->model->document, "method", "trial") != NULL;
    const gboolean listed = ritz_document_get(self->model->document, "method", "functions") != NULL;
    ritz_key_entry_set_key(self->own, whole ? "trial" : "functions");
    g_object_set(self->own, "placeholder",
                 self->plane
                     ? "u = (1 - x^2)(1 - y^2)(a + b x^2)"
                     : _("x(1 - x); x^2 (1 - x)   or   x^k (1 - x)\nor   y = x + c1 x(1 - x)"),
                 NULL);
    /* Typing over the text empties both keys for a moment, and hiding would take the focus. */
    gtk_widget_set_visible(GTK_WIDGET(self->own), whole || listed ||
                                                      ritz_key_entry_has_focus(self->own) ||
                                                      first_chosen(&own));
}

/* Typing trial functions chooses them, in the same step of undo. */
static void own_typed(RitzBasisList *self)
{
    const Choice own = own_choice(self);
    if (first_chosen(&own))
        return;
    g_autofree char *text = list_with(self, &own, TRUE);
    g_autoptr(RitzSource) next = ritz_source_copy(ritz_document_get_source(self->model->document));
    ritz_source_set(next, "method", "basis", text);
    ritz_document_become(self->model->document, next, TRUE);
}

static void refresh(RitzBasisList *self)
{
    const RitzProblem *problem = ritz_worker_get_problem(self->model->worker);
    g_autoptr(GArray) old_chosen = self->chosen;
    g_autoptr(RitzProblem) old_problem = self->problem;
    const gboolean was_plane = self->plane;
    self->plane = ritz_editor_get_letters(ritz_editor_of(self->model->document))->dimension > 1;
    self->chosen = read_chosen(self);
    self->problem = ritz_problem_ref(problem);
    if (!old_chosen || problem != old_problem || self->plane != was_plane ||
        !same_bases(old_chosen, self->chosen))
        show(self);
    show_own(self);
}

static void toggled(const Choice *choice)
{
    if (choice->list->showing)
        return;
    RitzBasisList *self = choice->list;
    const gboolean wanted = !first_chosen(choice);
    g_autofree char *text = list_with(self, choice, wanted);
    if (*text)
        ritz_document_set_as_step(self->model->document, "method", "basis", text);
    else /* there has to be one */
        gtk_widget_error_bell(choice->button);
    show(self);
    if (wanted && choice->basis.family->typed)
        ritz_text_box_start_editing(ritz_key_entry_get_box(self->own));
}

static void draw_swatch(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height,
                        gpointer data)
{
    const Choice *choice = data;
    const RitzBasis *chosen = first_chosen(choice);
    const RitzStyle style = {choice->list->model->style.theme, .scale = 1};
    RitzPen pen = ritz_basis_pen(chosen ? *chosen : choice->basis, style);
    if (!gtk_widget_is_sensitive(choice->button))
        pen.colour = ritz_colour_fade(pen.colour, unsuitable_opacity);
    ritz_draw_swatch(cr, &pen, 0, height / 2.0, width);
}

static GtkWidget *add_choice(RitzBasisList *self, RitzBasis basis, gboolean whole_family,
                             const char *text)
{
    Choice *choice = g_new(Choice, 1);
    *choice = (Choice){
        self, basis, whole_family, whole_family ? gtk_check_button_new() : gtk_toggle_button_new(),
        g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", SWATCH_WIDTH, "visible", whole_family,
                     "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL)};
    g_ptr_array_add(self->choices, choice);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(choice->swatch), draw_swatch, choice, NULL);

    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, SPACING);
    gtk_box_append(GTK_BOX(content), choice->swatch);
    gtk_box_append(GTK_BOX(content),
                   g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "hexpand", TRUE,
                                "xalign", whole_family ? 0.0 : 0.5, NULL));
    g_autofree char *name = whole_family
                                ? g_strdup_printf("basis-%s", basis.family->name)
                                : g_strdup_printf("basis-%s-%u", basis.family->name, basis.degree);
    g_autofree char *label = whole_family ? g_strdup(text) : ritz_basis_label(basis);
    g_object_set(choice->button, "child", content, "name", name, "hexpand", FALSE, NULL);
    ritz_set_accessible_name(choice->button, label);
    g_signal_connect_swapped(choice->button, "toggled", G_CALLBACK(toggled), choice);
    return choice->button;
}

static void add_degrees(RitzBasisList *self, const RitzFamily *family)
{
    GtkWidget *buttons = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_widget_add_css_class(buttons, "linked");
    for (guint degree = family->lowest_degree; degree <= family->highest_degree; degree++) {
        g_autofree char *text = g_strdup_printf("%u", degree);
        gtk_box_append(GTK_BOX(buttons),
                       add_choice(self, (RitzBasis){family, degree}, FALSE, text));
    }
    /* Translators: a family of basis functions, such as "B-spline", before its degrees 2 3 4 5. */
    g_autofree char *text = g_strdup_printf(_("%s, degree"), _(family->label));
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, SPACING);
    gtk_box_append(GTK_BOX(row), g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap",
                                              TRUE, "hexpand", TRUE, NULL));
    gtk_box_append(GTK_BOX(row), buttons);
    gtk_box_append(self->degrees, row);
}

void ritz_basis_list_attach(RitzBasisList *self, RitzViewModel *model)
{
    g_return_if_fail(RITZ_IS_BASIS_LIST(self) && RITZ_IS_VIEW_MODEL(model) && !self->model);
    self->model = g_object_ref(model);
    for (int i = 0; ritz_families[i]; i++) {
        const RitzFamily *family = ritz_families[i];
        const RitzBasis usual = {family, family->usual_degree};
        gtk_grid_attach(self->families, add_choice(self, usual, TRUE, _(family->label)), i % 2,
                        i / 2, 1, 1);
        if (family->lowest_degree < family->highest_degree)
            add_degrees(self, family);
    }
    ritz_key_entry_attach(self->own, model->document, NULL);
    ritz_connect(model->document, "changed::method", G_CALLBACK(refresh), self);
    ritz_connect(model->document, "replaced", G_CALLBACK(refresh), self);
    ritz_connect(model->worker, "changed", G_CALLBACK(refresh), self);
    ritz_connect(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(show), self);
    refresh(self);
}

static void finalize(GObject *object)
{
    RitzBasisList *self = RITZ_BASIS_LIST(object);
    g_ptr_array_unref(self->choices);
    g_clear_pointer(&self->chosen, g_array_unref);
    g_clear_pointer(&self->problem, ritz_problem_unref);
    g_clear_object(&self->model);
    G_OBJECT_CLASS(ritz_basis_list_parent_class)->finalize(object);
}

static void ritz_basis_list_class_init(RitzBasisListClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    g_type_ensure(RITZ_TYPE_KEY_ENTRY);
    gtk_widget_class_set_template_from_resource(widget_class, RITZ_RESOURCE("panel/basis-list.ui"));
    gtk_widget_class_bind_template_child(widget_class, RitzBasisList, families);
    gtk_widget_class_bind_template_child(widget_class, RitzBasisList, degrees);
    gtk_widget_class_bind_template_child(widget_class, RitzBasisList, reasons);
    gtk_widget_class_bind_template_child(widget_class, RitzBasisList, own);
    gtk_widget_class_bind_template_callback(widget_class, own_typed);
}

static void ritz_basis_list_init(RitzBasisList *self)
{
    self->choices = g_ptr_array_new_with_free_func(g_free);
    gtk_widget_init_template(GTK_WIDGET(self));
}
