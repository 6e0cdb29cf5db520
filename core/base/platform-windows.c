#include "core/base/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <io.h>
#include <stdio.h>
#include <windows.h>

enum {
    LONGEST_PATH = 32768, /* in units of UTF-16 */
    CONSOLE_BUFFER_BYTES = 1 << 20,
};

const gboolean ritz_platform_keeps_windows_on_screen = FALSE;
const int ritz_platform_open_flags = O_BINARY | O_NOINHERIT;

static UINT console_code_page; /* as it was found */

static void restore_console(void)
{
    fflush(stdout);
    fflush(stderr);
    SetConsoleOutputCP(console_code_page);
}

static BOOL WINAPI restore_console_on_interrupt(G_GNUC_UNUSED DWORD event)
{
    SetConsoleOutputCP(console_code_page);
    return FALSE; /* the next handler ends the program */
}

static void prepare_streams(void)
{
    FILE *const streams[] = {stdin, stdout, stderr};
    for (gsize i = 0; i < G_N_ELEMENTS(streams); i++) {
        const int fd = fileno(streams[i]);
        if (fd >= 0)
            _setmode(fd, O_BINARY);
        /* Unbuffered, a character may reach the console a byte at a time, and be lost. */
        if (fd > 0 && _isatty(fd))
            setvbuf(streams[i], NULL, _IOFBF, CONSOLE_BUFFER_BYTES);
    }

    /* The console is the shell's too, and outlives us. */
    console_code_page = GetConsoleOutputCP();
    if (console_code_page != 0 && SetConsoleOutputCP(CP_UTF8)) {
        SetConsoleCtrlHandler(restore_console_on_interrupt, TRUE);
        (void)atexit(restore_console);
    }
}

/* gettext would follow the format of dates and numbers, which need not be in the user's language.
 */
static void adopt_display_language(void)
{
    if (g_getenv("LC_ALL") || g_getenv("LC_MESSAGES") || g_getenv("LANG"))
        return;
    wchar_t wide[LOCALE_NAME_MAX_LENGTH];
    if (!LCIDToLocaleName(GetUserDefaultUILanguage(), wide, LOCALE_NAME_MAX_LENGTH, 0))
        return;
    g_autofree char *name = g_utf16_to_utf8(wide, -1, NULL, NULL, NULL);
    if (name)
        g_setenv("LANGUAGE", g_strdelimit(name, "-", '_'), FALSE);
}

/* So that one folder holds all that the program leaves behind: GTK would put its list of recent
 * files beside that folder, and its settings in the registry. */
static void confine_libraries(void)
{
    const char *local = g_getenv("LOCALAPPDATA");
    g_autofree char *own = local ? g_build_filename(local, "ritzlab", NULL) : NULL;
    if (own)
        g_setenv("XDG_DATA_HOME", own, FALSE);
    g_setenv("GSETTINGS_BACKEND", "memory", FALSE);
    g_setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", FALSE); /* or GIO would start a bus */
}

void ritz_platform_start(void)
{
    prepare_streams();
    adopt_display_language();
    confine_libraries();
    /* The figures are cairo's anyway, and so no graphics driver can spoil the window. */
    g_setenv("GSK_RENDERER", "cairo", FALSE);
}

/* No signal comes of them here. */
void ritz_platform_survive_closed_pipes(void)
{
}

GStrv ritz_platform_arguments(G_GNUC_UNUSED char **argv)
{
    return g_win32_get_command_line();
}

char *ritz_platform_program_path(void)
{
    g_autofree wchar_t *path = g_new(wchar_t, LONGEST_PATH);
    return GetModuleFileNameW(NULL, path, LONGEST_PATH)
               ? g_utf16_to_utf8(path, -1, NULL, NULL, NULL)
               : NULL;
}

/* The program comes with its libraries, so there is only one version. */
char *ritz_platform_library_file(const char *name, G_GNUC_UNUSED int version)
{
    return g_strdup_printf("lib%s.dll", name);
}

void ritz_platform_lower_thread_priority(void)
{
    SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_BELOW_NORMAL);
}

/* Large pages need a privilege that users lack. */
gpointer ritz_platform_try_allocate(gsize bytes)
{
    return g_try_malloc(bytes);
}

/* The heap has no such setting. */
void ritz_platform_keep_freed_memory(void)
{
}

gboolean ritz_platform_prefers_dark(void)
{
    DWORD light = 1, size = sizeof light;
    RegGetValueW(HKEY_CURRENT_USER,
                 L"Software\\Microsoft\\Windows\\CurrentVersion\\Themes\\Personalize",
                 L"AppsUseLightTheme", RRF_RT_REG_DWORD, NULL, &light, &size);
    return !light;
}

static gboolean has_regional_setting(LCTYPE setting, const wchar_t *wanted)
{
    wchar_t value[8];
    return GetLocaleInfoEx(LOCALE_NAME_USER_DEFAULT, setting, value, G_N_ELEMENTS(value)) &&
           wcscmp(value, wanted) == 0;
}

gboolean ritz_platform_has_decimal_comma(void)
{
    return has_regional_setting(LOCALE_SDECIMAL, L",");
}

/* Excel parts the cells at the list separator. */
gboolean ritz_platform_has_semicolon_csv(void)
{
    return ritz_platform_has_decimal_comma() && has_regional_setting(LOCALE_SLIST, L";");
}

static HANDLE handle_of(int fd)
{
    return (HANDLE)_get_osfhandle(fd);
}

static gboolean fail_with(int code)
{
    errno = code;
    return FALSE;
}

gboolean ritz_platform_try_lock(int fd)
{
    return LockFile(handle_of(fd), 0, 0, 1, 0) || fail_with(EWOULDBLOCK);
}

/* A file that is made longer has its room at once. */
gboolean ritz_platform_reserve(int fd, goffset length)
{
    return _filelengthi64(fd) >= length || ritz_platform_set_length(fd, length);
}

gboolean ritz_platform_set_length(int fd, goffset length)
{
    FILE_END_OF_FILE_INFO end = {.EndOfFile.QuadPart = length};
    return SetFileInformationByHandle(handle_of(fd), FileEndOfFileInfo, &end, sizeof end) ||
           fail_with(GetLastError() == ERROR_DISK_FULL ? ENOSPC : EIO);
}

/* ReplaceFile does it. */
gboolean ritz_platform_imitate(G_GNUC_UNUSED int new_fd, G_GNUC_UNUSED int old_fd)
{
    return TRUE;
}

gboolean ritz_platform_replace(const char *new_path, const char *old_path)
{
    g_autofree wchar_t *new_file = g_utf8_to_utf16(new_path, -1, NULL, NULL, NULL);
    g_autofree wchar_t *old_file = g_utf8_to_utf16(old_path, -1, NULL, NULL, NULL);
    if (!new_file || !old_file)
        return fail_with(EINVAL);
    if (ReplaceFileW(old_file, new_file, NULL, 0, NULL, NULL))
        return TRUE;
    /* There was no old file, or ReplaceFile has removed it and then failed. */
    return g_file_test(old_path, G_FILE_TEST_EXISTS) ? fail_with(EACCES)
                                                     : g_rename(new_path, old_path) == 0;
}
