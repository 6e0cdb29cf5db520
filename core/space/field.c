#include "core/space/field.h"

#include "core/base/vector.h"

RitzField ritz_field_in(const RitzSpace *space, const double *c)
{
    return (RitzField){.count = 1, .weights = {1}, .space = space, .coefficients = c};
}

RitzFormulaField ritz_formula_field(const RitzSymbols *symbols,
                                    const RitzExpr *const formulas[RITZ_MAX_COMPONENTS])
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    RitzFormulaField field = {0};
    for (guint k = 0; k < symbols->slot_count; k++) {
        const RitzExpr *formula = formulas[ritz_slot_component(symbols->slots[k])];
        const RitzExpr *slot = formula ? ritz_slot_of(pool, symbols->slots[k], formula) : NULL;
        field.slots[k] = ritz_program_new(&slot, 1);
    }
    return field;
}

void ritz_formula_field_clear(RitzFormulaField *formula)
{
    for (guint k = 0; k < RITZ_MAX_SLOTS; k++)
        g_clear_pointer(&formula->slots[k], ritz_program_free);
}

void ritz_formula_field_component(const RitzFormulaField *formula, const RitzSymbols *symbols,
                                  guint component, RitzSamples samples)
{
    const double *at[RITZ_VAR_COUNT] = {[RITZ_VAR_X] = samples.x, [RITZ_VAR_Y] = samples.y};
    const guint *first = &symbols->first_slot[component];
    for (guint k = 0; k < first[1] - first[0]; k++) {
        const RitzProgram *program = formula ? formula->slots[first[0] + k] : NULL;
        if (samples.slots[k] && program)
            ritz_program_run(program, at, samples.count, &samples.slots[k]);
        else if (samples.slots[k])
            memset(samples.slots[k], 0, samples.count * sizeof(double));
    }
}

RitzField ritz_field_of(const RitzFormulaField *formula, double factor)
{
    return (RitzField){.count = 1, .weights = {factor}, .slots = formula->slots};
}

/* Only modes are mixed, and those have no lift. */
static gboolean evaluate_mixture(const RitzField *field, RitzSamples samples)
{
    const gsize unknowns = field->count > 0 ? field->space->unknowns : 0;
    g_autofree double *c = unknowns > 0 ? ritz_vector_new(unknowns, NULL) : NULL;
    for (gsize i = 0; c && i < field->count; i++)
        ritz_add_scaled(c, field->weights[i], field->coefficients + i * unknowns, unknowns);
    if (c)
        ritz_space_evaluate(field->space, c, TRUE, samples);
    return c != NULL;
}

void ritz_field_evaluate(const RitzField *field, RitzSamples samples)
{
    if (field->count != 1) {
        for (gsize i = evaluate_mixture(field, samples) ? samples.count : 0; i < samples.count; i++)
            ritz_samples_undefine(samples, i);
        return;
    }
    if (field->space)
        ritz_space_evaluate(field->space, field->coefficients, TRUE, samples);
    const double *at[RITZ_VAR_COUNT] = {[RITZ_VAR_X] = samples.x, [RITZ_VAR_Y] = samples.y};
    for (guint k = 0; k < RITZ_MAX_SLOTS; k++) {
        if (samples.slots[k] && field->slots)
            ritz_program_run(field->slots[k], at, samples.count, &samples.slots[k]);
        if (samples.slots[k] && field->weights[0] != 1)
            ritz_scale(samples.slots[k], field->weights[0], samples.count);
    }
}

void ritz_field_values(const RitzField *field, const RitzSymbols *symbols, const double *x,
                       const double *y, gsize count, double *values)
{
    RitzSamples samples = {x, y, count, {NULL}};
    for (guint c = 0; c < symbols->components; c++)
        samples.slots[symbols->first_slot[c]] = values + c * count;
    ritz_field_evaluate(field, samples);
}

void ritz_field_along_x(const RitzField *field, guint slot, const double *x, gsize count,
                        double *values)
{
    g_return_if_fail(slot < RITZ_MAX_SLOTS);
    RitzSamples samples = {.x = x, .count = count};
    samples.slots[slot] = values;
    ritz_field_evaluate(field, samples);
}

void ritz_field_subtract(const RitzField *field, RitzSamples samples,
                         double own[RITZ_MAX_SLOTS][RITZ_BLOCK_POINTS])
{
    g_return_if_fail(samples.count <= RITZ_BLOCK_POINTS);
    double scratch[RITZ_MAX_SLOTS][RITZ_BLOCK_POINTS];
    RitzSamples other = samples;
    for (guint k = 0; k < RITZ_MAX_SLOTS; k++)
        other.slots[k] = samples.slots[k] ? (own ? own : scratch)[k] : NULL;
    ritz_field_evaluate(field, other);
    for (guint k = 0; k < RITZ_MAX_SLOTS; k++)
        if (samples.slots[k])
            ritz_add_scaled(samples.slots[k], -1, other.slots[k], samples.count);
}
