#include "app/cli/arguments.h"

#include <glib/gi18n-lib.h>
#include <locale.h>

/* Arguments are taken as bytes, since GLib would refuse `--at π/4` in the C locale. */
static void convert_to_utf8(char **argument)
{
    if (!*argument || g_utf8_validate(*argument, -1, NULL))
        return;
    g_autofree char *bytes = g_steal_pointer(argument);
    *argument = g_locale_to_utf8(bytes, -1, NULL, NULL, NULL);
    if (!*argument)
        *argument = g_utf8_make_valid(bytes, -1);
}

static void convert_all_to_utf8(GStrv words)
{
    for (; words && *words; words++)
        convert_to_utf8(words);
}

/* GLib does not know `-n9` for `-n 9`. */
static GStrv split_n_option(char **argv)
{
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    for (; *argv; argv++) {
        if (g_str_has_prefix(*argv, "-n") && (g_ascii_isdigit((*argv)[2]) || (*argv)[2] == '='))
            g_strv_builder_add_many(words, "-n", *argv + 2 + ((*argv)[2] == '='), NULL);
        else
            g_strv_builder_add(words, *argv);
    }
    return g_strv_builder_end(words);
}

static RitzStatus read_format(const char *name, RitzFormat *format)
{
    static const char *const names[] = {[RITZ_FORMAT_TEXT] = "text",
                                        [RITZ_FORMAT_CSV] = "csv",
                                        [RITZ_FORMAT_JSON] = "json",
                                        [RITZ_FORMAT_LATEX] = "latex"};
    for (RitzFormat known = 0; known < G_N_ELEMENTS(names); known++) {
        if (g_ascii_strcasecmp(name, names[known]) == 0) {
            *format = known;
            return RITZ_STATUS_DONE;
        }
    }
    return ritz_complain(RITZ_STATUS_BAD_INPUT,
                         _("There is no format “%s”. Choose text, csv, json or latex."), name);
}

static RitzStatus finish(RitzArguments *arguments, GStrv files, const char *format)
{
    if (!files || files[1])
        return ritz_complain(RITZ_STATUS_BAD_INPUT,
                             _("Name one problem file, or - for standard input."));
    if (arguments->sizes && arguments->tolerance)
        return ritz_complain(RITZ_STATUS_BAD_INPUT,
                             _("Give either -n or --tolerance, which finds n by itself."));
    if (arguments->equal_unknowns && arguments->tolerance)
        return ritz_complain(RITZ_STATUS_BAD_INPUT,
                             _("Give either --equal-unknowns or --tolerance."));
    arguments->file = g_strdup(files[0]);
    convert_all_to_utf8(arguments->bases);
    convert_all_to_utf8(arguments->sizes);
    convert_all_to_utf8(arguments->points);
    convert_all_to_utf8(arguments->settings);
    convert_to_utf8(&arguments->tolerance);

    const RitzStatus status = format ? read_format(format, &arguments->format) : RITZ_STATUS_DONE;
    /* What is written for programs is the same everywhere, and JSON holds messages too. */
    if (arguments->format != RITZ_FORMAT_TEXT) {
        g_setenv("LC_ALL", "C", TRUE); /* which gettext reads on Windows */
        setlocale(LC_ALL, "C");
    }
    return status;
}

RitzStatus ritz_arguments_parse(RitzArguments *arguments, char **argv, const char *summary,
                                const GOptionEntry *extra)
{
    g_auto(GStrv) files = NULL;
    g_autofree char *format = NULL;
    /* Scripts may pass these to `plot` too, where they do nothing. */
    const int of_report = arguments->for_plot ? G_OPTION_FLAG_HIDDEN : 0;
    const GOptionEntry entries[] = {
        {"basis", 'b', 0, G_OPTION_ARG_FILENAME_ARRAY, &arguments->bases,
         N_("Use this basis, such as linear or bspline:5; may be repeated"), "B"},
        {"sizes", 'n', 0, G_OPTION_ARG_FILENAME_ARRAY, &arguments->sizes,
         N_("How many interior nodes, or terms of a global basis"), "N[,N...]"},
        {"tolerance", 0, 0, G_OPTION_ARG_FILENAME, &arguments->tolerance,
         N_("Grow n until successive solutions differ by less than E"), "E"},
        {"equal-unknowns", 0, 0, G_OPTION_ARG_NONE, &arguments->equal_unknowns,
         N_("Give each basis as many unknowns as the first has"), NULL},
        {"set", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &arguments->settings,
         N_("Give a parameter this value; may be repeated"), N_("NAME=VALUE")},
        {"at", 0, of_report, G_OPTION_ARG_FILENAME_ARRAY, &arguments->points,
         N_("Give the solution at X, or in the plane at X,Y; may be repeated"), "X"},
        {"system", 0, of_report, G_OPTION_ARG_NONE, &arguments->system,
         N_("Print the system A c = b"), NULL},
        {"working", 0, of_report, G_OPTION_ARG_NONE, &arguments->working,
         N_("Show the working, in fractions and letters where it can be"), NULL},
        {"values", 0, 0, G_OPTION_ARG_NONE, &arguments->values,
         N_("Put the values of the parameters into the working"), NULL},
        {"brief", 0, 0, G_OPTION_ARG_NONE, &arguments->brief,
         N_("Leave out the error norms and the coefficients"), NULL},
        {"format", 0, of_report, G_OPTION_ARG_FILENAME, &format,
         N_("Print text, csv, json or latex"), "F"},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &files, NULL, N_("FILE")},
        G_OPTION_ENTRY_NULL};

    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_option_context_set_summary(context, summary);
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
    g_option_context_add_main_entries(context, extra, GETTEXT_PACKAGE);

    g_auto(GStrv) words = split_n_option(argv);
    g_autoptr(GError) error = NULL;
    if (!g_option_context_parse_strv(context, &words, &error))
        return ritz_complain(RITZ_STATUS_BAD_INPUT, _("%s. See “ritzlab-cli %s --help”."),
                             error->message, argv[0]);
    return finish(arguments, files, format);
}

void ritz_arguments_clear(RitzArguments *arguments)
{
    g_free(arguments->file);
    g_strfreev(arguments->bases);
    g_strfreev(arguments->sizes);
    g_strfreev(arguments->points);
    g_strfreev(arguments->settings);
    g_free(arguments->tolerance);
    *arguments = (RitzArguments){0};
}
