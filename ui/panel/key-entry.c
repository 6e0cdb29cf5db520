#include "ui/panel/key-entry.h"

#include "core/base/limits.h"
#include "ui/plot/keywords.h"

enum {
    /* Laying out a longer text would stall the window, so only its beginning is shown. */
    MOST_CHARACTERS = RITZ_MAX_FORMULA_LENGTH + 1000,
    EXCERPT_CHARACTERS = 100,
};

struct _RitzKeyEntry {
    GtkBox parent_instance;
    GtkLabel *label;
    RitzTextBox *box;
    GtkWidget *clear;

    char *section, *key;
    char *placeholder; /* in the usual letters */
    RitzDocument *document;
    RitzKeyEntrySplit split;
    gpointer owner;
    char *value;          /* as it was last read or typed */
    char *before, *after; /* the parts of the value around the text */
    gboolean storing;
};

static void buildable_init(GtkBuildableIface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE(RitzKeyEntry, ritz_key_entry, GTK_TYPE_BOX,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_BUILDABLE, buildable_init))

enum {
    PROP_SECTION = 1,
    PROP_KEY,
    PROP_LABEL,
    PROP_PLACEHOLDER,
    PROP_DESCRIPTION,
    PROP_COUNT
};

static guint edited_signal;

static const char *value_of(RitzKeyEntry *self)
{
    const char *value = ritz_editor_get(ritz_editor_of(self->document), self->section, self->key);
    return value ? value : "";
}

static void show_text(RitzKeyEntry *self, const char *text)
{
    const gboolean too_long = g_utf8_strlen(text, -1) > MOST_CHARACTERS;
    g_autofree char *start = too_long ? g_utf8_substring(text, 0, EXCERPT_CHARACTERS) : NULL;
    g_autofree char *shown = too_long ? g_strconcat(start, "…", NULL) : g_strdup(text);
    ritz_text_box_set_text(self->box, shown);
    gtk_text_view_set_editable(GTK_TEXT_VIEW(self->box), !too_long);
    gtk_widget_set_visible(self->clear, too_long);
}

static void remember_value(RitzKeyEntry *self)
{
    g_free(self->value);
    self->value = g_strdup(value_of(self));
}

char *ritz_list_placeholder(const RitzSymbols *letters)
{
    g_return_val_if_fail(letters, NULL);
    if (letters->components == 1)
        return NULL;
    GString *list = g_string_new(NULL);
    for (guint c = 0; c < letters->components; c++)
        g_string_append_printf(list, "%s%s = …", c ? "; " : "", letters->unknowns[c]);
    return g_string_free(list, FALSE);
}

static void show_placeholder(RitzKeyEntry *self)
{
    const RitzSymbols *letters = ritz_editor_get_letters(ritz_editor_of(self->document));
    const gboolean is_list = self->placeholder && strstr(self->placeholder, "= …");
    ritz_text_box_set_placeholder(self->box, self->placeholder && !is_list
                                                 ? ritz_in_letters(letters, self->placeholder)
                                                 : self->placeholder);
}

void ritz_key_entry_reload(RitzKeyEntry *self, gboolean whole)
{
    g_return_if_fail(RITZ_IS_KEY_ENTRY(self));
    remember_value(self);
    show_placeholder(self);
    g_autoptr(GString) value = g_string_new(self->value);
    const RitzSpan open =
        self->split ? self->split(self->owner, value, whole) : (RitzSpan){0, value->len};
    g_free(self->before);
    g_free(self->after);
    self->before = g_strndup(value->str, open.start);
    self->after = g_strdup(value->str + open.end);
    show_text(self, g_string_truncate(value, open.end)->str + open.start);
}

static void reload(RitzKeyEntry *self)
{
    ritz_key_entry_reload(self, FALSE);
}

/* A change to one entry may change what a line gives for another. */
static void document_changed(RitzKeyEntry *self, const char *section)
{
    if (self->storing || g_str_equal(section, "view"))
        return;
    if (g_str_equal(self->value, value_of(self)))
        show_placeholder(self);
    else
        reload(self);
}

static void store(RitzKeyEntry *self, const char *text, gboolean afresh)
{
    /* Typing a range of one's own replaces the one that was not shown. */
    if (strchr(text, ';') && g_str_equal(self->section, "parameters"))
        self->after[0] = '\0';
    g_autofree char *value = g_strconcat(self->before, text, self->after, NULL);
    g_autofree char *key = g_strdup(self->key); /* which the change may replace */
    self->storing = TRUE;
    ritz_editor_type(ritz_editor_of(self->document), self->section, key, value, afresh);
    self->storing = FALSE;
    remember_value(self);
    show_placeholder(self);
    show_text(self, text); /* a huge paste is cut before it is laid out */
    g_signal_emit(self, edited_signal, 0);
}

static void edited(RitzKeyEntry *self, gboolean afresh)
{
    if (self->document)
        store(self, ritz_text_box_get_text(self->box), afresh);
}

static void finish_typing(RitzKeyEntry *self)
{
    if (self->document)
        ritz_document_checkpoint(self->document);
}

static void activated(RitzKeyEntry *self)
{
    finish_typing(self);
    if (gtk_text_view_get_editable(GTK_TEXT_VIEW(self->box)))
        return;
    gtk_widget_grab_focus(GTK_WIDGET(self->box));
    store(self, "", TRUE);
}

static void underline(RitzKeyEntry *self, const RitzPlace *place)
{
    const char *text = ritz_text_box_get_text(self->box);
    const gsize length = strlen(text), hidden = strlen(self->before);
    gsize start = MIN(place->start - MIN(place->start, hidden), length);
    gsize end = MIN(place->end - MIN(place->end, hidden), length);
    if (end == 0)
        end = length;
    else if (start == length) /* something is missing at the end */
        start = (gsize)(g_utf8_prev_char(text + length) - text);
    else if (start == end)
        end = (gsize)(g_utf8_next_char(text + start) - text);
    ritz_text_box_underline(self->box, (RitzSpan){start, end});
}

gboolean ritz_key_entry_has_focus(RitzKeyEntry *self)
{
    g_return_val_if_fail(RITZ_IS_KEY_ENTRY(self), FALSE);
    return (gtk_widget_get_state_flags(GTK_WIDGET(self)) & GTK_STATE_FLAG_FOCUS_WITHIN) != 0;
}

void ritz_key_entry_mark(RitzKeyEntry *self, const GError *mistake)
{
    g_return_if_fail(RITZ_IS_KEY_ENTRY(self));
    GtkWidget *entry = GTK_WIDGET(self->box);
    const RitzPlace *place = ritz_error_place(mistake);
    if (!place) {
        ritz_text_box_underline(self->box, (RitzSpan){0});
        gtk_widget_remove_css_class(entry, "mistaken");
        gtk_accessible_reset_state(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_STATE_INVALID);
        gtk_accessible_reset_property(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION);
        return;
    }
    const gsize length = strlen(self->value), shown_end = length - MIN(strlen(self->after), length);
    const gboolean out_of_sight =
        place->end > 0 && (place->start < strlen(self->before) || place->start > shown_end);
    if (out_of_sight && !ritz_key_entry_has_focus(self))
        ritz_key_entry_reload(self, TRUE);
    underline(self, place);
    gtk_widget_add_css_class(entry, "mistaken");
    gtk_accessible_update_state(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_STATE_INVALID,
                                GTK_ACCESSIBLE_INVALID_TRUE, -1);
    g_autofree char *message = ritz_reword_error(mistake);
    gtk_accessible_update_property(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   message, -1);
}

static void name_after_key(RitzKeyEntry *self)
{
    g_autofree char *name = g_strdup_printf("%s-%s", self->section, self->key);
    gtk_widget_set_name(GTK_WIDGET(self), name);
}

void ritz_key_entry_set_key(RitzKeyEntry *self, const char *key)
{
    g_return_if_fail(RITZ_IS_KEY_ENTRY(self) && key && self->document);
    if (g_str_equal(key, self->key))
        return;
    g_free(self->key);
    self->key = g_strdup(key);
    name_after_key(self);
    if (!self->storing)
        reload(self);
}

void ritz_key_entry_attach(RitzKeyEntry *self, RitzDocument *document, GtkSizeGroup *labels)
{
    g_return_if_fail(RITZ_IS_KEY_ENTRY(self) && RITZ_IS_DOCUMENT(document) && !self->document);
    name_after_key(self);
    if (labels)
        gtk_size_group_add_widget(labels, GTK_WIDGET(self->label));
    self->document = g_object_ref(document);
    /* Last, so that an owner has changed the key by then. */
    g_signal_connect_object(document, "changed", G_CALLBACK(document_changed), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    ritz_connect(document, "replaced", G_CALLBACK(reload), self);
    reload(self);
}

void ritz_key_entry_set_split(RitzKeyEntry *self, RitzKeyEntrySplit split, gpointer owner)
{
    g_return_if_fail(RITZ_IS_KEY_ENTRY(self));
    self->split = split;
    self->owner = owner;
}

RitzTextBox *ritz_key_entry_get_box(RitzKeyEntry *self)
{
    g_return_val_if_fail(RITZ_IS_KEY_ENTRY(self), NULL);
    return self->box;
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    RitzKeyEntry *self = RITZ_KEY_ENTRY(object);
    const char *text = g_value_get_string(value);
    switch (id) {
    case PROP_SECTION:
        g_free(self->section);
        self->section = g_strdup(text);
        break;
    case PROP_KEY:
        g_free(self->key);
        self->key = g_strdup(text);
        break;
    case PROP_LABEL:
        gtk_label_set_text(self->label, text);
        break;
    case PROP_PLACEHOLDER:
        g_free(self->placeholder);
        self->placeholder = g_strdup(text);
        if (self->document)
            show_placeholder(self);
        break;
    case PROP_DESCRIPTION:
        ritz_set_tooltip(self->label, text);
        ritz_set_accessible_name(self->box, text);
        break;
    default:
        G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
    }
}

static void add_child(GtkBuildable *buildable, GtkBuilder *builder, GObject *child,
                      const char *type)
{
    RitzKeyEntry *self = RITZ_KEY_ENTRY(buildable);
    const GtkBuildableIface *box = g_type_interface_peek_parent(GTK_BUILDABLE_GET_IFACE(buildable));
    box->add_child(buildable, builder, child, type);
    if (self->box && GTK_IS_WIDGET(child))
        gtk_box_reorder_child_after(GTK_BOX(self), GTK_WIDGET(self->box), GTK_WIDGET(child));
}

static void buildable_init(GtkBuildableIface *iface)
{
    iface->add_child = add_child;
}

static void finalize(GObject *object)
{
    RitzKeyEntry *self = RITZ_KEY_ENTRY(object);
    g_clear_object(&self->document);
    g_free(self->section);
    g_free(self->key);
    g_free(self->placeholder);
    g_free(self->value);
    g_free(self->before);
    g_free(self->after);
    G_OBJECT_CLASS(ritz_key_entry_parent_class)->finalize(object);
}

static void ritz_key_entry_class_init(RitzKeyEntryClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    object_class->set_property = set_property;
    object_class->finalize = finalize;

    static const char *const names[PROP_COUNT] = {NULL,    "section",     "key",
                                                  "label", "placeholder", "description"};
    for (guint id = 1; id < PROP_COUNT; id++)
        g_object_class_install_property(
            object_class, id,
            g_param_spec_string(names[id], NULL, NULL, NULL,
                                G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
    edited_signal = g_signal_new("edited", RITZ_TYPE_KEY_ENTRY, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    g_type_ensure(RITZ_TYPE_TEXT_BOX);
    gtk_widget_class_set_template_from_resource(widget_class, RITZ_RESOURCE("panel/key-entry.ui"));
    gtk_widget_class_bind_template_child(widget_class, RitzKeyEntry, label);
    gtk_widget_class_bind_template_child(widget_class, RitzKeyEntry, box);
    gtk_widget_class_bind_template_child(widget_class, RitzKeyEntry, clear);
    gtk_widget_class_bind_template_callback(widget_class, edited);
    gtk_widget_class_bind_template_callback(widget_class, activated);
    gtk_widget_class_bind_template_callback(widget_class, finish_typing);
}

static void ritz_key_entry_init(RitzKeyEntry *self)
{
    self->section = g_strdup("problem");
    gtk_widget_init_template(GTK_WIDGET(self));
}
