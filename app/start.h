#pragma once

/* Takes on the user's locale, finds the translations, which then come as UTF-8, and the program's
 * own fonts, and sets up the engine. Call once, first thing in main, before any thread starts. */
void ritz_start(void);
