/* A modal question with up to three answers. */
#pragma once

#include "ui/view/support.h"

typedef struct {
    const char *label; /* NULL leaves the button out */
    GCallback chosen;  /* void (GObject *asker) */
} RitzAnswer;

typedef struct {
    const char *heading, *body;
    RitzAnswer cancel; /* Esc gives it too */
    RitzAnswer destructive;
    RitzAnswer suggested; /* Enter gives it too */
} RitzQuestion;

/* Asks over the window of `widget`. The answer is called with `asker`, a GObject, if that lives. */
void ritz_ask(GtkWidget *widget, gpointer asker, const RitzQuestion *question);

/* The name of a question's own window. */
#define RITZ_QUESTION_NAME "question"

/* Whether a question over this window is still unanswered. */
gboolean ritz_question_is_open(GtkWindow *window);
