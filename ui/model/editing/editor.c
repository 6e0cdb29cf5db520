#include "ui/model/editing/editor.h"

#include "core/domain/domain.h"
#include "core/file/schema.h"
#include "ui/model/editing/entering.h"
#include "ui/model/editing/loose-names.h"

/* Keystrokes in one row, with no other change between them. */
typedef struct {
    const char *key;      /* static; under which the text stood at first */
    RitzSource *original; /* the document at first */
    RitzSource *apart;    /* the same in keys, for a row that a line gives; or NULL */
    gboolean afresh;
    guint64 revision; /* that the last keystroke made */
} Typing;

struct RitzEditor {
    RitzDocument *document;
    Typing typing;

    guint64 read_revision;
    char *read_statement; /* which the three below were found for */
    RitzSource *apart;
    RitzSymbols letters;
    gboolean has_line;
};

static void clear_typing(Typing *typing)
{
    g_clear_pointer(&typing->original, ritz_source_free);
    g_clear_pointer(&typing->apart, ritz_source_free);
    *typing = (Typing){0};
}

static void free_editor(gpointer data)
{
    RitzEditor *self = data;
    clear_typing(&self->typing);
    g_clear_pointer(&self->apart, ritz_source_free);
    g_free(self->read_statement);
    g_free(self);
}

RitzEditor *ritz_editor_of(RitzDocument *document)
{
    g_return_val_if_fail(RITZ_IS_DOCUMENT(document), NULL);
    RitzEditor *self = g_object_get_data(G_OBJECT(document), "editor");
    if (self)
        return self;
    self = g_new(RitzEditor, 1);
    *self = (RitzEditor){document, .read_revision = G_MAXUINT64, .letters = ritz_symbols_usual(1)};
    g_object_set_data_full(G_OBJECT(document), "editor", self, free_editor);
    return self;
}

/* What the rows depend on. A slider's value is no part of it, unless it may mend the line. */
static char *statement_of(const RitzEditor *self, const RitzSource *source)
{
    GString *text = g_string_new(NULL);
    for (const RitzKey *key = ritz_keys; key->name; key++) {
        const char *value = ritz_source_get(source, "problem", key->name);
        if (value && !(key->roles & RITZ_KEY_PROSE))
            g_string_append_printf(text, "%s=%s\n", key->name, value);
    }
    g_auto(GStrv) keys = ritz_source_keys(source, "parameters");
    for (char **key = keys; *key; key++) {
        const char *value =
            self->has_line && !self->apart ? ritz_source_get(source, "parameters", *key) : NULL;
        g_string_append_printf(text, "%s=%s\n", *key, value ? value : "");
    }
    return g_string_free(text, FALSE);
}

static void read_document(RitzEditor *self)
{
    const guint64 revision = ritz_document_get_revision(self->document);
    if (revision == self->read_revision)
        return;
    self->read_revision = revision;
    const RitzSource *source = ritz_document_get_source(self->document);
    g_autofree char *statement = statement_of(self, source);
    if (g_strcmp0(statement, self->read_statement) == 0)
        return;
    g_free(self->read_statement);
    self->read_statement = g_steal_pointer(&statement);

    const guint dimension = ritz_domain_kind_of(source)->dimension;
    g_autoptr(RitzOutline) outline =
        ritz_is_short(source) ? ritz_outline_new(source, dimension, NULL) : NULL;
    self->letters = outline ? outline->symbols : ritz_symbols_usual(dimension);
    const gboolean may_be_line = !outline || outline->is_line;
    self->has_line = may_be_line && ritz_has_whole_line(source);
    g_clear_pointer(&self->apart, ritz_source_free);
    self->apart = may_be_line ? ritz_in_keys(source) : NULL;
}

/* The entry `conditions` may hold the ends too, so its row shows it as it was typed. */
static gboolean shows_line(const RitzSource *source, const char *key)
{
    return g_str_equal(key, "conditions") ? !ritz_source_get(source, "problem", key)
                                          : ritz_line_may_give(key);
}

const char *ritz_editor_get(RitzEditor *self, const char *section, const char *key)
{
    g_return_val_if_fail(self && section && key, NULL);
    if (!g_str_equal(section, "problem") ||
        !shows_line(ritz_document_get_source(self->document), key))
        return ritz_document_get(self->document, section, key);
    read_document(self);
    return ritz_source_get(self->apart ? self->apart : ritz_document_get_source(self->document),
                           section, key);
}

const RitzSymbols *ritz_editor_get_letters(RitzEditor *self)
{
    g_return_val_if_fail(self, NULL);
    read_document(self);
    return &self->letters;
}

gboolean ritz_editor_has_line(RitzEditor *self)
{
    g_return_val_if_fail(self, FALSE);
    read_document(self);
    return self->has_line;
}

static gboolean is_formula(const char *key)
{
    return g_str_equal(key, "functional") || g_str_equal(key, "equation");
}

static gboolean is_trial(const char *key)
{
    return g_str_equal(key, "functions") || g_str_equal(key, "trial");
}

static gboolean is_region(const char *key)
{
    return g_str_equal(key, "region") || g_str_equal(key, "corners");
}

/* Three rows are each shared by two keys. */
static gboolean same_row(const char *a, const char *b)
{
    return g_str_equal(a, b) || (is_formula(a) && is_formula(b)) || (is_trial(a) && is_trial(b)) ||
           (is_region(a) && is_region(b));
}

static void start_typing(RitzEditor *self, const char *key)
{
    const RitzSource *source = ritz_document_get_source(self->document);
    clear_typing(&self->typing);
    self->typing = (Typing){key, ritz_source_copy(source),
                            .apart = shows_line(source, key) ? ritz_in_keys(source) : NULL};
}

static RitzSource *outcome(const Typing *typing, const RitzKey *key, const char *text)
{
    const RitzSource *before = typing->apart ? typing->apart : typing->original;
    if (g_strcmp0(ritz_source_get(before, key->section, key->name), text) == 0)
        return ritz_source_copy(typing->original);
    if (is_trial(key->name))
        return ritz_enter_trial(before, text);
    if (is_region(key->name))
        return ritz_enter_region(before, key->name, text);
    if (!is_formula(key->name))
        return ritz_enter_part(before, key->name, text);

    g_autoptr(RitzSource) moved = ritz_source_copy(before);
    if (!g_str_equal(typing->key, key->name)) {
        ritz_source_set(moved, "problem", key->name,
                        ritz_source_get(before, "problem", typing->key));
        ritz_source_set(moved, "problem", typing->key, NULL);
    }
    return ritz_enter_formula(moved, key->name, text, typing->afresh);
}

void ritz_editor_type(RitzEditor *self, const char *section, const char *name, const char *text,
                      gboolean afresh)
{
    g_return_if_fail(self && section && name && text);
    const RitzKey *key = g_str_equal(section, "parameters") ? NULL : ritz_key_find(name);
    if (!key || !((key->roles & (RITZ_KEY_STATEMENT | RITZ_KEY_PLACE)) || is_trial(name))) {
        ritz_document_set(self->document, section, name, text);
        return;
    }
    Typing *typing = &self->typing;
    const gboolean goes_on = typing->key && same_row(typing->key, name) &&
                             typing->revision == ritz_document_get_revision(self->document);
    if (!goes_on || (afresh && is_formula(name) && ritz_editor_has_line(self)))
        start_typing(self, key->name);
    typing->afresh |= afresh;
    g_autoptr(RitzSource) after = outcome(typing, key, text);
    ritz_document_become(self->document, after, goes_on);
    typing->revision = ritz_document_get_revision(self->document);
}

void ritz_editor_choose(RitzEditor *self, const char *section, const char *key, const char *text)
{
    g_return_if_fail(self && section && key);
    clear_typing(&self->typing);
    ritz_document_begin(self->document);
    ritz_editor_type(self, section, key, text ? text : "", FALSE);
    ritz_document_end(self->document);
    clear_typing(&self->typing);
}
