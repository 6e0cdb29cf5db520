#include "core/problem/problem.h"

#include "core/base/limits.h"
#include "core/file/entry.h"
#include "core/formula/algebra/calculus.h"
#include "core/formula/reader/names.h"
#include "core/printed/declared.h"
#include "core/problem/draft.h"
#include "core/problem/parameters.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

enum {
    USUAL_MODES = 6
};

gboolean ritz_problem_read_number(const RitzProblem *problem, const char *text, double *value,
                                  GError **error)
{
    return ritz_read_number(text, (RitzSpan){0, strlen(text)}, &problem->scope, value, error);
}

double ritz_problem_eigenvalue(const RitzProblem *problem, double lambda, double rounding)
{
    const guint power = problem->eigen.power;
    if (power % 2 == 1)
        return problem->eigen.sign * (power == 1 ? lambda : cbrt(lambda)) + 0.0; /* never −0 */
    const double square = fabs(lambda) <= rounding ? 0 : lambda;
    return power == 2 ? sqrt(square) : sqrt(sqrt(square));
}

gboolean ritz_in_continuum(const RitzProblem *problem, double lambda)
{
    return lambda >= problem->continuum;
}

gboolean ritz_needs_newton(const RitzProblem *problem)
{
    return !problem->form.linear || problem->goal == RITZ_GOAL_CONSTRAINED;
}

const RitzForm *ritz_problem_stated_form(const RitzProblem *problem)
{
    return problem->goal == RITZ_GOAL_MODES ? &problem->eigen.stated : &problem->form;
}

const RitzTerms *ritz_problem_stated_terms(const RitzProblem *problem)
{
    return problem->wall.uncut ? problem->wall.uncut : ritz_form_cells(&problem->form);
}

gboolean ritz_has_boundary_values(const RitzProblem *problem, guint component)
{
    const RitzEssential *essential = problem->essential[component];
    for (gsize i = 0; i < problem->domain->part_count; i++)
        if (essential[i].value[0] != 0 || essential[i].value[1] != 0)
            return TRUE;
    return FALSE;
}

static gboolean has(const RitzDraft *draft, const char *key)
{
    return ritz_entry_text(&draft->entries, key) != NULL;
}

static gboolean read_modes(RitzProblem *problem, const RitzSource *source, GError **error)
{
    const char *text = ritz_source_get(source, "problem", "modes");
    double modes = USUAL_MODES;
    if (text && !ritz_problem_read_number(problem, text, &modes, error))
        return ritz_blame(error, "problem", "modes");
    if (modes < 1 || modes > RITZ_MAX_MODES || modes != floor(modes))
        return ritz_entry_fail(
            error, "modes", _("The number of modes is a whole number from 1 to the limit of %d."),
            RITZ_MAX_MODES);
    problem->modes = (gsize)modes;
    return TRUE;
}

static gboolean read_statement(RitzDraft *draft, GError **error)
{
    const gboolean coefficients = has(draft, "p") || has(draft, "q") || has(draft, "f");
    const gboolean functional = has(draft, "functional");
    const gboolean equation = has(draft, "equation");
    draft->key = equation ? "equation" : "functional";
    draft->problem->stated = equation       ? RITZ_STATED_EQUATION
                             : coefficients ? RITZ_STATED_PQF
                                            : RITZ_STATED_FUNCTIONAL;
    if (coefficients + functional + equation > 1)
        return ritz_entry_fail(error, draft->key,
                               _("The problem is stated twice. State it in just one way: by the "
                                 "functional, by the equation, or by p, q and f."));
    if (coefficients)
        return ritz_draft_read_coefficients(draft, error);
    if (!draft->outline->formula.key)
        return ritz_entry_fail(
            error, draft->key,
            _("No problem is stated. Give a functional, an equation, or p, q and f."));
    const char *suited = draft->outline->suited_key;
    if (!g_str_equal(suited, draft->key)) {
        ritz_entry_fail(error, draft->key, "%s",
                        equation
                            ? _("This is a functional, not an equation. Give it as “functional”.")
                            : _("This is an equation, not a functional. Give it as “equation”."));
        return ritz_offer(error, (RitzRemedy){RITZ_REMEDY_MOVE, suited, NULL});
    }
    return (equation ? ritz_draft_read_equation : ritz_draft_read_functional)(draft, error);
}

/* A function of the coordinates, which may be written `y = …` or `u(x, y) = …`. Without a name it
 * is that of the component `usual`. */
static gboolean read_function(const RitzDraft *draft, RitzClause clause, guint usual,
                              const RitzExpr **functions, GError **error)
{
    const char *text = ritz_entry_text(&draft->entries, clause.key);
    RitzSpan span = clause.span;
    const gsize equals = span.start + strcspn(text + span.start, "=");
    const RitzExpr *name =
        equals < span.end
            ? ritz_entry_item(&draft->entries, clause.key, (RitzSpan){span.start, equals},
                              (RitzScope){.variables = ritz_draft_variables(draft)}, NULL)
            : NULL;
    const gboolean named = name && name->op == RITZ_OP_VARIABLE && ritz_order_of(name->uses) == 0;
    const guint component = named ? ritz_slot_component(name->variable) : usual;
    if (component >= draft->symbols->components || functions[component])
        return ritz_clause_fail(error, clause,
                                _("Give one formula for each of the unknowns %s, with its name."),
                                ritz_symbols_list_unknowns(draft->symbols));
    span.start = named ? equals + 1 : span.start;
    const RitzScope scope = {.variables = ritz_symbols_coordinates(draft->symbols)};
    const RitzExpr *typed = ritz_entry_item(&draft->entries, clause.key, span, scope, error);
    functions[component] = typed ? ritz_expand_derivatives(draft->pool, typed) : NULL;
    return functions[component] ||
           (typed && ritz_entry_fail(error, clause.key, _("This has too many derivatives.")));
}

/* An optional function for each component. With one unknown, semicolons set off pieces. */
static gboolean read_functions(const RitzDraft *draft, const char *key, const RitzExpr **functions,
                               GError **error)
{
    const char *text = ritz_entry_text(&draft->entries, key);
    if (!text || draft->symbols->components == 1)
        return !text ||
               read_function(draft, (RitzClause){key, {0, strlen(text)}}, 0, functions, error);
    g_autoptr(GArray) items = ritz_split_list(text);
    for (guint i = 0; i < items->len; i++)
        if (!read_function(draft, (RitzClause){key, g_array_index(items, RitzSpan, i)}, i,
                           functions, error))
            return FALSE;
    for (guint c = 0; c < draft->symbols->components; c++)
        if (!functions[c])
            return ritz_entry_fail(
                error, key,
                _("There is no formula for %s. Give one for each unknown, set off by semicolons."),
                draft->symbols->unknowns[c]);
    return TRUE;
}

static gboolean read_problem(RitzProblem *problem, const RitzSource *source,
                             const RitzOutline *outline, GError **error)
{
    g_autoptr(GArray) integrals = g_array_new(FALSE, TRUE, sizeof(RitzIntegral));
    g_autoptr(GArray) placed = g_array_new(FALSE, FALSE, sizeof(RitzPlaced));
    RitzDraft draft = {.problem = problem,
                       .outline = outline,
                       .entries = {source, problem->pool, .scope = problem->scope},
                       .pool = problem->pool,
                       .symbols = &problem->symbols,
                       .kind = ritz_domain_kind_of(source),
                       .scale = 1,
                       .placed = placed,
                       .integrals = g_array_set_size(integrals, 1)};
    draft.entries.scope.warnings = problem->warnings;
    if (!ritz_domain_check_keys(draft.kind, source, "problem", error) ||
        !read_statement(&draft, error) || !ritz_draft_read_constraints(&draft, error) ||
        !ritz_draft_read_places(&draft, error))
        return FALSE;

    draft.domain = problem->domain = draft.kind->read(&draft.entries, error);
    if (!draft.domain || !ritz_draft_check_places(&draft, error) ||
        !(problem->stated == RITZ_STATED_EQUATION ? ritz_draft_equation
                                                  : ritz_draft_functional)(&draft, error) ||
        !ritz_draft_plus(&draft, error))
        return FALSE;
    ritz_draft_constraints(&draft);
    return ritz_draft_conditions(&draft, error) &&
           read_functions(&draft, "exact", problem->exact, error) &&
           (ritz_guesses_coefficients(source, draft.symbols) ||
            read_functions(&draft, "guess", problem->guess, error)) &&
           ritz_draft_finish(&draft, error);
}

/* After a failure it returns the problem as far as it was built. */
static RitzProblem *build(const RitzSource *source, const RitzOutline *outline,
                          const char *eigenvalue, GError **error)
{
    RitzProblem *problem = g_atomic_rc_box_new0(RitzProblem);
    problem->pool = ritz_pool_new();
    problem->title = g_strdup(ritz_source_get(source, "problem", "title"));
    problem->notes = g_strdup(ritz_source_get(source, "problem", "notes"));
    problem->symbols = outline->symbols;
    problem->symbols.eigenvalue = eigenvalue;
    problem->warnings = ritz_warnings_new();
    source = outline->keyed ? outline->keyed : source;
    if (!ritz_parameters_read(problem, source, outline, error) ||
        !read_modes(problem, source, error) || !read_problem(problem, source, outline, error) ||
        problem->goal == RITZ_GOAL_MODES)
        return problem;
    if (ritz_source_get(source, "problem", "eigenvalue")) {
        ritz_entry_fail(error, "eigenvalue", _("The eigenvalue %s does not occur in the problem."),
                        eigenvalue);
        ritz_offer(error, (RitzRemedy){RITZ_REMEDY_SET, "eigenvalue", NULL});
    } else if (ritz_source_get(source, "problem", "modes")) {
        RitzWarning *unused = ritz_warn(
            problem->warnings, RITZ_WARNING_UNUSED_KEY,
            _("“modes” has no effect here: only an equation that holds λ is an eigenproblem."));
        ritz_warning_offer(unused, (RitzRemedy){RITZ_REMEDY_SET, "modes", NULL});
    }
    return problem;
}

/* The one name that is not defined, where there is no other eigenvalue; else NULL. */
static const char *possible_eigenvalue(const RitzSource *source, const RitzOutline *outline)
{
    g_auto(RitzNames) names = ritz_outline_names(outline, source, FALSE);
    if (names.undefined->len != 1 || (names.variables & RITZ_USES(RITZ_VAR_LAMBDA)) ||
        ritz_source_get(source, "problem", "eigenvalue") || strchr(names.keys->pdata[0], '(') ||
        ritz_looks_like_power(names.keys->pdata[0], &(RitzScope){.symbols = &outline->symbols}))
        return NULL;
    return g_intern_string(names.undefined->pdata[0]);
}

/* Whether a failure says that the name which was tried is no eigenvalue. */
static gboolean rules_out(const RitzProblem *problem, const GError *error)
{
    return problem->goal != RITZ_GOAL_MODES || ritz_error_place(error)->unknown_name ||
           (problem->form.integrals && !ritz_is_homogeneous(problem));
}

RitzProblem *ritz_problem_new(const RitzSource *source, GError **error)
{
    g_return_val_if_fail(source, NULL);
    g_autoptr(RitzOutline) outline =
        ritz_outline_new(source, ritz_domain_kind_of(source)->dimension, error);
    if (!outline)
        return NULL;
    g_autoptr(GError) failure = NULL;
    g_autoptr(RitzProblem) problem = build(source, outline, outline->symbols.eigenvalue, &failure);
    if (!failure)
        return g_steal_pointer(&problem);

    const char *name =
        ritz_error_place(failure)->unknown_name ? possible_eigenvalue(source, outline) : NULL;
    g_autoptr(GError) other_failure = NULL;
    g_autoptr(RitzProblem) other = name ? build(source, outline, name, &other_failure) : NULL;
    if (other && !other_failure && other->goal == RITZ_GOAL_MODES)
        return g_steal_pointer(&other);
    const gboolean is_other = other && other_failure && !rules_out(other, other_failure);
    GError **chosen = is_other ? &other_failure : &failure;
    ritz_outline_trace(outline, *chosen);
    g_propagate_error(error, g_steal_pointer(chosen));
    return NULL;
}

RitzProblem *ritz_problem_new_partial(const RitzSource *source, const RitzOutline *outline)
{
    g_return_val_if_fail(source && outline, NULL);
    g_autoptr(GError) failure = NULL;
    g_autoptr(RitzProblem) problem = build(source, outline, outline->symbols.eigenvalue, &failure);
    if (!problem->scope.symbols)
        problem->scope = (RitzScope){.symbols = &problem->symbols};
    const RitzEntries entries = {outline->keyed ? outline->keyed : source, problem->pool,
                                 .scope = problem->scope};
    if (!problem->domain)
        problem->domain = ritz_domain_kind_of(source)->read(&entries, NULL);
    return problem->domain ? g_steal_pointer(&problem) : NULL;
}

GStrv ritz_undefined_names(const RitzSource *source)
{
    g_return_val_if_fail(source, NULL);
    g_autoptr(RitzOutline) outline =
        ritz_outline_new(source, ritz_domain_kind_of(source)->dimension, NULL);
    g_auto(RitzNames) names =
        outline ? ritz_outline_names(outline, source, TRUE) : ritz_names_new();
    g_ptr_array_add(names.keys, NULL);
    return (GStrv)g_ptr_array_free(g_steal_pointer(&names.keys), FALSE);
}

static void clear_problem(gpointer data)
{
    RitzProblem *problem = data;
    for (gsize i = 0; i < problem->parameter_count; i++)
        g_free(problem->parameters[i].key);
    g_free(problem->parameters);
    g_free(problem->title);
    g_free(problem->notes);
    g_array_unref(problem->warnings);
    ritz_pool_free(problem->pool);
}

RITZ_DEFINE_REFCOUNTED(RitzProblem, ritz_problem, clear_problem)
