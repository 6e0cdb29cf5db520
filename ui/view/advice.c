#include "ui/view/advice.h"

#include "core/space/method.h"
#include "ui/model/editing/editor.h"
#include "ui/model/editing/loose-names.h"
#include "ui/plot/keywords.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_QUOTED_CHARACTERS = 60
};

/* It takes the message. */
static RitzAdvice *advice_new(RitzDocument *document, char *message, const char *section,
                              const char *key)
{
    RitzAdvice *advice = g_new(RitzAdvice, 1);
    *advice = (RitzAdvice){.section = g_strdup(section),
                           .key = g_strdup(key),
                           .revision = ritz_document_get_revision(document)};
    advice->message = message;
    return advice;
}

void ritz_advice_free(RitzAdvice *advice)
{
    if (!advice)
        return;
    for (gsize i = 0; i < advice->offer_count; i++) {
        g_free(advice->offers[i].label);
        g_ptr_array_unref(advice->offers[i].edits);
    }
    g_free(advice->message);
    g_free(advice->section);
    g_free(advice->key);
    g_free(advice);
}

/* It takes the label. There has to be room. */
static RitzOffer *add_offer(RitzAdvice *advice, char *label)
{
    RitzOffer *offer = &advice->offers[advice->offer_count++];
    offer->label = label;
    offer->edits = g_ptr_array_new_with_free_func(g_free);
    return offer;
}

static void add_edit(RitzOffer *offer, const char *section, const char *key, const char *text)
{
    g_ptr_array_add(offer->edits, g_strdup(section));
    g_ptr_array_add(offer->edits, g_strdup(key));
    g_ptr_array_add(offer->edits, g_strdup(text));
}

static char *excerpt(const char *text)
{
    g_autofree char *bare = g_strstrip(g_utf8_make_valid(text, -1));
    if (g_utf8_strlen(bare, -1) <= MOST_QUOTED_CHARACTERS)
        return g_steal_pointer(&bare);
    g_autofree char *start = g_utf8_substring(bare, 0, MOST_QUOTED_CHARACTERS);
    return g_strconcat(start, "…", NULL);
}

static void offer_replacement(RitzAdvice *advice, const char *value, RitzSpan span,
                              const char *text)
{
    if (!value || span.start >= span.end || span.end > strlen(value))
        return;
    g_autofree char *old = g_strndup(value + span.start, span.end - span.start);
    g_autofree char *quoted = excerpt(*text ? text : old);
    g_autofree char *changed =
        g_strdup_printf("%.*s%s%s", (int)span.start, value, text, value + span.end);
    RitzOffer *offer =
        add_offer(advice, g_strdup_printf(*text ? _("Write “%s”") : _("Remove “%s”"), quoted));
    add_edit(offer, advice->section, advice->key, changed);
}

static void offer_remedy(RitzAdvice *advice, RitzDocument *document, RitzSpan span,
                         const RitzRemedy *remedy)
{
    const char *value = ritz_document_get(document, advice->section, advice->key);
    if (remedy->kind == RITZ_REMEDY_REPLACE) {
        offer_replacement(advice, value, span, remedy->text);
        return;
    }
    const char *row = ritz_keyword_label(remedy->key);
    if (remedy->kind == RITZ_REMEDY_MOVE) {
        RitzOffer *offer = add_offer(advice, g_strdup_printf(_("Switch to “%s”"), row));
        add_edit(offer, advice->section, advice->key, NULL);
        add_edit(offer, "problem", remedy->key, value);
        return;
    }
    char *label =
        remedy->text ? g_strdup_printf(_("Set “%s” to “%s”"), row, ritz_keyword_label(remedy->text))
                     : g_strdup_printf(_("Clear “%s”"), row);
    add_edit(add_offer(advice, label), "problem", remedy->key, remedy->text);
}

/* `eigenvalue` may be NULL. */
static void offer_parameters(RitzAdvice *advice, char *const *names, const char *eigenvalue)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (; *names; names++)
        if (g_strcmp0(*names, eigenvalue) != 0)
            g_strv_builder_add(builder, *names);
    g_auto(GStrv) keys = g_strv_builder_end(builder);
    if (!*keys || advice->offer_count == RITZ_MAX_OFFERS)
        return;
    g_autofree char *all = g_strjoinv(", ", keys), *list = excerpt(all);
    g_autofree char *making =
        g_strdup_printf(keys[1] ? _("Make %s Parameters") : _("Make “%s” a Parameter"), list);
    /* Translators: a button, whose first line is such as "Make “EI” a Parameter". */
    RitzOffer *offer = add_offer(
        advice, eigenvalue ? g_strdup_printf(_("%s\nand %s the Eigenvalue"), making, eigenvalue)
                           : g_steal_pointer(&making));
    for (char **key = keys; *key; key++)
        add_edit(offer, "parameters", *key, "1");
}

static gboolean declares(char *const *keys, const char *name)
{
    g_autofree char *wanted = ritz_parameter_name(name, NULL);
    for (; *keys; keys++) {
        g_autofree char *own = ritz_declared_name(*keys, NULL, NULL);
        if (g_strcmp0(own, wanted) == 0)
            return TRUE;
    }
    return FALSE;
}

/* With every name a number, a homogeneous problem would have only the solution 0. */
static void offer_names(RitzAdvice *advice, const RitzSource *source, char *name)
{
    g_auto(GStrv) names = ritz_loose_names(source);
    if (!declares(names, name)) {
        offer_parameters(advice, (char *[]){name, NULL}, NULL);
        return;
    }
    g_auto(GStrv) eigenvalues = names[1] ? ritz_possible_eigenvalues(source, names) : NULL;
    for (char **eigenvalue = eigenvalues; eigenvalue && *eigenvalue; eigenvalue++)
        offer_parameters(advice, names, *eigenvalue);
    if (!eigenvalues || !*eigenvalues)
        offer_parameters(advice, names, NULL);
}

RitzAdvice *ritz_advice_on_error(RitzDocument *document, const GError *error)
{
    g_return_val_if_fail(RITZ_IS_DOCUMENT(document) && error, NULL);
    const RitzPlace *place = ritz_error_place(error);
    if (!place || !place->section || !place->key)
        return NULL;
    RitzAdvice *advice = advice_new(document, ritz_reword_error(error), place->section, place->key);
    for (gsize i = 0; i < place->remedy_count; i++)
        offer_remedy(advice, document, (RitzSpan){place->start, place->end}, &place->remedies[i]);
    if (place->unknown_name)
        offer_names(advice, ritz_document_get_source(document), place->unknown_name);
    return advice;
}

/* At the entry that holds the text which the warning is about, or else at the one that it sets. */
static RitzAdvice *place_warning(RitzDocument *document, const RitzWarning *warning)
{
    static const char *const sections[] = {"problem", "parameters", "method"};
    if (!warning->value)
        return advice_new(document, ritz_reword(warning->message), "problem",
                          warning->remedies[0].key);
    for (gsize i = 0; i < G_N_ELEMENTS(sections); i++) {
        g_auto(GStrv) keys = ritz_source_keys(ritz_document_get_source(document), sections[i]);
        for (char **key = keys; *key; key++)
            if (!ritz_key_is_prose(sections[i], *key) &&
                g_strcmp0(ritz_document_get(document, sections[i], *key), warning->value) == 0)
                return advice_new(document, g_strdup(warning->message), sections[i], *key);
    }
    return NULL;
}

static RitzAdvice *advice_on_warnings(RitzDocument *document, const GArray *warnings)
{
    for (guint i = 0; i < warnings->len; i++) {
        const RitzWarning *warning = &g_array_index(warnings, RitzWarning, i);
        RitzAdvice *advice = warning->remedy_count > 0 ? place_warning(document, warning) : NULL;
        for (gsize k = 0; advice && k < warning->remedy_count; k++)
            offer_remedy(advice, document, (RitzSpan){warning->start, warning->end},
                         &warning->remedies[k]);
        if (advice)
            return advice;
    }
    return NULL;
}

static RitzAdvice *advice_on_letters(RitzDocument *document, const RitzProblem *problem)
{
    static const char *const keys[] = {[RITZ_STATED_PQF] = "f",
                                       [RITZ_STATED_FUNCTIONAL] = "functional",
                                       [RITZ_STATED_EQUATION] = "equation"};
    const RitzSymbols *symbols = &problem->symbols;
    const gboolean of_eigenvalue =
        problem->goal == RITZ_GOAL_MODES && !ritz_document_get(document, "problem", "eigenvalue") &&
        !g_str_equal(symbols->eigenvalue, ritz_symbols_usual(1).eigenvalue);
    if (!of_eigenvalue && !ritz_variable_is_guessed(ritz_document_get_source(document), problem))
        return NULL;
    const char *name = of_eigenvalue ? symbols->eigenvalue : symbols->coordinates[0];
    char *message = g_strdup_printf(of_eigenvalue ? _("%s is taken as the eigenvalue.")
                                                  : _("%s is taken as the independent variable."),
                                    name);
    RitzAdvice *advice = advice_new(document, message, "problem", keys[problem->stated]);
    offer_parameters(advice, (char *[]){(char *)name, NULL}, NULL);
    return advice;
}

RitzAdvice *ritz_advice_on_scene(RitzDocument *document, const RitzScene *scene)
{
    g_return_val_if_fail(RITZ_IS_DOCUMENT(document) && scene, NULL);
    RitzAdvice *advice = NULL;
    for (gsize i = 0; i < scene->track_count && !advice; i++)
        if (scene->tracks[i].result)
            advice = advice_on_warnings(document, scene->tracks[i].result->warnings);
    return advice ? advice : advice_on_letters(document, scene->problem);
}

void ritz_advice_follow(const RitzAdvice *advice, gsize offer, RitzDocument *document)
{
    g_return_if_fail(advice && offer < advice->offer_count && RITZ_IS_DOCUMENT(document));
    if (advice->revision != ritz_document_get_revision(document))
        return;
    const GPtrArray *edits = advice->offers[offer].edits;
    ritz_document_begin(document);
    for (guint i = 0; i < edits->len; i += 3)
        ritz_editor_choose(ritz_editor_of(document), edits->pdata[i], edits->pdata[i + 1],
                           edits->pdata[i + 2]);
    ritz_document_end(document);
}
