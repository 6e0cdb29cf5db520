#include "ui/panel/end-row.h"

#include "core/problem/conditions/lists.h"
#include "ui/panel/kind-chooser.h"

#include <glib/gi18n-lib.h>

static const RitzEndKind of_string[] = {RITZ_END_FIXED, RITZ_END_NEUMANN,  RITZ_END_ROBIN,
                                        RITZ_END_FREE,  RITZ_END_PERIODIC, RITZ_END_ANTIPERIODIC,
                                        RITZ_END_TYPED};
static const RitzEndKind of_beam[] = {RITZ_END_CLAMPED, RITZ_END_PINNED,   RITZ_END_SLIDING,
                                      RITZ_END_FREE,    RITZ_END_PERIODIC, RITZ_END_ANTIPERIODIC,
                                      RITZ_END_TYPED};
static const RitzEndKind beam_at_infinity[] = {RITZ_END_DECAYING, RITZ_END_FREE, RITZ_END_TYPED};
static const RitzEndKind at_infinity[] = {RITZ_END_DECAYING, RITZ_END_LIMIT, RITZ_END_FREE,
                                          RITZ_END_TYPED};

struct _RitzEndRow {
    GtkBox parent_instance;
    RitzKeyEntry *field;
    GtkDropDown *kinds;
    GtkLabel *lead;

    RitzDocument *document; /* the field's */
    RitzSide side;
    guint component;
    RitzEndSetting setting;
    RitzEndKind kind;
    gboolean showing;
};

G_DEFINE_FINAL_TYPE(RitzEndRow, ritz_end_row, GTK_TYPE_BOX)

static const char *key_of(const RitzEndRow *self)
{
    return self->side == RITZ_LEFT ? "left" : "right";
}

static const char *entry_of(const RitzEndRow *self)
{
    const char *text = ritz_editor_get(ritz_editor_of(self->document), "problem", key_of(self));
    return text ? text : "";
}

static const char *letter_of(const RitzEndRow *self)
{
    return self->setting.symbols.unknowns[self->component];
}

static const RitzEndKind *offered(const RitzEndRow *self)
{
    const gboolean beam = self->setting.symbols.orders[self->component] == 2;
    return self->setting.is_infinite ? beam ? beam_at_infinity : at_infinity
           : beam                    ? of_beam
                                     : of_string;
}

static gboolean takes_value(RitzEndKind kind)
{
    return kind == RITZ_END_FIXED || kind == RITZ_END_NEUMANN || kind == RITZ_END_LIMIT;
}

static gboolean takes_text(RitzEndKind kind)
{
    return takes_value(kind) || kind == RITZ_END_ROBIN || kind == RITZ_END_TYPED;
}

/* What the kind itself says, with true primes; or at least which of several unknowns it is about.
 */
static char *lead_text(const RitzEndRow *self)
{
    if (self->kind == RITZ_END_ROBIN || self->kind == RITZ_END_TYPED || self->setting.joins)
        return g_strdup("");
    if (self->kind == RITZ_END_FREE)
        return g_strdup(self->setting.symbols.components > 1 ? letter_of(self) : "");
    if (self->setting.is_infinite)
        return g_strconcat(letter_of(self), takes_value(self->kind) ? " →" : " → 0", NULL);
    g_autofree char *text = ritz_end_text(self->kind, self->side, letter_of(self), "");
    GString *lead = g_string_new(g_strchomp(text));
    g_string_replace(lead, "'", "′", 0);
    g_string_replace(lead, ";", ",", 0);
    return g_string_free(lead, FALSE);
}

static RitzEndKind kind_of(const RitzEndRow *self, const char *part, RitzSpan *open)
{
    const RitzEndSetting *setting = &self->setting;
    const RitzSymbols own = ritz_symbols_of_component(&setting->symbols, self->component);
    const RitzEndKind kind = ritz_end_kind(part, &own, open);
    if (setting->joins && !setting->is_infinite)
        return setting->joins > 0 ? RITZ_END_PERIODIC : RITZ_END_ANTIPERIODIC;
    if (!setting->is_infinite)
        return !*part && *entry_of(self) && !setting->is_equation ? RITZ_END_FREE : kind;
    if (kind == RITZ_END_FIXED || kind == RITZ_END_FREE)
        return kind == RITZ_END_FIXED ? RITZ_END_LIMIT : kind;
    *open = (RitzSpan){0, strlen(part)};
    return !*part || kind == RITZ_END_CLAMPED || kind == RITZ_END_PINNED ? RITZ_END_DECAYING
                                                                         : RITZ_END_TYPED;
}

static RitzSpan split(gpointer owner, GString *value, gboolean whole)
{
    RitzEndRow *self = owner;
    const gboolean is_own = self->setting.symbols.components == 1 && whole;
    g_auto(GStrv) parts = ritz_list_divide(value->str, &self->setting.symbols);
    const char *part = is_own ? value->str : parts[self->component];
    RitzSpan open = {0, strlen(part)};
    self->kind = whole ? RITZ_END_TYPED : kind_of(self, part, &open);
    self->showing = TRUE;
    ritz_kinds_show(self->kinds, offered(self), self->kind);
    self->showing = FALSE;

    g_autofree char *lead = lead_text(self);
    ritz_label_show(self->lead, lead);
    gtk_widget_set_visible(GTK_WIDGET(ritz_key_entry_get_box(self->field)), takes_text(self->kind));
    if (is_own)
        return open;
    gsize start = 0;
    g_autofree char *list = ritz_list_join(parts, self->component, &start);
    g_string_assign(value, list);
    return (RitzSpan){start + open.start, start + open.end};
}

/* The end's list with this row's part of another kind. */
static char *list_with(RitzEndRow *self, RitzEndKind kind)
{
    const char *typed = ritz_text_box_get_text(ritz_key_entry_get_box(self->field));
    if (kind == RITZ_END_DECAYING && self->setting.symbols.components > 1) {
        kind = RITZ_END_LIMIT; /* unsaid, it would follow another unknown's “free” */
        typed = "";
    }
    char *own = ritz_end_text(kind, self->side, letter_of(self),
                              takes_value(self->kind) && *typed ? typed : "0");
    if (ritz_list_joins(own))
        return own;
    g_auto(GStrv) parts =
        ritz_list_divide(self->setting.joins ? "free" : entry_of(self), &self->setting.symbols);
    g_free(parts[self->component]);
    parts[self->component] = own;
    return ritz_list_join(parts, 0, NULL);
}

static void kind_chosen(RitzEndRow *self)
{
    const guint selected = gtk_drop_down_get_selected(self->kinds);
    if (self->showing || !self->document || selected == GTK_INVALID_LIST_POSITION)
        return;
    const RitzEndKind kind = offered(self)[selected];
    if (kind != RITZ_END_TYPED) {
        g_autofree char *text = list_with(self, kind);
        ritz_editor_choose(ritz_editor_of(self->document), "problem", key_of(self), text);
    }
    if (gtk_widget_get_visible(GTK_WIDGET(self)))
        ritz_key_entry_reload(self->field, kind == RITZ_END_TYPED);
}

static void name_widgets(RitzEndRow *self)
{
    const gboolean left = self->side == RITZ_LEFT, alone = self->setting.symbols.components == 1;
    const char *condition = left ? _("Condition at the left end") : _("Condition at the right end");
    const char *kind = left ? _("Kind of the left end") : _("Kind of the right end");
    g_autofree char *description =
        g_strconcat(condition, alone ? NULL : ": ", letter_of(self), NULL);
    g_autofree char *kind_name = g_strconcat(kind, alone ? NULL : ": ", letter_of(self), NULL);
    g_object_set(self->field, "description", description, NULL);
    ritz_set_accessible_name(self->kinds, kind_name);
}

static gboolean same_setting(const RitzEndSetting *a, const RitzEndSetting *b)
{
    return ritz_symbols_list_unknowns(&a->symbols) == ritz_symbols_list_unknowns(&b->symbols) &&
           memcmp(a->symbols.orders, b->symbols.orders, a->symbols.components * sizeof(guint)) ==
               0 &&
           a->is_equation == b->is_equation && a->is_infinite == b->is_infinite &&
           a->joins == b->joins;
}

void ritz_end_row_set(RitzEndRow *self, const RitzEndSetting *setting)
{
    g_return_if_fail(RITZ_IS_END_ROW(self) && self->component < setting->symbols.components);
    if (same_setting(&self->setting, setting))
        return;
    self->setting = *setting;
    name_widgets(self);
    ritz_key_entry_reload(self->field, FALSE);
}

gboolean ritz_end_row_holds(RitzEndRow *self, gsize offset)
{
    g_return_val_if_fail(RITZ_IS_END_ROW(self), FALSE);
    const char *text = entry_of(self);
    g_auto(GStrv) parts = ritz_list_divide(text, &self->setting.symbols);
    const char *part = parts[self->component], *found = strstr(text, part);
    return offset == G_MAXSIZE ? !*part
                               : *part && found && offset - (gsize)(found - text) <= strlen(part);
}

RitzKeyEntry *ritz_end_row_get_field(RitzEndRow *self)
{
    g_return_val_if_fail(RITZ_IS_END_ROW(self), NULL);
    return self->field;
}

RitzEndRow *ritz_end_row_new(RitzSide side, guint component, RitzDocument *document,
                             GtkSizeGroup *labels, GtkSizeGroup *kinds)
{
    g_return_val_if_fail(RITZ_IS_DOCUMENT(document) && side <= RITZ_RIGHT, NULL);
    RitzEndRow *self = g_object_new(RITZ_TYPE_END_ROW, NULL);
    self->side = side;
    self->component = component;
    self->document = document;
    self->setting.symbols =
        component > 0 ? *ritz_editor_get_letters(ritz_editor_of(document)) : ritz_symbols_usual(1);
    const char *label =
        side == RITZ_LEFT ? C_("end of the interval", "Left") : C_("end of the interval", "Right");
    g_object_set(self->field, "key", key_of(self), "label", component == 0 ? label : "", NULL);
    name_widgets(self);
    gtk_size_group_add_widget(kinds, GTK_WIDGET(self->kinds));
    ritz_key_entry_set_split(self->field, split, self);
    ritz_key_entry_attach(self->field, document, labels);

    g_autofree char *number = component > 0 ? g_strdup_printf("-%u", component + 1) : NULL;
    g_autofree char *field_name = g_strconcat("problem-", key_of(self), number, NULL);
    g_autofree char *kinds_name = g_strconcat(key_of(self), "-kind", number, NULL);
    gtk_widget_set_name(GTK_WIDGET(self->field), field_name);
    gtk_widget_set_name(GTK_WIDGET(self->kinds), kinds_name);
    return self;
}

static void ritz_end_row_class_init(RitzEndRowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    g_type_ensure(RITZ_TYPE_KEY_ENTRY);
    gtk_widget_class_set_template_from_resource(widget_class, RITZ_RESOURCE("panel/end-row.ui"));
    gtk_widget_class_bind_template_child(widget_class, RitzEndRow, field);
    gtk_widget_class_bind_template_child(widget_class, RitzEndRow, kinds);
    gtk_widget_class_bind_template_child(widget_class, RitzEndRow, lead);
    gtk_widget_class_bind_template_callback(widget_class, kind_chosen);
}

static void ritz_end_row_init(RitzEndRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ritz_drop_down_share_name(self->kinds);
}
