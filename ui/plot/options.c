#include "ui/plot/options.h"

#include "core/base/limits.h"
#include "core/study/stops.h"

#include <math.h>

enum {
    FULL_TURN = 360, /* degrees */
    CURVES = 1 << RITZ_FIGURE_SOLUTION | 1 << RITZ_FIGURE_BASIS | 1 << RITZ_FIGURE_ERROR,
    SWEEPS =
        1 << RITZ_FIGURE_CONVERGENCE | 1 << RITZ_FIGURE_SEQUENCE | 1 << RITZ_FIGURE_EIGENVALUES,
};

typedef enum {
    MODES_ALL,
    MODES_ONE,
    MODES_LEVELS,
} ModeLayout;

static const struct {
    const char *key;
    const char *values[5]; /* in the order of the option's enum; the first is the usual one */
    guint rescales;        /* a bit for each kind of figure */
    gboolean toggles;
} table[RITZ_OPTION_COUNT] = {
    [RITZ_OPTION_PAGE] = {"page", {"solution", "convergence", "system", "table"}, 0, FALSE},
    [RITZ_OPTION_SHOW] = {"show", {"value", "derivative"}, CURVES, TRUE},
    [RITZ_OPTION_ERROR] = {"error",
                           {"automatic", "logarithmic", "signed"},
                           1 << RITZ_FIGURE_ERROR,
                           FALSE},
    [RITZ_OPTION_FUNCTIONS] = {"functions", {"plain", "weighted"}, 1 << RITZ_FIGURE_BASIS, FALSE},
    [RITZ_OPTION_NORM] = {"norm", {"max", "l2", "h1", "energy"}, SWEEPS, FALSE},
    [RITZ_OPTION_AGAINST] = {"against", {"n", "unknowns"}, SWEEPS, FALSE},
    [RITZ_OPTION_MODES] = {"modes", {"all", "one", "levels"}, 1 << RITZ_FIGURE_SOLUTION, FALSE},
    [RITZ_OPTION_MODE] = {"mode", {NULL}, CURVES, FALSE},
    [RITZ_OPTION_COMPONENT] = {"component", {"all", NULL, "curve"}, CURVES, FALSE},
    [RITZ_OPTION_COEFFICIENT] = {"coefficient", {NULL}, 1 << RITZ_FIGURE_ENERGY, FALSE},
    [RITZ_OPTION_BASIS] = {"basis", {NULL}, 1 << RITZ_FIGURE_MATRIX, FALSE},
    [RITZ_OPTION_MESH] = {"mesh", {"hidden", "shown"}, 0, TRUE},
    [RITZ_OPTION_MAP] = {"map", {"contours", "surface", "sand"}, CURVES, TRUE},
    [RITZ_OPTION_ANGLES] = {"angles", {NULL}, 0, FALSE},
    [RITZ_OPTION_AXIS] = {"axis", {"up", "down"}, 0, TRUE},
    [RITZ_OPTION_MOTION] = {"motion", {"still", "vibrate"}, 0, TRUE},
    [RITZ_OPTION_EQUAL] = {"equal", {"n", "unknowns"}, 0, TRUE},
    [RITZ_OPTION_SPEED] = {"speed", {"normal", "slow", "fast"}, 0, FALSE},
    [RITZ_OPTION_UNTIL] = {"until", {NULL}, 0, FALSE},
    [RITZ_OPTION_TOOL] = {"tool", {"none", "nodes", "beat"}, 0, TRUE},
    [RITZ_OPTION_ENLARGED] = {"enlarged", {NULL}, 0, TRUE},
    [RITZ_OPTION_ROWS] = {"rows", {"automatic", "nodes", "step", "eigenvalues"}, 0, FALSE},
    [RITZ_OPTION_SYSTEM] = {"system", {"steps", "numbers"}, 0, FALSE},
    [RITZ_OPTION_PARAMETERS] = {"parameters", {"letters", "values"}, 0, FALSE},
};

const char *ritz_option_key(RitzOption option)
{
    g_return_val_if_fail(option < RITZ_OPTION_COUNT, NULL);
    return table[option].key;
}

gboolean ritz_option_toggles(RitzOption option)
{
    g_return_val_if_fail(option < RITZ_OPTION_COUNT, FALSE);
    return table[option].toggles;
}

gboolean ritz_option_rescales(RitzOption option, RitzFigureKind kind)
{
    g_return_val_if_fail(option < RITZ_OPTION_COUNT && kind < RITZ_FIGURE_COUNT, FALSE);
    return (table[option].rescales >> kind & 1) != 0;
}

static gboolean has_value(const RitzSource *source, RitzOption option, const char *value)
{
    const char *text = ritz_source_get(source, "view", table[option].key);
    return text && g_ascii_strcasecmp(text, value) == 0;
}

static guint choice(const RitzSource *source, RitzOption option)
{
    for (guint i = 0; table[option].values[i]; i++)
        if (has_value(source, option, table[option].values[i]))
            return i;
    return 0;
}

/* A whole number from 1 to `most`; else 0. */
static gsize count_of(const RitzSource *source, RitzOption option, gsize most)
{
    const char *text = ritz_source_get(source, "view", table[option].key);
    guint64 count = 0;
    return text && g_ascii_string_to_unsigned(text, 10, 1, most, &count, NULL) ? (gsize)count : 0;
}

guint ritz_play_step_ms(RitzPlay play)
{
    static const guint steps[] = {
        [RITZ_SPEED_NORMAL] = 700, [RITZ_SPEED_SLOW] = 2000, [RITZ_SPEED_FAST] = 250};
    g_return_val_if_fail(play.speed < G_N_ELEMENTS(steps), steps[0]);
    return steps[play.speed];
}

gsize ritz_play_end(RitzPlay play, const RitzScene *scene)
{
    const RitzNLimits limits = ritz_n_limits_of(scene);
    return play.until > 0 ? MIN(play.until, limits.top) : limits.play_end;
}

static gsize read_focus(const RitzSource *source, const RitzScene *scene, RitzTool tool)
{
    const char *name = ritz_source_get(source, "view", "basis");
    RitzBasis basis;
    gsize wanted = 0;
    if (name && ritz_basis_read(name, &basis, NULL))
        for (gsize i = 0; i < scene->track_count; i++)
            if (ritz_basis_equal(basis, scene->tracks[i].basis))
                wanted = i;
    const RitzTrack *track = tool == RITZ_TOOL_NODES ? ritz_track_with_nodes(scene, wanted)
                                                     : ritz_scene_focus(scene, wanted);
    return track ? (gsize)(track - scene->tracks) : 0;
}

static void read_modes(const RitzSource *source, const RitzProblem *problem, RitzView *view)
{
    view->mode = MAX(count_of(source, RITZ_OPTION_MODE, problem->modes), 1) - 1;

    const ModeLayout modes = choice(source, RITZ_OPTION_MODES);
    view->all_modes = modes != MODES_ONE;
    view->levels = modes == MODES_LEVELS && problem->potential;
}

RitzComponentChoices ritz_component_choices(const RitzProblem *problem)
{
    const char *const *values = table[RITZ_OPTION_COMPONENT].values;
    RitzComponentChoices choices = {{values[RITZ_COMPONENTS_ALL]}};
    g_return_val_if_fail(problem, choices);
    const RitzSymbols *symbols = &problem->symbols;
    for (guint c = 0; c < symbols->components; c++)
        choices.names[c + 1] = symbols->unknowns[c];
    if (symbols->components == 2 && symbols->dimension == 1)
        choices.names[symbols->components + 1] = values[RITZ_COMPONENTS_CURVE];
    return choices;
}

gboolean ritz_view_choose_component(RitzView *view, const RitzProblem *problem, const char *name)
{
    g_return_val_if_fail(view && problem, FALSE);
    const RitzComponentChoices choices = ritz_component_choices(problem);
    if (!name || !g_strv_contains(choices.names, name))
        return FALSE;
    const int component = ritz_symbols_component(&problem->symbols, name);
    view->component = (guint)MAX(component, 0);
    view->components = component >= 0                        ? RITZ_COMPONENTS_ONE
                       : g_str_equal(name, choices.names[0]) ? RITZ_COMPONENTS_ALL
                                                             : RITZ_COMPONENTS_CURVE;
    return TRUE;
}

/* The handles of the tools need the axis of x. */
gboolean ritz_options_allow_curve(const RitzOptions *options)
{
    g_return_val_if_fail(options, FALSE);
    return options->tool == RITZ_TOOL_NONE && options->page != RITZ_PAGE_TABLE;
}

static void read_component(const RitzSource *source, const RitzProblem *problem,
                           const RitzOptions *options, RitzView *view)
{
    const char *name = ritz_source_get(source, "view", table[RITZ_OPTION_COMPONENT].key);
    ritz_view_choose_component(view, problem, name);
    if (view->components == RITZ_COMPONENTS_CURVE && !ritz_options_allow_curve(options))
        view->components = RITZ_COMPONENTS_ALL;
}

gboolean ritz_view_read_angles(RitzView *view, const char *text)
{
    g_return_val_if_fail(view, FALSE);
    g_auto(GStrv) parts = g_strsplit_set(text ? text : "", ",;", -1);
    gint64 azimuth, elevation;
    if (g_strv_length(parts) != 2 ||
        !g_ascii_string_to_signed(g_strstrip(parts[0]), 10, -FULL_TURN, FULL_TURN, &azimuth,
                                  NULL) ||
        !g_ascii_string_to_signed(g_strstrip(parts[1]), 10, 0, FULL_TURN / 4, &elevation, NULL))
        return FALSE;
    ritz_view_set_angles(view, (RitzAngles){(int)azimuth, (int)elevation});
    return TRUE;
}

gboolean ritz_view_choose_coefficient(RitzView *view, const RitzMethod *method, const char *name)
{
    g_return_val_if_fail(view && method, FALSE);
    g_autofree char *letter = name ? ritz_parameter_name(name, NULL) : NULL;
    for (gsize j = 0; letter && method->trial && j < method->trial->nonlinear_count; j++) {
        if (g_str_equal(letter, method->trial->nonlinear[j]->letter->name)) {
            view->coefficient = j;
            return TRUE;
        }
    }
    return FALSE;
}

static RitzRows read_rows(const RitzSource *source, gboolean eigenproblem)
{
    const RitzRows rows = choice(source, RITZ_OPTION_ROWS);
    if (rows == RITZ_ROWS_NODES || rows == RITZ_ROWS_STEP)
        return rows;
    if (rows == RITZ_ROWS_AUTOMATIC && ritz_source_get(source, "view", "step"))
        return RITZ_ROWS_STEP;
    return eigenproblem ? RITZ_ROWS_EIGENVALUES : RITZ_ROWS_NODES;
}

static RitzFigureKind read_enlarged(const RitzSource *source, RitzPage page, const RitzScene *scene)
{
    for (RitzFigureKind kind = 0; kind < RITZ_FIGURE_COUNT; kind++) {
        const RitzPage home = CURVES >> kind & 1 || kind == RITZ_FIGURE_ENERGY ? RITZ_PAGE_SOLUTION
                              : SWEEPS >> kind & 1 ? RITZ_PAGE_CONVERGENCE
                                                   : RITZ_PAGE_SYSTEM;
        if (home == page && ritz_figure_applies(kind, scene) &&
            has_value(source, RITZ_OPTION_ENLARGED, ritz_figure_name(kind)))
            return kind;
    }
    return RITZ_FIGURE_COUNT;
}

RitzOptions ritz_options_read(const RitzSource *source, const RitzScene *scene)
{
    g_return_val_if_fail(source, (RitzOptions){0});
    const gboolean eigenproblem = scene && scene->problem->goal == RITZ_GOAL_MODES;
    RitzOptions options = {
        .page = choice(source, RITZ_OPTION_PAGE),
        .tool = choice(source, RITZ_OPTION_TOOL),
        .rows = read_rows(source, eigenproblem),
        .play = {choice(source, RITZ_OPTION_SPEED),
                 count_of(source, RITZ_OPTION_UNTIL, RITZ_MAX_BANDED_UNKNOWNS)},
        .equal_unknowns = choice(source, RITZ_OPTION_EQUAL) != 0,
        .view.downward = choice(source, RITZ_OPTION_AXIS) != 0,
        .view.derivative = choice(source, RITZ_OPTION_SHOW),
        .view.error_scale = choice(source, RITZ_OPTION_ERROR),
        .view.weighted = choice(source, RITZ_OPTION_FUNCTIONS) != 0,
        .view.norm = choice(source, RITZ_OPTION_NORM),
        .view.by_unknowns = choice(source, RITZ_OPTION_AGAINST) != 0,
        .view.map = choice(source, RITZ_OPTION_MAP),
        .view.mesh = choice(source, RITZ_OPTION_MESH) != 0,
        .numbers = choice(source, RITZ_OPTION_SYSTEM) != 0,
        .values = choice(source, RITZ_OPTION_PARAMETERS) != 0,
    };
    ritz_view_read_angles(&options.view,
                          ritz_source_get(source, "view", table[RITZ_OPTION_ANGLES].key));
    options.enlarged = read_enlarged(source, options.page, scene);
    if (ritz_tool_why_unavailable(options.tool, scene))
        options.tool = RITZ_TOOL_NONE;
    if (!scene)
        return options;

    RitzView *view = &options.view;
    view->focus = read_focus(source, scene, options.tool);
    read_component(source, scene->problem, &options, view);
    ritz_view_choose_coefficient(
        view, scene->method, ritz_source_get(source, "view", table[RITZ_OPTION_COEFFICIENT].key));
    view->node_handles = options.tool == RITZ_TOOL_NODES;
    view->coefficient_handles = options.tool == RITZ_TOOL_BEAT;
    view->vibrating =
        eigenproblem && options.tool == RITZ_TOOL_NONE && choice(source, RITZ_OPTION_MOTION) != 0;
    if (options.tool == RITZ_TOOL_BEAT)
        view->derivative = 0;
    if (view->error_scale == RITZ_ERROR_SCALE_AUTOMATIC)
        view->error_scale = ritz_scene_solved(scene) + scene->pin_count > 1
                                ? RITZ_ERROR_SCALE_LOGARITHMIC
                                : RITZ_ERROR_SCALE_SIGNED;
    if (eigenproblem && options.tool != RITZ_TOOL_BEAT) /* only the first mode can be beaten */
        read_modes(source, scene->problem, view);

    /* Nonlinear coefficients are fitted to the lowest mode. */
    if (ritz_scene_fitted(scene) && !ritz_source_get(source, "view", table[RITZ_OPTION_MODES].key))
        view->all_modes = FALSE;
    return options;
}

char *ritz_zoom_key(RitzFigureKind kind)
{
    return g_strconcat("zoom-", ritz_figure_name(kind), NULL);
}

RitzZoom ritz_zoom_read(const RitzSource *source, RitzFigureKind kind)
{
    g_return_val_if_fail(source && kind < RITZ_FIGURE_COUNT, (RitzZoom){0});
    g_autofree char *key = ritz_zoom_key(kind);
    const char *text = ritz_source_get(source, "view", key);
    g_auto(GStrv) items = g_strsplit(text ? text : "", ";", 4);
    double ends[4] = {0};
    for (gsize i = 0; items[i]; i++) {
        ends[i] = g_ascii_strtod(items[i], NULL);
        if (!isfinite(ends[i]))
            return (RitzZoom){0};
    }
    return (RitzZoom){{ends[0], ends[1]}, {ends[2], ends[3]}};
}

RitzView ritz_options_view(const RitzOptions *options, const RitzSource *source,
                           RitzFigureKind kind)
{
    g_return_val_if_fail(options, (RitzView){0});
    const RitzZoom zoom = ritz_zoom_read(source, kind);
    RitzView view = options->view;
    view.node_handles &= kind == RITZ_FIGURE_SOLUTION;
    view.coefficient_handles &= kind == RITZ_FIGURE_SOLUTION;
    view.vibrating &= kind == RITZ_FIGURE_SOLUTION;
    view.zoom_x = zoom.x;
    view.zoom_y = zoom.y;
    return view;
}

static gsize value_of(const RitzOptions *options, RitzOption option)
{
    const RitzView *view = &options->view;
    const RitzAngles angles = ritz_view_angles(view);
    const gsize values[RITZ_OPTION_COUNT] = {
        [RITZ_OPTION_PAGE] = options->page,
        [RITZ_OPTION_SHOW] = view->derivative,
        [RITZ_OPTION_ERROR] = view->error_scale,
        [RITZ_OPTION_FUNCTIONS] = view->weighted ? 1 : 0,
        [RITZ_OPTION_NORM] = view->norm,
        [RITZ_OPTION_AGAINST] = view->by_unknowns ? 1 : 0,
        [RITZ_OPTION_MODES] = view->levels      ? MODES_LEVELS
                              : view->all_modes ? MODES_ALL
                                                : MODES_ONE,
        [RITZ_OPTION_MODE] = view->mode,
        [RITZ_OPTION_COMPONENT] = view->components * RITZ_MAX_COMPONENTS + view->component,
        [RITZ_OPTION_COEFFICIENT] = view->coefficient,
        [RITZ_OPTION_BASIS] = view->focus,
        [RITZ_OPTION_MESH] = view->mesh ? 1 : 0,
        [RITZ_OPTION_MAP] = view->map,
        [RITZ_OPTION_ANGLES] =
            (gsize)(angles.azimuth + FULL_TURN) * FULL_TURN + (gsize)angles.elevation,
        [RITZ_OPTION_AXIS] = view->downward ? 1 : 0,
        [RITZ_OPTION_MOTION] = view->vibrating ? 1 : 0,
        [RITZ_OPTION_EQUAL] = options->equal_unknowns ? 1 : 0,
        [RITZ_OPTION_SPEED] = options->play.speed,
        [RITZ_OPTION_UNTIL] = options->play.until,
        [RITZ_OPTION_TOOL] = options->tool,
        [RITZ_OPTION_ENLARGED] = options->enlarged,
        [RITZ_OPTION_ROWS] = options->rows,
        [RITZ_OPTION_SYSTEM] = options->numbers ? 1 : 0,
        [RITZ_OPTION_PARAMETERS] = options->values ? 1 : 0,
    };
    return values[option];
}

gboolean ritz_options_equal(const RitzOptions *a, const RitzOptions *b)
{
    g_return_val_if_fail(a && b, FALSE);
    for (RitzOption option = 0; option < RITZ_OPTION_COUNT; option++)
        if (value_of(a, option) != value_of(b, option))
            return FALSE;
    return TRUE;
}

char *ritz_option_text(const RitzOptions *options, RitzOption option, const RitzScene *scene)
{
    g_return_val_if_fail(options && option < RITZ_OPTION_COUNT, NULL);
    const gsize value = value_of(options, option);
    switch (option) {
    case RITZ_OPTION_MODE:
        return g_strdup_printf("%" G_GSIZE_FORMAT, value + 1);
    case RITZ_OPTION_COMPONENT:
        if (options->view.components != RITZ_COMPONENTS_ONE)
            return g_strdup(table[option].values[options->view.components]);
        return g_strdup(scene ? scene->problem->symbols.unknowns[options->view.component] : "");
    case RITZ_OPTION_ANGLES:
        return g_strdup_printf("%d, %d", ritz_view_angles(&options->view).azimuth,
                               ritz_view_angles(&options->view).elevation);
    case RITZ_OPTION_COEFFICIENT:
        return g_strdup(ritz_scene_fitted(scene) && value < scene->method->trial->nonlinear_count
                            ? scene->method->trial->nonlinear[value]->name
                            : "");
    case RITZ_OPTION_UNTIL:
        return value > 0 ? g_strdup_printf("%zu", value) : g_strdup("");
    case RITZ_OPTION_BASIS:
        return scene && value < scene->track_count ? ritz_basis_name(scene->tracks[value].basis)
                                                   : g_strdup("");
    case RITZ_OPTION_ENLARGED:
        return g_strdup(value < RITZ_FIGURE_COUNT ? ritz_figure_name(options->enlarged) : "");
    default:
        return g_strdup(table[option].values[value]);
    }
}
