/* A temporary file that is written in full before it touches the file it is meant for. It is
 * deleted with its last reference, unless it was renamed or kept.
 *
 * Errors here give only the system's reason: a temporary name would mean nothing to the user. */
#pragma once

#include <gio/gio.h>

#define RITZ_TYPE_TEMP_FILE (ritz_temp_file_get_type())
G_DECLARE_FINAL_TYPE(RitzTempFile, ritz_temp_file, RITZ, TEMP_FILE, GOutputStream)

/* A hidden file in the folder of `path`. The umask applies to `mode`. */
RitzTempFile *ritz_temp_file_new_beside(const char *path, int mode, GError **error);

/* A private file named after `path`, in `ritzlab/backups` of the user's state folder, or else in
 * the folder for temporary files. */
RitzTempFile *ritz_temp_file_new_elsewhere(const char *path, GError **error);

/* The descriptor, open for reading and writing, and the path. The temporary file owns both. */
int ritz_temp_file_get_fd(RitzTempFile *self);
const char *ritz_temp_file_get_path(RitzTempFile *self);

/* Takes on the owner, group, mode and extended attributes (access lists among them) of an open
 * file. FALSE if any of them is beyond this user or this file system. */
gboolean ritz_temp_file_imitate(RitzTempFile *self, int fd);

/* Fills the temporary file with the whole of an open file, and waits until that is on the disk. */
gboolean ritz_temp_file_copy_from(RitzTempFile *self, int fd, GError **error);

/* Waits until the contents are on the disk. */
gboolean ritz_temp_file_sync(RitzTempFile *self, GError **error);

/* Puts the temporary file in the place of `path`, in one step, and closes it. After a failure it
 * is open again, or its descriptor is −1. */
gboolean ritz_temp_file_rename(RitzTempFile *self, const char *path, GError **error);

/* Leaves the file where it is for good. */
void ritz_temp_file_keep(RitzTempFile *self);

/* Copies the first `length` bytes of one file over those of another. `done` may be NULL; it counts
 * the bytes that were written, after a failure too. */
gboolean ritz_copy_bytes(int from, int to, goffset length, goffset *done, GError **error);

/* As g_output_stream_write, for a descriptor. */
gssize ritz_write_some(int fd, const void *bytes, gsize length, GError **error);

/* Sets a G_IO_ERROR from a value of errno, and returns FALSE. */
gboolean ritz_fail_errno(GError **error, int code);
