/* A finished temporary file is renamed over the old file where it can be made to look just like it,
 * since that also survives a crash. Otherwise it is copied into the old file. GIO's own way for
 * local files is no use: where it has to write in place, it truncates first. */
#include "core/base/saving/replace.h"

#include "core/base/error.h"
#include "core/base/platform.h"
#include "core/base/saving/overwrite.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40 /* in a row, as in Linux */
};

typedef struct {
    RitzWriteFunc produce;
    gpointer data;
} Contents;

/* Unlike realpath, it also follows a link whose target is yet to be made. */
static char *follow_links(GFile *file)
{
    char *path = g_file_get_path(file);
    for (int i = 0; i < MOST_LINKS; i++) {
        g_autofree char *target = g_file_read_link(path, NULL);
        if (!target)
            break;
        g_autofree char *folder = g_path_get_dirname(path);
        g_free(path);
        path = g_build_filename(g_path_is_absolute(target) ? "" : folder, target, NULL);
    }
    return path;
}

static gboolean fill(RitzTempFile *temp, Contents contents, GError **error)
{
    return contents.produce(G_OUTPUT_STREAM(temp), contents.data, error) &&
           ritz_temp_file_sync(temp, error);
}

static gboolean write_new_file(const char *path, Contents contents, GError **error)
{
    g_autoptr(RitzTempFile) temp = ritz_temp_file_new_beside(path, 0666, error);
    return temp && fill(temp, contents, error) && ritz_temp_file_rename(temp, path, error);
}

/* A temporary file that can take the place of the open file with nobody the wiser, or NULL. */
static RitzTempFile *new_substitute(const char *path, int fd)
{
    g_autoptr(RitzTempFile) temp = ritz_temp_file_new_beside(path, 0600, NULL);
    return temp && ritz_temp_file_imitate(temp, fd) ? g_steal_pointer(&temp) : NULL;
}

static gboolean write_old_file(const char *path, const GStatBuf *old, Contents contents,
                               GError **error)
{
    if (!S_ISREG(old->st_mode))
        return ritz_fail_errno(error, S_ISDIR(old->st_mode) ? EISDIR : ENOTSUP);
    /* Renaming would not ask for permission. */
    const int fd = g_open(path, O_WRONLY | ritz_platform_open_flags, 0);
    if (fd < 0)
        return ritz_fail_errno(error, errno);
    g_autoptr(RitzTempFile) temp = old->st_nlink == 1 ? new_substitute(path, fd) : NULL;
    close(fd);

    const gboolean can_rename = temp != NULL;
    if (!temp)
        temp = ritz_temp_file_new_elsewhere(path, error);
    if (!temp || !fill(temp, contents, error))
        return FALSE;
    /* Renaming may still fail, as it does for a file that is mounted by itself. */
    return (can_rename && ritz_temp_file_rename(temp, path, NULL)) ||
           ritz_overwrite(path, temp, error);
}

static gboolean write_local(GFile *file, Contents contents, GError **error)
{
    g_autofree char *path = follow_links(file);
    GStatBuf old;
    if (g_stat(path, &old) == 0)
        return write_old_file(path, &old, contents, error);
    return errno == ENOENT ? write_new_file(path, contents, error) : ritz_fail_errno(error, errno);
}

static gboolean write_remote(GFile *file, Contents contents, GError **error)
{
    g_autoptr(GFileOutputStream) opened =
        g_file_replace(file, NULL, FALSE, G_FILE_CREATE_NONE, NULL, error);
    if (!opened)
        return FALSE;
    GOutputStream *stream = G_OUTPUT_STREAM(opened);
    if (contents.produce(stream, contents.data, error))
        return g_output_stream_close(stream, NULL, error);

    /* Only a cancelled close leaves the old file. */
    g_autoptr(GCancellable) cancel = g_cancellable_new();
    g_cancellable_cancel(cancel);
    g_output_stream_close(stream, cancel, NULL);
    return FALSE;
}

/* Takes the cause. */
static gboolean explain(GError *cause, GError **error)
{
    if (cause->domain == RITZ_ERROR) {
        g_propagate_error(error, cause);
        return FALSE;
    }
    ritz_fail(error, RITZ_ERROR_INPUT,
              _("The file could not be saved, and is left as it was (%s)."), cause->message);
    g_error_free(cause);
    return FALSE;
}

gboolean ritz_file_write(GFile *file, RitzWriteFunc produce, gpointer data, GError **error)
{
    g_return_val_if_fail(G_IS_FILE(file) && produce, FALSE);
    const Contents contents = {produce, data};
    GError *cause = NULL;
    return (g_file_is_native(file) ? write_local(file, contents, &cause)
                                   : write_remote(file, contents, &cause)) ||
           explain(cause, error);
}

static gboolean write_vector(GOutputStream *stream, gpointer data, GError **error)
{
    const GOutputVector *vector = data;
    return vector->size == 0 ||
           g_output_stream_write_all(stream, vector->buffer, vector->size, NULL, NULL, error);
}

gboolean ritz_file_replace(GFile *file, const char *bytes, gsize length, GError **error)
{
    g_return_val_if_fail(G_IS_FILE(file) && (bytes || length == 0), FALSE);
    return ritz_file_write(file, write_vector, &(GOutputVector){bytes, length}, error);
}

/* Always a new file: an old `name~` may be a link to the very file that is about to change. */
static GFile *back_up_beside(const char *path, int fd)
{
    g_autofree char *name = g_strconcat(path, "~", NULL);
    g_autoptr(RitzTempFile) temp = ritz_temp_file_new_beside(path, 0600, NULL);
    if (!temp)
        return NULL;
    ritz_temp_file_imitate(temp, fd); /* or else it stays the user's own */
    return ritz_temp_file_copy_from(temp, fd, NULL) && ritz_temp_file_rename(temp, name, NULL)
               ? g_file_new_for_path(name)
               : NULL;
}

static GFile *back_up_elsewhere(const char *path, int fd, GError **error)
{
    g_autoptr(RitzTempFile) temp = ritz_temp_file_new_elsewhere(path, error);
    if (!temp || !ritz_temp_file_copy_from(temp, fd, error))
        return NULL;
    ritz_temp_file_keep(temp);
    return g_file_new_for_path(ritz_temp_file_get_path(temp));
}

static GFile *back_up_local(GFile *file, GError **error)
{
    g_autofree char *path = follow_links(file);
    const int fd = g_open(path, O_RDONLY | ritz_platform_open_flags, 0);
    if (fd < 0) {
        ritz_fail_errno(error, errno);
        return NULL;
    }
    GFile *copy = ritz_file_is_in_portal(file) ? NULL : back_up_beside(path, fd);
    if (!copy)
        copy = back_up_elsewhere(path, fd, error);
    close(fd);
    return copy;
}

static GFile *back_up_remote(GFile *file, GError **error)
{
    g_autofree char *uri = g_file_get_uri(file);
    g_autofree char *name = g_strconcat(uri, "~", NULL);
    g_autoptr(GFile) copy = g_file_new_for_uri(name);
    return g_file_copy(file, copy, G_FILE_COPY_OVERWRITE, NULL, NULL, NULL, error)
               ? g_steal_pointer(&copy)
               : NULL;
}

GFile *ritz_file_back_up(GFile *file, GError **error)
{
    g_return_val_if_fail(G_IS_FILE(file), NULL);
    GError *cause = NULL;
    GFile *copy =
        g_file_is_native(file) ? back_up_local(file, &cause) : back_up_remote(file, &cause);
    if (!copy)
        explain(cause, error);
    return copy;
}

gboolean ritz_file_is_in_portal(GFile *file)
{
    g_return_val_if_fail(G_IS_FILE(file), FALSE);
    g_autoptr(GFile) usual = g_file_new_build_filename(g_get_user_runtime_dir(), "doc", NULL);
    g_autoptr(GFile) in_flatpak = g_file_new_for_path("/run/flatpak/doc");
    return g_file_has_prefix(file, usual) || g_file_has_prefix(file, in_flatpak);
}
