#pragma once

#include "app/cli/status.h"

/* `ritzlab-cli plot`; argv[0] is "plot". */
RitzStatus ritz_plot_command(char **argv);
