#include "core/formula/rank.h"

#include <math.h>
#include <string.h>

enum {
    DIGITS = 10,
    WHOLE_DIGITS = 16, /* of the whole numbers that a double holds */
};

RitzNumberText ritz_formula_number(double value)
{
    const double last_shown = pow(10, floor(log10(fabs(value))) + 1 - DIGITS);
    const gboolean long_whole = value == rint(value) && last_shown > 1 &&
                                fabs(value) < pow(10, WHOLE_DIGITS) && fmod(value, last_shown) != 0;
    return ritz_number_short(value, long_whole ? WHOLE_DIGITS : DIGITS);
}

static gboolean is_scientific(const RitzExpr *expr)
{
    return expr->op == RITZ_OP_NUMBER &&
           !g_str_is_ascii(ritz_formula_number(fabs(expr->value)).text);
}

static gboolean is_digits(const RitzExpr *expr)
{
    return expr->op == RITZ_OP_NUMBER ||
           (expr->op == RITZ_OP_NAMED && g_ascii_isdigit(*expr->name));
}

gboolean ritz_is_named_call(const RitzExpr *expr)
{
    return expr->op == RITZ_OP_CALL && !ritz_is_call_of(expr, "sqrt") &&
           !ritz_is_call_of(expr, "abs");
}

gboolean ritz_is_letter(const RitzExpr *expr)
{
    return (expr->op == RITZ_OP_NAMED && !is_digits(expr)) || expr->op == RITZ_OP_VARIABLE;
}

static const RitzExpr *first_factor(const RitzExpr *expr)
{
    while (expr->op == RITZ_OP_MULTIPLY && !ritz_is_between(expr))
        expr = expr->args[0];
    return expr;
}

gboolean ritz_is_negative(const RitzExpr *expr)
{
    expr = first_factor(expr);
    return expr->op == RITZ_OP_NEGATE || (expr->op == RITZ_OP_NUMBER && expr->value < 0);
}

static gboolean is_comparison(const RitzExpr *expr)
{
    return expr->op >= RITZ_OP_LESS && expr->op <= RITZ_OP_GREATER_EQUAL;
}

gboolean ritz_is_between(const RitzExpr *expr)
{
    return expr->op == RITZ_OP_MULTIPLY && is_comparison(expr->args[0]) &&
           is_comparison(expr->args[1]) && expr->args[0]->args[1] == expr->args[1]->args[0];
}

static gboolean is_plain_laplacian(const RitzExpr *expr)
{
    return expr->op == RITZ_OP_ADD && expr->args[0]->op == RITZ_OP_VARIABLE &&
           expr->args[0]->variable >= RITZ_VAR_UXX && expr->args[0]->variable < RITZ_VAR_UXY &&
           expr->args[1]->op == RITZ_OP_VARIABLE &&
           expr->args[1]->variable ==
               ritz_slot_for(RITZ_VAR_UYY, ritz_slot_component(expr->args[0]->variable));
}

/* The f of (f_x)_x, or of (f_y)_y; else NULL. */
static const RitzExpr *twice_derived(const RitzExpr *expr, RitzVariable by)
{
    for (int i = 0; expr && i < 2; i++)
        expr = expr->op == RITZ_OP_DERIVATIVE && expr->variable == by ? expr->args[0] : NULL;
    return expr;
}

gboolean ritz_is_laplacian(const RitzExpr *expr)
{
    const RitzExpr *inner =
        expr->op == RITZ_OP_ADD ? twice_derived(expr->args[0], RITZ_VAR_X) : NULL;
    return is_plain_laplacian(inner && inner == twice_derived(expr->args[1], RITZ_VAR_Y) ? inner
                                                                                         : expr);
}

RitzVariable ritz_laplacian_of(const RitzExpr *expr, guint *power)
{
    const RitzExpr *inner = twice_derived(expr->args[0], RITZ_VAR_X);
    *power = inner ? 2 : 1;
    return ritz_slot_value((inner ? inner : expr)->args[0]->variable);
}

RitzRank ritz_rank_of(const RitzExpr *expr)
{
    if (ritz_is_laplacian(expr))
        return RITZ_RANK_POWER;
    if (is_comparison(expr) || expr->op == RITZ_OP_EQUAL || ritz_is_between(expr))
        return RITZ_RANK_RELATION;
    if (ritz_is_negative(expr) || expr->op == RITZ_OP_ADD || expr->op == RITZ_OP_SUBTRACT ||
        expr->op == RITZ_OP_IF)
        return RITZ_RANK_SUM;
    if (expr->op == RITZ_OP_MULTIPLY || expr->op == RITZ_OP_DIVIDE || is_scientific(expr))
        return RITZ_RANK_PRODUCT;
    if (expr->op == RITZ_OP_POWER || expr->op == RITZ_OP_DERIVATIVE || ritz_is_named_call(expr) ||
        ritz_is_call_of(expr, "sqrt"))
        return RITZ_RANK_POWER;
    return RITZ_RANK_ATOM;
}

/* The base of a power, or else the factor itself. */
static const RitzExpr *stem_of(const RitzExpr *expr)
{
    return expr->op == RITZ_OP_POWER ? expr->args[0] : expr;
}

static gboolean is_word(const RitzExpr *expr)
{
    return expr->op == RITZ_OP_NAMED && g_utf8_strlen(expr->name, -1) > 1 &&
           g_unichar_isalpha(g_utf8_get_char(g_utf8_next_char(expr->name)));
}

/* Factors stand side by side, with a dot only where they could be misread: before a number, between
 * a number and a fraction, after sin x, and in y·(x + 1), which is not y at x + 1. */
RitzTimes ritz_times_between(const RitzExpr *before, const RitzExpr *after)
{
    const RitzExpr *left = stem_of(before), *right = stem_of(first_factor(after));
    const gboolean bracket = ritz_rank_of(first_factor(after)) < RITZ_RANK_PRODUCT ||
                             ritz_rank_of(right) < RITZ_RANK_PRODUCT;
    const gboolean bare_call =
        ritz_is_named_call(left) && left->arity == 1 && ritz_is_letter(left->args[0]);
    if (is_digits(right) || (right->op == RITZ_OP_DIVIDE && !ritz_is_letter(left)) ||
        (bare_call && !ritz_is_named_call(right)) ||
        (bracket && before->op == RITZ_OP_VARIABLE && before->variable >= RITZ_VAR_U))
        return RITZ_TIMES_DOT;
    return ritz_is_named_call(left) || ritz_is_named_call(right) || is_word(left) ||
                   is_word(right) || is_scientific(before)
               ? RITZ_TIMES_SPACE
               : RITZ_TIMES_NOTHING;
}

RitzNameParts ritz_name_parts(const char *name)
{
    g_return_val_if_fail(name && *name, (RitzNameParts){0});
    const char *argument = name + strcspn(name, "(["), *primes = name;
    while (primes < argument && !g_utf8_strchr("′″‴⁗", -1, g_utf8_get_char(primes)))
        primes = g_utf8_next_char(primes);
    const char *end = g_ascii_isdigit(*name) ? primes : g_utf8_next_char(name);
    while (end < primes && !g_utf8_strchr("_0123456789₀₁₂₃₄₅₆₇₈₉", -1, g_utf8_get_char(end)))
        end = g_utf8_next_char(end);
    const char *start = end + (*end == '_');
    char *subscript = g_utf8_normalize(start, primes - start, G_NORMALIZE_NFKC); /* ₁ becomes 1 */
    return (RitzNameParts){g_strndup(name, (gsize)(end - name)), g_strdelimit(subscript, "_", ','),
                           g_strndup(primes, (gsize)(argument - primes)), g_strdup(argument)};
}

void ritz_name_parts_clear(RitzNameParts *parts)
{
    g_free(parts->stem);
    g_free(parts->subscript);
    g_free(parts->primes);
    g_free(parts->argument);
}

gsize ritz_formula_width(const RitzExpr *expr)
{
    g_return_val_if_fail(expr, 0);
    if (expr->op == RITZ_OP_NUMBER)
        return (gsize)g_utf8_strlen(ritz_formula_number(expr->value).text, -1);
    if (expr->op == RITZ_OP_DIVIDE) {
        const gsize over = ritz_formula_width(expr->args[0]);
        const gsize under = ritz_formula_width(expr->args[1]);
        return MAX(over, under);
    }
    const gsize plus_sign = 3;
    gsize width = expr->op == RITZ_OP_POWER ? 0 : 1;
    if (expr->name)
        width = (gsize)g_utf8_strlen(expr->name, -1);
    else if (expr->op == RITZ_OP_ADD || expr->op == RITZ_OP_SUBTRACT)
        width = plus_sign;
    for (guint i = 0; i < expr->arity; i++)
        width += ritz_formula_width(expr->args[i]);
    return width;
}
