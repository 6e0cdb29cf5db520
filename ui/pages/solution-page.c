#include "ui/pages/pages.h"

#include "core/domain/region.h"
#include "ui/canvas/card.h"
#include "ui/pages/tool-bar.h"
#include "ui/plot/drawing/shaping.h"
#include "ui/widgets/coefficient-chooser.h"

struct _RitzSolutionPage {
    RitzViewWidget parent_instance;
    RitzCard *solution, *basis, *error, *energy;
    GtkButton *value, *derivative, *plain_functions, *weighted_functions;
    GtkWidget *hands_on, *functions, *mesh, *surface, *plane_basis;
    RitzTool tool;
};

G_DEFINE_FINAL_TYPE(RitzSolutionPage, ritz_solution_page, RITZ_TYPE_VIEW_WIDGET)

/* A region, or a stack of modes, needs height; a curve needs width. */
static void arrange(RitzSolutionPage *self, gboolean tall)
{
    ritz_grid_place(self->solution, 0, 0, tall ? 3 : 2, tall ? 2 : 1);
    ritz_grid_place(self->basis, tall ? 3 : 0, 1, tall ? 2 : 1, 1);
    ritz_grid_place(self->error, tall ? 3 : 1, tall ? 0 : 1, tall ? 2 : 1, 1);
}

/* In Present's large type, so do the strips of three bases or more. They get a column. */
static void arrange_around_strips(RitzSolutionPage *self)
{
    ritz_grid_place(self->solution, 0, 0, 5, 5);
    ritz_grid_place(self->error, 0, 5, 5, 4);
    ritz_grid_place(self->basis, 5, 0, 3, 9);
}

/* The energy stands beside the solution that follows it. */
static void arrange_around_energy(RitzSolutionPage *self, gboolean with_basis)
{
    ritz_grid_place(self->solution, 0, 0, 4, 3);
    ritz_grid_place(self->error, 0, 3, 4, 2);
    ritz_grid_place(self->energy, 4, 0, 3, with_basis ? 3 : 5);
    ritz_grid_place(self->basis, 4, 3, 3, 2);
}

static void name_slope(GtkButton *button, const char *name)
{
    const double size = 15; /* pixels, about that of a switch's type */
    g_autoptr(PangoAttrList) dots = pango_attr_list_new();
    ritz_raise_dots(name, size, dots);
    gtk_button_set_label(button, name);
    gtk_label_set_attributes(GTK_LABEL(gtk_button_get_child(button)), dots);
}

/* "y", "y, z" or "y, …". A gradient's name is too long to be listed. */
static char *list_unknowns(const RitzSymbols *symbols, const RitzView *view, gboolean slope)
{
    const char *first = ritz_component_name(symbols, view->component, slope, "");
    if (symbols->components == 1 || view->components == RITZ_COMPONENTS_ONE)
        return g_strdup(first);
    const gboolean both = symbols->components == 2 && (!slope || symbols->dimension == 1);
    return g_strconcat(first, ", ", both ? ritz_component_name(symbols, 1, slope, "") : "…", NULL);
}

static void name_switches(RitzSolutionPage *self, const RitzViewModel *model)
{
    const RitzSymbols *symbols = &model->scene->problem->symbols;
    g_autofree char *values = list_unknowns(symbols, &model->options.view, FALSE);
    g_autofree char *slopes = list_unknowns(symbols, &model->options.view, TRUE);
    const char *function = ritz_indexed_name(ritz_free_letter(symbols, RITZ_LETTER_FUNCTION), "ᵢ");
    g_autofree char *term = g_strconcat("cᵢ", function, NULL);
    gtk_button_set_label(self->value, values);
    name_slope(self->derivative, slopes);
    gtk_button_set_label(self->plain_functions, function);
    gtk_button_set_label(self->weighted_functions, term);
}

static void show_problem(RitzSolutionPage *self, const RitzViewModel *model)
{
    const gsize most_short_strips = 2;
    const RitzProblem *problem = model->scene->problem;
    const gboolean plane = ritz_domain_region(problem->domain) != NULL;
    gtk_widget_set_visible(self->hands_on, !plane);
    gtk_widget_set_visible(self->functions, !plane);
    gtk_widget_set_visible(self->mesh, plane);
    gtk_widget_set_visible(self->surface, plane);
    /* GTK leaks a widget that has the focus within when it and its child are hidden at once. */
    if (!plane && gtk_widget_get_focus_child(self->plane_basis))
        gtk_root_set_focus(gtk_widget_get_root(self->plane_basis), NULL);
    gtk_widget_set_visible(self->plane_basis, plane);
    if (ritz_scene_fitted(model->scene))
        arrange_around_energy(self, ritz_figure_applies(RITZ_FIGURE_BASIS, model->scene));
    else if (model->presenting && !plane && model->scene->track_count > most_short_strips)
        arrange_around_strips(self);
    else
        arrange(self, plane || problem->goal == RITZ_GOAL_MODES);
}

/* What is pointed at in the solution lights its function among the basis functions. */
static void solution_lit(RitzSolutionPage *self)
{
    RitzHit lit = ritz_canvas_get_lit(ritz_card_get_canvas(self->solution));
    const gboolean function = lit.kind == RITZ_HIT_COEFFICIENT || lit.kind == RITZ_HIT_FUNCTION;
    lit.kind = RITZ_HIT_FUNCTION;
    ritz_canvas_set_lit(ritz_card_get_canvas(self->basis), function ? lit : (RitzHit){0});
}

static void update(GtkWidget *widget, RitzChange change, RitzViewModel *model)
{
    RitzSolutionPage *self = RITZ_SOLUTION_PAGE(widget);
    const RitzTool tool = model->options.tool;
    if (change & (RITZ_CHANGE_TRACKS | RITZ_CHANGE_STYLE) && model->scene)
        show_problem(self, model);
    if (change & (RITZ_CHANGE_TRACKS | RITZ_CHANGE_OPTIONS) && model->scene)
        name_switches(self, model);
    if (tool != self->tool && tool != RITZ_TOOL_NONE && !(change & RITZ_CHANGE_TRACKS))
        gtk_widget_grab_focus(GTK_WIDGET(ritz_card_get_canvas(self->solution)));
    self->tool = tool;
}

static void ritz_solution_page_class_init(RitzSolutionPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    RITZ_VIEW_WIDGET_CLASS(klass)->update = update;
    g_type_ensure(RITZ_TYPE_TOOL_BAR);
    g_type_ensure(RITZ_TYPE_COEFFICIENT_CHOOSER);
    ritz_view_widget_class_set_template(widget_class, RITZ_RESOURCE("pages/solution-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, RitzSolutionPage, solution);
    gtk_widget_class_bind_template_child(widget_class, RitzSolutionPage, basis);
    gtk_widget_class_bind_template_child(widget_class, RitzSolutionPage, error);
    gtk_widget_class_bind_template_child(widget_class, RitzSolutionPage, energy);
    gtk_widget_class_bind_template_child(widget_class, RitzSolutionPage, value);
    gtk_widget_class_bind_template_child(widget_class, RitzSolutionPage, derivative);
    gtk_widget_class_bind_template_child(widget_class, RitzSolutionPage, plain_functions);
    gtk_widget_class_bind_template_child(widget_class, RitzSolutionPage, weighted_functions);
    gtk_widget_class_bind_template_child(widget_class, RitzSolutionPage, hands_on);
    gtk_widget_class_bind_template_child(widget_class, RitzSolutionPage, functions);
    gtk_widget_class_bind_template_child(widget_class, RitzSolutionPage, mesh);
    gtk_widget_class_bind_template_child(widget_class, RitzSolutionPage, surface);
    gtk_widget_class_bind_template_child(widget_class, RitzSolutionPage, plane_basis);
}

static void ritz_solution_page_init(RitzSolutionPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    arrange(self, FALSE);
    ritz_connect(ritz_card_get_canvas(self->solution), "lit", G_CALLBACK(solution_lit), self);
}
