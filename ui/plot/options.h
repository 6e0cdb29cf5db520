/* The choices of what to show. Each is an entry of a problem file's [view] section and, in
 * the window, an action "results.…" whose state is the value in force. */
#pragma once

#include "ui/plot/figure.h"

enum {
    RITZ_MOST_WORKED_UNKNOWNS = 6 /* with more, the working gives way to the numbers */
};

typedef enum {
    RITZ_OPTION_PAGE,
    RITZ_OPTION_SHOW,
    RITZ_OPTION_ERROR,
    RITZ_OPTION_FUNCTIONS,
    RITZ_OPTION_NORM,
    RITZ_OPTION_AGAINST,
    RITZ_OPTION_MODES,
    RITZ_OPTION_MODE,
    RITZ_OPTION_COMPONENT,
    RITZ_OPTION_COEFFICIENT,
    RITZ_OPTION_BASIS,
    RITZ_OPTION_MESH,
    RITZ_OPTION_MAP,
    RITZ_OPTION_ANGLES,
    RITZ_OPTION_AXIS,
    RITZ_OPTION_MOTION,
    RITZ_OPTION_EQUAL,
    RITZ_OPTION_SPEED,
    RITZ_OPTION_UNTIL,
    RITZ_OPTION_TOOL,
    RITZ_OPTION_ENLARGED,
    RITZ_OPTION_ROWS,
    RITZ_OPTION_SYSTEM,
    RITZ_OPTION_PARAMETERS,
    RITZ_OPTION_COUNT,
} RitzOption;

typedef enum {
    RITZ_PAGE_SOLUTION,
    RITZ_PAGE_CONVERGENCE,
    RITZ_PAGE_SYSTEM,
    RITZ_PAGE_TABLE,
} RitzPage;

typedef enum {
    RITZ_TOOL_NONE,
    RITZ_TOOL_NODES,
    RITZ_TOOL_BEAT,
} RitzTool;

typedef enum {
    RITZ_ROWS_AUTOMATIC,
    RITZ_ROWS_NODES,
    RITZ_ROWS_STEP,
    RITZ_ROWS_EIGENVALUES,
} RitzRows;

typedef enum {
    RITZ_SPEED_NORMAL,
    RITZ_SPEED_SLOW,
    RITZ_SPEED_FAST,
} RitzSpeed;

typedef struct {
    RitzSpeed speed;
    gsize until; /* the last n; 0 to go as far as is quick */
} RitzPlay;

/* How long Play shows each n. */
guint ritz_play_step_ms(RitzPlay play);

/* The n at which it ends. `scene` may be NULL. */
gsize ritz_play_end(RitzPlay play, const RitzScene *scene);

/* The options in force: those of the file, as far as they make sense for a scene. */
typedef struct {
    RitzPage page;
    RitzTool tool;
    RitzPlay play;
    gboolean equal_unknowns;
    RitzRows rows;           /* never automatic */
    RitzFigureKind enlarged; /* RITZ_FIGURE_COUNT if none is */
    gboolean numbers;        /* the system in numbers, rather than the steps */
    gboolean values;         /* the steps in the parameters' values, rather than their letters */
    RitzView view;
} RitzOptions;

/* `scene` may be NULL. A value that is absent or makes no sense gives the usual one. */
RitzOptions ritz_options_read(const RitzSource *source, const RitzScene *scene);

/* What can be chosen of a problem's unknowns: "all", each one's name, and perhaps "curve". The list
 * ends with NULL, and borrows its names. */
typedef struct {
    const char *names[RITZ_MAX_COMPONENTS + 3];
} RitzComponentChoices;

RitzComponentChoices ritz_component_choices(const RitzProblem *problem);

gboolean ritz_options_allow_curve(const RitzOptions *options);

/* Sets the view to one of those. FALSE, with nothing changed, if `name` is not among them. */
gboolean ritz_view_choose_component(RitzView *view, const RitzProblem *problem, const char *name);

/* Sets the angles from a text such as "30, 45". FALSE if it is NULL, or not two such numbers. */
gboolean ritz_view_read_angles(RitzView *view, const char *text);

/* Sets the view to the nonlinear coefficient of that name. FALSE if the method has none. */
gboolean ritz_view_choose_coefficient(RitzView *view, const RitzMethod *method, const char *name);

typedef struct {
    RitzRange x, y;
} RitzZoom;

/* The key of [view] that holds a figure's zoom. Free it. */
char *ritz_zoom_key(RitzFigureKind kind);

/* Empty ranges for none. */
RitzZoom ritz_zoom_read(const RitzSource *source, RitzFigureKind kind);

/* What one figure shows under these options, with the file's zoom. */
RitzView ritz_options_view(const RitzOptions *options, const RitzSource *source,
                           RitzFigureKind kind);

gboolean ritz_options_equal(const RitzOptions *a, const RitzOptions *b);

const char *ritz_option_key(RitzOption option);

/* The option's value as the file spells it. Free it. */
char *ritz_option_text(const RitzOptions *options, RitzOption option, const RitzScene *scene);

/* Whether choosing the value in force once more turns the option off. */
gboolean ritz_option_toggles(RitzOption option);

/* Whether the option changes what the figure's axes measure, so that a zoom is of no more use. */
gboolean ritz_option_rescales(RitzOption option, RitzFigureKind kind);

/* The track whose nodes can be moved: `wanted` if it has nodes, else the first that has; or NULL.
 */
const RitzTrack *ritz_track_with_nodes(const RitzScene *scene, gsize wanted);

/* A sentence on why the tool cannot be used on the scene; NULL if it can. */
const char *ritz_tool_why_unavailable(RitzTool tool, const RitzScene *scene);
