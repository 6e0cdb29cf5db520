#include "core/printed/letters.h"

#include "core/formula/reader/plain.h"
#include "core/formula/reader/vocabulary.h"
#include "core/printed/pattern.h"

#include <glib/gi18n-lib.h>

#define NAME "§(?:_?\\d+)?"
#define ORDER "(?: *\\^ *\\{?\\d\\}?|\\d)?"

/* In each, group 1 is what carries a derivative and group 2 what it is taken by. */
static const char *const DERIVATIVES[] = {
    "(" NAME ") *(?:\\^[{ ]*)?'",
    "[d∂]" ORDER " *(?:(" NAME ") *(?:\\{?\\([^()]*\\)\\}?)?)? *(?:/|\\} *\\{) *\\(?[d∂] *(§)",
    "d\\d?(" NAME ")d(§)",
    "\\b(?:diff|D|derivative)[(\\[] *(" NAME ") *(?:[(\\[]§[)\\]])? *(?=[,)\\]])(?:, *[({]? *(§))?",
    "(§)_([xytrzs])[xytrzs]*(?!\\p{L})",
};

/* Weaker signs of the unknown, in the order in which they count. */
static const char LAPLACIAN[] = "(?:Δ|Delta|∇" ORDER "|grad|laplacian) *\\(?(" NAME ")(?!\\p{L})";
static const char CONDITION[] = "(?m)(?:^|= *)(?!x *=)(" NAME ")'* *(?:[(\\[][^=]*[)\\]])? *=";
static const char HIGH_ORDER[] = "(?!x)(" NAME ") *\\^[{( ]*(?:IV|(?<=\\()[2-4]\\))";
static const char OPERAND[] =
    "(?:/|\\} *\\{) *[d∂] *(?!x" ORDER "[ }]*\\(?x)§" ORDER "[ }]*\\(?(" NAME ")(?!\\p{L})";

/* x′(t) or dt; and x(0) or x = 0 beside another condition. */
static const char X_OF_ANOTHER[] = "x'* *\\( *(?!x)§ *\\)|(?<!\\p{L}{2})d *[tsθτ](?!\\p{L})";
static const char X_IN_CONDITION[] = "(?m)(?:^|[;=] *)x'* *\\(|(?:^|; *)x'* *=.*;|; *x'* *=";

static const char DIFFERENTIAL[] = "(?<![Ll]amb)d *(?![ASVΩ])(§) *(?=$|[-+/=,)\\]}→])";
static const char *const USUAL_VARIABLES[] = {"t", "r", "z", "s", "θ", "ξ", NULL};

typedef struct {
    RitzOutline *outline;
    const RitzEntries *entries;
    GString *statement, *conditions; /* plain text, a phrase to a line */
    GString *system;                 /* the statement with all that may be further equations */
    gboolean dotted;
} Evidence;

gboolean ritz_names_unknown(const RitzScope *scope, const char *text, RitzSpan span)
{
    g_auto(RitzNames) names = ritz_names_new();
    ritz_names_add(&names, text, span, scope);
    return (names.variables & RITZ_USES_UNKNOWN) && names.undefined->len == 0;
}

static gboolean is_declared(const Evidence *evidence, const char *name)
{
    const RitzScope *scope = &evidence->entries->scope;
    for (gsize i = 0; i < scope->parameter_count; i++)
        if (g_str_equal(scope->parameters[i]->name, name))
            return TRUE;
    return FALSE;
}

/* Adds the interned names that a group of the pattern finds, but for declared ones. */
static void collect(const Evidence *evidence, const char *pattern, int group, const char *text,
                    GPtrArray *names)
{
    g_autoptr(GRegex) regex = ritz_pattern_new(pattern);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        RitzSpan span = ritz_match_group(match, group);
        g_autofree char *factor =
            g_strndup(text + span.start, MAX(span.end, span.start + 1) - span.start - 1);
        if (*factor && text[span.end - 1] == 'u' && is_declared(evidence, factor)) /* mu is m u */
            span.start = span.end - 1;
        const char *name = ritz_name_in(text, span);
        if (name && !is_declared(evidence, name) && !g_ptr_array_find(names, name, NULL))
            g_ptr_array_add(names, (gpointer)name);
    }
}

static gboolean drop(GPtrArray *names, const char *name)
{
    return g_ptr_array_remove(names, (gpointer)g_intern_string(name));
}

static void drop_unknowns(GPtrArray *names, const RitzSymbols *symbols)
{
    for (guint c = 0; c < symbols->components; c++)
        drop(names, symbols->unknowns[c]);
}

static void append_entry(Evidence *evidence, const char *key, GString *lines)
{
    const char *typed = ritz_entry_text(evidence->entries, key);
    g_auto(RitzPlain) plain = {0};
    if (typed && ritz_plain_init(&plain, typed, (RitzSpan){0, strlen(typed)},
                                 &evidence->entries->scope, NULL))
        g_string_append_printf(lines, "%s\n", g_strstrip(plain.text->str));
}

static RitzNames names_in(const Evidence *evidence, const char *lines)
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

static gboolean fail_between(const Evidence *evidence, const char *key, const GPtrArray *names,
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

/* The letters that derivatives are taken by. */
static void collect_denominators(const Evidence *evidence, GPtrArray *found)
{
    for (gsize i = 1; i + 1 < G_N_ELEMENTS(DERIVATIVES); i++)
        collect(evidence, DERIVATIVES[i], 2, evidence->statement->str, found);
}

static int by_name(gconstpointer a, gconstpointer b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static gboolean set_unknowns(const Evidence *evidence, const char *key, const GPtrArray *names,
                             GError **error)
{
    if (names->len > RITZ_MAX_COMPONENTS)
        return ritz_entry_fail(error, key, _("A problem may have at most %d unknowns."),
                               RITZ_MAX_COMPONENTS);
    ritz_symbols_set_unknowns(&evidence->outline->symbols, (const char *const *)names->pdata,
                              names->len);
    return TRUE;
}

/* Whether x is a function of something else, as on a curve x(t), y(t). */
static gboolean is_x_dependent(const Evidence *evidence, const GPtrArray *denominators)
{
    const char *system = evidence->system->str;
    return evidence->outline->symbols.dimension == 1 &&
           !g_ptr_array_find((GPtrArray *)denominators, g_intern_string("x"), NULL) &&
           (evidence->dotted || denominators->len > 0 || ritz_match(X_OF_ANOTHER, system, NULL) ||
            ritz_match(X_IN_CONDITION, evidence->conditions->str, NULL) ||
            ritz_entry_text(evidence->entries, "variable"));
}

/* Whether a name could not be read if it were no unknown. The n of sin′ could. */
static gboolean is_otherwise_undefined(const RitzNames *names, const char *name)
{
    for (guint i = 0; i < names->undefined->len; i++)
        if (g_str_has_suffix(names->undefined->pdata[i], name))
            return TRUE;
    return FALSE;
}

/* The names that carry a derivative and have no other meaning, in the order of the alphabet. */
static GPtrArray *find_components(const Evidence *evidence)
{
    GPtrArray *found = g_ptr_array_new();
    g_autoptr(GPtrArray) denominators = g_ptr_array_new();
    const char *system = evidence->system->str;
    for (gsize i = 0; i < G_N_ELEMENTS(DERIVATIVES); i++)
        collect(evidence, DERIVATIVES[i], 1, system, found);
    collect(evidence, LAPLACIAN, 1, system, found);
    collect(evidence, HIGH_ORDER, 1, system, found);
    if (found->len < 2)
        return found;

    collect_denominators(evidence, denominators);
    g_auto(RitzNames) names = names_in(evidence, system);
    const gboolean plane = evidence->outline->symbols.dimension > 1;
    for (guint i = found->len; i-- > 0;) {
        const char *name = found->pdata[i];
        const gboolean counts = g_str_equal(name, "x") ? is_x_dependent(evidence, denominators)
                                                       : g_str_equal(name, "u") ||
                                                             (!plane && g_str_equal(name, "y")) ||
                                                             is_otherwise_undefined(&names, name);
        if (!counts || g_ptr_array_find(denominators, name, NULL))
            g_ptr_array_remove_index(found, i);
    }
    g_ptr_array_sort(found, by_name);
    return found;
}

static gboolean find_unknown(const Evidence *evidence, GError **error)
{
    RitzSymbols *symbols = &evidence->outline->symbols;
    const char *statement = evidence->statement->str;
    g_autoptr(GPtrArray) components = find_components(evidence);
    if (components->len > 1)
        return set_unknowns(evidence, evidence->outline->formula.key, components, error);

    g_autoptr(GPtrArray) found = g_ptr_array_new();
    g_autoptr(GPtrArray) conditioned = g_ptr_array_new();
    collect(evidence, CONDITION, 1, evidence->conditions->str, conditioned);
    for (gsize i = 0; i < G_N_ELEMENTS(DERIVATIVES); i++)
        if (found->len == 0 || i + 1 < G_N_ELEMENTS(DERIVATIVES))
            collect(evidence, DERIVATIVES[i], 1, statement, found);
    const char *const weaker[] = {LAPLACIAN, HIGH_ORDER, OPERAND};
    for (gsize i = 0; found->len == 0 && i < G_N_ELEMENTS(weaker); i++)
        collect(evidence, weaker[i], 1, statement, found);
    g_autoptr(GPtrArray) denominators = g_ptr_array_new();
    collect_denominators(evidence, denominators);
    for (guint i = 0; i < denominators->len; i++) /* the x of d/dx(x²) */
        drop(found, denominators->pdata[i]);
    if (found->len == 0 && conditioned->len > 0)
        g_ptr_array_add(found, conditioned->pdata[0]);

    /* Only a name that means nothing yet can be the unknown: not the n of sin^(2). */
    g_autofree char *all = g_strconcat(statement, "\n", evidence->conditions->str, NULL);
    g_auto(RitzNames) names = names_in(evidence, all);
    for (guint i = found->len; i-- > 0;) {
        const char *name = found->pdata[i];
        const gboolean is_coordinate =
            strlen(name) == 1 && strchr(symbols->dimension > 1 ? "xXyY" : "xX", *name);
        if (ritz_is_usual_unknown(name) && !is_coordinate) {
            symbols->unknowns[0] = name;
            return TRUE;
        }
        if (is_coordinate ? symbols->dimension > 1
                          : names.undefined->len == 0 && !g_str_equal(name, "λ"))
            g_ptr_array_remove_index(found, i);
    }
    for (guint i = found->len; i-- > 0 && found->len > 1 && conditioned->len > 0;)
        if (!g_ptr_array_find(conditioned, found->pdata[i], NULL))
            g_ptr_array_remove_index(found, i);
    symbols->unknowns[0] = found->len > 0 ? found->pdata[0] : symbols->unknowns[0];
    return found->len < 2 || fail_between(evidence, "unknown", found, error);
}

/* The letters that the problem's own notation marks as the variable. */
static void collect_marked(const Evidence *evidence, GPtrArray *found)
{
    const RitzOutline *outline = evidence->outline;
    const char *statement = evidence->statement->str;
    collect_denominators(evidence, found);
    if (strstr(statement, "∫"))
        collect(evidence, DIFFERENTIAL, 1, statement, found);
    else if (outline->has_integral)
        collect(evidence, ", *[({]? *(§) *,", 1, statement, found);
    drop_unknowns(found, &outline->symbols);

    g_autofree char *unknown = g_regex_escape_string(outline->symbols.unknowns[0], -1);
    g_autofree char *subscript = g_strconcat(unknown, "_([xytrzs])\\1*(?!\\p{L})", NULL);
    if (found->len == 0)
        collect(evidence, subscript, 1, statement, found);
    for (guint i = 0; found->len == 0 && i < outline->intervals->len; i++) {
        const char *letter = g_array_index(outline->intervals, RitzPrintedInterval, i).letter;
        if (letter && !is_declared(evidence, letter))
            g_ptr_array_add(found, (gpointer)letter);
    }
    if (found->len == 0)
        collect(evidence, "'[ }]*[(\\[] *(§) *[)\\]]", 1, statement, found);
    drop_unknowns(found, &outline->symbols);
}

/* The arguments of named functions; else the usual letters that stand for nothing else. */
static void collect_left_over(const Evidence *evidence, const RitzNames *names, GPtrArray *found)
{
    g_auto(GStrv) keys = ritz_source_keys(evidence->entries->source, "parameters");
    g_autofree char *declarations = g_strjoinv("\n", keys);
    collect(evidence, "\\( *(§) *\\)", 1, declarations, found);
    drop_unknowns(found, &evidence->outline->symbols);
    if (found->len > 0)
        return;
    g_auto(RitzNames) in_places = names_in(evidence, evidence->conditions->str);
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
            collect(evidence, place, 1, evidence->conditions->str, found);
    }
}

static gboolean find_variable(Evidence *evidence, GError **error)
{
    RitzSymbols *symbols = &evidence->outline->symbols;
    const gboolean x_is_taken = ritz_symbols_component(symbols, "x") >= 0;
    g_autoptr(GPtrArray) found = g_ptr_array_new();
    collect_marked(evidence, found);
    if (drop(found, "x") || drop(found, "X"))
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
        g_auto(RitzNames) names = names_in(evidence, evidence->statement->str);
        if (!x_is_taken && (names.variables & RITZ_USES(RITZ_VAR_X)))
            return TRUE;
        if (!evidence->dotted)
            collect_left_over(evidence, &names, found);
    }
    if (found->len > 1)
        return fail_between(evidence, "variable", found, error);
    symbols->coordinates[0] = found->len > 0                   ? found->pdata[0]
                              : evidence->dotted || x_is_taken ? "t"
                                                               : "x";
    return TRUE;
}

static gboolean read_name(const Evidence *evidence, const char *key, const char *typed,
                          const char **letter, GError **error)
{
    g_autofree char *name = ritz_declared_name(typed, NULL, NULL);
    if (!name)
        return ritz_entry_fail(error, key, _("Give one letter, such as w, theta or T1."));
    if (is_declared(evidence, name))
        return ritz_entry_fail(
            error, key, _("“%s” is a parameter. Remove that, or choose another letter."), name);
    *letter = g_intern_string(name);
    return TRUE;
}

/* `letter` stays as it is if the key is absent. */
static gboolean read_letter(const Evidence *evidence, const char *key, const char **letter,
                            GError **error)
{
    const char *typed = ritz_entry_text(evidence->entries, key);
    return !typed || read_name(evidence, key, typed, letter, error);
}

/* `unknown = w` or `unknown = w, θ`. The comma of u(x, y) separates nothing. */
static gboolean read_unknowns(const Evidence *evidence, const char *typed, GError **error)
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
    return set_unknowns(evidence, "unknown", names, error);
}

static gboolean check_distinct(const Evidence *evidence, GError **error)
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
    Evidence evidence = {outline, entries, statement, conditions, system, FALSE};
    for (guint i = 0; i < phrases->len; i++) {
        const RitzPhrase *phrase = &g_array_index(phrases, RitzPhrase, i);
        const gboolean is_formula = i == 0 && outline->formula.key;
        gsize skipped = 0;
        while (is_formula && phrase->text[skipped] &&
               phrase->origins[skipped].end <= outline->formula.span.start)
            skipped++;
        g_string_append_printf(is_formula ? statement : conditions, is_formula ? "%s" : "%s\n",
                               phrase->text + skipped);
        if (is_formula || g_str_equal(phrase->key, "equation") || ritz_holds_integral(phrase->text))
            g_string_append_printf(system, "%s\n", phrase->text + skipped);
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
                     : find_unknown(&evidence, error)) &&
           (ritz_entry_text(entries, "variable") || symbols->dimension > 1 ||
            find_variable(&evidence, error)) &&
           check_distinct(&evidence, error);
}
