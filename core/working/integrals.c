/* The integrals behind the system: in general, and written out for each entry. */
#include "core/formula/algebra/tidy.h"
#include "core/working/author.h"

#include <glib/gi18n-lib.h>

enum {
    LONGEST_WRITTEN_OUT = 130 /* nodes; a longer integral keeps its functions' names */
};

/* A function in an integrand, by its slots; those that are NULL are 0. */
typedef struct {
    const RitzExpr *slots[RITZ_MAX_SLOTS];
} Function;

static Function by_name(RitzAuthor *author, RitzCalled names, const RitzIntegral *integral)
{
    const RitzExpr *const place[] = {integral->at, integral->at_y};
    Function function = {0};
    for (guint k = 0; k < author->symbols->slot_count; k++) {
        const RitzVariable slot = author->symbols->slots[k];
        if (names.of[ritz_slot_component(slot)])
            function.slots[k] = ritz_named_slot(author, names.of[ritz_slot_component(slot)], slot,
                                                integral->over == RITZ_OVER_POINT ? place : NULL);
    }
    return function;
}

static Function by_formulas(RitzAuthor *author, const RitzExpr *const *formulas)
{
    Function function = {0};
    for (guint k = 0; k < author->symbols->slot_count; k++) {
        const RitzVariable slot = author->symbols->slots[k];
        const RitzExpr *formula = formulas[ritz_slot_component(slot)];
        function.slots[k] = formula && ritz_is_derivative(slot)
                                ? ritz_tidy(author->pool, ritz_slot_of(author->pool, slot, formula))
                                : formula;
    }
    return function;
}

/* A coefficient of an integral's terms as it is shown. */
static const RitzExpr *shown(RitzPool *pool, const RitzExpr *coefficient, double sign,
                             const RitzIntegral *integral)
{
    const RitzExpr *at = integral->over == RITZ_OVER_POINT ? integral->at : NULL;
    if (!coefficient)
        return NULL;
    coefficient = at ? ritz_integral_placed(pool, integral, coefficient) : coefficient;
    coefficient = ritz_tidy(pool, sign < 0 ? ritz_negate(pool, coefficient) : coefficient);
    return at ? ritz_at_point_xy(pool, coefficient, at, integral->at_y) : coefficient;
}

/* The slots as they are read: within a component the highest order comes first, and x before y. */
static void order_slots(const RitzSymbols *symbols, guint order[RITZ_MAX_SLOTS])
{
    guint count = 0;
    for (guint c = 0; c < symbols->components; c++)
        for (guint height = symbols->orders[c] + 1; height-- > 0;)
            for (guint k = symbols->first_slot[c]; k < symbols->first_slot[c + 1]; k++)
                if (ritz_slot_order(symbols->slots[k]) == height)
                    order[count++] = k;
}

static const RitzTerms *terms_of(const RitzAuthor *author, const RitzIntegral *integral)
{
    return integral == author->problem->form.integrals ? ritz_problem_stated_terms(author->problem)
                                                       : &integral->terms;
}

/* The sum that an integral's terms are added to. */
static const RitzExpr **share_of(RitzAuthor *author, RitzIntegrands *sum,
                                 const RitzIntegral *integral)
{
    const RitzDomain *domain = author->problem->domain;
    if (integral->over != RITZ_OVER_SIDE)
        return integral->over == RITZ_OVER_CELLS ? &sum->cells : &sum->points;
    sum->sides = sum->sides ? sum->sides : ritz_formulas_new(author, domain->part_count);
    return &sum->sides[integral->side - domain->parts];
}

RitzIntegrands ritz_tested(RitzAuthor *author, const RitzForm *form, RitzCalled test)
{
    guint order[RITZ_MAX_SLOTS] = {0};
    order_slots(author->symbols, order);
    RitzIntegrands sum = {0};
    for (const RitzIntegral *at = form->integrals; at < form->integrals + form->count; at++) {
        const Function v = by_name(author, test, at);
        const RitzExpr **share = share_of(author, &sum, at);
        for (const guint *k = order; k < order + author->symbols->slot_count; k++)
            if (v.slots[*k])
                *share = ritz_plus_term(
                    author->pool, *share,
                    shown(author->pool, terms_of(author, at)->residual[*k], 1, at), v.slots[*k]);
    }
    return sum;
}

const RitzExpr **ritz_side_densities(RitzAuthor *author, const RitzForm *form)
{
    RitzIntegrands sum = {0};
    for (const RitzIntegral *at = form->integrals; at < form->integrals + form->count; at++) {
        const RitzExpr **share = at->over == RITZ_OVER_SIDE ? share_of(author, &sum, at) : NULL;
        if (share)
            *share = ritz_plus_term(author->pool, *share,
                                    shown(author->pool, at->terms.density, 1, at), NULL);
    }
    return sum.sides;
}

/* sum + coefficient·a·b, in which a factor that repeats is squared. */
static const RitzExpr *add_product(RitzPool *pool, const RitzExpr *sum, const RitzExpr *coefficient,
                                   const RitzExpr *a, const RitzExpr *b)
{
    if (ritz_is_zero(a) || ritz_is_zero(b))
        return sum;
    const gboolean is_square = a == b && a->op != RITZ_OP_NAMED;
    return ritz_plus_term(pool, sum, coefficient,
                          is_square ? ritz_node(pool, RITZ_OP_POWER, a, ritz_number(pool, 2), NULL)
                                    : ritz_times(pool, a, b));
}

/* Adds what an integral gives to an entry. For the load, `trial` is the lift. */
static const RitzExpr *add_entry(RitzAuthor *author, const RitzExpr *sum,
                                 const RitzIntegral *integral, RitzSystemPart part,
                                 const Function *test, const Function *trial)
{
    RitzPool *pool = author->pool;
    const RitzTerms *terms = terms_of(author, integral);
    const guint count = author->symbols->slot_count;
    const double sign = part == RITZ_PART_LOAD ? -1 : 1;
    for (guint k = 0; part == RITZ_PART_LOAD && k < count; k++)
        if (terms->residual[k] && test->slots[k])
            sum = ritz_plus_term(
                pool, sum,
                shown(pool, ritz_clear_slots(pool, RITZ_VAR_U, terms->residual[k]), sign, integral),
                test->slots[k]);
    guint order[RITZ_MAX_SLOTS] = {0};
    order_slots(author->symbols, order);
    for (guint pair = 0; pair < count * count; pair++) {
        const guint k = order[pair / count], l = order[pair % count];
        if (test->slots[k] && trial->slots[l])
            sum = add_product(pool, sum, shown(pool, terms->jacobian[k][l], sign, integral),
                              test->slots[k], trial->slots[l]);
    }
    return sum;
}

static const RitzForm *form_of(const RitzAuthor *author, RitzSystemPart part)
{
    return part == RITZ_PART_MASS ? &author->problem->multiplier_forms[0] : &author->problem->form;
}

/* An entry in functions that go by their names. */
static RitzIntegrands named_entry(RitzAuthor *author, RitzSystemPart part, RitzCalled test,
                                  RitzCalled trial)
{
    const RitzForm *form = form_of(author, part);
    RitzIntegrands sum = {0};
    for (const RitzIntegral *at = form->integrals; at < form->integrals + form->count; at++) {
        const Function v = by_name(author, test, at), u = by_name(author, trial, at);
        const RitzExpr **share = share_of(author, &sum, at);
        *share = add_entry(author, *share, at, part, &v, &u);
    }
    return sum;
}

static gboolean is_empty(const RitzAuthor *author, RitzIntegrands sum)
{
    for (gsize i = 0; sum.sides && i < author->problem->domain->part_count; i++)
        if (sum.sides[i])
            return FALSE;
    return !sum.cells && !sum.points;
}

static const char *letter_of(const RitzAuthor *author, RitzSystemPart part)
{
    static const char *const letters[] = {
        [RITZ_PART_MATRIX] = "a", [RITZ_PART_MASS] = "m", [RITZ_PART_LOAD] = "b"};
    return part == RITZ_PART_MATRIX && author->problem->goal == RITZ_GOAL_MODES ? "k"
                                                                                : letters[part];
}

guint ritz_row_kinds(const RitzAuthor *author)
{
    return author->shared ? 1 : author->symbols->components;
}

static void say_unknown(RitzAuthor *author, const char *words, guint component)
{
    ritz_say_words(author, words);
    ritz_say_formula(author, ritz_variable(author->pool, ritz_slot_for(RITZ_VAR_U, component)));
}

void ritz_say_rows(RitzAuthor *author, guint component)
{
    if (ritz_row_kinds(author) == 1)
        return;
    ritz_say_clause(author);
    say_unknown(author, C_("an unknown function follows", "in the rows of"), component);
}

/* Where one unknown does not act on another, their entries are 0 and go without a line. */
static void say_block(RitzAuthor *author, RitzSystemPart part, guint row, guint column)
{
    const gboolean load = part == RITZ_PART_LOAD, several = ritz_row_kinds(author) > 1;
    const RitzIntegrands sum =
        named_entry(author, part, ritz_any_function(author, row, "i"),
                    load ? author->lift : ritz_any_function(author, column, "j"));
    if (!load && row != column && is_empty(author, sum))
        return;
    if (several)
        ritz_say_line(author);
    ritz_say_equal(author, ritz_name(author, "%s_%s", letter_of(author, part), load ? "i" : "ij"),
                   NULL);
    ritz_say_integrands(author, sum, FALSE);
    ritz_say_rows(author, row);
    if (several && !load)
        say_unknown(author, C_("an unknown function follows", "and the columns of"), column);
}

void ritz_say_definition(RitzAuthor *author, RitzSystemPart part)
{
    const guint kinds = ritz_row_kinds(author);
    for (guint row = 0; row < kinds; row++)
        for (guint column = 0; column < (part == RITZ_PART_LOAD ? 1 : kinds); column++)
            say_block(author, part, row, column);
}

const RitzExpr *ritz_entry_name(RitzAuthor *author, RitzSystemEntry entry)
{
    const char *letter = letter_of(author, entry.part),
               *row = ritz_subscript(author, (gssize)entry.row);
    return entry.part == RITZ_PART_LOAD ? ritz_name(author, "%s_%s", letter, row)
                                        : ritz_name(author, "%s_%s,%s", letter, row,
                                                    ritz_subscript(author, (gssize)entry.column));
}

const RitzExpr *const *ritz_part_values(const RitzAuthor *author, RitzSystemPart part)
{
    const RitzExact *values = &author->values;
    return part == RITZ_PART_MATRIX ? values->matrix
           : part == RITZ_PART_MASS ? values->mass
                                    : values->free_load;
}

/* The integrand of an entry on an element, or on the whole domain if that is NULL. */
static const RitzExpr *integrand_on(RitzAuthor *author, RitzSystemEntry entry,
                                    const RitzExactElement *element)
{
    const RitzExact *values = &author->values;
    const RitzExpr *test[RITZ_MAX_COMPONENTS] = {0}, *trial[RITZ_MAX_COMPONENTS] = {0};
    for (guint c = 0; c < author->symbols->components; c++) {
        test[c] = values->functions[c][entry.row];
        trial[c] =
            entry.part == RITZ_PART_LOAD ? values->lift[c] : values->functions[c][entry.column];
        if (element) {
            const double middle = (element->from->value + element->to->value) / 2;
            test[c] = ritz_piece_at(test[c], middle);
            trial[c] = trial[c] ? ritz_piece_at(trial[c], middle) : NULL;
        }
    }
    const Function v = by_formulas(author, test), u = by_formulas(author, trial);
    return add_entry(author, NULL, form_of(author, entry.part)->integrals, entry.part, &v, &u);
}

/* One integral for each element that counts. FALSE, with nothing said, if they would be long. */
static gboolean say_in_formulas(RitzAuthor *author, RitzSystemEntry entry, RitzIntegrands named)
{
    const GArray *elements = author->elements;
    const guint count = MAX(elements->len, 1);
    const RitzExpr **integrands = ritz_formulas_new(author, count);
    guint size = 0, said = 0;
    for (guint e = 0; e < count && size <= LONGEST_WRITTEN_OUT; e++) {
        integrands[e] = integrand_on(
            author, entry, elements->len ? &g_array_index(elements, RitzExactElement, e) : NULL);
        size += integrands[e] ? MIN(integrands[e]->size, LONGEST_WRITTEN_OUT + 1) : 0;
    }
    if (size > LONGEST_WRITTEN_OUT || size == 0)
        return FALSE;
    for (guint e = 0; e < count; e++) {
        const RitzExactElement *element =
            elements->len ? &g_array_index(elements, RitzExactElement, e) : NULL;
        if (!integrands[e])
            continue;
        if (said++ > 0)
            ritz_say_sign(author, "+");
        ritz_say_integral(author, integrands[e], element ? element->from : NULL,
                          element ? element->to : NULL);
    }
    named.cells = NULL;
    ritz_say_integrands(author, named, TRUE);
    return TRUE;
}

static void write_out(RitzAuthor *author, RitzSystemEntry entry, const RitzExpr *value)
{
    const RitzSpace *space = author->solution->space;
    const gboolean load = entry.part == RITZ_PART_LOAD;
    gboolean has_formulas =
        author->values.functions[0] && (author->elements->len > 0 || space->basis.family->global);
    for (guint c = 0; load && c < author->symbols->components; c++)
        has_formulas &= author->values.lift[c] || !author->lift.of[c];
    const RitzIntegrands named =
        named_entry(author, entry.part, ritz_function_names(author, entry.row),
                    load ? author->lift : ritz_function_names(author, entry.column));
    author->line = g_array_new(FALSE, FALSE, sizeof(RitzLinePiece));
    g_ptr_array_add(author->working->integrals, author->line);
    ritz_say_equal(author, ritz_entry_name(author, entry), NULL);
    if (!has_formulas || !say_in_formulas(author, entry, named))
        ritz_say_integrands(author, named, FALSE);
    ritz_say_sign(author, author->working->exact || ritz_is_zero(value) ? "=" : "≈");
    ritz_say_formula(author, value);
}

void ritz_write_out_integrals(RitzAuthor *author)
{
    const gsize size = author->values.size;
    for (RitzSystemPart part = RITZ_PART_MATRIX; part <= RITZ_PART_LOAD; part++) {
        const RitzExpr *const *values = ritz_part_values(author, part);
        const gsize columns = part == RITZ_PART_LOAD ? 1 : size;
        for (gsize k = 0; values && k < size * columns; k++)
            write_out(author, (RitzSystemEntry){part, k / columns, k % columns}, values[k]);
    }
}
