/* Rows and cells for a screen reader. GTK shows it only widgets, so the heading and each row in
 * sight have one, with one more for each cell. They draw nothing, and are reused as the table
 * scrolls. */
#include "ui/widgets/table-view-private.h"

static GtkWidget *new_part(GtkWidget *parent, GtkAccessibleRole role)
{
    GtkWidget *part = g_object_new(GTK_TYPE_BOX, "accessible-role", role, "can-target", FALSE,
                                   "homogeneous", TRUE, NULL);
    gtk_widget_set_parent(part, parent);
    return part;
}

/* Adds or removes children at the end, until there are `count`. */
static void keep_children(GtkWidget *parent, gsize count, GtkAccessibleRole role)
{
    gsize found = 0;
    for (GtkWidget *child = gtk_widget_get_first_child(parent), *next; child; child = next) {
        next = gtk_widget_get_next_sibling(child);
        if (++found > count)
            gtk_widget_unparent(child);
    }
    for (; found < count; found++)
        new_part(parent, role);
}

/* `values` is NULL for the heading. A cell's name is its text, and its description its heading. */
static void name_cells(const RitzTable *table, GtkWidget *row, const RitzRow *values)
{
    gsize count = 0;
    for (RitzColumn column = 0; column < RITZ_COLUMN_COUNT; column++)
        count += ritz_table_has(table, column) ? 1 : 0;
    /* Neither GTK 4.8 nor 4.18 passes a column header on as one. */
    keep_children(row, count, GTK_ACCESSIBLE_ROLE_CELL);

    g_autoptr(GString) spoken = g_string_new(NULL);
    GtkWidget *cell = gtk_widget_get_first_child(row);
    for (RitzColumn column = 0; column < RITZ_COLUMN_COUNT; column++) {
        if (!ritz_table_has(table, column))
            continue;
        const char *heading = ritz_table_heading(table, column);
        const RitzNumberText number = values ? ritz_row_text(values, column) : (RitzNumberText){""};
        /* Without a name, GTK would give the widget's type. */
        const char *text = !values ? heading : *number.text ? number.text : "–";
        gtk_accessible_update_property(GTK_ACCESSIBLE(cell), GTK_ACCESSIBLE_PROPERTY_LABEL, text,
                                       GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, values ? heading : "",
                                       -1);
        g_string_append_printf(spoken, "%s%s%s%s", spoken->len ? ", " : "", heading,
                               values ? " " : "", values ? text : "");
        cell = gtk_widget_get_next_sibling(cell);
    }
    ritz_set_accessible_name(row, spoken->str);
}

static void expose_rows(gpointer data)
{
    RitzTableView *self = data;
    self->expose_source = 0;
    gsize first, end;
    ritz_table_view_rows_in_sight(self, &first, &end);
    keep_children(GTK_WIDGET(self), self->table ? 1 + end - MIN(first, end) : 0,
                  GTK_ACCESSIBLE_ROLE_ROW);
    GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self));
    if (row)
        name_cells(self->table, row, NULL);
    for (gsize i = first; i < end; i++) {
        RitzRow values;
        ritz_table_read(self->table, i, 1, &values);
        row = gtk_widget_get_next_sibling(row);
        name_cells(self->table, row, &values);
        gtk_accessible_update_state(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_STATE_SELECTED,
                                    ritz_table_view_is_selected(self, i), -1);
    }
    ritz_table_view_place_rows(self);
}

void ritz_table_view_place_rows(RitzTableView *self)
{
    GtkAllocation area = {0, 0, gtk_widget_get_width(GTK_WIDGET(self)), (int)self->row_height};
    for (GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self)); row;
         row = gtk_widget_get_next_sibling(row), area.y += area.height) {
        gtk_widget_measure(row, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
        gtk_widget_size_allocate(row, &area, -1);
    }
}

void ritz_table_view_queue_expose(RitzTableView *self)
{
    const guint pause_ms = 100; /* so that a drag or a scroll costs nothing until it rests */
    g_clear_handle_id(&self->expose_source, g_source_remove);
    self->expose_source = g_timeout_add_once(pause_ms, expose_rows, self);
}
