/* Numbers as text, the same in every locale. The text is returned by value, so that
 * `ritz_number_short(x, 4).text` can stand in an argument list. */
#pragma once

#include <glib.h>

typedef struct {
    char text[48];
} RitzNumberText;

/* What printf's %.*g gives in the C locale, but never -0. */
RitzNumberText ritz_number_digits(double value, int digits);

/* The number that has those digits. */
double ritz_to_digits(double value, int digits);

/* For machines: ASCII with as few digits as read back to the same double. */
RitzNumberText ritz_number_exact(double value);

/* For people: at most `digits` significant digits, a true minus sign, and 1.4·10⁻⁵ for 1.4e-05. */
RitzNumberText ritz_number_short(double value, int digits);
