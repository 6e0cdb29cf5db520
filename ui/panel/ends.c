#include "ui/panel/ends.h"

#include "core/problem/conditions/lists.h"

enum {
    SPACING = 6
};

static const char *const end_keys[] = {"left", "right"}, *const limit_keys[] = {"from", "to"};

struct _RitzEnds {
    GtkBox parent_instance;
    RitzDocument *document; /* the rows' */
    GtkSizeGroup *labels, *kinds;
    RitzEndRow *rows[2][RITZ_MAX_COMPONENTS]; /* by RitzSide; NULL until one is needed */
    RitzSymbols read;                         /* of the last problem without a mistake */
};

G_DEFINE_FINAL_TYPE(RitzEnds, ritz_ends, GTK_TYPE_BOX)

static const char *get(const RitzEnds *self, const char *key)
{
    return ritz_editor_get(ritz_editor_of(self->document), "problem", key);
}

/* The letters as they are typed, with the orders that they last had. */
static RitzSymbols current_symbols(const RitzEnds *self)
{
    RitzSymbols symbols = *ritz_editor_get_letters(ritz_editor_of(self->document));
    for (guint c = 0; symbols.dimension == 1 && c < symbols.components; c++) {
        const int known = ritz_symbols_component(&self->read, symbols.unknowns[c]);
        ritz_symbols_raise_order(&symbols, c,
                                 known < 0 ? self->read.order : self->read.orders[known]);
    }
    return symbols;
}

static void add_row(RitzEnds *self, RitzSide side, guint component)
{
    RitzEndRow *previous = component > 0        ? self->rows[side][component - 1]
                           : side == RITZ_RIGHT ? self->rows[RITZ_LEFT][0]
                                                : NULL;
    self->rows[side][component] =
        ritz_end_row_new(side, component, self->document, self->labels, self->kinds);
    gtk_box_insert_child_after(GTK_BOX(self), GTK_WIDGET(self->rows[side][component]),
                               GTK_WIDGET(previous));
}

static void show(RitzEnds *self)
{
    RitzEndSetting setting = {current_symbols(self), .is_equation = get(self, "equation") != NULL};
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++) {
        const char *own = get(self, end_keys[side]);
        setting.joins = ritz_list_joins(own ? own : get(self, end_keys[!side]));
        setting.is_infinite = ritz_is_infinite_limit(get(self, limit_keys[side]));
        for (guint c = 0; c < RITZ_MAX_COMPONENTS; c++) {
            const gboolean needed = c < (setting.joins ? 1 : setting.symbols.components);
            if (needed && !self->rows[side][c])
                add_row(self, side, c);
            if (needed)
                ritz_end_row_set(self->rows[side][c], &setting);
            if (self->rows[side][c])
                gtk_widget_set_visible(GTK_WIDGET(self->rows[side][c]), needed);
        }
    }
}

void ritz_ends_set_problem(RitzEnds *self, const RitzProblem *problem)
{
    g_return_if_fail(RITZ_IS_ENDS(self) && problem);
    if (problem->symbols.dimension > 1)
        return;
    self->read = problem->symbols;
    show(self);
}

GtkWidget *ritz_ends_find_field(RitzEnds *self, const char *key, gsize offset)
{
    g_return_val_if_fail(RITZ_IS_ENDS(self) && key, NULL);
    const RitzSide side = g_str_equal(key, end_keys[RITZ_LEFT]) ? RITZ_LEFT : RITZ_RIGHT;
    if (!g_str_equal(key, end_keys[side]) || !gtk_widget_get_visible(GTK_WIDGET(self)))
        return NULL;
    RitzEndRow *const *rows = self->rows[side];
    guint found = 0;
    for (guint c = RITZ_MAX_COMPONENTS; c-- > 0;)
        if (rows[c] && gtk_widget_get_visible(GTK_WIDGET(rows[c])) &&
            ritz_end_row_holds(rows[c], offset))
            found = c;
    return GTK_WIDGET(ritz_end_row_get_field(rows[found]));
}

void ritz_ends_attach(RitzEnds *self, RitzDocument *document, GtkSizeGroup *labels)
{
    g_return_if_fail(RITZ_IS_ENDS(self) && RITZ_IS_DOCUMENT(document) && !self->document);
    self->document = document;
    self->labels = g_object_ref(labels);
    add_row(self, RITZ_LEFT, 0);
    add_row(self, RITZ_RIGHT, 0);
    ritz_connect(document, "changed::problem", G_CALLBACK(show), self);
    ritz_connect(document, "changed::parameters", G_CALLBACK(show), self);
    ritz_connect(document, "replaced", G_CALLBACK(show), self);
    show(self);
}

static void finalize(GObject *object)
{
    g_clear_object(&RITZ_ENDS(object)->labels);
    g_clear_object(&RITZ_ENDS(object)->kinds);
    G_OBJECT_CLASS(ritz_ends_parent_class)->finalize(object);
}

static void ritz_ends_class_init(RitzEndsClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
}

static void ritz_ends_init(RitzEnds *self)
{
    g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", SPACING, NULL);
    self->kinds = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
    self->read = ritz_symbols_usual(1);
}
