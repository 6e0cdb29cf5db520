#include "ui/pages/table-page.h"

#include "core/problem/region.h"
#include "ui/pages/basis-chooser.h"
#include "ui/pages/mode-chooser.h"
#include "ui/pages/support.h"
#include "ui/pages/viewer.h"

#include <glib/gi18n-lib.h>

struct _RitzTablePage {
    AdwBin parent_instance;
    RitzSheet *sheet;
    GtkEntry *step;
    GtkLabel *excuse;
    GtkWidget *eigenvalues;
    gboolean filling; /* the entry, from the document */
};

G_DEFINE_FINAL_TYPE(RitzTablePage, ritz_table_page, ADW_TYPE_BIN)

RitzSheet *ritz_table_page_get_sheet(RitzTablePage *self)
{
    return self->sheet;
}

static double usual_step(const RitzProblem *problem)
{
    const RitzRegion *region = problem->region;
    return (region ? region->high.x - region->low.x
                   : problem->ends[RITZ_RIGHT] - problem->ends[RITZ_LEFT]) /
           10;
}

static RitzTable *table_for(RitzViewer *viewer, GError **error)
{
    const RitzTrack *track = ritz_viewer_get_focus(viewer);
    const RitzOptions *options = ritz_viewer_get_options(viewer);
    if (!track || options->page != RITZ_PAGE_TABLE)
        return NULL;
    const RitzResult *result = track->result;
    if (options->rows == RITZ_ROWS_EIGENVALUES)
        return ritz_table_of_eigenvalues(result);
    if (options->view.mode >= MAX(result->solution->mode_count, 1)) {
        ritz_fail(error, RITZ_ERROR_INPUT, _("There are too few unknowns for this mode. Raise n."));
        return NULL;
    }
    if (options->rows == RITZ_ROWS_NODES)
        return ritz_table_at_nodes(result, options->view.mode);

    const char *text = ritz_document_get(ritz_viewer_get_document(viewer), "view", "step");
    double step = usual_step(result->solution->problem);
    if (text && !ritz_problem_read_number(result->solution->problem, text, &step, error))
        return NULL;
    return ritz_table_at_step(result, options->view.mode, step, error);
}

static void show_table(RitzTablePage *self, RitzViewer *viewer)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(RitzTable) table = table_for(viewer, &error);
    if (table || ritz_sheet_get_table(self->sheet))
        ritz_sheet_set_table(self->sheet, table);
    if (error)
        gtk_label_set_text(self->excuse, error->message);
    gtk_widget_set_visible(GTK_WIDGET(self->excuse), error != NULL);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "table.copy", table != NULL);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "table.save", table != NULL);
}

static void step_typed(RitzTablePage *self)
{
    RitzViewer *viewer = ritz_viewer_of(self);
    if (!viewer || self->filling)
        return;
    ritz_document_set(ritz_viewer_get_document(viewer), "view", "step",
                      gtk_editable_get_text(GTK_EDITABLE(self->step)));
    ritz_viewer_set_option(viewer, RITZ_OPTION_ROWS, "step");
}

static void show_step(RitzTablePage *self, RitzViewer *viewer)
{
    const char *text = ritz_document_get(ritz_viewer_get_document(viewer), "view", "step");
    self->filling = TRUE;
    gtk_editable_set_text(GTK_EDITABLE(self->step), text ? text : "");
    self->filling = FALSE;
}

static void follow(GtkWidget *widget, RitzChange change, RitzViewer *viewer)
{
    RitzTablePage *self = RITZ_TABLE_PAGE(widget);
    const RitzScene *scene = ritz_viewer_get_scene(viewer);
    if (change & RITZ_CHANGE_STATEMENT)
        show_step(self, viewer);
    if (change & RITZ_CHANGE_TRACKS && scene) {
        gtk_widget_set_visible(self->eigenvalues, scene->problem->goal == RITZ_GOAL_MODES);
        gtk_entry_set_placeholder_text(self->step,
                                       ritz_number_short(usual_step(scene->problem), 4).text);
    }
    if (change & (RITZ_CHANGE_RESULTS | RITZ_CHANGE_OPTIONS))
        show_table(self, viewer);
}

static void ritz_table_page_class_init(RitzTablePageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    g_type_ensure(RITZ_TYPE_SHEET);
    g_type_ensure(RITZ_TYPE_BASIS_CHOOSER);
    g_type_ensure(RITZ_TYPE_MODE_CHOOSER);
    gtk_widget_class_set_template_from_resource(widget_class, RITZ_PAGES_RESOURCE("table-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, RitzTablePage, sheet);
    gtk_widget_class_bind_template_child(widget_class, RitzTablePage, step);
    gtk_widget_class_bind_template_child(widget_class, RitzTablePage, excuse);
    gtk_widget_class_bind_template_child(widget_class, RitzTablePage, eigenvalues);
    gtk_widget_class_bind_template_callback(widget_class, step_typed);
    ritz_table_page_install_actions(widget_class);
}

static void ritz_table_page_init(RitzTablePage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ritz_viewer_follow(GTK_WIDGET(self), follow);
}
