#include "ui/canvas/card.h"
#include "ui/pages/pages.h"
#include "ui/results/heading.h"
#include "ui/results/results-view-private.h"
#include "ui/results/summary-view.h"
#include "ui/widgets/basis-chooser.h"
#include "ui/widgets/component-chooser.h"
#include "ui/widgets/mode-chooser.h"

G_DEFINE_FINAL_TYPE(RitzResultsView, ritz_results_view, RITZ_TYPE_VIEW_WIDGET)

static void page_changed(RitzResultsView *self)
{
    const char *name = adw_view_stack_get_visible_child_name(self->stack);
    if (name && ritz_view_model_of(self) && !gtk_widget_in_destruction(GTK_WIDGET(self->stack)))
        g_action_group_activate_action(G_ACTION_GROUP(self->actions), "page",
                                       g_variant_new_string(name));
}

/* A page is built when it is first shown, so that the others do not hold up the first frame. */
static void show_page(RitzResultsView *self, RitzPage page, const char *name)
{
    static GType (*const types[])(void) = {
        [RITZ_PAGE_SOLUTION] = ritz_solution_page_get_type,
        [RITZ_PAGE_CONVERGENCE] = ritz_convergence_page_get_type,
        [RITZ_PAGE_SYSTEM] = ritz_system_page_get_type,
        [RITZ_PAGE_TABLE] = ritz_table_page_get_type,
    };
    AdwBin *holder = ADW_BIN(adw_view_stack_get_child_by_name(self->stack, name));
    if (!adw_bin_get_child(holder)) {
        adw_bin_set_child(holder, g_object_new(types[page](), NULL));
        g_object_set(adw_bin_get_child(holder), "model", ritz_view_model_of(self), NULL);
    }
    adw_view_stack_set_visible_child(self->stack, GTK_WIDGET(holder));
}

static void show_options(RitzResultsView *self, RitzViewModel *model)
{
    g_autofree char *page = ritz_option_text(&model->options, RITZ_OPTION_PAGE, NULL);
    ritz_results_view_actions_update(self);
    show_page(self, model->options.page, page);
    gtk_widget_set_visible(self->summary, model->options.enlarged == RITZ_FIGURE_COUNT);
    ritz_worker_want_systems(model->worker, model->options.page == RITZ_PAGE_SYSTEM);

    const gboolean elsewhere = model->scene && model->scene->perturbed.result &&
                               model->scene->perturbed.track != model->options.view.focus;
    if (model->options.tool != RITZ_TOOL_BEAT || elsewhere)
        ritz_worker_clear_perturbation(model->worker);
}

static void update(GtkWidget *widget, RitzChange change, RitzViewModel *model)
{
    RitzResultsView *self = RITZ_RESULTS_VIEW(widget);
    if (change & (RITZ_CHANGE_OPTIONS | RITZ_CHANGE_TRACKS))
        show_options(self, model);
    if (change & RITZ_CHANGE_STYLE)
        ritz_results_view_show_style(self);
    if (change & RITZ_CHANGE_STATUS) {
        const gboolean stale = ritz_worker_get_error(model->worker) != NULL;
        ritz_set_css_class(self->stack, "stale", stale);
        ritz_set_css_class(self->summary, "stale", stale);
    }
}

AdwViewStack *ritz_results_view_get_stack(RitzResultsView *self)
{
    g_return_val_if_fail(RITZ_IS_RESULTS_VIEW(self), NULL);
    return self->stack;
}

gboolean ritz_results_view_escape(RitzResultsView *self)
{
    g_return_val_if_fail(RITZ_IS_RESULTS_VIEW(self), FALSE);
    RitzViewModel *model = ritz_view_model_of(self);
    if (ritz_slider_get_playing(self->slider))
        ritz_slider_set_playing(self->slider, FALSE);
    else if (ritz_worker_get_busy(model->worker))
        ritz_worker_cancel(model->worker);
    else if (model->options.tool != RITZ_TOOL_NONE && model->options.page == RITZ_PAGE_SOLUTION)
        ritz_view_model_set_option(model, RITZ_OPTION_TOOL, NULL);
    else if (model->options.enlarged != RITZ_FIGURE_COUNT)
        ritz_view_model_set_option(model, RITZ_OPTION_ENLARGED, NULL);
    else
        return FALSE;
    return TRUE;
}

static void load_style(void)
{
    g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();
    gtk_css_provider_load_from_resource(provider, RITZ_RESOURCE("results/results-view.css"));
    gtk_style_context_add_provider_for_display(gdk_display_get_default(),
                                               GTK_STYLE_PROVIDER(provider),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

static void dispose(GObject *object)
{
    RitzResultsView *self = RITZ_RESULTS_VIEW(object);
    if (self->actions)
        g_signal_handlers_disconnect_by_data(self->stack, self);
    g_clear_object(&self->actions);
    g_clear_object(&self->type_size);
    G_OBJECT_CLASS(ritz_results_view_parent_class)->dispose(object);
}

static void ritz_results_view_class_init(RitzResultsViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    RITZ_VIEW_WIDGET_CLASS(klass)->update = update;
    G_OBJECT_CLASS(klass)->dispose = dispose;
    load_style();

    g_type_ensure(RITZ_TYPE_HEADING);
    g_type_ensure(RITZ_TYPE_SUMMARY_VIEW);
    g_type_ensure(RITZ_TYPE_SLIDER);
    g_type_ensure(RITZ_TYPE_CARD);
    g_type_ensure(RITZ_TYPE_BASIS_CHOOSER);
    g_type_ensure(RITZ_TYPE_COMPONENT_CHOOSER);
    g_type_ensure(RITZ_TYPE_MODE_CHOOSER);
    gtk_widget_class_set_css_name(widget_class, "resultsview");
    gtk_widget_class_set_template_from_resource(widget_class,
                                                RITZ_RESOURCE("results/results-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, RitzResultsView, heading);
    gtk_widget_class_bind_template_child(widget_class, RitzResultsView, stack);
    gtk_widget_class_bind_template_child(widget_class, RitzResultsView, summary);
    gtk_widget_class_bind_template_child(widget_class, RitzResultsView, slider);
}

static void ritz_results_view_init(RitzResultsView *self)
{
    self->actions = ritz_results_view_actions_new(self);
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect_swapped(self->stack, "notify::visible-child", G_CALLBACK(page_changed), self);
}
