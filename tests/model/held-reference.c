#include "tests/model/held-reference.h"

#include "core/study/scene.h"

#include <stdatomic.h>

enum {
    POLL_MICROSECONDS = 1000
};

static atomic_int references_held, bases_held, found, waiting, solved;

void hold_references(gboolean held)
{
    references_held = held;
}

void hold_later_bases(gboolean held)
{
    bases_held = held;
}

int references_found(void)
{
    return found;
}

int references_waiting(void)
{
    return waiting;
}

int bases_solved(void)
{
    return solved;
}

static void wait_while(const atomic_int *held, GCancellable *cancel)
{
    while (*held && !g_cancellable_is_cancelled(cancel))
        g_usleep(POLL_MICROSECONDS);
}

__typeof__(ritz_target_new) __real_ritz_target_new, __wrap_ritz_target_new;
RitzTarget *__wrap_ritz_target_new(const RitzProblem *problem, RitzCheck check,
                                   GCancellable *cancel, GError **error)
{
    waiting++;
    wait_while(&references_held, cancel);
    waiting--;
    RitzTarget *target = __real_ritz_target_new(problem, check, cancel, error);
    found += target != NULL;
    return target;
}

__typeof__(ritz_scene_solve) __real_ritz_scene_solve, __wrap_ritz_scene_solve;
gboolean __wrap_ritz_scene_solve(RitzScene *scene, gsize track, gboolean brief,
                                 GCancellable *cancel)
{
    if (track > 0)
        wait_while(&bases_held, cancel);
    solved++;
    return __real_ritz_scene_solve(scene, track, brief, cancel);
}
