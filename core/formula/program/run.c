/* Runs a program over strips of points short enough for all its registers to stay in cache. */
#include "core/formula/program/code.h"

#include "core/base/vector.h"
#include "core/formula/evaluate.h"
#include "core/formula/functions.h"

enum {
    LONGEST_STRIP = 256,
    SHORTEST_STRIP = 8,
    STACK_DOUBLES = 3072 /* 24 KiB, which fit in the first-level cache */
};

typedef struct {
    const double *const *variables;
    double *const *results;
    double *registers;
    gsize stride, first, count;
} Strip;

static inline double *target(const Strip *strip, RitzLocation location)
{
    return location.kind == RITZ_IN_RESULT ? strip->results[location.index] + strip->first
                                           : strip->registers + location.index * strip->stride;
}

static inline const double *source(const Strip *strip, RitzLocation location)
{
    return location.kind == RITZ_IN_VARIABLE ? strip->variables[location.index] + strip->first
                                             : target(strip, location);
}

/* An instruction, with its arrays in the present strip. */
typedef struct {
    const RitzInstruction *instruction;
    double *to;
    const double *operands[3];
    gsize count;
} Step;

/* clang-format off */
#define DEFINE_LOOP(name, value)                                                                   \
    static RITZ_VECTORISED(void, name, (const Step *step), (step))                                 \
    {                                                                                              \
        G_GNUC_UNUSED const double *a = step->operands[0], *b = step->operands[1];                 \
        G_GNUC_UNUSED const double *c = step->operands[2], constant = step->instruction->constant; \
        double *to = step->to;                                                                     \
        const gsize count = step->count;                                                           \
        _Pragma("omp simd")                                                                        \
        for (gsize i = 0; i < count; i++)                                                          \
            to[i] = (value);                                                                       \
    }

DEFINE_LOOP(run_fill, constant)
DEFINE_LOOP(run_shift, a[i] + constant)
DEFINE_LOOP(run_scale, a[i] * constant)
DEFINE_LOOP(run_subtract_from, constant - a[i])
DEFINE_LOOP(run_divide_by, a[i] / constant)
DEFINE_LOOP(run_reciprocal, constant / a[i])
DEFINE_LOOP(run_add, a[i] + b[i])
DEFINE_LOOP(run_subtract, a[i] - b[i])
DEFINE_LOOP(run_multiply, a[i] * b[i])
DEFINE_LOOP(run_divide, a[i] / b[i])
DEFINE_LOOP(run_sqrt, sqrt(a[i]))
DEFINE_LOOP(run_abs, fabs(a[i]))
DEFINE_LOOP(run_less, ritz_less(a[i], b[i]))
DEFINE_LOOP(run_choose, ritz_choose(a[i], b[i], c[i]))
/* clang-format on */

static void run_vector_call(const Step *step)
{
    step->instruction->vector_function(step->to, step->operands[0], step->operands[1], step->count);
}

static void run_call(const Step *step)
{
    const RitzFunction *function = step->instruction->function;
    for (gsize i = 0; i < step->count; i++) {
        double args[3] = {0};
        for (guint j = 0; j < MIN(function->arity, G_N_ELEMENTS(args)); j++)
            args[j] = step->operands[j][i];
        step->to[i] = function->arity == 1 ? function->unary(args[0]) : function->n_ary(args);
    }
}

static void run_given(const Step *step)
{
    RitzGiven given = step->instruction->given;
    given.evaluate(given.data, step->operands[0], step->count, step->to);
}

static void (*const loops[])(const Step *step) = {
    [RITZ_CODE_FILL] = run_fill,
    [RITZ_CODE_SHIFT] = run_shift,
    [RITZ_CODE_SCALE] = run_scale,
    [RITZ_CODE_SUBTRACT_FROM] = run_subtract_from,
    [RITZ_CODE_DIVIDE_BY] = run_divide_by,
    [RITZ_CODE_RECIPROCAL] = run_reciprocal,
    [RITZ_CODE_ADD] = run_add,
    [RITZ_CODE_SUBTRACT] = run_subtract,
    [RITZ_CODE_MULTIPLY] = run_multiply,
    [RITZ_CODE_DIVIDE] = run_divide,
    [RITZ_CODE_SQRT] = run_sqrt,
    [RITZ_CODE_ABS] = run_abs,
    [RITZ_CODE_LESS] = run_less,
    [RITZ_CODE_CHOOSE] = run_choose,

    [RITZ_CODE_VECTOR_CALL] = run_vector_call,
    [RITZ_CODE_CALL] = run_call,
    [RITZ_CODE_GIVEN] = run_given,
};

static void run_strip(const GArray *instructions, const Strip *strip)
{
    for (guint i = 0; i < instructions->len; i++) {
        const RitzInstruction *instruction = &g_array_index(instructions, RitzInstruction, i);
        const RitzLocation *from = instruction->operands;
        Step step = {instruction,
                     target(strip, instruction->to),
                     {source(strip, from[0]), source(strip, from[1]), source(strip, from[2])},
                     strip->count};
        loops[instruction->code](&step);
    }
}

void ritz_program_run(const RitzProgram *program, const double *const variables[RITZ_VAR_COUNT],
                      gsize count, double *const *results)
{
    _Alignas(64) double stack[STACK_DOUBLES];
    g_autofree double *heap = NULL;
    Strip strip = {variables, results, stack, .stride = LONGEST_STRIP};
    while (strip.stride > SHORTEST_STRIP && strip.stride * program->registers > STACK_DOUBLES)
        strip.stride /= 2;
    if (strip.stride * program->registers > STACK_DOUBLES)
        strip.registers = heap = g_new(double, strip.stride * program->registers);

    for (; strip.first < count; strip.first += strip.stride) {
        strip.count = MIN(strip.stride, count - strip.first);
        run_strip(program->instructions, &strip);
    }
}
