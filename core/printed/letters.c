#include "core/printed/letters.h"

#include "core/formula/reader/plain.h"
#include "core/formula/reader/vocabulary.h"
#include "core/printed/evidence.h"
#include "core/printed/pattern.h"

#include <glib/gi18n-lib.h>

static const char DIFFERENTIAL[] = "(?<![Ll]amb)d *(?![ASVΩ])(§) *(?=$|[-+/=,)\\]}→])";
static const char *const USUAL_VARIABLES[] = {"t", "r", "z", "s", "θ", "ξ", NULL};

gboolean ritz_names_unknown(const RitzScope *scope, const char *text, RitzSpan span)
{
    g_auto(RitzNames) names = ritz_names_new();
    ritz_names_add(&names, text, span, scope);
    return (names.variables & RITZ_USES_UNKNOWN) && names.undefined->len == 0;
}

gboolean ritz_continues_equation(const RitzOutline *outline, const RitzPhrase *phrase)
{
    return outline->formula.key && g_str_equal(phrase->key, outline->formula.key) &&
           g_str_equal(outline->suited_key, "equation");
}

gboolean ritz_is_declared(const RitzEvidence *evidence, const char *name)
{
    const RitzScope *scope = &evidence->entries->scope;
    for (gsize i = 0; i < scope->parameter_count; i++)
        if (g_str_equal(scope->parameters[i]->name, name))
            return TRUE;
    return FALSE;
}

void ritz_collect_names(const RitzEvidence *evidence, const char *pattern, int group,
                        const char *text, GPtrArray *names)
{
    g_autoptr(GRegex) regex = ritz_pattern_new(pattern);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        RitzSpan span = ritz_match_group(match, group);
        g_autofree char *factor =
            g_strndup(text + span.start, MAX(span.end, span.start + 1) - span.start - 1);
        if (*factor && text[span.end - 1] == 'u' &&
            ritz_is_declared(evidence, factor)) /* mu is m u */
            span.start = span.end - 1;
        const char *name = ritz_name_in(text, span);
        if (name && !ritz_is_declared(evidence, name) && !g_ptr_array_find(names, name, NULL))
            g_ptr_array_add(names, (gpointer)name);
    }
}

gboolean ritz_drop_name(GPtrArray *names, const char *name)
{
    return g_ptr_array_remove(names, (gpointer)g_intern_string(name));
}

static void drop_unknowns(GPtrArray *names, const RitzSymbols *symbols)
{
    for (guint c = 0; c < symbols->components; c++)
        ritz_drop_name(names, symbols->unknowns[c]);
}

static void append_entry(RitzEvidence *evidence, const char *key, GString *lines)
{
    const char *typed = ritz_entry_text(evidence->entries, key);
    g_auto(RitzPlain) plain = {0};
    if (typed && ritz_plain_init(&plain, typed, (RitzSpan){0, strlen(typed)},
                                 &evidence->entries->scope, NULL))
        g_string_append_printf(lines, "%s\n", g_strstrip(plain.text->str));
}

RitzNames ritz_names_in_lines(const RitzEvidence *evidence, const char *lines)
{
    RitzNames names = ritz_names_new();
    RitzScope scope = evidence->entries->scope;
    scope.variables = ritz_symbols_coordinates(scope.symbols) | RITZ_USES(RITZ_VAR_LAMBDA);
    /* Plain text reads as itself, but for its backslash. */
    g_autofree char *text = g_strdelimit(g_strdup(lines), "\\", ' ');
    for (gsize start = 0, end; text[start]; start = end + (text[end] != '\0')) {
        end = start + strcspn(text + start, "\n");
        ritz_names_add(&names, text, (RitzSpan){start, end}, &scope);
    }
    return names;
}

gboolean ritz_fail_between(const RitzEvidence *evidence, const char *key, const GPtrArray *names,
                           GError **error)
{
    const char *const *letters = (const char *const *)names->pdata;
    const char *blamed = evidence->outline->formula.key;
    ritz_entry_fail(
        error, blamed ? blamed : key,
        g_str_equal(key, "unknown")
            ? _("It is unclear whether %s or %s is the unknown. Say which under “unknown”.")
            : _("It is unclear whether %s or %s is the independent variable. Say which "
                "under “variable”."),
        letters[0], letters[1]);
    for (gsize i = 0; i < RITZ_MAX_REMEDIES; i++)
        ritz_offer(error, (RitzRemedy){RITZ_REMEDY_SET, key, (char *)letters[i]});
    return FALSE;
}

/* The letters that the problem's own notation marks as the variable. */
static void collect_marked(const RitzEvidence *evidence, GPtrArray *found)
{
    const RitzOutline *outline = evidence->outline;
    const char *statement = evidence->statement->str;
    ritz_collect_denominators(evidence, found);
    if (strstr(statement, "∫"))
        ritz_collect_names(evidence, DIFFERENTIAL, 1, statement, found);
    else if (outline->has_integral)
        ritz_collect_names(evidence, ", *[({]? *(§) *,", 1, statement, found);
    drop_unknowns(found, &outline->symbols);

    g_autofree char *unknown = g_regex_escape_string(outline->symbols.unknowns[0], -1);
    g_autofree char *subscript = g_strconcat(unknown, "_([xytrzs])\\1*(?!\\p{L})", NULL);
    if (found->len == 0)
        ritz_collect_names(evidence, subscript, 1, statement, found);
    for (guint i = 0; found->len == 0 && i < outline->intervals->len; i++) {
        const char *letter = g_array_index(outline->intervals, RitzPrintedInterval, i).letter;
        if (letter && !ritz_is_declared(evidence, letter))
            g_ptr_array_add(found, (gpointer)letter);
    }
    if (found->len == 0)
        ritz_collect_names(evidence, "'[ }]*[(\\[] *(§) *[)\\]]", 1, statement, found);
    drop_unknowns(found, &outline->symbols);
}

/* The arguments of named functions; else the usual letters that stand for nothing else. */
static void collect_left_over(const RitzEvidence *evidence, const RitzNames *names,
                              GPtrArray *found)
{
    g_auto(GStrv) keys = ritz_source_keys(evidence->entries->source, "parameters");
    g_autofree char *declarations = g_strjoinv("\n", keys);
    ritz_collect_names(evidence, "\\( *(§) *\\)", 1, declarations, found);
    drop_unknowns(found, &evidence->outline->symbols);
    if (found->len > 0)
        return;
    g_auto(RitzNames) in_places = ritz_names_in_lines(evidence, evidence->conditions->str);
    for (guint i = 0; i < names->undefined->len; i++) {
        const char *name = g_intern_string(names->undefined->pdata[i]);
        g_autofree char *as_place = g_strdup_printf("\n%s =", name);
        g_autofree char *primed = g_strconcat(name, "'", NULL);
        if (g_strv_contains(USUAL_VARIABLES, name) && !strstr(evidence->statement->str, primed) &&
            (!g_ptr_array_find_with_equal_func(in_places.undefined, name, g_str_equal, NULL) ||
             strstr(evidence->conditions->str, as_place)))
            g_ptr_array_add(found, (gpointer)name);
    }
    for (const char *const *name = USUAL_VARIABLES; *name && found->len == 0; name++) {
        g_autofree char *place = g_strdup_printf("(?m)(?:^|_[{(] *)(%s) *=", *name);
        if (in_places.undefined->len > 0 &&
            ritz_symbols_component(&evidence->outline->symbols, *name) < 0)
            ritz_collect_names(evidence, place, 1, evidence->conditions->str, found);
    }
}

static gboolean find_variable(RitzEvidence *evidence, GError **error)
{
    RitzSymbols *symbols = &evidence->outline->symbols;
    const gboolean x_is_taken = ritz_symbols_component(symbols, "x") >= 0;
    g_autoptr(GPtrArray) found = g_ptr_array_new();
    collect_marked(evidence, found);
    if (ritz_drop_name(found, "x") || ritz_drop_name(found, "X"))
        return TRUE;
    if (found->len == 0) {
        g_auto(GStrv) keys = ritz_source_keys(evidence->entries->source, "parameters");
        for (char **key = keys; *key; key++) {
            const char *value = ritz_source_get(evidence->entries->source, "parameters", *key);
            g_string_append_printf(evidence->statement, "\n%s",
                                   value && !strchr(*key, '(') ? value : "");
        }
        if (symbols->components > 1)
            g_string_append_printf(evidence->statement, "\n%s", evidence->system->str);
        g_auto(RitzNames) names = ritz_names_in_lines(evidence, evidence->statement->str);
        if (!x_is_taken && (names.variables & RITZ_USES(RITZ_VAR_X)))
            return TRUE;
        if (!evidence->dotted)
            collect_left_over(evidence, &names, found);
    }
    if (found->len > 1)
        return ritz_fail_between(evidence, "variable", found, error);
    symbols->coordinates[0] = found->len > 0                   ? found->pdata[0]
                              : evidence->dotted || x_is_taken ? "t"
                                                               : "x";
    return TRUE;
}

static gboolean read_name(const RitzEvidence *evidence, const char *key, const char *typed,
                          const char **letter, GError **error)
{
    g_autofree char *name = ritz_declared_name(typed, NULL, NULL);
    if (!name)
        return ritz_entry_fail(error, key, _("Give one letter, such as w, theta or T1."));
    if (ritz_is_declared(evidence, name))
        return ritz_entry_fail(
            error, key, _("“%s” is a parameter. Remove that, or choose another letter."), name);
    *letter = g_intern_string(name);
    return TRUE;
}

/* `letter` stays as it is if the key is absent. */
static gboolean read_letter(const RitzEvidence *evidence, const char *key, const char **letter,
                            GError **error)
{
    const char *typed = ritz_entry_text(evidence->entries, key);
    return !typed || read_name(evidence, key, typed, letter, error);
}

/* `unknown = w` or `unknown = w, θ`. The comma of u(x, y) separates nothing. */
static gboolean read_unknowns(const RitzEvidence *evidence, const char *typed, GError **error)
{
    g_auto(GStrv) items = g_regex_split_simple(" *[,;](?![^(]*\\)) *", typed, 0, 0);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (char **item = items; *item; item++) {
        const char *name = NULL;
        if (!read_name(evidence, "unknown", *item, &name, error))
            return FALSE;
        if (!g_ptr_array_find(names, name, NULL))
            g_ptr_array_add(names, (gpointer)name);
    }
    return ritz_set_unknowns(evidence, "unknown", names, error);
}

static gboolean check_distinct(const RitzEvidence *evidence, GError **error)
{
    const RitzSymbols *symbols = &evidence->outline->symbols;
    const char *keys[3 + RITZ_MAX_COMPONENTS] = {NULL, "eigenvalue", "variable"};
    const char *letters[G_N_ELEMENTS(keys)] = {symbols->dimension > 1 ? symbols->coordinates[1]
                                                                      : "",
                                               symbols->eigenvalue, symbols->coordinates[0]};
    guint count = 3;
    for (guint c = 0; c < symbols->components; c++, count++) {
        keys[count] = "unknown";
        letters[count] = symbols->unknowns[c];
    }
    for (guint i = 1; i < count; i++)
        for (guint j = 0; ritz_entry_text(evidence->entries, keys[i]) && j < count; j++)
            if (i != j && g_str_equal(letters[i], letters[j]))
                return ritz_entry_fail(
                    error, keys[i],
                    _("“%s” has another meaning in this problem. Choose another letter."),
                    letters[i]);
    return TRUE;
}

gboolean ritz_find_letters(RitzOutline *outline, const RitzEntries *entries, const GArray *phrases,
                           GError **error)
{
    static const char *const stating[] = {"p", "q", "f"};
    static const char *const placing[] = {"left", "right", "boundary", "plus", "from", "to"};
    g_autoptr(GString) statement = g_string_new(NULL);
    g_autoptr(GString) conditions = g_string_new("\n");
    g_autoptr(GString) system = g_string_new(NULL);
    g_autoptr(GString) line = g_string_new(NULL);
    RitzEvidence evidence = {outline, entries, statement, conditions, system, line, FALSE};
    for (guint i = 0; i < phrases->len; i++) {
        const RitzPhrase *phrase = &g_array_index(phrases, RitzPhrase, i);
        const gboolean is_formula = i == 0 && outline->formula.key;
        gsize skipped = 0;
        while (is_formula && phrase->text[skipped] &&
               phrase->origins[skipped].end <= outline->formula.span.start)
            skipped++;
        g_string_append_printf(is_formula ? statement : conditions, is_formula ? "%s" : "%s\n",
                               phrase->text + skipped);
        if (is_formula || ritz_continues_equation(outline, phrase) ||
            ritz_holds_integral(phrase->text))
            g_string_append_printf(system, "%s\n", phrase->text + skipped);
        if (!is_formula)
            g_string_append_printf(line, "%s\n", phrase->text);
        evidence.dotted |= phrase->dotted;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(stating); i++)
        append_entry(&evidence, stating[i], statement);
    for (gsize i = 0; i < G_N_ELEMENTS(placing); i++)
        append_entry(&evidence, placing[i], conditions);

    const char *unknowns = ritz_entry_text(entries, "unknown");
    RitzSymbols *symbols = &outline->symbols;
    symbols->dots = evidence.dotted;
    return read_letter(&evidence, "eigenvalue", &symbols->eigenvalue, error) &&
           read_letter(&evidence, "variable", &symbols->coordinates[0], error) &&
           (unknowns ? read_unknowns(&evidence, unknowns, error)
                     : ritz_find_unknowns(&evidence, error)) &&
           (ritz_entry_text(entries, "variable") || symbols->dimension > 1 ||
            find_variable(&evidence, error)) &&
           check_distinct(&evidence, error);
}
