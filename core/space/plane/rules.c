/* The plane's rules: the cells are cut finer until one more point each way changes nothing. */
#include "core/space/plane/plane.h"

#include "core/assembly/assemble.h"
#include "core/base/vector.h"

#include <float.h>
#include <glib/gi18n-lib.h>
#include <gsl/gsl_integration.h>
#include <math.h>

/* Points across the region: at the least, for the data and for errors; and in all, at the most. */
static const double DATA_ACROSS = 64, ERRORS_ACROSS = 96, MOST_POINTS = 160000;

/* The relative change at which a rule will do, and that at which it is warned of. */
static const double SETTLED = 1e-9, DOUBTFUL = 1e-5;

/* A load may vanish by symmetry, so it is judged against at least this share of its ∫|f|. */
static const double LEAST_LOAD = 0.1;

enum {
    MOST_EVEN_POINTS = 9
};

void ritz_plane_rule_points(const RitzRule *rule, double *points, double *weights)
{
    /* Unlike ritz_gauss this has every number of points, which counts twice in the plane. */
    const gboolean closed = rule->kind == RITZ_POINTS_EVEN;
    gsl_integration_fixed_workspace *gauss =
        closed
            ? NULL
            : gsl_integration_fixed_alloc(gsl_integration_fixed_legendre, rule->points, 0, 1, 0, 0);
    for (guint i = 0; i < rule->points; i++) {
        points[i] = closed ? (double)i / (rule->points - 1) : gauss ? gauss->x[i] : NAN;
        weights[i] = gauss ? gauss->weights[i] : 0;
    }
    g_clear_pointer(&gauss, gsl_integration_fixed_free);
}

/* The rule of `points` whose parts put at least `across` points across the region. */
static RitzRule rule_across(const RitzSpace *space, guint points, double across)
{
    return (RitzRule){.points = points,
                      .parts = (guint)ceil(across / (sqrt((double)space->cells) * points))};
}

/* The vectors by which two rules are compared: the load, and each matrix times a rough vector. */
typedef struct {
    const RitzSpace *space;
    RitzPool *pool;
    GCancellable *cancel;
    RitzForm forms[3];
    gsize count;
    double *rough, *coarse, *fine;
    double least_load;
} Trial;

static gboolean sum_residual(const Trial *trial, const RitzRule *rule, const RitzForm *form,
                             const double *c, double *residual, GError **error)
{
    const RitzDiscrete discrete = ritz_discrete(trial->space, rule, trial->cancel);
    return ritz_assemble(&discrete, form, c, (RitzSums){.residual = residual}, error);
}

static double sum_of_sizes(const double *values, gsize count)
{
    double sum = 0;
    for (gsize i = 0; i < count; i++)
        sum += fabs(values[i]);
    return sum;
}

static gboolean varies(const RitzTerms *terms)
{
    const RitzExpr *list[RITZ_MAX_TERMS];
    RitzUses uses = 0;
    for (gsize i = ritz_terms_list(terms, list); i-- > 0;)
        uses |= list[i]->uses;
    return (uses & RITZ_USES_COORDINATES) != 0;
}

static gboolean form_varies(const RitzForm *form)
{
    for (gsize i = 0; i < form->count; i++)
        if (form->integrals[i].over != RITZ_OVER_POINT && varies(&form->integrals[i].terms))
            return TRUE;
    return FALSE;
}

gboolean ritz_plane_data_vary(const RitzProblem *problem)
{
    gboolean vary = form_varies(&problem->form);
    for (gsize i = 0; i < problem->multiplier_count; i++)
        vary |= form_varies(&problem->multiplier_forms[i]);
    return vary;
}

/* The terms whose residual is the Jacobian times u. */
static RitzTerms matrix_terms(RitzPool *pool, const RitzSymbols *symbols, const RitzTerms *terms)
{
    RitzTerms product = {0};
    for (guint k = 0; k < symbols->slot_count; k++) {
        for (guint l = 0; l < symbols->slot_count; l++) {
            if (!terms->jacobian[k][l])
                continue;
            const RitzExpr *term =
                ritz_multiply(pool, terms->jacobian[k][l], ritz_variable(pool, symbols->slots[l]));
            product.residual[k] =
                product.residual[k] ? ritz_add(pool, product.residual[k], term) : term;
        }
    }
    return product;
}

static void add_matrix(Trial *trial, const RitzForm *form)
{
    if (form->count == 0)
        return;
    RitzIntegral *integrals = ritz_pool_alloc(trial->pool, form->count * sizeof *integrals);
    for (gsize i = 0; i < form->count; i++) {
        integrals[i] = form->integrals[i];
        integrals[i].terms =
            matrix_terms(trial->pool, &trial->space->problem->symbols, &form->integrals[i].terms);
    }
    const RitzForm product = {integrals, form->count, 1, TRUE, TRUE};
    if (form_varies(&product) || trial->space->basis.family->typed)
        trial->forms[trial->count++] = product;
}

static gboolean find_least_load(Trial *trial, const RitzRule *rule, GError **error)
{
    RitzPool *pool = trial->pool;
    const RitzTerms *terms = ritz_form_cells(&trial->forms[0]);
    const RitzSymbols *symbols = &trial->space->problem->symbols;
    const double length = trial->space->problem->domain->length;
    const RitzExpr *size = ritz_number(pool, 0);
    for (guint k = 0; k < symbols->slot_count; k++)
        if (terms->residual[k])
            size = ritz_add(
                pool, size,
                ritz_divide(pool, ritz_call(pool, "abs", terms->residual[k]),
                            ritz_number(pool, pow(length, ritz_slot_order(symbols->slots[k])))));
    RitzTerms sizes = {0};
    for (guint c = 0; c < symbols->components; c++)
        sizes.residual[symbols->first_slot[c]] = size;
    const RitzForm form = ritz_form_of_cells(pool, sizes, 1);
    if (!sum_residual(trial, rule, &form, NULL, trial->fine, error))
        return FALSE;
    trial->least_load = LEAST_LOAD * sum_of_sizes(trial->fine, trial->space->unknowns);
    return TRUE;
}

/* How much one more point changes the vectors, relative to their size; NaN on failure. */
static double gap_of(const Trial *trial, const RitzRule *rule, GError **error)
{
    const gsize unknowns = trial->space->unknowns;
    const RitzRule richer = {.points = rule->points + 1, .parts = rule->parts};
    double gap = 0;
    for (gsize i = 0; i < trial->count; i++) {
        const double *c = i ? trial->rough : NULL;
        if (!sum_residual(trial, rule, &trial->forms[i], c, trial->coarse, error) ||
            !sum_residual(trial, &richer, &trial->forms[i], c, trial->fine, error))
            return NAN;
        const double size = fmax(sum_of_sizes(trial->fine, unknowns), i ? 0 : trial->least_load);
        ritz_add_scaled(trial->coarse, -1, trial->fine, unknowns);
        gap = fmax(gap, sum_of_sizes(trial->coarse, unknowns) / fmax(size, DBL_MIN));
    }
    return gap;
}

static gboolean refine(const RitzSpace *space, RitzRule *rule, G_GNUC_UNUSED guint round)
{
    if ((double)space->cells * pow(2.0 * rule->parts * rule->points, 2) > MOST_POINTS)
        return FALSE;
    rule->parts *= 2;
    return TRUE;
}

static gboolean choose(const RitzSpace *space, RitzIntegration *integration, GArray *warnings,
                       GCancellable *cancel, GError **error)
{
    const RitzProblem *problem = space->problem;
    const RitzTrace *trace = &problem->trace;
    if (trace->jumps)
        ritz_warn(warnings, RITZ_WARNING_UNRESOLVED,
                  _("The boundary values jump at %s, so the energy grows without bound with n. "
                    "Away from the jump the values still converge."),
                  ritz_point_text(trace->jump).text);

    RitzRule *rule = &integration->rule;
    *rule = (RitzRule){.points = ritz_plane_space(space)->exact_points, .parts = 1};
    if (ritz_needs_newton(problem)) {
        /* Newton's method itself goes on to finer rules. */
        *rule =
            rule_across(space, rule->points + 1, ritz_plane_data_vary(problem) ? DATA_ACROSS : 1);
        ritz_plane_start(problem, integration);
        return TRUE;
    }
    if (!space->basis.family->typed && space->lift_size == 0 && !ritz_plane_data_vary(problem))
        return TRUE;

    const gsize unknowns = space->unknowns;
    g_autofree double *memory = ritz_vector_new(3 * unknowns + 1, error);
    if (!memory)
        return FALSE;
    Trial trial = {.space = space,
                   .pool = integration->pool,
                   .cancel = cancel,
                   .forms = {problem->form},
                   .count = 1,
                   .rough = memory,
                   .coarse = memory + unknowns,
                   .fine = memory + 2 * unknowns};
    add_matrix(&trial, &problem->form);
    add_matrix(&trial, &problem->multiplier_forms[0]);
    for (gsize i = 0; trial.count > 1 && i < unknowns; i++)
        trial.rough[i] = sin((double)(i * i + 1));

    /* On a fine mesh one point fewer often does. */
    if ((double)space->cells >= DATA_ACROSS * DATA_ACROSS) {
        const RitzRule lean = {.points = rule->points + 1, .parts = 1};
        const double lean_gap = gap_of(&trial, &lean, error);
        if (!(lean_gap > SETTLED)) {
            *rule = lean;
            return !isnan(lean_gap);
        }
    }
    *rule = rule_across(space, rule->points + 2, DATA_ACROSS);
    if (!find_least_load(&trial, rule, error))
        return FALSE;
    double gap = gap_of(&trial, rule, error);
    while (gap > SETTLED && refine(space, rule, 0))
        gap = gap_of(&trial, rule, error);
    if (gap > DOUBTFUL)
        ritz_warn(warnings, RITZ_WARNING_UNRESOLVED,
                  _("The integrals are only good to about %s of their size: a formula jumps or "
                    "peaks inside the elements."),
                  ritz_number_short(gap, 1).text);
    return !isnan(gap);
}

/* The rules for errors put enough points across the region for anything that they can follow. */
static RitzRule follow(G_GNUC_UNUSED const RitzSpace *space,
                       G_GNUC_UNUSED const RitzExpr *const *exact)
{
    return (RitzRule){0};
}

static RitzRule for_errors(const RitzSpace *space, const RitzRule *own,
                           G_GNUC_UNUSED const RitzRule *followed, RitzPointKind kind)
{
    /* The error is mostly of the next degree; what the load needed, the solution needs less. */
    const guint points = ritz_plane_space(space)->exact_points;
    const gboolean even = kind == RITZ_POINTS_EVEN;
    RitzRule rule = rule_across(space, even ? MIN(2 * points - 1, MOST_EVEN_POINTS) : points + 2,
                                ERRORS_ACROSS);
    rule.kind = kind;
    rule.parts = MAX(rule.parts, own && !even ? own->parts / 2 : 1);
    return rule;
}

const RitzRules ritz_plane_rules = {choose, refine, follow, for_errors};
