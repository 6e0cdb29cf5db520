#include "ui/panel/kind-chooser.h"

#include <glib/gi18n-lib.h>

static const char *const labels[] = {
    [RITZ_END_FIXED] = NC_("boundary condition", "Fixed"),
    [RITZ_END_NEUMANN] = NC_("boundary condition", "Neumann"),
    [RITZ_END_ROBIN] = NC_("boundary condition", "Robin"),
    [RITZ_END_CLAMPED] = NC_("boundary condition", "Clamped"),
    [RITZ_END_PINNED] = NC_("boundary condition", "Pinned"),
    [RITZ_END_SLIDING] = NC_("boundary condition", "Sliding"),
    [RITZ_END_FREE] = NC_("boundary condition", "Free"),
    [RITZ_END_PERIODIC] = NC_("boundary condition", "Periodic"),
    [RITZ_END_ANTIPERIODIC] = NC_("boundary condition", "Antiperiodic"),
    [RITZ_END_DECAYING] = NC_("boundary condition", "Dies out"),
    [RITZ_END_LIMIT] = NC_("boundary condition", "Limit"),
    [RITZ_END_TYPED] = NC_("boundary condition", "As typed"),
};

void ritz_kinds_show(GtkDropDown *list, const RitzEndKind *offered, RitzEndKind selected)
{
    g_return_if_fail(GTK_IS_DROP_DOWN(list) && offered);
    GtkStringList *items = GTK_STRING_LIST(gtk_drop_down_get_model(list));
    const char *names[G_N_ELEMENTS(labels) + 1] = {NULL};
    guint count = 0, position = 0;
    gboolean same = TRUE;
    do {
        names[count] = g_dpgettext2(GETTEXT_PACKAGE, "boundary condition", labels[offered[count]]);
        same &= g_strcmp0(names[count], gtk_string_list_get_string(items, count)) == 0;
    } while (offered[count++] != RITZ_END_TYPED);
    if (!same)
        gtk_string_list_splice(items, 0, g_list_model_get_n_items(G_LIST_MODEL(items)), names);
    while (position + 1 < count && offered[position] != selected)
        position++;
    gtk_drop_down_set_selected(list, position);
}
