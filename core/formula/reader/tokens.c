#include "core/formula/reader/tokens.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/formula/functions.h"
#include "core/formula/reader/names.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static const char DIGITS[] = "0123456789", OPENING[] = "([{", CLOSING[] = ")]}";

/* clang-format off */
static const struct {
    const char *text;
    RitzTokenKind kind;
    guint count;
} symbols[] = {
    {"**", RITZ_TOKEN_POWER, 0}, {".^", RITZ_TOKEN_POWER, 0}, {"^", RITZ_TOKEN_POWER, 0},
    {".*", RITZ_TOKEN_TIMES, 0}, {"*", RITZ_TOKEN_TIMES, 0}, {"./", RITZ_TOKEN_DIVIDE, 0},
    {"/", RITZ_TOKEN_DIVIDE, 0}, {"+", RITZ_TOKEN_PLUS, 0}, {"-", RITZ_TOKEN_MINUS, 0},
    {"<=", RITZ_TOKEN_LESS_EQUAL, 0}, {"=<", RITZ_TOKEN_LESS_EQUAL, 0},
    {">=", RITZ_TOKEN_GREATER_EQUAL, 0}, {"<>", RITZ_TOKEN_UNEQUAL, 0}, {"<", RITZ_TOKEN_LESS, 0},
    {">", RITZ_TOKEN_GREATER, 0}, {"==", RITZ_TOKEN_EQUAL, 0}, {"=", RITZ_TOKEN_EQUAL, 0},
    {"!=", RITZ_TOKEN_UNEQUAL, 0}, {"!", RITZ_TOKEN_FACTORIAL, 0}, {"&&", RITZ_TOKEN_AND, 0},
    {"&", RITZ_TOKEN_AND, 0}, {"|_", RITZ_TOKEN_AT, 0}, {"|", RITZ_TOKEN_BAR, 0}, {",", RITZ_TOKEN_COMMA, 0},
    {";", RITZ_TOKEN_COMMA, 0}, {"\\", RITZ_TOKEN_FRACTION, 0}, {"√_", RITZ_TOKEN_ROOT, 0},
    {"√", RITZ_TOKEN_ROOT, 2}, {"∛", RITZ_TOKEN_ROOT, 3}, {"∜", RITZ_TOKEN_ROOT, 4},
    {"∂", RITZ_TOKEN_D, 0}, {"∇", RITZ_TOKEN_NABLA, 0}, {"∫", RITZ_TOKEN_INTEGRAL, 0},
    {"↓", RITZ_TOKEN_LOWER, 0}, {"∈", RITZ_TOKEN_IN, 0},
};

/* The order of a derivative, written like a power of the unknown. */
static const struct {
    const char *text;
    guint order;
} orders[] = {
    {"^{(1)}", 1}, {"^{(2)}", 2}, {"^{(3)}", 3}, {"^{(4)}", 4}, {"^{(5)}", 5}, {"^{(6)}", 6},
    {"^IV", 4}, {"^{IV}", 4}, {"^(IV)", 4}, {"^{(IV)}", 4}, {"^{III}", 3}, {"^{II}", 2},
};
/* clang-format on */

/* An open bracket, or the formula as a whole. */
typedef struct {
    guint token;
    gboolean commas_separate;
    RitzTokenKind after; /* the token before the bracket */
    gboolean is_flat;    /* the {x, 2} of D[y, {x, 2}], which leaves no tokens */
} Level;

typedef struct {
    RitzPool *pool;
    const RitzPlain *plain;
    const RitzScope *scope;
    gboolean pair;
    const char *at;
    GArray *tokens;
    Level levels[RITZ_MAX_FORMULA_DEPTH + 1];
    guint depth;
    GError **error;
} Lexer;

static RitzSpan next_span(const Lexer *lexer, gsize length)
{
    return ritz_plain_origin(lexer->plain, lexer->at, lexer->at + length);
}

static RitzToken *last_token(const Lexer *lexer)
{
    guint count = lexer->tokens->len;
    return count > 0 ? &g_array_index(lexer->tokens, RitzToken, count - 1) : NULL;
}

static gboolean add(Lexer *lexer, RitzToken token, gsize length)
{
    token.span = next_span(lexer, length);
    token.spaced = lexer->at > lexer->plain->text->str && lexer->at[-1] == ' ';
    token.sign = *lexer->at;
    g_array_append_val(lexer->tokens, token);
    lexer->at += length;
    return TRUE;
}

/* Where the bracket that `text` is inside closes, and whether a semicolon stands directly in it:
 * then that is what separates, and commas are decimal. */
static const char *end_of_level(const char *text, gboolean *has_semicolon)
{
    int depth = 0;
    for (*has_semicolon = FALSE; *text; text++) {
        depth += (strchr(OPENING, *text) != NULL) - (strchr(CLOSING, *text) != NULL);
        if (depth < 0)
            break;
        *has_semicolon |= depth == 0 && *text == ';';
    }
    return text;
}

/* As in w(0,0) and w_x(0,0). */
static gboolean follows_unknown_in_plane(const Lexer *lexer)
{
    const RitzToken *before = last_token(lexer);
    if (before->kind == RITZ_TOKEN_SUBSCRIPT && lexer->tokens->len > 1)
        before--;
    return before->kind == RITZ_TOKEN_UNKNOWN && ritz_scope_symbols(lexer->scope).dimension > 1;
}

static gboolean commas_separate(const Lexer *lexer)
{
    const RitzToken *before = last_token(lexer);
    gboolean several =
        before &&
        (before->kind == RITZ_TOKEN_IF || before->kind == RITZ_TOKEN_POW ||
         before->kind == RITZ_TOKEN_DIFF || before->kind == RITZ_TOKEN_IN ||
         before->kind == RITZ_TOKEN_INTEGRATE ||
         (before->kind == RITZ_TOKEN_COMMA &&
          lexer->levels[lexer->depth].after == RITZ_TOKEN_INTEGRATE) ||
         (before->function && before->function->arity > 1) || follows_unknown_in_plane(lexer));
    if (!several && (before || !lexer->pair))
        return FALSE;
    gboolean has_semicolon;
    const char *end = end_of_level(lexer->at + 1, &has_semicolon);
    return !has_semicolon && (several || !*end || end[1 + strspn(end + 1, " ")] == '\0');
}

static gboolean take_open(Lexer *lexer)
{
    if (lexer->depth == RITZ_MAX_FORMULA_DEPTH)
        return ritz_fail_too_deep(lexer->error, next_span(lexer, 1));
    const RitzToken *before = last_token(lexer);
    const Level outer = lexer->levels[lexer->depth];
    if (outer.after == RITZ_TOKEN_DIFF && before && before->kind == RITZ_TOKEN_COMMA) {
        lexer->levels[++lexer->depth] = (Level){outer.token, TRUE, RITZ_TOKEN_COMMA, TRUE};
        lexer->at++;
        return TRUE;
    }
    Level level = {lexer->tokens->len, commas_separate(lexer),
                   before ? before->kind : RITZ_TOKEN_END, FALSE};
    lexer->levels[++lexer->depth] = level;
    return add(lexer, (RitzToken){.kind = RITZ_TOKEN_OPEN}, 1);
}

static gboolean offer(GError **error, const char *text)
{
    return ritz_offer(error, (RitzRemedy){RITZ_REMEDY_REPLACE, .text = (char *)text});
}

static gboolean take_close(Lexer *lexer)
{
    if (lexer->depth == 0)
        return ritz_fail_in_span(
                   lexer->error, next_span(lexer, 1),
                   _("This bracket closes nothing. Remove it, or add the opening one.")) ||
               offer(lexer->error, "");
    if (lexer->levels[lexer->depth].is_flat) {
        lexer->depth--;
        lexer->at++;
        return TRUE;
    }
    const gboolean is_interval = lexer->levels[lexer->depth].after == RITZ_TOKEN_IN; /* [0, 1) */
    guint index = lexer->levels[lexer->depth--].token;
    RitzToken *open = &g_array_index(lexer->tokens, RitzToken, index);
    char wanted = CLOSING[strchr(OPENING, open->sign) - OPENING];
    if (*lexer->at != wanted && !is_interval)
        return ritz_fail_in_span(lexer->error, next_span(lexer, 1),
                                 _("This bracket does not match the opening “%c”. Write “%c”."),
                                 open->sign, wanted) ||
               offer(lexer->error, (char[]){wanted, 0});
    open->length = lexer->tokens->len - index;
    return add(lexer, (RitzToken){.kind = RITZ_TOKEN_CLOSE}, 1);
}

static gboolean starts_fraction(const Lexer *lexer, const char *text)
{
    gboolean mark = *text == '.' || (*text == ',' && !lexer->levels[lexer->depth].commas_separate);
    return mark && g_ascii_isdigit(text[1]);
}

static gboolean take_number(Lexer *lexer)
{
    const char *end = lexer->at + strspn(lexer->at, DIGITS);
    if (starts_fraction(lexer, end) || (*end == '.' && end[1] != '.'))
        end += 1 + strspn(end + 1, DIGITS);
    if (*end == 'e' || *end == 'E') {
        const char *digits = end + 1 + (end[1] == '+' || end[1] == '-');
        if (g_ascii_isdigit(*digits))
            end = digits + strspn(digits, DIGITS);
    }
    gsize length = (gsize)(end - lexer->at);
    if (starts_fraction(lexer, end))
        return ritz_fail_in_span(lexer->error,
                                 next_span(lexer, length + strspn(end, "0123456789.,")),
                                 _("This number is unclear. Write it with one decimal point and "
                                   "nothing between the thousands, as in 1000.5."));

    g_autofree char *text = g_strdelimit(g_strndup(lexer->at, length), ",", '.');
    double value = g_ascii_strtod(text, NULL);
    if (!isfinite(value))
        return ritz_fail_in_span(lexer->error, next_span(lexer, length),
                                 _("This number is too large: the limit is about 1e308."));
    RitzToken token = {.kind = RITZ_TOKEN_NUMBER, .leaf = ritz_number(lexer->pool, value)};
    return add(lexer, token, length);
}

static gboolean take_subscript(Lexer *lexer)
{
    const char *brace = lexer->at + 1;
    if (*brace && strchr("{(", *brace) && brace[strcspn(brace, "=})")] == '=')
        return add(lexer, (RitzToken){.kind = RITZ_TOKEN_AT}, 1);

    RitzToken token = {.kind = RITZ_TOKEN_SUBSCRIPT};
    gsize length = strspn(lexer->at + 1, DIGITS);
    if (length > 0) {
        g_autofree char *digits = g_strndup(lexer->at + 1, length);
        token.leaf = ritz_number(lexer->pool, g_ascii_strtod(digits, NULL));
    } else if (lexer->at[1] == 'n' && ritz_scope_symbols(lexer->scope).dimension > 1) {
        length = token.count_n = (guint)strspn(lexer->at + 1, "n");
    } else {
        const char *x = ritz_scope_symbols(lexer->scope).coordinates[0];
        for (const char *at; *(at = lexer->at + 1 + length) == 'y' || g_str_has_prefix(at, x);) {
            const gboolean by_x = g_str_has_prefix(at, x);
            *(by_x ? &token.count : &token.count_y) += 1;
            length += by_x ? strlen(x) : 1;
        }
    }
    const RitzSymbols letters = ritz_scope_symbols(lexer->scope);
    if (length == 0)
        return ritz_fail_in_span(
            lexer->error, next_span(lexer, 1), "%s",
            ritz_in_letters(&letters,
                            _("A subscript must be x or y, as in u_x, or the base of a logarithm, "
                              "as in log_2.")));
    return add(lexer, token, 1 + length);
}

/* y'', and LaTeX's y^{''} and y^{'2}. */
static gboolean take_primes(Lexer *lexer, const char *first)
{
    gboolean braced = *lexer->at == '^' && strchr(lexer->at, '{') && strchr(lexer->at, '{') < first;
    RitzToken token = {.kind = RITZ_TOKEN_PRIME};
    const char *end = first;
    for (const char *at = first; *at == '\'' || *at == ' '; at++) {
        if (*at == '\'') {
            token.count++;
            end = at + 1;
        }
    }
    const char *next = end + strspn(end, " ");
    if (!braced || *next == '}')
        return add(lexer, token, (gsize)((braced ? next + 1 : end) - lexer->at));

    const char *caret = lexer->at;
    add(lexer, token, (gsize)(end - caret));
    lexer->at = caret;
    add(lexer, (RitzToken){.kind = RITZ_TOKEN_POWER}, 1);
    lexer->at = strchr(caret, '{');
    gboolean opened = take_open(lexer);
    lexer->at = end;
    return opened;
}

/* The length of `text` that spells `wanted`, spaces and letter case aside; or 0. */
static gsize loose_length(const char *text, const char *wanted)
{
    const char *at = text;
    for (; *wanted; wanted++, at++) {
        at += strspn(at, " ");
        if (g_ascii_toupper(*at) != *wanted)
            return 0;
    }
    return (gsize)(at - text);
}

static gboolean take_symbol(Lexer *lexer)
{
    const RitzToken *before = last_token(lexer);
    for (gsize i = 0; before && before->kind == RITZ_TOKEN_UNKNOWN && i < G_N_ELEMENTS(orders);
         i++) {
        gsize length = loose_length(lexer->at, orders[i].text);
        if (length > 0)
            return add(lexer, (RitzToken){.kind = RITZ_TOKEN_PRIME, .count = orders[i].order},
                       length);
    }
    gsize raised = MAX(loose_length(lexer->at, "^'"), loose_length(lexer->at, "^{'"));
    if (raised > 0 || *lexer->at == '\'')
        return take_primes(lexer, lexer->at + MAX(raised, 1) - 1);

    for (gsize i = 0; i < G_N_ELEMENTS(symbols); i++)
        if (strncmp(lexer->at, symbols[i].text, strlen(symbols[i].text)) == 0)
            return add(lexer, (RitzToken){.kind = symbols[i].kind, .count = symbols[i].count},
                       strlen(symbols[i].text));

    gunichar character = g_utf8_get_char(lexer->at);
    g_autofree char *shown = g_unichar_isgraph(character) && !g_unichar_ismark(character)
                                 ? g_utf8_substring(lexer->at, 0, 1)
                                 : g_strdup_printf("U+%04X", character);
    const int sign = lexer->scope->plus_minus * (g_str_equal(shown, "±") - g_str_equal(shown, "∓"));
    if (sign != 0)
        return add(lexer, (RitzToken){.kind = sign > 0 ? RITZ_TOKEN_PLUS : RITZ_TOKEN_MINUS},
                   strlen(shown));
    if (lexer->scope->equation && lexer->scope->points && g_str_equal(shown, "→")) /* y → 1 */
        return add(lexer, (RitzToken){.kind = RITZ_TOKEN_EQUAL}, strlen(shown));
    return ritz_fail_in_span(lexer->error, next_span(lexer, 1),
                             _("The sign “%s” has no meaning in a formula. Remove or replace it."),
                             shown) ||
           offer(lexer->error, "");
}

static gboolean take_token(Lexer *lexer)
{
    const char *at = lexer->at;
    if (g_ascii_isdigit(*at) || (*at == '.' && g_ascii_isdigit(at[1])))
        return take_number(lexer);
    if (ritz_starts_word(at)) {
        lexer->at = ritz_read_word(lexer->pool, lexer->plain, at, lexer->scope, lexer->tokens,
                                   lexer->error);
        return lexer->at != NULL;
    }
    if (strchr(OPENING, *at))
        return take_open(lexer);
    if (strchr(CLOSING, *at))
        return take_close(lexer);
    if (*at == '_')
        return take_subscript(lexer);
    /* Spaces, and the punctuation that ends a formula copied from a book or a program. */
    if (*at == ' ' || (strchr(".,;", *at) && at[1 + strspn(at + 1, " ")] == '\0') ||
        (*at == '.' && at[1 + strspn(at + 1, " ;")] == ')')) {
        lexer->at++;
        return TRUE;
    }
    return take_symbol(lexer);
}

RitzSymbols ritz_scope_symbols(const RitzScope *scope)
{
    return scope->symbols ? *scope->symbols
                          : ritz_symbols_usual(scope->variables & RITZ_USES(RITZ_VAR_Y) ? 2 : 1);
}

gboolean ritz_fail_too_deep(GError **error, RitzSpan span)
{
    return ritz_fail_in_span(error, span,
                             _("The formula is nested too deeply: the limit is %d levels."),
                             RITZ_MAX_FORMULA_DEPTH);
}

/* An = outside brackets that is no part of a comparison, or NULL. */
static const char *find_equals_sign(const char *text)
{
    int depth = 0;
    for (const char *at = text; *at; at++) {
        depth += (strchr(OPENING, *at) != NULL) - (strchr(CLOSING, *at) != NULL);
        if (depth == 0 && *at == '=' && at[1] != '<' && (at == text || !strchr("<>!", at[-1])))
            return at;
    }
    return NULL;
}

GArray *ritz_tokens_new(RitzPool *pool, const RitzPlain *plain, const RitzScope *scope,
                        gboolean pair, GError **error)
{
    g_autoptr(GArray) tokens = g_array_new(FALSE, TRUE, sizeof(RitzToken));
    Lexer lexer = {pool, plain, scope, pair, plain->text->str, tokens, .error = error};
    lexer.levels[0] = (Level){0, pair && !strchr(lexer.at, ';'), RITZ_TOKEN_END, FALSE};
    /* This comes first, since the name in J[y] = … or f(x) = … is unknown too. */
    const char *equals = scope->equation ? NULL : find_equals_sign(lexer.at);
    if (equals) {
        ritz_fail_in_span(
            error, ritz_plain_origin(plain, lexer.at, equals + 1),
            _("This must be a formula, not an equation. Leave out “=” and what stands before it."));
        offer(error, "");
        return NULL;
    }
    while (*lexer.at)
        if (!take_token(&lexer))
            return NULL;
    if (lexer.depth > 0) {
        const RitzToken *open = &g_array_index(tokens, RitzToken, lexer.levels[lexer.depth].token);
        ritz_fail_in_span(error, open->span, _("This bracket is never closed. Add “%c”."),
                          CLOSING[strchr(OPENING, open->sign) - OPENING]);
        return NULL;
    }
    RitzToken end = {.kind = RITZ_TOKEN_END};
    if (tokens->len > 0)
        end.span = last_token(&lexer)->span;
    g_array_append_val(tokens, end);
    return g_steal_pointer(&tokens);
}
