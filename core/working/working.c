#include "core/working/author.h"

#include "core/report/expansion.h"
#include "core/report/names.h"
#include "core/space/parts.h"

static gboolean is_taken(const RitzProblem *problem, const char *letter)
{
    const RitzSymbols *symbols = &problem->symbols;
    gboolean taken =
        ritz_symbols_component(symbols, letter) >= 0 || g_str_equal(letter, symbols->eigenvalue);
    for (guint axis = 0; axis < symbols->dimension; axis++)
        taken |= g_str_equal(letter, symbols->coordinates[axis]);
    for (gsize i = 0; i < problem->scope.parameter_count; i++)
        taken |= g_str_equal(letter, problem->scope.parameters[i]->name);
    return taken;
}

static const char *free_letter(const RitzProblem *problem, const char *usual, const char *other)
{
    return is_taken(problem, usual) ? other : usual;
}

static gboolean shares_coefficients(const RitzSpace *space)
{
    for (gsize i = 0; space->basis.family->typed && i < space->unknowns; i++)
        for (guint c = ritz_space_component(space, i) + 1; c < space->problem->symbols.components;
             c++)
            if (ritz_space_has_part(space, c, i))
                return TRUE;
    return FALSE;
}

/* Several unknowns are tested with their variations, δy and δz. */
static void choose_names(RitzAuthor *author)
{
    static const char *const others[] = {"ξ", "ζ", "ϑ", "ρ", "τ", "σ",
                                         "κ", "ν", "μ", "P", "Q", "S"};
    const RitzProblem *problem = author->problem;
    const RitzSymbols *symbols = author->symbols;
    const gboolean several = symbols->components > 1;
    const char *function =
        free_letter(problem, ritz_free_letter(symbols, RITZ_LETTER_FUNCTION), "N");
    const char *lift = free_letter(problem, ritz_free_letter(symbols, RITZ_LETTER_LIFT), "g");
    author->shared = shares_coefficients(author->solution->space);
    for (guint c = 0, other = 0; c < symbols->components; c++) {
        while (other + symbols->components - c < G_N_ELEMENTS(others) &&
               is_taken(problem, others[other]))
            other++;
        author->function.of[c] = author->shared && c > 0 ? others[other++] : function;
        author->test.of[c] = several ? ritz_name(author, "δ%s", symbols->unknowns[c])->name
                                     : free_letter(problem, "v", "η");
        if (ritz_is_lifted(author->solution, c) ||
            (author->values.lift[c] && !ritz_is_zero(author->values.lift[c])))
            author->lift.of[c] = several ? ritz_name(author, "%s_%u", lift, c + 1)->name : lift;
    }
}

static void clear_step(gpointer data)
{
    g_ptr_array_unref(((RitzStep *)data)->lines);
}

static void say_steps(RitzAuthor *author)
{
    ritz_say_problem(author);
    ritz_say_trial_function(author);
    if (author->problem->goal == RITZ_GOAL_MODES) {
        ritz_say_eigenproblem(author);
        ritz_say_modes(author);
    } else {
        const gboolean iterated = ritz_needs_newton(author->problem) && !author->working->exact;
        (iterated ? ritz_say_newton : ritz_say_linear_system)(author);
        ritz_say_coefficients(author);
        ritz_say_answer(author);
    }
    ritz_write_out_integrals(author);
}

RitzWorking *ritz_working_new(const RitzSolution *solution, RitzParameterStyle style,
                              GCancellable *cancel, GError **error)
{
    g_return_val_if_fail(solution, NULL);
    g_autoptr(RitzWorking) working = g_atomic_rc_box_new0(RitzWorking);
    working->solution = ritz_solution_ref(solution);
    working->pool = ritz_pool_new();
    working->texts = g_string_chunk_new(1024);
    working->integrals = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    working->steps = g_array_new(FALSE, FALSE, sizeof(RitzStep));
    g_array_set_clear_func(working->steps, clear_step);

    const RitzProblem *problem = solution->problem;
    g_autoptr(GArray) elements = g_array_new(FALSE, FALSE, sizeof(RitzExactElement));
    RitzAuthor author = {
        .working = working,
        .pool = working->pool,
        .solution = solution,
        .problem = problem,
        .symbols = &problem->symbols,
        .elements = elements,
    };
    if (solution->basis.family->typed && ritz_method_is_nonlinear(solution->space->method)) {
        choose_names(&author);
        ritz_say_variational_method(&author, style, cancel);
        return ritz_cancelled(cancel, error) ? NULL : g_steal_pointer(&working);
    }
    const gboolean found = ritz_author_find_values(&author, style, cancel, error);
    G_GNUC_UNUSED g_autoptr(RitzSystem) system = author.system;
    if (!found)
        return NULL;
    choose_names(&author);
    author.style = working->exact ? style : RITZ_PARAMETERS_AS_VALUES;
    say_steps(&author);
    return g_steal_pointer(&working);
}

/* The integrals are those of the matrix by rows, and then those of the mass or the load. */
const RitzLine *ritz_working_integral(const RitzWorking *working, RitzSystemEntry entry)
{
    g_return_val_if_fail(working, NULL);
    const gsize size = working->solution->unknowns;
    const gsize columns = entry.part == RITZ_PART_LOAD ? 1 : size;
    const RitzSystemPart second =
        working->solution->problem->goal == RITZ_GOAL_MODES ? RITZ_PART_MASS : RITZ_PART_LOAD;
    if (working->integrals->len == 0 || entry.row >= size || entry.column >= columns ||
        (entry.part != RITZ_PART_MATRIX && entry.part != second))
        return NULL;
    return working->integrals
        ->pdata[(entry.part == second ? size * size : 0) + entry.row * columns + entry.column];
}

static void clear_working(gpointer data)
{
    RitzWorking *working = data;
    g_array_unref(working->steps);
    g_ptr_array_unref(working->integrals);
    ritz_pool_free(working->pool);
    g_string_chunk_free(working->texts);
    g_clear_pointer(&working->exact, ritz_exact_free);
    ritz_solution_unref(working->solution);
}

RITZ_DEFINE_REFCOUNTED(RitzWorking, ritz_working, clear_working)
