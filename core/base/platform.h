/* All that differs between POSIX and Windows, and that GLib does not already hide. The build takes
 * platform-posix.c or platform-windows.c.
 *
 * Paths are in GLib's encoding for file names. A function on files that returns FALSE sets errno.
 */
#pragma once

#include <glib.h>

/* The process. */

/* Prepares the environment that the libraries read, and the standard streams: they pass UTF-8
 * unchanged, and a file past its size limit fails a write. Call first thing in main. */
void ritz_platform_start(void);

/* A write to a closed pipe then fails, and does not end the program. */
void ritz_platform_survive_closed_pipes(void);

/* The program's arguments, given those of main. On Windows they are in UTF-8. Free them. */
GStrv ritz_platform_arguments(char **argv);

/* The program's own file, or NULL. Free it. */
char *ritz_platform_program_path(void);

/* What g_module_open calls a shared library. Free it. */
char *ritz_platform_library_file(const char *name, int version);

/* Lets the program's other threads go before the calling one. */
void ritz_platform_lower_thread_priority(void);

/* Memory. */

/* A block to be released with g_free, or NULL. A large one lies on huge pages, if there are any. */
gpointer ritz_platform_try_allocate(gsize bytes);

/* Asks malloc to keep freed blocks of a few megabytes, and not to pay for their pages again. */
void ritz_platform_keep_freed_memory(void);

/* The user's desktop and spreadsheets. */

/* Whether a new window is made small enough for the screen. */
extern const gboolean ritz_platform_keeps_windows_on_screen;

/* Whether the desktop is dark in a way that libadwaita does not see for itself. */
gboolean ritz_platform_prefers_dark(void);

gboolean ritz_platform_has_decimal_comma(void);

/* Whether spreadsheets take a CSV file, without asking, for one with semicolons and decimal commas.
 */
gboolean ritz_platform_has_semicolon_csv(void);

/* Files. */

/* For every g_open: the bytes pass unchanged, and other programs do not inherit the file. */
extern const int ritz_platform_open_flags;

/* Takes a lock that lasts until the file is closed or the process ends. It does not wait. */
gboolean ritz_platform_try_lock(int fd);

/* Sets aside room on the disk for the first `length` bytes, if the file system can. */
gboolean ritz_platform_reserve(int fd, goffset length);

gboolean ritz_platform_set_length(int fd, goffset length);

/* Between them, these two put a new file in the place of an old one, with its owner, rights and
 * attributes. The first is FALSE if that is beyond this user or this file system. For the second,
 * neither file may be open, and the old one need not exist. */
gboolean ritz_platform_imitate(int new_fd, int old_fd);
gboolean ritz_platform_replace(const char *new_path, const char *old_path);
