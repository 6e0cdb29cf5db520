#include "ui/plot/typeset/expansion.h"

#include "core/report/expansion.h"
#include "core/report/names.h"
#include "ui/plot/typeset/notation.h"

/* In ems. */
#define LEAD_GAP 0.27
#define CLAUSE_GAP 1.1

enum {
    DIGITS = 4,
    LONGEST_SUMS = 130, /* characters, of several unknowns together */
};

/* "y₃(x) =" */
static char *lead_of(const RitzSolution *solution, guint component)
{
    const RitzSymbols *symbols = &solution->problem->symbols;
    GString *lead = g_string_new(NULL);
    g_autofree char *symbol =
        ritz_text_subscript(symbols->unknowns[component], (gssize)solution->n);
    g_string_append(lead, symbol);
    for (guint axis = 0; axis < symbols->dimension; axis++)
        g_string_append_printf(lead, "%s%s", axis ? ", " : "(", symbols->coordinates[axis]);
    return g_string_free(g_string_append(lead, ") ="), FALSE);
}

static gboolean find_formulas(const RitzSolution *solution, gsize mode, RitzPool *pool,
                              const RitzExpr *formulas[RITZ_MAX_COMPONENTS])
{
    for (guint c = 0; c < solution->problem->symbols.components; c++)
        if (!(formulas[c] = ritz_expansion_formula(solution, c, mode, DIGITS, pool)))
            return FALSE;
    return TRUE;
}

RitzTypeset *ritz_typeset_expansion(const RitzSolution *solution, gsize mode, double size,
                                    RitzSize room)
{
    g_return_val_if_fail(solution, NULL);
    const RitzSymbols *symbols = &solution->problem->symbols;
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzExpr *formulas[RITZ_MAX_COMPONENTS] = {NULL};
    if (!find_formulas(solution, mode, pool, formulas))
        return NULL;
    RitzBox *box = ritz_box_new();
    for (guint c = 0; c < symbols->components; c++) {
        if (c > 0) {
            ritz_box_text(box, RITZ_FACE_SERIF, ",");
            ritz_box_break(box, CLAUSE_GAP, 0);
        }
        g_autofree char *lead = lead_of(solution, c);
        ritz_box_text(box, RITZ_FACE_MATH, lead);
        ritz_box_space(box, LEAD_GAP);
        ritz_box_append(box, ritz_notate(&(RitzNotation){.symbols = symbols}, formulas[c]));
    }
    return ritz_typeset_box(box, size, room);
}

static char *list_sums(const RitzSolution *solution, gsize mode, gboolean in_full)
{
    const RitzSymbols *symbols = &solution->problem->symbols;
    GString *text = g_string_new(NULL);
    for (guint c = 0; c < symbols->components; c++) {
        g_autofree char *lead = lead_of(solution, c);
        g_autofree char *terms = in_full ? ritz_expansion_text(solution, c, mode, DIGITS) : NULL;
        g_string_append_printf(text, "%s%s %s", c > 0 ? ",   " : "", lead, terms ? terms : "");
        if (!terms && ritz_is_lifted(solution, c))
            g_string_append_printf(text, "%s + ", ritz_lift_name(symbols, c));
        if (!terms)
            g_string_append_printf(text, "Σ cᵢ%sᵢ",
                                   ritz_free_letter(symbols, RITZ_LETTER_FUNCTION));
    }
    return g_string_free(text, FALSE);
}

char *ritz_expansion_in_words(const RitzSolution *solution, gsize mode)
{
    g_return_val_if_fail(solution, NULL);
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzExpr *formulas[RITZ_MAX_COMPONENTS] = {NULL};
    if (find_formulas(solution, mode, pool, formulas))
        return NULL;
    g_autofree char *full = list_sums(solution, mode, TRUE);
    return solution->problem->symbols.components == 1 || g_utf8_strlen(full, -1) <= LONGEST_SUMS
               ? g_steal_pointer(&full)
               : list_sums(solution, mode, FALSE);
}
