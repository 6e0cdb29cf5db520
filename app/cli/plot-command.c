#include "app/cli/plot-command.h"

#include "app/cli/command.h"
#include "app/cli/export-lecture.h"
#include "core/base/limits.h"
#include "core/base/saving/replace.h"
#include "core/file/lecture.h"
#include "core/study/pins.h"
#include "ui/plot/figures/energy.h"
#include "ui/plot/paper/animation.h"
#include "ui/plot/paper/handout.h"

#include <glib/gi18n-lib.h>

enum {
    LEAST_SIDE = 140, /* points */
    GREATEST_SIDE = 2000,
};

/* As typed. */
typedef struct {
    char *output, *view, *norm, *scale, *mode, *entry, *size, *sweep_to, *play, *speed, *component;
    char *map, *angles, *coefficient;
    GStrv pins;
    gboolean derivative, weighted, unknowns, levels, mesh, down, no_pins;
} PlotOptions;

static void clear_options(PlotOptions *options)
{
    char *texts[] = {options->output,    options->view,       options->norm, options->scale,
                     options->mode,      options->entry,      options->size, options->sweep_to,
                     options->play,      options->speed,      options->map,  options->angles,
                     options->component, options->coefficient};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
    g_strfreev(options->pins);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlotOptions, clear_options)

static RitzStatus refuse_choice(const char *option, const char *text, const char *const *names)
{
    g_autofree char *list = g_strjoinv(", ", (char **)names);
    return ritz_complain(RITZ_STATUS_BAD_INPUT, _("%s %s: choose one of %s."), option, text, list);
}

/* The place of `text` in a list of names; 0 if it is NULL; or −1 after a complaint. */
static int choose(const char *option, const char *text, const char *const *names)
{
    for (int i = 0; names[i]; i++)
        if (!text || g_ascii_strcasecmp(text, names[i]) == 0)
            return i;
    refuse_choice(option, text, names);
    return -1;
}

/* Reads two whole numbers within `least` … `most`, as in 600x400 or 2,3. */
static gboolean read_pair(const char *text, gint64 least, gint64 most, gint64 pair[2])
{
    g_auto(GStrv) parts = g_strsplit_set(text, "xX,", -1);
    return g_strv_length(parts) == 2 &&
           g_ascii_string_to_signed(g_strstrip(parts[0]), 10, least, most, &pair[0], NULL) &&
           g_ascii_string_to_signed(g_strstrip(parts[1]), 10, least, most, &pair[1], NULL);
}

static gboolean is_handout(const PlotOptions *options)
{
    return options->view && g_ascii_strcasecmp(options->view, "working") == 0;
}

static RitzStatus read_choices(const PlotOptions *options, RitzExport *figure)
{
    const char *views[RITZ_FIGURE_COUNT + 2] = {[RITZ_FIGURE_COUNT] = "working"},
                                          *norms[RITZ_NORM_COUNT + 1] = {0};
    for (RitzFigureKind kind = 0; kind < RITZ_FIGURE_COUNT; kind++)
        views[kind] = ritz_figure_name(kind);
    for (RitzNorm norm = 0; norm < RITZ_NORM_COUNT; norm++)
        norms[norm] = ritz_norm_name(norm);
    const int view = choose("--view", options->view, views);
    const int norm = choose("--norm", options->norm, norms);
    const int scale =
        choose("--scale", options->scale, (const char *[]){"auto", "log", "signed", NULL});
    if (view < 0 || norm < 0 || scale < 0)
        return RITZ_STATUS_BAD_INPUT;

    figure->kind = is_handout(options) ? RITZ_FIGURE_SOLUTION : (RitzFigureKind)view;
    figure->view = (RitzView){.derivative = options->derivative ? 1 : 0,
                              .error_scale = (RitzErrorScale)scale,
                              .weighted = options->weighted,
                              .norm = (RitzNorm)norm,
                              .by_unknowns = options->unknowns,
                              .all_modes = !options->mode,
                              .levels = options->levels,
                              .mesh = options->mesh};
    return RITZ_STATUS_DONE;
}

static RitzStatus read_options(const PlotOptions *options, RitzExport *figure)
{
    g_autoptr(GError) error = NULL;
    RitzImageFormat format;
    if (!options->output)
        return ritz_complain(RITZ_STATUS_BAD_INPUT,
                             _("Name the picture to make, as in -o figure.svg."));
    if (!ritz_image_format_for(options->output, &format, &error))
        return ritz_complain(RITZ_STATUS_BAD_INPUT, "%s", error->message);
    if (options->play && format != RITZ_IMAGE_SVG)
        return ritz_complain(RITZ_STATUS_BAD_INPUT,
                             _("An animation is an SVG file. End its name with .svg."));
    if (is_handout(options) && (format != RITZ_IMAGE_PDF || options->size))
        return ritz_complain(
            RITZ_STATUS_BAD_INPUT,
            _("The working is a PDF of A4 pages. End its name with .pdf, and give no --size."));
    gint64 sides[2] = {0, 0};
    if (options->size && !read_pair(options->size, LEAST_SIDE, GREATEST_SIDE, sides))
        return ritz_complain(RITZ_STATUS_BAD_INPUT,
                             _("--size takes a width and a height from %d to %d points, as in "
                               "600x400."),
                             LEAST_SIDE, GREATEST_SIDE);
    figure->size = (RitzSize){(double)sides[0], (double)sides[1]};
    return read_choices(options, figure);
}

/* Reads a whole number from 1 to `most` into `count`, which stays as it is if `text` is NULL. */
static RitzStatus read_count(const char *option, const char *text, gsize most, gsize *count)
{
    guint64 value = *count;
    if (text && !g_ascii_string_to_unsigned(text, 10, 1, most, &value, NULL))
        return ritz_complain(RITZ_STATUS_BAD_INPUT,
                             _("%s takes a whole number from 1 to %zu here."), option, most);
    *count = (gsize)value;
    return RITZ_STATUS_DONE;
}

/* What is asked of the figure must be there in the problem and its results. */
static RitzStatus read_subject(const PlotOptions *options, const RitzCommand *command,
                               RitzExport *figure)
{
    const RitzSolution *solution =
        ritz_command_result(command, command->request->sizes->len - 1)->solution;
    if (command->problem->goal != RITZ_GOAL_MODES &&
        (options->mode || figure->kind == RITZ_FIGURE_EIGENVALUES))
        return ritz_complain(RITZ_STATUS_BAD_INPUT, _("This problem has no eigenvalues."));
    if (options->levels && !command->problem->potential)
        return ritz_complain(RITZ_STATUS_BAD_INPUT,
                             _("--levels needs a potential, as in -y'' + x^2 y = lambda y."));
    if (options->component &&
        !ritz_view_choose_component(&figure->view, command->problem, options->component)) {
        const RitzComponentChoices choices = ritz_component_choices(command->problem);
        return refuse_choice("--component", options->component, choices.names);
    }
    if (figure->kind == RITZ_FIGURE_ENERGY && !ritz_scene_fitted(command->request->scene))
        return ritz_complain(RITZ_STATUS_BAD_INPUT, "%s", ritz_energy_why_absent());
    if (options->coefficient && !ritz_view_choose_coefficient(
                                    &figure->view, command->request->method, options->coefficient))
        return ritz_complain(
            RITZ_STATUS_BAD_INPUT,
            _("--coefficient takes one in which the trial function is not linear."));
    gsize mode = 1;
    const RitzStatus status = read_count("--mode", options->mode, solution->mode_count, &mode);
    figure->view.mode = mode - 1;
    if (status || !options->entry)
        return status;

    const gint64 first = solution->space->first_subscript;
    const gint64 last = first + (gint64)solution->unknowns - 1;
    gint64 entry[2];
    if (!read_pair(options->entry, first, last, entry))
        return ritz_complain(RITZ_STATUS_BAD_INPUT,
                             _("--entry takes a row and a column from %d to %d, such as %d,%d."),
                             (int)first, (int)last, (int)first, (int)last);
    figure->view.lit = (RitzHit){RITZ_HIT_ENTRY, figure->view.focus, (gsize)(entry[0] - first),
                                 (gsize)(entry[1] - first)};
    return RITZ_STATUS_DONE;
}

/* The map and its angles are the file's, unless the options give others. */
static RitzStatus read_map(const PlotOptions *options, const RitzProblem *problem,
                           const RitzView *saved, RitzView *view)
{
    const int map =
        choose("--map", options->map, (const char *[]){"contours", "surface", "sand", NULL});
    if (map < 0)
        return RITZ_STATUS_BAD_INPUT;
    view->map = options->map ? (RitzMapKind)map : options->angles ? RITZ_MAP_SURFACE : saved->map;
    view->turned = saved->turned;
    if ((options->map || options->angles) && problem->symbols.dimension == 1)
        return ritz_complain(RITZ_STATUS_BAD_INPUT,
                             _("--map and --angles are for a problem in the plane."));
    if (map == RITZ_MAP_SAND && problem->goal != RITZ_GOAL_MODES)
        return ritz_complain(RITZ_STATUS_BAD_INPUT, _("This problem has no eigenvalues."));
    if (options->angles && !ritz_view_read_angles(view, options->angles))
        return ritz_complain(RITZ_STATUS_BAD_INPUT,
                             _("--angles takes an azimuth from -360 to 360 and an elevation from 0 "
                               "to 90, in whole degrees, as in 30,45."));
    return RITZ_STATUS_DONE;
}

/* Adds the sweeps or the system that the figure draws. */
static gboolean complete(RitzScene *scene, const RitzExport *figure, gsize sweep_to, GError **error)
{
    for (gsize i = 0; i < scene->track_count && ritz_figure_needs_sweeps(figure->kind); i++) {
        const RitzTrack *track = &scene->tracks[i];
        const gsize usual = ritz_n_for(scene->method, track->basis, RITZ_EFFORT_FIGURE);
        ritz_scene_sweep(scene, i, sweep_to ? sweep_to : MAX(usual, track->result->solution->n));
    }
    if (figure->kind != RITZ_FIGURE_MATRIX && figure->kind != RITZ_FIGURE_OVERLAP)
        return TRUE;
    RitzTrack *track = &scene->tracks[figure->view.focus];
    track->system = ritz_system_new(track->result->solution, RITZ_SYSTEM_FOR_PEOPLE, NULL, error);
    return track->system != NULL;
}

/* The pins are the file's, and those of the options. */
static RitzStatus read_pins(const PlotOptions *options, const RitzCommand *command,
                            RitzFigureKind kind)
{
    RitzRequest *request = command->request;
    request->pins = kind == RITZ_FIGURE_SOLUTION || kind == RITZ_FIGURE_ERROR;
    if (options->no_pins)
        ritz_pins_clear(request->source);
    for (char **text = options->pins; text && *text; text++) {
        g_autoptr(GError) error = NULL;
        g_autofree char *valid = g_utf8_make_valid(*text, -1);
        if (!ritz_pins_add(request->source, command->problem, valid, &error))
            return ritz_complain(RITZ_STATUS_BAD_INPUT, "--pin %s: %s", valid, error->message);
    }
    return RITZ_STATUS_DONE;
}

/* Reads --play and --speed, and has the command solve at Play's end. */
static RitzStatus read_play(const PlotOptions *options, const RitzCommand *command,
                            RitzFigureKind kind, RitzPlay *play)
{
    if (options->speed) {
        const int speed =
            choose("--speed", options->speed, (const char *[]){"normal", "slow", "fast", NULL});
        if (speed < 0)
            return RITZ_STATUS_BAD_INPUT;
        play->speed = (RitzSpeed)speed;
    }
    if (!options->play)
        return RITZ_STATUS_DONE;
    RitzRequest *request = command->request;
    if (!ritz_figure_plays(kind))
        return ritz_complain(RITZ_STATUS_BAD_INPUT,
                             _("--play draws the views solution, basis and error."));
    const gsize most = ritz_n_for(request->method, g_array_index(request->bases, RitzBasis, 0),
                                  RITZ_EFFORT_SLIDER);
    const RitzStatus status = read_count("--play", options->play, most, &play->until);
    g_array_set_size(request->sizes, 0);
    g_array_append_val(request->sizes, play->until);
    return status;
}

static gboolean write_animation(const RitzExport *figure, const RitzRequest *request, RitzPlay play,
                                GFile *file, GError **error)
{
    g_autoptr(GBytes) bytes = ritz_animation_bytes(figure, request, play, error);
    g_autoptr(GError) cause = NULL;
    return bytes && (ritz_file_replace(file, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes),
                                       &cause) ||
                     ritz_fail(error, RITZ_ERROR_INPUT, _("The picture could not be saved (%s)."),
                               cause->message));
}

static gboolean write_handout(const RitzExport *figure, RitzParameterStyle style, GFile *file,
                              GError **error)
{
    g_autoptr(RitzWorking) working = ritz_working_new(
        figure->scene->tracks[figure->view.focus].result->solution, style, NULL, error);
    return working &&
           ritz_handout_write(&(RitzHandout){working, figure->scene, figure->view}, file, error);
}

static RitzStatus draw(const PlotOptions *options, RitzParameterStyle style, RitzCommand *command,
                       RitzExport *figure)
{
    gsize sweep_to = 0;
    RitzStatus status =
        read_count("--sweep-to", options->sweep_to, RITZ_MAX_BANDED_UNKNOWNS, &sweep_to);
    RitzOptions saved = ritz_options_read(command->source, NULL);
    figure->view.downward = options->down || saved.view.downward;
    if (!status)
        status = read_map(options, command->problem, &saved.view, &figure->view);
    if (!status)
        status = read_pins(options, command, figure->kind);
    if (!status)
        status = read_play(options, command, figure->kind, &saved.play);
    /* Over a range of n, only the last of them is marked. */
    GArray *sizes = command->request->sizes;
    if (ritz_figure_needs_sweeps(figure->kind) || is_handout(options))
        g_array_remove_range(sizes, 0, sizes->len - 1);
    else if (!status && command->request->bases->len * sizes->len > RITZ_MAX_FRAMES)
        status =
            ritz_complain(RITZ_STATUS_BAD_INPUT,
                          _("One figure holds at most %d curves. Choose fewer bases or fewer n."),
                          RITZ_MAX_FRAMES);
    if (!status)
        status = ritz_command_run(command);
    if (status)
        return status;
    g_autoptr(RitzScene) scene = ritz_scene_copy(command->request->scene);
    if (scene->pin_error)
        return ritz_complain(RITZ_STATUS_BAD_INPUT, "%s", scene->pin_error->message);
    figure->scene = scene;
    figure->view.focus = sizes->len - 1;
    status = read_subject(options, command, figure);
    if (status)
        return status;

    /* The local file system alone, which spares loading the desktop's others. */
    g_autoptr(GFile) file = g_vfs_get_file_for_path(g_vfs_get_local(), options->output);
    g_autoptr(GError) error = NULL;
    if (!complete(scene, figure, sweep_to, &error))
        return ritz_command_fail(command, error);
    ritz_command_print_warnings(command);
    if (options->play)
        write_animation(figure, command->request, saved.play, file, &error);
    else if (is_handout(options))
        write_handout(figure, style, file, &error);
    else
        ritz_export_file(figure, file, &error);
    if (error)
        return ritz_complain(RITZ_STATUS_FAILED, "%s", error->message);
    return RITZ_STATUS_DONE;
}

RitzStatus ritz_plot_command(char **argv)
{
    g_auto(PlotOptions) options = {0};
    const GOptionArg text = G_OPTION_ARG_FILENAME, flag = G_OPTION_ARG_NONE;
    const GOptionEntry entries[] = {
        {"output", 'o', 0, text, &options.output, N_("Write this file: .svg, .pdf or .png"),
         N_("FILE")},
        {"view", 0, 0, text, &options.view,
         N_("Draw solution, basis, error, convergence, sequence, eigenvalues, matrix, overlap, "
            "energy or working"),
         "V"},
        {"size", 0, 0, text, &options.size, N_("The size in points; 600x400 if not given"), "WxH"},
        {"derivative", 0, 0, flag, &options.derivative, N_("Draw y′ rather than y"), NULL},
        {"scale", 0, 0, text, &options.scale, N_("Draw the error as log or signed"), "S"},
        {"weighted", 0, 0, flag, &options.weighted,
         N_("Draw the basis functions times their coefficients, and the sum"), NULL},
        {"norm", 0, 0, text, &options.norm, N_("Measure convergence in max, l2, h1 or energy"),
         "NORM"},
        {"unknowns", 0, 0, flag, &options.unknowns,
         N_("Draw convergence against the number of unknowns"), NULL},
        {"sweep-to", 0, 0, text, &options.sweep_to, N_("Follow convergence up to this n"), "N"},
        {"mode", 0, 0, text, &options.mode, N_("Draw this mode of an eigenproblem alone"), "K"},
        {"levels", 0, 0, flag, &options.levels,
         N_("Draw the modes at their levels over the potential"), NULL},
        {"component", 0, 0, text, &options.component,
         N_("Of several unknowns, draw this one alone, or the curve that two trace"), "NAME|curve"},
        {"coefficient", 0, 0, text, &options.coefficient,
         N_("Draw the energy against this coefficient"), "NAME"},
        {"entry", 0, 0, text, &options.entry, N_("Draw the overlap behind this matrix entry"),
         "I,J"},
        {"mesh", 0, 0, flag, &options.mesh, N_("Draw the mesh of a plane problem"), NULL},
        {"map", 0, 0, text, &options.map, N_("Draw a plane problem as contours, surface or sand"),
         "M"},
        {"angles", 0, 0, text, &options.angles,
         N_("See a surface from this azimuth and elevation, in degrees"), "A,E"},
        {"down", 0, 0, flag, &options.down, N_("Let the solution’s axis point down"), NULL},
        {"pin", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options.pins,
         N_("Add a curve such as “linear; n = 3; a = 0.5”; may be repeated"), "P"},
        {"no-pins", 0, 0, flag, &options.no_pins, N_("Leave out the file’s pinned curves"), NULL},
        {"play", 0, 0, text, &options.play, N_("Animate the SVG, from n = 1 to this n"), "N"},
        {"speed", 0, 0, text, &options.speed, N_("Play it slow, normal or fast"), "S"},
        G_OPTION_ENTRY_NULL};
    g_auto(RitzArguments) arguments = {.for_plot = TRUE};
    RitzStatus status =
        ritz_arguments_parse(&arguments, argv,
                             _("Draws a figure of the problem in FILE, or on standard input if "
                               "FILE is -. Of a lecture, it makes one PDF."),
                             entries);
    RitzExport figure = {0};
    if (!status)
        status = read_options(&options, &figure);
    if (!status && options.play && (arguments.sizes || arguments.tolerance))
        status = ritz_complain(RITZ_STATUS_BAD_INPUT,
                               _("--play sets n by itself, so leave out -n and --tolerance."));
    g_autoptr(RitzCommand) command = status ? NULL : ritz_command_new(&arguments, &status);
    if (status)
        return status;
    return ritz_source_is_lecture(command->source)
               ? ritz_export_lecture(command, options.output, argv)
               : draw(&options, ritz_arguments_style(&arguments), command, &figure);
}
