/* Problems stated by their equations: reading them, and pairing each with its unknown. */
#include "core/formula/algebra/calculus.h"
#include "core/printed/pattern.h"
#include "core/problem/by-parts.h"

#include <glib/gi18n-lib.h>

/* Refuses uxx, which on an interval is a product, in an equation that has no other derivative. */
static gboolean check_subscripts(const RitzDraft *draft, GError **error)
{
    const RitzSymbols *symbols = draft->symbols;
    const char *text = ritz_entry_text(&draft->entries, "equation");
    g_autofree char *pattern = g_strdup_printf("(?:\\Q%s\\E|[uy])((?:\\Q%s\\E){2,4})",
                                               symbols->unknowns[0], symbols->coordinates[0]);
    RitzSpan found[RITZ_MAX_GROUPS];
    if (!ritz_match(pattern, text, found))
        return TRUE;
    g_autofree char *typed = g_strndup(text + found[0].start, found[0].end - found[0].start);
    g_autoptr(GString) mended = g_string_new(typed);
    g_string_insert_c(mended, (gssize)(found[1].start - found[0].start), '_');
    ritz_clause_fail(error, (RitzClause){"equation", found[0]},
                     _("“%s” is read as a product. For a derivative, write %s."), typed,
                     mended->str);
    return ritz_offer(error, (RitzRemedy){RITZ_REMEDY_REPLACE, .text = mended->str});
}

static const RitzExpr *difference(const RitzDraft *draft, guint index)
{
    const RitzExpr *equation = draft->problem->statement.equations[index];
    return ritz_subtract(draft->pool, equation->args[0], equation->args[1]);
}

/* Fills in each equation with its derivatives carried out, and which belongs to each component. */
static gboolean pair_up(const RitzDraft *draft, const RitzExpr **expanded, guint *paired)
{
    for (guint i = 0; i < draft->symbols->components; i++)
        if (!(expanded[i] = ritz_expand_derivatives(draft->pool, difference(draft, i))))
            return FALSE;
    return ritz_pair_equations(draft, expanded, paired);
}

static gboolean refuse_orders(const RitzDraft *draft, const RitzExpr *first, GError **error)
{
    const RitzSymbols *symbols = draft->symbols;
    if (symbols->components > 1)
        return ritz_entry_fail(
            error, "equation",
            _("Each of the unknowns %s needs an equation of its own that is of second or fourth "
              "order in it. Systems of first order are not supported."),
            ritz_symbols_list_unknowns(symbols));
    return (!first || ritz_order_of(first->uses) != 0 || check_subscripts(draft, error)) &&
           ritz_entry_fail(error, "equation", "%s",
                           ritz_in_letters(symbols, _(draft->kind->equation_order)));
}

gboolean ritz_draft_read_equation(RitzDraft *draft, GError **error)
{
    const RitzOutline *outline = draft->outline;
    RitzStatement *statement = &draft->problem->statement;
    const guint count = draft->symbols->components;
    const RitzScope scope = {.variables = ritz_draft_variables(draft) | RITZ_USES(RITZ_VAR_LAMBDA),
                             .dirac = TRUE,
                             .equation = TRUE};
    if (outline->equations->len + 1 < count)
        return ritz_entry_fail(
            error, "equation",
            _("The unknowns are %s, and each needs an equation. Add those that are missing, set "
              "off by semicolons; or define a known function among the parameters."),
            ritz_symbols_list_unknowns(draft->symbols));
    for (guint i = 0; i < count; i++) {
        const RitzClause clause =
            i ? g_array_index(outline->equations, RitzClause, i - 1) : outline->formula;
        const RitzExpr *equation =
            ritz_entry_item(&draft->entries, clause.key, clause.span, scope, error);
        if (!equation)
            return FALSE;
        statement->equations[statement->equation_count++] = equation;
        if (equation->uses & RITZ_USES(RITZ_VAR_LAMBDA))
            draft->problem->goal = RITZ_GOAL_MODES;
    }

    const RitzExpr *expanded[RITZ_MAX_COMPONENTS] = {0};
    guint paired[RITZ_MAX_COMPONENTS];
    if (!pair_up(draft, expanded, paired))
        return refuse_orders(draft, expanded[0], error);
    for (guint c = 0; c < count; c++)
        if (!ritz_draft_raise_order(
                draft, "equation", c,
                (guint)ritz_order_of(ritz_uses_of(expanded[paired[c]]->uses, c)) / 2, error))
            return FALSE;
    return TRUE;
}

static gboolean refuse_weak_form(const RitzDraft *draft, guint component, const RitzExpr *expanded,
                                 GError **error)
{
    if (ritz_is_linear(draft->pool, expanded))
        return ritz_entry_fail(
            error, "equation",
            _("A coefficient that jumps must stand inside the derivative. Write "
              "the equation with %s, or as a functional."),
            ritz_in_letters_of(draft->symbols, component, draft->kind->flux_term));
    return ritz_entry_fail(error, "equation",
                           _("The highest derivative must enter linearly. Solve the equation "
                             "for it, or write its term as (…)′."));
}

static gboolean take_deltas(RitzDraft *draft, const RitzExpr *residual[RITZ_MAX_SLOTS],
                            GError **error)
{
    for (guint k = 0; k < draft->symbols->slot_count; k++) {
        if (ritz_is_derivative(draft->symbols->slots[k]) && ritz_find(residual[k], RITZ_OP_DIRAC))
            return ritz_entry_fail(error, "equation",
                                   _("δ cannot be differentiated. Write it as a term of its own."));
        if (!(residual[k] = ritz_draft_take_deltas(draft, residual[k], (int)k, error)))
            return ritz_blame(error, "problem", "equation");
    }
    return TRUE;
}

gboolean ritz_draft_equation(RitzDraft *draft, GError **error)
{
    const RitzSymbols *symbols = draft->symbols;
    const RitzExpr *expanded[RITZ_MAX_COMPONENTS], *residual[RITZ_MAX_SLOTS] = {0};
    guint *paired = draft->problem->statement.paired;
    if (!pair_up(draft, expanded, paired))
        g_return_val_if_reached(FALSE);
    draft->has_written_flux = TRUE;
    for (guint c = 0; c < symbols->components; c++)
        if (!ritz_by_parts(draft, c, difference(draft, paired[c]), expanded[paired[c]], residual))
            return refuse_weak_form(draft, c, expanded[paired[c]], error);
    if (symbols->components > 1)
        ritz_make_system_symmetric(draft, residual);
    if (!take_deltas(draft, residual, error))
        return FALSE;
    *ritz_draft_cells(draft) = ritz_terms_from_residual(draft->pool, symbols, residual);
    return TRUE;
}
