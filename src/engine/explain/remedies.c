#include "engine/explain/remedies.h"

#include "engine/explain/inquiry.h"

enum { MOST_MORE_STATES = 3 };

/* On ROUND_CORRECT, stores the completion. */
static Round experiment(Pool *pool, const Problem *problem, Completion *completion) {
    Pool *scratch = pool_child(pool);
    Cegar *cegar = cegar_new(scratch, problem, (CegarStyle){0});
    Round round = search_with_effort(cegar, NULL, EFFORT_BOUNDED);
    if (round == ROUND_CORRECT)
        *completion = completion_copy(pool, &cegar->candidate);
    pool_free(scratch);
    return round;
}

static Problem *with_fairness(Pool *pool, const Problem *problem, const Change *change) {
    Problem *changed = problem_variant(pool, problem);
    for (Id i = problem->process_count; i < problem->system_count; i++) {
        Transitions *own = &changed->automata.items[i].transitions;
        own->items = pool_copy(pool, own->items, own->count, sizeof(Transition));
    }
    EACH (fair, change->fair_transitions) {
        Transition wanted = fair->transition;
        Transition *found = transitions_find(&changed->automata.items[fair->automaton].transitions,
                                             wanted.source, wanted.port, wanted.target);
        found->fairness = MAX(found->fairness, wanted.fairness);
    }
    EACH (process, change->fair_outputs)
        changed->automata.items[*process].fair_outputs = true;
    problem_refresh_copies(changed);
    return changed;
}

static Change full_fairness(Pool *pool, const Problem *problem) {
    Change change = {.kind = CHANGE_FAIRNESS};
    for (Id i = 0; i < problem->process_count; i++) {
        const Automaton *process = &problem->automata.items[i];
        if (!problem_is_copy(problem, i) && !process->fair_outputs &&
            process->input_count < process->alphabet.count)
            PUSH(pool, change.fair_outputs, i);
    }
    for (Id i = problem->process_count; i < problem->system_count; i++)
        EACH (transition, problem->automata.items[i].transitions)
            if (transition->fairness != FAIRNESS_STRONG) {
                PUSH(pool, change.fair_transitions, (FairTransition){i, *transition});
                LAST(change.fair_transitions).transition.fairness = FAIRNESS_STRONG;
            }
    return change;
}

/* Takes back the fairness that one completion does not rely on. Fairness only removes runs, so what
 * is needed once stays needed as more is taken back. */
typedef struct Thinning {
    Pool *pool;
    const Problem *problem;
    Change *change;
    Completion completion;
} Thinning;

static bool suffices(const Thinning *thinning) {
    Pool *scratch = pool_child(thinning->pool);
    const Problem *changed = with_fairness(scratch, thinning->problem, thinning->change);
    bool is_correct =
        checker_run(checker_new(scratch, changed, true), &thinning->completion, NULL, NULL);
    pool_free(scratch);
    return is_correct;
}

static void set_fairness(const Thinning *thinning, Id first, Id end, Fairness fairness) {
    for (Id i = first; i < end; i++)
        thinning->change->fair_transitions.items[i].transition.fairness = fairness;
}

/* By halves, since few of the transitions matter. */
static void thin_transitions(const Thinning *thinning, Id first, Id end) {
    set_fairness(thinning, first, end, FAIRNESS_NONE);
    if (first == end || suffices(thinning))
        return;
    set_fairness(thinning, first, end, FAIRNESS_STRONG);
    if (end - first > 1) {
        thin_transitions(thinning, first + (end - first) / 2, end);
        thin_transitions(thinning, first, first + (end - first) / 2);
    }
}

static void thin(const Thinning *thinning) {
    Change *change = thinning->change;
    for (Id i = change->fair_outputs.count; i--;) {
        Id process = change->fair_outputs.items[i];
        change->fair_outputs.items[i] = LAST(change->fair_outputs);
        change->fair_outputs.count--;
        if (!suffices(thinning))
            PUSH(thinning->pool, change->fair_outputs, process);
    }
    ids_sort_unique(&change->fair_outputs);
    thin_transitions(thinning, 0, change->fair_transitions.count);
    Id kept = 0;
    EACH (fair, change->fair_transitions)
        if (fair->transition.fairness != FAIRNESS_NONE)
            change->fair_transitions.items[kept++] = *fair;
    change->fair_transitions.count = kept;
    for (Id i = 0; i < kept; i++) {
        set_fairness(thinning, i, i + 1, FAIRNESS_WEAK);
        if (!suffices(thinning))
            set_fairness(thinning, i, i + 1, FAIRNESS_STRONG);
    }
}

void try_fairness(Pool *pool, const Problem *problem, Explanation *explanation) {
    Change change = full_fairness(pool, problem);
    if (!change.fair_transitions.count && !change.fair_outputs.count)
        return;
    Thinning thinning = {.pool = pool, .problem = problem, .change = &change};
    Round round = experiment(pool, with_fairness(pool, problem, &change), &thinning.completion);
    if (round == ROUND_CORRECT) {
        thin(&thinning);
        PUSH(pool, explanation->remedies, change);
    } else if (round == ROUND_EXHAUSTED) {
        PUSH(pool, explanation->ruled_out, (Change){.kind = CHANGE_FAIRNESS});
    }
}

static Round grow_by(Pool *pool, const Problem *problem, const Ids *more) {
    return experiment(pool, problem_grown(pool, problem, more->items), &(Completion){0});
}

static Change states_for_all(Pool *pool, const Problem *problem, Id more) {
    Change change = {.kind = CHANGE_STATES};
    for (Id i = 0; i < problem->process_count; i++)
        PUSH(pool, change.more_states, problem_is_copy(problem, i) ? 0 : more);
    return change;
}

static void take_back_states(Pool *pool, const Problem *problem, Ids *more) {
    EACH (count, *more)
        while (*count) {
            --*count;
            if (grow_by(pool, problem, more) != ROUND_CORRECT) {
                ++*count;
                break;
            }
        }
}

void try_more_states(Pool *pool, const Problem *problem, Explanation *explanation) {
    for (Id more = 1; more <= MOST_MORE_STATES && problem->process_count; more++) {
        Change change = states_for_all(pool, problem, more);
        Round round = grow_by(pool, problem, &change.more_states);
        if (round == ROUND_CORRECT) {
            take_back_states(pool, problem, &change.more_states);
            PUSH(pool, explanation->remedies, change);
        }
        if (round != ROUND_EXHAUSTED)
            return;
        if (more == 1)
            PUSH(pool, explanation->ruled_out, change);
        LAST(explanation->ruled_out) = change;
    }
}
