/* Which basis suits which problem. See also ritz_basis_suits. */
#pragma once

#include "core/space/method.h"

/* The bases for a file that names none, as a file would list them. */
const char *ritz_usual_bases(const RitzMethod *method);
