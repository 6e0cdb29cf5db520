#include "core/base/saving/overwrite.h"

#include "core/base/error.h"
#include "core/base/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <unistd.h>

static goffset length_of(RitzTempFile *temp)
{
    return lseek(ritz_temp_file_get_fd(temp), 0, SEEK_END);
}

static gboolean reserve(int fd, goffset length, GError **error)
{
    /* Where the file system cannot reserve, the copy of the old contents has to do. */
    return ritz_platform_reserve(fd, length) || ritz_fail_errno(error, errno);
}

static gboolean sync_file(int fd, GError **error)
{
    return g_fsync(fd) == 0 || errno == EINVAL || ritz_fail_errno(error, errno);
}

static gboolean set_length(int fd, goffset length, GError **error)
{
    return ritz_platform_set_length(fd, length) || ritz_fail_errno(error, errno);
}

/* The file is cut last, so that the old contents keep their space until the new are safe. `spoilt`
 * is how many of the first bytes may have changed. */
static gboolean write_new(int fd, RitzTempFile *temp, goffset *spoilt, GError **error)
{
    const goffset length = length_of(temp);
    if (length < 0)
        return ritz_fail_errno(error, errno);
    return reserve(fd, length, error) &&
           ritz_copy_bytes(ritz_temp_file_get_fd(temp), fd, length, spoilt, error) &&
           sync_file(fd, error) && set_length(fd, length, error);
}

static gboolean restore(int fd, RitzTempFile *old, goffset spoilt)
{
    const goffset length = length_of(old);
    return (lseek(fd, 0, SEEK_END) == length || set_length(fd, length, NULL)) &&
           ritz_copy_bytes(ritz_temp_file_get_fd(old), fd, MIN(spoilt, length), NULL, NULL) &&
           (spoilt == 0 || sync_file(fd, NULL));
}

static gboolean overwrite_open_file(int fd, const char *path, RitzTempFile *temp, GError **error)
{
    g_autoptr(RitzTempFile) old = ritz_temp_file_new_elsewhere(path, error);
    if (!old || !ritz_temp_file_copy_from(old, fd, error))
        return FALSE;

    g_autoptr(GError) cause = NULL;
    goffset spoilt = 0;
    if (write_new(fd, temp, &spoilt, &cause))
        return TRUE;
    if (restore(fd, old, spoilt)) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return FALSE;
    }
    ritz_temp_file_keep(old);
    g_autofree char *place = g_filename_display_name(ritz_temp_file_get_path(old));
    return ritz_fail(error, RITZ_ERROR_INPUT,
                     _("The file could not be saved, and may be damaged (%s). What it held before "
                       "is kept in “%s”."),
                     cause->message, place);
}

gboolean ritz_overwrite(const char *path, RitzTempFile *temp, GError **error)
{
    g_return_val_if_fail(path && RITZ_IS_TEMP_FILE(temp), FALSE);
    const int fd = g_open(path, O_RDWR | ritz_platform_open_flags, 0);
    if (fd < 0)
        return ritz_fail_errno(error, errno);
    const gboolean written = overwrite_open_file(fd, path, temp, error);
    close(fd);
    return written;
}
