#pragma once

#include <gtk/gtk.h>

/* A popover with the formula language in a dozen lines. */
GtkWidget *ritz_formula_help_new(void);
