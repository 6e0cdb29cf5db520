/* The quantities that the steps show: exact where that can be read, and else in decimals. */
#include "core/domain/region.h"
#include "core/report/expansion.h"
#include "core/solve/cancellation.h"
#include "core/space/parts.h"
#include "core/working/author.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

enum {
    LONGEST_RESULT = 400, /* nodes of one exact formula; it then fills some lines */
    LONGEST_LOAD = 120,   /* nodes of all its entries, which J(c) and the system repeat */
    LONGEST_NUMBER = 48,  /* digits, which cannot be broken across lines */
    NODE_DIGITS = 6,
};

static gboolean has_long_number(const RitzExpr *expr)
{
    gboolean found = expr->op == RITZ_OP_NAMED && strlen(expr->name) > LONGEST_NUMBER;
    for (guint i = 0; i < expr->arity && !found; i++)
        found = has_long_number(expr->args[i]);
    return found;
}

static gboolean are_readable(const RitzExpr *const *formulas, gsize count)
{
    for (gsize i = 0; formulas && i < count; i++)
        if (formulas[i] && (formulas[i]->size > LONGEST_RESULT || has_long_number(formulas[i])))
            return FALSE;
    return TRUE;
}

static gboolean is_readable(const RitzExact *exact, gsize modes)
{
    const gsize size = exact->size;
    gsize load = 0;
    for (gsize i = 0; exact->load && i < size; i++)
        load += exact->free_load[i]->size;
    for (const RitzExactConstraint *at = exact->constraints;
         at < exact->constraints + RITZ_MAX_CONSTRAINTS; at++)
        if (!are_readable(at->slopes, size) || !are_readable(&at->multiplier, 1))
            return FALSE;
    return load <= LONGEST_LOAD && are_readable(exact->matrix, size * size) &&
           are_readable(exact->mass, size * size) && are_readable(exact->free_load, size) &&
           are_readable(exact->coefficients, size) && are_readable(&exact->functional, 1) &&
           are_readable(&exact->determinant, 1) && are_readable(exact->eigenvalues, modes);
}

static const RitzExpr **decimals_of(RitzAuthor *author, const double *values, gsize count)
{
    const RitzExpr **decimals = ritz_formulas_new(author, count);
    for (gsize i = 0; i < count; i++)
        decimals[i] = ritz_decimal(author, values[i], RITZ_WORKING_DIGITS);
    return decimals;
}

/* The rows and columns of these unknowns; or of the first `width`, if that is NULL. */
static const RitzExpr **block_of(RitzAuthor *author, const RitzBand *band, const gssize *unknowns,
                                 gsize width)
{
    double values[RITZ_WORKING_MOST_UNKNOWNS * RITZ_WORKING_MOST_UNKNOWNS] = {0};
    for (gsize k = 0; k < width * width; k++)
        values[k] =
            unknowns ? ritz_band_get(band, (gsize)unknowns[k / width], (gsize)unknowns[k % width])
                     : ritz_band_get(band, k / width, k % width);
    return decimals_of(author, values, width * width);
}

/* The terms over the cells, made 0 outside from < x < to. */
static RitzForm restricted_form(RitzAuthor *author, double from, double to)
{
    RitzPool *pool = author->pool;
    const RitzForm *form = &author->solution->integration->form;
    const RitzExpr *x = ritz_variable(pool, RITZ_VAR_X);
    const RitzExpr *inside =
        ritz_multiply(pool, ritz_node(pool, RITZ_OP_LESS, ritz_number(pool, from), x, NULL),
                      ritz_node(pool, RITZ_OP_LESS, x, ritz_number(pool, to), NULL));
    RitzTerms terms = {0};
    for (guint k = 0; k < RITZ_MAX_SLOTS; k++)
        for (guint l = 0; l < RITZ_MAX_SLOTS; l++)
            if (ritz_form_cells(form)->jacobian[k][l])
                terms.jacobian[k][l] =
                    ritz_multiply(pool, inside, ritz_form_cells(form)->jacobian[k][l]);
    RitzForm restricted = ritz_form_of_cells(pool, terms, form->scale);
    restricted.symmetric = form->symmetric;
    return restricted;
}

/* Adds the unknowns behind a function to those of an element, unless they are there. */
static void add_unknowns(const RitzLineSpace *line, gsize function, gssize *unknowns, gsize *width)
{
    RitzShare own = {function, 1};
    gsize count = 1;
    const RitzNumbering *numbering = line->numbering;
    const RitzShare *shares =
        numbering ? ritz_numbering_shares(numbering, line->first_function + function, &own, &count)
                  : &own;
    for (gsize k = 0; k < count; k++) {
        const gssize unknown =
            numbering ? numbering->unknown_of[shares[k].function] : (gssize)function;
        gsize j = 0;
        while (j < *width && unknowns[j] != unknown)
            j++;
        unknowns[j] = unknown;
        *width = MAX(*width, j + 1);
    }
}

static RitzExactElement element_of(RitzAuthor *author, gsize index)
{
    const RitzSpace *space = author->solution->space;
    const RitzMesh *mesh = &space->lines[0]->mesh;
    gssize *unknowns = ritz_pool_alloc(author->pool, space->unknowns * sizeof *unknowns);
    RitzExactElement element = {ritz_decimal(author, ritz_mesh_node(mesh, index), NODE_DIGITS),
                                ritz_decimal(author, ritz_mesh_node(mesh, index + 1), NODE_DIGITS),
                                .unknowns = unknowns};
    for (guint c = 0; c < author->symbols->components; c++) {
        const RitzLineSpace *line = space->lines[c];
        const gssize first = ritz_line_first(line, index);
        for (gssize j = MAX(first, 0); j < MIN(first + (gssize)line->width, (gssize)line->count);
             j++)
            add_unknowns(line, (gsize)j, unknowns, &element.width);
    }
    return element;
}

/* The assembler gives the rows of the unknowns alone. Simpson's points lie on the nodes, which
 * belong to no one element, so that rule gets no matrices. */
static gboolean find_decimal_elements(RitzAuthor *author, const RitzDiscrete *discrete,
                                      GError **error)
{
    const RitzLineSpace *line = author->solution->space->lines[0];
    const gboolean has_matrices =
        !ritz_needs_newton(author->problem) && discrete->rule->kind == RITZ_POINTS_GAUSS;
    for (gsize e = 0; line && !line->basis.family->global && e < line->mesh.elements; e++) {
        const double from = ritz_mesh_node(&line->mesh, e), to = ritz_mesh_node(&line->mesh, e + 1);
        RitzExactElement element = element_of(author, e);
        if (has_matrices) {
            const RitzForm form = restricted_form(author, from, to);
            g_autoptr(RitzBand) band =
                ritz_assemble_matrix(discrete, &form, NULL, (RitzSums){0}, error);
            if (!band)
                return FALSE;
            ritz_clear_cancelled(band, discrete, &form, NULL);
            element.matrix = block_of(author, band, element.unknowns, element.width);
        }
        g_array_append_val(author->elements, element);
    }
    return TRUE;
}

/* The functions as the space itself writes them. */
static void find_own_functions(RitzAuthor *author)
{
    const RitzSolution *solution = author->solution;
    RitzExact *values = &author->values;
    gboolean found = solution->basis.family->global;
    for (guint c = 0; c < author->symbols->components; c++) {
        if (ritz_space_typed_lift(solution->space, c) || !values->lift[c])
            values->lift[c] = ritz_expansion_lift(solution, c, RITZ_WORKING_DIGITS, author->pool);
        values->functions[c] = ritz_formulas_new(author, values->size);
        for (gsize i = 0; found && i < values->size; i++)
            found = (values->functions[c][i] = ritz_expansion_function(
                         solution, c, i, RITZ_WORKING_DIGITS, author->pool)) != NULL;
    }
    if (!found)
        memset(values->functions, 0, sizeof values->functions);
}

static gboolean find_decimals(RitzAuthor *author, GCancellable *cancel, GError **error)
{
    const RitzSolution *solution = author->solution;
    const RitzDiscrete discrete = ritz_solution_discrete(solution, cancel);
    const gsize size = solution->unknowns;
    RitzExact *values = &author->values;
    values->size = size;
    find_own_functions(author);
    if (size == 0)
        return TRUE;
    if (ritz_needs_newton(author->problem))
        return find_decimal_elements(author, &discrete, error);

    const RitzSystem *system = author->system =
        ritz_system_new(solution, RITZ_SYSTEM_FOR_PEOPLE, cancel, error);
    if (!system)
        return FALSE;
    values->matrix = block_of(author, system->matrix, NULL, size);
    values->mass = system->mass ? block_of(author, system->mass, NULL, size) : NULL;
    values->free_load = values->load =
        system->load ? decimals_of(author, system->load, size) : NULL;
    double at_zero = NAN;
    if (isfinite(solution->functional) &&
        ritz_assemble(&discrete, &solution->integration->form, NULL,
                      (RitzSums){.functional = &at_zero}, NULL))
        values->functional_at_zero = ritz_decimal(author, at_zero, RITZ_WORKING_DIGITS);
    return find_decimal_elements(author, &discrete, error);
}

static void set_remark(RitzWorking *working, const char *first, const char *second)
{
    g_autofree char *remark = g_strjoin(" ", first, second, NULL);
    working->remark = g_string_chunk_insert(working->texts, remark);
}

gboolean ritz_author_find_values(RitzAuthor *author, RitzParameterStyle style, GCancellable *cancel,
                                 GError **error)
{
    RitzWorking *working = author->working;
    if (author->solution->unknowns > RITZ_WORKING_MOST_UNKNOWNS) {
        set_remark(working,
                   _("There are too many unknowns to write out the numbers. Take a smaller n to "
                     "see them."),
                   NULL);
        return TRUE;
    }
    g_autoptr(GError) cause = NULL;
    g_autoptr(RitzExact) exact = ritz_exact_new(author->solution, style, cancel, &cause);
    if (!exact && !g_error_matches(cause, RITZ_ERROR, RITZ_ERROR_UNSOLVABLE)) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return FALSE;
    }
    if (!exact || !is_readable(exact, author->solution->mode_count)) {
        set_remark(working, _("This working is in decimals."),
                   exact ? _("The exact formulas are too long to read.") : cause->message);
        return find_decimals(author, cancel, error);
    }
    author->values = *exact;
    /* The user's functions stay as they were written, and so do a region's inequalities.
     */
    const RitzSpace *space = author->solution->space;
    const RitzRegion *region = ritz_domain_region(space->problem->domain);
    if (space->basis.family->typed ||
        (!space->axes[0] && region && region->typed && space->problem->support_count == 0))
        find_own_functions(author);
    for (gsize e = 0; ritz_exact_element(exact, e); e++)
        g_array_append_vals(author->elements, ritz_exact_element(exact, e), 1);
    if (author->elements->len < space->cells) /* one has no matrix */
        g_array_set_size(author->elements, 0);
    working->exact = g_steal_pointer(&exact);
    return TRUE;
}
