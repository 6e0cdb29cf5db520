/* The variables of a formula, and what a problem calls them.
 *
 * A problem has one or more unknown functions, its components. A slot is a component, or one of its
 * derivatives, taken as a variable of its own. The slot for ∂u/∂x is the same on an interval and in
 * the plane: only the symbols decide between y′ and u_x. */
#pragma once

#include <glib.h>

enum {
    RITZ_MAX_DIMENSION = 2,
    RITZ_MAX_DERIVATIVE = 4,
    RITZ_MAX_COMPONENTS = 6,
    RITZ_COMPONENT_SLOTS = 6, /* of one component in a weak form, at the most: a plate's */
    RITZ_MAX_SLOTS = 18,      /* of a weak form */
};

typedef enum {
    RITZ_VAR_X, /* RITZ_VAR_X + axis is a coordinate */
    RITZ_VAR_Y, /* never the unknown */
    RITZ_VAR_K, /* the index of a trial function */
    RITZ_VAR_LAMBDA,

    /* The slots of the first component, by rising order, and within one order by rising derivatives
     * in y. Each is followed by the same slot of the other components. */
    RITZ_VAR_U,
    RITZ_VAR_UX = RITZ_VAR_U + RITZ_MAX_COMPONENTS,
    RITZ_VAR_UY = RITZ_VAR_UX + RITZ_MAX_COMPONENTS,
    RITZ_VAR_UXX = RITZ_VAR_UY + RITZ_MAX_COMPONENTS,
    RITZ_VAR_UXY = RITZ_VAR_UXX + RITZ_MAX_COMPONENTS,
    RITZ_VAR_UYY = RITZ_VAR_UXY + RITZ_MAX_COMPONENTS,
    RITZ_VAR_UXXX = RITZ_VAR_UYY + RITZ_MAX_COMPONENTS,
    RITZ_VAR_UXXXX = RITZ_VAR_UXXX + 4 * RITZ_MAX_COMPONENTS,

    /* Derivatives along the outward normal. They occur only in a side's condition as typed. */
    RITZ_VAR_UN = RITZ_VAR_UXXXX + 5 * RITZ_MAX_COMPONENTS,
    RITZ_VAR_UNN = RITZ_VAR_UN + RITZ_MAX_COMPONENTS,
    RITZ_VAR_COUNT = RITZ_VAR_UNN + RITZ_MAX_COMPONENTS,
} RitzVariable;

/* A set of variables. */
__extension__ typedef unsigned __int128 RitzUses;

#define RITZ_USES(variable) ((RitzUses)1 << (variable))
#define RITZ_USES_ALL (~(RitzUses)0)
#define RITZ_USES_COORDINATES (RITZ_USES(RITZ_VAR_X) | RITZ_USES(RITZ_VAR_Y))
#define RITZ_USES_UNKNOWN (RITZ_USES(RITZ_VAR_COUNT) - RITZ_USES(RITZ_VAR_U))
#define RITZ_USES_NORMAL (RITZ_USES(RITZ_VAR_COUNT) - RITZ_USES(RITZ_VAR_UN))

/* The first and the last variable of a set; RITZ_VAR_COUNT if it is empty. */
RitzVariable ritz_first_of(RitzUses uses);
RitzVariable ritz_last_of(RitzUses uses);

/* Those of a component's slots that are in the set. */
RitzUses ritz_uses_of(RitzUses uses, guint component);

/* The first component differentiated so often by x and by y. RITZ_VAR_COUNT past the highest order.
 */
RitzVariable ritz_slot(guint by_x, guint by_y);

guint ritz_slot_component(RitzVariable slot);

/* The same derivative of another component; and the slot's own component, without a derivative. */
RitzVariable ritz_slot_for(RitzVariable slot, guint component);
RitzVariable ritz_slot_value(RitzVariable slot);

/* Whether a variable is a slot of order 1 or more. */
gboolean ritz_is_derivative(RitzVariable variable);

/* How often a slot is differentiated along an axis, and in all. */
guint ritz_slot_count_along(RitzVariable slot, guint axis);
guint ritz_slot_order(RitzVariable slot);

/* The slot with `change` more derivatives along an axis. RITZ_VAR_COUNT if there is none. */
RitzVariable ritz_slot_shifted(RitzVariable slot, guint axis, int change);

/* The highest order among the slots in a set of variables; −1 if it has none. */
int ritz_order_of(RitzUses uses);

typedef struct {
    guint dimension, components;
    const char *coordinates[RITZ_MAX_DIMENSION]; /* all names are static or interned */
    const char *unknowns[RITZ_MAX_COMPONENTS];
    const char *eigenvalue;
    const char *index; /* of a trial function */
    gboolean dots;     /* ẋ and ẍ stand for the first two derivatives */

    /* The highest derivative in the weak form: 1, or 2 for a beam or a plate. */
    guint order, orders[RITZ_MAX_COMPONENTS]; /* of all components, and of each */

    /* The slots of the weak form: one component after the other, each by rising order. */
    guint slot_count;
    RitzVariable slots[RITZ_MAX_SLOTS];
    guint first_slot[RITZ_MAX_COMPONENTS + 1]; /* after the last component, `slot_count` */
} RitzSymbols;

/* y(x), or u(x, y), with a weak form of order 1. */
RitzSymbols ritz_symbols_usual(guint dimension);

/* Names the components, and gives each the order 1. */
void ritz_symbols_set_unknowns(RitzSymbols *symbols, const char *const *names, guint count);

/* The component with this name; −1 if there is none. */
int ritz_symbols_component(const RitzSymbols *symbols, const char *name);

/* FALSE, with nothing changed, if the weak form would have too many slots. */
gboolean ritz_symbols_raise_order(RitzSymbols *symbols, guint component, guint order);

/* Where a slot of the weak form stands in `slots`. */
guint ritz_symbols_index(const RitzSymbols *symbols, RitzVariable slot);

/* The set of the coordinates, and that of all components' slots up to an order. */
RitzUses ritz_symbols_coordinates(const RitzSymbols *symbols);
RitzUses ritz_symbols_derivatives(const RitzSymbols *symbols, guint order);

/* The set of the weak form's slots; and of those below their component's order, which are
 * continuous and so have values at points. */
RitzUses ritz_symbols_slots(const RitzSymbols *symbols);
RitzUses ritz_symbols_continuous(const RitzSymbols *symbols);

/* Whether derivatives are written with primes, and not with subscripts. */
gboolean ritz_symbols_use_primes(const RitzSymbols *symbols);

/* Appends a variable as it is typed: x, y'' or u_xy. The second appends only the xy. */
void ritz_symbols_append(const RitzSymbols *symbols, RitzVariable variable, GString *text);
void ritz_symbols_append_axes(const RitzSymbols *symbols, RitzVariable slot, GString *text);

/* "y", or "y, z". The result is interned. */
const char *ritz_symbols_list_unknowns(const RitzSymbols *symbols);

/* A message that speaks of x, y and λ, or in the plane of u, in the problem's own letters instead.
 * Pass it before its arguments are filled in. The result is interned. The first speaks of the first
 * component. */
const char *ritz_in_letters(const RitzSymbols *symbols, const char *message) G_GNUC_FORMAT(2);
const char *ritz_in_letters_of(const RitzSymbols *symbols, guint component, const char *message)
    G_GNUC_FORMAT(3);
