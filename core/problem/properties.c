/* What a weak form is like: symmetric, elliptic, homogeneous. Each is judged by
 * samples of its terms. */
#include "core/problem/draft.h"

#include "core/domain/probe.h"
#include "core/formula/program/program.h"
#include "core/problem/jacobian.h"

#include <glib/gi18n-lib.h>
#include <gsl/gsl_math.h>
#include <math.h>

/* Against the sum of the Jacobian's entries: what rounding can do to the difference of two. */
static const double ASYMMETRY = 1e-12;

gboolean ritz_integral_symmetric(const RitzProblem *problem, const RitzIntegral *integral)
{
    g_auto(RitzProbe) probe = ritz_probe_jacobian(problem, integral);
    for (gsize i = 0; i < probe.count; i++) {
        const RitzJacobian jacobian = ritz_jacobian_at(problem, &probe, i);
        for (guint k = 0; k < problem->symbols.slot_count; k++)
            for (guint l = 0; l < k; l++)
                if (fabs(jacobian.entry[k][l] - jacobian.entry[l][k]) > ASYMMETRY * jacobian.size)
                    return FALSE;
    }
    return TRUE;
}

/* The coefficients of a component's highest derivatives along the two axes must make a definite
 * matrix, of one sign throughout. A plate's may be only semidefinite, as those of (Δw)² are. */
static gboolean check_component(const RitzProblem *problem, const RitzProbe *probe, guint component,
                                GError **error)
{
    const RitzSymbols *symbols = &problem->symbols;
    const guint order = symbols->orders[component];
    const guint y = symbols->first_slot[component + 1] - 1, x = y - order;
    double sign = 0;
    for (gsize i = 0; i < probe->count; i++) {
        const RitzJacobian a = ritz_jacobian_at(problem, probe, i);
        const double first = a.entry[x][x],
                     mixed = order > 1 ? 0 : (a.entry[x][y] + a.entry[y][x]) / 2;
        if (first == 0 || gsl_pow_2(mixed / first) >= a.entry[y][y] / first || first * sign < 0)
            return ritz_fail(
                error, RITZ_ERROR_INPUT,
                ritz_in_letters_of(symbols, component,
                                   _("The problem is not elliptic at %s, so values on the "
                                     "boundary do not settle it. The second derivatives in x and "
                                     "in y must both occur, with one sign throughout, as in Δu.")),
                ritz_point_text((RitzPoint){probe->x[i], probe->y[i]}).text);
        sign = isfinite(first) ? copysign(1, first) : sign;
    }
    return TRUE;
}

/* A single axis asks nothing, and a nonlinear form cannot be judged away from its solution. */
gboolean ritz_check_elliptic(const RitzProblem *problem, GError **error)
{
    if (problem->symbols.dimension == 1 || !problem->form.linear)
        return TRUE;
    g_auto(RitzProbe) probe = ritz_probe_jacobian(problem, problem->form.integrals);
    for (guint c = 0; c < problem->symbols.components; c++)
        if (!check_component(problem, &probe, c, error))
            return FALSE;
    return TRUE;
}

/* Whether u = 0 solves the integral's terms, and λ is gone from them. */
static gboolean is_homogeneous(const RitzProblem *problem, const RitzIntegral *integral)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    for (guint k = 0; k < RITZ_MAX_SLOTS; k++) {
        const RitzExpr *residual = integral->terms.residual[k];
        if (!residual)
            continue;
        const RitzExtremes load = ritz_probe_extremes(problem->domain, ritz_integral_site(integral),
                                                      ritz_clear_slots(pool, RITZ_VAR_U, residual));
        if (load.least < 0 || load.greatest > 0 || (residual->uses & RITZ_USES(RITZ_VAR_LAMBDA)))
            return FALSE;
    }
    return TRUE;
}

static gboolean has_value(const RitzEssential *essential)
{
    return essential->value[0] != 0 || essential->value[1] != 0;
}

/* The entry that holds a boundary value or a point load which is not 0, or NULL. */
static const char *find_inhomogeneous(const RitzProblem *problem, const RitzForm *form)
{
    for (gsize i = 0; i < problem->domain->part_count; i++)
        for (guint c = 0; c < problem->symbols.components; c++)
            if (has_value(&problem->essential[c][i]))
                return problem->domain->parts[i].key;
    for (gsize i = 0; i < problem->support_count; i++)
        if (has_value(&problem->supports[i].essential))
            return "conditions";
    for (const RitzIntegral *at = form->integrals + 1; at < form->integrals + form->count; at++) {
        const RitzPart *part =
            at->side || at->at_y ? at->side : ritz_domain_end_at(problem->domain, at->point.x);
        if (!is_homogeneous(problem, at))
            return part ? part->key : "plus";
    }
    return NULL;
}

static gboolean has_negative_weight(const RitzProblem *problem)
{
    const RitzTerms *mass = ritz_form_cells(&problem->multiplier_forms[0]);
    for (guint k = 0; k < problem->symbols.slot_count; k++)
        if (ritz_probe_extremes(problem->domain, RITZ_ANYWHERE, mass->jacobian[k][k]).least < 0)
            return TRUE;
    return FALSE;
}

static gboolean check_eigenform(const RitzProblem *problem, const RitzForm *form, GError **error)
{
    const RitzSymbols *symbols = &problem->symbols;
    const char *model = ritz_in_letters(symbols, problem->domain->kind->eigenproblem);
    const char *key = find_inhomogeneous(problem, form);
    if (!form->linear || !is_homogeneous(problem, form->integrals)) {
        key = NULL;
        ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                  ritz_in_letters(
                      symbols,
                      _("An eigenproblem must be linear in the unknown and in λ, and have no load, "
                        "like %s. If λ is a number here, make it a parameter.")),
                  model);
    } else if (key) {
        ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                  _("An eigenproblem needs homogeneous conditions, such as %s = 0: every boundary "
                    "value must be zero, and there can be no load."),
                  problem->symbols.unknowns[0]);
    } else if (!form->symmetric) {
        ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                  _("This eigenproblem is not symmetric, so Rayleigh-Ritz does not apply. Write "
                    "it in the form %s."),
                  model);
    } else if (form == &problem->multiplier_forms[0] && has_negative_weight(problem)) {
        ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                  _("The weight of the eigenvalue changes sign, so there is no lowest one. Such "
                    "problems are not supported."));
    } else {
        return TRUE;
    }
    return key && ritz_blame(error, "problem", key);
}

gboolean ritz_is_homogeneous(const RitzProblem *problem)
{
    const RitzForm *const forms[] = {&problem->form, &problem->multiplier_forms[0]};
    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++)
        if (!forms[i]->linear || !is_homogeneous(problem, forms[i]->integrals) ||
            find_inhomogeneous(problem, forms[i]))
            return FALSE;
    return TRUE;
}

gboolean ritz_check_eigenproblem(const RitzProblem *problem, GError **error)
{
    if (!check_eigenform(problem, &problem->form, error) ||
        !check_eigenform(problem, &problem->multiplier_forms[0], error))
        return FALSE;
    const guint top = problem->symbols.slot_count - 1;
    if (problem->stated == RITZ_STATED_FUNCTIONAL &&
        (problem->statement.asks_maximum || !ritz_form_cells(&problem->form)->jacobian[top][top]))
        return ritz_fail(
            error, RITZ_ERROR_UNSOLVABLE,
            _("Only the lowest eigenvalues are found. Write the quotient with its highest "
              "derivative above, and ask for its minimum."));
    if (problem->eigen.sign < 0 && problem->eigen.power % 2 == 0)
        return ritz_fail(
            error, RITZ_ERROR_UNSOLVABLE, "%s",
            ritz_in_letters(&problem->symbols,
                            _("With this sign the eigenvalues λ are not real. Check the sign of "
                              "the term in λ.")));
    return TRUE;
}
