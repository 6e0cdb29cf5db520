#include "ui/model/work/job.h"

RitzJob *ritz_job_new(const RitzJobKind *kind, gconstpointer data, RitzRequest *request,
                      RitzJobDone done, GObject *owner)
{
    g_return_val_if_fail(kind && data && request && done && G_IS_OBJECT(owner), NULL);
    RitzJob *job = g_new(RitzJob, 1);
    *job = (RitzJob){
        .kind = kind, .data = g_memdup2(data, kind->data_size), .request = request, .done = done};
    g_weak_ref_init(&job->owner, owner);
    return job;
}

void ritz_job_free(RitzJob *job)
{
    job->kind->clear(job->data);
    g_free(job->data);
    ritz_request_free(job->request);
    g_weak_ref_clear(&job->owner);
    g_free(job);
}

void ritz_job_run(RitzJob *job)
{
    if (!g_cancellable_is_cancelled(job->request->cancel))
        job->kind->run(job->data, job->request);
}

void ritz_job_finish(RitzJob *job, RitzDocument *document)
{
    g_return_if_fail(job && RITZ_IS_DOCUMENT(document));
    RitzRequest *request = job->request;
    if (!request->error && !ritz_cancelled(request->cancel, &request->error) && job->kind->apply) {
        ritz_document_begin(document);
        job->kind->apply(job->data, document);
        ritz_document_end(document);
    }
    g_autoptr(GObject) owner = g_weak_ref_get(&job->owner);
    if (owner)
        job->done(owner, job->data, request->error);
}
