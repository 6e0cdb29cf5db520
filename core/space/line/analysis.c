#include "core/space/line/analysis.h"

#include "core/base/number.h"
#include "core/formula/program/program.h"
#include "core/problem/low-polynomials.h"
#include "core/space/line/interval.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Farther from 0 than so many lengths, y is all but constant, and no shift of x stands for it. */
static const double FARTHEST_OFFSET = 1e4;

/* A coefficient this large is taken to be the one that overflows. */
static const double ENORMOUS = 1e100;

static const RitzExpr *cubic_in_s(const RitzMesh *mesh, RitzPool *pool, const double c[4])
{
    return ritz_cubic_formula(
        pool, c, (const RitzExpr *[]){ritz_number(pool, mesh->from), ritz_number(pool, mesh->to)});
}

static RitzLowPolynomials low_in_s(const RitzMesh *mesh, const RitzProblem *problem,
                                   guint component)
{
    RitzEssential by_s[2];
    ritz_essential_in_s(mesh, problem->essential[component], by_s);
    return ritz_low_polynomials(by_s, problem->symbols.orders[component], mesh->to - mesh->from);
}

const RitzExpr *ritz_mapped_lift(const RitzMesh *mesh, const RitzProblem *problem, guint component,
                                 RitzPool *pool)
{
    const RitzLowPolynomials low = low_in_s(mesh, problem, component);
    return ritz_mapping_formula(&mesh->map, pool, cubic_in_s(mesh, pool, low.lift));
}

static const RitzExpr *bump_in_s(const RitzMesh *mesh, const RitzProblem *problem, guint component,
                                 RitzPool *pool)
{
    const RitzLowPolynomials low = low_in_s(mesh, problem, component);
    const double from = mesh->from, to = mesh->to;
    const RitzExpr *x = ritz_variable(pool, RITZ_VAR_X);
    const RitzExpr *arch = ritz_multiply(pool, ritz_subtract(pool, x, ritz_number(pool, from)),
                                         ritz_subtract(pool, ritz_number(pool, to), x));
    arch = ritz_divide(pool, arch, ritz_number(pool, (to - from) * (to - from) / 4));
    arch = ritz_power(pool, arch, ritz_number(pool, problem->symbols.orders[component]));
    if (low.count == 0 || problem->essential[component][RITZ_LEFT].joined < 0)
        return arch;

    const double *c = low.admissible[0];
    const double middle = c[0] + c[1] / 2 + c[2] / 4 + c[3] / 8;
    const RitzExpr *lowest =
        ritz_multiply(pool, ritz_number(pool, middle < 0 ? -1 : 1), cubic_in_s(mesh, pool, c));
    return ritz_add(pool, lowest, ritz_divide(pool, arch, ritz_number(pool, 8)));
}

/* Adds the terms along y, in units of the interval's length, as three groups from `group` on. */
static void add_terms(RitzData *data, guint group, const RitzProblem *problem, RitzPool *pool,
                      const RitzTerms *terms, const RitzExpr *const *y)
{
    const RitzSymbols *symbols = &problem->symbols;
    const double length = problem->domain->length;
    /* An equation's density is made of its residual: it has no features of its own, only noise. */
    if (problem->stated != RITZ_STATED_EQUATION)
        ritz_data_add(data, pool, group, ritz_along(pool, terms->density, y));
    for (guint k = 0; k < symbols->slot_count; k++) {
        const guint order = ritz_slot_order(symbols->slots[k]);
        if (terms->residual[k])
            ritz_data_add(data, pool, group + 1,
                          ritz_divide(pool, ritz_along(pool, terms->residual[k], y),
                                      ritz_number(pool, pow(length, order))));
        for (guint l = 0; l < symbols->slot_count; l++)
            if (terms->jacobian[k][l])
                ritz_data_add(
                    data, pool, group + 2,
                    ritz_divide(pool, ritz_along(pool, terms->jacobian[k][l], y),
                                ritz_number(pool, pow(length, order + ritz_slot_order(
                                                                          symbols->slots[l])))));
    }
}

static gboolean is_singular_at(const RitzProblem *problem, RitzSide side)
{
    const RitzExpr *terms[RITZ_MAX_TERMS];
    double at[RITZ_VAR_COUNT] = {[RITZ_VAR_X] = problem->domain->parts[side].x};
    for (guint c = 0; c < problem->symbols.components; c++) {
        at[RITZ_VAR_U + c] = problem->essential[c][side].value[0];
        at[RITZ_VAR_UX + c] = 0.5;
    }
    for (gsize i = ritz_terms_list(ritz_form_cells(&problem->form), terms); i-- > 0;)
        if (!isfinite(ritz_evaluate(terms[i], at)))
            return TRUE;
    return FALSE;
}

/* In 1/√(2 − y) with y(0) = 2, the rounding of y is like one of x at the distance |y/y′| from 0. */
static double offset_of(const RitzProblem *problem, RitzPool *pool, guint component,
                        const RitzExpr *y)
{
    const double length = problem->domain->length;
    double offset = 0;
    for (RitzSide side = RITZ_LEFT; y && side <= RITZ_RIGHT; side++) {
        if (isinf(problem->domain->parts[side].x))
            continue;
        const double at[RITZ_VAR_COUNT] = {problem->domain->parts[side].x};
        const double value = problem->essential[component][side].value[0];
        const double slope = ritz_evaluate(ritz_slot_of(pool, ritz_slot(1, 0), y), at);
        const double distance = fabs(value / (isfinite(slope) ? slope : value / length));
        if (distance < FARTHEST_OFFSET * length && is_singular_at(problem, side))
            offset = fmax(offset, distance);
    }
    return offset;
}

/* `typical` behaves at the ends as the functions of a space do. */
static void analyse_along(const RitzProblem *problem, RitzPool *pool, RitzAnalysis *analysis,
                          const RitzExpr *const *typical)
{
    RitzData *data = &analysis->data;
    const RitzMesh whole = ritz_interval_mesh(problem->domain, 1);
    *data = (RitzData){.gauge = ritz_number(pool, 0), .grain = data->grain, .map = whole.map};

    /* The data of a linear problem are its terms at y = 0. */
    const RitzExpr *along[RITZ_MAX_COMPONENTS];
    for (guint c = 0; c < problem->symbols.components; c++) {
        along[c] = analysis->start[c] ? analysis->start[c] : ritz_number(pool, 0);
        data->offset = fmax(data->offset, offset_of(problem, pool, c, analysis->start[c]));
    }
    data->density = ritz_along(pool, ritz_form_cells(&problem->form)->density, typical);
    for (gsize i = 0; i <= problem->multiplier_count; i++) {
        const RitzTerms *terms =
            ritz_form_cells(i ? &problem->multiplier_forms[i - 1] : &problem->form);
        add_terms(data, i ? 3 : 0, problem, pool, terms, along);
        data->gauge =
            ritz_add(pool, data->gauge,
                     ritz_terms_gauge(pool, &problem->symbols, terms, typical, analysis->bump));
    }
    ritz_panels_clear(&analysis->panels);
    analysis->panels = ritz_panels_new(data, whole.from, whole.to);
}

static gboolean is_sound(const RitzPanels *panels)
{
    return isnan(panels->undefined_at) && isnan(panels->divergent_at);
}

static void analyse_from_start(const RitzProblem *problem, RitzPool *pool, RitzAnalysis *analysis,
                               const RitzExpr *const *lift)
{
    /* Of the bump, against the boundary values; the last brings back ψ, for the message. */
    static const double heights[] = {0, 0.5, -0.5, 0.03, -0.03, 4, -4, 50, -50, 0};
    for (gsize i = 0; i < G_N_ELEMENTS(heights); i++) {
        for (guint c = 0; c < problem->symbols.components; c++) {
            const RitzEssential *ends = problem->essential[c];
            const double size =
                fmax(fabs(ends[RITZ_LEFT].value[0]), fabs(ends[RITZ_RIGHT].value[0]));
            const RitzExpr *height = ritz_number(pool, heights[i] * (size > 0 ? size : 1));
            analysis->start[c] =
                ritz_add(pool, lift[c], ritz_multiply(pool, height, analysis->bump[c]));
        }
        analyse_along(problem, pool, analysis, analysis->start);
        if (is_sound(&analysis->panels))
            break;
    }
    if (problem->guess[0]) {
        const RitzExpr *typical[RITZ_MAX_COMPONENTS];
        memcpy(typical, is_sound(&analysis->panels) ? analysis->start : problem->guess,
               sizeof typical);
        memcpy(analysis->start, problem->guess, sizeof analysis->start);
        analyse_along(problem, pool, analysis, typical);
    }
}

/* The entry whose formula goes wrong at x. */
static const char *entry_to_blame(const RitzProblem *problem, double x)
{
    if (problem->guess[0] && ritz_needs_newton(problem))
        return "guess";
    if (problem->stated != RITZ_STATED_PQF)
        return problem->stated == RITZ_STATED_EQUATION ? "equation" : "functional";
    const double at[RITZ_VAR_COUNT] = {x};
    for (guint k = 2; k-- > 0;) {
        const RitzExpr *coefficient = ritz_form_cells(&problem->form)->jacobian[k][k];
        if (coefficient && !(fabs(ritz_evaluate(coefficient, at)) < ENORMOUS))
            return k == 1 ? "p" : "q";
    }
    return "f";
}

static gboolean analyse(const RitzProblem *problem, const RitzMesh *mesh, RitzPool *pool,
                        RitzAnalysis *analysis)
{
    const RitzExpr *lift[RITZ_MAX_COMPONENTS] = {0}, *bent[RITZ_MAX_COMPONENTS] = {0};
    const RitzMesh whole = ritz_interval_mesh(problem->domain, 1);
    *analysis = (RitzAnalysis){0};
    for (guint c = 0; c < problem->symbols.components; c++) {
        lift[c] = ritz_mapped_lift(&whole, problem, c, pool);
        analysis->bump[c] =
            ritz_mapping_formula(&whole.map, pool, bump_in_s(&whole, problem, c, pool));
        bent[c] = ritz_add(pool, lift[c], analysis->bump[c]);
    }
    if (mesh && mesh->nodes)
        analysis->data.grain = ritz_mesh_width(mesh, ritz_mesh_locate(mesh, 0)) /
                               ritz_mapping_slopes(&whole.map, 0).first;
    if (ritz_needs_newton(problem))
        analyse_from_start(problem, pool, analysis, lift);
    else
        analyse_along(problem, pool, analysis, bent);
    return is_sound(&analysis->panels);
}

/* Whether x is a free end, and the integrals would exist if u were held to 0 there. */
static gboolean would_fixing_help(const RitzProblem *problem, double x, RitzPool *pool)
{
    const RitzPart *end = ritz_domain_end_at(problem->domain, x);
    RitzProblem fixed = *problem;
    RitzEssential ends[] = {problem->essential[0][RITZ_LEFT], problem->essential[0][RITZ_RIGHT]};
    RitzEssential *essential = &ends[end ? end - problem->domain->parts : 0];
    fixed.essential[0] = ends;
    if (!end || essential->fixed[0])
        return FALSE;
    essential->fixed[0] = TRUE;
    ritz_cut_wall(&fixed, pool);
    g_auto(RitzAnalysis) analysis = {0};
    return analyse(&fixed, NULL, pool, &analysis);
}

gboolean ritz_analyse(const RitzProblem *problem, const RitzMesh *mesh, RitzPool *pool,
                      RitzAnalysis *analysis, GError **error)
{
    const RitzPanels *panels = &analysis->panels;
    if (analyse(problem, mesh, pool, analysis))
        return TRUE;
    const double x = isnan(panels->undefined_at) ? panels->divergent_at : panels->undefined_at;
    if (analysis->start[0])
        ritz_fail(
            error, RITZ_ERROR_UNSOLVABLE,
            ritz_in_letters(
                &problem->symbols,
                _("Along the starting curve the problem is undefined or infinite at x = %s. Give "
                  "a guess that stays where the formulas are defined.")),
            ritz_number_short(x, 4).text);
    else if (isnan(panels->undefined_at))
        ritz_fail(
            error, RITZ_ERROR_UNSOLVABLE,
            would_fixing_help(problem, x, pool)
                ? ritz_in_letters(
                      &problem->symbols,
                      _("The integrals diverge at x = %s, where a coefficient grows too fast. "
                        "Keep that point out of the interval, or fix the solution to 0 there."))
                : ritz_in_letters(
                      &problem->symbols,
                      _("The integrals diverge at x = %s, where a coefficient grows too fast. "
                        "Keep that point out of the interval.")),
            ritz_number_short(x, 6).text);
    else
        ritz_fail_undefined(problem, (RitzPoint){.x = x}, error);
    return ritz_blame(error, "problem", entry_to_blame(problem, x));
}

void ritz_analysis_clear(RitzAnalysis *analysis)
{
    ritz_panels_clear(&analysis->panels);
}
