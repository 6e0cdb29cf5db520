/* What the files that write the steps share. */
#pragma once

#include "core/solve/system.h"
#include "core/working/working.h"

enum {
    RITZ_WORKING_DIGITS = 5
};

/* What a function is called in each component; NULL where it is 0. */
typedef struct {
    const char *of[RITZ_MAX_COMPONENTS];
} RitzCalled;

/* A sum of integrals by their integrands, and of terms at points. What is NULL is 0. */
typedef struct {
    const RitzExpr *cells, *points;
    const RitzExpr **sides; /* by the domain's parts */
} RitzIntegrands;

typedef struct {
    RitzWorking *working;
    RitzPool *pool;
    const RitzSolution *solution;
    const RitzProblem *problem;
    const RitzSymbols *symbols;
    RitzParameterStyle style; /* decimals always hold the values */

    /* The exact quantities, or the same in decimals. Its size is 0 if they are too many. */
    RitzExact values;
    RitzSystem *system; /* behind the decimals; else NULL */
    GArray *elements;   /* RitzExactElement; empty unless the basis has them on an interval */

    /* v, φ and ψ, or others if taken. All components call their functions alike, unless some
     * coefficient is `shared` by several. */
    RitzCalled test, function, lift;
    gboolean shared;

    RitzLine *line; /* that is being written */
} RitzAuthor;

/* values.c: fills `values` and `elements`, and the working's `exact` and `remark`. */
gboolean ritz_author_find_values(RitzAuthor *author, RitzParameterStyle style, GCancellable *cancel,
                                 GError **error);

/* formulas.c: formulas for showing. They keep the order and the form of what they are given. */

const RitzExpr *ritz_name(RitzAuthor *author, const char *format, ...) G_GNUC_PRINTF(2, 3);
const RitzExpr *ritz_decimal(RitzAuthor *author, double value, int digits);
const RitzExpr **ritz_formulas_new(RitzAuthor *author, gsize count);

/* The subscript of a function, with a true minus. The working owns it. */
const char *ritz_subscript(RitzAuthor *author, gssize index);

/* A slot of a function that is known by its name: φ_i′, or ∂φ_i/∂x; at a point, given by its
 * coordinates, unless that is NULL. */
const RitzExpr *ritz_named_slot(RitzAuthor *author, const char *name, RitzVariable slot,
                                const RitzExpr *const *at);

/* "φ_3" in a component, and in all that it has a part in. */
const char *ritz_function_name(RitzAuthor *author, guint component, gssize index);
RitzCalled ritz_function_names(RitzAuthor *author, gsize index);

/* "φ_i" for any function of a component; or of all, if they share coefficients. */
RitzCalled ritz_any_function(RitzAuthor *author, guint component, const char *index);

/* c₃ or the user's name for it, and y₂(x) or y₂(at). */
const RitzExpr *ritz_coefficient(RitzAuthor *author, gsize index);
const RitzExpr *ritz_approximation(RitzAuthor *author, guint component, const RitzExpr *const *at);

/* `expr` without the minus that it starts with, which turns `*negative` over. */
const RitzExpr *ritz_magnitude(RitzPool *pool, const RitzExpr *expr, gboolean *negative);

/* a·b without a factor 1, and sum + coefficient·factor with a minus where one is due. A NULL sum is
 * empty, a NULL factor is 1, and a NULL or zero coefficient adds nothing. */
const RitzExpr *ritz_times(RitzPool *pool, const RitzExpr *a, const RitzExpr *b);
const RitzExpr *ritz_plus_term(RitzPool *pool, const RitzExpr *sum, const RitzExpr *coefficient,
                               const RitzExpr *factor);

/* A reduced fraction times ±2, ±1 or ±½. */
const RitzExpr *ritz_rescaled(RitzPool *pool, const RitzExpr *expr, double factor);

/* The piece of a formula in pieces that holds around x. */
const RitzExpr *ritz_piece_at(const RitzExpr *expr, double x);

/* from ≤ x ≤ to */
const RitzExpr *ritz_range_formula(RitzPool *pool, const RitzExpr *from, guint axis,
                                   const RitzExpr *to);

/* lines.c: these add to the working. */

void ritz_say_step(RitzAuthor *author, const char *title, const char *note);
void ritz_say_also(RitzAuthor *author, const char *sentence); /* in the step's note */
void ritz_say_line(RitzAuthor *author);
void ritz_say_piece(RitzAuthor *author, RitzLinePiece piece);
void ritz_say_formula(RitzAuthor *author, const RitzExpr *expr);
void ritz_say_factor(RitzAuthor *author, const RitzExpr *expr);
void ritz_say_words(RitzAuthor *author, const char *words);
void ritz_say_item(RitzAuthor *author, const RitzExpr *expr, gboolean first); /* of a list */
void ritz_say_sign(RitzAuthor *author, const char *sign);
void ritz_say_clause(RitzAuthor *author); /* nothing at the start of a line */

/* `left = right` as a clause; a NULL `right` is left for the caller to say. */
void ritz_say_equal(RitzAuthor *author, const RitzExpr *left, const RitzExpr *right);

/* `name = exact ≈ decimal` as a clause, as far as these differ. `exact` may be NULL. */
void ritz_say_value(RitzAuthor *author, const RitzExpr *name, const RitzExpr *exact, double value);

/* Each term of a sum with its sign, to follow other terms. NULL is no term. */
void ritz_say_terms(RitzAuthor *author, const RitzExpr *sum);

/* Over the domain, or from `lower` to `upper` unless those are NULL. */
void ritz_say_integral(RitzAuthor *author, const RitzExpr *integrand, const RitzExpr *lower,
                       const RitzExpr *upper);

/* ∫ integrand + terms. Either may be NULL. */
void ritz_say_sum(RitzAuthor *author, const RitzExpr *integrand, const RitzExpr *terms);

/* The same with integrals along sides; 0 if there is nothing. With `follows`, it begins with a
 * sign. */
void ritz_say_integrands(RitzAuthor *author, RitzIntegrands sum, gboolean follows);

RitzLinePiece ritz_matrix_piece(const RitzExpr *const *cells, gsize rows, gsize columns);

/* integrals.c */

/* The form, with the unknowns in it, tested with the function of these names. */
RitzIntegrands ritz_tested(RitzAuthor *author, const RitzForm *form, RitzCalled test);

/* What the sides add to a form's J. */
const RitzExpr **ritz_side_densities(RitzAuthor *author, const RitzForm *form);

/* How many kinds of row the system has: one for each component, unless they share coefficients.
 * With several, the second says that a line is about one kind of row. */
guint ritz_row_kinds(const RitzAuthor *author);
void ritz_say_rows(RitzAuthor *author, guint component);

/* The lines that define aᵢⱼ, mᵢⱼ or bᵢ. */
void ritz_say_definition(RitzAuthor *author, RitzSystemPart part);

/* The name of an entry, and the entries of a part by rows. */
const RitzExpr *ritz_entry_name(RitzAuthor *author, RitzSystemEntry entry);
const RitzExpr *const *ritz_part_values(const RitzAuthor *author, RitzSystemPart part);

/* Fills in the working's `integrals`. */
void ritz_write_out_integrals(RitzAuthor *author);

/* The steps. problem-steps.c: */
void ritz_say_problem(RitzAuthor *author);
void ritz_say_parameters(RitzAuthor *author, const char *words);
void ritz_say_conditions(RitzAuthor *author);

/* weak-steps.c */
void ritz_say_weak_form(RitzAuthor *author);

/* trial-steps.c */
void ritz_say_trial_function(RitzAuthor *author);
void ritz_say_coefficients(RitzAuthor *author);
void ritz_say_answer(RitzAuthor *author);

/* trial-steps.c: a component's ψ + Σ cᵢφᵢ, in formulas where there are such and else in names; and
 * a mode's coefficients without rounding noise, of which with `scaled` the first that counts is 1.
 */
const RitzExpr *ritz_expansion(RitzAuthor *author, guint component, const RitzExpr *const *c);
const RitzExpr **ritz_decimal_coefficients(RitzAuthor *author, gsize mode, gboolean scaled);

/* mode-steps.c */
void ritz_say_modes(RitzAuthor *author);

/* landmarks.c: the solution at the free ends and the point loads, or else in the middle. */
void ritz_say_landmarks(RitzAuthor *author);

/* system-steps.c */
void ritz_say_linear_system(RitzAuthor *author);
void ritz_say_eigenproblem(RitzAuthor *author);

/* element-steps.c */
void ritz_say_elements(RitzAuthor *author);

/* newton-steps.c */
void ritz_say_newton(RitzAuthor *author);
void ritz_say_lagrangian(RitzAuthor *author); /* in the step's note, if there are constraints */

/* energy-steps.c: all the steps, for a trial function that is not linear in its coefficients. */
void ritz_say_variational_method(RitzAuthor *author, RitzParameterStyle style,
                                 GCancellable *cancel);
