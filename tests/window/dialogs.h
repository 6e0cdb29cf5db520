/* Files in the desktop's home, and the dialogs that are about them. */
#pragma once

#include "tests/window/harness.h"

#define STRING                                                                                     \
    "# my comment\n[problem]\nequation = -y'' = 8\nfrom = 0\nto = 1\nleft = y = 0\n"               \
    "right = y = 0\n[view]\nmood = sunny\n"

/* Returns the path. Free it. */
char *write_file(const char *name, const char *text);
gboolean file_has(const char *path, const char *part);

/* Whether this is the file of the window's document. */
gboolean is_on(RitzWindow *window, const char *path);

/* The window of this type that has the keyboard, or NULL. */
GtkWindow *active_dialog(GType type);

/* The same for the window of a question. */
GtkWindow *active_question(void);

/* Waits for a file chooser, and gives it the path. */
void pick_file(const char *path);

/* Waits for a question, and clicks the button with this label. */
void answer(const char *button);

/* Opens the gallery, and clicks the example of this name. */
void pick_example(const char *name);

/* Waits until the window has the keyboard. */
void press_keys(RitzWindow *window, const char *keys);
