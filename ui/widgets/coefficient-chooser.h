/* Chooses which nonlinear coefficient the energy is drawn against. It shows only with several. */
#pragma once

#include "ui/view/view-widget.h"

#define RITZ_TYPE_COEFFICIENT_CHOOSER (ritz_coefficient_chooser_get_type())
G_DECLARE_FINAL_TYPE(RitzCoefficientChooser, ritz_coefficient_chooser, RITZ, COEFFICIENT_CHOOSER,
                     RitzViewWidget)
