#include "core/assembly/kernel.h"

static void add_formula(RitzKernel *kernel, const RitzExpr **formulas, const RitzExpr *formula,
                        RitzTermPlace place)
{
    if (!formula)
        return;
    kernel->uses |= formula->uses;
    formulas[kernel->count] = formula;
    kernel->places[kernel->count++] = place;
}

RitzKernel ritz_kernel(const RitzSymbols *symbols, const RitzTerms *terms, gboolean density,
                       gboolean residual, gboolean jacobian)
{
    const guint slots = symbols->slot_count;
    const RitzExpr *formulas[RITZ_MAX_TERMS];
    RitzKernel kernel = {.symbols = symbols,
                         .places = g_new(RitzTermPlace, 1 + slots + slots * slots)};
    add_formula(&kernel, formulas, density ? terms->density : NULL,
                (RitzTermPlace){.kind = RITZ_TERM_DENSITY});
    for (guint k = 0; residual && k < slots; k++)
        add_formula(&kernel, formulas, terms->residual[k],
                    (RitzTermPlace){RITZ_TERM_RESIDUAL, .test = k});
    for (guint k = 0; jacobian && k < slots; k++)
        for (guint l = 0; l < slots; l++)
            add_formula(&kernel, formulas, terms->jacobian[k][l],
                        (RitzTermPlace){RITZ_TERM_JACOBIAN, k, l});
    kernel.program = ritz_program_new(formulas, kernel.count);
    return kernel;
}

void ritz_kernel_clear(RitzKernel *kernel)
{
    g_clear_pointer(&kernel->program, ritz_program_free);
    g_clear_pointer(&kernel->places, g_free);
}

void ritz_kernel_run(const RitzKernel *kernel, const RitzBlock *block,
                     double *const slots[RITZ_MAX_SLOTS], RitzBlockValues *values)
{
    const double *variables[RITZ_VAR_COUNT] = {[RITZ_VAR_X] = block->x, [RITZ_VAR_Y] = block->y};
    for (guint k = 0; k < kernel->symbols->slot_count; k++)
        variables[kernel->symbols->slots[k]] = slots[k];

    double *results[RITZ_MAX_TERMS];
    for (gsize f = 0; f < kernel->count; f++)
        results[f] = values[f];
    ritz_program_run(kernel->program, variables, block->count, results);
}
