#include "ui/model/work/job-kinds.h"

#include "core/study/grading.h"
#include "core/study/rewrite.h"
#include "core/study/take-apart.h"
#include "core/study/tolerance.h"
#include "ui/model/editing/restate.h"

static void run_find_n(gpointer data, RitzRequest *request)
{
    RitzFindNJob *job = data;
    if (!ritz_request_prepare(request))
        return;
    const RitzMethod *method = request->method;
    job->count = method->basis_count;
    job->required = g_new0(RitzRequiredN, job->count);
    for (gsize i = 0; i < job->count; i++) {
        RitzRequiredN *own = &job->required[i];
        own->basis = method->bases[i];
        own->n = ritz_find_n(method, own->basis, job->tolerance, request->target, request->cancel,
                             &own->error);
    }
}

static void apply_find_n(gpointer data, RitzDocument *document)
{
    const RitzFindNJob *job = data;
    gsize largest = 0;
    for (gsize i = 0; i < job->count; i++)
        largest = MAX(largest, job->required[i].n);
    if (largest > 0)
        ritz_document_set_n(document, largest);
}

static void clear_find_n(gpointer data)
{
    RitzFindNJob *job = data;
    for (gsize i = 0; i < job->count; i++)
        g_clear_error(&job->required[i].error);
    g_free(job->required);
}

const RitzJobKind ritz_find_n_job = {sizeof(RitzFindNJob), run_find_n, apply_find_n, clear_find_n};

static void run_grade(gpointer data, RitzRequest *request)
{
    RitzGradeJob *job = data;
    if (ritz_request_prepare(request))
        job->nodes = ritz_grade_mesh(request->method, job->basis, request->n, request->target,
                                     request->cancel, &request->error);
}

static void apply_grade(gpointer data, RitzDocument *document)
{
    const GArray *nodes = ((RitzGradeJob *)data)->nodes;
    if (nodes)
        ritz_document_set_nodes(document, (const double *)nodes->data, nodes->len);
}

static void clear_grade(gpointer data)
{
    g_clear_pointer(&((RitzGradeJob *)data)->nodes, g_array_unref);
}

const RitzJobKind ritz_grade_job = {sizeof(RitzGradeJob), run_grade, apply_grade, clear_grade};

static void run_restate(gpointer data, RitzRequest *request)
{
    RitzRestateJob *job = data;
    if (job->from == job->to || ritz_statement_is_kept(request->source, job->to))
        return;
    job->apart = ritz_take_apart(request->source);
    job->rewritten =
        ritz_rewrite_statement(job->apart ? job->apart : request->source, job->to, request->cancel);
}

static void apply_restate(gpointer data, RitzDocument *document)
{
    RitzRestateJob *job = data;
    ritz_document_begin(document);
    if (job->apart)
        ritz_document_become(document, job->apart, TRUE);
    job->carried =
        job->from == job->to || ritz_restate(document, job->from, job->to, job->rewritten);
    ritz_document_end(document);
}

static void clear_restate(gpointer data)
{
    RitzRestateJob *job = data;
    g_clear_pointer(&job->apart, ritz_source_free);
    g_clear_pointer(&job->rewritten, ritz_source_free);
}

const RitzJobKind ritz_restate_job = {sizeof(RitzRestateJob), run_restate, apply_restate,
                                      clear_restate};
