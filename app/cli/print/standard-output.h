#pragma once

#include <gio/gio.h>

/* Standard output as a stream. It passes by the buffer of `stdout`, and leaves the file open. */
GOutputStream *ritz_standard_output_new(void);
