#include "ui/widgets/table-view-private.h"

#include <math.h>

G_DEFINE_FINAL_TYPE_WITH_CODE(RitzTableView, ritz_table_view, RITZ_TYPE_VIEW_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

enum {
    PROP_HADJUSTMENT = 1,
    PROP_VADJUSTMENT,
    PROP_HSCROLL_POLICY,
    PROP_VSCROLL_POLICY,
};

static const double row_height = 24, type_size = 14, baseline_in_row = 0.71;
static const double selection_tint = 0.22, stripe_tint = 0.04;

/* How many digits fit before and after a column's decimal point. */
static const double before[RITZ_COLUMN_COUNT] = {3, 8, 4, 4, 4, 4, 4, 4};
static const double after[RITZ_COLUMN_COUNT] = {4, 1, 12, 12, 12, 12, 12, 10};

static gsize length_of(const RitzTableView *self)
{
    return self->table ? ritz_table_length(self->table) : 0;
}

static GtkAdjustment *scroll_of(const RitzTableView *self)
{
    return self->adjustments[GTK_ORIENTATION_VERTICAL];
}

static void fit_scroll(RitzTableView *self, double value)
{
    const double page = MAX(gtk_widget_get_height(GTK_WIDGET(self)) - self->row_height, 1);
    const double upper = MAX((double)length_of(self) * self->row_height, page);
    if (scroll_of(self))
        gtk_adjustment_configure(scroll_of(self), value, 0, upper, self->row_height, page, page);
}

void ritz_table_view_refresh(RitzTableView *self)
{
    gtk_widget_queue_draw(GTK_WIDGET(self));
    ritz_table_view_queue_expose(self);
}

gboolean ritz_table_view_is_selected(const RitzTableView *self, gsize row)
{
    return self->selected && row >= MIN(self->anchor, self->cursor) &&
           row <= MAX(self->anchor, self->cursor);
}

/* Lays the rows out anew, keeping the place on the scroll bar. */
static void refit(RitzTableView *self)
{
    GtkAdjustment *scroll = scroll_of(self);
    const double upper = scroll ? gtk_adjustment_get_upper(scroll) : 0;
    const double share = upper > 0 ? gtk_adjustment_get_value(scroll) / upper : 0;
    fit_scroll(self, round(share * (double)length_of(self)) * self->row_height);
    ritz_table_view_refresh(self);
}

void ritz_table_view_set_table(RitzTableView *self, const RitzTable *table)
{
    g_return_if_fail(RITZ_IS_TABLE_VIEW(self));
    const gsize length = length_of(self);
    RitzTable *kept = ritz_table_ref(table);
    g_clear_pointer(&self->table, ritz_table_unref);
    self->table = kept;
    self->selected &= length == length_of(self);
    refit(self);
}

RitzTable *ritz_table_view_dup_selection(RitzTableView *self)
{
    g_return_val_if_fail(RITZ_IS_TABLE_VIEW(self), NULL);
    if (!self->selected)
        return NULL;
    const gsize first = MIN(self->anchor, self->cursor);
    return ritz_table_slice(self->table, first, MAX(self->anchor, self->cursor) - first + 1);
}

/* A row's cells, each after a tab; with `named`, after its heading too. */
static char *row_text(const RitzTableView *self, gsize index, gboolean named)
{
    RitzRow row;
    ritz_table_read(self->table, index, 1, &row);
    GString *text = g_string_new(NULL);
    for (RitzColumn column = 0; column < RITZ_COLUMN_COUNT; column++)
        if (ritz_table_has(self->table, column))
            g_string_append_printf(text, "\t%s%s%s",
                                   named ? ritz_table_heading(self->table, column) : "",
                                   named ? " " : "", ritz_row_text(&row, column).text);
    return g_string_free(text, FALSE);
}

void ritz_table_view_select(RitzTableView *self, gssize row, gboolean extend)
{
    if (length_of(self) == 0)
        return;
    self->cursor = (gsize)CLAMP(row, 0, (gssize)length_of(self) - 1);
    self->anchor = extend && self->selected ? self->anchor : self->cursor;
    self->selected = TRUE;
    const double top = (double)self->cursor * self->row_height;
    gtk_adjustment_clamp_page(scroll_of(self), top, top + self->row_height);
    ritz_table_view_refresh(self);

    g_autofree char *spoken = row_text(self, self->cursor, TRUE);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   spoken, -1);
}

void ritz_table_view_rows_in_sight(const RitzTableView *self, gsize *first, gsize *end)
{
    const double top = gtk_adjustment_get_value(scroll_of(self));
    const double bottom = top + gtk_adjustment_get_page_size(scroll_of(self));
    *first = (gsize)(top / self->row_height);
    *end = MIN((gsize)ceil(bottom / self->row_height), length_of(self));
}

char *ritz_table_view_get_text(RitzTableView *self)
{
    g_return_val_if_fail(RITZ_IS_TABLE_VIEW(self), NULL);
    gsize first, end;
    ritz_table_view_rows_in_sight(self, &first, &end);
    GString *text = g_string_new(NULL);
    for (gsize i = first; i < end; i++) {
        g_autofree char *row = row_text(self, i, FALSE);
        g_string_append_printf(text, "%s\n", row + 1);
    }
    return g_string_free(text, FALSE);
}

/* Where the decimal points stand, in type as large as lets all the columns in. */
typedef struct {
    double points[RITZ_COLUMN_COUNT];
    double size, digit;
} Columns;

/* A global basis's coefficients stand alone. They are few, but may be large. */
static double digits_before(const RitzTable *table, RitzColumn column)
{
    const double few = 4, large = 10;
    if (ritz_table_has(table, RITZ_COLUMN_APPROXIMATE))
        return before[column];
    return column == RITZ_COLUMN_INDEX ? few : large;
}

static Columns columns_of(RitzTableView *self, RitzStyle style)
{
    const double digit_per_size = 0.62, most_spread = 1.3;
    double digits = 0;
    for (RitzColumn column = 0; column < RITZ_COLUMN_COUNT; column++)
        digits += ritz_table_has(self->table, column)
                      ? digits_before(self->table, column) + after[column]
                      : 0;
    const double width = gtk_widget_get_width(GTK_WIDGET(self));
    Columns columns = {.size = MIN(type_size * style.scale, width / digits / digit_per_size)};
    columns.digit = MIN(width / digits, most_spread * digit_per_size * columns.size);

    double x = (width - digits * columns.digit) / 2;
    for (RitzColumn column = 0; column < RITZ_COLUMN_COUNT; column++)
        if (ritz_table_has(self->table, column)) {
            columns.points[column] = round(x + digits_before(self->table, column) * columns.digit);
            x += (digits_before(self->table, column) + after[column]) * columns.digit;
        }
    return columns;
}

/* The heading's cells start just before the points; the index has none, so it ends there. */
static PangoLayout *layout_for(RitzTableView *self, const Columns *columns, gboolean heading)
{
    PangoLayout *layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), NULL);
    PangoTabArray *tabs = pango_tab_array_new(0, TRUE);
    int count = 0;
    for (RitzColumn column = 0; column < RITZ_COLUMN_COUNT; column++) {
        const gboolean starts = heading && column != RITZ_COLUMN_INDEX;
        if (!ritz_table_has(self->table, column))
            continue;
        pango_tab_array_set_tab(tabs, count++, starts ? PANGO_TAB_LEFT : PANGO_TAB_DECIMAL,
                                (int)(columns->points[column] - (starts ? columns->digit : 0)));
    }
    pango_layout_set_tabs(layout, tabs);
    pango_tab_array_free(tabs);

    g_autoptr(PangoAttrList) type = pango_attr_list_new();
    pango_attr_list_insert(type, pango_attr_size_new_absolute((int)(columns->size * PANGO_SCALE)));
    pango_attr_list_insert(type, heading ? pango_attr_weight_new(PANGO_WEIGHT_BOLD)
                                         : pango_attr_font_features_new("tnum"));
    pango_layout_set_attributes(layout, type);
    return layout;
}

/* A number such as 3·10⁻⁵ has no decimal point, and is lined up by its raised dot. */
static void set_row_text(PangoLayout *layout, const char *text)
{
    g_auto(GStrv) cells = g_strsplit(text + 1, "\t", -1);
    PangoTabArray *tabs = pango_layout_get_tabs(layout);
    for (int i = 0; cells[i]; i++)
        pango_tab_array_set_decimal_point(tabs, i,
                                          strchr(cells[i], '.') ? '.' : g_utf8_get_char("·"));
    pango_layout_set_tabs(layout, tabs);
    pango_tab_array_free(tabs);
    pango_layout_set_text(layout, text, -1);
}

static GdkRGBA rgba_of(RitzColour colour)
{
    return (GdkRGBA){(float)colour.red, (float)colour.green, (float)colour.blue,
                     (float)colour.alpha};
}

static void fill(RitzTableView *self, GtkSnapshot *snapshot, RitzColour colour, double y,
                 double height)
{
    const GdkRGBA rgba = rgba_of(colour);
    const float width = (float)gtk_widget_get_width(GTK_WIDGET(self));
    gtk_snapshot_append_color(snapshot, &rgba,
                              &GRAPHENE_RECT_INIT(0, (float)y, width, (float)height));
}

static void write_row(RitzTableView *self, GtkSnapshot *snapshot, PangoLayout *layout,
                      RitzColour ink, double y)
{
    const GdkRGBA rgba = rgba_of(ink);
    const double baseline = round(y + baseline_in_row * self->row_height);
    gtk_snapshot_save(snapshot);
    gtk_snapshot_translate(
        snapshot, &GRAPHENE_POINT_INIT(
                      0, (float)baseline - (float)PANGO_PIXELS(pango_layout_get_baseline(layout))));
    gtk_snapshot_append_layout(snapshot, layout, &rgba);
    gtk_snapshot_restore(snapshot);
}

static void draw_rows(RitzTableView *self, GtkSnapshot *snapshot, const Columns *columns,
                      const RitzPalette *palette)
{
    g_autoptr(PangoLayout) layout = layout_for(self, columns, FALSE);
    gsize first, end;
    ritz_table_view_rows_in_sight(self, &first, &end);
    for (gsize i = first; i < end; i++) {
        const double y =
            round((double)(i + 1) * self->row_height - gtk_adjustment_get_value(scroll_of(self)));
        const gboolean selected = ritz_table_view_is_selected(self, i);
        if (selected || i % 2 == 1)
            fill(self, snapshot,
                 selected ? ritz_colour_mix(palette->paper, palette->accent, selection_tint)
                          : ritz_colour_mix(palette->paper, palette->ink, stripe_tint),
                 y, self->row_height);
        g_autofree char *text = row_text(self, i, FALSE);
        set_row_text(layout, text);
        write_row(self, snapshot, layout, palette->ink, y);
    }
}

static void draw_heading(RitzTableView *self, GtkSnapshot *snapshot, const Columns *columns,
                         const RitzPalette *palette)
{
    g_autoptr(PangoLayout) layout = layout_for(self, columns, TRUE);
    g_autoptr(GString) text = g_string_new(NULL);
    for (RitzColumn column = 0; column < RITZ_COLUMN_COUNT; column++)
        if (ritz_table_has(self->table, column))
            g_string_append_printf(text, "\t%s", ritz_table_heading(self->table, column));
    pango_layout_set_text(layout, text->str, -1);
    fill(self, snapshot, palette->paper, 0, self->row_height);
    fill(self, snapshot, palette->frame, self->row_height - 1, 1);
    write_row(self, snapshot, layout, palette->ink, -1);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    RitzTableView *self = RITZ_TABLE_VIEW(widget);
    if (!self->table)
        return;
    const RitzStyle style = ritz_view_model_of(self)->style;
    const Columns columns = columns_of(self, style);
    draw_rows(self, snapshot, &columns, ritz_palette(style));
    draw_heading(self, snapshot, &columns, ritz_palette(style));
}

static void size_allocate(GtkWidget *widget, G_GNUC_UNUSED int width, G_GNUC_UNUSED int height,
                          G_GNUC_UNUSED int baseline)
{
    RitzTableView *self = RITZ_TABLE_VIEW(widget);
    fit_scroll(self, gtk_adjustment_get_value(scroll_of(self)));
    ritz_table_view_place_rows(self);
    ritz_table_view_queue_expose(self);
}

static void update(GtkWidget *widget, RitzChange change, RitzViewModel *model)
{
    if (!(change & RITZ_CHANGE_STYLE))
        return;
    RITZ_TABLE_VIEW(widget)->row_height = round(row_height * model->style.scale);
    refit(RITZ_TABLE_VIEW(widget));
}

static void set_property(GObject *object, guint id, const GValue *value,
                         G_GNUC_UNUSED GParamSpec *spec)
{
    if (id > PROP_VADJUSTMENT)
        return;
    GtkAdjustment *given = g_value_get_object(value);
    GtkAdjustment **own = &RITZ_TABLE_VIEW(object)->adjustments[id - PROP_HADJUSTMENT];
    g_autoptr(GtkAdjustment) old = *own;
    if (old)
        g_signal_handlers_disconnect_by_data(old, object);
    *own = g_object_ref_sink(given ? given : gtk_adjustment_new(0, 0, 0, 0, 0, 0));
    ritz_connect(*own, "value-changed", G_CALLBACK(ritz_table_view_refresh), object);
}

static void get_property(GObject *object, guint id, GValue *value, G_GNUC_UNUSED GParamSpec *spec)
{
    if (id > PROP_VADJUSTMENT)
        g_value_set_enum(value, GTK_SCROLL_MINIMUM);
    else
        g_value_set_object(value, RITZ_TABLE_VIEW(object)->adjustments[id - PROP_HADJUSTMENT]);
}

static void finalize(GObject *object)
{
    RitzTableView *self = RITZ_TABLE_VIEW(object);
    g_clear_handle_id(&self->expose_source, g_source_remove);
    g_clear_pointer(&self->table, ritz_table_unref);
    g_clear_object(&self->adjustments[GTK_ORIENTATION_HORIZONTAL]);
    g_clear_object(&self->adjustments[GTK_ORIENTATION_VERTICAL]);
    G_OBJECT_CLASS(ritz_table_view_parent_class)->finalize(object);
}

static void ritz_table_view_class_init(RitzTableViewClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    RITZ_VIEW_WIDGET_CLASS(klass)->update = update;
    object_class->set_property = set_property;
    object_class->get_property = get_property;
    object_class->finalize = finalize;
    g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
    g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
    g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
    g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->snapshot = snapshot;
    widget_class->size_allocate = size_allocate;
    gtk_widget_class_set_css_name(widget_class, "tableview");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_TABLE);
}

static void ritz_table_view_init(RitzTableView *self)
{
    self->row_height = row_height;
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
    ritz_table_view_add_input(self);
}
