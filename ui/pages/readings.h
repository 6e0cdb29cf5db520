/* Under the plots: a line of figures for each basis. */
#pragma once

#include <adwaita.h>

#define RITZ_TYPE_READINGS (ritz_readings_get_type())
G_DECLARE_FINAL_TYPE(RitzReadings, ritz_readings, RITZ, READINGS, GtkWidget)

/* What is shown, a line for each basis with its cells between commas. Free it. */
char *ritz_readings_get_text(RitzReadings *self);
