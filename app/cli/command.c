#include "app/cli/command.h"

#include "app/cli/progress-line.h"
#include "app/cli/settings.h"
#include "core/base/limits.h"
#include "core/file/lecture.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gprintf.h>
#include <glib/gstdio.h>
#include <math.h>

static RitzStatus status_of(const GError *error)
{
    return g_error_matches(error, RITZ_ERROR, RITZ_ERROR_INPUT) ? RITZ_STATUS_BAD_INPUT
                                                                : RITZ_STATUS_FAILED;
}

static void print_warnings(const RitzCommand *command, const GArray *warnings)
{
    for (guint i = 0; i < warnings->len; i++)
        g_fprintf(stderr, _("%s: warning: %s\n"), command->name,
                  g_array_index(warnings, RitzWarning, i).message);
}

RitzStatus ritz_command_fail(const RitzCommand *command, const GError *error)
{
    g_autofree char *message = ritz_source_describe(command->source, command->name, error);
    g_fprintf(stderr, "%s\n", message);
    print_warnings(command, command->warnings); /* an unused key may well be the cause */
    return status_of(error);
}

void ritz_command_print_warnings(const RitzCommand *command)
{
    g_autoptr(GArray) warnings = ritz_warnings_new();
    ritz_warnings_add(warnings, command->warnings);
    for (guint i = 0; command->request && i < command->request->scene->track_count; i++)
        ritz_warnings_add(warnings, ritz_command_result(command, i)->warnings);
    print_warnings(command, warnings);
}

static RitzStatus fail_option(const char *option, const char *value, const GError *error)
{
    return ritz_complain(status_of(error), "%s %s: %s", option, value, error->message);
}

static RitzSource *fail_to_read(int code, GError **error)
{
    ritz_fail(error, RITZ_ERROR_INPUT, _("The file cannot be read (%s)."), g_strerror(code));
    return NULL;
}

static RitzSource *read_source(FILE *file, GError **error)
{
    /* One byte past the limit shows that it is passed, even if the file never ends. */
    const gsize room = RITZ_MAX_FILE_BYTES + 1;
    g_autofree char *bytes = g_malloc(room);
    const gsize length = fread(bytes, 1, room, file);
    return ferror(file) ? fail_to_read(errno, error) : ritz_source_read(bytes, length, error);
}

/* Not through GFile, which would first load the desktop's virtual file systems. */
static RitzSource *load(const char *path, GError **error)
{
    if (g_str_equal(path, "-"))
        return read_source(stdin, error);
    if (g_file_test(path, G_FILE_TEST_IS_DIR))
        return fail_to_read(EISDIR, error);
    FILE *file = g_fopen(path, "rb");
    if (!file)
        return fail_to_read(errno, error);
    RitzSource *source = read_source(file, error);
    fclose(file);
    return source;
}

static RitzStatus read_problem(RitzCommand *command, const RitzArguments *arguments)
{
    g_autoptr(GError) error = NULL;
    const char *culprit = NULL;
    command->source = load(arguments->file, &error);
    if (command->source)
        ritz_warnings_add(command->warnings, ritz_source_warnings(command->source));
    if (command->source && ritz_source_is_lecture(command->source))
        return arguments->for_plot ? RITZ_STATUS_DONE
                                   : ritz_complain(RITZ_STATUS_BAD_INPUT,
                                                   _("%s is a lecture, and not one problem. "
                                                     "“ritzlab-cli plot” makes its PDF."),
                                                   command->name);
    RitzMethod *method =
        command->source
            ? ritz_method_with_settings(command->source, arguments->settings, &culprit, &error)
            : NULL;
    if (!method)
        return culprit ? fail_option("--set", culprit, error) : ritz_command_fail(command, error);
    command->request = ritz_request_new(command->source, 0, (RitzExtras){0});
    command->request->method = method;
    command->request->brief = arguments->brief;
    command->request->equal_unknowns |= arguments->equal_unknowns;
    command->request->pins = FALSE; /* they are for figures */
    command->problem = method->problem;
    return RITZ_STATUS_DONE;
}

/* The items of an option that may be both repeated and a list. */
static GStrv items_of(GStrv arguments)
{
    g_autofree char *all = g_strjoinv(",", arguments);
    GStrv items = g_strsplit_set(*all ? all : " ", ",;", -1);
    for (char **item = items; *item; item++)
        g_strstrip(*item);
    return items;
}

static RitzStatus read_bases(RitzCommand *command, GStrv arguments)
{
    g_autoptr(GError) error = NULL;
    if (!arguments) {
        g_array_append_vals(command->request->bases, command->request->method->bases,
                            (guint)command->request->method->basis_count);
        for (gsize i = 0; i < command->request->method->basis_count; i++) {
            if (!ritz_basis_suits(command->request->method->bases[i], command->problem, &error)) {
                ritz_blame(&error, "method", "basis");
                return ritz_command_fail(command, error);
            }
        }
        return RITZ_STATUS_DONE;
    }
    g_auto(GStrv) names = items_of(arguments);
    for (char **name = names; *name; name++) {
        RitzBasis basis;
        if (!ritz_basis_read(*name, &basis, &error) ||
            !ritz_basis_suits(basis, command->problem, &error))
            return fail_option("--basis", *name, error);
        g_array_append_val(command->request->bases, basis);
    }
    return RITZ_STATUS_DONE;
}

static gboolean check_size(const RitzRequest *request, double n, GError **error)
{
    if (!(n >= 1) || n != floor(n))
        return ritz_fail(error, RITZ_ERROR_INPUT, _("n must be a whole number, at least 1."));
    /* With equal unknowns, n is that of the first basis alone. */
    for (guint i = 0; i < (request->equal_unknowns ? 1 : request->bases->len); i++)
        if (!ritz_check_n(request->method, g_array_index(request->bases, RitzBasis, i),
                          (gsize)fmin(n, G_MAXINT), error))
            return FALSE;
    return TRUE;
}

static RitzStatus read_sizes(RitzCommand *command, GStrv arguments)
{
    g_autoptr(GError) error = NULL;
    /* The file's n stops at each basis's limit, as in the window that saved it. */
    if (!arguments) {
        g_array_append_val(command->request->sizes, command->request->method->n);
        return RITZ_STATUS_DONE;
    }
    g_auto(GStrv) items = items_of(arguments);
    for (char **item = items; *item; item++) {
        double value = 0;
        if (!ritz_problem_read_number(command->problem, *item, &value, &error) ||
            !check_size(command->request, value, &error))
            return fail_option("-n", *item, error);
        const gsize n = (gsize)value;
        g_array_append_val(command->request->sizes, n);
    }
    return RITZ_STATUS_DONE;
}

static RitzStatus read_points(RitzCommand *command, GStrv texts)
{
    for (; texts && *texts; texts++) {
        g_autoptr(GError) error = NULL;
        RitzPoint point;
        const RitzDomain *domain = command->problem->domain;
        if (!domain->kind->read_point(domain, *texts, &command->problem->scope, &point, &error))
            return fail_option("--at", *texts, error);
        g_array_append_val(command->points, point);
    }
    return RITZ_STATUS_DONE;
}

RitzStatus ritz_command_read_positive(const RitzCommand *command, const char *option,
                                      const char *text, double *value)
{
    g_autoptr(GError) error = NULL;
    if (text && ritz_problem_read_number(command->problem, text, value, &error) && !(*value > 0))
        ritz_fail(&error, RITZ_ERROR_INPUT, _("This must be a positive number."));
    return error ? fail_option(option, text, error) : RITZ_STATUS_DONE;
}

RitzCommand *ritz_command_new(const RitzArguments *arguments, RitzStatus *status)
{
    g_autoptr(RitzCommand) command = g_new0(RitzCommand, 1);
    command->name = g_strdup(g_str_equal(arguments->file, "-") ? "<stdin>" : arguments->file);
    command->warnings = ritz_warnings_new();
    command->points = g_array_new(FALSE, FALSE, sizeof(RitzPoint));

    *status = read_problem(command, arguments);
    if (!command->request) /* a mistake, or a lecture */
        return *status ? NULL : g_steal_pointer(&command);
    *status = ritz_command_read_positive(command, "--tolerance", arguments->tolerance,
                                         &command->request->tolerance);
    if (!*status)
        *status = read_bases(command, arguments->bases);
    if (!*status)
        *status = read_sizes(command, arguments->sizes);
    if (!*status)
        *status = read_points(command, arguments->points);
    return *status ? NULL : g_steal_pointer(&command);
}

void ritz_command_free(RitzCommand *command)
{
    g_array_unref(command->points);
    g_array_unref(command->warnings);
    g_clear_pointer(&command->request, ritz_request_free);
    ritz_source_free(command->source);
    g_free(command->name);
    g_free(command);
}

const RitzResult *ritz_command_result(const RitzCommand *command, guint index)
{
    return command->request->scene->tracks[index].result;
}

RitzNorms ritz_command_orders(const RitzCommand *command, guint index)
{
    if (index % command->request->sizes->len == 0)
        return ritz_norms_unknown();
    return ritz_observed_orders(ritz_command_result(command, index - 1),
                                ritz_command_result(command, index));
}

RitzStatus ritz_command_run(RitzCommand *command)
{
    const RitzRequest *request = command->request;
    ritz_solve_with_progress(command->request);
    if (request->error)
        return ritz_command_fail(command, request->error);

    /* Where the others went well, say which one did not. */
    for (gsize i = 0; i < request->scene->track_count; i++) {
        const RitzTrack *track = &request->scene->tracks[i];
        g_autofree char *name = ritz_basis_name(track->basis);
        if (track->at_limit && track->result)
            ritz_warn(command->warnings, RITZ_WARNING_LIMIT,
                      _("The basis %s stops at its limit, n = %zu."), name,
                      track->result->solution->n);
        if (track->matched && track->result && track->matched != track->result->solution->unknowns)
            ritz_warn(command->warnings, RITZ_WARNING_LIMIT,
                      _("For the basis %s, the number of unknowns nearest to %zu is %zu."), name,
                      track->matched, track->result->solution->unknowns);
        if (!track->error)
            continue;
        g_autoptr(GError) error = g_error_copy(track->error);
        if (request->tolerance > 0)
            g_prefix_error(&error, "%s: ", name);
        else
            g_prefix_error(&error, "%s, n = %zu: ", name, track->n);
        return ritz_command_fail(command, error);
    }
    return RITZ_STATUS_DONE;
}
