#include "core/solve/heights.h"

#include "core/base/vector.h"
#include "core/solve/eigenspace.h"
#include "core/space/parts.h"

#include <math.h>

/* The domain's probes, for the values of one component. */
static RitzSamples probes_of(const RitzProblem *problem, guint component, double *values)
{
    RitzSamples samples = {problem->domain->probe_x, problem->domain->probe_y, RITZ_PROBES, {NULL}};
    samples.slots[problem->symbols.first_slot[component]] = values;
    return samples;
}

/* It passes over NaN. */
static double height_of(const double values[RITZ_PROBES])
{
    double height = 0;
    for (gsize i = 0; i < RITZ_PROBES; i++)
        height = fmax(height, fabs(values[i]));
    return height;
}

void ritz_solution_heights(const RitzSolution *solution, gsize mode,
                           double heights[RITZ_MAX_COMPONENTS])
{
    const guint components = solution->problem->symbols.components;
    const RitzField field = ritz_solution_field(solution, mode);
    for (guint c = 0; c < components; c++) {
        double values[RITZ_PROBES] = {0};
        const RitzSamples samples = probes_of(solution->problem, c, values);
        ritz_field_evaluate(&field, samples);
        ritz_weigh_values(solution->problem, samples);
        heights[c] = height_of(values);
    }
    const double largest = ritz_largest(heights, components);
    for (guint c = 0; c < components; c++)
        heights[c] = heights[c] > RITZ_ROUNDING_SHARE * largest ? heights[c] : largest;
}

double ritz_function_height(const RitzSolution *solution, gsize index)
{
    if (!solution->basis.family->global)
        return 1;
    double values[RITZ_PROBES] = {0};
    const guint component = ritz_space_component(solution->space, index);
    ritz_space_function(solution->space, index, probes_of(solution->problem, component, values));
    return height_of(values);
}

gboolean ritz_is_lifted(const RitzSolution *solution, guint component)
{
    const RitzProblem *problem = solution->problem;
    if (!(solution->space->lift_size > 0) || problem->symbols.components == 1)
        return solution->space->lift_size > 0;
    double values[RITZ_PROBES] = {0};
    ritz_space_evaluate(solution->space, NULL, TRUE, probes_of(problem, component, values));
    gboolean lifted = height_of(values) > 0;
    for (gsize part = 0; part < problem->domain->part_count; part++)
        lifted |= ritz_largest(problem->essential[component][part].value, 2) > 0;
    return lifted;
}

static double weight_of(const RitzSolution *solution, RitzListKind kind, gsize index)
{
    const double height = ritz_function_height(solution, index);
    return kind == RITZ_TIMES_FUNCTIONS ? height : 1 / height;
}

/* A function that the probes miss has no height, and is not judged. */
void ritz_clear_rounding(const RitzSolution *solution, RitzListKind kind, double *values,
                         gsize count)
{
    double noise = 0;
    for (gsize i = 0; i < count; i++) {
        const double size = fabs(values[i]) * weight_of(solution, kind, i);
        noise = isfinite(size) ? fmax(noise, RITZ_ROUNDING_SHARE * size) : noise;
    }
    for (gsize i = 0; i < count; i++) {
        const double size = fabs(values[i]) * weight_of(solution, kind, i);
        values[i] = size > 0 && size < noise ? 0 : values[i];
    }
}
