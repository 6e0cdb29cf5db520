/* Scenes for tests. Anything that goes wrong fails the test. */
#pragma once

#include "ui/plot/figure.h"

/* `text` is a problem file, or the name of an example. */
RitzMethod *test_method(const char *text);

/* Solved with the bases in `names`, a list such as "linear;sine", or with the file's if NULL.
 * An n of 0 is the file's. */
RitzScene *test_scene(const char *text, const char *names, gsize n);

/* The same problem and sweeps at another n. */
RitzScene *test_scene_at(const RitzScene *scene, gsize n);

/* Adds systems, and sweeps up to `last_n`. */
void test_scene_complete(RitzScene *scene, gsize last_n);
