/* Solving problems written in a test. Whatever fails here fails the test. */
#pragma once

#include "core/study/result.h"

/* The text of a problem file; its lines may also be parted by ` | `. */
RitzMethod *method_from(const char *format, ...) G_GNUC_PRINTF(1, 2);

RitzBasis basis_named(const char *name);

/* Solved, and measured against the exact solution or the reference. */
RitzResult *solved(const RitzMethod *method, const char *basis, gsize n);

double value_at(const RitzResult *result, guint derivative, double x);

/* Why the problem cannot be read or solved, as it must not. Free it. */
GError *refusal_of(const char *text, const char *basis, gsize n);
