/* What the window's widgets share: the scene, the options, the style and the zooms. It
 * tells them what has changed, so that each redraws only when it must.
 *
 * Signals:
 *   changed (RitzChange)
 *   notice (const char *sentence)   something to tell the user in passing. */
#pragma once

#include "ui/model/work/worker.h"
#include "ui/plot/options.h"
#include "ui/view/support.h"

#define RITZ_TYPE_VIEW_MODEL (ritz_view_model_get_type())
G_DECLARE_FINAL_TYPE(RitzViewModel, ritz_view_model, RITZ, VIEW_MODEL, GObject)

typedef enum {
    RITZ_CHANGE_STATEMENT = 1 << 0, /* the text of the problem, or the list of bases */
    RITZ_CHANGE_PROBLEM = 1 << 1,   /* as understood, whether or not it could be solved */
    RITZ_CHANGE_TRACKS = 1 << 2,    /* the scene's problem, its bases, or which have a result */
    RITZ_CHANGE_RESULTS = 1 << 3,
    RITZ_CHANGE_SWEEPS = 1 << 4,
    RITZ_CHANGE_OPTIONS = 1 << 5,
    RITZ_CHANGE_STYLE = 1 << 6,
    RITZ_CHANGE_STATUS = 1 << 7,   /* the worker's error, or whether it is busy */
    RITZ_CHANGE_ASKED_N = 1 << 8,  /* ahead of the scene's */
    RITZ_CHANGE_RELEASED = 1 << 9, /* a drag has ended */
    RITZ_CHANGE_ALL = (1 << 10) - 1,
} RitzChange;

enum {
    RITZ_TYPE_PERCENT_STEP = 10
};

/* Anyone may read the fields, until the main loop runs again. Only view-model.c writes them. */
struct _RitzViewModel {
    GObject parent_instance;
    RitzDocument *document;
    RitzWorker *worker;
    RitzScene *scene;       /* NULL before the first */
    const RitzTrack *focus; /* NULL if no track has a result */
    RitzProblem *problem;   /* as last understood, even if it could not be solved; or NULL */
    RitzOptions options;
    RitzStyle style;
    gsize n; /* that is asked for, which the scene may not have reached */
    gboolean presenting, dragging;
    gboolean writing; /* the System page awaits its working */
    RitzSize screen;  /* the window's, which fills the screen in Present */
    int type_percent; /* in Present, of the size that suits the screen */
};

/* It keeps a reference to both. */
RitzViewModel *ritz_view_model_new(RitzDocument *document, RitzWorker *worker);

/* Stores an option in the document; NULL brings back the usual value. */
void ritz_view_model_set_option(RitzViewModel *self, RitzOption option, const char *value);

/* Type and lines that grow with the screen. */
void ritz_view_model_set_presenting(RitzViewModel *self, gboolean presenting);
void ritz_view_model_set_screen(RitzViewModel *self, RitzSize screen);

/* It is brought within sensible limits, and remembered for later runs. */
void ritz_view_model_set_type_percent(RitzViewModel *self, int percent);

void ritz_view_model_set_writing(RitzViewModel *self, gboolean writing);

/* While something is dragged or played, axes hold still. Its end closes a step of undo. */
void ritz_view_model_set_dragging(RitzViewModel *self, gboolean dragging);

/* Empty ranges for none. Setting one tells nobody: only its own figure shows it. */
RitzZoom ritz_view_model_get_zoom(RitzViewModel *self, RitzFigureKind kind);
void ritz_view_model_set_zoom(RitzViewModel *self, RitzFigureKind kind, RitzZoom zoom);

void ritz_view_model_notify(RitzViewModel *self, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Says that the file was saved, or with an `error` why it was not. */
void ritz_view_model_notify_saved(RitzViewModel *self, GFile *file, const GError *error);
