/* Runs a program over strips of points short enough for all its registers to stay in cache. */
#include "core/formula/code.h"

#include "core/base/vector.h"
#include "core/formula/evaluate.h"
#include "core/formula/functions.h"

enum {
    LONGEST_STRIP = 256,
    SHORTEST_STRIP = 8,
    STACK_DOUBLES = 3072
};

typedef struct {
    const double *const *variables;
    double *const *results;
    double *registers;
    gsize stride, first, count;
} Strip;

static inline double *target(const Strip *strip, RitzSlot slot)
{
    return slot.kind == RITZ_SLOT_RESULT ? strip->results[slot.index] + strip->first
                                         : strip->registers + slot.index * strip->stride;
}

static inline const double *source(const Strip *strip, RitzSlot slot)
{
    return slot.kind == RITZ_SLOT_VARIABLE ? strip->variables[slot.index] + strip->first
                                           : target(strip, slot);
}

static void run_power(RitzWide wide, double *to, const double *a, const double *b, gsize count)
{
    if (wide)
        wide(to, a, b, count);
    for (gsize i = 0; i < count; i++)
        if (!wide || a[i] < 0)
            to[i] = ritz_real_power(a[i], b[i]);
}

static void run_call(const RitzInstruction *instruction, const Strip *strip)
{
    const RitzFunction *function = instruction->function;
    double *to = target(strip, instruction->to);
    for (gsize i = 0; i < strip->count; i++) {
        double args[3] = {0};
        for (guint j = 0; j < function->arity; j++)
            args[j] = source(strip, instruction->operands[j])[i];
        to[i] = function->arity == 1 ? function->of_one(args[0]) : function->of_several(args);
    }
}

/* clang-format off */
#define EACH(value) \
    _Pragma("omp simd") for (gsize i = 0; i < count; i++) to[i] = (value); \
    break

RITZ_VECTORISED static void run_strip(const GArray *instructions, const Strip *strip)
{
    const gsize count = strip->count;
    for (guint step = 0; step < instructions->len; step++) {
        const RitzInstruction *instruction = &g_array_index(instructions, RitzInstruction, step);
        const double constant = instruction->constant;
        const double *a = source(strip, instruction->operands[0]);
        const double *b = source(strip, instruction->operands[1]);
        const double *c = source(strip, instruction->operands[2]);
        double *to = target(strip, instruction->to);
        switch (instruction->code) {
        case RITZ_CODE_FILL:       EACH(constant);
        case RITZ_CODE_SHIFT:      EACH(a[i] + constant);
        case RITZ_CODE_SCALE:      EACH(a[i] * constant);
        case RITZ_CODE_FROM:       EACH(constant - a[i]);
        case RITZ_CODE_SHRINK:     EACH(a[i] / constant);
        case RITZ_CODE_RECIPROCAL: EACH(constant / a[i]);
        case RITZ_CODE_ADD:        EACH(a[i] + b[i]);
        case RITZ_CODE_SUBTRACT:   EACH(a[i] - b[i]);
        case RITZ_CODE_MULTIPLY:   EACH(a[i] * b[i]);
        case RITZ_CODE_DIVIDE:     EACH(a[i] / b[i]);
        case RITZ_CODE_SQRT:       EACH(sqrt(a[i]));
        case RITZ_CODE_ABS:        EACH(fabs(a[i]));
        case RITZ_CODE_LESS:       EACH(ritz_less(a[i], b[i]));
        case RITZ_CODE_CHOOSE:     EACH(ritz_choose(a[i], b[i], c[i]));
        case RITZ_CODE_POWER:      run_power(instruction->wide, to, a, b, count); break;
        case RITZ_CODE_WIDE:       instruction->wide(to, a, b, count); break;
        case RITZ_CODE_CALL:       run_call(instruction, strip); break;
        case RITZ_CODE_GIVEN:
            instruction->given.evaluate(instruction->given.data, a, count, to);
            break;
        }
    }
}
/* clang-format on */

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
