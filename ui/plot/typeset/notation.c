#include "ui/plot/typeset/notation.h"

#include "core/formula/rank.h"
#include "ui/plot/typeset/symbols.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In ems. */
#define MEDIUM 0.24
/* A wider fraction or root is written inline, where it can break. */
#define WIDEST_STACK 24.0

enum {
    MAX_NODES = 600,
    MOST_CASES = 6,
};

static RitzBox *fenced(const char *fences, RitzBox *inside)
{
    RitzBox *box = ritz_box_new();
    ritz_box_fenced(box, fences, inside);
    return box;
}

static RitzBox *at_rank(RitzNotation *notation, const RitzExpr *expr, RitzRank least)
{
    RitzBox *box = ritz_notate(notation, expr);
    if (ritz_rank_of(expr) >= least)
        return box;
    return fenced(expr->op == RITZ_OP_IF ? " }" : "()", box);
}

RitzBox *ritz_notate_factor(RitzNotation *notation, const RitzExpr *expr)
{
    return at_rank(notation, expr, RITZ_RANK_PRODUCT);
}

RitzBox *ritz_notate_script(RitzNotation *notation, const RitzExpr *expr)
{
    const gboolean was = notation->small;
    notation->small = TRUE;
    RitzBox *box = ritz_notate(notation, expr);
    notation->small = was;
    return box;
}

void ritz_notate_sign(RitzBox *box, const char *sign, guint depth)
{
    ritz_box_break(box, MEDIUM, depth);
    ritz_box_text(box, RITZ_FACE_SERIF, sign);
    ritz_box_space(box, MEDIUM);
}

static void add_sign(const RitzNotation *notation, RitzBox *box, const char *sign, guint depth)
{
    if (notation->small)
        ritz_box_text(box, RITZ_FACE_SERIF, sign);
    else
        ritz_notate_sign(box, sign, depth);
}

/* The operands of a chain such as a + b − c, last first: each link's args[1], and at the end the
 * first operand itself. A long chain is as deep as it is long, so it is not walked by recursion. */
static GPtrArray *chain_of(const RitzExpr *expr, RitzOp one, RitzOp other)
{
    GPtrArray *links = g_ptr_array_new();
    for (; (expr->op == one || expr->op == other) && !ritz_is_between(expr) &&
           !ritz_is_laplacian(expr);
         expr = expr->args[0])
        g_ptr_array_add(links, (gpointer)expr);
    g_ptr_array_add(links, (gpointer)expr);
    return links;
}

static void add_terms(RitzNotation *notation, RitzBox *box, const RitzExpr *expr)
{
    g_autoptr(GPtrArray) links = chain_of(expr, RITZ_OP_ADD, RITZ_OP_SUBTRACT);
    const RitzExpr *first = g_ptr_array_index(links, links->len - 1);
    ritz_box_append(
        box, at_rank(notation, first, first->op == RITZ_OP_IF ? RITZ_RANK_PRODUCT : RITZ_RANK_SUM));
    for (guint i = links->len - 1; i-- > 0 && notation->nodes <= MAX_NODES;) {
        const RitzExpr *link = g_ptr_array_index(links, i);
        add_sign(notation, box, link->op == RITZ_OP_ADD ? "+" : "−", 2);
        ritz_box_append(box, ritz_notate_factor(notation, link->args[1]));
    }
}

void ritz_notate_further_terms(RitzNotation *notation, RitzBox *box, const RitzExpr *expr)
{
    g_autoptr(GPtrArray) links = chain_of(expr, RITZ_OP_ADD, RITZ_OP_SUBTRACT);
    if (!ritz_is_negative(g_ptr_array_index(links, links->len - 1))) {
        ritz_notate_sign(box, "+", 2);
    } else {
        ritz_box_break(box, MEDIUM, 2);
        notation->joining = TRUE;
    }
    add_terms(notation, box, expr);
}

static void add_minus(RitzNotation *notation, RitzBox *box)
{
    ritz_box_text(box, RITZ_FACE_SERIF, "−");
    if (notation->joining)
        ritz_box_space(box, MEDIUM);
    notation->joining = FALSE;
}

static void add_times(RitzBox *box, RitzTimes times)
{
    if (times == RITZ_TIMES_NOTHING)
        ritz_box_break(box, 0.03, 5);
    else
        ritz_box_break(box, RITZ_THIN_SPACE, 3);
    if (times == RITZ_TIMES_DOT) {
        ritz_box_text(box, RITZ_FACE_SERIF, "·");
        ritz_box_space(box, RITZ_THIN_SPACE);
    }
}

static void add_factors(RitzNotation *notation, RitzBox *box, const RitzExpr *expr)
{
    g_autoptr(GPtrArray) links = chain_of(expr, RITZ_OP_MULTIPLY, RITZ_OP_MULTIPLY);
    const RitzExpr *before = g_ptr_array_index(links, links->len - 1);
    const gboolean stroke = notation->small && before->op == RITZ_OP_DIVIDE;
    ritz_box_append(box, at_rank(notation, before,
                                 stroke                     ? RITZ_RANK_POWER
                                 : ritz_is_negative(before) ? RITZ_RANK_SUM
                                                            : RITZ_RANK_PRODUCT));
    for (guint i = links->len - 1; i-- > 0 && notation->nodes <= MAX_NODES;) {
        const RitzExpr *factor = ((const RitzExpr *)g_ptr_array_index(links, i))->args[1];
        add_times(box, ritz_times_between(before->op == RITZ_OP_NEGATE ? before->args[0] : before,
                                          factor));
        ritz_box_append(box, ritz_notate_factor(notation, factor));
        before = factor->op == RITZ_OP_MULTIPLY ? factor->args[1] : factor;
    }
}

static void add_quotient(RitzNotation *notation, RitzBox *box, const RitzExpr *expr)
{
    const RitzExpr *over = expr->args[0], *under = expr->args[1];
    RitzBox *numerator = ritz_notate(notation, over), *denominator = ritz_notate(notation, under);
    /* Cases are too tall to stand over a number, so they are written ½(…). */
    if (!notation->small && under->op == RITZ_OP_NUMBER && ritz_find(over, RITZ_OP_IF)) {
        RitzBox *one = ritz_box_new();
        ritz_symbol_number(one, 1);
        ritz_box_fraction(box, one, denominator, 0.94);
        ritz_box_append(box, ritz_rank_of(over) < RITZ_RANK_PRODUCT || over->op == RITZ_OP_DIVIDE
                                 ? fenced("()", numerator)
                                 : numerator);
        return;
    }
    if (!notation->small && fmax(numerator->width, denominator->width) < WIDEST_STACK) {
        const gboolean numbers = over->op == RITZ_OP_NUMBER && under->op == RITZ_OP_NUMBER;
        ritz_box_fraction(box, numerator, denominator, numbers ? 0.76 : 0.94);
        return;
    }
    const gboolean bare = ritz_rank_of(over) >= RITZ_RANK_PRODUCT || ritz_is_negative(over);
    RitzBox *line = bare ? numerator : fenced("()", numerator);
    ritz_box_break(line, 0, 3);
    ritz_box_text(line, RITZ_FACE_SERIF, "/");
    ritz_box_append(line, ritz_rank_of(under) < RITZ_RANK_POWER ? fenced("()", denominator)
                                                                : denominator);
    ritz_box_append(box, notation->small ? line : fenced("[]", line));
}

static void add_arguments(RitzNotation *notation, RitzBox *box, const RitzExpr *expr, guint first)
{
    RitzBox *list = ritz_box_new();
    for (guint i = first; i < expr->arity; i++) {
        if (i > first) {
            ritz_box_text(list, RITZ_FACE_SERIF, ",");
            ritz_box_break(list, RITZ_THIN_SPACE, 1);
        }
        /* The point in y(1/2) is written small. */
        ritz_box_append(list, expr->op == RITZ_OP_POINT
                                  ? ritz_notate_script(notation, expr->args[i])
                                  : ritz_notate(notation, expr->args[i]));
    }
    ritz_box_fenced(box, "()", list);
}

/* `power`, which may be NULL, goes on the name, as in sin² x. */
static void add_function(RitzNotation *notation, RitzBox *box, const RitzExpr *expr,
                         const RitzExpr *power)
{
    RitzBox *name = ritz_box_new();
    const gboolean indexed = ritz_symbol_function(name, expr->name) && expr->arity > 1;
    const gboolean word = g_ascii_islower(name->text->str[0]);
    if (power || indexed)
        ritz_box_scripts(name, power ? ritz_notate_script(notation, power) : NULL,
                         indexed ? ritz_notate_script(notation, expr->args[0]) : NULL);
    ritz_box_append(box, name);
    if (word && expr->arity == 1 && ritz_is_letter(expr->args[0])) {
        ritz_box_space(box, RITZ_THIN_SPACE);
        ritz_box_append(box, ritz_notate(notation, expr->args[0]));
    } else {
        add_arguments(notation, box, expr, indexed ? 1 : 0);
    }
}

static void add_call(RitzNotation *notation, RitzBox *box, const RitzExpr *expr)
{
    if (ritz_is_named_call(expr)) {
        add_function(notation, box, expr, NULL);
        return;
    }
    RitzBox *inside = ritz_notate(notation, expr->args[0]);
    if (ritz_is_call_of(expr, "abs")) {
        ritz_box_fenced(box, "||", inside);
    } else if (inside->width < WIDEST_STACK) {
        ritz_box_root(box, inside);
    } else {
        ritz_box_text(box, RITZ_FACE_SERIF, "√");
        ritz_box_fenced(box, "()", inside);
    }
}

static void add_power(RitzNotation *notation, RitzBox *box, const RitzExpr *expr)
{
    const RitzExpr *base = expr->args[0], *power = expr->args[1];
    if (ritz_is_named_call(base) && power->op == RITZ_OP_NUMBER && power->value >= 2 &&
        power->value == floor(power->value)) {
        add_function(notation, box, base, power);
        return;
    }
    /* A partial derivative's square stands over its subscript. */
    if (base->op == RITZ_OP_VARIABLE && ritz_is_derivative(base->variable) &&
        !ritz_symbols_use_primes(notation->symbols)) {
        ritz_symbol_partial(box, base->variable, notation->symbols,
                            ritz_notate_script(notation, power));
        return;
    }
    RitzBox *script = ritz_notate_script(notation, power);
    if (base->op == RITZ_OP_NAMED && power->op == RITZ_OP_NUMBER &&
        ritz_symbol_raised_name(box, base->name, script))
        return;
    RitzBox *raised = at_rank(notation, base, RITZ_RANK_ATOM);
    if (script->width < WIDEST_STACK) {
        ritz_box_scripts(raised, script, NULL);
    } else {
        ritz_box_text(raised, RITZ_FACE_SERIF, "^");
        ritz_box_fenced(raised, "()", script);
    }
    ritz_box_append(box, raised);
}

static void add_cases(RitzNotation *notation, RitzBox *box, const RitzExpr *expr)
{
    RitzBox *values[MOST_CASES], *conditions[MOST_CASES];
    gsize count = 0;
    for (; expr->op == RITZ_OP_IF && count + 1 < MOST_CASES; expr = expr->args[2], count++) {
        values[count] = ritz_notate(notation, expr->args[1]);
        conditions[count] = ritz_notate(notation, expr->args[0]);
        const gboolean product_of_tests =
            expr->args[0]->op == RITZ_OP_MULTIPLY &&
            ritz_rank_of(expr->args[0]->args[1]) == RITZ_RANK_RELATION;
        if (ritz_rank_of(expr->args[0]) != RITZ_RANK_RELATION && !product_of_tests) {
            ritz_notate_sign(conditions[count], "≠", 1);
            ritz_symbol_number(conditions[count], 0);
        }
    }
    if (expr->op != RITZ_OP_NUMBER || !isnan(expr->value)) {
        values[count] = ritz_notate(notation, expr);
        conditions[count] = ritz_box_new();
        ritz_box_text(conditions[count++], RITZ_FACE_SERIF,
                      C_("last case of a formula", "otherwise"));
    }
    ritz_box_cases(box, values, conditions, count);
}

/* A bracket takes no dot, so it is written d/dt (…). */
static void add_time_derivative(RitzNotation *notation, RitzBox *box, const RitzExpr *expr)
{
    RitzBox *over = ritz_box_new(), *under = ritz_box_new();
    ritz_box_text(over, RITZ_FACE_ITALIC, "d");
    ritz_symbol_differential(under, 0, notation->symbols);
    ritz_box_fraction(box, over, under, 0.94);
    ritz_box_fenced(box, "()", ritz_notate(notation, expr->args[0]));
}

static void add_derivative(RitzNotation *notation, RitzBox *box, const RitzExpr *expr)
{
    const RitzExpr *inner = expr->args[0];
    const gboolean primes = ritz_symbols_use_primes(notation->symbols);
    const gboolean twice = primes && inner->op == RITZ_OP_DERIVATIVE;
    RitzBox *own = fenced("()", ritz_notate(notation, twice ? inner->args[0] : inner));
    RitzBox *sign = ritz_box_new();
    if (!primes) {
        ritz_symbol_variable(sign, expr->variable, notation->symbols);
        ritz_box_scripts(own, NULL, sign);
    } else {
        ritz_box_text(sign, RITZ_FACE_SERIF, twice ? "″" : "′");
        ritz_box_append_raised(own, sign, fmax(0, -own->top - 0.72));
    }
    ritz_box_append(box, own);
}

/* Adds the sign and the right side. */
static void continue_relation(RitzNotation *notation, RitzBox *box, const RitzExpr *expr)
{
    static const char *const signs[] = {"<", "≤", ">", "≥", "="};
    const gsize index = expr->op - RITZ_OP_LESS;
    g_return_if_fail(index < G_N_ELEMENTS(signs));
    add_sign(notation, box, signs[index], 1);
    ritz_box_append(box, at_rank(notation, expr->args[1], RITZ_RANK_SUM));
}

static void add_relation(RitzNotation *notation, RitzBox *box, const RitzExpr *expr)
{
    const RitzExpr *first = ritz_is_between(expr) ? expr->args[0] : expr;
    ritz_box_append(box, at_rank(notation, first->args[0], RITZ_RANK_SUM));
    continue_relation(notation, box, first);
    if (first != expr)
        continue_relation(notation, box, expr->args[1]);
}

static void add_expr(RitzNotation *notation, RitzBox *box, const RitzExpr *expr)
{
    switch (expr->op) {
    case RITZ_OP_NUMBER:
        if (expr->value < 0)
            add_minus(notation, box);
        ritz_symbol_number(box, fabs(expr->value));
        break;
    case RITZ_OP_NAMED:
        ritz_symbol_name(box, expr->name);
        break;
    case RITZ_OP_VARIABLE:
        ritz_symbol_variable(box, expr->variable, notation->symbols);
        break;
    case RITZ_OP_NEGATE:
        add_minus(notation, box);
        ritz_box_append(box, ritz_notate_factor(notation, expr->args[0]));
        break;
    case RITZ_OP_ADD:
    case RITZ_OP_SUBTRACT:
        if (ritz_is_laplacian(expr)) {
            guint power = 0;
            const RitzVariable unknown = ritz_laplacian_of(expr, &power);
            ritz_box_text(box, RITZ_FACE_SERIF, power > 1 ? "Δ²" : "Δ");
            ritz_symbol_variable(box, unknown, notation->symbols);
        } else {
            add_terms(notation, box, expr);
        }
        break;
    case RITZ_OP_MULTIPLY:
        (ritz_is_between(expr) ? add_relation : add_factors)(notation, box, expr);
        break;
    case RITZ_OP_DIVIDE:
        add_quotient(notation, box, expr);
        break;
    case RITZ_OP_POWER:
        add_power(notation, box, expr);
        break;
    case RITZ_OP_IF:
        add_cases(notation, box, expr);
        break;
    case RITZ_OP_CALL:
        add_call(notation, box, expr);
        break;
    case RITZ_OP_DERIVATIVE:
        (notation->symbols->dots ? add_time_derivative : add_derivative)(notation, box, expr);
        break;
    case RITZ_OP_POINT:
        ritz_symbol_variable(box, expr->variable, notation->symbols);
        add_arguments(notation, box, expr, 0);
        break;
    case RITZ_OP_DIRAC:
        ritz_box_text(box, RITZ_FACE_ITALIC, "δ");
        add_arguments(notation, box, expr, 0);
        break;
    case RITZ_OP_GIVEN:
        ritz_box_text(box, RITZ_FACE_MATH, ritz_in_letters(notation->symbols, "g(x)"));
        break;
    default:
        add_relation(notation, box, expr);
    }
}

RitzBox *ritz_notate(RitzNotation *notation, const RitzExpr *expr)
{
    RitzBox *box = ritz_box_new();
    if (!notation->whole && ++notation->nodes > MAX_NODES)
        ritz_box_text(box, RITZ_FACE_SERIF, "…");
    else
        add_expr(notation, box, expr);
    return box;
}
