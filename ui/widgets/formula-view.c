#include "ui/widgets/formula-view.h"

#include <math.h>

struct _RitzFormulaView {
    RitzViewWidget parent_instance;
    const RitzFormulaSubject *subject;
    RitzWorking *working; /* may be NULL */
    const RitzLine *line; /* the working's, or NULL */
    RitzTypeset *typeset; /* may be NULL */
    int width;            /* that it was set for; 0 if it is out of date */
};

G_DEFINE_FINAL_TYPE(RitzFormulaView, ritz_formula_view, RITZ_TYPE_VIEW_WIDGET)

enum {
    LEAST_WIDTH = 120
};

void ritz_formula_view_set_subject(RitzFormulaView *self, const RitzFormulaSubject *subject)
{
    g_return_if_fail(RITZ_IS_FORMULA_VIEW(self) && subject);
    if (subject != self->subject)
        gtk_widget_queue_resize(GTK_WIDGET(self));
    self->subject = subject;
}

void ritz_formula_view_show_integral(RitzFormulaView *self, const RitzWorking *working,
                                     RitzSystemEntry entry)
{
    g_return_if_fail(RITZ_IS_FORMULA_VIEW(self));
    RitzWorking *before = self->working;
    self->working = ritz_working_ref(working);
    ritz_working_unref(before);
    self->line = working ? ritz_working_integral(working, entry) : NULL;
    g_clear_pointer(&self->typeset, ritz_typeset_free);
    self->width = 0;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static const RitzTypeset *typeset_for(RitzFormulaView *self, int width)
{
    RitzViewModel *model = ritz_view_model_of(self);
    if (!model || width == self->width)
        return self->typeset;
    const double scale = model->style.scale;
    g_clear_pointer(&self->typeset, ritz_typeset_free);
    const double size = scale * self->subject->type_size;
    const RitzSize room = {width, scale * self->subject->most_height};
    if (self->subject->typeset)
        self->typeset = self->subject->typeset(model, size, room);
    else if (self->line)
        self->typeset = ritz_typeset_line(self->line, &self->working->solution->problem->symbols,
                                          size, room, NULL);
    self->width = width;
    return self->typeset;
}

const char *ritz_formula_view_get_text(RitzFormulaView *self)
{
    g_return_val_if_fail(RITZ_IS_FORMULA_VIEW(self), NULL);
    const RitzTypeset *typeset = typeset_for(self, gtk_widget_get_width(GTK_WIDGET(self)));
    return typeset ? ritz_typeset_text(typeset) : "";
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int width, int *minimum,
                    int *natural, G_GNUC_UNUSED int *minimum_baseline,
                    G_GNUC_UNUSED int *natural_baseline)
{
    RitzFormulaView *self = RITZ_FORMULA_VIEW(widget);
    RitzViewModel *model = ritz_view_model_of(self);
    *minimum = *natural = LEAST_WIDTH;
    if (orientation == GTK_ORIENTATION_HORIZONTAL || !model)
        return;
    const RitzFormulaSubject *subject = self->subject;
    *minimum = *natural = (int)ceil(model->style.scale * subject->least_height);
    const gboolean grows = subject->most_height > subject->least_height && width > 0;
    const RitzTypeset *typeset = grows ? typeset_for(self, width) : NULL;
    if (typeset)
        *natural = MAX(*minimum, (int)ceil(ritz_typeset_size(typeset).height));
}

static GtkSizeRequestMode get_request_mode(G_GNUC_UNUSED GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    RitzFormulaView *self = RITZ_FORMULA_VIEW(widget);
    const RitzTypeset *typeset = typeset_for(self, gtk_widget_get_width(widget));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   ritz_formula_view_get_text(self), -1);
    if (!typeset)
        return;
    const RitzPalette *palette = ritz_palette(ritz_view_model_of(self)->style);
    const double spare = gtk_widget_get_height(widget) - ritz_typeset_size(typeset).height;
    cairo_t *cr = ritz_snapshot_cairo(widget, snapshot);
    ritz_use_colour(cr, self->subject->muted ? palette->muted : palette->ink);
    ritz_typeset_draw(typeset, cr, 0, floor(spare / 2));
    cairo_destroy(cr);
}

static void update(GtkWidget *widget, RitzChange change, G_GNUC_UNUSED RitzViewModel *model)
{
    RitzFormulaView *self = RITZ_FORMULA_VIEW(widget);
    if (!(change & (self->subject->changes | RITZ_CHANGE_STYLE)))
        return;
    g_clear_pointer(&self->typeset, ritz_typeset_free);
    self->width = 0;
    if (change & RITZ_CHANGE_STYLE || self->subject->most_height > self->subject->least_height)
        gtk_widget_queue_resize(widget);
    gtk_widget_queue_draw(widget);
}

static void finalize(GObject *object)
{
    g_clear_pointer(&RITZ_FORMULA_VIEW(object)->typeset, ritz_typeset_free);
    ritz_working_unref(RITZ_FORMULA_VIEW(object)->working);
    G_OBJECT_CLASS(ritz_formula_view_parent_class)->finalize(object);
}

static void ritz_formula_view_class_init(RitzFormulaViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    RITZ_VIEW_WIDGET_CLASS(klass)->update = update;
    G_OBJECT_CLASS(klass)->finalize = finalize;
    widget_class->measure = measure;
    widget_class->get_request_mode = get_request_mode;
    widget_class->snapshot = snapshot;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_MATH);
}

static void ritz_formula_view_init(G_GNUC_UNUSED RitzFormulaView *self)
{
}
