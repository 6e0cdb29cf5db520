#include "ui/model/editing/loose-names.h"

enum {
    MOST_SHORT_BYTES = 1500,
    MOST_CANDIDATES = 8,
};

static const char *const usual_eigenvalues[] = {"ω", "Ω", "E", "P", "μ", "k", "β", NULL};

gboolean ritz_is_short(const RitzSource *source)
{
    g_return_val_if_fail(source, FALSE);
    static const char *const sections[] = {"problem", "parameters"};
    gsize bytes = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(sections); i++) {
        g_auto(GStrv) keys = ritz_source_keys(source, sections[i]);
        for (char **key = keys; *key && bytes <= MOST_SHORT_BYTES; key++) {
            const char *value = ritz_source_get(source, sections[i], *key);
            if (value && !ritz_key_is_prose(sections[i], *key))
                bytes += strlen(*key) + strlen(value);
        }
    }
    return bytes <= MOST_SHORT_BYTES;
}

GStrv ritz_loose_names(const RitzSource *source)
{
    return ritz_is_short(source) ? ritz_undefined_names(source) : g_new0(char *, 1);
}

RitzSource *ritz_with_parameters(const RitzSource *source, char *const *names, const char *except)
{
    g_return_val_if_fail(source && names, NULL);
    RitzSource *draft = ritz_source_copy(source);
    for (; *names; names++)
        if (g_strcmp0(*names, except) != 0)
            ritz_source_set(draft, "parameters", *names, "1");
    return draft;
}

static gboolean is_eigenvalue(const RitzSource *source, char *const *names, const char *name)
{
    g_autoptr(RitzSource) draft = ritz_with_parameters(source, names, name);
    g_autoptr(RitzProblem) problem = ritz_problem_new(draft, NULL);
    g_autofree char *spelt = ritz_parameter_name(name, NULL);
    if (!problem || problem->goal != RITZ_GOAL_MODES)
        return FALSE;
    const guint top = problem->symbols.slot_count - 1; /* its factor is a stiffness */
    return g_strcmp0(problem->symbols.eigenvalue, spelt) == 0 &&
           !ritz_form_cells(&problem->multiplier_forms[0])->jacobian[top][top];
}

static guint rank_of(const char *name)
{
    g_autofree char *spelt = ritz_parameter_name(name, NULL);
    guint rank = 0;
    while (usual_eigenvalues[rank] && g_strcmp0(usual_eigenvalues[rank], spelt) != 0)
        rank++;
    return rank;
}

GStrv ritz_possible_eigenvalues(const RitzSource *source, char *const *names)
{
    g_return_val_if_fail(source && names, NULL);
    g_autoptr(GStrvBuilder) found = g_strv_builder_new();
    const guint count = g_strv_length((char **)names);
    /* Books write the eigenvalue's term last. */
    for (guint rank = 0; count <= MOST_CANDIDATES && rank < G_N_ELEMENTS(usual_eigenvalues); rank++)
        for (guint i = count; i-- > 0;)
            if (rank_of(names[i]) == rank && is_eigenvalue(source, names, names[i]))
                g_strv_builder_add(found, names[i]);
    return g_strv_builder_end(found);
}

gboolean ritz_variable_is_guessed(const RitzSource *source, const RitzProblem *problem)
{
    g_return_val_if_fail(source && problem, FALSE);
    const char *variable = problem->symbols.coordinates[0];
    if (g_str_equal(variable, "x") || !ritz_is_short(source))
        return FALSE;
    g_autoptr(RitzSource) draft =
        ritz_with_parameters(source, (char *[]){(char *)variable, NULL}, NULL);
    g_autoptr(RitzProblem) other = ritz_problem_new(draft, NULL);
    return other != NULL;
}
