/* A drawing of the region with each side marked by its condition, and a row to choose those. */
#pragma once

#include "ui/view/view-model.h"

#define RITZ_TYPE_SIDES (ritz_sides_get_type())
G_DECLARE_FINAL_TYPE(RitzSides, ritz_sides, RITZ, SIDES, GtkBox)

/* It keeps a reference to the model. The group lines up its label with those of other rows. */
GtkWidget *ritz_sides_new(RitzViewModel *model, GtkSizeGroup *labels);
