#include "engine/sat_engine.h"

#include "base/machine.h"
#include "engine/hunches.h"
#include "engine/trim.h"

enum {
    /* The work after which a problem counts as hard: about a twentieth of a second. */
    SOLITARY_WORK = 2000,
    /* Conflicts after which a solver looks up, to hear from the others and to rest its hunches. */
    PATIENCE = 1000,
    /* A search is bound by conflicts once they are so many, and one part in so many of its work. */
    EARLY_CONFLICTS = 300,
    CONFLICT_SHARE = 5
};

typedef struct Seeker {
    Id number;
    bool is_stable;
    Cegar *cegar;
    Hunches hunches;
    Round outcome;
} Seeker;

typedef struct Search {
    Pool *pool;
    unsigned long long most_work;
    VECTOR(Seeker) seekers;
    Id winner;
} Search;

static SatStyle style_of(Id seeker, bool is_stable) {
    return (SatStyle){.seed = seeker, .is_frugal = seeker % 2 == 0, .is_stable = is_stable};
}

/* Each of these options is about the calls of one solver. */
static bool keeps_one_solver(const Options *options) {
    return options->dump_icnf || options->sat_command;
}

/* Frequent restarts suit the many easy calls with which most problems are solved. Once the time
 * goes into conflicts, a solver that stays its course does better. */
static void adapt(Seeker *seeker) {
    Cegar *cegar = seeker->cegar;
    const Options *options = pool_job(cegar->pool)->options;
    unsigned long long conflicts = cegar_conflicts(cegar);
    bool is_bound = options->is_impatient ? cegar->rounds > 1
                                          : conflicts >= EARLY_CONFLICTS &&
                                                conflicts >= cegar_work(cegar) / CONFLICT_SHARE;
    if (!is_bound || seeker->is_stable || keeps_one_solver(options) ||
        options->backend != BACKEND_CADICAL)
        return;
    seeker->is_stable = true;
    cegar_change_solver(cegar, style_of(seeker->number, true));
}

static bool is_decided(const Seeker *seeker) {
    return seeker->outcome == ROUND_CORRECT || seeker->outcome == ROUND_EXHAUSTED;
}

static void seek(Seeker *seeker, unsigned long long most_work) {
    seeker->cegar->patience = PATIENCE;
    do {
        adapt(seeker);
        seeker->outcome = round_with_hunches(seeker->cegar, &seeker->hunches);
    } while (!is_decided(seeker) && cegar_work(seeker->cegar) < most_work);
}

static void seek_as_member(Pool *pool, Id member, void *data) {
    const Search *search = data;
    Seeker *seeker = &search->seekers.items[member];
    pool_set_job(seeker->cegar->pool, pool_job(pool));
    seek(seeker, search->most_work);
}

static void seek_together(Search *search, Id threads) {
    Seeker first = search->seekers.items[0];
    first.cegar->is_shared = true;
    for (Id i = 1; i < threads; i++) {
        Seeker seeker = first;
        seeker.number = i;
        seeker.cegar =
            cegar_join(pool_child(search->pool), first.cegar, style_of(i, first.is_stable));
        seeker.hunches.assumptions = (Ints){0};
        EACH (hunch, first.hunches.assumptions)
            PUSH(seeker.cegar->pool, seeker.hunches.assumptions, *hunch);
        PUSH(search->pool, search->seekers, seeker);
    }
    search->winner = team_race(search->pool, threads, seek_as_member, search);
}

static Id thread_count(const Options *options) {
    if (keeps_one_solver(options))
        return 1;
    return options->jobs ? options->jobs : machine_cores();
}

static void run_search(void *data) {
    Search *search = data;
    const Options *options = pool_job(search->pool)->options;
    Seeker *first = &search->seekers.items[0];
    first->hunches = hunches_new(first->cegar);
    seek(first, options->is_impatient ? 0 : MIN(search->most_work, SOLITARY_WORK));
    if (is_decided(first))
        return;
    Id threads = thread_count(options);
    if (threads > 1)
        seek_together(search, threads);
    else
        seek(first, search->most_work);
}

static void take_stock(const Search *search, Result *result) {
    EACH (seeker, search->seekers)
        pool_set_job(seeker->cegar->pool, NULL);
    for (Id i = 1; i < search->seekers.count; i++)
        cegar_count_rounds(search->seekers.items[i].cegar, result);
    cegar_count_work(search->seekers.items[0].cegar, result);
}

void sat_engine_solve(Result *result, unsigned long long most_work) {
    Pool *pool = pool_child(result->pool);
    Search search = {.pool = pool, .most_work = most_work};
    Cegar *first =
        cegar_new(pool_child(pool), result->problem, (CegarStyle){.sat = style_of(0, false)});
    PUSH(pool, search.seekers, (Seeker){.cegar = first});
    Outcome outcome = attempt(pool, run_search, &search);
    take_stock(&search, result);
    if (outcome != OUTCOME_DONE)
        rethrow(pool);

    const Seeker *winner = &search.seekers.items[search.winner];
    if (winner->outcome == ROUND_CORRECT) {
        trim_completion(winner->cegar->checker, &winner->cegar->candidate);
        result_accept(result, &winner->cegar->candidate, BLAME_ENGINE);
    } else if (winner->outcome == ROUND_EXHAUSTED) {
        result->status = LACUNA_NO;
    }
    pool_free(pool);
}
