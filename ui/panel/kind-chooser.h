/* A drop-down list of the kinds of boundary condition that suit an end or a side. */
#pragma once

#include "core/problem/end-kind.h"

#include <gtk/gtk.h>

/* Lists the kinds, of which RITZ_END_TYPED is the last, and selects one. If that is not among them,
 * the last is selected. It emits notify::selected. */
void ritz_kinds_show(GtkDropDown *list, const RitzEndKind *offered, RitzEndKind selected);
