#include "ui/panel/sides.h"

#include "core/domain/region.h"
#include "ui/model/editing/editor.h"
#include "ui/model/work/sketcher.h"
#include "ui/panel/kind-chooser.h"
#include "ui/plot/drawing/palette.h"
#include "ui/plot/plane/border.h"
#include "ui/view/support.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In pixels: how near to a side a click must be, and the width of the band that marks one
 * as chosen, or as lacking its condition. */
static const double REACH = 14, BAND = 12;
static const double BAND_OPACITY = 0.3;

enum {
    SIDE_STEPS = 64
};

static const RitzEndKind of_membrane[] = {RITZ_END_FIXED, RITZ_END_NEUMANN, RITZ_END_ROBIN,
                                          RITZ_END_FREE, RITZ_END_TYPED};
static const RitzEndKind of_plate[] = {RITZ_END_CLAMPED, RITZ_END_PINNED, RITZ_END_SLIDING,
                                       RITZ_END_FREE, RITZ_END_TYPED};
static const RitzEndKind of_body[] = {RITZ_END_FIXED, RITZ_END_FREE, RITZ_END_TYPED};

struct _RitzSides {
    GtkBox parent_instance;
    GtkWidget *drawing, *row, *label;
    GtkDropDown *names, *kinds;

    RitzViewModel *model;
    RitzSketcher *sketcher;
    RitzSketch *sketch;     /* the last that could be made */
    RitzBorder border;      /* its marks */
    cairo_matrix_t placing; /* of the last drawing */
    RitzEndKind wanted;     /* chosen before the sketch was ready; else RITZ_END_TYPED */
    gboolean showing;
};

G_DEFINE_FINAL_TYPE(RitzSides, ritz_sides, GTK_TYPE_BOX)

static gsize side_count(const RitzSides *self)
{
    return self->sketch ? self->sketch->problem->domain->part_count : 0;
}

/* NULL for all sides. */
static const char *chosen_name(const RitzSides *self)
{
    const guint position = gtk_drop_down_get_selected(self->names);
    GtkStringList *list = GTK_STRING_LIST(gtk_drop_down_get_model(self->names));
    return position > 0 ? gtk_string_list_get_string(list, position) : NULL;
}

static const RitzEndKind *offered(const RitzSides *self)
{
    const RitzSymbols *symbols = &self->sketch->problem->symbols;
    return symbols->order == 2 ? of_plate : symbols->components > 1 ? of_body : of_membrane;
}

static void show_kind(RitzSides *self)
{
    if (self->showing || !self->sketch)
        return;
    const char *name = chosen_name(self);
    RitzEndKind kind = RITZ_END_TYPED;
    for (gsize i = 0, seen = 0; i < side_count(self); i++) {
        const RitzSketchSide *side = &self->sketch->sides[i];
        if (!name || g_str_equal(name, side->name))
            kind = seen++ == 0 || kind == side->kind ? side->kind : RITZ_END_TYPED;
    }
    self->showing = TRUE;
    ritz_kinds_show(self->kinds, offered(self), kind);
    self->showing = FALSE;
    gtk_widget_queue_draw(self->drawing);
}

/* Selects the sides of this name, or all if there are none. */
static void select_name(RitzSides *self, const char *name)
{
    GtkStringList *list = GTK_STRING_LIST(gtk_drop_down_get_model(self->names));
    guint position = g_list_model_get_n_items(G_LIST_MODEL(list)) - 1;
    while (position > 0 && g_strcmp0(gtk_string_list_get_string(list, position), name) != 0)
        position--;
    gtk_drop_down_set_selected(self->names, position);
}

static void list_names(RitzSides *self)
{
    GtkStringList *list = GTK_STRING_LIST(gtk_drop_down_get_model(self->names));
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    for (gsize i = 0; i < side_count(self); i++)
        if (!g_ptr_array_find_with_equal_func(names, self->sketch->sides[i].name, g_str_equal,
                                              NULL))
            g_ptr_array_add(names, self->sketch->sides[i].name);
    const guint listed = g_list_model_get_n_items(G_LIST_MODEL(list)) - 1;
    gboolean same = listed == names->len;
    for (guint i = 0; same && i < listed; i++)
        same = g_str_equal(gtk_string_list_get_string(list, i + 1), names->pdata[i]);
    if (same)
        return;
    g_autofree char *chosen = g_strdup(chosen_name(self));
    self->showing = TRUE;
    gtk_string_list_splice(list, 1, listed, (const char *const *)names->pdata);
    select_name(self, chosen);
    self->showing = FALSE;
}

static RitzBorder border_of(const RitzSketch *sketch)
{
    static const RitzSideKind kinds[RITZ_END_TYPED + 1] = {
        [RITZ_END_FIXED] = RITZ_SIDE_FIXED,   [RITZ_END_NEUMANN] = RITZ_SIDE_NEUMANN,
        [RITZ_END_ROBIN] = RITZ_SIDE_ROBIN,   [RITZ_END_CLAMPED] = RITZ_SIDE_CLAMPED,
        [RITZ_END_PINNED] = RITZ_SIDE_PINNED, [RITZ_END_SLIDING] = RITZ_SIDE_SLIDING,
        [RITZ_END_FREE] = RITZ_SIDE_FREE};
    if (sketch->is_sound)
        return ritz_border_of(sketch->problem);
    RitzSideMark *marks = g_new0(RitzSideMark, sketch->problem->domain->part_count);
    for (gsize i = 0; i < sketch->problem->domain->part_count; i++) {
        const RitzSketchSide *side = &sketch->sides[i];
        marks[i] = side->kind == RITZ_END_TYPED && side->held
                       ? (RitzSideMark){RITZ_SIDE_ROLLER, .held = side->held}
                       : (RitzSideMark){.kind = kinds[side->kind]};
    }
    return (RitzBorder){sketch->problem->domain, marks, .symbols = &sketch->problem->symbols};
}

static void describe(RitzSides *self)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (gsize i = 0; i < side_count(self); i++) {
        g_autofree char *label =
            ritz_side_label(self->border.marks[i], &self->sketch->problem->symbols);
        g_string_append_printf(text, "%s%s: %s", i ? "\n" : "", self->sketch->sides[i].name, label);
    }
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->drawing),
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text->str, -1);
}

static void apply_wanted(RitzSides *self)
{
    const RitzEndKind kind = self->wanted;
    if (kind == RITZ_END_TYPED || ritz_sketcher_is_busy(self->sketcher))
        return;
    self->wanted = RITZ_END_TYPED;
    g_autofree char *text = ritz_sketch_with_kind(self->sketch, chosen_name(self), kind);
    ritz_editor_choose(ritz_editor_of(self->model->document), "problem", "boundary", text);
}

/* While the region is half typed, the last one stays, faded, so that the rows do not jump. */
static void sketched(gpointer owner, RitzSketch *sketch)
{
    RitzSides *self = owner;
    ritz_set_css_class(self->drawing, "dim-label", !sketch);
    gtk_widget_set_sensitive(self->row, sketch != NULL);
    if (!sketch) {
        self->wanted = RITZ_END_TYPED;
        return;
    }
    ritz_border_clear(&self->border);
    ritz_sketch_free(self->sketch);
    self->sketch = sketch;
    self->border = border_of(sketch);
    list_names(self);
    show_kind(self);
    describe(self);
    apply_wanted(self);
}

static void kind_chosen(RitzSides *self)
{
    const guint selected = gtk_drop_down_get_selected(self->kinds);
    if (self->showing || !self->sketch || selected == GTK_INVALID_LIST_POSITION)
        return;
    self->wanted = offered(self)[selected];
    apply_wanted(self);
}

static RitzPoint side_pixel(const RitzSides *self, gsize side, int step)
{
    const RitzRegion *region = ritz_domain_region(self->sketch->problem->domain);
    RitzPoint point = ritz_arc_point(&region->sides[side], (double)step / SIDE_STEPS);
    cairo_matrix_transform_point(&self->placing, &point.x, &point.y);
    return point;
}

static void draw_band(const RitzSides *self, gsize side, RitzColour colour, cairo_t *cr)
{
    for (int i = 0; i <= SIDE_STEPS; i++)
        cairo_line_to(cr, side_pixel(self, side, i).x, side_pixel(self, side, i).y);
    ritz_use_pen(cr, &(RitzPen){ritz_colour_fade(colour, BAND_OPACITY), .width = BAND});
    cairo_stroke(cr);
}

static RitzColour error_colour(GtkWidget *widget)
{
    GdkRGBA colour = {.red = 1, .alpha = 1};
    gtk_style_context_lookup_color(gtk_widget_get_style_context(widget), "error_color", &colour);
    return (RitzColour){colour.red, colour.green, colour.blue, colour.alpha};
}

static void draw(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height,
                 gpointer data)
{
    RitzSides *self = data;
    if (!self->sketch)
        return;
    const RitzStyle style = {self->model->style.theme, .scale = 1};
    self->placing = ritz_border_sketch(
        &self->border, style, (RitzRect){BAND / 2, BAND / 2, width - BAND, height - BAND / 2}, cr);
    for (gsize i = 0; i < side_count(self); i++) {
        const RitzSketchSide *side = &self->sketch->sides[i];
        if (g_strcmp0(side->name, chosen_name(self)) == 0)
            draw_band(self, i, ritz_palette(style)->accent, cr);
        else if (!*side->conditions && side->kind == RITZ_END_TYPED)
            draw_band(self, i, error_colour(self->drawing), cr);
    }
}

static void clicked(RitzSides *self, G_GNUC_UNUSED int presses, double x, double y)
{
    const char *name = NULL;
    double nearest = REACH;
    for (gsize side = 0; side < side_count(self); side++) {
        for (int i = 0; i <= SIDE_STEPS; i++) {
            const RitzPoint pixel = side_pixel(self, side, i);
            const double distance = hypot(pixel.x - x, pixel.y - y);
            name = distance < nearest ? self->sketch->sides[side].name : name;
            nearest = fmin(nearest, distance);
        }
    }
    select_name(self, name);
}

static void ask(RitzSides *self)
{
    if (self->sketcher && gtk_widget_get_visible(GTK_WIDGET(self)))
        ritz_sketcher_ask(self->sketcher);
}

static void document_replaced(RitzSides *self)
{
    select_name(self, NULL);
    ask(self);
}

GtkWidget *ritz_sides_new(RitzViewModel *model, GtkSizeGroup *labels)
{
    g_return_val_if_fail(RITZ_IS_VIEW_MODEL(model) && GTK_IS_SIZE_GROUP(labels), NULL);
    RitzSides *self = g_object_new(RITZ_TYPE_SIDES, NULL);
    self->model = g_object_ref(model);
    self->sketcher = ritz_sketcher_new(model->document, sketched, self);
    gtk_size_group_add_widget(labels, self->label);
    ritz_connect(model->document, "changed::problem", G_CALLBACK(ask), self);
    ritz_connect(model->document, "changed::parameters", G_CALLBACK(ask), self);
    ritz_connect(model->document, "replaced", G_CALLBACK(document_replaced), self);
    ritz_connect(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(gtk_widget_queue_draw),
                 self->drawing);
    g_signal_connect(self, "notify::visible", G_CALLBACK(ask), NULL);
    ask(self);
    return GTK_WIDGET(self);
}

static void dispose(GObject *object)
{
    RitzSides *self = RITZ_SIDES(object);
    g_clear_pointer(&self->sketcher, ritz_sketcher_free);
    ritz_border_clear(&self->border);
    g_clear_pointer(&self->sketch, ritz_sketch_free);
    g_clear_object(&self->model);
    G_OBJECT_CLASS(ritz_sides_parent_class)->dispose(object);
}

static void ritz_sides_class_init(RitzSidesClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, RITZ_RESOURCE("panel/sides.ui"));
    gtk_widget_class_bind_template_child(widget_class, RitzSides, drawing);
    gtk_widget_class_bind_template_child(widget_class, RitzSides, row);
    gtk_widget_class_bind_template_child(widget_class, RitzSides, label);
    gtk_widget_class_bind_template_child(widget_class, RitzSides, names);
    gtk_widget_class_bind_template_child(widget_class, RitzSides, kinds);
    gtk_widget_class_bind_template_callback(widget_class, show_kind);
    gtk_widget_class_bind_template_callback(widget_class, kind_chosen);
    gtk_widget_class_bind_template_callback(widget_class, clicked);
}

static void ritz_sides_init(RitzSides *self)
{
    self->wanted = RITZ_END_TYPED;
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->drawing), draw, self, NULL);
    ritz_drop_down_share_name(self->names);
    ritz_drop_down_share_name(self->kinds);
}
