#include "core/space/method.h"

#include "core/base/limits.h"
#include "core/base/number.h"
#include "core/domain/region.h"
#include "core/file/entry.h"

#include "core/space/suits.h"
#include "core/space/trial/read.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    USUAL_N = 9
};

static char *item_text(const char *text, RitzSpan item)
{
    return g_strndup(text + item.start, item.end - item.start);
}

static gboolean read_bases(RitzMethod *method, const char *text, GError **error)
{
    g_autoptr(GArray) items = ritz_split_list(text ? text : "");
    if (items->len == 0)
        return read_bases(method, ritz_usual_bases(method), error);

    method->bases = g_new(RitzBasis, items->len);
    for (guint i = 0; i < items->len; i++) {
        const RitzSpan item = g_array_index(items, RitzSpan, i);
        g_autofree char *name = item_text(text, item);
        RitzBasis *basis = &method->bases[method->basis_count];
        if (!ritz_basis_read(name, basis, error))
            return ritz_blame_item(error, "method", "basis", item);
        const RitzBasis *same = method->bases;
        while (!ritz_basis_equal(*same, *basis))
            same++;
        method->basis_count += same == basis;
    }
    return TRUE;
}

static gboolean read_n(RitzMethod *method, const char *text, GError **error)
{
    const gsize listed = ritz_trial_function_limit(&method->functions);
    double n = listed > 0 && listed < RITZ_MAX_GLOBAL_UNKNOWNS ? (double)listed : USUAL_N;
    if (text && !ritz_problem_read_number(method->problem, text, &n, error))
        return FALSE;
    if (n < 1 || n != floor(n))
        return ritz_fail(error, RITZ_ERROR_INPUT, _("n must be a whole number, at least 1."));
    if (n > RITZ_MAX_BANDED_UNKNOWNS)
        return ritz_fail(error, RITZ_ERROR_INPUT, _("n is past the limit: it may be at most %d."),
                         RITZ_MAX_BANDED_UNKNOWNS);
    method->n = (gsize)n;
    return TRUE;
}

static gboolean read_node(RitzMethod *method, const char *text, RitzSpan item, gsize index,
                          GError **error)
{
    const RitzProblem *problem = method->problem;
    method->typed_nodes[index] =
        ritz_read_constant(method->pool, text, item, &problem->scope, error);
    if (!method->typed_nodes[index])
        return FALSE;
    const double before = method->nodes[index - 1];
    const double node = method->nodes[index] = method->typed_nodes[index]->value;
    const RitzPoint place = {node, 0};
    if (!ritz_domain_end_at(problem->domain, node) &&
        problem->domain->kind->contains(problem->domain, place) &&
        !(node > problem->domain->low.x && node < problem->domain->high.x))
        return ritz_fail(error, RITZ_ERROR_INPUT,
                         _("The node %s lies so far out that the solution has reached its limit "
                           "long before. Leave it out."),
                         ritz_number_short(node, 8).text);
    if (!(node > problem->domain->low.x && node < problem->domain->high.x))
        return ritz_fail(error, RITZ_ERROR_INPUT,
                         _("The node %s is not inside the interval. List the interior nodes only, "
                           "without the ends."),
                         ritz_number_short(node, 8).text);
    if (node <= before)
        return ritz_fail(error, RITZ_ERROR_INPUT,
                         _("The nodes must be in increasing order, but %s follows %s."),
                         ritz_number_short(node, 8).text, ritz_number_short(before, 8).text);
    return TRUE;
}

static gboolean read_nodes(RitzMethod *method, const char *text, GError **error)
{
    const RitzProblem *problem = method->problem;
    g_autoptr(GArray) items = ritz_split_list(text ? text : "");
    if (items->len == 0)
        return TRUE;

    method->n = items->len;
    method->node_count = items->len + 2;
    double *nodes = method->nodes = g_new(double, method->node_count);
    nodes[0] = problem->domain->low.x;
    nodes[items->len + 1] = problem->domain->high.x;
    method->typed_nodes = ritz_pool_alloc(method->pool, method->node_count * sizeof(RitzExpr *));
    method->typed_nodes[0] = problem->domain->limits[0][RITZ_LEFT];
    method->typed_nodes[items->len + 1] = problem->domain->limits[0][RITZ_RIGHT];
    for (guint i = 0; i < items->len; i++) {
        const RitzSpan item = g_array_index(items, RitzSpan, i);
        if (!read_node(method, text, item, i + 1, error))
            return ritz_blame_item(error, "method", "nodes", item);
    }
    return TRUE;
}

static gboolean read_quadrature(RitzMethod *method, const char *text, GError **error)
{
    static const char *const names[] = {"gauss", "simpson", "spline"};
    const RitzProblem *problem = method->problem;
    while (text && g_ascii_strcasecmp(text, names[method->quadrature]) != 0)
        if (++method->quadrature == G_N_ELEMENTS(names))
            return ritz_fail(error, RITZ_ERROR_INPUT,
                             _("The quadrature is “gauss”, “simpson” or “spline”."));
    if (ritz_domain_region(problem->domain) && method->quadrature != RITZ_QUADRATURE_GAUSS)
        return ritz_fail(error, RITZ_ERROR_INPUT, _("In the plane, the quadrature is “gauss”."));
    if (ritz_domain_is_infinite(problem->domain) && method->quadrature != RITZ_QUADRATURE_GAUSS)
        return ritz_fail(error, RITZ_ERROR_INPUT,
                         _("On an infinite interval, the quadrature is “gauss”."));
    if (method->quadrature == RITZ_QUADRATURE_SPLINE &&
        (!problem->form.linear || problem->goal == RITZ_GOAL_CONSTRAINED))
        return ritz_fail(error, RITZ_ERROR_INPUT,
                         _("“spline” replaces p, q and f, so it needs a linear problem without a "
                           "constraint. Use “gauss” or “simpson”."));
    return TRUE;
}

RitzMethod *ritz_method_new(const RitzProblem *problem, const RitzSource *source, GError **error)
{
    /* In this order: later entries take their defaults from earlier ones, or overrule them. */
    static const struct {
        const char *key;
        gboolean (*read)(RitzMethod *method, const char *text, GError **error);
    } entries[] = {{"functions", ritz_read_functions},
                   {"trial", ritz_read_trial},
                   {"basis", read_bases},
                   {"n", read_n},
                   {"nodes", read_nodes},
                   {"quadrature", read_quadrature}};

    g_return_val_if_fail(problem && source, NULL);
    if (!ritz_domain_check_keys(problem->domain->kind, source, "method", error))
        return NULL;
    g_autoptr(RitzMethod) method = g_atomic_rc_box_new0(RitzMethod);
    method->problem = ritz_problem_ref(problem);
    method->pool = ritz_pool_new();
    method->warnings = ritz_warnings_new();
    for (gsize i = 0; i < G_N_ELEMENTS(entries); i++) {
        if (!entries[i].read(method, ritz_source_get(source, "method", entries[i].key), error)) {
            ritz_blame(error, "method", entries[i].key);
            return NULL;
        }
    }
    if (!ritz_read_guess(method, ritz_source_get(source, "problem", "guess"), error)) {
        ritz_blame(error, "problem", "guess");
        return NULL;
    }
    return g_steal_pointer(&method);
}

gboolean ritz_method_is_nonlinear(const RitzMethod *method)
{
    return method && method->trial && method->trial->nonlinear_count > 0;
}

RitzMethod *ritz_method_at(const RitzMethod *method, const double *values)
{
    g_return_val_if_fail(ritz_method_is_nonlinear(method) && !method->whole, NULL);
    RitzMethod *own = g_atomic_rc_box_new(RitzMethod);
    *own = (RitzMethod){.problem = ritz_problem_ref(method->problem),
                        .pool = ritz_pool_new(),
                        .n = method->n,
                        .trial = method->trial,
                        .quadrature = method->quadrature,
                        .warnings = g_array_ref(method->warnings),
                        .whole = ritz_method_ref(method)};
    memcpy(own->values, values, method->trial->nonlinear_count * sizeof *values);
    own->functions = ritz_trial_take_apart(own->trial, own->problem, values, own->pool);
    return own;
}

static void clear_method(gpointer data)
{
    RitzMethod *method = data;
    if (method->pilot)
        method->free_pilot(method->pilot);
    g_array_unref(method->warnings);
    g_free(method->bases);
    g_free(method->nodes);
    ritz_pool_free(method->pool);
    g_clear_pointer(&method->whole, ritz_method_unref);
    ritz_problem_unref(method->problem);
}

RITZ_DEFINE_REFCOUNTED(RitzMethod, ritz_method, clear_method)
