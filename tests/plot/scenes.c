#include "tests/plot/scenes.h"

#include "core/file/gallery.h"

#include <string.h>

RitzMethod *test_method(const char *text)
{
    const RitzExample *example = ritz_example_find(text);
    if (example)
        text = example->text;
    g_autoptr(GError) error = NULL;
    g_autoptr(RitzSource) source = ritz_source_read(text, strlen(text), &error);
    g_assert_no_error(error);
    g_autoptr(RitzProblem) problem = ritz_problem_new(source, &error);
    g_assert_no_error(error);
    RitzMethod *method = ritz_method_new(problem, source, &error);
    g_assert_no_error(error);
    return method;
}

RitzScene *test_scene(const char *text, const char *names, gsize n)
{
    g_autoptr(RitzMethod) method = test_method(text);
    g_autoptr(RitzTarget) target =
        ritz_target_new(method->problem, RITZ_CHECK_AND_REPLACE, NULL, NULL);
    g_autoptr(GArray) bases = g_array_new(FALSE, FALSE, sizeof(RitzBasis));
    g_auto(GStrv) list = g_strsplit(names ? names : "", ";", -1);
    for (char **name = list; *name; name++) {
        RitzBasis basis;
        g_assert_true(ritz_basis_read(*name, &basis, NULL));
        g_array_append_val(bases, basis);
    }
    if (!names)
        g_array_append_vals(bases, method->bases, (guint)method->basis_count);
    g_autoptr(RitzScene) empty =
        ritz_scene_new(method, target, n, (const RitzBasis *)bases->data, bases->len);
    return test_scene_at(empty, n > 0 ? n : method->n);
}

RitzScene *test_scene_at(const RitzScene *scene, gsize n)
{
    RitzScene *copy = ritz_scene_copy(scene);
    copy->n = n;
    for (gsize i = 0; i < copy->track_count; i++) {
        copy->tracks[i].n = n;
        ritz_scene_solve(copy, i, FALSE, NULL);
    }
    return copy;
}

void test_scene_complete(RitzScene *scene, gsize last_n)
{
    for (gsize i = 0; i < scene->track_count; i++) {
        RitzTrack *track = &scene->tracks[i];
        if (!track->result)
            continue;
        track->system =
            ritz_system_new(track->result->solution, RITZ_SYSTEM_FOR_PEOPLE, NULL, NULL);
        ritz_scene_sweep(scene, i, last_n);
    }
}
