#include "core/base/setup.h"
#include "core/problem/conditions/lists.h"
#include "core/problem/end-kind.h"
#include "tests/model/documents.h"
#include "tests/unit/near.h"
#include "ui/model/editing/range.h"

#include <math.h>

static const char *exact_of(RitzDocument *document)
{
    return ritz_document_get(document, "problem", "exact");
}

static void test_typing_is_one_step(void)
{
    g_autoptr(RitzDocument) document = rod_document();
    ritz_document_set(document, "problem", "exact", "x");
    ritz_document_set(document, "problem", "exact", "x^");
    ritz_document_set(document, "problem", "exact", "x^2");
    ritz_document_checkpoint(document);
    ritz_document_set(document, "problem", "exact", "");
    g_assert_null(exact_of(document));

    ritz_document_undo(document);
    g_assert_cmpstr(exact_of(document), ==, "x^2");
    g_assert_true(ritz_document_get_modified(document));
    ritz_document_undo(document);
    g_assert_cmpstr(exact_of(document), ==, "sin(pi x)");
    g_assert_false(ritz_document_get_modified(document));
    g_assert_false(ritz_document_can_undo(document));

    ritz_document_redo(document);
    g_assert_cmpstr(exact_of(document), ==, "x^2");
    ritz_document_set(document, "problem", "to", "2");
    g_assert_false(ritz_document_can_redo(document));
}

static void test_typing_back_is_no_step(void)
{
    g_autoptr(RitzDocument) document = rod_document();
    ritz_document_set(document, "problem", "to", "12");
    ritz_document_set(document, "problem", "to", "1");
    g_assert_false(ritz_document_can_undo(document));
    g_assert_false(ritz_document_get_modified(document));
}

static void check_both_moved(RitzDocument *document)
{
    g_assert_cmpstr(ritz_document_get(document, "problem", "from"), ==, "2");
    g_assert_cmpstr(ritz_document_get(document, "problem", "to"), ==, "3");
}

static void test_group_is_announced_whole(void)
{
    g_autoptr(RitzDocument) document = rod_document();
    const gulong handler =
        g_signal_connect(document, "changed", G_CALLBACK(check_both_moved), NULL);
    ritz_document_begin(document);
    ritz_document_set(document, "problem", "from", "2");
    ritz_document_set(document, "problem", "to", "3");
    ritz_document_end(document);
    g_signal_handler_disconnect(document, handler);
    ritz_document_undo(document);
    g_assert_false(ritz_document_get_modified(document));
}

static void test_view_is_not_work(void)
{
    g_autoptr(RitzDocument) document = rod_document();
    const guint64 revision = ritz_document_get_revision(document);
    ritz_document_set(document, "view", "page", "table");
    g_assert_cmpuint(ritz_document_get_revision(document), ==, revision);
    g_assert_false(ritz_document_can_undo(document));
    ritz_document_set_n(document, 20);
    g_assert_false(ritz_document_get_modified(document));
    g_assert_true(ritz_document_can_undo(document));
}

static void test_n_keeps_the_nodes(void)
{
    g_autoptr(RitzDocument) document = rod_document();
    ritz_document_set_nodes(document, (double[]){0.1, 0.25, 0.7}, 3);
    ritz_document_set_n(document, 40);
    g_autofree char *text = ritz_source_text(ritz_document_get_source(document));

    g_autoptr(RitzDocument) reopened = document_of(text);
    g_assert_cmpuint(ritz_document_get_n(reopened), ==, 40);
    g_assert_cmpstr(ritz_document_get(reopened, "method", "nodes"), ==, "0.1; 0.25; 0.7");
    ritz_document_set_nodes(reopened, NULL, 0);
    g_assert_cmpstr(ritz_document_get(reopened, "method", "n"), ==, "40");
    g_assert_null(ritz_document_get(reopened, "view", "n"));

    ritz_document_undo(document);
    ritz_document_undo(document);
    g_assert_cmpuint(ritz_document_get_n(document), ==, 9);
    g_assert_false(ritz_document_get_modified(document));
}

/* Whatever is done, undoing all of it gives the first entries, and redoing the last. */
static void become_with(RitzDocument *document, const char *section, const char *key,
                        const char *value)
{
    g_autoptr(RitzSource) next = ritz_source_copy(ritz_document_get_source(document));
    ritz_source_set(next, section, key, value);
    ritz_document_become(document, next, TRUE);
}

static void test_history_round_trip(void)
{
    static const char *const keys[] = {"from", "to", "exact", "guess"};
    static const char *const values[] = {NULL, "0", "1", "sin(", "x"};
    g_autoptr(GRand) dice = g_rand_new_with_seed(7);
    g_autoptr(RitzDocument) document = rod_document();
    for (int i = 0; i < 400; i++) {
        const int roll = g_rand_int_range(dice, 0, 10);
        if (roll == 0)
            ritz_document_undo(document);
        else if (roll == 1)
            ritz_document_checkpoint(document);
        else
            (roll == 2 ? become_with : ritz_document_set)(document, "problem",
                                                          keys[g_rand_int_range(dice, 0, 4)],
                                                          values[g_rand_int_range(dice, 0, 5)]);
    }
    ritz_document_set(document, "problem", "to", "7");
    g_autoptr(RitzSource) last = ritz_source_copy(ritz_document_get_source(document));
    while (ritz_document_can_undo(document))
        ritz_document_undo(document);
    g_assert_false(ritz_document_get_modified(document));
    while (ritz_document_can_redo(document))
        ritz_document_redo(document);
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
        g_assert_cmpstr(ritz_document_get(document, "problem", keys[i]), ==,
                        ritz_source_get(last, "problem", keys[i]));
}

static void test_kinds_of_end(void)
{
    static const struct {
        const char *text;
        gboolean beam;
        RitzEndKind kind;
        const char *open;
    } cases[] = {
        {"y(0) = 1/2", FALSE, RITZ_END_FIXED, "1/2"},
        {"u=", FALSE, RITZ_END_FIXED, ""},
        {"y′(1) = -pi", FALSE, RITZ_END_NEUMANN, "-pi"},
        {"u(2) + u'(2) = 1", FALSE, RITZ_END_ROBIN, "u(2) + u'(2) = 1"},
        {"y' = 2y", FALSE, RITZ_END_ROBIN, "y' = 2y"},
        {"y = 3y'", FALSE, RITZ_END_ROBIN, "y = 3y'"},
        {"Free", FALSE, RITZ_END_FREE, ""},
        {"2y = 1", FALSE, RITZ_END_TYPED, "2y = 1"},
        {"", FALSE, RITZ_END_TYPED, ""},
        {"u'(0) = 0; u(0) = 0", TRUE, RITZ_END_CLAMPED, ""},
        {"y = 0; y'' = 0", TRUE, RITZ_END_PINNED, ""},
        {"y = 1", TRUE, RITZ_END_TYPED, "y = 1"},
    };
    RitzSymbols usual[] = {ritz_symbols_usual(1), ritz_symbols_usual(1)};
    ritz_symbols_raise_order(&usual[1], 0, 2);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        RitzSpan open;
        g_assert_cmpint(ritz_end_kind(cases[i].text, &usual[cases[i].beam], &open), ==,
                        cases[i].kind);
        g_assert_cmpstr(cases[i].text + open.start, ==, cases[i].open);
    }
    for (RitzEndKind kind = RITZ_END_FIXED; kind <= RITZ_END_FREE; kind++) {
        g_autofree char *text = ritz_end_text(kind, RITZ_LEFT, "u", "2");
        RitzSpan open;
        g_assert_cmpint(ritz_end_kind(text, &usual[kind >= RITZ_END_CLAMPED], &open), ==, kind);
    }
    g_autofree char *bare = ritz_list_without_points("2y(ln(2)) + y'(ln(2)) = airy(1)", usual);
    g_assert_cmpstr(bare, ==, "2y + y' = airy(1)");

    RitzSpan open;
    usual->unknowns[0] = "θ";
    g_assert_cmpint(ritz_end_kind("theta'(1) = y", usual, &open), ==, RITZ_END_NEUMANN);
    g_autofree char *greek = ritz_list_without_points("theta'(1) + θ(1) = sin(1)", usual);
    g_assert_cmpstr(greek, ==, "theta' + θ = sin(1)");
}

static void test_slider_ranges(void)
{
    const RitzSliderRange decades = ritz_slider_range_of(&(RitzParameter){NULL, 0.1, 0.001, 10});
    assert_near(ritz_slider_range_position(decades, 0.1), 0.5, 1e-12);
    assert_near(ritz_slider_range_value(decades, 0.625), 0.316, 0);
    assert_near(ritz_slider_range_value(decades, 1), 10, 0);

    const RitzSliderRange round = ritz_slider_range_of(&(RitzParameter){NULL, -0.7, NAN, NAN});
    assert_near(round.low, -2, 0);
    assert_near(round.high, 2, 0);
    assert_near(ritz_slider_range_value(round, 0.5), 0, 0);
    assert_near(ritz_slider_range_value(round, 0.5751), 0.3, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    g_test_add_func("/document/typing-is-one-step", test_typing_is_one_step);
    g_test_add_func("/document/typing-back-is-no-step", test_typing_back_is_no_step);
    g_test_add_func("/document/group-is-announced-whole", test_group_is_announced_whole);
    g_test_add_func("/document/view-is-not-work", test_view_is_not_work);
    g_test_add_func("/document/n-keeps-the-nodes", test_n_keeps_the_nodes);
    g_test_add_func("/document/history-round-trip", test_history_round_trip);
    g_test_add_func("/document/kinds-of-end", test_kinds_of_end);
    g_test_add_func("/document/slider-ranges", test_slider_ranges);
    return g_test_run();
}
