#include "core/base/parallel.h"

#include <pthread.h>
#include <stdatomic.h>

enum {
    MOST_THREADS = 8,
    LEAST_SHARED_STRIPS = 4,
};

typedef struct {
    void (*task)(gsize index, gpointer data);
    gpointer data;
    gsize count;
    atomic_size_t next;
} Work;

/* The helpers of one thread. They stay from call to call, since on Windows a thread is slow to
 * start. The locks are POSIX's, which ThreadSanitizer can see. */
typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t posted, done;
    Work *work;
    gsize members; /* with the owner; the last to leave frees the team */
    gsize seats;   /* for helpers that may still join the work */
    gsize working;
    gboolean disbanded;
} Team;

static void take_tasks(Work *work)
{
    for (gsize i; (i = atomic_fetch_add(&work->next, 1)) < work->count;)
        work->task(i, work->data);
}

static gsize thread_count(gsize tasks)
{
    if (tasks < 2)
        return 1;
    const char *asked = g_getenv("RITZ_THREADS");
    const gsize available = asked ? g_ascii_strtoull(asked, NULL, 10) : g_get_num_processors();
    return MIN(MIN(available, MOST_THREADS), tasks);
}

/* Holds the lock, and releases it. */
static void leave(Team *team)
{
    const gboolean last = --team->members == 0;
    pthread_mutex_unlock(&team->lock);
    if (!last)
        return;
    pthread_cond_destroy(&team->posted);
    pthread_cond_destroy(&team->done);
    pthread_mutex_destroy(&team->lock);
    g_free(team);
}

static gpointer help(gpointer data)
{
    Team *team = data;
    pthread_mutex_lock(&team->lock);
    while (!team->disbanded) {
        if (team->seats == 0) {
            pthread_cond_wait(&team->posted, &team->lock);
            continue;
        }
        team->seats--;
        team->working++;
        pthread_mutex_unlock(&team->lock);
        take_tasks(team->work);
        pthread_mutex_lock(&team->lock);
        if (--team->working == 0)
            pthread_cond_signal(&team->done);
    }
    leave(team);
    return NULL;
}

/* As the owner ends. On Windows no thread may be joined then. */
static void disband(gpointer data)
{
    Team *team = data;
    pthread_mutex_lock(&team->lock);
    team->disbanded = TRUE;
    pthread_cond_broadcast(&team->posted);
    leave(team);
}

static Team *own_team(void)
{
    static GPrivate slot = G_PRIVATE_INIT(disband);
    Team *team = g_private_get(&slot);
    if (!team) {
        team = g_new(Team, 1);
        *team = (Team){PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER,
                       PTHREAD_COND_INITIALIZER, .members = 1};
        g_private_set(&slot, team);
    }
    return team;
}

static void post(Team *team, Work *work, gsize threads)
{
    pthread_mutex_lock(&team->lock);
    for (; team->members < threads; team->members++) {
        g_autoptr(GThread) helper = g_thread_try_new("ritz-engine", help, team, NULL);
        if (!helper)
            break;
    }
    team->work = work;
    team->seats = threads - 1;
    pthread_mutex_unlock(&team->lock);
    pthread_cond_broadcast(&team->posted);
}

static void wait_for_helpers(Team *team)
{
    pthread_mutex_lock(&team->lock);
    team->seats = 0;
    while (team->working > 0)
        pthread_cond_wait(&team->done, &team->lock);
    team->work = NULL;
    pthread_mutex_unlock(&team->lock);
}

/* The caller takes tasks too, so all are done even if no thread can be started, or if the team is
 * busy with the task that calls. */
void ritz_parallel(gsize count, void (*task)(gsize index, gpointer data), gpointer data)
{
    Work work = {.task = task, .data = data, .count = count};
    const gsize threads = thread_count(count);
    Team *team = threads > 1 && !own_team()->work ? own_team() : NULL;
    if (team)
        post(team, &work, threads);
    take_tasks(&work);
    if (team)
        wait_for_helpers(team);
}

typedef struct {
    gsize count, length;
    RitzStripTask task;
    gpointer data;
} Strips;

static void take_strip(gsize index, gpointer data)
{
    const Strips *strips = data;
    const gsize from = index * strips->length;
    strips->task(from, MIN(from + strips->length, strips->count), strips->data);
}

void ritz_parallel_strips(gsize count, gsize length, RitzStripTask task, gpointer data)
{
    g_return_if_fail(length > 0);
    Strips strips = {count, length, task, data};
    const gsize number = (count + length - 1) / length;
    if (number >= LEAST_SHARED_STRIPS)
        ritz_parallel(number, take_strip, &strips);
    else
        for (gsize i = 0; i < number; i++)
            take_strip(i, &strips);
}
