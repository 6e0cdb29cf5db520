#include "ui/pages/frame-log.h"
#include "ui/pages/stage-private.h"

#include <glib/gi18n-lib.h>

static gboolean is_in_force(GSimpleAction *action, GVariant *value)
{
    g_autoptr(GVariant) state = g_action_get_state(G_ACTION(action));
    return g_variant_equal(state, value);
}

static void take_up_tool(RitzViewer *viewer, const char *name)
{
    const RitzTool tool = g_str_equal(name, "nodes")  ? RITZ_TOOL_NODES
                          : g_str_equal(name, "beat") ? RITZ_TOOL_BEAT
                                                      : RITZ_TOOL_NONE;
    const char *obstacle = ritz_tool_obstacle(tool, ritz_viewer_get_scene(viewer));
    if (obstacle) {
        ritz_viewer_say(viewer, "%s", obstacle);
        return;
    }
    ritz_viewer_set_option(viewer, RITZ_OPTION_PAGE, "solution");
    if (ritz_viewer_get_options(viewer)->enlarged != RITZ_FIGURE_SOLUTION)
        ritz_viewer_set_option(viewer, RITZ_OPTION_ENLARGED, NULL);
    ritz_viewer_set_option(viewer, RITZ_OPTION_TOOL, name);
}

static void choose(GSimpleAction *action, GVariant *value, gpointer stage)
{
    RitzViewer *viewer = ritz_viewer_of(stage);
    RitzOption option = 0;
    while (!g_str_equal(ritz_option_key(option), g_action_get_name(G_ACTION(action))))
        option++;
    const gboolean again = is_in_force(action, value);
    if (again && ritz_option_toggles(option))
        ritz_viewer_set_option(viewer, option, NULL);
    else if (option == RITZ_OPTION_TOOL)
        take_up_tool(viewer, g_variant_get_string(value, NULL));
    else if (!again)
        ritz_viewer_set_option(viewer, option, g_variant_get_string(value, NULL));
}

static void next(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
                 gpointer stage)
{
    ritz_slider_step(RITZ_STAGE(stage)->slider, 1);
}

static void previous(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
                     gpointer stage)
{
    ritz_slider_step(RITZ_STAGE(stage)->slider, -1);
}

static void play(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
                 gpointer stage)
{
    RitzSlider *slider = RITZ_STAGE(stage)->slider;
    ritz_slider_set_playing(slider, !ritz_slider_get_playing(slider));
}

static void cancel(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
                   gpointer stage)
{
    ritz_worker_cancel(ritz_viewer_get_worker(ritz_viewer_of(stage)));
}

static void graded(GObject *stage, const GError *error)
{
    if (error && !g_error_matches(error, RITZ_ERROR, RITZ_ERROR_CANCELLED))
        ritz_viewer_say(ritz_viewer_of(stage), "%s", error->message);
}

static void grade(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
                  gpointer stage)
{
    RitzViewer *viewer = ritz_viewer_of(stage);
    const RitzScene *scene = ritz_viewer_get_scene(viewer);
    const char *obstacle = ritz_tool_obstacle(RITZ_TOOL_NODES, scene);
    if (obstacle) {
        ritz_viewer_say(viewer, "%s", obstacle);
        return;
    }
    const gsize focus = ritz_viewer_get_options(viewer)->view.focus;
    ritz_slider_set_playing(RITZ_STAGE(stage)->slider, FALSE);
    ritz_worker_grade_mesh(ritz_viewer_get_worker(viewer),
                           ritz_track_with_nodes(scene, focus)->basis, graded, stage);
}

static void even(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
                 gpointer stage)
{
    RitzViewer *viewer = ritz_viewer_of(stage);
    if (ritz_document_get(ritz_viewer_get_document(viewer), "method", "nodes"))
        ritz_document_set_nodes(ritz_viewer_get_document(viewer), NULL, 0);
    else
        ritz_viewer_say(viewer, _("The mesh is even already."));
}

static void put_back(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
                     gpointer stage)
{
    ritz_worker_clear_perturbation(ritz_viewer_get_worker(ritz_viewer_of(stage)));
}

GSimpleActionGroup *ritz_stage_actions_new(RitzStage *self)
{
    static const GActionEntry entries[] = {
        {.name = "next", .activate = next},         {.name = "previous", .activate = previous},
        {.name = "play", .activate = play},         {.name = "cancel", .activate = cancel},
        {.name = "grade", .activate = grade},       {.name = "even", .activate = even},
        {.name = "put-back", .activate = put_back},
    };
    GSimpleActionGroup *group = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(group), entries, G_N_ELEMENTS(entries), self);
    for (RitzOption option = 0; option < RITZ_OPTION_COUNT; option++) {
        const GActionEntry entry = {.name = ritz_option_key(option),
                                    .activate = choose,
                                    .parameter_type = "s",
                                    .state = "''"};
        g_action_map_add_action_entries(G_ACTION_MAP(group), &entry, 1, self);
    }
    return group;
}

void ritz_stage_actions_update(RitzStage *self)
{
    RitzViewer *viewer = ritz_viewer_of(self);
    for (RitzOption option = 0; option < RITZ_OPTION_COUNT; option++) {
        GAction *action =
            g_action_map_lookup_action(G_ACTION_MAP(self->actions), ritz_option_key(option));
        char *value = ritz_option_text(ritz_viewer_get_options(viewer), option,
                                       ritz_viewer_get_scene(viewer));
        g_simple_action_set_state(G_SIMPLE_ACTION(action), g_variant_new_take_string(value));
    }
}

void ritz_stage_add_actions(RitzStage *self, GtkWidget *window)
{
    static const struct {
        const char *keys, *action, *value;
    } shortcuts[] = {
        {"Page_Down|KP_Page_Down", "stage.next", NULL},
        {"Page_Up|KP_Page_Up", "stage.previous", NULL},
        {"<Control>space", "stage.play", NULL},
        {"<Alt>1", "stage.page", "solution"},
        {"<Alt>2", "stage.page", "convergence"},
        {"<Alt>3", "stage.page", "system"},
        {"<Alt>4", "stage.page", "table"},
        {"<Control>d", "stage.show", "derivative"},
        {"<Control>m", "stage.tool", "nodes"},
        {"<Control>b", "stage.tool", "beat"},
        {"<Control>g", "stage.grade", NULL},
        {"<Control><Shift>g", "stage.even", NULL},
    };
    GtkEventController *controller = gtk_shortcut_controller_new();
    gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
    for (gsize i = 0; i < G_N_ELEMENTS(shortcuts); i++) {
        GtkShortcut *shortcut =
            gtk_shortcut_new(gtk_shortcut_trigger_parse_string(shortcuts[i].keys),
                             gtk_named_action_new(shortcuts[i].action));
        if (shortcuts[i].value)
            gtk_shortcut_set_arguments(shortcut, g_variant_new_string(shortcuts[i].value));
        gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(controller), shortcut);
    }
    gtk_widget_add_controller(window, controller);
    gtk_widget_insert_action_group(window, "stage", G_ACTION_GROUP(self->actions));
    ritz_frame_log_start(ritz_viewer_of(self), window);
}
