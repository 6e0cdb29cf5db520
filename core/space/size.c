#include "core/space/size.h"

#include "core/base/limits.h"
#include "core/space/global/global.h"
#include "core/space/line/line.h"
#include "core/space/line/ties.h"
#include "core/space/plane/axis.h"
#include "core/space/plane/triangles/nodes.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    MODEL_N = 8
};

/* Measured: a sparse factor has at most about FILL · N log₂ N entries for N unknowns, times the
 * components and the square of the seam. */
static const double FILL = 5;

/* The counts grow linearly with n along each axis, which a small model of the space shows. */
typedef struct {
    const RitzProblem *problem;
    const RitzMethod *method;
    RitzBasis basis;
    double stride,
        offset;     /* there are stride·n + offset functions of a component along each axis */
    double overlap; /* how many later ones each of them meets */
    double seam;    /* how many of them two neighbouring elements share */
} Model;

static Model model_of(const RitzMethod *method, RitzBasis basis)
{
    const RitzProblem *problem = method->problem;
    const gboolean plane = ritz_domain_region(problem->domain) != NULL;
    const guint components = problem->symbols.components;
    Model model = {problem, method, basis, .stride = 1, .seam = 1};
    if (basis.family->triangles || basis.family->global)
        return model;
    const RitzMesh mesh = ritz_mesh_even(0, 1, MODEL_N + 1);
    const guint lines = components * problem->symbols.dimension;
    for (guint i = 0; i < lines; i++) {
        const guint c = i % components;
        g_autoptr(RitzLineSpace) line =
            plane ? ritz_axis_space(problem, c, i / components, basis, MODEL_N, mesh, NULL, NULL)
                  : ritz_line_new(basis, MODEL_N, mesh, problem->essential[c],
                                  problem->symbols.orders[c], NULL, NULL);
        if (!line)
            continue;
        const gsize tied =
            plane ? 0 : ritz_line_tie_count(problem, basis.family, c, line->width - line->stride);
        model.stride = (double)line->stride;
        model.seam = (double)(line->width - line->stride);
        model.offset += ((double)line->count - (double)tied - model.stride * MODEL_N) / lines;
        model.overlap =
            fmax(model.overlap, (double)(line->width * components * (tied > 0 ? 2 : 1)) - 1);
    }
    return model;
}

static double unknowns_of(const Model *model, gsize n)
{
    const RitzRegion *region = ritz_domain_region(model->problem->domain);
    if (region && model->basis.family->triangles)
        return ritz_nodes_count(model->problem, ((double)n + 1) * model->basis.degree);
    if (ritz_global_takes(model->method, model->basis))
        return ritz_global_unknowns(model->method, model->basis, n);
    const RitzSymbols *symbols = &model->problem->symbols;
    return round(symbols->components *
                 pow(model->stride * (double)n + model->offset, symbols->dimension));
}

static gboolean fits(const Model *model, gsize n)
{
    const double unknowns = unknowns_of(model, n);
    if (model->basis.family->global)
        return unknowns <= RITZ_MAX_GLOBAL_UNKNOWNS;
    const RitzProblem *problem = model->problem;
    const double bytes = (problem->form.symmetric ? 1 : 2) * unknowns * sizeof(double);
    if (unknowns > RITZ_MAX_BANDED_UNKNOWNS)
        return FALSE;
    if (!ritz_domain_region(problem->domain))
        return bytes * fmin(unknowns, model->overlap + 1) <= RITZ_MAX_BAND_BYTES;
    const double fill =
        FILL * log2(fmax(unknowns, 1)) * problem->symbols.components * model->seam * model->seam;
    return bytes * fill <= ldexp(RITZ_MAX_FACTOR_GIB, 30);
}

gsize ritz_n_for(const RitzMethod *method, RitzBasis basis, RitzEffort effort)
{
    /* The work grows with n on an interval, and with the square of the unknowns in the plane. */
    static const struct {
        gsize interval_n;
        double plane_unknowns;
    } bounds[] = {
        [RITZ_EFFORT_LIVE] = {10000, 1000},
        [RITZ_EFFORT_FIGURE] = {1000, 4000},
        [RITZ_EFFORT_SWEEP] = {10000, 4000},
        [RITZ_EFFORT_SLIDER] = {10000, 10000},
        [RITZ_EFFORT_TYPED] = {RITZ_MAX_BANDED_UNKNOWNS, INFINITY},
        [RITZ_EFFORT_LIMIT] = {RITZ_MAX_BANDED_UNKNOWNS, INFINITY},
    };
    g_return_val_if_fail(effort < G_N_ELEMENTS(bounds), 1);
    const gboolean plane = ritz_domain_region(method->problem->domain) != NULL;
    const double unknowns = plane ? bounds[effort].plane_unknowns : INFINITY;
    gsize low = 1, high = plane ? RITZ_MAX_BANDED_UNKNOWNS : bounds[effort].interval_n;
    if (!plane && (effort == RITZ_EFFORT_SLIDER || effort == RITZ_EFFORT_TYPED))
        return high;
    if (basis.family->typed && method->functions.count > 0)
        high = ritz_trial_function_limit(&method->functions);

    const Model model = model_of(method, basis);
    while (low < high) {
        const gsize middle = (low + high + 1) / 2;
        if (unknowns_of(&model, middle) <= unknowns && fits(&model, middle))
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

gsize ritz_largest_n(const RitzMethod *method, RitzBasis basis)
{
    return ritz_n_for(method, basis, RITZ_EFFORT_LIMIT);
}

double ritz_unknowns_at(const RitzMethod *method, RitzBasis basis, gsize n)
{
    const Model model = model_of(method, basis);
    return unknowns_of(&model, n);
}

gsize ritz_n_with_unknowns(const RitzMethod *method, RitzBasis basis, gsize unknowns)
{
    const Model model = model_of(method, basis);
    const double wanted = (double)unknowns;
    gsize low = 1, high = ritz_largest_n(method, basis);
    while (low + 1 < high) {
        const gsize middle = (low + high) / 2;
        *(unknowns_of(&model, middle) < wanted ? &low : &high) = middle;
    }
    return wanted - unknowns_of(&model, low) <= unknowns_of(&model, high) - wanted ? low : high;
}

gboolean ritz_check_n(const RitzMethod *method, RitzBasis basis, gsize n, GError **error)
{
    if (basis.family->typed && method->functions.count == 0) {
        ritz_fail(
            error, RITZ_ERROR_INPUT, "%s",
            ritz_in_letters(
                &method->problem->symbols,
                _("Give your trial functions, such as x(1-x); x^2(1-x), or one formula in k.")));
        return ritz_blame(error, "method", "functions");
    }
    if (n < 1)
        return ritz_fail(error, RITZ_ERROR_INPUT, _("n must be a whole number, at least 1."));
    const Model model = model_of(method, basis);
    if (fits(&model, n) &&
        (!basis.family->typed || n <= ritz_trial_function_limit(&method->functions)))
        return TRUE;
    g_autofree char *name = ritz_basis_name(basis);
    return ritz_fail(error, RITZ_ERROR_INPUT,
                     _("That is past the limit: for the basis %s, n is at most %zu here."), name,
                     ritz_largest_n(method, basis));
}
