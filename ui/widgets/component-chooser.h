/* Chooses which of several unknowns is shown. With one unknown it is hidden. */
#pragma once

#include "ui/view/view-widget.h"

#define RITZ_TYPE_COMPONENT_CHOOSER (ritz_component_chooser_get_type())
G_DECLARE_FINAL_TYPE(RitzComponentChooser, ritz_component_chooser, RITZ, COMPONENT_CHOOSER,
                     RitzViewWidget)
