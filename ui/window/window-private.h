/* What the files of the window share. */
#pragma once

#include "core/file/gallery.h"
#include "ui/lecture/stage.h"
#include "ui/model/recovery.h"
#include "ui/model/work/work-queue.h"
#include "ui/panel/panel.h"
#include "ui/results/results-view.h"
#include "ui/window/divider.h"
#include "ui/window/window.h"

#define RITZ_PROBLEM_ENDING ".ritz"
#define RITZ_LECTURE_ENDING ".ritzlecture"

/* What is to happen once unsaved work has been seen to. */
typedef struct {
    gboolean close;
    RitzSource *source; /* or to show this problem or lecture, which came from `file` */
    GFile *file;
    gboolean edit;              /* and then to put the cursor in its formula */
    const RitzExample *example; /* that the source is; may be NULL */
    gboolean to_slide;          /* or to show this one of the lecture: */
    gsize slide;
    gboolean problem_asked, lecture_asked; /* the work in it has been seen to */
} RitzNextStep;

struct _RitzWindow {
    AdwApplicationWindow parent_instance;
    GtkWidget *header, *failure;
    GtkLabel *file_label, *failure_label;
    GtkMenuButton *menu_button;
    AdwViewSwitcherTitle *switcher;
    AdwViewSwitcherBar *switcher_bar; /* for a header too narrow to hold the pages */
    AdwFlap *flap;
    AdwToastOverlay *toasts;
    RitzSidePanel *panel;
    RitzDivider *divider;
    RitzResultsView *results;
    RitzStage *stage;
    GtkBox *hall;
    GtkWidget *slide_list; /* NULL until there is a lecture */
    GtkDropTarget *drop_target;

    RitzViewModel *model;
    RitzDocument *document; /* the model's */
    RitzDeck *deck;
    RitzDocument *edited;  /* the problem or the lecture: the last to change, which Undo acts on */
    RitzDocument *subject; /* the one that is being saved or asked about */
    const RitzExample *example; /* that the problem was opened as; may be NULL */
    RitzRecovery *recovery, *lecture_recovery;
    RitzWorkQueue *exports; /* NULL until the first */
    GCancellable *exporting;
    AdwToast *toast; /* weak */
    GMenu *recent;
    GtkWindow *gallery, *help; /* NULL until they are first opened */

    RitzNextStep next;
    GCancellable *loading;
    GtkFileChooserNative *chooser; /* for opening */
    RitzOrphan *orphan;            /* while it is being offered */
    guint startup_source, closing_source;
};

/* window.c */

/* A passing remark, as a toast. */
void ritz_window_notify(RitzWindow *self, const char *sentence);

/* A failure, in a bar that stays until it is dismissed; NULL takes the bar away. */
void ritz_window_report(RitzWindow *self, const char *text);

void ritz_window_set_presenting(RitzWindow *self, gboolean presenting);
void ritz_window_show_panel(RitzWindow *self, gboolean shown);

/* Shows the panel, with the formula selected. */
void ritz_window_edit(RitzWindow *self);

/* What the header names and Save saves: the lecture, while the problem is no more than its slide.
 */
RitzDocument *ritz_window_main_document(RitzWindow *self);

/* window-actions.c */
void ritz_window_add_actions(RitzWindow *self);

/* window-lecture.c */
void ritz_window_add_lecture(RitzWindow *self);
void ritz_window_place_slide_list(RitzWindow *self);

/* Takes the place of the window's lecture, and shows its first slide. */
void ritz_window_show_lecture(RitzWindow *self, const RitzSource *lecture, GFile *file);

/* Makes the slide what is on the screen, and goes on to the next step. */
void ritz_window_update_slide(RitzWindow *self);

/* window-export.c */
void ritz_window_export_lecture(RitzWindow *self);
void ritz_window_stop_export(RitzWindow *self);

/* window-menus.c */
void ritz_window_add_menus(RitzWindow *self);
void ritz_window_add_recent(RitzDocument *document);

/* window-open.c */

void ritz_window_report_unopened(RitzWindow *self, GFile *file, const GError *error);
void ritz_window_open(RitzWindow *self, GFile *file);
void ritz_window_choose_and_open(RitzWindow *self);
void ritz_window_stop_loading(RitzWindow *self);

/* Offers back the work that a crash has left, if any. */
void ritz_window_offer_recovery(RitzWindow *self);

/* window-save.c: each goes on to the next step, or drops it if nothing was saved. */
void ritz_window_save(RitzWindow *self, RitzDocument *document);
void ritz_window_save_as(RitzWindow *self, RitzDocument *document);

/* The same for the document that a question was about. */
void ritz_window_save_subject(RitzWindow *self);
void ritz_window_save_subject_as(RitzWindow *self);

/* window-files.c */

/* Takes the step, which it comes to own, after asking about unsaved work if there is any. */
void ritz_window_proceed(RitzWindow *self, RitzNextStep step);

/* Goes on with the step that is waiting, if any, or gives it up. */
void ritz_window_take_step(RitzWindow *self);
void ritz_window_drop_step(RitzWindow *self);

/* Whether a question or a file chooser is waiting for the user. */
gboolean ritz_window_is_asking(RitzWindow *self);

/* Drops whatever is under way. */
void ritz_window_stop_files(RitzWindow *self);
