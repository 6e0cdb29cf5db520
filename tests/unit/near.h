#pragma once

#include <glib.h>

/* Fails, printing both numbers in full, unless |got − want| ≤ tolerance. A NaN always fails. */
#define assert_near(got, want, tolerance) check_near(got, want, tolerance, #got, G_STRLOC)

void check_near(double got, double want, double tolerance, const char *what, const char *where);
