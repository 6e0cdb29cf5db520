#pragma once

#include "app/cli/status.h"

/* `ritzlab-cli solve`; argv[0] is the command's name. */
RitzStatus ritz_solve_command(char **argv);
