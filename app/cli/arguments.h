/* The command line of `solve`, which `plot` extends. */
#pragma once

#include "app/cli/status.h"
#include "core/exact/exact.h"

typedef enum {
    RITZ_FORMAT_TEXT,
    RITZ_FORMAT_CSV,
    RITZ_FORMAT_JSON,
    RITZ_FORMAT_LATEX,
} RitzFormat;

/* As typed: what needs the problem to be understood is judged by the command. */
typedef struct {
    char *file;
    GStrv bases, sizes, points, settings;
    char *tolerance;
    gboolean equal_unknowns;
    gboolean system, working, brief;
    gboolean values; /* of the parameters, in the working */
    RitzFormat format;
    gboolean for_plot; /* which takes a lecture too, and prints no report */
} RitzArguments;

/* Reads the arguments of a command, whose name is argv[0]. `summary` is translated text for --help;
 * `extra` lists the command's own options. Mistakes are printed. `arguments` starts as
 * zeros, and is to be cleared whatever the outcome. */
RitzStatus ritz_arguments_parse(RitzArguments *arguments, char **argv, const char *summary,
                                const GOptionEntry *extra);
void ritz_arguments_clear(RitzArguments *arguments);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RitzArguments, ritz_arguments_clear)

static inline RitzParameterStyle ritz_arguments_style(const RitzArguments *arguments)
{
    return arguments->values ? RITZ_PARAMETERS_AS_VALUES : RITZ_PARAMETERS_AS_LETTERS;
}
