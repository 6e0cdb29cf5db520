#include "core/exact/exact.h"

#include "core/exact/algebra/write.h"
#include "core/exact/shapes.h"
#include "core/exact/system.h"

#include <glib/gi18n-lib.h>

typedef struct {
    RitzExact exact;
    RitzSolution *solution; /* whose problem owns the letters */
    RitzExactElement *elements;
    gsize element_count;
} Result;

static gboolean has_linear_constraints(const RitzProblem *problem)
{
    const RitzExpr *terms[RITZ_MAX_TERMS];
    for (gsize i = 0; i < problem->statement.constraint_count; i++) {
        const gsize count = ritz_terms_list(ritz_form_cells(&problem->multiplier_forms[i]), terms);
        for (gsize k = 1; k < count; k++) /* after the density */
            if (terms[k]->uses & RITZ_USES_UNKNOWN)
                return FALSE;
    }
    return TRUE;
}

/* Why no attempt is made, or NULL. */
static const char *refusal(const RitzSolution *solution)
{
    const RitzSpace *space = solution->space;
    if (solution->basis.family->typed && ritz_method_is_nonlinear(space->method))
        return _("The best coefficients were not found in closed form.");
    if (!solution->problem->form.linear)
        return _("A nonlinear problem is not worked out exactly.");
    if (!has_linear_constraints(solution->problem))
        return _("A problem with a nonlinear constraint is not worked out exactly.");
    if (!ritz_has_shapes(space))
        return _("This basis is not worked out exactly.");
    if (space->method->quadrature != RITZ_QUADRATURE_GAUSS)
        return _(
            "The chosen quadrature replaces the exact integrals. Choose “gauss” to have them.");
    return NULL;
}

static const RitzExpr *write_one(const RitzExactSystem *system, RitzPool *pool,
                                 const RitzRatio *ratio)
{
    return ratio ? ritz_write_ratio(system->ring, pool, ratio) : NULL;
}

static const RitzExpr **write_all(const RitzExactSystem *system, RitzPool *pool,
                                  const RitzRatio *const *ratios, gsize count)
{
    const RitzExpr **formulas = ratios ? ritz_pool_alloc(pool, count * sizeof *formulas) : NULL;
    for (gsize i = 0; ratios && i < count; i++)
        formulas[i] = write_one(system, pool, ratios[i]);
    return formulas;
}

/* It has no matrix if the integral of a fixed function diverges. */
static RitzExactElement write_element(const RitzExactSystem *system, RitzPool *pool, gsize index)
{
    const RitzSpace *space = system->space;
    const RitzPiece *piece = &g_array_index(system->pieces, RitzPiece, 0);
    const RitzPiece *end = piece + system->pieces->len;
    while (piece->element[0] < index)
        piece++;
    const gsize width = piece->count;
    gssize *unknowns = ritz_pool_alloc(pool, MAX(width, 1) * sizeof *unknowns);
    for (gsize j = 0; j < width; j++)
        unknowns[j] = space->numbering ? piece->members[j].unknown
                                       : ritz_line_first(space->lines[0], index) + (gssize)j;

    const RitzRatio **sums = ritz_ratios_new(system->ring, width * width);
    for (; piece < end && piece->element[0] == index; piece++) {
        for (gsize k = 0; sums && k < width * width; k++) {
            if (piece->matrix[k])
                sums[k] = ritz_ratio_add(system->ring, sums[k], piece->matrix[k]);
            else
                sums = NULL;
        }
    }
    return (RitzExactElement){write_one(system, pool, system->nodes[0][index]),
                              write_one(system, pool, system->nodes[0][index + 1]), width, unknowns,
                              write_all(system, pool, sums, width * width)};
}

static void write_space(const RitzExactSystem *system, Result *result)
{
    RitzExact *exact = &result->exact;
    RitzPool *pool = exact->pool;
    for (guint c = 0; c < system->space->problem->symbols.components; c++) {
        exact->lift[c] = ritz_exact_write_function(system, pool, c, TRUE, NULL);
        exact->functions[c] = ritz_pool_alloc(pool, exact->size * sizeof *exact->functions[c]);
        for (gsize i = 0; i < exact->size; i++) {
            const RitzRatio **unit = ritz_ratios_new(system->ring, exact->size);
            unit[i] = system->ring->one;
            exact->functions[c][i] = ritz_exact_write_function(system, pool, c, FALSE, unit);
        }
    }

    const RitzLineSpace *line = system->space->lines[0];
    result->element_count = line && !line->basis.family->global ? line->mesh.elements : 0;
    result->elements = ritz_pool_alloc(pool, result->element_count * sizeof *result->elements);
    for (gsize i = 0; i < result->element_count; i++)
        result->elements[i] = write_element(system, pool, i);
}

static void write_constraints(const RitzExactSystem *system, RitzExact *exact)
{
    RitzPool *pool = exact->pool;
    for (gsize i = 0; i < system->constraint_count; i++) {
        const RitzConstraintSums *sums = &system->constraints[i];
        exact->constraints[i] =
            (RitzExactConstraint){write_one(system, pool, sums->at_zero),
                                  write_all(system, pool, sums->slopes, exact->size),
                                  write_one(system, pool, sums->multiplier)};
    }
    exact->free_load = system->constraint_count > 0
                           ? write_all(system, pool, system->free_load, exact->size)
                           : exact->load;
}

static void attempt(RitzRing *ring, Result *result)
{
    const RitzSolution *solution = result->solution;
    RitzExact *exact = &result->exact;
    RitzPool *pool = exact->pool;
    const gsize size = exact->size;
    g_autoptr(RitzExactSystem) system = ritz_exact_system_new(ring, solution->space);
    if (ritz_ring_runs(ring))
        ritz_exact_assemble(system, solution);
    if (ritz_ring_runs(ring) && system->mass)
        ritz_exact_find_modes(system, solution, pool);
    else if (ritz_ring_runs(ring))
        ritz_exact_solve(system);
    if (!ritz_ring_runs(ring))
        return;

    exact->matrix = write_all(system, pool, system->matrix, size * size);
    exact->mass = write_all(system, pool, system->mass, size * size);
    exact->load = write_all(system, pool, system->load, size);
    exact->coefficients = write_all(system, pool, system->coefficients, size);
    exact->functional = write_one(system, pool, system->functional);
    exact->functional_at_zero = write_one(system, pool, system->functional_at_zero);
    exact->eigenvalues = write_all(system, pool, system->eigenvalues, solution->mode_count);
    if (system->mass)
        exact->determinant =
            ritz_write_product(ring, pool, (const RitzRatio *const *)system->determinants->pdata,
                               system->determinants->len);
    write_constraints(system, exact);
    write_space(system, result);
    const guint components = system->coefficients ? solution->problem->symbols.components : 0;
    for (guint c = 0; c < components && ritz_ring_runs(ring); c++) {
        const RitzExpr *sum =
            ritz_exact_write_function(system, pool, c, TRUE, system->coefficients);
        exact->solution[c] = ritz_ring_recover(ring) ? sum : NULL;
    }
}

/* An attempt is repeated when it has taught the ring something. All share one budget. A letter in
 * an exponent gives way to its value if need be, since (1 − x)ⁿ sin x has an integral for each n
 * but none for all. */
static RitzExactVerdict derive(Result *result, RitzParameterStyle style, GCancellable *cancel)
{
    g_autoptr(RitzRing) ring = ritz_ring_new(style, cancel);
    ring->relates_angles = !result->solution->basis.family->global;
    do {
        ring->stale = FALSE;
        attempt(ring, result);
        if (ring->verdict == RITZ_EXACT_NO_CLOSED_FORM && ritz_ring_pin(ring, ring->in_exponents))
            ring->verdict = RITZ_EXACT_FOUND;
    } while (ring->stale);
    return ring->verdict;
}

static RitzExactVerdict work_out(Result *result, RitzParameterStyle style, GCancellable *cancel)
{
    const RitzSolution *solution = result->solution;
    if (refusal(solution))
        return RITZ_EXACT_NOT_ATTEMPTED;
    if (solution->unknowns > RITZ_MAX_EXACT_UNKNOWNS)
        return RITZ_EXACT_TOO_LARGE;
    if (solution->problem->wall.end)
        return RITZ_EXACT_NO_CLOSED_FORM;
    const RitzExactVerdict verdict = derive(result, style, cancel);
    /* These libraries keep caches for each thread, which nothing frees when it ends. */
    flint_cleanup();
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    return verdict == RITZ_EXACT_FOUND && !ritz_exact_agrees(&result->exact, solution, cancel)
               ? RITZ_EXACT_DISAGREES
               : verdict;
}

static void explain(RitzExactVerdict verdict, const RitzSolution *solution, GError **error)
{
    if (verdict == RITZ_EXACT_NOT_ATTEMPTED)
        ritz_fail(error, RITZ_ERROR_UNSOLVABLE, "%s", refusal(solution));
    else if (solution->unknowns > RITZ_MAX_EXACT_UNKNOWNS)
        ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                  _("Exact results are worked out for at most %d unknowns. Choose a smaller n."),
                  RITZ_MAX_EXACT_UNKNOWNS);
    else if (verdict == RITZ_EXACT_TOO_LARGE)
        ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                  _("The exact results would be too long. Try a smaller n."));
    else if (verdict == RITZ_EXACT_NO_CLOSED_FORM)
        ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                  _("No closed form was found for the integrals of this problem."));
    else
        ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                  _("The exact results disagree with the numerical ones, and are not shown."));
}

RitzExact *ritz_exact_try(const RitzSolution *solution, RitzParameterStyle style,
                          RitzExactVerdict *verdict, GCancellable *cancel, GError **error)
{
    g_return_val_if_fail(solution && verdict, NULL);
    Result *result = g_new(Result, 1);
    *result = (Result){{ritz_pool_new(), .size = solution->unknowns},
                       .solution = ritz_solution_ref(solution)};
    g_autoptr(RitzExact) exact = &result->exact;
    *verdict = work_out(result, style, cancel);
    if (ritz_cancelled(cancel, error))
        *verdict = RITZ_EXACT_CANCELLED;
    else if (*verdict != RITZ_EXACT_FOUND)
        explain(*verdict, solution, error);
    return *verdict == RITZ_EXACT_FOUND ? g_steal_pointer(&exact) : NULL;
}

RitzExact *ritz_exact_new(const RitzSolution *solution, RitzParameterStyle style,
                          GCancellable *cancel, GError **error)
{
    RitzExactVerdict verdict;
    return ritz_exact_try(solution, style, &verdict, cancel, error);
}

void ritz_exact_free(RitzExact *exact)
{
    if (!exact)
        return;
    ritz_pool_free(exact->pool);
    ritz_solution_unref(((Result *)exact)->solution);
    g_free(exact);
}

const RitzExactElement *ritz_exact_element(const RitzExact *exact, gsize element)
{
    g_return_val_if_fail(exact, NULL);
    const Result *result = (const Result *)exact;
    return element < result->element_count && result->elements[element].matrix
               ? &result->elements[element]
               : NULL;
}
