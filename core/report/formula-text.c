#include "core/report/formula-text.h"

#include "core/report/latex-escape.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

enum {
    WIDEST_STACK = 52 /* digits; a wider fraction or root is written inline, where it can break */
};

typedef struct {
    GString *out;
    const RitzSymbols *symbols;
    gboolean latex;
    gboolean small; /* in a script, where fractions are written with a stroke */
} Writer;

static void write_formula(Writer writer, const RitzExpr *expr);

static void put(Writer writer, const char *text, const char *latex)
{
    g_string_append(writer.out, writer.latex ? latex : text);
}

static void put_symbols(Writer writer, const char *text)
{
    g_autofree char *latex = writer.latex ? ritz_latex_escape_math(text) : NULL;
    put(writer, text, latex);
}

static void write_bracketed(Writer writer, const RitzExpr *expr)
{
    const gboolean tall = !writer.small && ritz_find(expr, RITZ_OP_DIVIDE);
    put(writer, "(", tall ? "\\biggl(" : "(");
    write_formula(writer, expr);
    put(writer, ")", tall ? "\\biggr)" : ")");
}

static void write_at_rank(Writer writer, const RitzExpr *expr, RitzRank least)
{
    (ritz_rank_of(expr) < least ? write_bracketed : write_formula)(writer, expr);
}

/* In Unicode's own scripts if it has them all. */
static void put_text_script(GString *out, char sign, const char *text)
{
    const char *plain = sign == '^' ? "0123456789−n" : "0123456789−,ijknext";
    const char *moved = sign == '^' ? "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁿ" : "₀₁₂₃₄₅₆₇₈₉₋,ᵢⱼₖₙₑₓₜ";
    const gsize start = out->len;
    for (const char *c = text; *c; c = g_utf8_next_char(c)) {
        const char *found = g_utf8_strchr(plain, -1, g_utf8_get_char(c));
        if (!found) {
            g_string_append_printf(g_string_truncate(out, start),
                                   g_utf8_strlen(text, -1) > 1 ? "%c(%s)" : "%c%s", sign, text);
            return;
        }
        g_string_append_unichar(out, g_utf8_get_char(g_utf8_offset_to_pointer(
                                         moved, g_utf8_pointer_to_offset(plain, found))));
    }
}

static void put_script(Writer writer, char sign, const char *written)
{
    if (writer.latex)
        g_string_append_printf(writer.out, "%c{%s}", sign, written);
    else
        put_text_script(writer.out, sign, written);
}

static void write_script(Writer writer, char sign, const RitzExpr *expr)
{
    g_autoptr(GString) script = g_string_new(NULL);
    write_formula((Writer){script, writer.symbols, writer.latex, TRUE}, expr);
    put_script(writer, sign, script->str);
}

static void write_number(Writer writer, double value)
{
    const RitzNumberText number = ritz_formula_number(value);
    if (!writer.latex || !isfinite(value) ||
        g_str_is_ascii(ritz_formula_number(fabs(value)).text)) {
        put_symbols(writer, number.text);
        return;
    }
    /* The power of ten is in Unicode's superscripts, which normalising makes plain. */
    const char *dot = strstr(number.text, "·"), *ten = strstr(dot ? dot : number.text, "10");
    g_autofree char *mantissa = g_strndup(number.text, (gsize)(ten - number.text));
    g_autofree char *exponent = g_utf8_normalize(ten + strlen("10"), -1, G_NORMALIZE_NFKC);
    put_symbols(writer, mantissa);
    g_string_append(writer.out, "10^{");
    put_symbols(writer, exponent);
    g_string_append_c(writer.out, '}');
}

static void write_name(Writer writer, const char *name)
{
    g_auto(RitzNameParts) parts = ritz_name_parts(name);
    g_autofree char *subscript =
        writer.latex ? ritz_latex_escape_math(parts.subscript) : g_strdup(parts.subscript);
    put_symbols(writer, parts.stem);
    if (*subscript)
        put_script(writer, '_', subscript);
    put_symbols(writer, parts.primes);
    put_symbols(writer, parts.argument);
}

static void write_variable(Writer writer, RitzVariable variable)
{
    static const char *const primes[] = {"", "′", "″", "‴", "⁗"};
    const gboolean primed = ritz_is_derivative(variable) && writer.symbols->dimension == 1;
    g_autoptr(GString) name = g_string_new(NULL);
    ritz_symbols_append(writer.symbols, primed ? ritz_slot_value(variable) : variable, name);
    if (primed && writer.symbols->dots && ritz_slot_order(variable) <= 2) {
        const gboolean twice = ritz_slot_order(variable) == 2;
        put(writer, "", twice ? "\\ddot{" : "\\dot{");
        write_name(writer, name->str);
        put(writer, twice ? "\u0308" : "\u0307", "}");
        return;
    }
    write_name(writer, g_string_append(name, primed ? primes[ritz_slot_order(variable)] : "")->str);
}

static void write_infix(Writer writer, const RitzExpr *expr, const char *sign, RitzRank right)
{
    const RitzExpr *left = expr->args[0];
    write_at_rank(writer, left, RITZ_RANK_SUM);
    put(writer, writer.small ? "" : " ", " ");
    put_symbols(writer, sign);
    put(writer, writer.small ? "" : " ", " ");
    write_at_rank(writer, expr->args[1], right);
}

static const char *sign_of(const RitzExpr *relation)
{
    static const char *const signs[] = {"<", "≤", ">", "≥", "="};
    g_return_val_if_fail(relation->op >= RITZ_OP_LESS && relation->op <= RITZ_OP_EQUAL, "=");
    return signs[relation->op - RITZ_OP_LESS];
}

static void write_relation(Writer writer, const RitzExpr *expr)
{
    const RitzExpr *first = ritz_is_between(expr) ? expr->args[0] : expr, *second = expr->args[1];
    write_infix(writer, first, sign_of(first), RITZ_RANK_SUM);
    if (first == expr)
        return;
    put(writer, " ", " ");
    put_symbols(writer, sign_of(second));
    put(writer, " ", " ");
    write_at_rank(writer, second->args[1], RITZ_RANK_SUM);
}

static gboolean is_stacked(Writer writer, const RitzExpr *expr)
{
    return writer.latex && !writer.small && ritz_formula_width(expr) <= WIDEST_STACK;
}

/* A fraction with a stroke needs brackets in a product. */
static void write_factor(Writer writer, const RitzExpr *expr, RitzRank least)
{
    const gboolean stroke = expr->op == RITZ_OP_DIVIDE && !is_stacked(writer, expr);
    write_at_rank(writer, expr, stroke ? RITZ_RANK_POWER : least);
}

static void write_product(Writer writer, const RitzExpr *expr)
{
    const RitzExpr *left = expr->args[0], *before = left;
    write_factor(writer, left, ritz_is_negative(left) ? RITZ_RANK_SUM : RITZ_RANK_PRODUCT);
    while ((before->op == RITZ_OP_MULTIPLY && !ritz_is_between(before)) ||
           before->op == RITZ_OP_NEGATE)
        before = before->args[before->arity - 1];
    const RitzTimes times = ritz_times_between(before, expr->args[1]);
    const GString *out = writer.out;
    const gboolean open_script = out->len > 1 && strchr("_^", out->str[out->len - 2]);
    if (times == RITZ_TIMES_DOT)
        put(writer, "·", " \\cdot ");
    else if (times == RITZ_TIMES_SPACE || before->op == RITZ_OP_DIVIDE || open_script)
        put(writer, " ", "\\,");
    else
        put(writer, "", ritz_rank_of(expr->args[1]) < RITZ_RANK_PRODUCT ? "\\penalty900 " : " ");
    write_factor(writer, expr->args[1], RITZ_RANK_PRODUCT);
}

static void write_quotient(Writer writer, const RitzExpr *expr)
{
    const RitzExpr *over = expr->args[0], *under = expr->args[1];
    if (is_stacked(writer, expr)) {
        g_string_append(writer.out, "\\frac{");
        write_formula(writer, over);
        g_string_append(writer.out, "}{");
        write_formula(writer, under);
        g_string_append_c(writer.out, '}');
        return;
    }
    const gboolean word = under->op == RITZ_OP_NAMED && g_utf8_strlen(under->name, -1) > 1 &&
                          g_ascii_isalpha(*under->name);
    write_factor(writer, over, ritz_is_negative(over) ? RITZ_RANK_SUM : RITZ_RANK_PRODUCT);
    put(writer, "/", "/\\penalty500 ");
    (word || ritz_rank_of(under) < RITZ_RANK_POWER ? write_bracketed : write_formula)(writer,
                                                                                      under);
}

static void write_power(Writer writer, const RitzExpr *expr)
{
    const RitzExpr *base = expr->args[0];
    /* LaTeX takes a prime for a superscript, and allows only one. */
    const gboolean group = (base->op == RITZ_OP_VARIABLE && ritz_is_derivative(base->variable)) ||
                           (base->op == RITZ_OP_NAMED && !g_str_is_ascii(base->name));
    put(writer, "", group ? "{" : "");
    write_at_rank(writer, base, RITZ_RANK_ATOM);
    put(writer, "", group ? "}" : "");
    write_script(writer, '^', expr->args[1]);
}

static void write_arguments(Writer writer, const RitzExpr *expr)
{
    writer.small |=
        expr->op == RITZ_OP_POINT || (!expr->uses && expr->args[0]->op == RITZ_OP_DIVIDE);
    if (expr->arity == 1) {
        write_bracketed(writer, expr->args[0]);
        return;
    }
    for (guint i = 0; i < expr->arity; i++) {
        g_string_append(writer.out, i == 0 ? "(" : ", ");
        write_formula(writer, expr->args[i]);
    }
    g_string_append_c(writer.out, ')');
}

static void write_call(Writer writer, const RitzExpr *expr)
{
    const RitzExpr *argument = expr->args[0];
    if (ritz_is_call_of(expr, "abs")) {
        put(writer, "|", "\\left|");
        write_formula(writer, argument);
        put(writer, "|", "\\right|");
    } else if (ritz_is_call_of(expr, "sqrt") && writer.latex &&
               ritz_formula_width(expr) <= WIDEST_STACK) {
        g_string_append(writer.out, "\\sqrt{");
        write_formula(writer, argument);
        g_string_append_c(writer.out, '}');
    } else if (ritz_is_call_of(expr, "sqrt")) {
        put_symbols(writer, "√");
        write_at_rank(writer, argument, RITZ_RANK_ATOM);
    } else {
        g_string_append_printf(writer.out, writer.latex ? "\\mathrm{%s}" : "%s", expr->name);
        write_arguments(writer, expr);
    }
}

static void write_cases(Writer writer, const RitzExpr *expr)
{
    const char *otherwise = C_("last case of a formula", "otherwise");
    g_autofree char *escaped = ritz_latex_escape(otherwise, RITZ_LATEX_PLAIN);
    put(writer, "{", "\\left\\{\\begin{array}{ll}");
    for (; expr->op == RITZ_OP_IF; expr = expr->args[2]) {
        write_formula(writer, expr->args[1]);
        put(writer, ", ", " & ");
        write_formula(writer, expr->args[0]);
        if (!expr->args[0]->is_indicator)
            put_symbols(writer, " ≠ 0");
        if (expr->args[2]->op == RITZ_OP_NUMBER && isnan(expr->args[2]->value)) {
            put(writer, "}", "\\end{array}\\right."); /* it is undefined elsewhere */
            return;
        }
        put(writer, "; ", " \\\\{} ");
    }
    write_formula(writer, expr);
    g_string_append_printf(writer.out, writer.latex ? " & \\mbox{%s}\\end{array}\\right." : ", %s}",
                           writer.latex ? escaped : otherwise);
}

static void write_formula(Writer writer, const RitzExpr *expr)
{
    switch (expr->op) {
    case RITZ_OP_NUMBER:
        write_number(writer, expr->value);
        break;
    case RITZ_OP_NAMED:
        write_name(writer, expr->name);
        break;
    case RITZ_OP_VARIABLE:
        write_variable(writer, expr->variable);
        break;
    case RITZ_OP_NEGATE:
        put_symbols(writer, "−");
        write_at_rank(writer, expr->args[0], RITZ_RANK_PRODUCT);
        break;
    case RITZ_OP_ADD:
    case RITZ_OP_SUBTRACT:
        if (ritz_is_laplacian(expr)) {
            guint power = 0;
            const RitzVariable unknown = ritz_laplacian_of(expr, &power);
            put_symbols(writer, "Δ");
            if (power > 1)
                put(writer, "²", "^{2}");
            write_variable(writer, unknown);
        } else {
            write_infix(writer, expr, expr->op == RITZ_OP_ADD ? "+" : "−", RITZ_RANK_PRODUCT);
        }
        break;
    case RITZ_OP_MULTIPLY:
        (ritz_is_between(expr) ? write_relation : write_product)(writer, expr);
        break;
    case RITZ_OP_DIVIDE:
        write_quotient(writer, expr);
        break;
    case RITZ_OP_POWER:
        write_power(writer, expr);
        break;
    case RITZ_OP_IF:
        write_cases(writer, expr);
        break;
    case RITZ_OP_CALL:
        write_call(writer, expr);
        break;
    case RITZ_OP_DERIVATIVE:
        write_bracketed(writer, expr->args[0]);
        if (writer.symbols->dimension == 1)
            put_symbols(writer, "′");
        else
            put_script(writer, '_', writer.symbols->coordinates[expr->variable]);
        break;
    case RITZ_OP_POINT:
        write_variable(writer, expr->variable);
        write_arguments(writer, expr);
        break;
    case RITZ_OP_DIRAC:
    case RITZ_OP_INTEGRAL:
        put_symbols(writer, expr->op == RITZ_OP_DIRAC ? "δ" : "∫");
        write_arguments(writer, expr);
        break;
    case RITZ_OP_GIVEN:
        put_symbols(writer, "g(x)");
        break;
    default:
        write_relation(writer, expr);
    }
}

void ritz_formula_append(GString *out, const RitzExpr *expr, RitzRank least,
                         const RitzSymbols *symbols, RitzDialect dialect)
{
    g_return_if_fail(out && expr && symbols);
    write_at_rank((Writer){out, symbols, dialect == RITZ_DIALECT_LATEX, FALSE}, expr, least);
}

void ritz_formula_append_script(GString *out, char sign, const RitzExpr *expr,
                                const RitzSymbols *symbols, RitzDialect dialect)
{
    g_return_if_fail(out && expr && symbols);
    write_script((Writer){out, symbols, dialect == RITZ_DIALECT_LATEX, TRUE}, sign, expr);
}

char *ritz_formula_text(const RitzExpr *expr, const RitzSymbols *symbols)
{
    GString *text = g_string_new(NULL);
    ritz_formula_append(text, expr, RITZ_RANK_RELATION, symbols, RITZ_DIALECT_TEXT);
    return g_string_free(text, FALSE);
}
