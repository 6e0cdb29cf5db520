#include "app/cli/job.h"

#include "app/cli/settings.h"
#include "core/base/number.h"
#include "core/problem/region.h"
#include "core/study/tolerance.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gunixinputstream.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static RitzStatus status_of(const GError *error)
{
    return g_error_matches(error, RITZ_ERROR, RITZ_ERROR_INPUT) ? RITZ_STATUS_BAD_INPUT
                                                                : RITZ_STATUS_FAILED;
}

static void print_warnings(const RitzJob *job, const GArray *warnings)
{
    for (guint i = 0; i < warnings->len; i++)
        fprintf(stderr, _("%s: warning: %s\n"), job->name,
                g_array_index(warnings, RitzWarning, i).message);
}

RitzStatus ritz_job_fail(const RitzJob *job, const GError *error)
{
    g_autofree char *message = ritz_source_describe(job->source, job->name, error);
    fprintf(stderr, "%s\n", message);
    if (job->source) /* an unused key may well be the cause */
        print_warnings(job, ritz_source_warnings(job->source));
    return status_of(error);
}

void ritz_job_print_warnings(const RitzJob *job)
{
    g_autoptr(GArray) warnings = ritz_warnings_new();
    ritz_warnings_add(warnings, ritz_source_warnings(job->source));
    for (guint i = 0; i < job->results->len; i++)
        ritz_warnings_add(warnings, ritz_job_result(job, i)->warnings);
    print_warnings(job, warnings);
}

static RitzStatus fail_option(const char *option, const char *value, const GError *error)
{
    return ritz_complain(status_of(error), "%s %s: %s", option, value, error->message);
}

/* Not through GFile, which would first load the desktop's virtual file systems. */
static RitzSource *load(const char *path, GError **error)
{
    const gboolean piped = g_str_equal(path, "-");
    const int descriptor = piped ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0 || (!piped && g_file_test(path, G_FILE_TEST_IS_DIR))) {
        ritz_fail(error, RITZ_ERROR_INPUT, _("The file cannot be read (%s)."),
                  g_strerror(descriptor < 0 ? errno : EISDIR));
        if (descriptor >= 0)
            close(descriptor);
        return NULL;
    }
    g_autoptr(GInputStream) stream = g_unix_input_stream_new(descriptor, !piped);
    return ritz_source_read_stream(stream, error);
}

static RitzStatus read_problem(RitzJob *job, const RitzOptions *options)
{
    g_autoptr(GError) error = NULL;
    const char *culprit = NULL;
    job->source = load(options->file, &error);
    if (job->source)
        job->method = ritz_method_with_settings(job->source, options->settings, &culprit, &error);
    if (!job->method)
        return culprit ? fail_option("--set", culprit, error) : ritz_job_fail(job, error);
    job->problem = ritz_problem_ref(job->method->problem);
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

static RitzStatus read_bases(RitzJob *job, GStrv arguments)
{
    g_autoptr(GError) error = NULL;
    if (!arguments) {
        g_array_append_vals(job->bases, job->method->bases, (guint)job->method->basis_count);
        for (gsize i = 0; i < job->method->basis_count; i++) {
            if (!ritz_basis_suits(job->method->bases[i], job->problem, &error)) {
                ritz_blame(&error, "method", "basis");
                return ritz_job_fail(job, error);
            }
        }
        return RITZ_STATUS_DONE;
    }
    g_auto(GStrv) names = items_of(arguments);
    for (char **name = names; *name; name++) {
        RitzBasis basis;
        if (!ritz_basis_read(*name, &basis, &error) ||
            !ritz_basis_suits(basis, job->problem, &error))
            return fail_option("--basis", *name, error);
        g_array_append_val(job->bases, basis);
    }
    return RITZ_STATUS_DONE;
}

static gboolean check_size(const RitzJob *job, double n, GError **error)
{
    if (!(n >= 1) || n != floor(n))
        return ritz_fail(error, RITZ_ERROR_INPUT, _("n must be a whole number, at least 1."));
    for (guint i = 0; i < job->bases->len; i++) {
        const RitzBasis basis = g_array_index(job->bases, RitzBasis, i);
        const gsize largest = ritz_largest_n(job->method, basis);
        g_autofree char *name = ritz_basis_name(basis);
        if (n > (double)largest)
            return ritz_fail(error, RITZ_ERROR_INPUT,
                             _("That is past the limit: for the basis %s, n is at most %zu here."),
                             name, largest);
    }
    return TRUE;
}

static RitzStatus read_sizes(RitzJob *job, GStrv arguments)
{
    g_autoptr(GError) error = NULL;
    if (!arguments) {
        g_array_append_val(job->sizes, job->method->n);
        if (job->tolerance > 0 || check_size(job, (double)job->method->n, &error))
            return RITZ_STATUS_DONE;
        ritz_blame(&error, "method", "n");
        return ritz_job_fail(job, error);
    }
    g_auto(GStrv) items = items_of(arguments);
    for (char **item = items; *item; item++) {
        double value = 0;
        if (!ritz_problem_read_number(job->problem, *item, &value, &error) ||
            !check_size(job, value, &error))
            return fail_option("-n", *item, error);
        const gsize n = (gsize)value;
        g_array_append_val(job->sizes, n);
    }
    return RITZ_STATUS_DONE;
}

static gboolean read_abscissa(const RitzProblem *problem, const char *text, double *x,
                              GError **error)
{
    const double from = problem->ends[RITZ_LEFT];
    const double to = problem->ends[RITZ_RIGHT];
    const double slack = 1e-12 * (to - from);
    if (!ritz_problem_read_number(problem, text, x, error))
        return FALSE;
    if (!(*x >= from - slack && *x <= to + slack))
        return ritz_fail(error, RITZ_ERROR_INPUT,
                         _("The point lies outside the interval from %s to %s."),
                         ritz_number_exact(from).text, ritz_number_exact(to).text);
    *x = CLAMP(*x, from, to);
    return TRUE;
}

static RitzStatus read_points(RitzJob *job, GStrv texts)
{
    for (; texts && *texts; texts++) {
        g_autoptr(GError) error = NULL;
        RitzXY point;
        if (job->problem->region ? !ritz_region_read_point(job->problem, *texts, &point, &error)
                                 : !read_abscissa(job->problem, *texts, &point.x, &error))
            return fail_option("--at", *texts, error);
        g_array_append_val(job->x, point.x);
        if (job->problem->region)
            g_array_append_val(job->y, point.y);
    }
    return RITZ_STATUS_DONE;
}

RitzStatus ritz_job_read_positive(const RitzJob *job, const char *option, const char *text,
                                  double *value)
{
    g_autoptr(GError) error = NULL;
    if (text && ritz_problem_read_number(job->problem, text, value, &error) && !(*value > 0))
        ritz_fail(&error, RITZ_ERROR_INPUT, _("This must be a positive number."));
    return error ? fail_option(option, text, error) : RITZ_STATUS_DONE;
}

RitzJob *ritz_job_new(const RitzOptions *options, RitzStatus *status)
{
    g_autoptr(RitzJob) job = g_new0(RitzJob, 1);
    job->name = g_strdup(g_str_equal(options->file, "-") ? "<stdin>" : options->file);
    job->bases = g_array_new(FALSE, FALSE, sizeof(RitzBasis));
    job->sizes = g_array_new(FALSE, FALSE, sizeof(gsize));
    job->x = g_array_new(FALSE, FALSE, sizeof(double));
    job->y = g_array_new(FALSE, FALSE, sizeof(double));
    job->results = g_ptr_array_new_with_free_func((GDestroyNotify)ritz_result_unref);

    *status = read_problem(job, options);
    if (!*status)
        *status = ritz_job_read_positive(job, "--tolerance", options->tolerance, &job->tolerance);
    if (!*status)
        *status = read_bases(job, options->bases);
    if (!*status)
        *status = read_sizes(job, options->sizes);
    if (!*status)
        *status = read_points(job, options->points);
    return *status ? NULL : g_steal_pointer(&job);
}

void ritz_job_free(RitzJob *job)
{
    g_ptr_array_unref(job->results);
    g_array_unref(job->bases);
    g_array_unref(job->sizes);
    g_array_unref(job->x);
    g_array_unref(job->y);
    g_clear_pointer(&job->method, ritz_method_unref);
    g_clear_pointer(&job->problem, ritz_problem_unref);
    ritz_source_free(job->source);
    g_free(job->name);
    g_free(job);
}

const RitzResult *ritz_job_result(const RitzJob *job, guint index)
{
    return g_ptr_array_index(job->results, index);
}

RitzNorms ritz_job_orders(const RitzJob *job, guint index)
{
    if (index % job->sizes->len == 0)
        return ritz_norms_unknown();
    return ritz_observed_orders(ritz_job_result(job, index - 1), ritz_job_result(job, index));
}

static RitzResult *solve(const RitzJob *job, RitzBasis basis, gsize n, const RitzTruth *truth,
                         gboolean brief, GError **error)
{
    if (job->tolerance > 0)
        n = ritz_find_n(job->method, basis, job->tolerance, NULL, error);
    RitzResult *result =
        n ? ritz_result_new(job->method, basis, n, brief ? NULL : truth, NULL, error) : NULL;
    if (result && brief) /* no norms, but the exact solution is still wanted at the points */
        result->truth = ritz_truth_ref(truth);
    return result;
}

RitzStatus ritz_job_run(RitzJob *job, gboolean brief)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(RitzTruth) truth = ritz_truth_new(job->problem, brief, NULL, &error);
    if (!truth)
        return ritz_job_fail(job, error);

    for (guint i = 0; i < job->bases->len * job->sizes->len; i++) {
        const RitzBasis basis = g_array_index(job->bases, RitzBasis, i / job->sizes->len);
        const gsize n = g_array_index(job->sizes, gsize, i % job->sizes->len);
        RitzResult *result = solve(job, basis, n, truth, brief, &error);
        if (!result) {
            /* Where the others went well, say which one did not. */
            g_autofree char *name = ritz_basis_name(basis);
            if (i > 0 && job->tolerance > 0)
                g_prefix_error(&error, "%s: ", name);
            else if (i > 0)
                g_prefix_error(&error, "%s, n = %zu: ", name, n);
            return ritz_job_fail(job, error);
        }
        g_ptr_array_add(job->results, result);
    }
    return RITZ_STATUS_DONE;
}
