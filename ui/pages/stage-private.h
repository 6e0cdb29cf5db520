#pragma once

#include "ui/pages/slider.h"
#include "ui/pages/stage.h"
#include "ui/pages/viewer.h"

struct _RitzStage {
    AdwBin parent_instance;
    AdwViewStack *stack;
    GtkWidget *readings;
    RitzSlider *slider;
    GSimpleActionGroup *actions;
};

/* Makes the stage's actions, and later brings their states into line with the viewer. */
GSimpleActionGroup *ritz_stage_actions_new(RitzStage *self);
void ritz_stage_actions_update(RitzStage *self);
