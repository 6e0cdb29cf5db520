#include "core/study/truth.h"

#include "core/base/number.h"
#include "core/base/vector.h"
#include "core/solve/gauss.h"
#include "core/solve/survey.h"

#include "core/study/plane-measure.h"
#include "core/study/reference.h"

#include <glib/gi18n-lib.h>
#include <math.h>

void ritz_truth_evaluate(const RitzTruth *truth, gsize mode, guint derivative, const double *x,
                         gsize count, double *values)
{
    const RitzSolution *reference = truth->reference;
    if (truth->kind == RITZ_TRUTH_EXACT && mode == 0) {
        ritz_program_run(truth->exact[derivative], (const double *[RITZ_VAR_COUNT]){x}, count,
                         &values);
        if (truth->exact_scale != 1)
            ritz_scale(values, truth->exact_scale, count);
    } else if (reference && mode < MAX(reference->mode_count, 1)) {
        ritz_space_evaluate(reference->space, ritz_solution_mode(reference, mode), derivative, x,
                            count, values);
    } else {
        for (gsize i = 0; i < count; i++)
            values[i] = NAN;
    }
}

static void evaluate_truth(gconstpointer truth, guint derivative, const double *x, gsize count,
                           double *values)
{
    ritz_truth_evaluate(truth, 0, derivative, x, count, values);
}

RitzGraph ritz_truth_graph(const RitzTruth *truth)
{
    return (RitzGraph){evaluate_truth, truth};
}

static gboolean find_reference(RitzTruth *truth, GCancellable *cancel, GError **error)
{
    const RitzProblem *problem = truth->problem;
    truth->reference = (problem->region ? ritz_plane_reference : ritz_line_reference)(
        problem, &truth->accuracy, cancel, NULL);
    if (ritz_cancelled(cancel, error))
        return FALSE;

    if (truth->reference && !problem->region) {
        const RitzSolution *reference = truth->reference;
        truth->size =
            ritz_graph_gap(ritz_solution_graph(reference), (RitzGraph){0}, reference->space);
        if (!(truth->accuracy <= 1e-2 * truth->size))
            g_clear_pointer(&truth->reference, ritz_solution_unref);
    }
    if (!truth->reference)
        ritz_warn(truth->warnings, RITZ_WARNING_UNRESOLVED,
                  _("Finer and finer solutions do not settle, so these numbers may mean nothing. "
                    "The problem may have no solution or many, as at a resonance, or a layer too "
                    "thin to resolve."));
    return TRUE;
}

/* Panels for integrating errors. They also show whether the exact solution is defined. */
static void make_panels(RitzTruth *truth, RitzPool *pool, const RitzExpr *exact)
{
    const RitzProblem *problem = truth->problem;
    g_auto(RitzSurvey) survey = {0};
    RitzData data = {.gauge = ritz_number(pool, 0)};
    if (ritz_survey(problem, NULL, pool, &survey, NULL))
        data = survey.data;
    for (guint k = 0; exact && k <= problem->order; k++) {
        const RitzExpr *slot = ritz_along(pool, ritz_variable(pool, ritz_line_slots[k]), exact);
        ritz_data_add(&data, RITZ_MOST_DATA - 1 - k, slot);
        data.gauge = ritz_multiply(pool, slot, slot);
    }
    ritz_panels_clear(&truth->panels);
    truth->panels = ritz_panels_new(&data, problem->ends[RITZ_LEFT], problem->ends[RITZ_RIGHT]);
    if (!exact && truth->reference) {
        const RitzMesh *mesh = &truth->reference->space->mesh;
        ritz_panels_cut(&truth->panels, mesh->nodes, mesh->elements);
    }
}

static double integrate(const RitzExpr *integrand, const RitzPanels *panels)
{
    RitzGauss gauss;
    ritz_gauss(&gauss, 20);
    g_autoptr(RitzProgram) program = ritz_program_new(&integrand, 1);
    double sum = 0;
    for (guint i = 0; i < panels->list->len; i++) {
        const RitzPanel *panel = &g_array_index(panels->list, RitzPanel, i);
        double x[RITZ_GAUSS_MOST];
        double values[RITZ_GAUSS_MOST];
        for (gsize q = 0; q < gauss.count; q++)
            x[q] = panel->from + gauss.t[q] * (panel->to - panel->from);
        ritz_program_run(program, (const double *[RITZ_VAR_COUNT]){x}, gauss.count,
                         (double *[]){values});
        sum += (panel->to - panel->from) * ritz_dot(gauss.weights, values, gauss.count);
    }
    return sum;
}

/* A typed mode may have any size and sign. */
static void normalise_mode(RitzTruth *truth, RitzPool *pool)
{
    const RitzProblem *problem = truth->problem;
    const RitzForm *mass = &problem->second;
    const RitzExpr *exact = problem->exact;
    double half = integrate(ritz_along(pool, mass->integrand.density, exact), &truth->panels);
    for (gsize i = 0; i < mass->point_count; i++)
        half += ritz_evaluate(ritz_along(pool, mass->points[i].terms.density, exact),
                              (const double[RITZ_VAR_COUNT]){mass->points[i].x});
    truth->exact_scale = copysign(1 / sqrt(2 * half), integrate(exact, &truth->panels));
}

static double largest_on_panels(const RitzTruth *truth)
{
    double size = 0;
    for (guint i = 0; i < truth->panels.list->len; i++) {
        const RitzPanel *panel = &g_array_index(truth->panels.list, RitzPanel, i);
        size = fmax(size, ritz_graph_gap_between(ritz_truth_graph(truth), (RitzGraph){0},
                                                 panel->from, panel->to));
    }
    return size;
}

static void prepare_line(RitzTruth *truth)
{
    const RitzProblem *problem = truth->problem;
    g_autoptr(RitzPool) pool = ritz_pool_new();
    make_panels(truth, pool, problem->exact);
    if (!problem->exact)
        return;
    if (problem->goal == RITZ_GOAL_MODES)
        normalise_mode(truth, pool);
    if (!isnan(truth->panels.undefined_at) || !isfinite(truth->exact_scale)) {
        ritz_warn(truth->warnings, RITZ_WARNING_EXACT_MISMATCH,
                  _("The exact solution is undefined, or overflows, on part of the interval, so it "
                    "is not used."));
        truth->kind = truth->reference ? RITZ_TRUTH_REFERENCE : RITZ_TRUTH_NONE;
        make_panels(truth, pool, NULL);
        return;
    }
    for (guint k = 0; k < RITZ_SLOTS; k++) {
        const RitzExpr *slot =
            ritz_along(pool, ritz_variable(pool, ritz_line_slots[k]), problem->exact);
        truth->exact[k] = ritz_program_new(&slot, 1);
    }
}

static void check_exact(RitzTruth *truth)
{
    const RitzSolution *reference = truth->reference;
    if (truth->kind != RITZ_TRUTH_EXACT || !reference)
        return;
    double distance = 0;
    if (truth->problem->region)
        distance = ritz_plane_exact_distance(truth);
    else if (!ritz_first_mode_multiple(reference))
        distance = ritz_graph_gap(ritz_truth_graph(truth), ritz_solution_graph(reference),
                                  reference->space);
    if (!(distance > 10 * truth->accuracy + 1e-8 * truth->size))
        return;
    ritz_warn(
        truth->warnings, RITZ_WARNING_EXACT_MISMATCH,
        ritz_needs_newton(truth->problem)
            ? _("The exact solution is off by %s from the one found. Either it does not solve "
                "this problem, or it is another solution: then give it as the guess too.")
            : _("The exact solution does not solve this problem: it is off by up to %s. The "
                "errors are measured against it all the same."),
        ritz_number_short(distance, 2).text);
}

RitzTruth *ritz_truth_new(const RitzProblem *problem, gboolean brief, GCancellable *cancel,
                          GError **error)
{
    g_autoptr(RitzTruth) truth = g_atomic_rc_box_new0(RitzTruth);
    truth->problem = ritz_problem_ref(problem);
    truth->warnings = ritz_warnings_new();
    truth->exact_scale = 1;
    if (!brief && !find_reference(truth, cancel, error))
        return NULL;

    truth->kind = problem->exact     ? RITZ_TRUTH_EXACT
                  : truth->reference ? RITZ_TRUTH_REFERENCE
                                     : RITZ_TRUTH_NONE;
    (problem->region ? ritz_plane_truth_prepare : prepare_line)(truth);
    check_exact(truth); /* against the reference's size: a wrong exact solution may be huge */
    if (truth->kind == RITZ_TRUTH_EXACT && !problem->region)
        truth->size = largest_on_panels(truth);
    return g_steal_pointer(&truth);
}

RitzTruth *ritz_truth_ref(const RitzTruth *truth)
{
    return g_atomic_rc_box_acquire((RitzTruth *)truth);
}

static void clear_truth(gpointer data)
{
    RitzTruth *truth = data;
    for (guint k = 0; k < RITZ_SLOTS; k++)
        g_clear_pointer(&truth->exact[k], ritz_program_free);
    ritz_panels_clear(&truth->panels);
    g_clear_pointer(&truth->reference, ritz_solution_unref);
    g_array_unref(truth->warnings);
    ritz_problem_unref(truth->problem);
}

void ritz_truth_unref(RitzTruth *truth)
{
    g_atomic_rc_box_release_full(truth, clear_truth);
}
