#pragma once

#include <gtk/gtk.h>

/* The focus goes to a button inside a drop-down, which GTK 4.8 leaves without a name. This gives
 * it the drop-down's own. */
void ritz_drop_down_share_name(GtkDropDown *drop_down);
