/* GLib counts references with atomics that ThreadSanitizer cannot see, so it takes the last owner's
 * free for a race with the other owners' reads. The linker sends each release through here, which
 * tells it of the order that GLib keeps, and of no other. */
#include <glib.h>

#ifdef RITZ_WRAP_REFERENCES
#include <sanitizer/tsan_interface.h>

void __real_g_atomic_rc_box_release_full(gpointer box, GDestroyNotify clear);
void __wrap_g_atomic_rc_box_release_full(gpointer box, GDestroyNotify clear);

static _Thread_local GDestroyNotify own_clear;

static void clear_last(gpointer box)
{
    __tsan_acquire(box);
    if (own_clear)
        own_clear(box);
}

void __wrap_g_atomic_rc_box_release_full(gpointer box, GDestroyNotify clear)
{
    __tsan_release(box);
    own_clear = clear;
    __real_g_atomic_rc_box_release_full(box, clear_last);
}
#endif
