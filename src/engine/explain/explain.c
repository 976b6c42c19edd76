#include "engine/explain/explanation.h"

#include "base/job.h"
#include "engine/explain/given.h"
#include "engine/explain/inquiry.h"
#include "engine/explain/remedies.h"
#include "engine/trim.h"

typedef struct Explainer {
    Result *result;
    Cegar *cegar;
    Explanation *explanation;
    bool *is_needed; /* by requirement: the conflict is shown to end without it */
} Explainer;

/* Tries to do without each requirement in turn. One that is needed stays needed as others go. */
static void shrink_conflict(const Explainer *explainer, Effort effort) {
    Explanation *explanation = explainer->explanation;
    bool is_minimal = true;
    for (Id left_out = explainer->result->problem->requirements.count; left_out--;) {
        if (explainer->is_needed[left_out] || ids_find(&explanation->conflict, left_out) == NONE)
            continue;
        Ids others = {0};
        EACH (requirement, explanation->conflict)
            if (*requirement != left_out)
                PUSH(explainer->result->pool, others, *requirement);
        Round round = inquire(explainer->cegar, &others, effort);
        if (round == ROUND_EXHAUSTED) {
            keep_core(explainer->cegar, &others);
            explanation->conflict = others;
        }
        explainer->is_needed[left_out] = round == ROUND_CORRECT;
        is_minimal &= round != ROUND_REFUTED;
    }
    explanation->is_minimal = is_minimal;
}

/* Takes on one requirement after another, safety first, and passes over those that cannot be
 * added. What the completion then violates is what stands in the way. */
static void find_nearest(const Explainer *explainer) {
    Pool *pool = explainer->result->pool;
    const Problem *problem = explainer->result->problem;
    Cegar *cegar = explainer->cegar;
    Nearest *nearest = NEW(pool, Nearest);
    Ids met = {0};
    for (Id requirement = 0; requirement < problem->requirements.count; requirement++) {
        PUSH(pool, met, requirement);
        judge_only(cegar->checker, &met);
        if (checker_run(cegar->checker, &nearest->completion, NULL, NULL))
            continue;
        if (inquire(cegar, &met, EFFORT_BOUNDED) == ROUND_CORRECT)
            nearest->completion = completion_copy(pool, &cegar->candidate);
        else
            met.count--;
    }
    judge_only(cegar->checker, &met);
    trim_completion(cegar->checker, &nearest->completion);
    completion_sort(&nearest->completion);
    find_violations(pool, problem_completed(pool, problem, &nearest->completion),
                    &nearest->violations);
    explainer->explanation->nearest = nearest;
}

static bool has_kind(const Problem *problem, const Ids *requirements, Kind kind) {
    EACH (requirement, *requirements)
        if (problem->requirements.items[*requirement].kind == kind)
            return true;
    return false;
}

static void find_remedies(const Explainer *explainer) {
    Pool *pool = explainer->result->pool;
    const Problem *problem = explainer->result->problem;
    Explanation *explanation = explainer->explanation;
    if (has_kind(problem, &explanation->conflict, KIND_LIVENESS))
        try_fairness(pool, problem, explanation);
    if (!explanation->given || explanation->given->violation.requirement.kind != KIND_SAFETY)
        try_more_states(pool, problem, explanation);
}

/* Returns whether the problem is unrealizable, and then leaves a first conflict. */
static bool find_conflict(const Explainer *explainer) {
    Result *result = explainer->result;
    Explanation *explanation = explainer->explanation;
    explanation->given = find_given_failure(result->pool, result->problem);
    for (Id i = 0; i < result->problem->requirements.count; i++)
        if (!explanation->given || explanation->given->requirement == i)
            PUSH(result->pool, explanation->conflict, i);
    if (inquire(explainer->cegar, &explanation->conflict, EFFORT_UNBOUNDED) == ROUND_EXHAUSTED) {
        keep_core(explainer->cegar, &explanation->conflict);
        return true;
    }
    if (explanation->given)
        fail(result->pool, NULL, "internal error: a violation beyond repair was repaired");
    return false;
}

void explain(Result *result) {
    Pool *pool = result->pool;
    Explainer explainer = {
        .result = result,
        .cegar = cegar_new(pool_child(pool), result->problem, (CegarStyle){.guarded = true}),
        .explanation = NEW(pool, Explanation),
        .is_needed = NEW_ARRAY(pool, bool, result->problem->requirements.count)};
    if (find_conflict(&explainer)) {
        result->status = LACUNA_NO;
        result->detail = explainer.explanation;
        shrink_conflict(&explainer, EFFORT_BOUNDED);
        if (!explainer.explanation->given)
            find_nearest(&explainer);
        find_remedies(&explainer);
        /* Last, since it may take as long as solving several times over. */
        shrink_conflict(&explainer, EFFORT_UNBOUNDED);
    } else {
        trim_completion(explainer.cegar->checker, &explainer.cegar->candidate);
        result_accept(result, &explainer.cegar->candidate, BLAME_ENGINE);
    }
    pool_free(explainer.cegar->pool);
}
