#include "core/space/space.h"

#include "core/base/vector.h"
#include "core/linalg/sparse/preload.h"
#include "core/space/global/global.h"
#include "core/space/line/interval.h"
#include "core/space/plane/plane.h"
#include "core/space/size.h"
#include "core/space/trial/check.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    MOST_PRINTED_NODES = 100 /* inner ones */
};

RitzSpace *ritz_space_new(const RitzMethod *method, RitzBasis basis, gsize n, GCancellable *cancel,
                          GError **error)
{
    g_return_val_if_fail(method && basis.family, NULL);
    if (!ritz_basis_suits(basis, method->problem, error) || !ritz_check_n(method, basis, n, error))
        return NULL;
    if (basis.family->typed && !ritz_check_functions(method->problem, &method->functions, n, error))
        return NULL;
    /* In the plane the band is at least about as wide as a side has nodes. */
    if (ritz_domain_region(method->problem->domain) && !basis.family->global &&
        ritz_band_is_wide(n * n, n))
        ritz_sparse_preload();
    if (basis.family->triangles)
        return ritz_triangles_new(method, basis, n, cancel, error);
    if (ritz_global_takes(method, basis))
        return ritz_global_new(method->problem, method, basis, n, error);
    return (ritz_domain_region(method->problem->domain) ? ritz_tensor_new : ritz_interval_new)(
        method, basis, n, error);
}

gpointer ritz_space_alloc(gsize bytes, const RitzSpaceKind *kind, const RitzProblem *problem,
                          const RitzMethod *method, RitzBasis basis, gsize n)
{
    RitzSpace *space = g_atomic_rc_box_alloc0(bytes);
    *space = (RitzSpace){.kind = kind,
                         .problem = ritz_problem_ref(problem),
                         .method = ritz_method_ref(method),
                         .basis = basis,
                         .n = n,
                         .chunks = 1,
                         .lift_size = problem->trace.size,
                         .first_subscript = 1};
    return space;
}

static void clear_space(gpointer data)
{
    RitzSpace *space = data;
    space->kind->clear(space);
    ritz_numbering_free(space->numbering);
    ritz_sparsity_unref(space->pattern);
    g_clear_pointer(&space->method, ritz_method_unref);
    ritz_problem_unref(space->problem);
}

RITZ_DEFINE_REFCOUNTED(RitzSpace, ritz_space, clear_space)

/* Threads may race to leave the pattern in the space; they would all leave the same. */
RitzBand *ritz_space_matrix(const RitzSpace *space, gboolean symmetric, GCancellable *cancel,
                            GError **error)
{
    if (!space->kind->list_cell || space->basis.family->global ||
        !ritz_band_is_wide(space->unknowns, space->bandwidth))
        return ritz_band_new(space->unknowns, space->bandwidth, symmetric, error);
    RitzSparsity **kept = &((RitzSpace *)space)->pattern;
    if (!g_atomic_pointer_get(kept)) {
        g_autoptr(RitzSparsity) pattern = ritz_sparsity_new(
            space->unknowns, space->cells, space->kind->list_cell, space, cancel, error);
        if (!pattern || !ritz_plane_dissect(space, pattern, error))
            return NULL;
        if (g_atomic_pointer_compare_and_exchange(kept, NULL, pattern))
            ritz_sparsity_ref(pattern);
    }
    return ritz_band_new_sparse(g_atomic_pointer_get(kept), space->bandwidth, symmetric, error);
}

gboolean ritz_space_walk(const RitzSpace *space, const RitzRule *rule, RitzVisitor visit,
                         gpointer data)
{
    for (gsize chunk = 0; chunk < space->chunks; chunk++)
        if (!space->kind->walk(space, rule, chunk, visit, data))
            return FALSE;
    return TRUE;
}

gboolean ritz_space_walk_boundary(const RitzSpace *space, const RitzRule *rule,
                                  const RitzIntegral *integral, RitzVisitor visit, gpointer data)
{
    return integral->over == RITZ_OVER_SIDE
               ? space->kind->walk_side(space, rule, integral->side, visit, data)
               : space->kind->walk_point(space, integral->point, visit, data);
}

/* Copies a component's slots to the front of `own`. FALSE if none is wanted. */
static gboolean select_slots(const RitzSpace *space, guint component, double *const *slots,
                             double **own)
{
    const guint *first = &space->problem->symbols.first_slot[component];
    gboolean wanted = FALSE;
    for (guint k = first[0]; k < first[1]; k++)
        wanted |= (own[k - first[0]] = slots[k]) != NULL;
    return wanted;
}

void ritz_space_interpolate(const RitzSpace *space, RitzBlock *block, const double *c,
                            double *const slots[RITZ_MAX_SLOTS])
{
    for (guint component = 0; component < space->problem->symbols.components; component++) {
        double *own[RITZ_COMPONENT_SLOTS] = {0};
        if (select_slots(space, component, slots, own))
            space->kind->interpolate(block, component, c, own);
    }
}

void ritz_space_evaluate(const RitzSpace *space, const double *c, gboolean lifted,
                         RitzSamples samples)
{
    for (guint component = 0; component < space->problem->symbols.components; component++) {
        RitzSamples own = {samples.x, samples.y, samples.count, {NULL}};
        if (select_slots(space, component, samples.slots, own.slots))
            space->kind->evaluate(space, component, c, lifted, own);
    }
}

guint ritz_space_component(const RitzSpace *space, gsize index)
{
    g_return_val_if_fail(index < space->unknowns, 0);
    guint component = space->problem->symbols.components - 1;
    while (component > 0 && space->numbering->function_of[index] < space->first_function[component])
        component--;
    return component;
}

void ritz_space_function(const RitzSpace *space, gsize index, RitzSamples samples)
{
    g_return_if_fail(index < space->unknowns);
    g_autofree double *c = ritz_vector_new(space->unknowns, NULL);
    if (c) {
        c[index] = 1;
        ritz_space_evaluate(space, c, FALSE, samples);
    }
    for (gsize i = 0; !c && i < samples.count; i++)
        ritz_samples_undefine(samples, i);
}

RitzPoint ritz_space_anchor(const RitzSpace *space, gsize index)
{
    g_return_val_if_fail(index < space->unknowns, ((RitzPoint){NAN, NAN}));
    return space->kind->anchor(space, index);
}

gssize ritz_space_subscript(const RitzSpace *space, gsize index)
{
    return space->first_subscript + (gssize)index;
}

GArray *ritz_space_usual_points(const RitzSpace *space)
{
    const double inner = space->basis.family->triangles
                             ? (double)space->unknowns
                             : pow((double)space->n, space->problem->symbols.dimension);
    return space->kind->nodes(space, space->basis.family->global || inner > MOST_PRINTED_NODES);
}

RitzIntegration *ritz_integration_new(const RitzSpace *space, GArray *warnings,
                                      GCancellable *cancel, GError **error)
{
    RitzIntegration *integration = g_atomic_rc_box_new(RitzIntegration);
    *integration = (RitzIntegration){.form = space->problem->form,
                                     .pool = ritz_pool_new(),
                                     .memory = g_ptr_array_new_with_free_func(g_free)};
    memcpy(integration->multiplier_forms, space->problem->multiplier_forms,
           sizeof integration->multiplier_forms);
    memcpy(integration->start, space->problem->guess, sizeof integration->start);
    if (!space->kind->rules->choose(space, integration, warnings, cancel, error))
        g_clear_pointer(&integration, ritz_integration_unref);
    return integration;
}

static void clear_integration(gpointer data)
{
    RitzIntegration *integration = data;
    ritz_rule_clear(&integration->rule);
    g_ptr_array_unref(integration->memory);
    ritz_pool_free(integration->pool);
}

RITZ_DEFINE_REFCOUNTED(RitzIntegration, ritz_integration, clear_integration)

void ritz_samples_undefine(RitzSamples samples, gsize index)
{
    for (guint k = 0; k < RITZ_MAX_SLOTS; k++)
        if (samples.slots[k])
            samples.slots[k][index] = NAN;
}

gboolean ritz_fail_undefined(const RitzProblem *problem, RitzPoint point, GError **error)
{
    return ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                     _("The problem is undefined, or its numbers are too large, at %s. Check the "
                       "roots, logarithms and denominators of its formulas."),
                     ritz_place_text(&problem->symbols, point).text);
}

RitzRefiner *ritz_refiner_new(const RitzProblem *problem, GError **error)
{
    const RitzRegion *region = ritz_domain_region(problem->domain);
    if (region && !region->rectangle && problem->symbols.order > 1)
        return ritz_global_refiner_new(problem);
    return region ? ritz_plane_refiner_new(problem) : ritz_interval_refiner_new(problem, error);
}
