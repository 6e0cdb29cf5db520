#include "core/working/author.h"

#include "core/report/names.h"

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
        (ritz_needs_newton(author->problem) ? ritz_say_newton : ritz_say_linear_system)(author);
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
        .test = free_letter(problem, "v", "η"),
        .function =
            free_letter(problem, ritz_free_letter(&problem->symbols, RITZ_LETTER_FUNCTION), "N"),
    };
    const gboolean found = ritz_author_find_values(&author, style, cancel, error);
    G_GNUC_UNUSED g_autoptr(RitzSystem) system = author.system;
    if (!found)
        return NULL;
    if (solution->space->lift_size > 0 || (author.values.lift && !ritz_is_zero(author.values.lift)))
        author.lift = free_letter(problem, ritz_free_letter(author.symbols, RITZ_LETTER_LIFT), "g");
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
