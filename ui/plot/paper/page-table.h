/* The table that a file's [view] asks for, and its picture on paper. */
#pragma once

#include "core/report/table.h"
#include "ui/plot/options.h"

/* Between a table's rows, unless the file gives a step. */
double ritz_usual_table_step(const RitzProblem *problem);

RitzTable *ritz_options_table(const RitzOptions *options, const RitzSource *source,
                              const RitzResult *result, GError **error);

/* Draws as many rows as fit, and says how many are left out. */
void ritz_table_draw(const RitzTable *table, RitzStyle style, RitzRect area, cairo_t *cr);
