/* Reading has three stages, in reader/: plain text, tokens, and the parser. */
#include "core/formula/reader/read.h"

#include "core/base/warning.h"
#include "core/formula/algebra/calculus.h"
#include "core/formula/reader/parser.h"
#include "core/formula/walk.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static const RitzExpr *parse_side(RitzParser *parser, const RitzExpr *(*parse)(RitzParser *))
{
    const RitzToken *first = parser->next;
    const RitzExpr *side = ritz_parser_scalar(parser, first, parse(parser));
    if (!side || !ritz_find(side, RITZ_OP_DERIVATIVE))
        return side;
    g_autoptr(RitzPool) scratch = ritz_pool_new();
    const RitzExpr *expanded = ritz_expand_derivatives(scratch, side);
    if (!expanded || (expanded->uses & ~parser->scope->variables))
        return ritz_parser_fail(parser, first,
                                _("The derivatives here come to too high an order."));
    return side;
}

static const RitzExpr *fail_one_side(RitzParser *parser, const RitzToken *first,
                                     const RitzExpr *side)
{
    if (!(side->uses & RITZ_USES_UNKNOWN))
        return ritz_parser_fail(parser, first,
                                _("This must be an equation for the unknown, such as y = 0."));
    ritz_parser_fail(parser, first, _("The right-hand side is missing. If it is zero, add “= 0”."));
    return ritz_parser_offer(parser, "%s = 0");
}

static const RitzExpr *parse_right_sides(RitzParser *parser)
{
    const RitzExpr *side = parse_side(parser, ritz_parse_pieces);
    if (!side || !parser->scope->chain || !ritz_parser_take(parser, RITZ_TOKEN_EQUAL))
        return side;
    const RitzExpr *rest = ritz_parse_nested(parser, parse_right_sides);
    return rest ? ritz_equal(parser->pool, side, rest) : NULL;
}

static const RitzExpr *parse_whole(RitzParser *parser)
{
    const RitzToken *first = parser->next;
    const RitzExpr *left = parse_side(parser, ritz_parse_pieces);
    if (!left || !parser->scope->equation)
        return left;
    if (parser->next->kind == RITZ_TOKEN_END)
        return fail_one_side(parser, first, left);
    if (!ritz_parser_take(parser, RITZ_TOKEN_EQUAL))
        return ritz_parser_fail_unexpected(parser);
    const RitzExpr *right = parse_right_sides(parser);
    return right ? ritz_equal(parser->pool, left, right) : NULL;
}

/* The two coordinates, as the two sides of a RITZ_OP_EQUAL. */
static const RitzExpr *parse_pair(RitzParser *parser)
{
    const RitzToken *first = parser->next;
    gboolean bracketed =
        first->kind == RITZ_TOKEN_OPEN && first[first->length + 1].kind == RITZ_TOKEN_END;
    parser->next += bracketed;
    const RitzExpr *x = parse_side(parser, ritz_parse_formula);
    const gboolean has_comma = x && ritz_parser_take(parser, RITZ_TOKEN_COMMA);
    const RitzExpr *y = has_comma ? parse_side(parser, ritz_parse_formula) : NULL;
    if (!x || (has_comma && !y))
        return NULL;
    if (!y || parser->next->kind == RITZ_TOKEN_COMMA) {
        while (parser->next->kind != RITZ_TOKEN_END)
            parser->next++;
        return ritz_parser_fail(parser, first,
                                _("A point has two coordinates, as in (0, 0.5). Separate them with "
                                  "a comma, and write decimals with a point."));
    }
    if (bracketed && !ritz_parser_take(parser, RITZ_TOKEN_CLOSE))
        return ritz_parser_fail_unexpected(parser);
    return ritz_equal(parser->pool, x, y);
}

gboolean ritz_is_infinite_place(const RitzExpr *expr)
{
    expr = expr->op == RITZ_OP_NEGATE ? expr->args[0] : expr;
    return expr->op == RITZ_OP_NAMED && isinf(expr->value);
}

/* ∞ is a place and no number: a constant by itself, a point, a limit, or compared with. */
static gboolean misuses_infinity(const RitzExpr *expr, const RitzScope *scope)
{
    g_auto(RitzWalk) walk = ritz_walk(&expr, 1, (RitzReach){.ops = RITZ_HAS(RITZ_OP_NAMED)});
    for (guint i = 0; i < walk.nodes->len; i++) {
        const RitzExpr *node = walk.nodes->pdata[i];
        const gboolean takes_places = node->op == RITZ_OP_POINT || node->op == RITZ_OP_INTEGRAL ||
                                      node->op == RITZ_OP_NEGATE || ritz_is_comparison(node) ||
                                      (node->op == RITZ_OP_EQUAL && !scope->equation);
        for (guint k = 0; k < node->arity && !takes_places; k++)
            if (ritz_is_infinite_place(node->args[k]))
                return TRUE;
    }
    return scope->variables && ritz_is_infinite_place(expr);
}

static const RitzExpr *read_span(RitzPool *pool, const char *text, RitzSpan span,
                                 const RitzScope *scope, gboolean pair, GError **error)
{
    g_auto(RitzPlain) plain = {0};
    if (!ritz_plain_init(&plain, text, span, scope, error))
        return NULL;
    g_autoptr(GArray) tokens = ritz_tokens_new(pool, &plain, scope, pair, error);
    if (!tokens)
        return NULL;
    if (tokens->len == 1) {
        ritz_fail_in_span(error, span, _("The formula is empty. Type a number or a formula."));
        return NULL;
    }

    g_autoptr(GArray) warnings = scope->warnings ? ritz_warnings_new() : NULL;
    RitzParser parser = {.pool = pool,
                         .typed = text,
                         .scope = scope,
                         .plane = (scope->variables & RITZ_USES(RITZ_VAR_Y)) != 0,
                         .next = &g_array_index(tokens, RitzToken, 0),
                         .warnings = warnings,
                         .error = error};
    const RitzExpr *expr = pair ? parse_pair(&parser) : parse_whole(&parser);
    if (expr && parser.next->kind != RITZ_TOKEN_END)
        return ritz_parser_fail_unexpected(&parser);
    if (expr && misuses_infinity(expr, scope)) {
        ritz_fail_in_span(error, span,
                          _("Infinity can be an end of the interval, but no value in a formula. At "
                            "an infinite wall, end the interval and fix the solution to 0."));
        return NULL;
    }
    if (expr && warnings)
        ritz_warnings_add(scope->warnings, warnings);

    return expr;
}

const RitzExpr *ritz_read(RitzPool *pool, const char *text, gsize start, gsize end,
                          const RitzScope *scope, GError **error)
{
    g_return_val_if_fail(pool && text && scope, NULL);
    g_return_val_if_fail(start <= end, NULL);
    return read_span(pool, text, (RitzSpan){start, end}, scope, FALSE, error);
}

gboolean ritz_read_pair(RitzPool *pool, const char *text, gsize start, gsize end,
                        const RitzScope *scope, const RitzExpr *pair[2], GError **error)
{
    g_return_val_if_fail(pool && text && scope, FALSE);
    g_return_val_if_fail(start <= end, FALSE);
    const RitzExpr *both = read_span(pool, text, (RitzSpan){start, end}, scope, TRUE, error);
    if (!both)
        return FALSE;
    pair[0] = both->args[0];
    pair[1] = both->args[1];
    return TRUE;
}

static gboolean is_one_of(gunichar character, const char *characters)
{
    return g_utf8_strchr(characters, -1, character) != NULL;
}

GArray *ritz_split_list(const char *text)
{
    GArray *items = g_array_new(FALSE, FALSE, sizeof(RitzSpan));
    RitzSpan item = {0};
    int depth = 0;
    for (gsize at = 0, length; text[at]; at += length) {
        gunichar character = g_utf8_get_char_validated(text + at, -1);
        gboolean valid = g_unichar_validate(character);
        length = valid ? (gsize)g_unichar_to_utf8(character, NULL) : 1;
        character = valid ? character : '?';
        depth +=
            is_one_of(character, "([{（［｛") - (depth > 0 && is_one_of(character, ")]}）］｝"));
        /* LaTeX's \; is a space. */
        if (depth == 0 && is_one_of(character, ";；") && (at == 0 || text[at - 1] != '\\')) {
            if (item.end > item.start)
                g_array_append_val(items, item);
            item = (RitzSpan){0};
        } else if (!g_unichar_isspace(character) && g_unichar_type(character) != G_UNICODE_FORMAT) {
            item = (RitzSpan){item.end > item.start ? item.start : at, at + length};
        }
    }
    if (item.end > item.start)
        g_array_append_val(items, item);
    return items;
}
