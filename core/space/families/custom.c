/* The user's own trial functions, checked for what the method asks of them. */
#include "core/base/number.h"
#include "core/base/vector.h"
#include "core/domain/interval.h"
#include "core/formula/algebra/calculus.h"
#include "core/formula/print.h"
#include "core/formula/program/program.h"
#include "core/space/line/line.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
    RitzPool *pool;
    const RitzExpr **formulas[RITZ_LINE_SLOTS]; /* each function's derivatives */
    RitzProgram *programs[RITZ_LINE_SLOTS], *lift[RITZ_LINE_SLOTS];
} TypedFunctions;

static void free_trial(gpointer data)
{
    TypedFunctions *trial = data;
    for (guint d = 0; d < RITZ_LINE_SLOTS; d++) {
        ritz_program_free(trial->programs[d]);
        ritz_program_free(trial->lift[d]);
    }
    ritz_pool_free(trial->pool);
    g_free(trial);
}

static const RitzExpr *formula(const RitzLineSpace *space,
                               G_GNUC_UNUSED const RitzExpr *const *nodes,
                               G_GNUC_UNUSED gsize element, gsize index, RitzPool *pool)
{
    const RitzExpr *typed = space->functions.formulas[MIN(index, space->functions.count - 1)];
    return ritz_substitute(pool, typed, RITZ_VAR_K, ritz_number(pool, (double)index + 1));
}

static void tabulate(const RitzLineSpace *space, gsize element, guint derivative, const double *t,
                     gsize count, double *table)
{
    const TypedFunctions *trial = space->data;
    g_autofree double *x = g_new(double, count);
    g_autofree double **rows = g_new(double *, space->n);
    for (gsize i = 0; i < count; i++)
        x[i] = t[i] == 1 ? space->mesh.to
                         : space->mesh.from + t[i] * ritz_mesh_width(&space->mesh, element);
    for (gsize j = 0; j < space->n; j++)
        rows[j] = table + j * count;
    ritz_program_run(trial->programs[derivative], (const double *[RITZ_VAR_COUNT]){x}, count, rows);
}

static char *function_text(const RitzLineSpace *space, gsize index)
{
    const TypedFunctions *trial = space->data;
    return ritz_print(trial->formulas[0][index], space->functions.symbols);
}

static gboolean check_ends(const RitzLineSpace *space, gsize index, double size, GError **error)
{
    const TypedFunctions *trial = space->data;
    const double length = space->mesh.to - space->mesh.from;
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++) {
        for (guint d = 0; d < 2; d++) {
            double at[RITZ_VAR_COUNT] = {side == RITZ_LEFT ? space->mesh.from : space->mesh.to};
            const double end = at[RITZ_VAR_X];
            double value = ritz_evaluate(trial->formulas[d][index], at);
            if (isnan(value)) { /* x ln x */
                at[RITZ_VAR_X] += (side == RITZ_LEFT ? 1e-14 : -1e-14) * fmax(length, fabs(end));
                value = ritz_evaluate(trial->formulas[d][index], at);
            }
            if (!space->essential[side].fixed[d] || fabs(value) * (d ? length : 1) <= 1e-9 * size)
                continue;
            g_autofree char *text = function_text(space, index);
            return ritz_fail(
                error, RITZ_ERROR_INPUT,
                ritz_in_letters(
                    space->functions.symbols,
                    d ? _("Trial function %u, %s, has the slope %s at x = %s. Where y′ is "
                          "fixed, the slope must be 0.")
                      : _("Trial function %u, %s, is %s at x = %s. At a fixed end it must "
                          "be 0; the boundary value is added for you.")),
                (guint)index + 1, text, ritz_number_short(value, 4).text,
                ritz_number_short(end, 6).text);
        }
    }
    return TRUE;
}

/* Makes the row orthogonal to those above it, and returns how much of it was left. */
static double orthonormalise(double *rows, gsize index, gsize count)
{
    double *row = rows + index * count;
    const double before = sqrt(ritz_dot(row, row, count));
    for (gsize j = 0; j < 2 * index; j++) {
        const double *above = rows + j % index * count;
        ritz_add_scaled(row, -ritz_dot(row, above, count), above, count);
    }
    const double after = sqrt(ritz_dot(row, row, count));
    ritz_scale(row, 1 / after, count);
    return after / before;
}

/* `rows` holds the functions at `count` points; those before this one are orthonormal by now. */
static gboolean check_function(const RitzLineSpace *space, gsize index, double *rows, gsize count,
                               GError **error)
{
    const TypedFunctions *trial = space->data;
    const double size = ritz_largest(rows + index * count, count);
    gboolean smooth = isfinite(size);
    for (guint d = 0; d < space->order && smooth; d++)
        smooth = !ritz_jumps_between(trial->formulas[d][index], space->mesh.from, space->mesh.to);
    if (smooth && !check_ends(space, index, size, error))
        return FALSE;
    if (smooth && orthonormalise(rows, index, count) > 1e-13)
        return TRUE;

    g_autofree char *text = function_text(space, index);
    return ritz_fail(error, RITZ_ERROR_INPUT,
                     smooth
                         ? _("Trial function %u, %s, is zero or, to within rounding, a "
                             "combination of those before it. The functions must be independent.")
                         : _("Trial function %u, %s, must be defined and continuous on the whole "
                             "interval, and for a beam so must its slope."),
                     (guint)index + 1, text);
}

static gboolean check_functions(const RitzLineSpace *space, GError **error)
{
    const gsize count = 3 * space->n + 200;
    g_autofree double *t = g_new(double, count);
    g_autofree double *rows = g_new(double, count * space->n);
    for (gsize i = 0; i < count; i++)
        t[i] = (1 - cos(G_PI * ((double)i + 0.4) / (double)count)) / 2;
    tabulate(space, 0, 0, t, count, rows);
    for (gsize j = 0; j < space->n; j++)
        if (!check_function(space, j, rows, count, error))
            return ritz_blame(error, "method", space->functions.names ? "trial" : "functions");
    return TRUE;
}

static gboolean prepare(RitzLineSpace *space, GError **error)
{
    TypedFunctions *trial = g_new0(TypedFunctions, 1);
    trial->pool = ritz_pool_new();
    space->data = trial;
    space->free_data = free_trial;
    for (guint d = 0; d < RITZ_LINE_SLOTS; d++) {
        trial->formulas[d] = ritz_pool_alloc(trial->pool, space->n * sizeof *trial->formulas[d]);
        for (gsize j = 0; j < space->n; j++)
            trial->formulas[d][j] =
                d ? ritz_partial(trial->pool, trial->formulas[d - 1][j], RITZ_VAR_X)
                  : formula(space, NULL, 0, j, trial->pool);
        trial->programs[d] = ritz_program_new(trial->formulas[d], space->n);
        if (space->functions.lift) {
            const RitzExpr *slot =
                ritz_slot_of(trial->pool, ritz_slot(d, 0), space->functions.lift);
            trial->lift[d] = ritz_program_new(&slot, 1);
            space->typed_lift = trial->lift;
        }
    }
    return check_functions(space, error);
}

const RitzFamily ritz_family_custom = {
    .name = "custom",
    .label = N_("Your own"),
    .global = TRUE,
    .smoothness = RITZ_ALL_DERIVATIVES,
    .typed = TRUE,
    .prepare = prepare,
    .tabulate = tabulate,
    .formula = formula,
    .short_formulas = TRUE,
};
