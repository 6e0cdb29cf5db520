#pragma once

/* Takes on the user's locale and finds the translations, which then come as UTF-8. Call once,
 * first thing in main, before any thread starts. */
void ritz_language_setup(void);
