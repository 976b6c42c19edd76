#include "engine/cegar.h"

#include "base/job.h"
#include "base/machine.h"
#include "encodings/order.h"
#include "engine/dump.h"

Cegar *cegar_new(Pool *pool, const Problem *problem, CegarStyle style) {
    const Options *options = pool_job(pool)->options;
    Cegar *cegar = NEW(pool, Cegar);
    cegar->pool = pool;
    cegar->formula = formula_new(pool);
    cegar->selectors = selectors_new(pool, problem, cegar->formula);
    if (style.guarded) {
        cegar->guards = NEW_ARRAY(pool, int, problem->requirements.count);
        for (Id i = 0; i < problem->requirements.count; i++)
            cegar->guards[i] = formula_variable(cegar->formula);
    }
    if (!style.keeps_renamings && options_use(options, TECHNIQUE_ORDER))
        encode_blank_order(cegar->formula, cegar->selectors);
    cegar->learner = learner_new(pool, cegar->formula, cegar->selectors, cegar->guards);
    cegar->checker = checker_new(pool, problem, options_use(options, TECHNIQUE_JOINT));
    cegar->sat = sat_new(pool, cegar->formula, (SatStyle){.seed = options->seed});
    return cegar;
}

static bool learn_from(void *data, const Finding *finding) {
    const Cegar *cegar = data;
    learn(cegar->learner, cegar->checker, finding);
    return options_use(pool_job(cegar->pool)->options, TECHNIQUE_MANY);
}

Round cegar_round(Cegar *cegar, const Ints *assumptions) {
    double start = machine_seconds();
    sat_catch_up(cegar->sat);
    SatAnswer answer = sat_solve(cegar->sat, assumptions, 0);
    cegar->sat_seconds += machine_seconds() - start;
    if (answer == SAT_UNSATISFIABLE)
        return ROUND_EXHAUSTED;
    if (answer != SAT_SATISFIABLE)
        fail(cegar->pool, NULL, "the SAT solver gave up without a reason");
    cegar->rounds++;
    pool_job(cegar->pool)->progress.rounds++;
    selectors_decode(cegar->pool, cegar->selectors, cegar->sat, &cegar->candidate);
    return checker_run(cegar->checker, &cegar->candidate, learn_from, cegar) ? ROUND_CORRECT
                                                                             : ROUND_REFUTED;
}

bool cegar_find(Cegar *cegar, const Ints *assumptions) {
    Round round = ROUND_REFUTED;
    while (round == ROUND_REFUTED)
        round = cegar_round(cegar, assumptions);
    return round == ROUND_CORRECT;
}

void cegar_count_work(const Cegar *cegar, Result *result) {
    result_count(result, "rounds", (double)cegar->rounds);
    result_count(result, "variables", cegar->formula->variables);
    result_count(result, "clauses", (double)cegar->formula->clauses);
    result_count(result, "sat_seconds", cegar->sat_seconds);
    dump_run(cegar);
}
