#include "ui/plot/plane/stress.h"

#include <math.h>

/* Of the stiffness: a flux this small is rounding. */
static const double ROUNDING = 1e-10;

enum {
    TRIED_POINTS = 4
};

/* Where ∂(component)/∂(axis) stands among the slots. */
static guint gradient_slot(const RitzSymbols *symbols, guint component, guint axis)
{
    return symbols->first_slot[component] + 1 + axis;
}

/* An entry of the Jacobian at a probe point, in the undeformed state. */
static double stiffness(const RitzProblem *problem, guint test, guint trial, gsize probe)
{
    const RitzExpr *entry = ritz_form_cells(&problem->form)->jacobian[test][trial];
    const double at[RITZ_VAR_COUNT] = {problem->domain->probe_x[probe],
                                       problem->domain->probe_y[probe]};
    return entry ? ritz_evaluate(entry, at) : 0;
}

gboolean ritz_problem_is_elastic(const RitzProblem *problem)
{
    g_return_val_if_fail(problem, FALSE);
    const RitzSymbols *symbols = &problem->symbols;
    if (symbols->dimension != 2 || symbols->components != 2 || symbols->order != 1)
        return FALSE;
    const guint u_y = gradient_slot(symbols, 0, 1), v_x = gradient_slot(symbols, 1, 0);
    for (gsize probe = 0; probe < TRIED_POINTS; probe++) {
        const double shear = fabs(stiffness(problem, u_y, u_y, probe));
        for (guint test = 0; test < symbols->slot_count; test++)
            if (!(fabs(stiffness(problem, test, u_y, probe) -
                       stiffness(problem, test, v_x, probe)) < ROUNDING * shear))
                return FALSE;
    }
    return TRUE;
}

double ritz_stress_size(RitzStress stress)
{
    return fabs(stress.xx + stress.yy) / 2 + hypot((stress.xx - stress.yy) / 2, stress.xy);
}

void ritz_stresses(const RitzProblem *problem, const RitzField *field, const double *x,
                   const double *y, gsize count, RitzStress *stresses)
{
    g_return_if_fail(problem && problem->symbols.components == 2 && field);
    const RitzSymbols *symbols = &problem->symbols;
    const RitzExpr *const *residual = ritz_form_cells(&problem->form)->residual;
    const RitzExpr *fluxes[] = {residual[gradient_slot(symbols, 0, 0)],
                                residual[gradient_slot(symbols, 1, 1)],
                                residual[gradient_slot(symbols, 0, 1)]};
    g_autoptr(RitzProgram) program = ritz_program_new(fluxes, G_N_ELEMENTS(fluxes));
    const guint u_x = gradient_slot(symbols, 0, 0);
    const double sign = copysign(1, stiffness(problem, u_x, u_x, 0));

    for (gsize at = 0; at < count; at += RITZ_BLOCK_POINTS) {
        double slots[RITZ_MAX_SLOTS][RITZ_BLOCK_POINTS], flux[3][RITZ_BLOCK_POINTS];
        RitzSamples block = {x + at, y + at, MIN(count - at, RITZ_BLOCK_POINTS), {NULL}};
        const double *variables[RITZ_VAR_COUNT] = {block.x, block.y};
        for (guint k = 0; k < symbols->slot_count; k++)
            variables[symbols->slots[k]] = block.slots[k] = slots[k];
        ritz_field_evaluate(field, block);
        ritz_program_run(program, variables, block.count, (double *[]){flux[0], flux[1], flux[2]});
        for (gsize i = 0; i < block.count; i++)
            stresses[at + i] =
                (RitzStress){sign * flux[0][i], sign * flux[1][i], sign * flux[2][i]};
    }
}
