#include "ui/lecture/stage.h"

#include "core/file/steps.h"
#include "ui/widgets/board-view.h"

#include <math.h>

#define SCROLLED_SHARE 0.8 /* of the working's height, so that a few lines stay in sight */

struct _RitzStage {
    AdwBin parent_instance;
    RitzViewModel *model;
    RitzDeck *deck;
    GskRenderNode *picture; /* the last that was drawn; may be NULL */
    guint tick;             /* while that is held */
    gint64 deadline;
};

G_DEFINE_FINAL_TYPE(RitzStage, ritz_stage, ADW_TYPE_BIN)

enum {
    LONGEST_HOLD_MS = 1000, /* then a slow slide shows its spinner */
    BARS_IN_HEIGHT = 240,
};

static gboolean is_whole(const RitzViewModel *model)
{
    if (!ritz_worker_is_answered(model->worker) || model->writing)
        return FALSE;
    return model->options.page != RITZ_PAGE_CONVERGENCE || ritz_worker_get_error(model->worker) ||
           ritz_worker_is_swept(model->worker);
}

static gboolean release_when_whole(GtkWidget *widget, G_GNUC_UNUSED GdkFrameClock *clock,
                                   G_GNUC_UNUSED gpointer data)
{
    RitzStage *self = RITZ_STAGE(widget);
    if (!is_whole(self->model) && g_get_monotonic_time() < self->deadline)
        return G_SOURCE_CONTINUE;
    self->tick = 0;
    gtk_widget_queue_draw(widget);
    return G_SOURCE_REMOVE;
}

/* The page and the title change at once, and would stand over the curves of the problem before. */
static void hold(RitzStage *self)
{
    if (self->tick || !self->picture || !(self->model->presenting || self->deck->turning))
        return;
    self->deadline = g_get_monotonic_time() + LONGEST_HOLD_MS * G_TIME_SPAN_MILLISECOND;
    self->tick = gtk_widget_add_tick_callback(GTK_WIDGET(self), release_when_whole, NULL, NULL);
}

gboolean ritz_stage_is_holding(RitzStage *self)
{
    g_return_val_if_fail(RITZ_IS_STAGE(self), FALSE);
    return self->tick != 0;
}

static GtkWidget *find_board(GtkWidget *widget)
{
    if (!gtk_widget_get_mapped(widget))
        return NULL;
    GtkWidget *board = RITZ_IS_BOARD_VIEW(widget) ? widget : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !board;
         child = gtk_widget_get_next_sibling(child))
        board = find_board(child);
    return board;
}

gboolean ritz_stage_scroll(RitzStage *self, int direction)
{
    g_return_val_if_fail(RITZ_IS_STAGE(self) && ABS(direction) <= 1, FALSE);
    GtkWidget *board = self->tick ? NULL : find_board(GTK_WIDGET(self));
    GtkWidget *scroller = board ? gtk_widget_get_ancestor(board, GTK_TYPE_SCROLLED_WINDOW) : NULL;
    if (!scroller)
        return FALSE;
    GtkAdjustment *place = gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller));
    const double before = gtk_adjustment_get_value(place);
    const double way = direction * SCROLLED_SHARE * gtk_adjustment_get_page_size(place);
    gtk_adjustment_set_value(place, direction ? before + way : 0);
    return fabs(gtk_adjustment_get_value(place) - before) >= 1;
}

/* A stretch for each slide, filled as far as its steps have been shown. */
static void draw_place(RitzStage *self, GtkSnapshot *snapshot)
{
    const RitzDeck *deck = self->deck;
    const float height = (float)gtk_widget_get_height(GTK_WIDGET(self));
    const float pitch = (float)gtk_widget_get_width(GTK_WIDGET(self)) / (float)deck->count;
    const float thickness = ceilf(height / BARS_IN_HEIGHT);
    const float gap = fminf(2 * thickness, pitch / 4);
    const gsize steps =
        ritz_slide_step_count(ritz_lecture_slide(ritz_deck_slides(self->deck), deck->slide));
    const RitzColour ink = ritz_palette(self->model->style)->accent;
    const GdkRGBA shown = {(float)ink.red, (float)ink.green, (float)ink.blue, 0.7F};
    const GdkRGBA to_come = {0.5F, 0.5F, 0.5F, 0.25F};
    for (gsize i = 0; i < deck->count; i++) {
        graphene_rect_t bar =
            GRAPHENE_RECT_INIT((float)i * pitch + gap / 2, 0, pitch - gap, thickness);
        gtk_snapshot_append_color(snapshot, &to_come, &bar);
        if (i == deck->slide)
            bar.size.width *= (float)(deck->step + 1) / (float)steps;
        if (i <= deck->slide)
            gtk_snapshot_append_color(snapshot, &shown, &bar);
    }
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    RitzStage *self = RITZ_STAGE(widget);
    if (!self->tick) {
        GtkSnapshot *own = gtk_snapshot_new();
        gtk_widget_snapshot_child(widget, adw_bin_get_child(ADW_BIN(self)), own);
        g_clear_pointer(&self->picture, gsk_render_node_unref);
        self->picture = gtk_snapshot_free_to_node(own);
    }
    if (self->picture)
        gtk_snapshot_append_node(snapshot, self->picture);
    if (self->model->presenting && self->deck->on_slide)
        draw_place(self, snapshot);
}

void ritz_stage_attach(RitzStage *self, RitzViewModel *model, RitzDeck *deck)
{
    g_return_if_fail(RITZ_IS_STAGE(self) && RITZ_IS_VIEW_MODEL(model) && RITZ_IS_DECK(deck));
    g_set_object(&self->model, model);
    g_set_object(&self->deck, deck);
    ritz_connect(model->document, "replaced", G_CALLBACK(hold), self);
    ritz_connect(deck, "changed", G_CALLBACK(gtk_widget_queue_draw), self);
}

static void finalize(GObject *object)
{
    RitzStage *self = RITZ_STAGE(object);
    g_clear_pointer(&self->picture, gsk_render_node_unref);
    g_clear_object(&self->model);
    g_clear_object(&self->deck);
    G_OBJECT_CLASS(ritz_stage_parent_class)->finalize(object);
}

static void ritz_stage_class_init(RitzStageClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    GTK_WIDGET_CLASS(klass)->snapshot = snapshot;
}

static void ritz_stage_init(RitzStage *self)
{
    gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
}
