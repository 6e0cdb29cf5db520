/* The one way in which problems, figures and tables are written.
 *
 * A file keeps its owner, group, mode, extended attributes, hard links and any symbolic link to it.
 * A failure leaves its old contents, and the error names no temporary file. Any thread may call. */
#pragma once

#include <gio/gio.h>

/* Writes the contents, and leaves the stream open. A RITZ_ERROR is passed on as it is. */
typedef gboolean (*RitzWriteFunc)(GOutputStream *stream, gpointer data, GError **error);

/* Streams the contents, which need not fit in memory. `produce` is called at most once. */
gboolean ritz_file_write(GFile *file, RitzWriteFunc produce, gpointer data, GError **error);

/* The same for contents in memory. */
gboolean ritz_file_replace(GFile *file, const char *bytes, gsize length, GError **error);

/* Copies a file to `name~` beside it, or where that cannot be, to the user's state folder. Returns
 * the copy. */
GFile *ritz_file_back_up(GFile *file, GError **error);

/* Whether the file comes through a sandbox's document portal. Only that one name then reaches the
 * user's folder: another file made beside it seems to be saved, but is lost. */
gboolean ritz_file_is_in_portal(GFile *file);
