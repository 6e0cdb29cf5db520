#include "core/assembly/assemble.h"

#include "core/assembly/kernel.h"
#include "core/base/parallel.h"
#include "core/base/progress.h"
#include "core/base/vector.h"

#include <math.h>

/* What one chunk adds up to. Each has its own, so that the order of the threads does not show. */
typedef struct {
    double functional;
    gboolean failed, undefined;
    RitzPoint undefined_at;
} ChunkSum;

/* One integral. */
typedef struct {
    const RitzDiscrete *discrete;
    const double *c;
    RitzSums sums;
    const RitzIntegral *integral;
    RitzKernel kernel;
    ChunkSum *chunks;
    gsize parity;
} Pass;

/* One thread's share of it. */
typedef struct {
    const Pass *pass;
    ChunkSum *sum;
    RitzBlockValues *slots, *values; /* of u, and of the kernel's formulas */
} Task;

RitzDiscrete ritz_discrete(const RitzSpace *space, const RitzRule *rule, GCancellable *cancel)
{
    return (RitzDiscrete){space, rule, space->unknowns, space->bandwidth, .cancel = cancel};
}

static RITZ_VECTORISED(void, weigh, (const RitzBlock *block, double *restrict values),
                       (block, values))
{
    for (gsize i = 0; i < block->count; i++)
        values[i] *= block->weight[i];
}

/* Evaluates the terms, times the weights. FALSE if one is undefined. */
static gboolean evaluate_terms(Task *task, RitzBlock *block)
{
    const Pass *pass = task->pass;
    const RitzKernel *kernel = &pass->kernel;
    RitzSamples u = {block->x, block->y, block->count, {NULL}};
    for (guint k = 0; k < kernel->symbols->slot_count; k++)
        if (kernel->uses & RITZ_USES(kernel->symbols->slots[k]))
            u.slots[k] = task->slots[k];
    if (pass->discrete->instead)
        ritz_field_evaluate(pass->discrete->instead, u);
    else if (kernel->uses & RITZ_USES_UNKNOWN)
        ritz_space_interpolate(pass->discrete->space, block, pass->c, u.slots);
    if (pass->discrete->origin)
        ritz_field_subtract(pass->discrete->origin, u, NULL);
    ritz_kernel_run(kernel, block, u.slots, task->values);

    for (gsize f = 0; f < kernel->count; f++) {
        double *values = task->values[f];
        weigh(block, values);
        const double sum = ritz_sum(values, block->count);
        if (kernel->places[f].kind == RITZ_TERM_DENSITY)
            task->sum->functional += sum;
        if (isfinite(sum))
            continue;
        gsize i = 0;
        while (i + 1 < block->count && isfinite(values[i]))
            i++;
        task->sum->undefined = TRUE;
        task->sum->undefined_at = (RitzPoint){block->x[i], block->y[i]};
        return FALSE;
    }
    return TRUE;
}

static void add_residual(const Task *task, RitzBlock *block)
{
    const RitzKernel *kernel = &task->pass->kernel;
    double *r[RITZ_MAX_SLOTS] = {0};
    for (gsize f = 0; f < kernel->count; f++)
        if (kernel->places[f].kind == RITZ_TERM_RESIDUAL)
            r[kernel->places[f].test] = task->values[f];
    for (guint c = 0; c < kernel->symbols->components; c++)
        task->pass->discrete->space->kind->add_residual(
            block, c, r + kernel->symbols->first_slot[c], task->pass->sums.residual);
}

/* The part of the matrix that couples two components. */
static void add_matrix(const Task *task, RitzBlock *block, guint test, guint trial)
{
    const RitzKernel *kernel = &task->pass->kernel;
    const guint *rows = &kernel->symbols->first_slot[test],
                *columns = &kernel->symbols->first_slot[trial];
    RitzCoupling couplings[RITZ_COMPONENT_SLOTS * RITZ_COMPONENT_SLOTS];
    gsize count = 0;
    for (gsize f = 0; f < kernel->count; f++) {
        const RitzTermPlace place = kernel->places[f];
        if (place.kind == RITZ_TERM_JACOBIAN && place.test >= rows[0] && place.test < rows[1] &&
            place.trial >= columns[0] && place.trial < columns[1])
            couplings[count++] =
                (RitzCoupling){place.test - rows[0], place.trial - columns[0], task->values[f]};
    }
    if (count > 0)
        task->pass->discrete->space->kind->add_matrix(block, test, trial, couplings, count,
                                                      task->pass->sums.jacobian);
}

static gboolean add_block(RitzBlock *block, gpointer data)
{
    Task *task = data;
    const Pass *pass = task->pass;
    const guint components = pass->kernel.symbols->components;
    if (g_cancellable_is_cancelled(pass->discrete->cancel) || !evaluate_terms(task, block))
        return FALSE;
    if (pass->sums.residual)
        add_residual(task, block);
    for (guint pair = 0; pass->sums.jacobian && pair < components * components; pair++)
        add_matrix(task, block, pair / components, pair % components);
    return TRUE;
}

static void add_chunk(gsize index, gpointer data)
{
    const Pass *pass = data;
    const RitzSpace *space = pass->discrete->space;
    const gsize chunk = 2 * index + pass->parity;
    const guint slots = pass->kernel.symbols->slot_count;
    g_autofree RitzBlockValues *memory = g_new(RitzBlockValues, slots + pass->kernel.count);
    Task task = {pass, &pass->chunks[chunk], memory, memory + slots};
    task.sum->failed |=
        pass->integral->over == RITZ_OVER_CELLS
            ? !space->kind->walk(space, pass->discrete->rule, chunk, add_block, &task)
            : !ritz_space_walk_boundary(space, pass->discrete->rule, pass->integral, add_block,
                                        &task);
    if (pass->integral->over == RITZ_OVER_CELLS)
        ritz_progress_add(pass->discrete->cancel, RITZ_WORK_ASSEMBLY / (double)space->chunks);
}

gboolean ritz_assemble(const RitzDiscrete *discrete, const RitzForm *form, const double *c,
                       RitzSums sums, GError **error)
{
    const RitzSpace *space = discrete->space;
    g_return_val_if_fail(!sums.jacobian || sums.jacobian->size == space->unknowns, FALSE);
    g_autofree ChunkSum *chunks = g_new0(ChunkSum, space->chunks);
    if (sums.residual)
        ritz_clear(sums.residual, space->unknowns);

    for (gsize i = 0; i < form->count; i++) {
        const RitzIntegral *integral = &form->integrals[i];
        g_auto(RitzKernel) kernel =
            ritz_kernel(&space->problem->symbols, &integral->terms, sums.functional != NULL,
                        sums.residual != NULL, sums.jacobian != NULL);

        /* Neighbours add to the same entries, so the even chunks go first and then the odd ones. */
        const gsize count = integral->over == RITZ_OVER_CELLS ? space->chunks : 1;
        Pass pass = {discrete, c, sums, integral, kernel, chunks, .parity = 0};
        for (; pass.parity < 2; pass.parity++)
            ritz_parallel((count + 1 - pass.parity) / 2, add_chunk, &pass);
    }
    if (ritz_cancelled(discrete->cancel, error))
        return FALSE;

    double functional = ritz_form_cells(form)->density ? 0 : NAN;
    for (const ChunkSum *chunk = chunks; chunk < chunks + space->chunks; chunk++) {
        if (chunk->failed)
            return chunk->undefined
                       ? ritz_fail_undefined(space->problem, chunk->undefined_at, error)
                       : ritz_fail_memory(error);
        functional += chunk->functional;
    }
    if (sums.functional)
        *sums.functional = functional;
    return TRUE;
}

RitzBand *ritz_assemble_matrix(const RitzDiscrete *discrete, const RitzForm *form, const double *c,
                               RitzSums sums, GError **error)
{
    g_autoptr(RitzBand) band =
        ritz_space_matrix(discrete->space, form->symmetric, discrete->cancel, error);
    sums.jacobian = band;
    return band && ritz_assemble(discrete, form, c, sums, error) ? g_steal_pointer(&band) : NULL;
}
