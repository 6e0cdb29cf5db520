#include "ui/view/view-model.h"

#include "core/base/number.h"
#include "ui/view/preferences.h"

#include <glib/gi18n-lib.h>

G_DEFINE_FINAL_TYPE(RitzViewModel, ritz_view_model, G_TYPE_OBJECT)

static guint changed_signal, notice_signal;

#define TYPE_PERCENT_KEY "present-type-percent"

enum {
    LEAST_TYPE_PERCENT = 60,
    MOST_TYPE_PERCENT = 150,
};

static gsize asked_n(const RitzViewModel *self)
{
    const gsize n = ritz_document_get_n(self->document);
    if (n > 0)
        return n;
    return ritz_worker_is_current(self->worker) && self->scene ? self->scene->n : self->n;
}

static void emit_changed(RitzViewModel *self, RitzChange change)
{
    const RitzOptions options =
        ritz_options_read(ritz_document_get_source(self->document), self->scene);
    const gsize n = asked_n(self);
    change |= ritz_options_equal(&options, &self->options) ? 0 : RITZ_CHANGE_OPTIONS;
    change |= n == self->n ? 0 : RITZ_CHANGE_ASKED_N;
    self->options = options;
    self->focus = self->scene ? ritz_scene_focus(self->scene, options.view.focus) : NULL;
    self->n = n;
    if (change)
        g_signal_emit(self, changed_signal, 0, change);
}

static RitzChange compare_scenes(const RitzScene *old, const RitzScene *scene)
{
    const RitzChange all = RITZ_CHANGE_TRACKS | RITZ_CHANGE_RESULTS | RITZ_CHANGE_SWEEPS;
    if (old == scene)
        return 0;
    if (!old || !scene || old->problem != scene->problem ||
        old->track_count != scene->track_count ||
        ((ritz_scene_fitted(old) || ritz_scene_fitted(scene)) &&
         (old->method != scene->method || old->n != scene->n)))
        return all;

    RitzChange change = 0;
    for (gsize i = scene->track_count;
         i < scene->track_count + MIN(old->pin_count, scene->pin_count); i++)
        change |= old->tracks[i].result == scene->tracks[i].result ? 0 : RITZ_CHANGE_RESULTS;
    if (old->n != scene->n || old->pin_count != scene->pin_count || old->target != scene->target ||
        old->perturbed.result != scene->perturbed.result)
        change |= RITZ_CHANGE_RESULTS;
    for (gsize i = 0; i < scene->track_count; i++) {
        const RitzTrack *a = &old->tracks[i], *b = &scene->tracks[i];
        if (!ritz_basis_equal(a->basis, b->basis) || !a->result != !b->result)
            return all;
        change |= a->result == b->result && a->system == b->system && a->matched == b->matched
                      ? 0
                      : RITZ_CHANGE_RESULTS;
        change |= a->sweep == b->sweep ? 0 : RITZ_CHANGE_SWEEPS;
    }
    return change;
}

static void worker_changed(RitzViewModel *self)
{
    const RitzScene *scene = ritz_worker_get_scene(self->worker);
    const RitzProblem *problem = ritz_worker_get_problem(self->worker);
    g_autoptr(RitzScene) old_scene = self->scene;
    g_autoptr(RitzProblem) old_problem = self->problem;
    self->scene = ritz_scene_ref(scene);
    self->problem = ritz_problem_ref(problem);
    emit_changed(self, RITZ_CHANGE_STATUS | compare_scenes(old_scene, scene) |
                           (problem == old_problem ? 0 : RITZ_CHANGE_PROBLEM));
    if (scene && scene->pin_error && !(old_scene && old_scene->pin_error))
        ritz_view_model_notify(self, "%s", scene->pin_error->message);
}

static void status_changed(RitzViewModel *self)
{
    g_signal_emit(self, changed_signal, 0, RITZ_CHANGE_STATUS);
}

/* Type keeps its share of the height, unless the screen is narrower than 4:3. */
static double present_scale(const RitzViewModel *self)
{
    const RitzSize smallest = {1024, 768};
    const double growth =
        fmin(self->screen.width / smallest.width, self->screen.height / smallest.height);
    return fmax(1, RITZ_PRESENT_SCALE * growth * self->type_percent / 100);
}

static void style_changed(RitzViewModel *self)
{
    const gboolean dark = adw_style_manager_get_dark(adw_style_manager_get_default());
    self->style = (RitzStyle){dark ? RITZ_THEME_DARK : RITZ_THEME_LIGHT,
                              self->presenting ? present_scale(self) : 1};
    emit_changed(self, RITZ_CHANGE_STYLE);
}

static void document_replaced(RitzViewModel *self)
{
    emit_changed(self, RITZ_CHANGE_STATEMENT | RITZ_CHANGE_OPTIONS | RITZ_CHANGE_STATUS);
}

static void document_changed(RitzViewModel *self, const char *section, const char *key)
{
    static const char *const domain[] = {"from", "to", "corners", "region", NULL};
    if (g_str_equal(section, "problem") && g_strv_contains(domain, key))
        for (RitzFigureKind kind = 0; kind < RITZ_FIGURE_COUNT; kind++)
            ritz_view_model_set_zoom(self, kind, (RitzZoom){0});
    const gboolean step = g_str_equal(section, "view") && g_str_equal(key, "step");
    const gboolean statement = g_str_equal(section, "problem") ||
                               (g_str_equal(section, "method") && g_str_equal(key, "basis"));
    emit_changed(self, (step ? RITZ_CHANGE_OPTIONS : 0) | (statement ? RITZ_CHANGE_STATEMENT : 0));
}

RitzViewModel *ritz_view_model_new(RitzDocument *document, RitzWorker *worker)
{
    g_return_val_if_fail(RITZ_IS_DOCUMENT(document) && RITZ_IS_WORKER(worker), NULL);
    RitzViewModel *self = g_object_new(RITZ_TYPE_VIEW_MODEL, NULL);
    self->document = g_object_ref(document);
    self->worker = g_object_ref(worker);
    ritz_connect(document, "changed", G_CALLBACK(document_changed), self);
    ritz_connect(document, "replaced", G_CALLBACK(document_replaced), self);
    ritz_connect(document, "notify::file", G_CALLBACK(status_changed), self);
    ritz_connect(worker, "changed", G_CALLBACK(worker_changed), self);
    ritz_connect(worker, "notify::busy", G_CALLBACK(status_changed), self);
    ritz_connect(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(style_changed), self);
    worker_changed(self);
    style_changed(self);
    return self;
}

void ritz_view_model_set_option(RitzViewModel *self, RitzOption option, const char *value)
{
    g_return_if_fail(RITZ_IS_VIEW_MODEL(self) && option < RITZ_OPTION_COUNT);
    g_autofree char *before = ritz_option_text(&self->options, option, self->scene);
    if (g_strcmp0(before, value) != 0)
        for (RitzFigureKind kind = 0; kind < RITZ_FIGURE_COUNT; kind++)
            if (ritz_option_rescales(option, kind))
                ritz_view_model_set_zoom(self, kind, (RitzZoom){0});
    ritz_document_set(self->document, "view", ritz_option_key(option), value);
}

void ritz_view_model_set_presenting(RitzViewModel *self, gboolean presenting)
{
    g_return_if_fail(RITZ_IS_VIEW_MODEL(self));
    g_autofree char *remembered = presenting ? ritz_preference_get(TYPE_PERCENT_KEY) : NULL;
    gint64 percent = 0;
    if (remembered && g_ascii_string_to_signed(remembered, 10, LEAST_TYPE_PERCENT,
                                               MOST_TYPE_PERCENT, &percent, NULL))
        self->type_percent = (int)percent;
    self->presenting = presenting;
    style_changed(self);
}

void ritz_view_model_set_screen(RitzViewModel *self, RitzSize screen)
{
    g_return_if_fail(RITZ_IS_VIEW_MODEL(self));
    self->screen = screen;
    if (self->presenting && present_scale(self) != self->style.scale)
        style_changed(self);
}

void ritz_view_model_set_type_percent(RitzViewModel *self, int percent)
{
    g_return_if_fail(RITZ_IS_VIEW_MODEL(self));
    self->type_percent = CLAMP(percent, LEAST_TYPE_PERCENT, MOST_TYPE_PERCENT);
    g_autofree char *text = g_strdup_printf("%d", self->type_percent);
    ritz_preference_set(TYPE_PERCENT_KEY, text);
    style_changed(self);
}

void ritz_view_model_set_writing(RitzViewModel *self, gboolean writing)
{
    g_return_if_fail(RITZ_IS_VIEW_MODEL(self));
    self->writing = writing;
}

void ritz_view_model_set_dragging(RitzViewModel *self, gboolean dragging)
{
    g_return_if_fail(RITZ_IS_VIEW_MODEL(self));
    if (self->dragging == dragging)
        return;
    self->dragging = dragging;
    ritz_document_checkpoint(self->document);
    if (!dragging)
        emit_changed(self, RITZ_CHANGE_RELEASED);
}

RitzZoom ritz_view_model_get_zoom(RitzViewModel *self, RitzFigureKind kind)
{
    g_return_val_if_fail(RITZ_IS_VIEW_MODEL(self) && kind < RITZ_FIGURE_COUNT, (RitzZoom){0});
    return ritz_zoom_read(ritz_document_get_source(self->document), kind);
}

void ritz_view_model_set_zoom(RitzViewModel *self, RitzFigureKind kind, RitzZoom zoom)
{
    g_return_if_fail(RITZ_IS_VIEW_MODEL(self) && kind < RITZ_FIGURE_COUNT);
    g_autofree char *key = ritz_zoom_key(kind);
    g_autofree char *text = NULL;
    if (ritz_range_valid(zoom.x) || ritz_range_valid(zoom.y))
        text = g_strjoin("; ", ritz_number_exact(zoom.x.low).text,
                         ritz_number_exact(zoom.x.high).text, ritz_number_exact(zoom.y.low).text,
                         ritz_number_exact(zoom.y.high).text, NULL);
    ritz_document_set(self->document, "view", key, text);
}

void ritz_view_model_notify(RitzViewModel *self, const char *format, ...)
{
    g_return_if_fail(RITZ_IS_VIEW_MODEL(self) && format);
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *sentence = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_signal_emit(self, notice_signal, 0, sentence);
}

void ritz_view_model_notify_saved(RitzViewModel *self, GFile *file, const GError *error)
{
    g_return_if_fail(RITZ_IS_VIEW_MODEL(self) && G_IS_FILE(file));
    g_autofree char *name = ritz_file_label(file);
    if (error)
        ritz_view_model_notify(self, _("“%s” could not be saved: %s"), name, error->message);
    else
        ritz_view_model_notify(self, _("“%s” was saved."), name);
}

static void finalize(GObject *object)
{
    RitzViewModel *self = RITZ_VIEW_MODEL(object);
    g_clear_pointer(&self->scene, ritz_scene_unref);
    g_clear_pointer(&self->problem, ritz_problem_unref);
    g_object_unref(self->worker);
    g_object_unref(self->document);
    G_OBJECT_CLASS(ritz_view_model_parent_class)->finalize(object);
}

static void ritz_view_model_class_init(RitzViewModelClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    changed_signal = g_signal_new("changed", RITZ_TYPE_VIEW_MODEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
    notice_signal = g_signal_new("notice", RITZ_TYPE_VIEW_MODEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void ritz_view_model_init(RitzViewModel *self)
{
    self->n = 1;
    self->type_percent = 100;
}
