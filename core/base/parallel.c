#include "core/base/parallel.h"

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

static gpointer take_tasks(gpointer data)
{
    Work *work = data;
    for (gsize i; (i = atomic_fetch_add(&work->next, 1)) < work->count;)
        work->task(i, work->data);
    return NULL;
}

static gsize thread_count(gsize tasks)
{
    if (tasks < 2)
        return 1;
    const char *asked = g_getenv("RITZ_THREADS");
    const gsize available = asked ? g_ascii_strtoull(asked, NULL, 10) : g_get_num_processors();
    return MIN(MIN(available, MOST_THREADS), tasks);
}

/* The caller takes tasks too, so all are done even if no thread can be started. */
void ritz_parallel(gsize count, void (*task)(gsize index, gpointer data), gpointer data)
{
    Work work = {.task = task, .data = data, .count = count};
    GThread *threads[MOST_THREADS] = {0};
    const gsize wanted = thread_count(count);
    for (gsize i = 1; i < wanted; i++)
        threads[i] = g_thread_try_new("ritz-engine", take_tasks, &work, NULL);
    take_tasks(&work);
    for (gsize i = 1; i < wanted; i++)
        if (threads[i])
            g_thread_join(threads[i]);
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
