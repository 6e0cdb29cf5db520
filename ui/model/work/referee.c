#include "ui/model/work/referee.h"

#include "ui/model/work/work-queue.h"

struct RitzReferee {
    RitzWorkQueue *queue;
    void (*found)(gpointer owner);
    gpointer owner;
    const RitzRequest *seeking; /* the one that is wanted, if any; the work queue's */
    RitzRequest *finished;
};

static void run(gpointer work)
{
    ritz_request_prepare(work);
}

static void done(gpointer owner, gpointer work)
{
    RitzReferee *referee = owner;
    if (work != referee->seeking) {
        ritz_request_free(work);
        return;
    }
    referee->seeking = NULL;
    referee->finished = work;
    referee->found(referee->owner);
}

RitzReferee *ritz_referee_new(void (*found)(gpointer owner), gpointer owner)
{
    static const RitzWorkQueueKind kind = {
        .run = run, .done = done, .discard = (RitzWorkFunc)ritz_request_free};
    g_return_val_if_fail(found, NULL);
    RitzReferee *referee = g_new(RitzReferee, 1);
    *referee =
        (RitzReferee){.queue = ritz_work_queue_new(&kind, referee), .found = found, .owner = owner};
    return referee;
}

void ritz_referee_free(RitzReferee *referee)
{
    ritz_referee_keep_only(referee, NULL);
    ritz_work_queue_free(referee->queue);
    g_free(referee);
}

void ritz_referee_seek(RitzReferee *referee, const RitzRequest *request)
{
    g_return_if_fail(referee && request && request->method);
    ritz_referee_keep_only(referee, request->target_key);
    if (referee->seeking || referee->finished)
        return;
    RitzRequest *own = ritz_request_new(request->source, request->n, (RitzExtras){0});
    own->method = ritz_method_ref(request->method);
    referee->seeking = own;
    ritz_work_queue_push(referee->queue, own);
}

gboolean ritz_referee_is_seeking(const RitzReferee *referee)
{
    return referee->seeking != NULL;
}

void ritz_referee_keep_only(RitzReferee *referee, const char *target_key)
{
    if (referee->seeking && g_strcmp0(referee->seeking->target_key, target_key) != 0)
        ritz_request_abandon(g_steal_pointer(&referee->seeking));
    if (referee->finished && g_strcmp0(referee->finished->target_key, target_key) != 0)
        g_clear_pointer(&referee->finished, ritz_request_free);
}

void ritz_referee_supply(const RitzReferee *referee, RitzRequest *request)
{
    ritz_request_inherit_target(request, referee->finished);
}
