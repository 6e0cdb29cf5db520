#include "ui/panel/end-row.h"

#include "core/domain/region.h"

#include <glib/gi18n-lib.h>

enum {
    KINDS_OFFERED = 5
};

static const RitzEndKind offered[2][KINDS_OFFERED] = {
    {RITZ_END_FIXED, RITZ_END_NEUMANN, RITZ_END_ROBIN, RITZ_END_FREE, RITZ_END_TYPED},
    {RITZ_END_CLAMPED, RITZ_END_PINNED, RITZ_END_SLIDING, RITZ_END_FREE, RITZ_END_TYPED},
};

static const char *const kind_labels[] = {
    [RITZ_END_FIXED] = NC_("boundary condition", "Fixed"),
    [RITZ_END_NEUMANN] = NC_("boundary condition", "Neumann"),
    [RITZ_END_ROBIN] = NC_("boundary condition", "Robin"),
    [RITZ_END_CLAMPED] = NC_("boundary condition", "Clamped"),
    [RITZ_END_PINNED] = NC_("boundary condition", "Pinned"),
    [RITZ_END_SLIDING] = NC_("boundary condition", "Sliding"),
    [RITZ_END_FREE] = NC_("boundary condition", "Free"),
    [RITZ_END_TYPED] = NC_("boundary condition", "As typed"),
};

struct _RitzEndRow {
    GtkBox parent_instance;
    RitzKeyEntry *field;
    GtkDropDown *kinds;
    GtkStringList *kind_names;
    GtkLabel *lead;

    RitzDocument *document; /* the field's */
    RitzSide side;
    RitzEndKind kind;
    gboolean beam;
    gboolean showing;
};

G_DEFINE_FINAL_TYPE(RitzEndRow, ritz_end_row, GTK_TYPE_BOX)

static const char *key_of(const RitzEndRow *self)
{
    return self->side == RITZ_LEFT ? "left" : "right";
}

static const RitzSymbols *letters_of(const RitzEndRow *self)
{
    return ritz_editor_get_letters(ritz_editor_of(self->document));
}

static gboolean takes_value(RitzEndKind kind)
{
    return kind == RITZ_END_FIXED || kind == RITZ_END_NEUMANN;
}

static gboolean takes_text(RitzEndKind kind)
{
    return takes_value(kind) || kind == RITZ_END_ROBIN || kind == RITZ_END_TYPED;
}

/* What the kind itself says, with true primes. */
static char *lead_text(const RitzEndRow *self)
{
    if (self->kind == RITZ_END_ROBIN || self->kind == RITZ_END_TYPED || self->kind == RITZ_END_FREE)
        return g_strdup("");
    g_autofree char *text =
        ritz_end_text(self->kind, self->side, letters_of(self)->unknowns[0], "");
    GString *lead = g_string_new(g_strchomp(text));
    g_string_replace(lead, "'", "′", 0);
    g_string_replace(lead, ";", ",", 0);
    return g_string_free(lead, FALSE);
}

static RitzSpan split(gpointer owner, const char *value, gboolean whole)
{
    RitzEndRow *self = owner;
    RitzSpan open = {0};
    RitzSymbols symbols = *letters_of(self);
    ritz_symbols_raise_order(&symbols, 0, self->beam && symbols.dimension == 1 ? 2 : 1);
    self->kind = whole ? RITZ_END_TYPED : ritz_end_kind(value, &symbols, &open);
    self->showing = TRUE;
    for (guint i = 0; i < KINDS_OFFERED; i++)
        if (offered[self->beam][i] == self->kind)
            gtk_drop_down_set_selected(self->kinds, i);
    self->showing = FALSE;

    g_autofree char *lead = lead_text(self);
    ritz_label_show(self->lead, lead);
    gtk_widget_set_visible(GTK_WIDGET(ritz_key_entry_get_box(self->field)), takes_text(self->kind));
    return open;
}

static void kind_chosen(RitzEndRow *self)
{
    const guint selected = gtk_drop_down_get_selected(self->kinds);
    if (self->showing || !self->document || selected >= KINDS_OFFERED)
        return;
    const RitzEndKind kind = offered[self->beam][selected];
    if (kind != RITZ_END_TYPED) {
        const char *typed = ritz_text_box_get_text(ritz_key_entry_get_box(self->field));
        g_autofree char *text = ritz_end_text(kind, self->side, letters_of(self)->unknowns[0],
                                              takes_value(self->kind) && *typed ? typed : "0");
        ritz_editor_choose(ritz_editor_of(self->document), "problem", key_of(self), text);
    }
    ritz_key_entry_reload(self->field, kind == RITZ_END_TYPED);
}

static void offer_kinds(RitzEndRow *self)
{
    const char *names[KINDS_OFFERED + 1] = {NULL};
    for (guint i = 0; i < KINDS_OFFERED; i++)
        names[i] = g_dpgettext2(GETTEXT_PACKAGE, "boundary condition",
                                kind_labels[offered[self->beam][i]]);
    self->showing = TRUE;
    gtk_string_list_splice(self->kind_names, 0,
                           g_list_model_get_n_items(G_LIST_MODEL(self->kind_names)), names);
    self->showing = FALSE;
}

void ritz_end_row_set_problem(RitzEndRow *self, const RitzProblem *problem)
{
    g_return_if_fail(RITZ_IS_END_ROW(self) && problem);
    const gboolean beam = problem->symbols.order == 2;
    if (ritz_domain_region(problem->domain) || beam == self->beam)
        return;
    self->beam = beam;
    offer_kinds(self);
    ritz_key_entry_reload(self->field, FALSE);
}

void ritz_end_row_attach(RitzEndRow *self, RitzSide side, RitzDocument *document,
                         GtkSizeGroup *labels, GtkSizeGroup *kinds)
{
    g_return_if_fail(RITZ_IS_END_ROW(self) && RITZ_IS_DOCUMENT(document) && side <= RITZ_RIGHT &&
                     !self->document);
    const gboolean left = side == RITZ_LEFT;
    self->side = side;
    self->document = document;
    g_object_set(self->field, "key", key_of(self), "label",
                 left ? C_("end of the interval", "Left") : C_("end of the interval", "Right"),
                 "description",
                 left ? _("Condition at the left end") : _("Condition at the right end"), NULL);
    ritz_set_accessible_name(self->kinds,
                             left ? _("Kind of the left end") : _("Kind of the right end"));
    gtk_widget_set_name(GTK_WIDGET(self->kinds), left ? "left-kind" : "right-kind");
    gtk_size_group_add_widget(kinds, GTK_WIDGET(self->kinds));
    ritz_key_entry_set_split(self->field, split, self);
    ritz_key_entry_attach(self->field, document, labels);
}

static void ritz_end_row_class_init(RitzEndRowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    g_type_ensure(RITZ_TYPE_KEY_ENTRY);
    gtk_widget_class_set_template_from_resource(widget_class, RITZ_RESOURCE("panel/end-row.ui"));
    gtk_widget_class_bind_template_child(widget_class, RitzEndRow, field);
    gtk_widget_class_bind_template_child(widget_class, RitzEndRow, kinds);
    gtk_widget_class_bind_template_child(widget_class, RitzEndRow, kind_names);
    gtk_widget_class_bind_template_child(widget_class, RitzEndRow, lead);
    gtk_widget_class_bind_template_callback(widget_class, kind_chosen);
}

static void ritz_end_row_init(RitzEndRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ritz_drop_down_share_name(self->kinds);
    offer_kinds(self);
}
