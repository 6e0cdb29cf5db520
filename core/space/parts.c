#include "core/space/parts.h"

/* NULL unless the space is that of a trial function for several unknowns. */
static const RitzTrialFunctions *typed_parts(const RitzSpace *space)
{
    return space->method && space->basis.family->typed ? space->method->functions.parts : NULL;
}

gboolean ritz_space_has_part(const RitzSpace *space, guint component, gsize index)
{
    g_return_val_if_fail(index < space->unknowns, FALSE);
    const RitzTrialFunctions *parts = typed_parts(space);
    return parts ? !ritz_is_zero(parts[component].formulas[index])
                 : ritz_space_component(space, index) == component;
}

const RitzExpr *ritz_space_part(const RitzSpace *space, guint component, gsize index,
                                RitzPool *pool)
{
    const RitzTrialFunctions *parts = typed_parts(space);
    if (!ritz_space_has_part(space, component, index))
        return ritz_number(pool, 0);
    if (parts)
        return ritz_trial_function(&parts[component], index, pool);
    return space->kind->formula ? space->kind->formula(space, index, pool) : NULL;
}

const RitzExpr *ritz_space_typed_lift(const RitzSpace *space, guint component)
{
    const RitzTrialFunctions *parts = typed_parts(space);
    return parts ? parts[component].lift : space->typed_lift;
}
