#include "app/cli/solve-command.h"

#include "app/cli/print/report.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    MOST_SYSTEM_UNKNOWNS = 5000, /* the matrix is printed in full */
};

static gboolean check_system_size(double unknowns, GError **error)
{
    return unknowns <= MOST_SYSTEM_UNKNOWNS ||
           ritz_fail(error, RITZ_ERROR_INPUT,
                     _("--system prints at most %d unknowns. Choose a smaller n."),
                     MOST_SYSTEM_UNKNOWNS);
}

/* Unless a tolerance sets n, a refusal need not wait for the solution. */
static gboolean check_system_sizes(const RitzRequest *request, GError **error)
{
    for (guint i = 0; i < request->bases->len * request->sizes->len && request->tolerance == 0;
         i++) {
        const RitzBasis basis = g_array_index(request->bases, RitzBasis, i / request->sizes->len);
        const gsize n = MIN(g_array_index(request->sizes, gsize, i % request->sizes->len),
                            ritz_largest_n(request->method, basis));
        if (!check_system_size(ritz_unknowns_at(request->method, basis, n), error))
            return FALSE;
    }
    return TRUE;
}

static gboolean is_for_programs(const RitzArguments *arguments)
{
    return arguments->format == RITZ_FORMAT_JSON || arguments->format == RITZ_FORMAT_CSV;
}

static gboolean fill_item(RitzReport *report, guint index, double step,
                          const RitzArguments *arguments, GError **error)
{
    const RitzCommand *command = report->command;
    const RitzResult *result = ritz_command_result(command, index);
    RitzReportItem *item = &report->items[index];
    *item = (RitzReportItem){.result = result, .orders = ritz_command_orders(command, index)};
    if (report->mode >= MAX(result->solution->mode_count, 1))
        return ritz_fail(error, RITZ_ERROR_INPUT,
                         _("There is no mode %zu. An eigenproblem has as many as “modes” asks "
                           "for, and no more than it has unknowns."),
                         report->mode + 1);

    g_autoptr(GArray) points = command->points->len > 0
                                   ? g_array_ref(command->points)
                                   : ritz_space_usual_points(result->solution->space);
    item->points = step > 0 ? ritz_table_at_step(result, report->mode, step, error)
                            : ritz_table_at_points(result, report->mode, points);
    const RitzSystemUse use =
        is_for_programs(arguments) ? RITZ_SYSTEM_AS_ASSEMBLED : RITZ_SYSTEM_FOR_PEOPLE;
    if (item->points && arguments->system &&
        check_system_size((double)result->solution->unknowns, error))
        item->system = ritz_system_new(result->solution, use, NULL, error);
    return item->points && (item->system || !arguments->system);
}

static gboolean add_working(RitzReportItem *item, const RitzArguments *arguments, GError **error)
{
    if (!arguments->working ||
        (arguments->format != RITZ_FORMAT_TEXT && arguments->format != RITZ_FORMAT_LATEX))
        return TRUE;
    item->working =
        ritz_working_new(item->result->solution, ritz_arguments_style(arguments), NULL, error);
    return item->working != NULL;
}

static void clear_report(RitzReport *report)
{
    for (guint i = 0; i < report->count; i++) {
        g_clear_pointer(&report->items[i].points, ritz_table_unref);
        g_clear_pointer(&report->items[i].system, ritz_system_unref);
        g_clear_pointer(&report->items[i].working, ritz_working_unref);
    }
    g_free(report->items);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RitzReport, clear_report)

static RitzStatus print_report(const RitzReport *report, RitzFormat format)
{
    if (format == RITZ_FORMAT_JSON) {
        ritz_print_json(report);
        return RITZ_STATUS_DONE;
    }
    RitzStatus status = RITZ_STATUS_DONE;
    if (format == RITZ_FORMAT_TEXT)
        ritz_print_text(report);
    else
        status = ritz_print_tables(report,
                                   format == RITZ_FORMAT_CSV ? RITZ_TABLE_CSV : RITZ_TABLE_LATEX);
    ritz_command_print_warnings(report->command);
    return status;
}

static RitzStatus run(RitzCommand *command, const RitzArguments *arguments, double step,
                      double mode)
{
    g_autoptr(GError) error = NULL;
    if (step > 0 && command->points->len > 0)
        return ritz_complain(RITZ_STATUS_BAD_INPUT, _("Give either --at or --step."));
    if (mode != floor(mode) || mode > G_MAXINT)
        return ritz_complain(RITZ_STATUS_BAD_INPUT, _("--mode takes the number of a mode."));
    if (arguments->system && !check_system_sizes(command->request, &error))
        return ritz_command_fail(command, error);
    /* Programs rely on a field `exact` holding the formula that they gave. */
    if (is_for_programs(arguments))
        command->request->check = RITZ_CHECK_AND_KEEP;
    const RitzStatus status = ritz_command_run(command);
    if (status)
        return status;

    g_auto(RitzReport) report = {
        .command = command,
        .brief = arguments->brief,
        .working = arguments->working,
        .style = ritz_arguments_style(arguments),
        .chosen_points = step > 0 || command->points->len > 0,
        .chosen_mode = mode > 0,
        .mode = (gsize)MAX(mode, 1) - 1,
        .items = g_new0(RitzReportItem, (guint)command->request->scene->track_count),
        .count = (guint)command->request->scene->track_count};
    for (guint i = 0; i < report.count; i++)
        if (!fill_item(&report, i, step, arguments, &error) ||
            !add_working(&report.items[i], arguments, &error))
            return ritz_command_fail(command, error);
    return print_report(&report, arguments->format);
}

RitzStatus ritz_solve_command(char **argv)
{
    g_autofree char *step_text = NULL;
    g_autofree char *mode_text = NULL;
    const GOptionEntry entries[] = {{"step", 0, 0, G_OPTION_ARG_FILENAME, &step_text,
                                     N_("Give the solution at points H apart"), "H"},
                                    {"mode", 0, 0, G_OPTION_ARG_FILENAME, &mode_text,
                                     N_("Give this mode of an eigenproblem, and not the first"),
                                     "K"},
                                    G_OPTION_ENTRY_NULL};
    g_auto(RitzArguments) arguments = {0};
    RitzStatus status = ritz_arguments_parse(
        &arguments, argv, _("Solves the problem in FILE, or on standard input if FILE is -."),
        entries);
    g_autoptr(RitzCommand) command = status ? NULL : ritz_command_new(&arguments, &status);

    double step = 0;
    double mode = 0;
    if (!status)
        status = ritz_command_read_positive(command, "--step", step_text, &step);
    if (!status)
        status = ritz_command_read_positive(command, "--mode", mode_text, &mode);
    return status ? status : run(command, &arguments, step, mode);
}
