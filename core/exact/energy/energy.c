#include "core/exact/energy/energy.h"

#include "core/domain/probe.h"
#include "core/exact/algebra/write.h"
#include "core/exact/energy/powers.h"
#include "core/exact/energy/roots.h"
#include "core/exact/energy/sums.h"
#include "core/exact/reduce.h"
#include "core/solve/fit/member.h"

#include <math.h>

enum {
    LONGEST = 160 /* nodes of a formula that is worth reading */
};

/* The share to which a formula must agree with the numbers. */
static const double AGREES = 1e-8;

/* Letters stand for values a little off the best, where no slope is 0 and nothing coincides. */
static const double OFF = 0.0137;

typedef struct {
    const RitzSolution *solution;
    RitzSummation sum;
    RitzExactEnergy exact;
    double values[RITZ_MOST_LETTERS];
} Derivation;

/* NULL also if it is too long. */
static const RitzExpr *reduce(const Derivation *derivation, const RitzExpr *formula)
{
    const RitzExpr *reduced =
        formula && !g_cancellable_is_cancelled(derivation->sum.cancel)
            ? ritz_exact_reduce(derivation->sum.pool, formula, RITZ_PARAMETERS_AS_LETTERS)
            : NULL;
    return reduced && reduced->size <= LONGEST ? reduced : NULL;
}

static const RitzExpr *reduce_with_gammas(const Derivation *derivation, const RitzExpr *formula)
{
    RitzPool *pool = derivation->sum.pool;
    const RitzExpr *reduced = reduce(derivation, formula);
    for (guint i = 0; reduced && i < derivation->sum.gammas->len; i++) {
        const RitzGamma gamma = g_array_index(derivation->sum.gammas, RitzGamma, i);
        const RitzExpr *argument =
            gamma.letter->op == RITZ_OP_NAMED ? reduce(derivation, gamma.argument) : NULL;
        if (argument)
            reduced = ritz_put_for_letter(pool, reduced, gamma.letter,
                                          ritz_call(pool, "Gamma", argument));
    }
    return reduced;
}

/* Makes the trial function's coefficients letters. Those that n leaves out are 0, or stay put. */
static gboolean name_letters(Derivation *derivation)
{
    const RitzSolution *solution = derivation->solution;
    const RitzMethod *method = solution->space->method;
    const RitzTrial *trial = method->trial;
    const char *const *names = method->functions.names;
    RitzExactEnergy *exact = &derivation->exact;
    RitzPool *pool = derivation->sum.pool;
    memcpy(derivation->sum.functions, trial->formulas, sizeof trial->formulas);
    for (gsize i = 0, linear = !names[0], nonlinear = 0; i < trial->count; i++) {
        const RitzCoefficient *coefficient = &trial->coefficients[i];
        const gboolean sought =
            coefficient->linear ? linear < solution->unknowns : solution->fit->sought[nonlinear];
        double value = coefficient->linear ? 0 : method->values[nonlinear++];
        if (coefficient->linear && sought)
            value = solution->coefficients[linear++] / (names[0] ? 1 : solution->coefficients[0]);
        const RitzExpr *letter = ritz_number(pool, value);
        if (sought && exact->count == RITZ_MOST_LETTERS)
            return FALSE;
        if (sought) {
            const double off = value != 0 ? value * (1 + OFF * (double)(i + 1)) : OFF;
            letter = ritz_parameter(pool, coefficient->letter->name, ritz_number(pool, off));
            derivation->values[exact->count] = value;
            exact->letters[exact->count++] = (RitzEnergyLetter){coefficient, .letter = letter};
        }
        for (guint c = 0; c < solution->problem->symbols.components; c++)
            derivation->sum.functions[c] =
                ritz_replace(pool, derivation->sum.functions[c], coefficient->letter, letter);
    }
    return TRUE;
}

static void find_energy(Derivation *derivation)
{
    const RitzProblem *problem = derivation->solution->problem;
    RitzExactEnergy *exact = &derivation->exact;
    RitzPool *pool = derivation->sum.pool;
    const RitzExpr *energy =
        ritz_sum_exactly(&derivation->sum, &problem->form, ritz_problem_stated_terms(problem));
    if (energy && problem->goal == RITZ_GOAL_MODES) {
        const RitzForm *mass = &problem->multiplier_forms[0];
        const RitzExpr *below = ritz_sum_exactly(&derivation->sum, mass, ritz_form_cells(mass));
        if (!below)
            return;
        const RitzExpr *twice = ritz_number(pool, 2 / problem->form.scale);
        exact->above =
            reduce_with_gammas(derivation, ritz_node(pool, RITZ_OP_MULTIPLY, twice, energy, NULL));
        exact->below =
            reduce_with_gammas(derivation, ritz_node(pool, RITZ_OP_MULTIPLY, twice, below, NULL));
        energy = ritz_node(pool, RITZ_OP_DIVIDE, energy, below, NULL);
        energy =
            problem->eigen.sign < 0 ? ritz_node(pool, RITZ_OP_NEGATE, energy, NULL, NULL) : energy;
    }
    exact->energy = reduce_with_gammas(derivation, energy);
}

static gboolean agrees(const Derivation *derivation, const RitzExpr *energy)
{
    RitzPool *pool = derivation->sum.pool;
    const double wanted = ritz_member_energy(derivation->solution), size = fabs(energy->value);
    for (gsize i = 0; i < derivation->exact.count; i++)
        energy = ritz_put_for_letter(pool, energy, derivation->exact.letters[i].letter,
                                     ritz_number(pool, derivation->values[i]));
    return fabs(energy->value - wanted) <= AGREES * fmax(fabs(wanted), size);
}

static gboolean is_same(const RitzExpr *node, gconstpointer other)
{
    return node == other;
}

static const RitzExpr *slope_of(const Derivation *derivation, const RitzExpr *energy,
                                const RitzExpr *letter)
{
    return reduce(derivation, ritz_partial_by_letter(derivation->sum.pool, energy, letter));
}

/* The scale of a mode has cancelled by now. */
static void find_slopes(Derivation *derivation)
{
    RitzExactEnergy *exact = &derivation->exact;
    gsize kept = 0;
    for (gsize i = 0; i < exact->count; i++) {
        RitzEnergyLetter letter = exact->letters[i];
        if (!ritz_any_node(exact->energy, is_same, letter.letter))
            continue;
        letter.slope = slope_of(derivation, exact->energy, letter.letter);
        derivation->values[kept] = derivation->values[i];
        exact->letters[kept++] = letter;
    }
    exact->count = kept;
}

/* Finds the best value of the one letter in an energy, and returns the energy there. */
static const RitzExpr *eliminate(Derivation *derivation, const RitzExpr *energy, gsize index)
{
    RitzPool *pool = derivation->sum.pool;
    RitzEnergyLetter *own = &derivation->exact.letters[index];
    const RitzExpr *slope = slope_of(derivation, energy, own->letter);
    own->best = slope ? ritz_exact_root(pool, slope, own->letter, derivation->values[index]) : NULL;
    return own->best ? reduce(derivation, ritz_put_for_letter(pool, energy, own->letter, own->best))
                     : NULL;
}

/* Where J is quadratic in a linear coefficient, the zero of its slope in the other letters. */
static const RitzExpr *linear_root(const Derivation *derivation, const RitzEnergyLetter *own)
{
    RitzPool *pool = derivation->sum.pool;
    const RitzExpr *curvature = own->slope ? slope_of(derivation, own->slope, own->letter) : NULL;
    if (!curvature || ritz_any_node(curvature, is_same, own->letter))
        return NULL;
    return reduce(derivation,
                  ritz_node(pool, RITZ_OP_SUBTRACT, own->letter,
                            ritz_node(pool, RITZ_OP_DIVIDE, own->slope, curvature, NULL), NULL));
}

/* For one letter, or for a linear one and another. */
static void find_best(Derivation *derivation)
{
    RitzExactEnergy *exact = &derivation->exact;
    RitzPool *pool = derivation->sum.pool;
    if (exact->count == 1)
        exact->best = eliminate(derivation, exact->energy, 0);
    const gsize other = exact->letters[0].coefficient->linear ? 1 : 0;
    RitzEnergyLetter *linear = &exact->letters[1 - other];
    const RitzExpr *root =
        exact->count == 2 && linear->coefficient->linear ? linear_root(derivation, linear) : NULL;
    const RitzExpr *left =
        root ? reduce(derivation, ritz_put_for_letter(pool, exact->energy, linear->letter, root))
             : NULL;
    if (left && (exact->best = eliminate(derivation, left, other)))
        linear->best =
            reduce(derivation, ritz_put_for_letter(pool, root, exact->letters[other].letter,
                                                   exact->letters[other].best));
    if (exact->best && !agrees(derivation, exact->best))
        exact->best = NULL;
}

static gboolean is_sum(const RitzExpr *node, G_GNUC_UNUSED gconstpointer data)
{
    return node->op == RITZ_OP_ADD || node->op == RITZ_OP_SUBTRACT;
}

/* The one sum of a product, if that is a factor of its numerator; else NULL. */
static const RitzExpr *only_sum(const RitzExpr *product)
{
    const RitzExpr *const *args = product->args;
    if (is_sum(product, NULL) || product->op == RITZ_OP_NEGATE)
        return is_sum(product, NULL) ? product : only_sum(args[0]);
    if (product->op != RITZ_OP_MULTIPLY && product->op != RITZ_OP_DIVIDE)
        return NULL;
    if (!ritz_any_node(args[1], is_sum, NULL))
        return only_sum(args[0]);
    return product->op == RITZ_OP_MULTIPLY && !ritz_any_node(args[0], is_sum, NULL)
               ? only_sum(args[1])
               : NULL;
}

/* The product with each of some terms in the place of its sum, added up. NULL if one is too long.
 */
static const RitzExpr *distribute(const Derivation *derivation, const RitzExpr *product,
                                  const RitzExpr *sum, const RitzExpr *terms)
{
    RitzPool *pool = derivation->sum.pool;
    if (!is_sum(terms, NULL))
        return reduce(derivation, ritz_put_for_letter(pool, product, sum, terms));
    const RitzExpr *last = terms->op == RITZ_OP_ADD
                               ? terms->args[1]
                               : ritz_node(pool, RITZ_OP_NEGATE, terms->args[1], NULL, NULL);
    const RitzExpr *a = distribute(derivation, product, sum, terms->args[0]),
                   *b = distribute(derivation, product, sum, last);
    if (!a || !b)
        return NULL;
    return a->value < 0 && b->value > 0 ? ritz_write_plus(pool, b, a) : ritz_write_plus(pool, a, b);
}

/* α/4 + 3/(4α²), as a book keeps kinetic and potential energy apart. `formula` may be NULL. */
static const RitzExpr *term_by_term(const Derivation *derivation, const RitzExpr *formula)
{
    const RitzExpr *sum = formula ? only_sum(formula) : NULL;
    const RitzExpr *terms = sum ? distribute(derivation, formula, sum, sum) : NULL;
    return terms ? terms : formula;
}

RitzExactEnergy ritz_exact_energy(const RitzSolution *solution, RitzParameterStyle style,
                                  RitzPool *pool, GCancellable *cancel)
{
    g_return_val_if_fail(solution && solution->fit && pool, (RitzExactEnergy){0});
    const RitzProblem *problem = solution->problem;
    if (problem->symbols.dimension > 1 || problem->goal == RITZ_GOAL_CONSTRAINED ||
        (problem->goal == RITZ_GOAL_MODES && problem->eigen.power > 1))
        return (RitzExactEnergy){0};
    g_autoptr(GArray) gammas = g_array_new(FALSE, FALSE, sizeof(RitzGamma));
    Derivation derivation = {solution, .sum = {problem, .style = style, .pool = pool,
                                               .gammas = gammas, .cancel = cancel}};
    if (name_letters(&derivation))
        find_energy(&derivation);
    if (!derivation.exact.energy || !agrees(&derivation, derivation.exact.energy))
        return (RitzExactEnergy){0};
    find_slopes(&derivation);
    if (derivation.exact.count > 0)
        find_best(&derivation);
    RitzExactEnergy exact = derivation.exact;
    exact.energy = term_by_term(&derivation, exact.energy);
    exact.above = term_by_term(&derivation, exact.above);
    for (gsize i = 0; i < exact.count; i++)
        exact.letters[i].slope = term_by_term(&derivation, exact.letters[i].slope);
    return exact;
}
