/* Writing over a file in place, for when no new file can take its place. */
#pragma once

#include "core/base/saving/temp-file.h"

/* Gives the file at `path` the contents of `temporary file`. It first copies the old contents and
 * reserves the space, and puts them back after a failure. If even that fails, the copy stays, and
 * the error is a RITZ_ERROR that says where; any other error means that the file is as it was. */
gboolean ritz_overwrite(const char *path, RitzTempFile *temp, GError **error);
