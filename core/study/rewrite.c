#include "core/study/rewrite.h"

#include "core/base/vector.h"
#include "core/formula/algebra/tidy.h"
#include "core/formula/print.h"
#include "core/solve/solve.h"
#include "core/study/take-apart.h"

#include <math.h>

enum {
    CHECKING_N = 4
};

/* The coefficients of the two statements agree to this share of their size, or this much. */
static const double AGREEMENT = 1e-6, NEGLIGIBLE = 1e-12;

typedef struct {
    const RitzProblem *problem;
    RitzPool *pool;
    RitzStatement derived;
    RitzSource *draft;
    GCancellable *cancel;
} Rewriting;

static void put(const Rewriting *work, const char *key, const RitzExpr *formula)
{
    g_autofree char *text = formula ? ritz_print(formula, &work->problem->symbols) : NULL;
    ritz_source_set(work->draft, "problem", key, text);
}

/* In the weak form ∫ p y′v′ + q y v − f v. A functional's is twice that of its p, q and f. */
static gboolean put_pqf(const Rewriting *work)
{
    const RitzForm *form = &work->problem->form;
    if (!form->linear || !form->symmetric || work->problem->symbols.order != 1 ||
        work->problem->symbols.components > 1)
        return FALSE;
    RitzPool *pool = work->pool;
    const RitzExpr *zero = ritz_number(pool, 0);
    const RitzTerms *terms = ritz_problem_stated_terms(work->problem);
    const RitzExpr *load = terms->residual[0] ? ritz_negate(pool, terms->residual[0]) : zero;
    load = ritz_clear_slots(pool, RITZ_VAR_U, load);

    const RitzExpr *parts[] = {terms->jacobian[1][1], terms->jacobian[0][0], load};
    const char *const keys[] = {"p", "q", "f"};
    const RitzExpr *divisor =
        ritz_number(pool, work->problem->stated == RITZ_STATED_FUNCTIONAL ? 2 : 1);
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
        put(work, keys[i], parts[i] ? ritz_tidy(pool, ritz_divide(pool, parts[i], divisor)) : zero);
    return TRUE;
}

static void put_equations(const Rewriting *work)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (gsize i = 0; i < work->derived.equation_count; i++) {
        g_autofree char *text = ritz_print(work->derived.equations[i], &work->problem->symbols);
        g_string_append_printf(list, "%s%s", i ? "; " : "", text);
    }
    ritz_source_set(work->draft, "problem", "equation", list->str);
}

static gboolean put_statement(const Rewriting *work, RitzStated as)
{
    for (const RitzKey *key = ritz_keys; key->name; key++)
        if (key->roles & RITZ_KEY_FORM)
            put(work, key->name, NULL);
    if (as == RITZ_STATED_PQF)
        return put_pqf(work);
    if (as == RITZ_STATED_EQUATION) {
        put_equations(work);
        put(work, "plus", NULL);
        return work->derived.equations[0] && work->problem->goal == RITZ_GOAL_STATIONARY;
    }
    const RitzExpr *integrand = work->problem->statement.integrand;
    integrand = integrand ? ritz_tidy(work->pool, integrand) : work->derived.integrand;
    put(work, "functional", integrand);
    return integrand != NULL;
}

/* An equation spells out the natural conditions that J implies; J takes them in as terms. */
static void put_ends(const Rewriting *work, RitzStated as)
{
    const RitzProblem *problem = work->problem;
    const RitzDomain *domain = problem->domain;
    for (const RitzPart *end = domain->parts; end < domain->parts + domain->part_count; end++) {
        g_autofree char *text =
            ritz_end_entry(problem, end, as == RITZ_STATED_EQUATION ? &work->derived : NULL);
        ritz_source_set(work->draft, "problem", end->key, text);
    }
}

static void put_plus(const Rewriting *work, RitzStated as)
{
    const RitzExpr *plus = work->derived.plus;
    if (as == RITZ_STATED_EQUATION || !plus)
        return;
    if (as == RITZ_STATED_PQF)
        plus = ritz_tidy(work->pool, ritz_multiply(work->pool, ritz_number(work->pool, 2), plus));
    put(work, "plus", plus);
}

/* A functional leaves its free sides out, and an equation has to name them. */
static void put_sides(const Rewriting *work, RitzStated as)
{
    const char *typed = ritz_source_get(work->draft, "problem", "boundary");
    g_autofree char *all = g_strconcat(typed, "; free elsewhere", NULL);
    if (as == RITZ_STATED_EQUATION)
        ritz_source_set(work->draft, "problem", "boundary", all);
}

/* In the first of the problem's usual bases. */
static RitzSolution *solve_small(const RitzProblem *problem, GCancellable *cancel)
{
    g_autoptr(RitzSource) nothing = ritz_source_new();
    g_autoptr(RitzMethod) method = ritz_method_new(problem, nothing, NULL);
    return method ? ritz_solve(method, method->bases[0], CHECKING_N, cancel, NULL) : NULL;
}

static gboolean agrees(const Rewriting *work)
{
    g_autoptr(RitzProblem) other = ritz_read_in_letters(work->draft, &work->problem->symbols);
    if (!other || !ritz_held_alike(work->problem, other))
        return FALSE;
    g_autoptr(RitzSolution) a = solve_small(work->problem, work->cancel);
    g_autoptr(RitzSolution) b = a ? solve_small(other, work->cancel) : NULL;
    if (!b || a->unknowns != b->unknowns)
        return FALSE;
    const double allowed = AGREEMENT * ritz_largest(a->coefficients, a->unknowns) + NEGLIGIBLE;
    for (gsize i = 0; i < a->unknowns; i++)
        if (!(fabs(a->coefficients[i] - b->coefficients[i]) <= allowed))
            return FALSE;
    return TRUE;
}

RitzSource *ritz_rewrite_statement(const RitzSource *source, RitzStated as, GCancellable *cancel)
{
    g_autoptr(RitzProblem) problem = ritz_problem_new(source, NULL);
    if (!problem || problem->goal == RITZ_GOAL_MODES)
        return NULL;
    g_autoptr(RitzPool) pool = ritz_pool_new();
    g_autoptr(RitzSource) draft = ritz_source_copy(source);
    const Rewriting work = {problem, pool, ritz_problem_derive(problem, pool), draft, cancel};
    if (!put_statement(&work, as))
        return NULL;

    if (agrees(&work)) /* with the ends as typed */
        return g_steal_pointer(&draft);
    const gboolean with_equation =
        as == RITZ_STATED_EQUATION || problem->stated == RITZ_STATED_EQUATION;
    if (!with_equation)
        return NULL;
    (problem->symbols.dimension == 1 ? put_ends : put_sides)(&work, as);
    put_plus(&work, as);
    return agrees(&work) ? g_steal_pointer(&draft) : NULL;
}
