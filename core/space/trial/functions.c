#include "core/space/trial/functions.h"

const RitzTrialFunctions *ritz_functions_of(const RitzTrialFunctions *functions, guint component)
{
    return functions->parts ? &functions->parts[component] : functions;
}

const RitzExpr *ritz_trial_function(const RitzTrialFunctions *functions, gsize index,
                                    RitzPool *pool)
{
    g_return_val_if_fail(functions->count > 0, NULL);
    const RitzExpr *typed = functions->formulas[MIN(index, functions->count - 1)];
    return ritz_substitute(pool, typed, RITZ_VAR_K, ritz_number(pool, (double)index + 1));
}

gsize ritz_trial_function_limit(const RitzTrialFunctions *functions)
{
    const gboolean endless =
        functions->count == 1 && (functions->formulas[0]->uses & RITZ_USES(RITZ_VAR_K));
    return endless ? RITZ_MAX_GLOBAL_UNKNOWNS : MIN(functions->count, RITZ_MAX_GLOBAL_UNKNOWNS);
}

/* The part that stays free is the first that is not 0: the function counts as that unknown's. */
void ritz_tie_parts(const RitzTrialFunctions *functions, gsize n, const gsize *first,
                    RitzNumbering *numbering)
{
    if (!functions->parts)
        return;
    const guint components = functions->symbols->components;
    for (gsize i = 0; i < n; i++) {
        guint owner = 0;
        while (owner + 1 < components && ritz_is_zero(functions->parts[owner].formulas[i]))
            owner++;
        for (guint c = 0; c < components; c++)
            if (c != owner)
                ritz_numbering_tie(numbering,
                                   (RitzShare[]){{first[c] + i, 1}, {first[owner] + i, -1}}, 2, 0);
    }
    for (gsize i = 0; i < n; i++)
        ritz_numbering_take(numbering, first[0] + i, (gsize[]){0, 0});
}
