#include "ui/plot/drawing/shaping.h"

#include "ui/plot/drawing/fonts.h"

#include <string.h>

static const char DOT_ABOVE[] = "\u0307";

enum {
    MOST_CACHED = 1500,
    MOST_LINES = 4,
};

typedef struct {
    PangoContext *contexts[2]; /* by `hinted` */
    GHashTable *layouts;
} Cache;

static void free_cache(gpointer data)
{
    Cache *cache = data;
    g_hash_table_unref(cache->layouts);
    g_object_unref(cache->contexts[0]);
    g_object_unref(cache->contexts[1]);
    g_free(cache);
}

static PangoContext *new_context(gboolean hinted)
{
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_style(options,
                                      hinted ? CAIRO_HINT_STYLE_SLIGHT : CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options,
                                        hinted ? CAIRO_HINT_METRICS_ON : CAIRO_HINT_METRICS_OFF);
    pango_cairo_context_set_font_options(context, options);
    pango_context_set_round_glyph_positions(context, hinted);
    cairo_font_options_destroy(options);
    return context;
}

static GPrivate slot = G_PRIVATE_INIT(free_cache);
static GPrivate rehearsal; /* the thread that is filling a cache for this one */

static gpointer fill_cache(gpointer rehearse)
{
    ((RitzRehearse)rehearse)();
    Cache *cache = g_private_get(&slot);
    g_private_set(&slot, NULL);
    return cache;
}

void ritz_shaping_rehearse(RitzRehearse rehearse)
{
    if (!g_private_get(&slot) && !g_private_get(&rehearsal))
        g_private_set(&rehearsal,
                      g_thread_try_new("ritz-fonts", fill_cache, (gpointer)rehearse, NULL));
}

static Cache *thread_cache(void)
{
    if (g_private_get(&rehearsal)) {
        g_private_set(&slot, g_thread_join(g_private_get(&rehearsal)));
        g_private_set(&rehearsal, NULL);
    }
    Cache *cache = g_private_get(&slot);
    if (!cache) {
        ritz_fonts_load();
        cache = g_new(Cache, 1);
        cache->contexts[0] = new_context(FALSE);
        cache->contexts[1] = new_context(TRUE);
        cache->layouts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
        g_private_set(&slot, cache);
    }
    return cache;
}

/* 1 for a superscript, −1 for a subscript, else 0; `plain` receives the ordinary character. */
static int script_of(gunichar c, gunichar *plain)
{
    *plain = c;
    if (c < 0x80)
        return 0;
    const int level = g_utf8_strchr("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ", -1, c)      ? 1
                      : g_utf8_strchr("₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖₙ", -1, c) ? -1
                                                                 : 0;
    if (level != 0)
        g_unichar_fully_decompose(c, TRUE, plain, 1);
    return level;
}

static gboolean in_word(gunichar c)
{
    gunichar plain;
    return g_unichar_isalpha(c) && !g_unichar_iswide(c) && script_of(c, &plain) == 0;
}

/* Whether a word goes on at `text`, or starts after a space: so "a" is no variable in "a band". */
static gboolean word_follows(const char *text)
{
    if (*text != ' ' && *text != '-')
        return in_word(g_utf8_get_char(text));
    return in_word(g_utf8_get_char(text + 1)) &&
           in_word(g_utf8_get_char(g_utf8_next_char(text + 1)));
}

static void add_attribute(PangoAttrList *list, PangoAttribute *attribute, gsize start, gsize end)
{
    attribute->start_index = (guint)start;
    attribute->end_index = (guint)end;
    pango_attr_list_change(list, attribute);
}

/* Pango lines up a line by the baseline of its first script. After Chinese, digits would float, so
 * such a line is opened by a Latin letter that takes no room and is not drawn. */
static void keep_latin_baseline(const char *text, GString *shown, PangoAttrList *list)
{
    while (*text && !g_unichar_isalpha(g_utf8_get_char(text)))
        text = g_utf8_next_char(text);
    if (!g_unichar_iswide(g_utf8_get_char(text)))
        return;
    const PangoRectangle nothing = {0};
    g_string_append_c(shown, 'x');
    add_attribute(list, pango_attr_shape_new(&nothing, &nothing), 0, 1);
}

void ritz_raise_dots(const char *text, double size, PangoAttrList *list)
{
    const double ascender = 0.24; /* in ems, above the small letters */
    for (const char *dot = text; (dot = strstr(dot, DOT_ABOVE)); dot += strlen(DOT_ABOVE)) {
        const gunichar letter = dot > text ? g_utf8_get_char(g_utf8_prev_char(dot)) : ' ';
        const gsize start = (gsize)(dot - text);
        if (g_unichar_isupper(letter) || g_utf8_strchr("bdfhijkltβδζθϑλξϕψ", -1, letter))
            add_attribute(list, pango_attr_rise_new(pango_units_from_double(ascender * size)),
                          start, start + strlen(DOT_ABOVE));
    }
}

static void set_text(PangoLayout *layout, RitzFontSpec spec, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autoptr(GString) shown = g_string_new(NULL);
    g_autoptr(PangoAttrList) list = pango_attr_list_new();
    keep_latin_baseline(valid, shown, list);
    gunichar before = 0;
    int level = 0;
    gboolean italic = FALSE;
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at), after = g_utf8_get_char(g_utf8_next_char(at));
        gunichar plain, ignored;
        const gboolean between_subscripts = c == ',' && level < 0 && script_of(after, &ignored) < 0;
        level = script_of(c, &plain) - between_subscripts;

        const gsize start = shown->len;
        g_string_append_unichar(shown, g_unichar_iscntrl(plain) ? ' ' : plain);
        if (level != 0) {
            const double rise = spec.size * (level > 0 ? 0.38 : -0.18);
            add_attribute(list, pango_attr_scale_new(0.76), start, shown->len);
            add_attribute(list, pango_attr_rise_new(pango_units_from_double(rise)), start,
                          shown->len);
        }
        const gboolean letter = (plain < 0x80 && g_unichar_isalpha(plain)) ||
                                (plain >= 0x3b1 && plain <= 0x3c9); /* α … ω */
        /* An accent must be shaped in one run with its letter. */
        if (!g_unichar_ismark(c))
            italic = spec.face == RITZ_FACE_MATH && letter &&
                     (level != 0 || (!in_word(before) && !word_follows(g_utf8_next_char(at))));
        if (italic)
            add_attribute(list, pango_attr_style_new(PANGO_STYLE_ITALIC), start, shown->len);
        if (spec.face == RITZ_FACE_ITALIC && g_unichar_isdigit(plain))
            add_attribute(list, pango_attr_style_new(PANGO_STYLE_NORMAL), start, shown->len);
        before = c;
    }
    ritz_raise_dots(shown->str, spec.size, list);
    pango_layout_set_text(layout, shown->str, (int)shown->len);
    pango_layout_set_attributes(layout, list);
}

static PangoLayout *new_layout(PangoContext *context, RitzFontSpec spec, const char *text)
{
    PangoLayout *layout = pango_layout_new(context);
    g_autoptr(PangoFontDescription) font = pango_font_description_new();
    pango_font_description_set_family_static(font, spec.face == RITZ_FACE_SANS
                                                       ? "Adwaita Sans,Cantarell,Sans"
                                                       : "STIX Two Text,STIXGeneral,STIX,Serif");
    pango_font_description_set_absolute_size(font, spec.size * PANGO_SCALE);
    if (spec.bold)
        pango_font_description_set_weight(font, PANGO_WEIGHT_BOLD);
    if (spec.face == RITZ_FACE_ITALIC)
        pango_font_description_set_style(font, PANGO_STYLE_ITALIC);
    pango_layout_set_font_description(layout, font);

    set_text(layout, spec, text);
    if (spec.max_width > 0) {
        pango_layout_set_width(layout, (int)spec.max_width * PANGO_SCALE);
        pango_layout_set_ellipsize(layout,
                                   spec.wrap ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_MIDDLE);
    }
    if (spec.max_width > 0 && spec.wrap) {
        pango_layout_set_height(layout, -MOST_LINES);
        pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
        pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
    }
    return layout;
}

PangoLayout *ritz_shape(RitzFontSpec spec, const char *text)
{
    g_return_val_if_fail(text != NULL, NULL);
    Cache *cache = thread_cache();
    g_autofree char *key =
        g_strdup_printf("%d%d%d%d %d %d %s", (int)spec.face, spec.bold, spec.hinted, spec.wrap,
                        pango_units_from_double(spec.size), (int)spec.max_width, text);
    PangoLayout *layout = g_hash_table_lookup(cache->layouts, key);
    if (!layout) {
        if (g_hash_table_size(cache->layouts) >= MOST_CACHED)
            g_hash_table_remove_all(cache->layouts);
        layout = new_layout(cache->contexts[spec.hinted != FALSE], spec, text);
        g_hash_table_insert(cache->layouts, g_steal_pointer(&key), layout);
    }
    return layout;
}
