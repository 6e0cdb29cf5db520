#include "app/cli/status.h"

#include <glib/gprintf.h>

RitzStatus ritz_complain(RitzStatus status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_fprintf(stderr, "ritzlab-cli: %s\n", message);
    fflush(stderr);
    return status;
}
