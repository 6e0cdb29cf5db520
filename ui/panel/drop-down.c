#include "ui/panel/drop-down.h"

void ritz_drop_down_share_name(GtkDropDown *drop_down)
{
    GtkWidget *button = gtk_widget_get_first_child(GTK_WIDGET(drop_down));
    gtk_accessible_update_relation(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_RELATION_LABELLED_BY,
                                   drop_down, NULL, -1);
}
