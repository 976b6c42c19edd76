/* Every state of a reduced automaton accepts some word, so a prefix is bad just if the automaton
 * has no run on it (Kupferman and Vardi, "Model Checking of Safety Properties", 2001). */
#include "read/ltl/safety.h"

#include "model/limits.h"

typedef struct Subsets {
    Pool *pool;
    Keys sequences, numbers;
    VECTOR(Ids) members;
} Subsets;

static Id subset_number(Subsets *subsets, Ids members) {
    ids_sort_unique(&members);
    Id sequence = NONE;
    EACH (member, members)
        sequence = sequence_extend(&subsets->sequences, sequence, *member);
    Id number = keys_intern(&subsets->numbers, &(Word){sequence});
    if (number == subsets->members.count)
        PUSH(subsets->pool, subsets->members, members);
    else
        pool_release(members.items);
    return number;
}

static Ids targets_of(Pool *pool, const Buchi *automaton, Ids sources, Id letter) {
    Ids targets = {0};
    EACH (source, sources) {
        Ids row = buchi_row(automaton, *source, letter);
        EACH (target, row)
            PUSH(pool, targets, *target);
    }
    return targets;
}

/* The subset construction; the empty set is the one accepting state. */
static bool determinise(Pool *pool, const Buchi *holds, Buchi *result) {
    Subsets subsets = {.pool = pool, .sequences = keys_new(pool, 1), .numbers = keys_new(pool, 1)};
    Ids initial = {0};
    if (buchi_live_states(pool, holds, NONE)[0])
        PUSH(pool, initial, 0);
    subset_number(&subsets, initial);
    *result = (Buchi){.letters = holds->letters};
    for (Id state = 0; state < subsets.members.count; state++) {
        Ids members = subsets.members.items[state];
        PUSH(pool, result->accepting, members.count == 0);
        for (Id letter = 0; letter < holds->letters; letter++) {
            Ids row = {0};
            PUSH(pool, row, subset_number(&subsets, targets_of(pool, holds, members, letter)));
            buchi_add_row(pool, result, row);
        }
        if (subsets.members.count > MOST_FORMULA_STATES)
            return false;
    }
    return true;
}

/* Whether it is sure that no word is a violation and yet has no bad prefix. */
static bool covers(Pool *pool, const Buchi *prefixes, const Buchi *fails) {
    Buchi product = {.letters = fails->letters};
    Keys pairs = keys_new(pool, 1);
    sequence_extend(&pairs, 0, 0);
    for (Id state = 0; state < pairs.count; state++) {
        Id prefix = (Id)(*keys_at(&pairs, state) >> 32), failure = (Id)*keys_at(&pairs, state);
        PUSH(pool, product.accepting, fails->accepting.items[failure]);
        for (Id letter = 0; letter < fails->letters; letter++) {
            Id longer = buchi_row(prefixes, prefix, letter).items[0];
            Ids row = buchi_row(fails, failure, letter), targets = {0};
            if (!prefixes->accepting.items[longer])
                EACH (target, row)
                    PUSH(pool, targets, sequence_extend(&pairs, longer, *target));
            buchi_add_row(pool, &product, targets);
        }
        if (pairs.count > MOST_FORMULA_STATES)
            return false;
    }
    return !buchi_live_states(pool, &product, NONE)[0];
}

bool ltl_bad_prefixes(Pool *pool, const Buchi *holds, const Buchi *fails, Buchi *result) {
    Buchi prefixes;
    if (!determinise(pool, holds, &prefixes) || !covers(pool, &prefixes, fails))
        return false;
    *result = buchi_reduce(pool, &prefixes);
    return true;
}
