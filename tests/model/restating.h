#pragma once

#include "ui/model/work/job-kinds.h"

/* The worker's job, on this thread. */
static inline gboolean restate(RitzDocument *document, RitzStated from, RitzStated to)
{
    g_autoptr(RitzRequest) request =
        ritz_request_new(ritz_document_get_source(document), 0, (RitzExtras){0});
    RitzRestateJob job = {.from = from, .to = to};
    ritz_restate_job.run(&job, request);
    ritz_restate_job.apply(&job, document);
    ritz_restate_job.clear(&job);
    return job.carried;
}
