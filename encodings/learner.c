#include "encodings/lesson.h"

#include "base/job.h"

Learner *learner_new(Pool *pool, Formula *formula, const Selectors *selectors, const int *guards) {
    const Problem *problem = selectors->problem;
    const Options *options = pool_job(pool)->options;
    Learner *learner = NEW(pool, Learner);
    *learner =
        (Learner){.pool = pool,
                  .options = options,
                  .problem = problem,
                  .formula = formula,
                  .selectors = selectors,
                  .guards = guards,
                  .skeleton = checker_new(pool, problem, options_use(options, TECHNIQUE_JOINT)),
                  .conjunctions = keys_new(pool, 1),
                  .prospect = {.pool = pool, .selectors = selectors}};
    learner->atlases = NEW_ARRAY(pool, Atlas, learner->skeleton->observers.count);
    for (Id view = 0; view < learner->skeleton->observers.count; view++) {
        const Product *layout = &learner->skeleton->views[view].product;
        learner->atlases[view] = (Atlas){.layout = layout,
                                         .states = keys_new(pool, layout->states.width),
                                         .linked = keys_new(pool, 2)};
    }
    for (Id i = 0; i < problem->requirements.count; i++)
        if (problem->requirements.items[i].kind == KIND_INPUT_ENABLED)
            encode_input_enabled(formula, selectors, problem->requirements.items[i].subject,
                                 guard_of(learner, i));
    return learner;
}

static bool is_trap(const Lesson *lesson) {
    return options_use(lesson->learner->options, TECHNIQUE_TRAPS) &&
           lesson->checker->active[lesson->checker->deadlock] &&
           liveness_is_trap(lesson->finding->liveness, lesson->finding->component);
}

void learn(Learner *learner, const Checker *checker, const Finding *finding) {
    Lesson lesson = {learner, checker, finding, finding->product, &learner->atlases[finding->view]};
    switch (finding->form) {
    case FORM_LOCAL:
        state_premise(&lesson, finding->node);
        if (!options_use(learner->options, TECHNIQUE_REACH))
            encode_duty(learner, lesson.atlas, product_state(lesson.product, finding->node),
                        finding->requirement);
        break;
    case FORM_STUCK:
        learn_stuck_offer(&lesson);
        break;
    case FORM_CYCLE:
        if (is_trap(&lesson))
            learn_trap(&lesson);
        else
            learn_cycle(&lesson);
        break;
    case FORM_STATIC: /* encoded from the start */
        break;
    }
    encode_pending_duties(learner, lesson.atlas);
}
