/* Which condition a side has, as its weak form shows it. */
#include "ui/plot/plane/border.h"

#include "ui/plot/plane/stress.h"

#include <glib/gi18n-lib.h>

static RitzSideKind held_kind(const RitzProblem *problem, gsize side, guint *held)
{
    const RitzSymbols *symbols = &problem->symbols;
    const gboolean plate = symbols->order > 1;
    gboolean level = FALSE;
    for (guint c = 0; c < symbols->components; c++) {
        *held |= problem->essential[c][side].fixed[0] ? 1U << c : 0;
        level |= problem->essential[c][side].fixed[1];
    }
    if (*held == 0)
        return level ? RITZ_SIDE_SLIDING : RITZ_SIDE_FREE;
    if (*held != (1U << symbols->components) - 1)
        return RITZ_SIDE_ROLLER;
    return !plate ? RITZ_SIDE_FIXED : level ? RITZ_SIDE_CLAMPED : RITZ_SIDE_PINNED;
}

static const RitzTerms *terms_on(const RitzForm *form, const RitzPart *side)
{
    for (gsize i = 0; i < form->count; i++)
        if (form->integrals[i].over == RITZ_OVER_SIDE && form->integrals[i].side == side)
            return &form->integrals[i].terms;
    return NULL;
}

static gboolean is_spring(const RitzTerms *terms, const RitzSymbols *symbols)
{
    for (guint k = 0; terms && k < symbols->slot_count; k++)
        if (terms->residual[k] && terms->residual[k]->uses & RITZ_USES_UNKNOWN)
            return TRUE;
    return FALSE;
}

static RitzSideMark mark_of(const RitzProblem *problem, gsize side, gboolean elastic)
{
    const RitzSymbols *symbols = &problem->symbols;
    const RitzPart *part = &problem->domain->parts[side];
    RitzSideMark mark = {0};
    guint held = 0;
    mark.kind = held_kind(problem, side, &held);
    mark.held = mark.kind == RITZ_SIDE_ROLLER ? held : 0;
    if (mark.kind != RITZ_SIDE_FREE)
        return mark;

    const RitzTerms *terms = terms_on(&problem->form, part);
    const gboolean solid = elastic || symbols->order > 1;
    if (is_spring(terms, symbols) ||
        (problem->goal == RITZ_GOAL_MODES && terms_on(&problem->multiplier_forms[0], part)))
        mark.kind = RITZ_SIDE_ROBIN;
    else if (terms)
        mark.kind = solid ? RITZ_SIDE_LOADED : RITZ_SIDE_NEUMANN;
    else if (!solid && problem->stated == RITZ_STATED_EQUATION)
        mark.kind = RITZ_SIDE_NEUMANN;
    for (guint c = 0; elastic && mark.kind == RITZ_SIDE_LOADED && c < RITZ_MAX_DIMENSION; c++)
        mark.resistance[c] = terms->residual[symbols->first_slot[c]];
    return mark;
}

RitzSideMark *ritz_side_marks(const RitzProblem *problem)
{
    g_return_val_if_fail(problem && problem->symbols.dimension == 2, NULL);
    const gboolean elastic = ritz_problem_is_elastic(problem);
    RitzSideMark *marks = g_new(RitzSideMark, problem->domain->part_count);
    for (gsize side = 0; side < problem->domain->part_count; side++)
        marks[side] = mark_of(problem, side, elastic);
    return marks;
}

RitzBorder ritz_border_of(const RitzProblem *problem)
{
    g_return_val_if_fail(problem, (RitzBorder){0});
    RitzPointMark *points = g_new(RitzPointMark, problem->form.count + problem->support_count);
    RitzBorder border = {problem->domain, ritz_side_marks(problem), &problem->symbols, points, 0};
    for (gsize i = 0; i < problem->form.count; i++) {
        const RitzIntegral *integral = &problem->form.integrals[i];
        if (integral->over == RITZ_OVER_POINT)
            points[border.point_count++] = (RitzPointMark){
                is_spring(&integral->terms, &problem->symbols) ? RITZ_SIDE_POINT_SUPPORT
                                                               : RITZ_SIDE_POINT_LOAD,
                integral->point};
    }
    for (gsize i = 0; i < problem->support_count; i++)
        points[border.point_count++] =
            (RitzPointMark){RITZ_SIDE_POINT_SUPPORT, problem->supports[i].point};
    return border;
}

void ritz_border_clear(RitzBorder *border)
{
    g_free((gpointer)border->marks);
    g_free((gpointer)border->points);
    *border = (RitzBorder){0};
}

char *ritz_side_label(RitzSideMark mark, const RitzSymbols *symbols)
{
    static const char *const labels[RITZ_SIDE_KIND_COUNT] = {
        [RITZ_SIDE_NOT_KNOWN] = N_("Not known"),   [RITZ_SIDE_FIXED] = N_("Fixed"),
        [RITZ_SIDE_CLAMPED] = N_("Clamped"),       [RITZ_SIDE_PINNED] = N_("Pinned"),
        [RITZ_SIDE_SLIDING] = N_("Sliding"),       [RITZ_SIDE_ROLLER] = N_("Roller"),
        [RITZ_SIDE_NEUMANN] = N_("Neumann"),       [RITZ_SIDE_LOADED] = N_("Loaded"),
        [RITZ_SIDE_ROBIN] = N_("Robin"),           [RITZ_SIDE_FREE] = N_("Free"),
        [RITZ_SIDE_POINT_LOAD] = N_("Point load"), [RITZ_SIDE_POINT_SUPPORT] = N_("Support"),
    };
    g_return_val_if_fail(mark.kind < RITZ_SIDE_KIND_COUNT, NULL);
    if (mark.kind != RITZ_SIDE_ROLLER || !symbols || mark.held == 0)
        return g_strdup(_(labels[mark.kind]));
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint c = 0; c < symbols->components; c++)
        if (mark.held >> c & 1)
            g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "", symbols->unknowns[c]);
    return g_strdup_printf(_("%s held"), names->str);
}

gboolean ritz_border_is_plain(const RitzBorder *border)
{
    g_return_val_if_fail(border, FALSE);
    for (gsize side = 0; side < border->domain->part_count; side++)
        if (!border->marks || border->marks[side].kind != RITZ_SIDE_FIXED)
            return FALSE;
    return TRUE;
}
