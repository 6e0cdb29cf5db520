#pragma once

#include <adwaita.h>

#define RITZ_TYPE_APPLICATION (ritz_application_get_type())
G_DECLARE_FINAL_TYPE(RitzApplication, ritz_application, RITZ, APPLICATION, AdwApplication)

/* The program: a window for each file on the command line, or one on the first example. */
RitzApplication *ritz_application_new(void);
