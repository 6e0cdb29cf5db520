/* What `solve` prints, and the writers of its formats. They write to standard output. */
#pragma once

#include "app/cli/command.h"
#include "core/report/table-text.h"
#include "core/working/working.h"

/* All that is printed of one result. It is complete before anything is written. */
typedef struct {
    const RitzResult *result;
    RitzNorms orders;
    RitzTable *points;    /* those asked for; else the nodes, or even points if they are many */
    RitzSystem *system;   /* with --system */
    RitzWorking *working; /* with --working, for text and LaTeX */
} RitzReportItem;

typedef struct {
    const RitzCommand *command;
    gboolean brief, working;
    RitzParameterStyle style;
    gboolean chosen_points; /* by --at or --step */
    gboolean chosen_mode;
    gsize mode; /* from 0 */
    RitzReportItem *items;
    guint count;
} RitzReport;

void ritz_print_problem(const RitzProblem *problem);
void ritz_print_text(const RitzReport *report);
void ritz_print_working(const RitzReportItem *item, RitzFormat format);
void ritz_print_json(const RitzReport *report);
void ritz_print_json_string(const char *text); /* null for NULL */
void ritz_print_json_name(const char *name);   /* of an unknown: y1 for y₁ */
void ritz_print_json_working(const RitzSolution *solution, RitzParameterStyle style);
RitzStatus ritz_print_tables(const RitzReport *report, RitzTableFormat format);

/* Whether J exists for the method to make stationary; if not, the method is Galerkin's. */
static inline gboolean ritz_is_variational(const RitzProblem *problem)
{
    return problem->form.symmetric;
}
