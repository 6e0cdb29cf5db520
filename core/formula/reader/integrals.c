/* An integrand runs from the limits to its dx, or to the end of the term that holds the dx. Without
 * one, it runs to the end of the sum. */
#include "core/formula/reader/parser.h"

#include "core/formula/algebra/calculus.h"

#include <glib/gi18n-lib.h>

/* In tokens; 0 if there is none. With a parameter d, `d x` is a product. */
static guint differential_length(const RitzToken *token)
{
    if (token->kind == RITZ_TOKEN_AREA)
        return 1;
    return token->kind == RITZ_TOKEN_D && token->sign == 'd' && !(token->leaf && token[1].spaced) &&
                   (ritz_token_is_variable(token + 1, RITZ_VAR_X) ||
                    ritz_token_is_variable(token + 1, RITZ_VAR_Y))
               ? 2
               : 0;
}

gboolean ritz_parser_sees_differential(const RitzParser *parser)
{
    const RitzToken *next = parser->next + (parser->next->kind == RITZ_TOKEN_TIMES);
    return parser->integrand && differential_length(next) > 0;
}

gboolean ritz_parser_take_differential(RitzParser *parser)
{
    const gboolean seen = ritz_parser_sees_differential(parser);
    while (ritz_parser_sees_differential(parser)) {
        ritz_parser_take(parser, RITZ_TOKEN_TIMES);
        parser->next += differential_length(parser->next);
    }
    parser->has_differential |= seen;
    return seen;
}

gboolean ritz_parser_ends_integrand(const RitzParser *parser)
{
    return parser->has_differential && parser->depth == parser->integrand;
}

static gboolean is_constant(const RitzToken *token)
{
    return token->kind <= RITZ_TOKEN_NAME && !token->leaf->uses;
}

static const RitzExpr *parse_limit_atom(RitzParser *parser)
{
    return is_constant(parser->next) ? (parser->next++)->leaf
                                     : ritz_parse_nested(parser, ritz_parse_atom);
}

/* One atom, with its sign; 2π and π/2 count as one. */
static const RitzExpr *parse_limit(RitzParser *parser)
{
    const RitzToken *first = parser->next;
    const gboolean negative = ritz_parser_take(parser, RITZ_TOKEN_MINUS);
    ritz_parser_take(parser, RITZ_TOKEN_PLUS);
    const gboolean bare = is_constant(parser->next);
    const RitzExpr *limit = parse_limit_atom(parser);
    if (limit && bare && limit->op == RITZ_OP_NUMBER && is_constant(parser->next) &&
        !parser->next->spaced && parser->next->leaf->value == G_PI)
        limit =
            ritz_parser_combine(parser, first, RITZ_OP_MULTIPLY, limit, parse_limit_atom(parser));
    if (limit && bare && ritz_parser_take(parser, RITZ_TOKEN_DIVIDE))
        limit = ritz_parser_combine(parser, first, RITZ_OP_DIVIDE, limit, parse_limit_atom(parser));
    if (limit && (limit->uses || ritz_find(limit, RITZ_OP_INTEGRAL)))
        return ritz_parser_fail(parser, first,
                                _("“%s” cannot be used here: this must be a constant."));
    return negative ? ritz_parser_combine(parser, first, RITZ_OP_NEGATE, limit, limit) : limit;
}

/* LaTeX gives \int_0^12x the limit 1, and plain text would give it 12. */
static gboolean has_unclear_limit(RitzParser *parser, const RitzToken *sign)
{
    const RitzToken *limit = parser->next - 1;
    if (parser->typed[sign->span.start] != '\\' || limit->kind != RITZ_TOKEN_NUMBER ||
        limit->span.end - limit->span.start == 1 || parser->next->spaced)
        return FALSE;
    ritz_parser_fail(parser, limit,
                     _("It is unclear how much of “%s” is the limit. Put the limit in braces."));
    return TRUE;
}

static gboolean parse_limits(RitzParser *parser, const RitzExpr *limits[2])
{
    const RitzToken *sign = parser->next++, *next = parser->next;
    if (is_constant(next) && next[1].kind == RITZ_TOKEN_NUMBER && next[1].spaced) {
        /* A PDF gives ∫ 1 0, in either order. */
        const gboolean falling = next[0].leaf->value > next[1].leaf->value;
        limits[falling] = (parser->next++)->leaf;
        limits[!falling] = (parser->next++)->leaf;
    }
    while ((parser->next->kind == RITZ_TOKEN_LOWER && !limits[0]) ||
           (parser->next->kind == RITZ_TOKEN_POWER && !limits[1])) {
        const gboolean upper = (parser->next++)->kind == RITZ_TOKEN_POWER;
        limits[upper] = parse_limit(parser);
        if (!limits[upper] || has_unclear_limit(parser, sign))
            return FALSE;
    }
    if (!limits[0] != !limits[1])
        ritz_parser_fail(parser, sign, _("Give the integral both limits, as in ∫_0^1."));
    return !limits[0] == !limits[1];
}

/* Reports an integral that cannot stand where it does. */
static gboolean is_misplaced(RitzParser *parser)
{
    if (parser->integrand)
        ritz_parser_fail(parser, parser->next,
                         _("An integral inside an integral is not supported. If the first one ends "
                           "before this, close it with dx."));
    else if (!parser->scope->integrals)
        ritz_parser_fail(parser, parser->next,
                         _("An integral can stand only in a functional or in a constraint."));
    return parser->integrand || !parser->scope->integrals;
}

static const RitzExpr *parse_integrand(RitzParser *parser)
{
    parser->integrand = parser->depth + 1;
    /* Physicists write the dx first. */
    const RitzToken *first = parser->next;
    if (ritz_parser_take_differential(parser) && !ritz_parser_starts_factor(parser))
        parser->next = first;
    const RitzExpr *integrand = ritz_parse_nested(parser, ritz_parse_formula);
    parser->integrand = 0;
    parser->has_differential = FALSE;
    return ritz_parser_scalar(parser, first, integrand);
}

const RitzExpr *ritz_parse_integral(RitzParser *parser)
{
    const RitzExpr *limits[2] = {0};
    const RitzExpr *integrand =
        !is_misplaced(parser) && parse_limits(parser, limits) ? parse_integrand(parser) : NULL;
    return integrand ? ritz_node(parser->pool, RITZ_OP_INTEGRAL, integrand, limits[0], limits[1])
                     : NULL;
}

/* Integrate[f, {x, a, b}], integrate(f, (x, a, b)) and int(f, x, a, b). */
const RitzExpr *ritz_parse_integrate(RitzParser *parser)
{
    if (is_misplaced(parser))
        return NULL;
    const RitzToken *first = parser->next, *close = first + 1 + first[1].length;
    parser->next += 2;
    const RitzExpr *integrand = parse_integrand(parser);
    if (!integrand)
        return NULL;
    g_autoptr(GPtrArray) range = NULL;
    if (parser->next->kind == RITZ_TOKEN_COMMA) {
        const RitzToken *open = parser->next + 1;
        const gboolean listed = open->kind == RITZ_TOKEN_OPEN && open + open->length + 1 == close;
        parser->next += listed;
        range = ritz_parse_arguments(parser);
        if (!range)
            return NULL;
    }
    parser->next = close + 1;
    const RitzExpr **ends =
        range && range->len >= 2 ? (const RitzExpr **)range->pdata + range->len - 2 : NULL;
    if (!ends || range->len > 3 || (ends[0]->uses | ends[1]->uses))
        return ritz_parser_fail(parser, first, _("Write “%s” in the form ∫_0^1 … dx."));
    return ritz_node(parser->pool, RITZ_OP_INTEGRAL, integrand, ends[0], ends[1]);
}

const RitzExpr *ritz_parse_evaluation(RitzParser *parser, const RitzToken *first,
                                      const RitzExpr *expr)
{
    const RitzToken *open = ++parser->next;
    const gboolean named = open->kind == RITZ_TOKEN_OPEN &&
                           ritz_token_is_variable(open + 1, RITZ_VAR_X) &&
                           open[2].kind == RITZ_TOKEN_EQUAL;
    parser->next += named ? 2 : 0; /* the = then serves as the opening bracket */
    const RitzExpr *at = named ? ritz_parse_brackets(parser) : parse_limit(parser);
    if (!ritz_parser_scalar(parser, first, at) || !ritz_parser_scalar(parser, first, expr))
        return NULL;
    expr = ritz_find(expr, RITZ_OP_INTEGRAL) ? NULL : ritz_expand_derivatives(parser->pool, expr);
    if (!expr || at->uses || !parser->scope->points || parser->integrand || parser->plane ||
        (expr->uses & ~parser->scope->variables))
        return ritz_parser_fail(parser, first,
                                _("A value at a point, such as “%s”, belongs in an end condition "
                                  "or in the terms added to the functional."));
    return ritz_at_point(parser->pool, expr, at);
}
