/* Reach variables: one for each global state met on a counterexample, meant to be true exactly if
 * the completion reaches that state. The solver then joins the paths of different counterexamples
 * by itself.
 *
 * Why no correct completion is excluded: the initial state is reached, and a step whose selectors
 * are all true leads from a reached state to a reached state. */
#include "encodings/lesson.h"

static int reach_literal(Learner *learner, Atlas *atlas, const Word *state) {
    Id id = keys_intern(&atlas->states, state);
    if (id == atlas->reach.count) {
        PUSH(learner->pool, atlas->reach, formula_variable(learner->formula));
        PUSH(learner->pool, atlas->pending, id);
    }
    return atlas->reach.items[id];
}

static void link_step(const Lesson *lesson, Id source, Id message, Id target) {
    Learner *learner = lesson->learner;
    int from = reach_literal(learner, lesson->atlas, product_state(lesson->product, source));
    int to = reach_literal(learner, lesson->atlas, product_state(lesson->product, target));
    Word link[] = {key_of_pair((Id)from, (Id)to), message};
    if (!keys_add(&lesson->atlas->linked, link))
        return;
    learner->selectors_used.count = 0;
    list_step_selectors(lesson, source, message, target, &learner->selectors_used);
    EACH (selector, learner->selectors_used)
        formula_add(learner->formula, -*selector);
    formula_add(learner->formula, -from);
    formula_add(learner->formula, to);
    formula_end(learner->formula);
}

void state_premise(const Lesson *lesson, Id node) {
    Learner *learner = lesson->learner;
    const Product *product = lesson->product;
    bool uses_reach = options_use(learner->options, TECHNIQUE_REACH);
    learner->premise.count = 0;
    if (uses_reach) {
        if (!lesson->atlas->states.count)
            formula_clause(learner->formula,
                           &(int){reach_literal(learner, lesson->atlas, product_state(product, 0))},
                           1);
        PUSH(learner->pool, learner->premise,
             reach_literal(learner, lesson->atlas, product_state(product, node)));
    }
    for (; node; node = product->parents.items[node]) {
        Id parent = product->parents.items[node], message = product_arrival(product, node);
        if (uses_reach)
            link_step(lesson, parent, message, node);
        else
            list_step_selectors(lesson, parent, message, node, &learner->premise);
    }
}

void open_clause(Learner *learner, Id requirement) {
    formula_add(learner->formula, -guard_of(learner, requirement));
    EACH (literal, learner->premise)
        formula_add(learner->formula, -*literal);
}

void encode_pending_duties(Learner *learner, Atlas *atlas) {
    while (atlas->pending.count) {
        Id id = POP(atlas->pending);
        learner->premise.count = 0;
        PUSH(learner->pool, learner->premise, atlas->reach.items[id]);
        encode_all_duties(learner, atlas, keys_at(&atlas->states, id));
    }
}
