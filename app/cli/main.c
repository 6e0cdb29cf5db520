#include "app/cli/examples-command.h"
#include "app/cli/plot-command.h"
#include "app/cli/solve-command.h"
#include "app/start.h"
#include "core/base/platform.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gprintf.h>
#include <stdlib.h>

static const struct {
    const char *name, *summary;
    RitzStatus (*run)(char **argv);
} commands[] = {
    {"solve", N_("Solve a problem file, and print the solution and its error"), ritz_solve_command},
    {"plot", N_("Draw a figure of a problem file as SVG, PDF or PNG"), ritz_plot_command},
    {"examples", N_("List the examples, or print one as a problem file"), ritz_examples_command},
};

static void print_usage(FILE *stream)
{
    g_fprintf(stream, "%s\n\n", _("Usage: ritzlab-cli COMMAND [OPTION…]"));
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        g_fprintf(stream, "  %-10s%s\n", commands[i].name, _(commands[i].summary));
    g_fprintf(stream, "\n%s\n  ritzlab-cli examples rod | ritzlab-cli solve - -n 3,7,15\n",
              _("“ritzlab-cli COMMAND --help” lists the options of a command. To begin, try:"));
}

/* GLib would turn what is not ASCII into question marks in the C locale. */
static void print_unconverted(const char *text)
{
    fputs(text, stdout);
}

/* At exit, since GLib's --help leaves by itself. */
static void check_output(void)
{
    const int earlier = errno;
    const gboolean flushed = fflush(stdout) == 0;
    if (flushed && !ferror(stdout))
        return;
    _Exit((int)ritz_complain(RITZ_STATUS_FAILED, _("The output could not be written (%s)."),
                             g_strerror(flushed ? earlier : errno)));
}

static RitzStatus dispatch(char **argv)
{
    if (!argv[0]) {
        print_usage(stderr);
        return RITZ_STATUS_BAD_INPUT;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (g_str_equal(argv[0], commands[i].name)) {
            g_autofree char *name = g_strconcat("ritzlab-cli ", argv[0], NULL);
            g_set_prgname(name);
            return commands[i].run(argv);
        }
    }
    if (g_strv_contains((const char *const[]){"--help", "-h", "help", NULL}, argv[0]))
        print_usage(stdout);
    else if (g_str_equal(argv[0], "--version"))
        puts("ritzlab-cli " RITZ_VERSION);
    else
        return ritz_complain(RITZ_STATUS_BAD_INPUT,
                             _("There is no command “%s”. See “ritzlab-cli --help”."), argv[0]);
    return RITZ_STATUS_DONE;
}

int main(int argc, char **argv)
{
    ritz_start();
    g_set_print_handler(print_unconverted);
    ritz_platform_survive_closed_pipes();
    atexit(check_output);
    g_auto(GStrv) arguments = ritz_platform_arguments(argv);
    return (int)dispatch(arguments + MIN(argc, 1));
}
