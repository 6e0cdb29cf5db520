#include "core/report/roster.h"

#include <math.h>

/* A place this share of the interval's scale from a coefficient's is that coefficient's. */
static const double SAME_PLACE = 1e-9;

/* The way through the map and back moves the horizon by less than this share. */
static const double HORIZON = 1e-3;

/* Without a numbering the unknowns are in order, and both arrays are NULL. */
struct RitzRoster {
    const RitzSpace *space;
    gsize starts[RITZ_MAX_COMPONENTS + 1];
    GArray *entries; /* gint32: an unknown, or −1 − k for the k-th place */
    GArray *places;  /* double */
};

static double x_of(const RitzRoster *roster, gsize index)
{
    const gint32 entry = g_array_index(roster->entries, gint32, index);
    return entry < 0 ? g_array_index(roster->places, double, -1 - entry)
                     : ritz_space_anchor(roster->space, (gsize)entry).x;
}

/* Inserts a place among the entries from `first` on, unless one of them is there. */
static void add_place(RitzRoster *roster, gsize first, double x)
{
    const double slack = SAME_PLACE * roster->space->problem->domain->length;
    gsize low = first, high = roster->entries->len;
    while (low < high) {
        const gsize middle = (low + high) / 2;
        if (x_of(roster, middle) < x - slack)
            low = middle + 1;
        else
            high = middle;
    }
    if (!isfinite(x) || (low < roster->entries->len && x_of(roster, low) <= x + slack))
        return;
    const gint32 entry = -1 - (gint32)roster->places->len;
    g_array_append_val(roster->places, x);
    g_array_insert_val(roster->entries, (guint)low, entry);
}

static void add_component(RitzRoster *roster, guint component)
{
    const RitzSpace *space = roster->space;
    const RitzProblem *problem = space->problem;
    const gsize first = roster->entries->len;
    const gsize end = component + 1 < problem->symbols.components
                          ? space->first_function[component + 1]
                          : space->numbering->functions;
    for (gsize function = space->first_function[component]; function < end; function++)
        if (space->numbering->unknown_of[function] >= 0)
            g_array_append_val(roster->entries, space->numbering->unknown_of[function]);
    if (space->basis.family->global || problem->symbols.dimension > 1)
        return;
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++)
        add_place(roster, first, problem->domain->parts[side].x);
    for (gsize i = 0; i < problem->support_count; i++)
        if (problem->supports[i].component == component)
            add_place(roster, first, problem->supports[i].point.x);
}

RitzRoster *ritz_roster_new(const RitzSpace *space)
{
    g_return_val_if_fail(space, NULL);
    RitzRoster *roster = g_atomic_rc_box_new0(RitzRoster);
    roster->space = space;
    if (!space->numbering) {
        roster->starts[1] =
            space->unknowns + (gsize)(space->bare_end[RITZ_LEFT] + space->bare_end[RITZ_RIGHT]);
        return roster;
    }
    roster->entries = g_array_new(FALSE, FALSE, sizeof(gint32));
    roster->places = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint c = 0; c < space->problem->symbols.components; c++) {
        add_component(roster, c);
        roster->starts[c + 1] = roster->entries->len;
    }
    return roster;
}

static void clear_roster(gpointer data)
{
    RitzRoster *roster = data;
    g_clear_pointer(&roster->entries, g_array_unref);
    g_clear_pointer(&roster->places, g_array_unref);
}

RITZ_DEFINE_REFCOUNTED(RitzRoster, ritz_roster, clear_roster)

gsize ritz_roster_length(const RitzRoster *roster, guint component)
{
    g_return_val_if_fail(component < roster->space->problem->symbols.components, 0);
    return roster->starts[component + 1] - roster->starts[component];
}

/* The horizon of an infinite interval stands for its end. */
static RitzPoint place_of(const RitzSpace *space, gsize unknown)
{
    const RitzDomain *domain = space->problem->domain;
    const RitzPoint anchor = ritz_space_anchor(space, unknown);
    const double horizon[] = {domain->low.x, domain->high.x};
    for (RitzSide side = RITZ_LEFT; ritz_domain_is_infinite(domain) && side <= RITZ_RIGHT; side++)
        if (isinf(domain->parts[side].x) &&
            (anchor.x - horizon[side]) * copysign(1, domain->parts[side].x) >
                -HORIZON * fabs(horizon[side]))
            return (RitzPoint){domain->parts[side].x, 0};
    return anchor;
}

RitzRosterEntry ritz_roster_entry(const RitzRoster *roster, guint component, gsize index)
{
    const RitzSpace *space = roster->space;
    const RitzDomain *domain = space->problem->domain;
    index += roster->starts[component];
    const gssize unknown = roster->entries ? g_array_index(roster->entries, gint32, index)
                                           : (gssize)index - space->bare_end[RITZ_LEFT];
    if (unknown >= 0 && (gsize)unknown < space->unknowns)
        return (RitzRosterEntry){unknown, (double)ritz_space_subscript(space, (gsize)unknown),
                                 place_of(space, (gsize)unknown)};
    if (roster->entries)
        return (RitzRosterEntry){-1, NAN, {.x = x_of(roster, index)}};
    return (RitzRosterEntry){-1, (double)(space->first_subscript + unknown),
                             unknown < 0 ? domain->low : domain->high};
}
