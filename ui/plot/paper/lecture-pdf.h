/* A lecture as one PDF, with a page for each step of each slide. */
#pragma once

#include "core/file/lecture.h"

/* Solves every step, on any one thread. A slide with a mistake in it fails the whole, and the error
 * has its line. One that has no solution gets a page that says so. `cancel` may be NULL. */
gboolean ritz_lecture_write_pdf(const RitzSource *lecture, GFile *file, GCancellable *cancel,
                                GError **error);
