/* The American keyboard as a layout DLL. GTK reads the tables of such a DLL itself, and without one
 * knows neither Ctrl nor any letter. Windows has them all, and Wine 8 has none.
 *
 * The types are laid out as Windows' own, up to the last member that GTK reads. */
#include <windows.h>

enum {
    SHIFT = 1, /* the bits of the modifiers */
    CONTROL = 2,
    ALT = 4,
    NO_LEVEL = 0xf,
    LEVELS = 2, /* without Shift and with it */
    MOST_KEYS = 256,
};

typedef struct {
    BYTE key, bit;
} Modifier;

typedef struct {
    const Modifier *list; /* up to one with no key */
    WORD highest_bits;
    BYTE level_of_bits[(SHIFT | CONTROL) + 1];
} Modifiers;

typedef struct {
    BYTE key, follows_caps_lock;
    WCHAR characters[LEVELS];
} Key;

typedef struct {
    const Key *list; /* up to one with no key */
    BYTE levels, key_size;
} KeyTable;

typedef struct {
    const Modifiers *modifiers;
    const KeyTable *tables; /* up to one with no list */
} Layout;

__declspec(dllexport) const Layout *KbdLayerDescriptor(void);

const Layout *KbdLayerDescriptor(void)
{
    static const Modifier list[] = {{VK_SHIFT, SHIFT}, {VK_CONTROL, CONTROL}, {VK_MENU, ALT}, {0}};
    static const Modifiers modifiers = {list, SHIFT | CONTROL, {0, 1, NO_LEVEL, NO_LEVEL}};
    static Key keys[MOST_KEYS];
    static const KeyTable tables[] = {{keys, LEVELS, sizeof(Key)}, {0}};
    static const Layout layout = {&modifiers, tables};

    static const char plain[] = "abcdefghijklmnopqrstuvwxyz0123456789`-=[]\\;',./ ";
    static const char shifted[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ)!@#$%^&*(~_+{}|:\"<>? ";
    for (int i = 0; plain[i]; i++)
        keys[i] = (Key){LOBYTE(VkKeyScanA(plain[i])),
                        (BYTE)IsCharAlphaA(plain[i]),
                        {(WCHAR)plain[i], (WCHAR)shifted[i]}};
    return &layout;
}
