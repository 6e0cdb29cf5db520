/* A desktop of the test's own: an X server, a window manager and empty XDG folders. */
#pragma once

#include <gio/gio.h>

/* Starts it and points the environment at it. Its processes end with this one, however it ends.
 * RITZ_TEST_SCREEN, such as 2560x1600, sets another size than 1400x900. */
void desktop_start(void);
void desktop_stop(void);

/* A path in its temporary home folder. Free it. */
char *desktop_path(const char *name);

/* Starts a program on it. */
GSubprocess *desktop_spawn(const char *const *argv, GSubprocessFlags flags);
