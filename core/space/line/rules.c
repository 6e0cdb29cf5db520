/* The interval's rules. They adapt to the problem and not to the mesh: see panels.h. */
#include "core/space/line/block.h"

#include "core/quadrature/spline.h"
#include "core/space/line/analysis.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    NONLINEAR_CELLS = 8,
    REFINEMENT = 3,          /* an odd factor, so that the new cuts avoid a symmetry's centre */
    FINE_ELEMENTS = 256,     /* more are small enough for any integrand that they can follow */
    SEARCHED_ELEMENTS = 200, /* on a finer mesh, neighbours' errors have the same shape */
};

/* Trial functions may have kinks and waves of their own. */
static RitzPanels follow_trial_functions(const RitzSpace *space, RitzData data, RitzPool *pool)
{
    const RitzLineSpace *line = space->lines[0];
    const RitzExpr *blend = ritz_number(pool, 0);
    for (guint c = 0; c < space->problem->symbols.components; c++) {
        const RitzTrialFunctions *functions = &space->lines[c]->functions;
        const RitzVariable highest = ritz_slot(space->lines[c]->order, 0);
        for (gsize j = 0; j < space->n + (functions->lift != NULL); j++) {
            const RitzExpr *slope = ritz_slot_of(
                pool, highest,
                j < space->n ? ritz_trial_function(functions, j, pool) : functions->lift);
            blend = ritz_add(pool, blend, ritz_multiply(pool, slope, slope));
        }
    }
    ritz_data_add(&data, pool, RITZ_MOST_DATA - 1, blend);

    const RitzForm *form = &space->problem->form;
    const RitzExpr *stiffness = ritz_form_cells(form)->jacobian[line->order][line->order];
    if (stiffness && form->linear)
        data.gauge = ritz_add(pool, data.gauge,
                              ritz_call(pool, "abs", ritz_multiply(pool, stiffness, blend)));
    return ritz_panels_new(&data, line->mesh.from, line->mesh.to);
}

/* What textbooks do by hand to get integrals of polynomials. */
static gboolean use_splines(const RitzSpace *space, RitzIntegration *integration, GError **error)
{
    RitzMesh *knots = ritz_pool_alloc(integration->pool, sizeof *knots);
    *knots = space->lines[0]->mesh;
    integration->rule.spare = 2;
    if (space->basis.family->global) {
        knots->elements = space->n + 1;
        ritz_panels_divide(&integration->rule.panels, knots->elements, FALSE);
    }
    const RitzSymbols *symbols = &space->problem->symbols;
    for (gsize i = 0; i <= space->problem->multiplier_count; i++)
        if (!ritz_form_interpolate(i ? &integration->multiplier_forms[i - 1] : &integration->form,
                                   symbols, knots, integration->pool, integration->memory, error))
            return FALSE;
    return TRUE;
}

static gboolean check_panels(const RitzSpace *space, const RitzPanels *panels, GArray *warnings,
                             GError **error)
{
    if (!isnan(panels->divergent_at)) {
        ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                  ritz_in_letters(
                      &space->problem->symbols,
                      _("A trial function is so steep at x = %s that its energy is infinite.")),
                  ritz_number_short(panels->divergent_at, 6).text);
        return ritz_blame(error, "method",
                          space->method && space->method->functions.names ? "trial" : "functions");
    }
    if (!isnan(panels->unresolved_at))
        ritz_warn(
            warnings, RITZ_WARNING_UNRESOLVED,
            ritz_in_letters(
                &space->problem->symbols,
                _("The integrals did not converge near x = %s: the data vary too fast there.")),
            ritz_number_short(panels->unresolved_at, 3).text);
    return TRUE;
}

static gboolean choose(const RitzSpace *space, RitzIntegration *integration, GArray *warnings,
                       G_GNUC_UNUSED GCancellable *cancel, GError **error)
{
    const RitzMesh *mesh = &space->lines[0]->mesh;
    g_auto(RitzAnalysis) analysis = {0};
    if (!ritz_analyse(space->problem, mesh, integration->pool, &analysis, error))
        return FALSE;
    memcpy(integration->start, analysis.start, sizeof analysis.start);
    memcpy(integration->bump, analysis.bump, sizeof analysis.bump);
    integration->infinite_density =
        analysis.panels.infinite_density || space->problem->infinite_functional;

    /* The textbook rules know nothing of the data's features. */
    RitzRule *rule = &integration->rule;
    const RitzQuadrature wanted = space->method ? space->method->quadrature : RITZ_QUADRATURE_GAUSS;
    if (wanted != RITZ_QUADRATURE_GAUSS)
        rule->panels = ritz_panels_new(&(RitzData){.map = mesh->map}, mesh->from, mesh->to);
    else if (space->basis.family->typed)
        rule->panels = follow_trial_functions(space, analysis.data, integration->pool);
    else
        rule->panels = ritz_panels_copy(&analysis.panels);

    if (wanted == RITZ_QUADRATURE_SPLINE && !use_splines(space, integration, error))
        return FALSE;
    if (wanted == RITZ_QUADRATURE_SIMPSON) {
        rule->kind = RITZ_POINTS_SIMPSON;
    } else if (ritz_needs_newton(space->problem)) {
        /* The integrand now varies with y too, which the panels could not foresee. */
        rule->spare = 1;
        ritz_panels_divide(&rule->panels, NONLINEAR_CELLS, FALSE);
    }
    ritz_line_fit_rule(space, rule);
    return check_panels(space, &rule->panels, warnings, error);
}

static gboolean refine(const RitzSpace *space, RitzRule *rule, guint round)
{
    if (rule->kind == RITZ_POINTS_SIMPSON || space->cells > FINE_ELEMENTS)
        return FALSE;
    const double cells = (double)MAX(NONLINEAR_CELLS, space->cells) * pow(REFINEMENT, round + 1);
    ritz_panels_divide(&rule->panels, (gsize)cells, FALSE);
    return TRUE;
}

static RitzRule follow(const RitzSpace *space, const RitzExpr *const *exact)
{
    const RitzMesh *mesh = &space->lines[0]->mesh;
    g_autoptr(RitzPool) pool = ritz_pool_new();
    g_auto(RitzAnalysis) analysis = {0};
    RitzData data = {.gauge = ritz_number(pool, 0), .map = mesh->map};
    if (ritz_analyse(space->problem, NULL, pool, &analysis, NULL))
        data = analysis.data;
    const RitzSymbols *symbols = &space->problem->symbols;
    data.gauge = exact ? ritz_number(pool, 0) : data.gauge;
    for (guint k = 0; exact && k < symbols->slot_count; k++) {
        const RitzExpr *slot = ritz_along(pool, ritz_variable(pool, symbols->slots[k]), exact);
        ritz_data_add(&data, pool, RITZ_MOST_DATA - 1 - ritz_slot_order(symbols->slots[k]), slot);
        if (!(ritz_symbols_continuous(symbols) & RITZ_USES(symbols->slots[k])))
            data.gauge = ritz_add(pool, data.gauge, ritz_multiply(pool, slot, slot));
    }

    RitzRule rule = {.panels = ritz_panels_new(&data, mesh->from, mesh->to)};
    rule.divergent = exact && !isnan(rule.panels.divergent_at);
    if (!exact && mesh->nodes)
        ritz_panels_cut(&rule.panels, mesh->nodes, mesh->elements);
    return rule;
}

static RitzRule for_errors(const RitzSpace *space, G_GNUC_UNUSED const RitzRule *own,
                           const RitzRule *followed, RitzPointKind kind)
{
    /* An error is of one degree more than the basis, and so needs one more point. */
    RitzRule rule = {.kind = space->cells <= SEARCHED_ELEMENTS ? kind : RITZ_POINTS_GAUSS,
                     .panels = ritz_panels_copy(&followed->panels),
                     .spare = 1};
    const RitzMesh *mesh = &space->lines[0]->mesh;
    if (ritz_mapping_bends(&mesh->map))
        ritz_panels_extend(&rule.panels, mesh->from, mesh->to);
    ritz_line_fit_rule(space, &rule);
    return rule;
}

const RitzRules ritz_interval_rules = {choose, refine, follow, for_errors};
