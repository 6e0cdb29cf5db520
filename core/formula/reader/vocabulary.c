#include "core/formula/reader/vocabulary.h"

#include "core/formula/functions.h"

#include <glib/gi18n-lib.h>

enum {
    LONGEST_PARAMETER = 64, /* bytes */
    /* So `pi` is π even beside parameters p and i, but `ch` is their product beside c and h. */
    PARAMETER_COST = 2,
    USUAL_COST = 3,
    SHORT_ALIAS_COST = 5,
    LAST_RESORT_COST = 100, /* `div` and `int` are products wherever they can be */
};

/* clang-format off */
static const struct {
    const char *name, *letter;
} greek[] = {
    {"alpha", "α"}, {"beta", "β"}, {"gamma", "γ"}, {"delta", "δ"}, {"epsilon", "ε"}, {"eps", "ε"},
    {"varepsilon", "ε"}, {"zeta", "ζ"}, {"eta", "η"}, {"theta", "θ"}, {"vartheta", "θ"},
    {"iota", "ι"}, {"kappa", "κ"}, {"varkappa", "κ"}, {"lambda", "λ"}, {"mu", "μ"}, {"nu", "ν"},
    {"xi", "ξ"}, {"pi", "π"}, {"rho", "ρ"}, {"varrho", "ρ"}, {"sigma", "σ"}, {"tau", "τ"},
    {"upsilon", "υ"}, {"phi", "φ"}, {"varphi", "φ"}, {"chi", "χ"}, {"psi", "ψ"}, {"omega", "ω"},
    {"Delta", "Δ"}, {"Theta", "Θ"}, {"Lambda", "Λ"}, {"Xi", "Ξ"}, {"Sigma", "Σ"}, {"Phi", "Φ"},
    {"Psi", "Ψ"}, {"Omega", "Ω"}, {"hbar", "ħ"},
};
/* clang-format on */

typedef enum {
    ANYWHERE,
    BEFORE_BRACKET,
    BEFORE_POWER,
    ALONE,
    IN_PLANE, /* and elsewhere as a last resort */
    WORD,     /* alone, and as a last resort */
    CALL,     /* before a bracket, and as a last resort */
} Context;

static const struct {
    const char *spellings;
    Context context;
    RitzName name;
} keywords[] = {

    {"pi π", ANYWHERE, {.kind = RITZ_TOKEN_NAME, .constant = "π"}},
    {"E", BEFORE_POWER, {.kind = RITZ_TOKEN_NAME, .constant = "e"}},
    {"if where ifelse", BEFORE_BRACKET, {.kind = RITZ_TOKEN_IF}},
    {"pow power", BEFORE_BRACKET, {.kind = RITZ_TOKEN_POW}},
    {"diff derivative D", BEFORE_BRACKET, {.kind = RITZ_TOKEN_DIFF}},
    {"dirac diracdelta delta δ", BEFORE_BRACKET, {.kind = RITZ_TOKEN_DIRAC}},
    {"grad", IN_PLANE, {.kind = RITZ_TOKEN_GRAD}},
    {"nabla", IN_PLANE, {.kind = RITZ_TOKEN_NABLA}},
    {"div", IN_PLANE, {.kind = RITZ_TOKEN_DIV}},
    {"Δ Delta laplace laplacian", IN_PLANE, {.kind = RITZ_TOKEN_LAPLACE}},
    {"and", ALONE, {.kind = RITZ_TOKEN_AND}},
    {"or", ALONE, {.kind = RITZ_TOKEN_OR}},
    {"integrate int", CALL, {.kind = RITZ_TOKEN_INTEGRATE}},
    {"dA dS dV dΩ", WORD, {.kind = RITZ_TOKEN_AREA}},
    /* In plain text the Cyrillic е is Latin. */
    {"for", ALONE, {.kind = RITZ_TOKEN_FOR}},
    {"if when при eсли dla gdy jeśli 当", WORD, {.kind = RITZ_TOKEN_FOR}},
    {"otherwise elsewhere else иначe wpp 其他 否则", WORD, {.kind = RITZ_TOKEN_OTHERWISE}},
};

static gunichar subscript_digit(char digit)
{
    return g_utf8_get_char("₀") + (gunichar)(digit - '0');
}

const char *ritz_greek_letter(const char *name, gsize length)
{
    for (gsize i = 0; i < G_N_ELEMENTS(greek); i++)
        if (strncmp(greek[i].name, name, length) == 0 && greek[i].name[length] == '\0')
            return greek[i].letter;
    return NULL;
}

char *ritz_letter_pattern(void)
{
    GString *pattern = g_string_new("(?:");
    for (gsize i = 0; i < G_N_ELEMENTS(greek); i++)
        g_string_append_printf(pattern, "%s|", greek[i].name);
    return g_string_free(g_string_append(pattern, "\\p{L})"), FALSE);
}

gboolean ritz_is_infinity(const char *word)
{
    static const char *const words[] = {"inf", "Inf", "infty", "infinity", "Infinity", "oo", NULL};
    return g_strv_contains(words, word);
}

gboolean ritz_is_usual_unknown(const char *name)
{
    return strlen(name) == 1 && strchr("yuYU", *name);
}

static gboolean fits_context(Context context, const char *rest)
{
    char next = rest[strspn(rest, " ")];
    switch (context) {
    case BEFORE_BRACKET:
    case CALL:
        return next == '(' || next == '[' || next == '{';
    case BEFORE_POWER:
        return next == '^' || g_str_has_prefix(rest, "**");
    case ALONE:
    case WORD:
        return !g_ascii_isalpha(*rest);
    default:
        return TRUE;
    }
}

/* A small letter of the spelling matches a capital too. */
static gboolean matches_spelling(const char *text, const char *spelling, gsize length)
{
    for (gsize i = 0; i < length; i++)
        if (text[i] != spelling[i] && g_ascii_tolower(text[i]) != spelling[i])
            return FALSE;
    /* log2x is log 2x, as sin2x is sin 2x. */
    return !g_ascii_isdigit(spelling[length - 1]) ||
           !(g_ascii_isalnum(text[length]) || text[length] == '.');
}

static void add_spellings(const char *text, const char *spellings, Context context,
                          const RitzScope *scope, RitzName name, GArray *names)
{
    for (const char *spelling = spellings; *spelling; spelling += *spelling == ' ') {
        name.length = 1;
        while (spelling[name.length] && spelling[name.length] != ' ')
            name.length++;
        if (matches_spelling(text, spelling, name.length) &&
            fits_context(context, text + name.length)) {
            gboolean is_short =
                name.function && name.length == 2 && spellings != name.function->name;
            const gboolean plane = (scope->variables & RITZ_USES(RITZ_VAR_Y)) != 0;
            name.cost = context > IN_PLANE || (context == IN_PLANE && !plane) ? LAST_RESORT_COST
                        : is_short                                            ? SHORT_ALIAS_COST
                                                                              : USUAL_COST;
            g_array_append_val(names, name);
        }
        spelling += name.length;
    }
}

/* The length of `text` that spells a parameter's subscript, or −1. k₁ is k1 or k_1. */
static gssize subscript_length(const char *text, const char *subscript)
{
    if (*subscript == '\0' || *subscript == '_')
        return g_str_has_prefix(text, subscript) ? (gssize)strlen(subscript) : -1;
    const char *at = text + (*text == '_');
    for (; *subscript; subscript = g_utf8_next_char(subscript), at++)
        if (!g_ascii_isdigit(*at) || g_utf8_get_char(subscript) != subscript_digit(*at))
            return -1;
    return g_ascii_isdigit(*at) ? -1 : at - text;
}

static gsize stem_length(const char *name)
{
    const char *at = name;
    while (*at && *at != '_' && g_unichar_type(g_utf8_get_char(at)) != G_UNICODE_OTHER_NUMBER)
        at = g_utf8_next_char(at);
    return (gsize)(at - name);
}

static void add_stem(const char *text, const char *stem, gsize length, const char *subscript,
                     RitzName name, GArray *names)
{
    gssize rest =
        strncmp(text, stem, length) == 0 ? subscript_length(text + length, subscript) : -1;
    name.length = length + (gsize)rest;
    if (rest >= 0 && name.length > 0)
        g_array_append_val(names, name);
}

/* Adds a name that is spelt exactly so, but for its subscript and its Greek letter. */
static void add_exact(const char *text, const char *known_as, RitzName name, GArray *names)
{
    if (*text != *known_as && (guchar)*known_as < 0x80)
        return;
    gsize length = stem_length(known_as);
    add_stem(text, known_as, length, known_as + length, name, names);
    for (gsize i = 0; length == strlen("α") && i < G_N_ELEMENTS(greek); i++)
        if (*text == *greek[i].name && g_str_has_prefix(known_as, greek[i].letter))
            add_stem(text, greek[i].name, strlen(greek[i].name), known_as + length, name, names);
}

gboolean ritz_has_usual_unknown(const RitzSymbols *symbols)
{
    return symbols->components == 1 && ritz_is_usual_unknown(symbols->unknowns[0]);
}

/* The usual letters are taken in either case, and give way to a parameter. */
static void add_letters(const char *text, const RitzScope *scope, GArray *names)
{
    const RitzSymbols symbols = ritz_scope_symbols(scope);
    const char *const letters[] = {[RITZ_VAR_X] = symbols.coordinates[0],
                                   [RITZ_VAR_Y] = symbols.coordinates[1],
                                   [RITZ_VAR_K] = symbols.index,
                                   [RITZ_VAR_LAMBDA] = symbols.eigenvalue};
    for (RitzVariable variable = RITZ_VAR_X; variable < RITZ_VAR_U + symbols.components;
         variable++) {
        const gboolean unknown = variable >= RITZ_VAR_U;
        const char *letter = unknown ? symbols.unknowns[variable - RITZ_VAR_U] : letters[variable];
        const RitzName name = {.cost = variable == RITZ_VAR_K || variable == RITZ_VAR_LAMBDA
                                           ? USUAL_COST
                                           : PARAMETER_COST,
                               .kind = unknown ? RITZ_TOKEN_UNKNOWN : RITZ_TOKEN_NAME,
                               .variable = variable};
        if (!unknown && variable != RITZ_VAR_X && !(scope->variables & RITZ_USES(variable)))
            continue;
        if (unknown && ritz_has_usual_unknown(&symbols))
            add_spellings(text, "y u", ANYWHERE, scope, name, names);
        else if (variable <= RITZ_VAR_Y && g_str_equal(letter, variable ? "y" : "x"))
            add_spellings(text, letter, ANYWHERE, scope, name, names);
        else
            add_exact(text, letter, name, names);
    }
}

void ritz_names_at(const char *text, const RitzScope *scope, GArray *names)
{
    for (gsize i = 0; i < scope->definition_count; i++) {
        const RitzDefinition *definition = &scope->definitions[i];
        add_exact(text, definition->name,
                  (RitzName){
                      .cost = PARAMETER_COST, .kind = RITZ_TOKEN_DEFINED, .definition = definition},
                  names);
    }
    for (gsize i = 0; i < scope->parameter_count; i++) {
        const RitzExpr *parameter = scope->parameters[i];
        RitzName name = {.cost = PARAMETER_COST, .kind = RITZ_TOKEN_NAME, .parameter = parameter};
        if (g_str_equal(parameter->name, "d"))
            name.kind = RITZ_TOKEN_D;
        add_exact(text, parameter->name, name, names);
    }

    add_letters(text, scope, names);
    if (scope->variables & RITZ_USES_NORMAL)
        add_exact(text, "n", (RitzName){.cost = USUAL_COST, .kind = RITZ_TOKEN_NORMAL}, names);
    add_exact(text, "e", (RitzName){.cost = USUAL_COST, .kind = RITZ_TOKEN_NAME, .constant = "e"},
              names);
    add_exact(text, "d", (RitzName){.cost = USUAL_COST, .kind = RITZ_TOKEN_D}, names);

    for (gsize i = 0; i < G_N_ELEMENTS(keywords); i++)
        add_spellings(text, keywords[i].spellings, keywords[i].context, scope, keywords[i].name,
                      names);

    const RitzFunction *function;
    for (gsize i = 0; (function = ritz_function_at(i)); i++) {
        RitzName name = {.kind = RITZ_TOKEN_FUNCTION, .function = function};
        Context context = function->is_special ? BEFORE_BRACKET : ANYWHERE;
        add_spellings(text, function->name, context, scope, name, names);
        add_spellings(text, function->aliases, context, scope, name, names);
    }
}

/* One letter more, fewer or different, or two swapped. */
static gboolean is_one_edit_apart(const char *a, const char *b)
{
    while (*a && *a == *b) {
        a++;
        b++;
    }
    return (*a && g_str_equal(a + 1, b)) || (*b && g_str_equal(a, b + 1)) ||
           (*a && *b && g_str_equal(a + 1, b + 1)) ||
           (*a && *b && a[0] == b[1] && a[1] == b[0] && g_str_equal(a + 2, b + 2));
}

const char *ritz_function_like(const char *word)
{
    g_autofree char *lower = g_ascii_strdown(word, -1);
    const RitzFunction *function;
    for (gsize i = 0; (function = ritz_function_at(i)); i++) {
        g_auto(GStrv) aliases = g_strsplit(function->aliases, " ", 0);
        if (is_one_edit_apart(lower, function->name))
            return function->name;
        for (char **alias = aliases; *alias; alias++)
            if (strlen(*alias) > 3 && is_one_edit_apart(lower, *alias))
                return function->name;
    }
    return NULL;
}

static gboolean is_reserved(const char *name)
{
    static const char *const words[] = {"e",  "π",    "Pi",  "PI",    "if",  "and",
                                        "or", "grad", "div", "dirac", "pow", NULL};
    g_autofree char *lower = g_ascii_strdown(name, -1);
    const RitzFunction *function = ritz_function_find(lower);
    /* Short aliases such as th and Ci may name parameters. */
    return g_strv_contains(words, name) ||
           (function && (strlen(name) > 2 || g_str_equal(function->name, lower))) ||
           (strchr("uy", *name) && g_regex_match_simple("^._[xy]+$", name, 0, 0));
}

/* The stem as a Greek letter if it names one, and a numeric subscript in small digits. */
static char *spell_parameter(const char *stem, const char *subscript)
{
    const char *letter = ritz_greek_letter(stem, strlen(stem));
    GString *name = g_string_new(letter ? letter : stem);
    const char *digits = subscript + (*subscript == '_');
    if (digits[strspn(digits, "0123456789")] != '\0')
        g_string_append(name, subscript);
    else
        for (; *digits; digits++)
            g_string_append_unichar(name, subscript_digit(*digits));
    return g_string_free(name, FALSE);
}

char *ritz_parameter_name(const char *name, GError **error)
{
    g_auto(RitzPlain) plain = {0};
    if (!ritz_plain_init(&plain, name, (RitzSpan){0, strlen(name)}, NULL, error))
        return NULL;
    g_autofree char *text = g_strstrip(g_strdup(plain.text->str));
    g_auto(GStrv) parts =
        strlen(text) > LONGEST_PARAMETER
            ? NULL
            : g_regex_split_simple("^(\\p{L}+)([0-9]*|(?:_[\\p{L}0-9]+)+)\\z", text, 0, 0);
    if (!parts || g_strv_length(parts) < 3) {
        ritz_fail_in_span(error, (RitzSpan){0},
                          _("“%s” cannot name a parameter. Use a short name of letters, with a "
                            "subscript if you like: a, eps, k1, T_max."),
                          name);
        return NULL;
    }
    g_autofree char *spelt = spell_parameter(parts[1], parts[2]);
    if (is_reserved(spelt) || (is_reserved(text) && !ritz_greek_letter(text, strlen(text)))) {
        ritz_fail_in_span(
            error, (RitzSpan){0},
            _("“%s” already has a meaning in formulas. Give the parameter another name."), name);
        return NULL;
    }
    return g_steal_pointer(&spelt);
}

char *ritz_declared_name(const char *key, char **argument, GError **error)
{
    g_auto(GStrv) parts =
        g_regex_split_simple("^(.+?)\\s*[([（]([^,]+?)(?:,\\s*y)?\\s*[)\\]）]\\z", key, 0, 0);
    const gboolean has_argument = g_strv_length(parts) > 2;
    g_autofree char *letter = has_argument ? ritz_parameter_name(parts[2], error) : NULL;
    if (has_argument && !letter)
        return NULL;
    char *name = ritz_parameter_name(has_argument ? parts[1] : key, error);
    if (name && argument)
        *argument = g_steal_pointer(&letter);
    return name;
}

const char *ritz_greek_name(const char *text)
{
    for (gsize i = 0; i < G_N_ELEMENTS(greek); i++)
        if (g_str_has_prefix(text, greek[i].letter))
            return greek[i].name;
    return NULL;
}
