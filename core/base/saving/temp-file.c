#include "core/base/saving/temp-file.h"

#include "core/base/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

enum {
    COPY_BYTES = 1 << 16,
    MOST_NAME_CHARACTERS = 60, /* of up to 4 bytes each; with a prefix they stay within NAME_MAX */
};

struct _RitzTempFile {
    GOutputStream parent_instance;
    int fd;
    char *path;
    gboolean kept;
};

G_DEFINE_FINAL_TYPE(RitzTempFile, ritz_temp_file, G_TYPE_OUTPUT_STREAM)

gboolean ritz_fail_errno(GError **error, int code)
{
    g_set_error_literal(error, G_IO_ERROR, (int)g_io_error_from_errno(code), g_strerror(code));
    return FALSE;
}

static RitzTempFile *create(const char *folder, const char *pattern, int mode, GError **error)
{
    g_autofree char *path = g_build_filename(folder, pattern, NULL);
    const int fd = g_mkstemp_full(path, O_RDWR | ritz_platform_open_flags, mode);
    if (fd < 0) {
        ritz_fail_errno(error, errno);
        return NULL;
    }
    RitzTempFile *self = g_object_new(RITZ_TYPE_TEMP_FILE, NULL);
    self->fd = fd;
    self->path = g_steal_pointer(&path);
    return self;
}

RitzTempFile *ritz_temp_file_new_beside(const char *path, int mode, GError **error)
{
    g_return_val_if_fail(path, NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    return create(folder, ".ritzlab-XXXXXX", mode, error);
}

RitzTempFile *ritz_temp_file_new_elsewhere(const char *path, GError **error)
{
    g_return_val_if_fail(path, NULL);
    g_autofree char *name = g_filename_display_basename(path);
    const glong excess = MAX(g_utf8_strlen(name, -1) - MOST_NAME_CHARACTERS, 0);
    g_autofree char *pattern = g_strconcat("XXXXXX-", g_utf8_offset_to_pointer(name, excess), NULL);
    g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "ritzlab", "backups", NULL);
    g_mkdir_with_parents(folder, 0700);
    RitzTempFile *self = create(folder, pattern, 0600, NULL);
    return self ? self : create(g_get_tmp_dir(), pattern, 0600, error);
}

int ritz_temp_file_get_fd(RitzTempFile *self)
{
    g_return_val_if_fail(RITZ_IS_TEMP_FILE(self), -1);
    return self->fd;
}

const char *ritz_temp_file_get_path(RitzTempFile *self)
{
    g_return_val_if_fail(RITZ_IS_TEMP_FILE(self), NULL);
    return self->path;
}

gboolean ritz_temp_file_imitate(RitzTempFile *self, int fd)
{
    g_return_val_if_fail(RITZ_IS_TEMP_FILE(self) && fd >= 0, FALSE);
    return ritz_platform_imitate(self->fd, fd);
}

gssize ritz_write_some(int fd, const void *bytes, gsize length, GError **error)
{
    gssize count = 0;
    do
        count = write(fd, bytes, (guint)MIN(length, G_MAXINT));
    while (count < 0 && errno == EINTR);
    if (count < 0)
        ritz_fail_errno(error, errno);
    return count;
}

gboolean ritz_copy_bytes(int from, int to, goffset length, goffset *done, GError **error)
{
    g_return_val_if_fail(from >= 0 && to >= 0 && length >= 0, FALSE);
    g_autofree char *block = g_malloc(COPY_BYTES);
    for (goffset at = 0; at < length;) {
        if (lseek(from, at, SEEK_SET) < 0 || lseek(to, at, SEEK_SET) < 0)
            return ritz_fail_errno(error, errno);
        gssize count = read(from, block, (guint)MIN(length - at, COPY_BYTES));
        if (count > 0)
            count = write(to, block, (guint)count);
        if (count < 0 && errno == EINTR)
            continue;
        if (count <= 0)
            return ritz_fail_errno(error, count < 0 ? errno : EIO);
        at += count;
        if (done)
            *done = at;
    }
    return TRUE;
}

gboolean ritz_temp_file_copy_from(RitzTempFile *self, int fd, GError **error)
{
    g_return_val_if_fail(RITZ_IS_TEMP_FILE(self) && fd >= 0, FALSE);
    const goffset length = lseek(fd, 0, SEEK_END);
    if (length < 0)
        return ritz_fail_errno(error, errno);
    return ritz_copy_bytes(fd, self->fd, length, NULL, error) && ritz_temp_file_sync(self, error);
}

gboolean ritz_temp_file_sync(RitzTempFile *self, GError **error)
{
    g_return_val_if_fail(RITZ_IS_TEMP_FILE(self), FALSE);
    /* EINVAL is from a file system that has no such thing. */
    return g_fsync(self->fd) == 0 || errno == EINVAL || ritz_fail_errno(error, errno);
}

gboolean ritz_temp_file_rename(RitzTempFile *self, const char *path, GError **error)
{
    g_return_val_if_fail(RITZ_IS_TEMP_FILE(self) && path, FALSE);
    close(self->fd);
    self->fd = -1;
    self->kept = ritz_platform_replace(self->path, path);
    if (self->kept)
        return TRUE;
    ritz_fail_errno(error, errno);
    self->fd = g_open(self->path, O_RDWR | ritz_platform_open_flags, 0);
    return FALSE;
}

void ritz_temp_file_keep(RitzTempFile *self)
{
    g_return_if_fail(RITZ_IS_TEMP_FILE(self));
    self->kept = TRUE;
}

static gssize write_some(GOutputStream *stream, const void *bytes, gsize length,
                         G_GNUC_UNUSED GCancellable *cancel, GError **error)
{
    return ritz_write_some(RITZ_TEMP_FILE(stream)->fd, bytes, length, error);
}

static void finalize(GObject *object)
{
    RitzTempFile *self = RITZ_TEMP_FILE(object);
    if (self->fd >= 0)
        close(self->fd);
    if (!self->kept)
        g_unlink(self->path);
    g_free(self->path);
    G_OBJECT_CLASS(ritz_temp_file_parent_class)->finalize(object);
}

static void ritz_temp_file_class_init(RitzTempFileClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    G_OUTPUT_STREAM_CLASS(klass)->write_fn = write_some;
}

static void ritz_temp_file_init(G_GNUC_UNUSED RitzTempFile *self)
{
}
