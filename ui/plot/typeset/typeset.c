#include "ui/plot/typeset/typeset.h"

#include "core/domain/region.h"
#include "core/report/names.h"
#include "ui/plot/typeset/notation.h"
#include "ui/plot/typeset/symbols.h"

#include <math.h>

/* In ems. */
#define INDENT 1.5
#define LEADING 0.3
#define QUAD 1.1
/* A wider quotient of integrals is written inline, where it can break. */
#define WIDEST_QUOTIENT 32.0

/* A formula shrinks this far to stay on one line, and this far before it is cut short. */
#define ONE_LINE_SCALE 0.85
#define MIN_SCALE 0.62

/* Keeps rounding from breaking a line that just fits, or from adding a pixel. */
#define SLACK 1e-6

/* Items from `first` up to, but without, `end`. */
typedef struct {
    guint first, end;
    double shift, baseline; /* added to the items' x and y */
    double right, bottom;
} Line;

struct RitzTypeset {
    RitzBox *box;
    RitzBox *ellipsis; /* after the last line, if the formula is cut short */
    GArray *lines;
    double em;
    RitzSize size;
};

static const RitzItem *item_at(const RitzBox *box, guint index)
{
    return &g_array_index(box->items, RitzItem, index);
}

/* Where to end a line that starts with item `first` and must end by x = `limit`: at the shallowest
 * break that leaves it fairly full, or between two clauses. */
static guint choose_end(const RitzBox *box, guint first, double limit)
{
    const guint count = box->items->len;
    if (box->width <= limit)
        return count;
    const double start = item_at(box, first)->x;
    guint best = count;
    double least = INFINITY;
    for (guint i = first + 1; i < count; i++) {
        const RitzItem *item = item_at(box, i);
        if (item->kind != RITZ_ITEM_BREAK)
            continue;
        if (item->x > limit)
            return best < count ? best : i;
        const double slack = (limit - item->x) / (limit - start);
        const double cost = item->depth + 12 * slack * slack * slack;
        if (cost <= least) {
            least = cost;
            best = i;
        }
    }
    return best;
}

/* Breaks into lines of `width` ems. Returns the size in ems. */
static RitzSize break_lines(RitzTypeset *typeset, double width)
{
    const RitzBox *box = typeset->box;
    RitzSize size = {0, 0};
    g_array_set_size(typeset->lines, 0);
    for (guint first = 0; first < box->items->len;) {
        const double indent = item_at(box, first - MIN(first, 1))->depth > 0 ? INDENT : 0;
        Line line = {.first = first, .shift = first > 0 ? indent - item_at(box, first)->x : 0};
        line.end = choose_end(box, first, width - line.shift);
        double top = -0.75, bottom = 0.25;
        for (guint i = first; i < line.end; i++) {
            const RitzItem *item = item_at(box, i);
            top = fmin(top, item->top);
            bottom = fmax(bottom, item->bottom);
            line.right = fmax(line.right, line.shift + item->x + item->width);
        }
        line.baseline = size.height + (first > 0 ? LEADING : 0) - top;
        line.bottom = line.baseline + bottom;
        size = (RitzSize){fmax(size.width, line.right), line.bottom};
        g_array_append_val(typeset->lines, line);
        first = line.end + 1;
    }
    return size;
}

/* Keeps the lines that fit `height` ems, and always the first. */
static RitzSize cut_short(RitzTypeset *typeset, double height)
{
    guint kept = 1;
    while (kept < typeset->lines->len && g_array_index(typeset->lines, Line, kept).bottom <= height)
        kept++;
    if (kept < typeset->lines->len) {
        typeset->ellipsis = ritz_box_new();
        ritz_box_space(typeset->ellipsis, 0.2);
        ritz_box_text(typeset->ellipsis, RITZ_FACE_SERIF, "…");
        g_array_set_size(typeset->lines, kept);
    }
    RitzSize size = {0, 0};
    for (guint i = 0; i < typeset->lines->len; i++) {
        const Line *line = &g_array_index(typeset->lines, Line, i);
        const double more = typeset->ellipsis && i + 1 == kept ? typeset->ellipsis->width : 0;
        size = (RitzSize){fmax(size.width, line->right + more), line->bottom};
    }
    return size;
}

/* Takes the box. A pixel is left free on every side, for rounding and for smoothed edges. */
static RitzTypeset *fit(RitzBox *box, double size, RitzSize room)
{
    RitzTypeset *typeset = g_new0(RitzTypeset, 1);
    typeset->box = box;
    typeset->lines = g_array_new(FALSE, FALSE, sizeof(Line));
    const double width = room.width > 0 ? fmax(floor(room.width) - 2, 1) : INFINITY;
    const double height = room.height > 0 ? fmax(floor(room.height) - 2, 1) : INFINITY;

    double em = box->width * size * ONE_LINE_SCALE <= width
                    ? fmin(size, width / (box->width + SLACK))
                    : size;
    RitzSize ems = break_lines(typeset, width / em);
    while ((ems.width * em > width || ems.height * em > height) && em > MIN_SCALE * size) {
        em *= 0.94;
        ems = break_lines(typeset, width / em);
    }
    if (ems.height * em > height) {
        break_lines(typeset, width / em - INDENT);
        ems = cut_short(typeset, height / em);
    }
    em = fmin(em, fmin(width / ems.width, height / ems.height));
    typeset->em = em;
    typeset->size = (RitzSize){ceil(ems.width * em - SLACK) + 2, ceil(ems.height * em - SLACK) + 2};
    return typeset;
}

RitzTypeset *ritz_typeset_box(RitzBox *box, double size, RitzSize room)
{
    g_return_val_if_fail(box && size > 0, NULL);
    return fit(box, size, room);
}

RitzTypeset *ritz_typeset_expr(const char *lead, const RitzExpr *expr, const RitzSymbols *symbols,
                               double size, RitzSize room)
{
    g_return_val_if_fail(expr && symbols && size > 0, NULL);
    RitzNotation notation = {.symbols = symbols};
    RitzBox *box = ritz_box_new();
    if (lead) {
        ritz_box_text(box, RITZ_FACE_MATH, lead);
        ritz_box_space(box, 0.27);
    }
    ritz_box_append(box, ritz_notate(&notation, expr));
    return fit(box, size, room);
}

static void add_integral(RitzBox *box, RitzNotation *notation, const RitzProblem *problem,
                         const RitzExpr *integrand, const RitzExpr *plus)
{
    if (ritz_domain_region(problem->domain)) {
        RitzBox *region = ritz_box_new();
        ritz_box_text(region, RITZ_FACE_SERIF, "Ω");
        ritz_box_integral(box, 2, region, NULL);
    } else {
        RitzBox *lower = ritz_notate_script(notation, problem->domain->parts[RITZ_LEFT].at);
        ritz_box_integral(box, 1, lower,
                          ritz_notate_script(notation, problem->domain->parts[RITZ_RIGHT].at));
    }
    ritz_box_append(box, ritz_notate_factor(notation, integrand));
    for (guint axis = 0; axis < problem->symbols.dimension; axis++) {
        ritz_box_space(box, 0.2);
        ritz_symbol_differential(box, axis, &problem->symbols);
    }
    if (plus)
        ritz_notate_further_terms(notation, box, plus);
}

static void add_quotient(RitzBox *box, RitzNotation *notation, const RitzProblem *problem,
                         const RitzStatement *statement)
{
    RitzBox *over = ritz_box_new(), *under = ritz_box_new();
    add_integral(over, notation, problem, statement->integrand, statement->plus);
    add_integral(under, notation, problem, statement->denominator, statement->denominator_plus);
    if (fmax(over->width, under->width) < WIDEST_QUOTIENT) {
        ritz_box_fraction(box, over, under, 0.86);
        return;
    }
    ritz_box_fenced(box, "[]", over);
    ritz_notate_sign(box, "/", 1);
    ritz_box_fenced(box, "[]", under);
}

/* Each clause has its own limit on nodes, so that a huge integrand does not hide the conditions. */
static RitzNotation start_clause(RitzBox *box, const RitzProblem *problem)
{
    if (box->items->len > 0) {
        ritz_box_text(box, RITZ_FACE_SERIF, ",");
        ritz_box_break(box, QUAD, 0);
    }
    return (RitzNotation){.symbols = &problem->symbols};
}

static void add_condition(RitzBox *box, const RitzProblem *problem, const RitzExpr *condition)
{
    RitzNotation notation = start_clause(box, problem);
    RitzBox *left = ritz_notate(&notation, condition->args[0]);
    if (ritz_domain_region(problem->domain)) {
        RitzBox *boundary = ritz_box_new(), *restricted = ritz_box_new();
        ritz_box_text(boundary, RITZ_FACE_SERIF, "∂Ω");
        ritz_box_fenced(restricted, " |", left);
        ritz_box_scripts(restricted, NULL, boundary);
        left = restricted;
    }
    ritz_box_append(box, left);
    ritz_notate_sign(box, "=", 4);
    ritz_box_append(box, ritz_notate(&notation, condition->args[1]));
}

static void add_interval(RitzBox *box, const RitzProblem *problem)
{
    RitzNotation notation = start_clause(box, problem);
    ritz_box_append(box, ritz_notate_script(&notation, problem->domain->parts[RITZ_LEFT].at));
    ritz_notate_sign(box, "<", 6);
    ritz_symbol_variable(box, RITZ_VAR_X, &problem->symbols);
    ritz_notate_sign(box, "<", 6);
    ritz_box_append(box, ritz_notate_script(&notation, problem->domain->parts[RITZ_RIGHT].at));
}

static void add_functional(RitzBox *box, const RitzProblem *problem, const RitzStatement *statement)
{
    RitzNotation notation = start_clause(box, problem);
    const RitzSymbols *symbols = &problem->symbols;
    RitzBox *unknown = ritz_box_new();
    ritz_symbol_variable(unknown, RITZ_VAR_U, symbols);
    ritz_symbol_name(box, statement->denominator ? ritz_free_letter(symbols, RITZ_LETTER_QUOTIENT)
                                                 : "J");
    ritz_box_fenced(box, "[]", unknown);
    ritz_notate_sign(box, "=", 6);
    if (statement->denominator)
        add_quotient(box, &notation, problem, statement);
    else
        add_integral(box, &notation, problem, statement->integrand, statement->plus);
    if (statement->asks_maximum) {
        ritz_notate_sign(box, "→", 4);
        ritz_box_text(box, RITZ_FACE_SERIF, "max");
    }
}

static RitzBox *set_clauses(const RitzProblem *problem, const RitzStatement *statement)
{
    RitzBox *box = ritz_box_new();
    if (statement->integrand)
        add_functional(box, problem, statement);
    if (statement->equations[0]) {
        RitzNotation notation = start_clause(box, problem);
        ritz_box_append(box, ritz_notate(&notation, statement->equations[0]));
        if (statement == &problem->statement && !statement->integrand &&
            !ritz_domain_region(problem->domain))
            add_interval(box, problem);
    }
    if (statement->constraints[0]) {
        RitzNotation notation = start_clause(box, problem);
        add_integral(box, &notation, problem, statement->constraints[0]->args[0], NULL);
        ritz_notate_sign(box, "=", 4);
        ritz_box_append(box, ritz_notate(&notation, statement->constraints[0]->args[1]));
    }
    for (gsize i = 0; i < statement->condition_count; i++)
        add_condition(box, problem, statement->conditions[i].equation);
    return box;
}

/* Either may be NULL. */
static RitzBox *set_caption(const char *words, const RitzExpr *formula, const RitzSymbols *symbols)
{
    RitzBox *box = ritz_box_new();
    if (!words)
        return box;
    ritz_box_text(box, RITZ_FACE_SERIF, words);
    if (formula) {
        ritz_box_break(box, 0.3, 2);
        ritz_box_append(box, ritz_notate(&(RitzNotation){.symbols = symbols}, formula));
        ritz_box_text(box, RITZ_FACE_SERIF, ":");
    }
    ritz_box_break(box, 0.7 * QUAD, 1);
    return box;
}

RitzTypeset *ritz_typeset_statement(const char *caption, const RitzProblem *problem,
                                    const RitzStatement *statement, double size, RitzSize room)
{
    g_return_val_if_fail(problem && statement && size > 0, NULL);
    RitzBox *box = set_caption(caption, NULL, &problem->symbols);
    ritz_box_append(box, set_clauses(problem, statement));
    return fit(box, size, room);
}

RitzTypeset *ritz_typeset_derived(const char *caption, const RitzProblem *problem,
                                  const RitzStatement *derived, double size, RitzSize room)
{
    g_return_val_if_fail(problem && derived && size > 0, NULL);
    const RitzExpr *factor = problem->eigen.has_closed_factor ? problem->eigen.factor : NULL;
    RitzBox *box = set_caption(caption, factor, &problem->symbols);
    ritz_box_append(box, set_clauses(problem, derived));
    return fit(box, size, room);
}

void ritz_typeset_free(RitzTypeset *typeset)
{
    if (!typeset)
        return;
    ritz_box_free(typeset->box);
    ritz_box_free(typeset->ellipsis);
    g_array_unref(typeset->lines);
    g_free(typeset);
}

RitzSize ritz_typeset_size(const RitzTypeset *typeset)
{
    return typeset->size;
}

void ritz_typeset_draw(const RitzTypeset *typeset, cairo_t *cr, double x, double y)
{
    const double em = typeset->em;
    for (guint k = 0; k < typeset->lines->len; k++) {
        const Line *line = &g_array_index(typeset->lines, Line, k);
        const double baseline = round(y + 1 + em * line->baseline);
        for (guint i = line->first; i < line->end; i++)
            ritz_item_draw(item_at(typeset->box, i), x + 1 + em * line->shift, baseline, em, cr);
        if (typeset->ellipsis && k + 1 == typeset->lines->len)
            ritz_item_draw(item_at(typeset->ellipsis, 0), x + 1 + em * line->right, baseline, em,
                           cr);
    }
}

gboolean ritz_typeset_cell(const RitzTypeset *typeset, guint cell, RitzRect *area)
{
    const double em = typeset->em;
    for (guint k = 0; k < typeset->lines->len; k++) {
        const Line *line = &g_array_index(typeset->lines, Line, k);
        for (guint i = line->first; i < line->end; i++) {
            const RitzItem *item = item_at(typeset->box, i);
            if (item->kind != RITZ_ITEM_CELL || item->cell != cell)
                continue;
            *area =
                (RitzRect){1 + em * (line->shift + item->x), 1 + em * (line->baseline + item->top),
                           em * item->width, em * (item->bottom - item->top)};
            return TRUE;
        }
    }
    return FALSE;
}

const char *ritz_typeset_text(const RitzTypeset *typeset)
{
    return typeset->box->text->str;
}
