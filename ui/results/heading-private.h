#pragma once

#include "ui/results/caption-bar.h"
#include "ui/results/heading.h"
#include "ui/widgets/formula-view.h"

struct _RitzHeading {
    RitzViewWidget parent_instance;
    RitzCaptionBar *caption;
    RitzFormulaView *statement, *derived;
    GtkLabel *method, *notice_text;
    GtkWidget *statement_row, *notice, *progress;
    GtkProgressBar *bar;
    guint bar_ticker;
    GtkImage *notice_icon;
    GtkSpinner *spinner;
    gboolean rearrange;       /* the problem has been edited, so the plots may move */
    guint64 arranged_for;     /* the document's revision when they last did */
    gboolean notice_owns_row; /* the notice that is shown came with the problem */
    int notice_row;           /* that row's last height, which it keeps when the notice changes */
};

/* In Present, its least height leaves out what follows from the problem. */
GtkLayoutManager *ritz_heading_layout_new(void);
