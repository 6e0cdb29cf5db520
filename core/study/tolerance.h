#pragma once

#include "core/study/result.h"

/* Grows n until two successive solutions differ by less than `tolerance` in L², and returns that
 * n; or 0 and an error that says how close it came. */
gsize ritz_find_n(const RitzMethod *method, RitzBasis basis, double tolerance, GCancellable *cancel,
                  GError **error);
