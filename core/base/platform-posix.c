#include "core/base/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/limits.h>
#include <locale.h>
#include <malloc.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#define HUGE_PAGE ((gsize)2 << 20) /* 2 MiB, as on x86-64 */

enum {
    LOW_PRIORITY_NICENESS = 10
};

const gboolean ritz_platform_keeps_windows_on_screen = TRUE;
const int ritz_platform_open_flags = O_CLOEXEC;

void ritz_platform_start(void)
{
    signal(SIGXFSZ, SIG_IGN);
}

void ritz_platform_survive_closed_pipes(void)
{
    signal(SIGPIPE, SIG_IGN);
}

GStrv ritz_platform_arguments(char **argv)
{
    return g_strdupv(argv);
}

char *ritz_platform_program_path(void)
{
    return g_file_read_link("/proc/self/exe", NULL);
}

char *ritz_platform_library_file(const char *name, int version)
{
    return g_strdup_printf("lib%s.so.%d", name, version);
}

void ritz_platform_lower_thread_priority(void)
{
#ifdef __linux__ /* where the priority is the calling thread's, not the whole process's */
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + LOW_PRIORITY_NICENESS);
#endif
}

/* With 4 KiB pages, first touching a long vector costs more than computing it. GLib allocates with
 * malloc, so g_free releases this too. */
gpointer ritz_platform_try_allocate(gsize bytes)
{
    if (bytes < HUGE_PAGE)
        return g_try_malloc(bytes);
    const gsize whole_pages = (bytes + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
    gpointer memory = aligned_alloc(HUGE_PAGE, whole_pages);
    if (!memory)
        return NULL;
#ifdef MADV_HUGEPAGE
    madvise(memory, whole_pages, MADV_HUGEPAGE);
#endif
    return memory;
}

void ritz_platform_keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
    mallopt(M_TOP_PAD, 4 << 20);
    /* The heap keeps the huge pages of a block that is freed, and the first window is built on
     * them. */
    g_free(ritz_platform_try_allocate(12 << 20));
#endif
}

gboolean ritz_platform_prefers_dark(void)
{
    return FALSE;
}

gboolean ritz_platform_has_decimal_comma(void)
{
    return g_str_equal(localeconv()->decimal_point, ",");
}

/* LibreOffice asks. */
gboolean ritz_platform_has_semicolon_csv(void)
{
    return FALSE;
}

gboolean ritz_platform_try_lock(int fd)
{
    return flock(fd, LOCK_EX | LOCK_NB) == 0;
}

gboolean ritz_platform_reserve(int fd, goffset length)
{
    errno = length > 0 ? posix_fallocate(fd, 0, length) : 0;
    return errno == 0 || errno == EOPNOTSUPP || errno == EINVAL;
}

gboolean ritz_platform_set_length(int fd, goffset length)
{
    return ftruncate(fd, length) == 0;
}

static gboolean copy_attributes(int from, int to)
{
    g_autofree char *names = g_malloc(XATTR_LIST_MAX);
    g_autofree char *value = g_malloc(XATTR_SIZE_MAX);
    const gssize length = flistxattr(from, names, XATTR_LIST_MAX);
    if (length < 0)
        return errno == ENOTSUP;
    for (const char *name = names; name < names + length; name += strlen(name) + 1) {
        const gssize size = fgetxattr(from, name, value, XATTR_SIZE_MAX);
        if (size < 0 || fsetxattr(to, name, value, (gsize)size, 0) != 0)
            return FALSE;
    }
    return flistxattr(to, NULL, 0) == length; /* a new file may inherit an access list */
}

static gboolean same_owner(const struct stat *a, const struct stat *b)
{
    return a->st_uid == b->st_uid && a->st_gid == b->st_gid;
}

gboolean ritz_platform_imitate(int new_fd, int old_fd)
{
    struct stat wanted, own;
    if (fstat(old_fd, &wanted) != 0 || fstat(new_fd, &own) != 0)
        return FALSE;
    if (!same_owner(&own, &wanted) && fchown(new_fd, wanted.st_uid, wanted.st_gid) != 0)
        return FALSE;
    /* Some file systems refuse a mode that they have anyway, and others ignore one in silence. */
    fchmod(new_fd, wanted.st_mode & ALLPERMS);
    return copy_attributes(old_fd, new_fd) && fstat(new_fd, &own) == 0 &&
           same_owner(&own, &wanted) && own.st_mode == wanted.st_mode;
}

gboolean ritz_platform_replace(const char *new_path, const char *old_path)
{
    return rename(new_path, old_path) == 0;
}
