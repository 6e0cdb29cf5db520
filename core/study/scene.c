#include "core/study/scene.h"

#include "core/solve/fit/member.h"
#include "core/solve/solve.h"

#include <glib/gi18n-lib.h>

RitzScene *ritz_scene_new(const RitzMethod *method, const RitzTarget *target, gsize n,
                          const RitzBasis *bases, gsize count)
{
    RitzScene *scene = g_atomic_rc_box_new0(RitzScene);
    scene->method = ritz_method_ref(method);
    scene->problem = method->problem;
    scene->target = ritz_target_ref(target);
    scene->n = n;
    scene->tracks = g_new0(RitzTrack, count);
    scene->track_count = count;
    for (gsize i = 0; i < count; i++)
        scene->tracks[i] = (RitzTrack){.basis = bases[i], .n = n};
    return scene;
}

static RitzTrack copy_track(const RitzTrack *track)
{
    return (RitzTrack){
        .basis = track->basis,
        .n = track->n,
        .result = ritz_result_ref(track->result),
        .best = ritz_result_ref(track->best),
        .error = track->error ? g_error_copy(track->error) : NULL,
        .at_limit = track->at_limit,
        .sweep = ritz_sweep_ref(track->sweep),
        .system = ritz_system_ref(track->system),
        .matched = track->matched,
        .remark = g_strdup(track->remark),
        .key = g_strdup(track->key),
    };
}

RitzScene *ritz_scene_copy(const RitzScene *scene)
{
    RitzScene *copy = ritz_scene_new(scene->method, scene->target, scene->n, NULL, 0);
    copy->tracks = g_new0(RitzTrack, scene->track_count + scene->pin_count);
    copy->track_count = scene->track_count;
    copy->pin_count = scene->pin_count;
    copy->pin_error = scene->pin_error ? g_error_copy(scene->pin_error) : NULL;
    for (gsize i = 0; i < scene->track_count + scene->pin_count; i++)
        copy->tracks[i] = copy_track(&scene->tracks[i]);
    copy->perturbed = scene->perturbed;
    ritz_result_ref(scene->perturbed.result);
    return copy;
}

static void clear_scene(gpointer data)
{
    RitzScene *scene = data;
    for (gsize i = 0; i < scene->track_count + scene->pin_count; i++) {
        RitzTrack *track = &scene->tracks[i];
        g_clear_pointer(&track->result, ritz_result_unref);
        g_clear_pointer(&track->best, ritz_result_unref);
        g_clear_error(&track->error);
        g_clear_pointer(&track->sweep, ritz_sweep_unref);
        g_clear_pointer(&track->system, ritz_system_unref);
        g_free(track->remark);
        g_free(track->key);
    }
    g_clear_error(&scene->pin_error);
    g_free(scene->tracks);
    g_clear_pointer(&scene->perturbed.result, ritz_result_unref);
    g_clear_pointer(&scene->target, ritz_target_unref);
    ritz_method_unref(scene->method);
}

RITZ_DEFINE_REFCOUNTED(RitzScene, ritz_scene, clear_scene)

void ritz_scene_add_pin(RitzScene *scene, RitzTrack pin)
{
    g_return_if_fail(pin.result && pin.key);
    const gsize count = scene->track_count + scene->pin_count++;
    scene->tracks = g_renew(RitzTrack, scene->tracks, count + 1);
    scene->tracks[count] = pin;
}

gboolean ritz_scene_solve(RitzScene *scene, gsize track, gboolean brief, GCancellable *cancel)
{
    g_return_val_if_fail(track < scene->track_count, FALSE);
    RitzTrack *own = &scene->tracks[track];
    g_clear_pointer(&own->result, ritz_result_unref);
    g_clear_pointer(&own->best, ritz_result_unref);
    g_clear_pointer(&own->system, ritz_system_unref);
    g_clear_error(&own->error);
    if (!ritz_basis_suits(own->basis, scene->problem, &own->error))
        return FALSE;

    const gsize limit = ritz_largest_n(scene->method, own->basis);
    own->at_limit = limit < own->n;
    g_autoptr(RitzSolution) solution =
        ritz_solve(scene->method, own->basis, MIN(own->n, limit), cancel, &own->error);
    if (solution)
        own->result = brief ? ritz_result_unmeasured(solution, scene->target)
                            : ritz_result_of(solution, scene->target, cancel, &own->error);
    return own->result != NULL;
}

void ritz_scene_sweep(RitzScene *scene, gsize track, gsize last_n)
{
    g_return_if_fail(track < scene->track_count);
    RitzTrack *own = &scene->tracks[track];
    g_clear_pointer(&own->sweep, ritz_sweep_unref);
    own->sweep = ritz_sweep_new(scene->method, own->basis, last_n);
    while (!ritz_sweep_complete(own->sweep)) {
        g_autoptr(RitzSweep) shorter = own->sweep;
        own->sweep = ritz_sweep_extend(shorter, scene->method, scene->target, NULL, NULL);
    }
}

const RitzTrack *ritz_scene_focus(const RitzScene *scene, gsize wanted)
{
    if (wanted < scene->track_count && scene->tracks[wanted].result)
        return &scene->tracks[wanted];
    for (gsize i = 0; i < scene->track_count; i++)
        if (scene->tracks[i].result)
            return &scene->tracks[i];
    return NULL;
}

const RitzResult *ritz_track_best(const RitzTrack *track)
{
    return track->best ? track->best : track->result;
}

const RitzTrack *ritz_scene_fitted(const RitzScene *scene)
{
    for (gsize i = 0; scene && i < scene->track_count; i++) {
        const RitzResult *best = ritz_track_best(&scene->tracks[i]);
        if (best && best->solution->fit &&
            ritz_fit_choose(best->solution->fit, 0) < RITZ_MAX_NONLINEAR)
            return &scene->tracks[i];
    }
    return NULL;
}

void ritz_scene_set_coefficient(RitzScene *scene, gsize index, double value, GCancellable *cancel)
{
    const RitzTrack *fitted = ritz_scene_fitted(scene);
    if (!fitted || fitted->best || index >= scene->method->trial->nonlinear_count)
        return;
    RitzTrack *track = &scene->tracks[fitted - scene->tracks];
    g_autoptr(RitzSolution) member =
        ritz_member_beside(track->result->solution, index, value, cancel, NULL);
    if (!member)
        return;
    member->stationary = RITZ_STATIONARY_UNKNOWN;
    member->newton_steps = 0; /* it is no solution that the reference could rival */
    ritz_warn(member->warnings, RITZ_WARNING_NOT_MINIMUM,
              _("%s is set by hand. Double-click its handle to bring back the best value."),
              scene->method->trial->nonlinear[index]->letter->name);
    RitzResult *moved = ritz_result_of(member, scene->target, cancel, NULL);
    if (moved) {
        track->best = track->result;
        track->result = moved;
    }
}

gsize ritz_scene_solved(const RitzScene *scene)
{
    gsize count = 0;
    for (gsize i = 0; i < scene->track_count; i++)
        count += scene->tracks[i].result != NULL;
    return count;
}
