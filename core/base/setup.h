#pragma once

/* Call once, first thing in a program or test: GSL's default is to abort on any error. */
void ritz_setup(void);
