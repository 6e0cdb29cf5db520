/* How a command ends. */
#pragma once

#include <glib.h>

typedef enum {
    RITZ_STATUS_DONE = 0,
    RITZ_STATUS_FAILED = 1, /* the problem cannot be solved, or the answer cannot be written */
    RITZ_STATUS_BAD_INPUT = 2,
} RitzStatus;

/* Prints `ritzlab-cli: message` to standard error, and returns `status`. */
RitzStatus ritz_complain(RitzStatus status, const char *format, ...) G_GNUC_PRINTF(2, 3);
