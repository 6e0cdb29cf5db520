#include "core/study/request.h"

#include "core/base/progress.h"
#include "core/study/pins.h"
#include "core/study/tolerance.h"

#include <glib/gi18n-lib.h>

static RitzReading *read_problem(const RitzSource *source, GError **error)
{
    RitzProblem *problem = ritz_problem_new(source, error);
    if (!problem)
        return NULL;
    RitzReading *reading = g_atomic_rc_box_new(RitzReading);
    reading->problem = problem;
    reading->pool = ritz_pool_new();
    reading->derived = ritz_problem_derive(problem, reading->pool);
    return reading;
}

static void clear_reading(gpointer data)
{
    RitzReading *reading = data;
    ritz_pool_free(reading->pool);
    ritz_problem_unref(reading->problem);
}

RITZ_DEFINE_REFCOUNTED(RitzReading, ritz_reading, clear_reading)

static void append_entry(GString *text, const RitzSource *source, const char *section,
                         const char *key)
{
    const char *value = ritz_source_get(source, section, key);
    if (value)
        g_string_append_printf(text, "%s %s %" G_GSIZE_FORMAT " %s", section, key, strlen(value),
                               value);
}

/* Appends the entries of a section but for those with certain roles. */
static void append_section(GString *text, const RitzSource *source, const char *section,
                           guint left_out)
{
    g_auto(GStrv) keys = ritz_source_keys(source, section);
    for (char **key = keys; *key; key++) {
        const RitzKey *known = ritz_key_find(*key);
        if (!known || !(known->roles & left_out))
            append_entry(text, source, section, *key);
    }
}

gboolean ritz_view_key_is_solved(const char *key)
{
    return g_str_equal(key, "n") || g_str_equal(key, "equal") || ritz_key_is_pin(key);
}

RitzRequest *ritz_request_new(const RitzSource *source, gsize n, RitzExtras extras)
{
    const char *equal = ritz_source_get(source, "view", "equal");
    RitzRequest *request = g_new(RitzRequest, 1);
    *request = (RitzRequest){.source = ritz_source_copy(source),
                             .n = n,
                             .extras = extras,
                             .equal_unknowns = equal && g_ascii_strcasecmp(equal, "unknowns") == 0,
                             .pins = TRUE,
                             .bases = g_array_new(FALSE, FALSE, sizeof(RitzBasis)),
                             .sizes = g_array_new(FALSE, FALSE, sizeof(gsize)),
                             .cancel = g_cancellable_new(),
                             .cancel_target = g_cancellable_new()};

    GString *key = g_string_new(NULL);
    append_section(key, source, "problem", 0);
    append_section(key, source, "parameters", 0);
    request->problem_key = g_strdup(key->str);
    append_section(g_string_truncate(key, 0), source, "problem", RITZ_KEY_PROSE);
    append_section(key, source, "parameters", 0);
    request->target_key = g_strdup(key->str);
    append_section(key, source, "method", RITZ_KEY_SELECTION);
    request->space_key = g_strdup(key->str);
    append_entry(key, source, "method", "basis");
    if (n == 0) {
        g_string_append(key, " with its own n ");
        append_entry(key, source, "method", "n");
    }
    request->method_key = g_string_free(key, FALSE);
    return request;
}

/* A follower hands its target to nobody, and does not go without one. */
static void cancel_together(RitzRequest *request, const RitzRequest *leader)
{
    g_set_object(&request->cancel, leader->cancel);
    g_set_object(&request->cancel_target, leader->cancel);
}

RitzRequest *ritz_request_at(const RitzRequest *request, gsize n)
{
    g_return_val_if_fail(request && n > 0, NULL);
    RitzRequest *next = ritz_request_new(request->source, n, request->extras);
    next->equal_unknowns = request->equal_unknowns;
    next->pins = request->pins;
    next->brief = request->brief;
    next->check = request->check;
    g_array_append_vals(next->bases, request->bases->data, request->bases->len);
    next->method = ritz_method_ref(request->method);
    next->target = ritz_target_ref(request->target);
    next->pinned = ritz_scene_ref(request->scene ? request->scene : request->pinned);
    cancel_together(next, request);
    return next;
}

void ritz_request_free(RitzRequest *request)
{
    ritz_source_free(request->source);
    g_array_unref(request->bases);
    g_array_unref(request->sizes);
    g_free(request->target_key);
    g_free(request->problem_key);
    g_free(request->space_key);
    g_free(request->method_key);
    g_object_unref(request->cancel);
    g_object_unref(request->cancel_target);
    g_clear_pointer(&request->scene, ritz_scene_unref);
    g_clear_pointer(&request->earlier, ritz_scene_unref);
    g_clear_pointer(&request->pinned, ritz_scene_unref);
    g_clear_pointer(&request->method, ritz_method_unref);
    g_clear_pointer(&request->target, ritz_target_unref);
    g_clear_pointer(&request->reading, ritz_reading_unref);
    g_clear_error(&request->error);
    g_free(request);
}

void ritz_request_inherit_target(RitzRequest *request, const RitzRequest *before)
{
    if (before && !request->target && g_str_equal(request->target_key, before->target_key))
        request->target = ritz_target_ref(before->target);
}

void ritz_request_inherit(RitzRequest *request, const RitzRequest *before)
{
    const RitzScene *pinned = !before ? NULL : before->scene ? before->scene : before->pinned;
    if (pinned && pinned->pin_count > 0)
        request->pinned = ritz_scene_ref(pinned);
    ritz_request_inherit_target(request, before);
    if (!before || !before->reading || !g_str_equal(request->problem_key, before->problem_key))
        return;
    request->reading = ritz_reading_ref(before->reading);
    if (before->method && g_str_equal(request->method_key, before->method_key))
        request->method = ritz_method_ref(before->method);
    const RitzScene *scene = before->scene ? before->scene : before->earlier;
    if (scene && g_str_equal(request->space_key, before->space_key))
        request->earlier = ritz_scene_ref(scene);
}

double ritz_request_progress(const RitzRequest *request)
{
    const int count = g_atomic_int_get(&request->track_count);
    const double done =
        g_atomic_int_get(&request->tracks_done) + ritz_progress_get(request->cancel);
    return count > 0 ? MIN(done / count, 1) : 0;
}

void ritz_request_abandon(const RitzRequest *request)
{
    g_cancellable_cancel(request->cancel);
    g_cancellable_cancel(request->cancel_target);
}

static void prepare_target(RitzRequest *request)
{
    const RitzProblem *problem = request->method->problem;
    g_autoptr(RitzTarget) inherited = request->target;
    if (inherited)
        request->target = ritz_target_for(inherited, problem);
    else if (!g_cancellable_is_cancelled(request->cancel_target))
        request->target =
            ritz_target_new(problem, request->brief ? RITZ_CHECK_NOTHING : request->check,
                            request->cancel_target, NULL);
}

gboolean ritz_request_prepare(RitzRequest *request)
{
    GError **error = &request->error;
    if (!request->method && !request->reading)
        request->reading = read_problem(request->source, error);
    if (!request->method && request->reading)
        request->method = ritz_method_new(request->reading->problem, request->source, error);
    const RitzMethod *method = request->method;
    if (method)
        prepare_target(request);
    if (!method || (!request->target && ritz_cancelled(request->cancel, error)))
        return FALSE;

    if (request->n == 0)
        request->n = method->n;
    if (request->bases->len == 0)
        g_array_append_vals(request->bases, method->bases, (guint)method->basis_count);
    if (request->sizes->len == 0)
        g_array_append_val(request->sizes, request->n);
    return TRUE;
}

static const RitzTrack *find_track(const RitzScene *scene, RitzBasis basis)
{
    for (gsize i = 0; scene && i < scene->track_count; i++)
        if (ritz_basis_equal(scene->tracks[i].basis, basis))
            return &scene->tracks[i];
    return NULL;
}

/* Fills the track from the earlier scene, if that solved its basis at the same n. A solution that
 * had no target is measured now. */
static gboolean reuse_track(RitzTrack *track, const RitzScene *scene, const RitzRequest *request)
{
    const RitzTrack *old = find_track(request->earlier, track->basis);
    if (!old || g_error_matches(old->error, RITZ_ERROR, RITZ_ERROR_MEMORY))
        return FALSE;
    const gboolean at_same_limit =
        old->at_limit && track->n > ritz_largest_n(scene->method, old->basis);
    if (track->n != old->n && !at_same_limit)
        return FALSE;
    track->at_limit = old->at_limit;
    track->error = old->error ? g_error_copy(old->error) : NULL;
    const RitzResult *best = ritz_track_best(old);
    track->result =
        best && best->target != scene->target
            ? ritz_result_of(best->solution, scene->target, request->cancel, &track->error)
            : ritz_result_ref(best);
    track->system = old->best ? NULL : ritz_system_ref(old->system);
    return TRUE;
}

static gboolean add_extras(RitzRequest *request, RitzScene *scene, gsize index)
{
    const RitzExtras *extras = &request->extras;
    RitzTrack *track = &scene->tracks[index];
    if (!extras->systems)
        g_clear_pointer(&track->system, ritz_system_unref);
    if (!track->result)
        return TRUE;
    const gboolean perturbed =
        extras->perturbed.family && ritz_basis_equal(extras->perturbed, track->basis);
    if (perturbed && extras->nonlinear) {
        g_clear_pointer(&track->system, ritz_system_unref);
        ritz_scene_set_coefficient(scene, extras->index, extras->change, request->cancel);
    }
    if (extras->systems && !track->system) {
        track->system = ritz_system_new(track->result->solution, RITZ_SYSTEM_FOR_PEOPLE,
                                        request->cancel, &request->error);
        if (!track->system)
            return FALSE;
    }
    const RitzSolution *solution = track->result->solution;
    if (perturbed && !extras->nonlinear && extras->index < solution->unknowns) {
        RitzPerturbation moved = {.track = index, .index = extras->index, .change = extras->change};
        /* A curve pushed out of the integrand's domain has no J, and is just not shown. */
        moved.result = ritz_result_perturb(track->result, moved.index, moved.change, &moved.energy,
                                           request->cancel, NULL);
        if (moved.result)
            scene->perturbed = moved;
    }
    return TRUE;
}

static void solve_track(const RitzRequest *request, RitzScene *scene, gsize index)
{
    RitzTrack *track = &scene->tracks[index];
    if (request->tolerance > 0)
        track->n =
            ritz_find_n(scene->method, track->basis, request->tolerance,
                        request->brief ? NULL : scene->target, request->cancel, &track->error);
    if (!track->error && !reuse_track(track, scene, request))
        ritz_scene_solve(scene, index, request->brief, request->cancel);
}

/* Gives a track the n at which it comes nearest to the unknowns of the first basis that has a
 * result at the same size, of which there are `sizes`. */
static void match_unknowns(RitzScene *scene, gsize index, gsize sizes)
{
    RitzTrack *track = &scene->tracks[index];
    gsize lead = index % sizes;
    while (lead < index && !scene->tracks[lead].result)
        lead += sizes;
    if (lead == index || !ritz_basis_suits(track->basis, scene->problem, NULL))
        return;
    track->matched = scene->tracks[lead].result->solution->unknowns;
    track->n = ritz_n_with_unknowns(scene->method, track->basis, track->matched);
}

static void solve_tracks(RitzRequest *request)
{
    if (!ritz_request_prepare(request))
        return;
    const GArray *sizes = request->sizes;
    const gsize count = (gsize)request->bases->len * sizes->len;
    g_autofree RitzBasis *bases = g_new(RitzBasis, count);
    for (gsize i = 0; i < count; i++)
        bases[i] = g_array_index(request->bases, RitzBasis, i / sizes->len);
    g_autoptr(RitzScene) scene =
        ritz_scene_new(request->method, request->target,
                       g_array_index(sizes, gsize, sizes->len - 1), bases, count);

    g_atomic_int_set(&request->track_count, (int)count);
    for (gsize i = 0; i < count; i++) {
        scene->tracks[i].n = g_array_index(sizes, gsize, i % sizes->len);
        if (request->equal_unknowns && request->tolerance == 0)
            match_unknowns(scene, i, sizes->len);
        solve_track(request, scene, i);
        scene->n = i + 1 == sizes->len ? scene->tracks[i].n : scene->n;
        if (!add_extras(request, scene, i) || ritz_cancelled(request->cancel, &request->error))
            return;
        ritz_progress_begin(request->cancel, 1); /* or this track would count twice */
        g_atomic_int_inc(&request->tracks_done);
    }
    if (ritz_scene_solved(scene) == 0)
        request->error = g_error_copy(scene->tracks[0].error);
    request->scene = g_steal_pointer(&scene);
    g_clear_pointer(&request->earlier, ritz_scene_unref);
}

static const RitzResult *find_pin(const RitzScene *scene, const char *key)
{
    for (gsize i = 0; scene && i < scene->pin_count; i++)
        if (g_str_equal(scene->tracks[scene->track_count + i].key, key))
            return scene->tracks[scene->track_count + i].result;
    return NULL;
}

/* A pin is a request of its own. It is solved once, and then handed from scene to scene. */
static gboolean add_pin(const RitzRequest *request, RitzScene *scene, gsize index, GError **error)
{
    g_auto(RitzPin) pin = {0};
    if (!ritz_pin_read(&pin, request->source, scene->problem, index, error))
        return FALSE;
    if (!pin.source)
        return TRUE;
    g_autoptr(RitzRequest) own = ritz_request_new(pin.source, pin.n, (RitzExtras){0});
    g_autofree char *name = ritz_basis_name(pin.basis);
    g_autofree char *key = g_strdup_printf("%s %zu %s", name, pin.n, own->space_key);
    const RitzResult *result = find_pin(request->pinned, key);
    if (!result && !request->target)
        return TRUE; /* it comes with the errors */
    if (!result) {
        g_array_append_val(own->bases, pin.basis);
        own->brief = request->brief;
        own->method = pin.remark ? NULL : ritz_method_ref(request->method);
        own->target = pin.remark ? NULL : ritz_target_ref(request->target);
        cancel_together(own, request);
        solve_tracks(own);
        if (own->error) {
            g_propagate_error(error, g_steal_pointer(&own->error));
            return FALSE;
        }
        result = own->scene->tracks[0].result;
    }
    ritz_scene_add_pin(scene, (RitzTrack){.basis = pin.basis,
                                          .n = pin.n,
                                          .result = ritz_result_ref(result),
                                          .remark = g_steal_pointer(&pin.remark),
                                          .key = g_steal_pointer(&key)});
    return TRUE;
}

void ritz_request_solve(RitzRequest *request)
{
    solve_tracks(request);
    RitzScene *scene = request->scene;
    if (request->error)
        return;
    const gboolean pins = request->pins && ritz_pins_hold(request->source, scene->problem);
    for (gsize i = 0; pins && i < RITZ_MAX_PINS; i++) {
        g_autoptr(GError) error = NULL;
        if (!add_pin(request, scene, i, &error) && !scene->pin_error)
            ritz_fail(&scene->pin_error, RITZ_ERROR_INPUT, _("Pin %zu is left out: %s"), i + 1,
                      error->message);
    }
    if (pins && ritz_cancelled(request->cancel, &request->error))
        g_clear_pointer(&request->scene, ritz_scene_unref); /* it lacks pins that `pinned` has */
    else
        g_clear_pointer(&request->pinned, ritz_scene_unref);
}
