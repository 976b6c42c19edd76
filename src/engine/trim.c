#include "engine/trim.h"

static bool drop_if_needless(Checker *checker, Completion *completion, Id index) {
    Addition dropped = completion->items[index];
    completion->items[index] = LAST(*completion);
    completion->count--;
    if (checker_run(checker, completion, NULL, NULL))
        return true;
    completion->items[completion->count++] = completion->items[index];
    completion->items[index] = dropped;
    return false;
}

void trim_completion(Checker *checker, Completion *completion) {
    /* Correctness is not monotone: one removal can make another possible, so go round again. */
    for (bool changed = true; changed;) {
        changed = false;
        for (Id i = completion->count; i--;)
            changed |= drop_if_needless(checker, completion, i);
    }
}
