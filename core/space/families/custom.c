/* The user's own trial functions of one variable. */
#include "core/base/number.h"
#include "core/base/vector.h"
#include "core/domain/probe.h"
#include "core/formula/algebra/calculus.h"
#include "core/formula/print.h"
#include "core/formula/program/program.h"
#include "core/problem/conditions/admissible.h"
#include "core/space/line/reach.h"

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
    return ritz_trial_function(&space->functions, index, pool);
}

static void tabulate(const RitzLineSpace *space, gsize element, guint derivative, const double *t,
                     gsize count, double *table)
{
    const TypedFunctions *trial = space->data;
    g_autofree double *x = g_new(double, count);
    g_autofree double **rows = g_new(double *, space->n);
    for (gsize i = 0; i < count; i++)
        x[i] = ritz_mapping_x(&space->mesh.map,
                              t[i] == 1 ? space->mesh.to
                                        : space->mesh.from +
                                              t[i] * ritz_mesh_width(&space->mesh, element));
    for (gsize j = 0; j < space->n; j++)
        rows[j] = table + j * count;
    ritz_program_run(trial->programs[derivative], (const double *[RITZ_VAR_COUNT]){x}, count, rows);
}

static gboolean check_ends(const RitzLineSpace *space, gsize index, double size, GError **error)
{
    const TypedFunctions *trial = space->data;
    const RitzMapping *map = &space->mesh.map;
    const double ends[] = {ritz_mapping_end(map, space->mesh.from),
                           ritz_mapping_end(map, space->mesh.to)};
    const RitzCandidate candidate = {trial->formulas[0][index], TRUE, RITZ_TRIAL_SLACK * size,
                                     ritz_mapping_bends(map) ? map->scale
                                                             : ends[RITZ_RIGHT] - ends[RITZ_LEFT]};
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++) {
        for (guint d = 0; d < 2; d++) {
            const RitzDemand demand = {&space->essential[side], d, .x = ends[side],
                                       .opposite = ends[!side]};
            const double value =
                demand.essential->fixed[d] ? ritz_demand_miss(NULL, &demand, &candidate) : 0;
            if (value == 0)
                continue;
            g_autofree char *text = ritz_print(candidate.function, space->functions.symbols);
            ritz_fail(error, RITZ_ERROR_INPUT,
                      ritz_in_letters(
                          space->functions.symbols,
                          d ? _("Trial function %u, %s, has the slope %s at x = %s. Where y′ is "
                                "fixed, the slope must be 0.")
                            : _("Trial function %u, %s, is %s at x = %s. At a fixed end it must "
                                "be 0; the boundary value is added for you.")),
                      (guint)index + 1, text, ritz_number_short(value, 4).text,
                      ritz_number_short(demand.x, 6).text);
            return ritz_blame(error, "method", "functions");
        }
    }
    return TRUE;
}

static gboolean check_list(const RitzLineSpace *space, GError **error)
{
    double t[RITZ_PROBES];
    g_autofree double *rows = g_new(double, RITZ_PROBES * space->n);
    for (gsize i = 0; i < RITZ_PROBES; i++)
        t[i] = ritz_scattered(i);
    tabulate(space, 0, 0, t, RITZ_PROBES, rows);
    for (gsize j = 0; j < space->n; j++)
        if (!check_ends(space, j, ritz_largest(rows + j * RITZ_PROBES, RITZ_PROBES), error))
            return FALSE;
    return TRUE;
}

static gboolean prepare(RitzLineSpace *space, GError **error)
{
    TypedFunctions *trial = g_new0(TypedFunctions, 1);
    trial->pool = ritz_pool_new();
    space->data = trial;
    space->free_data = free_trial;
    if (ritz_mapping_bends(&space->mesh.map) && !space->functions.names)
        space->functions.lift = ritz_decaying_lift(space, trial->pool);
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

    /* A whole trial function has been held against the conditions already. */
    return space->functions.names || check_list(space, error);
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
