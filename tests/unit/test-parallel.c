#include "core/base/parallel.h"

#include <stdatomic.h>

enum {
    TASKS = 12,
    ROUNDS = 200,
    CALLERS = 3,
};

static void count_call(gsize index, gpointer counts)
{
    ((guint *)counts)[index]++;
}

static void count_calls_in_row(gsize index, gpointer counts)
{
    ritz_parallel(TASKS, count_call, (guint *)counts + index * TASKS);
}

static gpointer call_in_rounds(G_GNUC_UNUSED gpointer data)
{
    guint counts[TASKS * TASKS] = {0};
    for (guint round = 1; round <= ROUNDS; round++) {
        ritz_parallel(TASKS, count_calls_in_row, counts);
        for (gsize i = 0; i < G_N_ELEMENTS(counts); i++)
            g_assert_cmpuint(counts[i], ==, round);
    }
    return NULL;
}

static void test_each_task_runs_once(void)
{
    GThread *callers[CALLERS];
    for (gsize i = 0; i < CALLERS; i++)
        callers[i] = g_thread_new("caller", call_in_rounds, NULL);
    for (gsize i = 0; i < CALLERS; i++)
        g_thread_join(callers[i]);
}

static void wait_for_other(G_GNUC_UNUSED gsize index, gpointer arrived)
{
    atomic_fetch_add((atomic_int *)arrived, 1);
    while (atomic_load((atomic_int *)arrived) < 2)
        g_thread_yield();
}

/* It would hang if a helper missed a call. */
static void test_helpers_come_back(void)
{
    for (guint round = 0; round < ROUNDS; round++) {
        atomic_int arrived = 0;
        ritz_parallel(2, wait_for_other, &arrived);
        g_assert_cmpint(arrived, ==, 2);
    }
}

int main(int argc, char **argv)
{
    g_setenv("RITZ_THREADS", "4", TRUE);
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/parallel/each-task-runs-once", test_each_task_runs_once);
    g_test_add_func("/parallel/helpers-come-back", test_helpers_come_back);
    return g_test_run();
}
