/* The integrals behind the system: in general, and written out for each entry. */
#include "core/formula/algebra/tidy.h"
#include "core/working/author.h"

enum {
    LONGEST_WRITTEN_OUT = 130 /* nodes; a longer integral keeps its functions' names */
};

/* A function in an integrand, by its slots. */
typedef struct {
    const RitzExpr *slots[RITZ_MAX_SLOTS];
} Function;

static Function by_name(RitzAuthor *author, const char *name, const RitzExpr *at)
{
    Function function = {0};
    for (guint k = 0; k < author->symbols->slot_count; k++)
        function.slots[k] = ritz_named_slot(author, name, author->symbols->slots[k], at);
    return function;
}

static Function by_formula(RitzAuthor *author, const RitzExpr *formula)
{
    Function function = {{formula}};
    for (guint k = 1; k < author->symbols->slot_count; k++)
        function.slots[k] =
            ritz_tidy(author->pool, ritz_slot_of(author->pool, author->symbols->slots[k], formula));
    return function;
}

/* A coefficient of the terms as it is shown, at a point unless `at` is NULL. */
static const RitzExpr *shown(RitzPool *pool, const RitzExpr *coefficient, double sign,
                             const RitzExpr *at)
{
    if (!coefficient)
        return NULL;
    coefficient = at ? ritz_substitute(pool, coefficient, RITZ_VAR_X, at) : coefficient;
    coefficient = ritz_tidy(pool, sign < 0 ? ritz_negate(pool, coefficient) : coefficient);
    return at ? ritz_at_point(pool, coefficient, at) : coefficient;
}

static const RitzExpr *add_tested(RitzAuthor *author, const RitzExpr *sum, const RitzTerms *terms,
                                  const char *test, const RitzExpr *at)
{
    const Function v = by_name(author, test, at);
    for (guint k = author->symbols->slot_count, count = k; k-- > 0;) {
        /* The highest order comes first, and within it x before y. */
        const guint slot = author->symbols->dimension > 1 && k > 0 ? count - k : k;
        sum = ritz_plus_term(author->pool, sum, shown(author->pool, terms->residual[slot], 1, at),
                             v.slots[slot]);
    }
    return sum;
}

static const RitzTerms *cells_of(const RitzAuthor *author, const RitzForm *form)
{
    return form == &author->problem->form ? ritz_problem_stated_terms(author->problem)
                                          : ritz_form_cells(form);
}

const RitzExpr *ritz_tested_cells(RitzAuthor *author, const RitzForm *form, const char *test)
{
    return add_tested(author, NULL, cells_of(author, form), test, NULL);
}

const RitzExpr *ritz_tested_points(RitzAuthor *author, const RitzForm *form, const char *test)
{
    const RitzExpr *sum = NULL;
    for (gsize i = 1; i < form->count; i++)
        sum = add_tested(author, sum, &form->integrals[i].terms, test, form->integrals[i].at);
    return sum;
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

/* Adds what the terms give to an entry. For the load, `trial` is the lift, or NULL without one. */
static const RitzExpr *add_entry(RitzAuthor *author, const RitzExpr *sum, const RitzTerms *terms,
                                 RitzSystemPart part, const Function *test, const Function *trial,
                                 const RitzExpr *at)
{
    RitzPool *pool = author->pool;
    const guint count = author->symbols->slot_count;
    const double sign = part == RITZ_PART_LOAD ? -1 : 1;
    for (guint k = 0; part == RITZ_PART_LOAD && k < count; k++) {
        const RitzExpr *source =
            terms->residual[k] ? ritz_clear_slots(pool, RITZ_VAR_U, terms->residual[k]) : NULL;
        sum = ritz_plus_term(pool, sum, shown(pool, source, sign, at), test->slots[k]);
    }
    for (guint turn = count * count; trial && turn-- > 0;) {
        const guint pair = author->symbols->dimension > 1 && turn > 0 ? count * count - turn : turn;
        const guint k = pair / count, l = pair % count;
        sum = add_product(pool, sum, shown(pool, terms->jacobian[k][l], sign, at), test->slots[k],
                          trial->slots[l]);
    }
    return sum;
}

static const RitzForm *form_of(const RitzAuthor *author, RitzSystemPart part)
{
    return part == RITZ_PART_MASS ? &author->problem->multiplier_forms[0] : &author->problem->form;
}

/* The terms of the form's integrals `first` … `end` − 1, in functions that go by their names. */
static const RitzExpr *named_entry(RitzAuthor *author, RitzSystemPart part, const char *test,
                                   const char *trial, gsize first, gsize end)
{
    const RitzForm *form = form_of(author, part);
    const RitzExpr *sum = NULL;
    for (gsize i = first; i < MIN(end, form->count); i++) {
        const RitzExpr *at = i > 0 ? form->integrals[i].at : NULL;
        const Function v = by_name(author, test, at), u = trial ? by_name(author, trial, at) : v;
        sum = add_entry(author, sum, i > 0 ? &form->integrals[i].terms : cells_of(author, form),
                        part, &v, trial ? &u : NULL, at);
    }
    return sum;
}

static const char *letter_of(const RitzAuthor *author, RitzSystemPart part)
{
    static const char *const letters[] = {
        [RITZ_PART_MATRIX] = "a", [RITZ_PART_MASS] = "m", [RITZ_PART_LOAD] = "b"};
    return part == RITZ_PART_MATRIX && author->problem->goal == RITZ_GOAL_MODES ? "k"
                                                                                : letters[part];
}

void ritz_say_definition(RitzAuthor *author, RitzSystemPart part)
{
    const gboolean load = part == RITZ_PART_LOAD;
    const char *test = ritz_name(author, "%s_i", author->function)->name;
    const char *trial = load ? author->lift : ritz_name(author, "%s_j", author->function)->name;
    ritz_say_equal(author, ritz_name(author, "%s_%s", letter_of(author, part), load ? "i" : "ij"),
                   NULL);
    ritz_say_sum(author, named_entry(author, part, test, trial, 0, 1),
                 named_entry(author, part, test, trial, 1, G_MAXSIZE));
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
                                    : values->load;
}

/* The integrand of an entry on an element, or on the whole domain if that is NULL. */
static const RitzExpr *integrand_on(RitzAuthor *author, RitzSystemEntry entry,
                                    const RitzExactElement *element)
{
    const RitzExact *values = &author->values;
    const RitzExpr *test = values->functions[entry.row];
    const RitzExpr *trial =
        entry.part == RITZ_PART_LOAD ? values->lift : values->functions[entry.column];
    if (element) {
        const double middle = (element->from->value + element->to->value) / 2;
        test = ritz_piece_at(test, middle);
        trial = trial ? ritz_piece_at(trial, middle) : NULL;
    }
    const Function v = by_formula(author, test), u = trial ? by_formula(author, trial) : v;
    return add_entry(author, NULL, cells_of(author, form_of(author, entry.part)), entry.part, &v,
                     trial ? &u : NULL, NULL);
}

/* One integral for each element that counts. FALSE, with nothing said, if they would be long. */
static gboolean say_in_formulas(RitzAuthor *author, RitzSystemEntry entry, const RitzExpr *points)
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
    ritz_say_terms(author, points);
    return TRUE;
}

static void write_out(RitzAuthor *author, RitzSystemEntry entry, const RitzExpr *value)
{
    const RitzSpace *space = author->solution->space;
    const char *test = ritz_function_name(author, (gssize)entry.row);
    const char *trial = entry.part == RITZ_PART_LOAD
                            ? author->lift
                            : ritz_function_name(author, (gssize)entry.column);
    const gboolean has_formulas =
        author->values.functions && (author->elements->len > 0 || space->basis.family->global) &&
        (author->values.lift || !author->lift || entry.part != RITZ_PART_LOAD);
    const RitzExpr *points = named_entry(author, entry.part, test, trial, 1, G_MAXSIZE);
    author->line = g_array_new(FALSE, FALSE, sizeof(RitzLinePiece));
    g_ptr_array_add(author->working->integrals, author->line);
    ritz_say_equal(author, ritz_entry_name(author, entry), NULL);
    if (!has_formulas || !say_in_formulas(author, entry, points))
        ritz_say_sum(author, named_entry(author, entry.part, test, trial, 0, 1), points);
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
