#pragma once

#include "app/cli/status.h"

/* `ritzlab-cli examples`; argv[0] is the command's name. */
RitzStatus ritz_examples_command(char **argv);
