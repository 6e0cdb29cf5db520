#pragma once

#include <gio/gio.h>

/* Writes a file whole or not at all, keeping its permissions and any symbolic link to it. With
 * `backup`, what it held before stays beside it as `name~`. */
gboolean ritz_file_replace(GFile *file, const char *bytes, gsize length, gboolean backup,
                           GError **error);
