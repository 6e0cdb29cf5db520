/* A longer piece of work that runs off the main loop, and ends in a change to the document. */
#pragma once

#include "core/study/request.h"
#include "ui/model/document.h"

/* Each kind of job has a struct of its own, `data`, which holds its arguments and its results. */
typedef struct {
    gsize data_size;
    /* On a worker thread. It reads the document from the request, and may set its error. */
    void (*run)(gpointer data, RitzRequest *request);
    /* On the main thread, unless the job has failed or been cancelled. May be NULL. */
    void (*apply)(gpointer data, RitzDocument *document);
    GDestroyNotify clear;
} RitzJobKind;

/* The results in `data` hold only if `error` is NULL. */
typedef void (*RitzJobDone)(GObject *owner, gconstpointer data, const GError *error);

typedef struct {
    const RitzJobKind *kind;
    gpointer data;
    RitzRequest *request; /* its error and its cancellation are the job's */
    RitzJobDone done;
    GWeakRef owner;
} RitzJob;

/* Copies `data`, and takes the request. */
RitzJob *ritz_job_new(const RitzJobKind *kind, gconstpointer data, RitzRequest *request,
                      RitzJobDone done, GObject *owner);
void ritz_job_free(RitzJob *job);

/* For any one thread. */
void ritz_job_run(RitzJob *job);

/* Applies the job as one step of undo, unless it failed or was cancelled, and calls `done`. */
void ritz_job_finish(RitzJob *job, RitzDocument *document);
