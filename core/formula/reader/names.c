#include "core/formula/reader/names.h"

#include "core/base/error.h"
#include "core/formula/functions.h"
#include "core/formula/reader/vocabulary.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    LONGEST_SEARCHED_WORD = 24 /* bytes; the search for its unknown part takes cubic time */
};

static const char *const PIECEWISE_WORDS[] = {"piecewise", "Piecewise", NULL};

/* The cheapest way to split the word up to some byte. */
typedef struct {
    guint cost;
    RitzName last; /* of length 0 if there is no way */
} Split;

gboolean ritz_starts_word(const char *text)
{
    return g_unichar_isalpha(g_utf8_get_char(text));
}

static gboolean is_reached(const GArray *splits, gsize length)
{
    return length == 0 ||
           (length < splits->len && g_array_index(splits, Split, length).last.length > 0);
}

static GArray *split_word(const char *word, const RitzScope *scope)
{
    GArray *splits = g_array_new(FALSE, TRUE, sizeof(Split));
    g_autoptr(GArray) names = g_array_new(FALSE, FALSE, sizeof(RitzName));
    g_array_set_size(splits, 1);
    for (guint at = 0; at < splits->len; at++) {
        if (!is_reached(splits, at) || !ritz_starts_word(word + at))
            continue;
        g_array_set_size(names, 0);
        ritz_names_at(word + at, scope, names);
        for (guint i = 0; i < names->len; i++) {
            RitzName name = g_array_index(names, RitzName, i);
            Split longer = {g_array_index(splits, Split, at).cost + name.cost, name};
            guint end = at + (guint)name.length;
            g_array_set_size(splits, MAX(splits->len, end + 1));
            if (!is_reached(splits, end) || longer.cost < g_array_index(splits, Split, end).cost)
                g_array_index(splits, Split, end) = longer;
        }
    }
    return splits;
}

static gboolean is_variable_or_unknown(const RitzName *name)
{
    return name->kind == RITZ_TOKEN_UNKNOWN ||
           (name->kind == RITZ_TOKEN_NAME && !name->parameter && !name->constant);
}

/* Whether a word may stop here: sin2x and u_x go on as other tokens, but x2 and a_1 do not. */
static gboolean may_end(const char *word, const GArray *splits, gsize length,
                        const RitzScope *scope)
{
    if (!is_reached(splits, length) || ritz_starts_word(word + length))
        return FALSE;
    const RitzName *last = &g_array_index(splits, Split, length).last;
    gboolean is_operator = last->function || (last->kind == RITZ_TOKEN_D && !last->parameter);
    const char *after = word + length + 1;
    if (word[length] == '_')
        return last->function ||
               ((last->kind == RITZ_TOKEN_UNKNOWN || last->definition) && *after &&
                (strchr(ritz_scope_symbols(scope).dimension > 1 ? "ny{(" : "y{(", *after) ||
                 g_str_has_prefix(after, ritz_scope_symbols(scope).coordinates[0])));
    /* d2y/dx2 */
    const gboolean is_dx =
        length > last->length && is_variable_or_unknown(last) &&
        g_array_index(splits, Split, length - last->length).last.kind == RITZ_TOKEN_D;
    return !g_ascii_isdigit(word[length]) || last->function || is_dx ||
           last->kind == RITZ_TOKEN_FOR || last->kind == RITZ_TOKEN_NORMAL ||
           (is_operator && strchr("234", word[length]) && ritz_starts_word(after));
}

/* The length of the word if it consists of known names, or 0. */
static gsize known_length(const char *word, const GArray *splits, const RitzScope *scope)
{
    gsize length = splits->len - 1;
    while (length > 0 && !may_end(word, splits, length, scope))
        length--;
    return length;
}

static gsize word_length(const char *word)
{
    const char *end = word;
    while (ritz_starts_word(end) || g_ascii_isdigit(*end) || *end == '_')
        end = g_utf8_next_char(end);
    return (gsize)(end - word);
}

/* Whether it looks like the name of one quantity: k, k1, EI, omega. */
static gboolean is_symbol(const char *text, gsize length)
{
    gsize stem = MIN(length, strcspn(text, "_0123456789"));
    if (stem == 0 || stem + strspn(text + stem, "_0123456789") < length)
        return FALSE;
    return g_utf8_strlen(text, (gssize)stem) == 1 || ritz_greek_letter(text, stem) ||
           (stem == 2 && g_ascii_isupper(text[0]) && g_ascii_isupper(text[1]));
}

/* The symbol that is all that is unknown in a word such as kx or 2πωx; or else the whole word. */
static char *unknown_part(const char *word, const GArray *splits, const RitzScope *scope)
{
    gsize length = word_length(word);
    if (length > LONGEST_SEARCHED_WORD || is_symbol(word, length))
        return g_strndup(word, length);
    for (gsize size = 1; size < length; size++) {
        for (gsize start = 0; start + size <= length; start++) {
            const char *rest = word + start + size;
            const gboolean splits_character =
                (*rest & 0xc0) == 0x80; /* a UTF-8 continuation byte */
            if (!is_reached(splits, start) || splits_character || !is_symbol(word + start, size))
                continue;
            g_autoptr(GArray) after = split_word(rest, scope);
            if (start + size == length || known_length(rest, after, scope) > 0)
                return g_strndup(word + start, size);
        }
    }
    /* In ρAw and mgx the last letter is the problem's own. */
    const char *rest =
        g_utf8_strlen(word, (gssize)length) > 2 ? g_utf8_offset_to_pointer(word, 2) : word;
    g_autoptr(GArray) after = split_word(rest, scope);
    const RitzName *last = &g_array_index(after, Split, after->len - 1).last;
    if (rest > word && rest + last->length == word + length && is_variable_or_unknown(last))
        return g_strndup(word, (gsize)(rest - word));
    return g_strndup(word, length);
}

gboolean ritz_looks_like_power(const char *name, const RitzScope *scope)
{
    g_autoptr(GArray) splits =
        strlen(name) == 2 && strchr("23456789", name[1]) ? split_word(name, scope) : NULL;
    return splits && is_reached(splits, 1) &&
           is_variable_or_unknown(&g_array_index(splits, Split, 1).last);
}

static void fail_power(GError **error, RitzSpan span, const char *name)
{
    ritz_fail_in_span(error, span,
                      _("“%s” is unclear. Write %c^%c for a power, or %c%c for a product."), name,
                      name[0], name[1], name[1], name[0]);
    ritz_offer(error,
               (RitzRemedy){RITZ_REMEDY_REPLACE, .text = (char[]){name[0], '^', name[1], 0}});
    ritz_offer(error,
               (RitzRemedy){RITZ_REMEDY_REPLACE, .text = (char[]){' ', name[1], name[0], 0}});
}

static gboolean fail_unknown(const RitzPlain *plain, const char *word, const GArray *splits,
                             const RitzScope *scope, GError **error)
{
    gsize length = word_length(word);
    RitzSpan span = ritz_plain_origin(plain, word, word + length);
    g_autofree char *whole = g_strndup(word, length), *part = unknown_part(word, splits, scope);
    g_autofree char *as_parameter = ritz_parameter_name(part, NULL);
    gboolean called = word[length] == '(' || word[length] == '[';
    gboolean is_factor = g_str_has_prefix(whole, part) && strlen(part) < length;
    const char *like = length > 2 && !is_factor && !ritz_greek_letter(whole, length) &&
                               (called || g_str_equal(part, whole))
                           ? ritz_function_like(whole)
                           : NULL;

    const RitzSymbols letters = ritz_scope_symbols(scope);
    if (g_strv_contains(PIECEWISE_WORDS, whole))
        return ritz_fail_in_span(
            error, span, "%s",
            ritz_in_letters(&letters,
                            _("Write a function in pieces as (1 for x < 1/2; 3 otherwise).")));
    const RitzRemedy corrected = {RITZ_REMEDY_REPLACE, .text = (char *)like};
    if (like && called)
        return ritz_fail_in_span(error, span, _("There is no function “%s”. Did you mean “%s”?"),
                                 whole, like) ||
               ritz_offer(error, corrected);
    if (word[length] == '\'' && (scope->variables & RITZ_USES_UNKNOWN) &&
        g_str_has_suffix(whole, part))
        return ritz_fail_in_span(
            error, span,
            _("“%s” carries a derivative, but the problem is stated for %s. If it is a known "
              "function, define it among the parameters."),
            part, ritz_symbols_list_unknowns(&letters));
    if (ritz_looks_like_power(part, scope))
        fail_power(error, ritz_plain_origin(plain, strstr(word, part), strstr(word, part) + 2),
                   part);
    else if (!as_parameter && ritz_function_find(whole))
        ritz_fail_in_span(error, span, _("Put the argument of “%s” in brackets after it."), whole);
    else if (like)
        ritz_fail_in_span(error, span,
                          _("The name “%s” is not known. Did you mean “%s”? If not, add it as a "
                            "parameter."),
                          whole, like);
    else if (g_strcmp0(as_parameter, "λ") == 0)
        ritz_fail_in_span(
            error, span,
            _("The eigenvalue λ cannot stand here. To use it as a number, add it as a parameter."));
    else if (plain->typed[span.start] == '\\' && !ritz_greek_letter(whole, strcspn(whole, "_")))
        ritz_fail_in_span(
            error, span,
            _("The LaTeX command “%s” is not known. Write it another way, or add it as a "
              "parameter if it is a letter."),
            whole);
    else if (g_str_equal(part, whole))
        ritz_fail_in_span(error, span,
                          _("The name “%s” is not known. Correct it, or add it as a parameter."),
                          whole);
    else
        ritz_fail_in_span(
            error, span,
            _("The name “%s” in “%s” is not known. Correct it, or add it as a parameter."), part,
            whole);
    if (like)
        ritz_offer(error, corrected);
    if (error && as_parameter)
        ritz_error_place(*error)->unknown_name = g_steal_pointer(&part);
    return FALSE;
}

static RitzToken make_token(RitzPool *pool, const RitzName *name, char initial)
{
    RitzToken token = {.kind = name->kind,
                       .sign = initial,
                       .function = name->function,
                       .definition = name->definition};
    if (name->parameter) {
        token.leaf = name->parameter;
    } else if (name->constant) {
        token.leaf = ritz_named(pool, name->constant, *name->constant == 'e' ? G_E : G_PI);
    } else if (name->kind == RITZ_TOKEN_NAME) {
        token.leaf = ritz_variable(pool, name->variable);
    } else if (name->kind == RITZ_TOKEN_UNKNOWN) {
        token.component = ritz_slot_component(name->variable);
    }
    return token;
}

/* With a parameter a, `acosh` may be arcosh or a·cosh. */
static gboolean is_ambiguous_alias(const char *text, const RitzName *name, const RitzScope *scope)
{
    if (!name->function || name->length < 4)
        return FALSE;
    g_autofree char *rest = g_strndup(text + 1, name->length - 1);
    for (gsize i = 0; i < scope->parameter_count; i++) {
        const char *parameter = scope->parameters[i]->name;
        if (g_ascii_tolower(*text) == 'a' && parameter[0] == *text && parameter[1] == '\0')
            return ritz_function_find(rest) &&
                   strncmp(text, name->function->name, name->length) != 0;
    }
    return FALSE;
}

/* The length of the word if it names infinity, which is then added to the tokens; else 0. */
static gsize read_infinity(RitzPool *pool, const RitzPlain *plain, const char *word, GArray *tokens)
{
    const char *end = word;
    while (ritz_starts_word(end))
        end = g_utf8_next_char(end);
    g_autofree char *whole = g_strndup(word, (gsize)(end - word));
    if (!ritz_is_infinity(whole))
        return 0;
    const RitzToken token = {.kind = RITZ_TOKEN_NAME,
                             .leaf = ritz_named(pool, "∞", INFINITY),
                             .span = ritz_plain_origin(plain, word, end),
                             .spaced = word > plain->text->str && word[-1] == ' '};
    g_array_append_val(tokens, token);
    return (gsize)(end - word);
}

const char *ritz_read_word(RitzPool *pool, const RitzPlain *plain, const char *word,
                           const RitzScope *scope, GArray *tokens, GError **error)
{
    g_autoptr(GArray) splits = split_word(word, scope);
    gsize length = known_length(word, splits, scope);
    if (length == 0) {
        length = read_infinity(pool, plain, word, tokens);
        if (length == 0)
            fail_unknown(plain, word, splits, scope, error);
        return length > 0 ? word + length : NULL;
    }

    guint last = tokens->len;
    for (gsize end = length; end > 0; end -= g_array_index(splits, Split, end).last.length)
        last++;
    g_array_set_size(tokens, last);
    for (gsize end = length; end > 0;) {
        const RitzName *name = &g_array_index(splits, Split, end).last;
        const char *text = word + end - name->length;
        RitzToken token = make_token(pool, name, *text);
        token.span = ritz_plain_origin(plain, text, word + end);
        token.spaced = text > plain->text->str && text[-1] == ' ';
        if (is_ambiguous_alias(text, name, scope)) {
            g_autofree char *rest = g_strndup(text + 1, name->length - 1);
            ritz_fail_in_span(error, token.span,
                              _("With a parameter %c this is unclear. Write “%c %s” or “%s”."),
                              *text, *text, rest, name->function->name);
            g_autofree char *product = g_strdup_printf("%c %s", *text, rest);
            ritz_offer(error, (RitzRemedy){RITZ_REMEDY_REPLACE, .text = product});
            ritz_offer(error,
                       (RitzRemedy){RITZ_REMEDY_REPLACE, .text = (char *)name->function->name});
            return NULL;
        }
        g_array_index(tokens, RitzToken, --last) = token;
        end -= name->length;
    }
    return word + length;
}

gsize ritz_split_known(const char *word, const RitzScope *scope, GArray *names, char **unknown)
{
    g_autoptr(GArray) splits = split_word(word, scope);
    const gsize length = known_length(word, splits, scope);
    for (gsize end = length; end > 0; end -= g_array_index(splits, Split, end).last.length)
        g_array_prepend_val(names, g_array_index(splits, Split, end).last);
    *unknown = length == 0 ? unknown_part(word, splits, scope) : NULL;
    return length > 0 ? length : word_length(word);
}
