/* Writing a file keeps what it was, and a failure keeps what it held. */
#include "core/base/saving/replace.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <grp.h>
#include <linux/sched.h>
#include <signal.h>
#include <sys/mount.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/xattr.h>
#include <unistd.h>

#define OLD "the old contents"
#define LONGER "the new contents, which are longer"

enum {
    USER = 60001, /* nobody in particular */
    OTHER_USER = 60002,
    TEAM = 60003,
};

static char *home;

/* A disk that fails late: this many calls of fsync on this file report an error. */
static ino_t failing_inode;
static int failures_left;

int fsync(int fd)
{
    struct stat file;
    if (failures_left == 0 || fstat(fd, &file) != 0 || file.st_ino != failing_inode)
        return (int)syscall(SYS_fsync, fd);
    failures_left--;
    errno = EIO;
    return -1;
}

static struct stat stat_of(const char *path)
{
    struct stat file;
    g_assert_no_errno(lstat(path, &file));
    return file;
}

static void put(const char *path, const char *text)
{
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
}

static void assert_holds(const char *path, const char *want)
{
    g_autofree char *text = NULL;
    gsize length = 0;
    g_assert_true(g_file_get_contents(path, &text, &length, NULL));
    g_assert_cmpstr(text, ==, want);
    g_assert_cmpuint(length, ==, strlen(want));
}

static guint count_files(const char *folder)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    guint count = 0;
    while (listing && g_dir_read_name(listing))
        count++;
    return count;
}

static guint count_backups(void)
{
    return count_files("../state/ritzlab/backups");
}

static gboolean replace(const char *path, const char *text, GError **error)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    return ritz_file_replace(file, text, strlen(text), error);
}

static void assert_replaced(const char *path, const char *text)
{
    g_autoptr(GError) error = NULL;
    replace(path, text, &error);
    g_assert_no_error(error);
    assert_holds(path, text);
    g_assert_cmpuint(count_backups(), ==, 0);
}

static void assert_cause(const GError *error, int code)
{
    g_autofree char *want = g_strdup_printf("is left as it was (%s).", g_strerror(code));
    g_assert_nonnull(error);
    if (!g_str_has_suffix(error->message, want))
        g_error("%s", error->message);
}

static void assert_refused(const char *path, const char *text, int code)
{
    g_autoptr(GError) error = NULL;
    g_assert_false(replace(path, text, &error));
    assert_cause(error, code);
    g_assert_cmpuint(count_backups(), ==, 0);
}

/* Root may write anywhere, so it takes an ordinary user's rights until the test ends. */
static void become_user(void)
{
    if (getuid() != 0)
        return;
    g_assert_no_errno(setgroups(1, (gid_t[]){TEAM}));
    g_assert_no_errno(setegid(USER));
    g_assert_no_errno(seteuid(USER));
}

static void test_new_file(void)
{
    g_autofree char *longest = g_strnfill(255, 'x');
    assert_replaced(longest, OLD);
    g_assert_cmpuint(stat_of(longest).st_mode & ALLPERMS, ==, 0644);
    g_assert_no_errno(link(longest, "link"));
    assert_replaced(longest, "");
    g_assert_cmpuint(count_files("."), ==, 2);
}

static void test_mode_and_attributes(void)
{
    char value[8] = "";
    put("a", OLD);
    g_assert_no_errno(chmod("a", 0676));
    const gboolean has_attribute = setxattr("a", "user.tag", "red", 3, 0) == 0;
    assert_replaced("a", LONGER);
    g_assert_cmpuint(stat_of("a").st_mode & ALLPERMS, ==, 0676);
    g_assert_true(!has_attribute || getxattr("a", "user.tag", value, sizeof value) == 3);
}

static void test_links(void)
{
    put("a", OLD);
    g_assert_no_errno(link("a", "hard"));
    g_assert_no_errno(symlink("a", "soft"));
    assert_replaced("soft", LONGER);
    assert_holds("hard", LONGER);
    assert_replaced("hard", "short");
    assert_holds("soft", "short");

    g_assert_no_errno(symlink("yet-to-be", "dangling"));
    assert_replaced("dangling", OLD);
    assert_holds("yet-to-be", OLD);
    g_assert_no_errno(symlink("loop", "loop"));
    assert_refused("loop", OLD, ELOOP);
}

static void test_shared_file(void)
{
    put("a", OLD);
    if (chown("a", OTHER_USER, TEAM) != 0) {
        g_test_skip("Only root can give a file away");
        return;
    }
    g_assert_no_errno(chmod("a", 0664));
    assert_replaced("a", "by root");
    become_user();
    assert_replaced("a", "by one of the team");
    g_assert_true(stat_of("a").st_uid == OTHER_USER && stat_of("a").st_gid == TEAM);
    g_assert_cmpuint(stat_of("a").st_mode & ALLPERMS, ==, 0664);
    g_assert_cmpuint(count_files("."), ==, 1);
}

static void test_read_only_folder(void)
{
    put("a", OLD);
    g_assert_no_errno(chmod("a", 0666));
    g_assert_no_errno(chmod(".", 0555));
    become_user();
    assert_replaced("a", LONGER);
    assert_refused("new", LONGER, EACCES);

    g_autoptr(GFile) file = g_file_new_for_path("a");
    g_autoptr(GFile) copy = ritz_file_back_up(file, NULL);
    assert_holds(g_file_peek_path(copy), LONGER);
    g_assert_cmpuint(count_backups(), ==, 1);
}

static void test_refusals(void)
{
    become_user();
    put("a", OLD);
    g_assert_no_errno(chmod("a", 0444));
    assert_refused("a", LONGER, EACCES);
    assert_holds("a", OLD);
    assert_refused(".", OLD, EISDIR);
    assert_refused("no/folder", OLD, ENOENT);
    g_assert_no_errno(mkfifo("pipe", 0600));
    assert_refused("pipe", OLD, ENOTSUP);
}

static void limit_size(rlim_t bytes)
{
    struct rlimit limit;
    getrlimit(RLIMIT_FSIZE, &limit);
    limit.rlim_cur = MIN(bytes, limit.rlim_max);
    setrlimit(RLIMIT_FSIZE, &limit);
}

static gboolean write_then_limit(GOutputStream *stream, G_GNUC_UNUSED gpointer data, GError **error)
{
    const gboolean written =
        g_output_stream_write_all(stream, LONGER, strlen(LONGER), NULL, NULL, error);
    limit_size(strlen(OLD) + 1);
    return written;
}

static void test_size_limit(void)
{
    static const char *const names[] = {"soft", "a", "hard", "new"};
    put("a", OLD);
    put("b", OLD);
    g_assert_no_errno(symlink("a", "soft"));
    g_assert_no_errno(link("b", "hard"));
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(GError) error = NULL;
        limit_size(strlen(OLD) + 1);
        replace(names[i], LONGER, &error);
        limit_size(RLIM_INFINITY);
        assert_cause(error, EFBIG);
    }

    /* The draft is whole, and then the file itself cannot grow. */
    g_autoptr(GFile) file = g_file_new_for_path("hard");
    g_autoptr(GError) error = NULL;
    ritz_file_write(file, write_then_limit, NULL, &error);
    limit_size(RLIM_INFINITY);
    assert_cause(error, EFBIG);
    assert_holds("a", OLD);
    assert_holds("b", OLD);
    g_assert_cmpuint(count_files(".") + count_backups(), ==, 4);
}

static void test_late_failure(void)
{
    put("a", OLD);
    g_assert_no_errno(link("a", "hard"));
    failing_inode = stat_of("a").st_ino;
    failures_left = 1;
    assert_refused("a", LONGER, EIO);
    assert_holds("a", OLD);
    failures_left = 1;
    assert_refused("a", "short", EIO);
    assert_holds("a", OLD);

    g_autoptr(GError) error = NULL;
    failures_left = 2; /* restoring fails too */
    g_assert_false(replace("a", LONGER, &error));
    g_auto(GStrv) quoted = g_regex_split_simple("“|”", error->message, 0, 0);
    assert_holds(quoted[1], OLD);
}

static void test_full_disk(void)
{
    g_assert_no_errno(mkdir("disk", 0700));
    /* In a namespace of its own, so that nobody else sees the mount and it ends with the test. */
    if (syscall(SYS_unshare, CLONE_NEWNS) != 0 ||
        mount("", "/", "", MS_REC | MS_PRIVATE, NULL) != 0 ||
        mount("", "disk", "tmpfs", 0, "size=64k") != 0) {
        g_test_skip("It takes the right to mount");
        return;
    }
    g_autofree char *large = g_strnfill(1 << 20, 'x');
    put("disk/a", OLD);
    g_assert_no_errno(symlink("disk/a", "soft"));
    assert_refused("soft", large, ENOSPC);
    g_assert_no_errno(link("disk/a", "disk/hard"));
    assert_refused("soft", large, ENOSPC);
    assert_holds("disk/a", OLD);
    g_assert_cmpuint(count_files("disk"), ==, 2);
    g_assert_no_errno(umount("disk"));
}

static void test_backup_is_no_link(void)
{
    put("a", OLD);
    g_assert_no_errno(link("a", "a~"));
    g_autoptr(GFile) file = g_file_new_for_path("a");
    g_autoptr(GFile) backup = ritz_file_back_up(file, NULL);
    g_assert_nonnull(backup);
    g_assert_true(ritz_file_replace(file, LONGER, strlen(LONGER), NULL));
    assert_holds("a~", OLD);
}

static void remove_tree(const char *path)
{
    g_autoptr(GDir) folder = NULL;
    if (S_ISDIR(stat_of(path).st_mode) && chmod(path, 0700) == 0)
        folder = g_dir_open(path, 0, NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *inner = g_build_filename(path, name, NULL);
        remove_tree(inner);
    }
    g_remove(path);
}

typedef struct {
    const char *name;
    void (*run)(void);
} Test;

/* Each test starts in an empty folder, and any user may write there and keep backups. */
static void run_test(gconstpointer test)
{
    umask(0);
    g_assert_no_errno(chdir(home));
    g_assert_no_errno(g_mkdir_with_parents("state/ritzlab/backups", 0777));
    g_assert_no_errno(mkdir("work", 0777));
    g_assert_no_errno(chdir("work"));
    umask(022);
    ((const Test *)test)->run();
    g_assert_no_errno(seteuid(getuid()));
    g_assert_no_errno(setegid(getgid()));
    g_assert_no_errno(chdir(home));
    remove_tree("work");
    remove_tree("state");
}

int main(int argc, char **argv)
{
    static const Test tests[] = {
        {"/replace/new-file", test_new_file},
        {"/replace/mode-and-attributes", test_mode_and_attributes},
        {"/replace/links", test_links},
        {"/replace/shared-file", test_shared_file},
        {"/replace/read-only-folder", test_read_only_folder},
        {"/replace/refusals", test_refusals},
        {"/replace/size-limit", test_size_limit},
        {"/replace/late-failure", test_late_failure},
        {"/replace/full-disk", test_full_disk},
        {"/replace/backup-is-no-link", test_backup_is_no_link},
    };
    home = g_dir_make_tmp(NULL, NULL);
    g_assert_no_errno(chmod(home, 0755));
    g_autofree char *state = g_build_filename(home, "state", NULL);
    g_setenv("XDG_STATE_HOME", state, TRUE);
    signal(SIGXFSZ, SIG_IGN);
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(tests); i++)
        g_test_add_data_func(tests[i].name, &tests[i], run_test);
    const int status = g_test_run();
    g_rmdir(home);
    return status;
}
