/* What things are called in figures and tables, given a problem's own letters. Every name that is
 * returned is static or interned. */
#pragma once

#include "core/problem/problem.h"

/* What has a usual letter, which it gives up if the problem has taken it. */
typedef enum {
    RITZ_LETTER_FUNCTION, /* φ */
    RITZ_LETTER_LIFT,     /* ψ */
    RITZ_LETTER_MODE,     /* k */
    RITZ_LETTER_QUOTIENT, /* R */
} RitzLetter;

const char *ritz_free_letter(const RitzSymbols *symbols, RitzLetter letter);

/* `index` is "", or a subscript such as "ₙ" to add: yₙ, T₁,ₙ. */
const char *ritz_indexed_name(const char *name, const char *index);

/* `symbol` with a number for a subscript, such as φ₁₂ or E₁,₂. Free it. */
char *ritz_text_subscript(const char *symbol, gssize subscript);

/* The unknown, or with `slope` y′, ẋ or |∇u|. `index` is as above. */
const char *ritz_unknown_name(const RitzSymbols *symbols, gboolean slope, const char *index);

/* The same for any of several unknowns. */
const char *ritz_component_name(const RitzSymbols *symbols, guint component, gboolean slope,
                                const char *index);

/* ψ; or with several components ψ₁, ψ₂, … */
const char *ritz_lift_name(const RitzSymbols *symbols, guint component);

/* λ for the only constraint; else λ₁, λ₂, … */
const char *ritz_multiplier_name(const RitzProblem *problem, gsize index);

/* What multiplies the mass matrix: λ, −λ or ω², with `eigenvalue` for the letter. Free it. */
char *ritz_eigenvalue_term(const RitzProblem *problem, const char *eigenvalue);

/* "A c = ω² M c" */
const char *ritz_pencil_name(const RitzProblem *problem);
