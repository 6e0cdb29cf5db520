#include "ui/model/work/sweeper.h"

#include "ui/model/work/work-queue.h"

enum {
    TIME_SLICE_MICROSECONDS =
        80000,           /* long enough that the plots are not redrawn for every point */
    FIRST_FRAME_MS = 50, /* a new window's first plots are painted before anything is swept */
};

typedef struct {
    RitzScene *scene; /* the time slice's own copy, whose sweeps it replaces */
    GCancellable *cancel;
    guint generation;
} TimeSlice;

struct RitzSweeper {
    RitzWorkQueue *queue;
    void (*extended)(gpointer owner);
    gpointer owner;
    char *space_key;
    guint generation; /* counts the keys */
    GPtrArray *sweeps;
    const TimeSlice *running;
    guint first_timer;
    gboolean begun;
};

static gboolean wants_more(const RitzTrack *track, const RitzSweep *sweep)
{
    return sweep ? !ritz_sweep_complete(sweep) : track->result != NULL;
}

static gsize reached(const RitzTrack *track)
{
    return track->sweep ? track->sweep->reached : 0;
}

/* The unfinished track that is furthest behind, so that all curves grow together. */
static RitzTrack *next_track(RitzScene *scene)
{
    RitzTrack *next = NULL;
    for (gsize i = 0; i < scene->track_count; i++) {
        RitzTrack *track = &scene->tracks[i];
        if (wants_more(track, track->sweep) && (!next || reached(track) < reached(next)))
            next = track;
    }
    return next;
}

static void run_slice(gpointer work)
{
    TimeSlice *slice = work;
    const RitzMethod *method = slice->scene->method;
    const gint64 end = g_get_monotonic_time() + TIME_SLICE_MICROSECONDS;
    for (RitzTrack *track; (track = next_track(slice->scene));) {
        if (!track->sweep)
            track->sweep = ritz_sweep_new(method, track->basis,
                                          ritz_n_for(method, track->basis, RITZ_EFFORT_SWEEP));
        RitzSweep *longer =
            ritz_sweep_extend(track->sweep, method, slice->scene->target, slice->cancel, NULL);
        if (!longer)
            return;
        ritz_sweep_unref(track->sweep);
        track->sweep = longer;
        if (g_get_monotonic_time() > end)
            return;
    }
}

static void free_slice(gpointer work)
{
    TimeSlice *slice = work;
    ritz_scene_unref(slice->scene);
    g_object_unref(slice->cancel);
    g_free(slice);
}

static RitzSweep *find_sweep(const RitzSweeper *sweeper, RitzBasis basis)
{
    for (guint i = 0; i < sweeper->sweeps->len; i++) {
        RitzSweep *sweep = sweeper->sweeps->pdata[i];
        if (ritz_basis_equal(sweep->basis, basis))
            return sweep;
    }
    return NULL;
}

static void slice_done(gpointer owner, gpointer work)
{
    RitzSweeper *sweeper = owner;
    TimeSlice *slice = work;
    sweeper->running = NULL;
    for (gsize i = 0; i < slice->scene->track_count; i++) {
        const RitzSweep *sweep = slice->scene->tracks[i].sweep;
        if (sweep && slice->generation == sweeper->generation) {
            g_ptr_array_remove(sweeper->sweeps, find_sweep(sweeper, sweep->basis));
            g_ptr_array_add(sweeper->sweeps, ritz_sweep_ref(sweep));
        }
    }
    free_slice(slice);
    sweeper->extended(sweeper->owner);
}

RitzSweeper *ritz_sweeper_new(void (*extended)(gpointer owner), gpointer owner)
{
    static const RitzWorkQueueKind kind = {run_slice, slice_done, free_slice, .low_priority = TRUE};
    RitzSweeper *sweeper = g_new0(RitzSweeper, 1);
    sweeper->queue = ritz_work_queue_new(&kind, sweeper);
    sweeper->extended = extended;
    sweeper->owner = owner;
    sweeper->sweeps = g_ptr_array_new_with_free_func((GDestroyNotify)ritz_sweep_unref);
    return sweeper;
}

void ritz_sweeper_free(RitzSweeper *sweeper)
{
    ritz_sweeper_interrupt(sweeper);
    g_clear_handle_id(&sweeper->first_timer, g_source_remove);
    ritz_work_queue_free(sweeper->queue);
    g_ptr_array_unref(sweeper->sweeps);
    g_free(sweeper->space_key);
    g_free(sweeper);
}

void ritz_sweeper_interrupt(RitzSweeper *sweeper)
{
    if (sweeper->running)
        g_cancellable_cancel(sweeper->running->cancel);
}

void ritz_sweeper_set_key(RitzSweeper *sweeper, const char *space_key)
{
    if (g_strcmp0(sweeper->space_key, space_key) == 0)
        return;
    ritz_sweeper_interrupt(sweeper);
    g_free(sweeper->space_key);
    sweeper->space_key = g_strdup(space_key);
    sweeper->generation++;
    g_ptr_array_set_size(sweeper->sweeps, 0);
}

RitzScene *ritz_sweeper_fill_scene(const RitzSweeper *sweeper, const RitzScene *scene)
{
    RitzScene *copy = ritz_scene_copy(scene);
    for (gsize i = 0; i < copy->track_count; i++) {
        RitzTrack *track = &copy->tracks[i];
        const RitzSweep *sweep = find_sweep(sweeper, track->basis);
        g_clear_pointer(&track->sweep, ritz_sweep_unref);
        track->sweep = ritz_sweep_ref(sweep);
    }
    return copy;
}

gboolean ritz_sweeper_is_finished(const RitzSweeper *sweeper, const RitzScene *scene)
{
    for (gsize i = 0; i < scene->track_count; i++)
        if (wants_more(&scene->tracks[i], find_sweep(sweeper, scene->tracks[i].basis)))
            return FALSE;
    return TRUE;
}

static gboolean begin(gpointer data)
{
    RitzSweeper *sweeper = data;
    sweeper->first_timer = 0;
    sweeper->begun = TRUE;
    sweeper->extended(sweeper->owner);
    return G_SOURCE_REMOVE;
}

void ritz_sweeper_resume(RitzSweeper *sweeper, const RitzScene *scene)
{
    if (!sweeper->begun && !sweeper->first_timer)
        sweeper->first_timer = g_timeout_add(FIRST_FRAME_MS, begin, sweeper);
    if (!sweeper->begun || sweeper->running || ritz_sweeper_is_finished(sweeper, scene))
        return;
    TimeSlice *slice = g_new(TimeSlice, 1);
    *slice = (TimeSlice){ritz_sweeper_fill_scene(sweeper, scene), g_cancellable_new(),
                         sweeper->generation};
    sweeper->running = slice;
    ritz_work_queue_push(sweeper->queue, slice);
}
