/* Problems drawn blindly are nearly all trivial. So the generator starts from a working protocol,
 * erases part of it, and picks monitors that the protocol satisfies and a rival completion does
 * not. Last, it may spoil the protocol, which leaves a problem that is just about unrealizable. */
#include "oracle.h"
#include "oracle_graph.h"
#include "tiny_maker.h"

#include <stddef.h>

enum { MOST_COMPLETIONS = 7000, TRIES = 40 };

static const struct {
    const char *name;
    void (*make)(Maker *maker);
} FAMILIES[] = {
    {"mixed", make_mixed},         {"blank", make_blank},     {"copies", make_copies},
    {"mixed", make_mixed},         {"request", make_request}, {"broadcast", make_broadcast},
    {"symmetric", make_symmetric}, {"blank", make_blank},     {"copies", make_copies},
    {"ending", make_ending},       {"closed", make_closed}};

static void choose_blocking(Maker *maker) {
    Tiny *tiny = &maker->tiny;
    tiny->nonblocking = (TinyBlocking)maker_below(maker, 3);
    if (maker->is_about_blocking && tiny->nonblocking == TINY_MAY_BLOCK)
        tiny->nonblocking = maker_chance(maker, 50) ? TINY_STRONG : TINY_WEAK;
    tiny->lists_messages = maker_chance(maker, 40);
    tiny->listed_messages = maker_subset(maker, maker_sent(maker), 50);
    if (maker->is_symmetric)
        tiny->listed_messages |= mirror_messages(tiny->listed_messages);
}

static bool is_lively(const Tiny *tiny) {
    OracleGraph graph;
    oracle_explore(&graph, tiny);
    TinySet visited = 0;
    for (int node = 0; node < graph.node_count; node++)
        visited |= tiny_only(graph.nodes[node].states[0]);
    return graph.node_count > 2 && __builtin_popcount(visited) >= tiny->automata[0].state_count - 1;
}

static void plant(Maker *maker, void (*make)(Maker *), bool must_work) {
    for (int try = 0;; try++) {
        maker->tiny = (Tiny){0};
        make(maker);
        choose_blocking(maker);
        if (try == 10 * TRIES ||
            (is_lively(&maker->tiny) && (!must_work || oracle_is_correct(&maker->tiny))))
            return;
    }
}

/* Lists of states and inputs that agree with the planted transitions. */
static void declare(Maker *maker, int index) {
    TinyAutomaton *process = &maker->tiny.automata[index];
    TinySet senders = 0, always_heard = process->inputs;
    for (int state = 0; state < process->state_count; state++) {
        bool sends = oracle_is_output_state(&maker->tiny, index, state);
        senders |= sends ? tiny_only(state) : 0;
        for (int message = 0; message < TINY_MESSAGES; message++)
            if (!sends && !tiny_has(process->final, state) &&
                !process->cells[state][message].targets)
                always_heard &= ~tiny_only(message);
    }
    TinySet named = tiny_only(process->state_count - process->extra_count) - 1;
    process->output_states = maker_subset(maker, named & senders, 25);
    process->input_states = maker_subset(maker, named & ~senders, 25);
    process->input_enabled = maker_subset(maker, always_heard, 20);
}

static void erase(Maker *maker, TinyAutomaton *process, int percent) {
    int named = process->state_count - process->extra_count;
    bool forbids = !maker->is_symmetric && maker_chance(maker, 15);
    for (int state = 0; state < process->state_count; state++)
        for (int message = 0; message < TINY_MESSAGES; message++) {
            TinyCell *cell = &process->cells[state][message];
            TinySet others = (tiny_only(process->state_count) - 1) & ~cell->targets;
            if (state >= named || cell->targets >> named ||
                (!tiny_has(process->final, state) && maker_chance(maker, percent)))
                *cell = (TinyCell){0};
            if (forbids && tiny_has(process->inputs | process->outputs, message))
                cell->forbidden = maker_subset(maker, others, state < named ? 20 : 4);
        }
}

static void erase_asymmetry(TinyAutomaton *process) {
    TinyAutomaton image = mirror_automaton(process);
    for (int state = 0; state < process->state_count; state++)
        for (int message = 0; message < TINY_MESSAGES; message++) {
            TinyCell *cell = &process->cells[state][message];
            *cell = (TinyCell){.targets = cell->targets & image.cells[state][message].targets};
        }
}

/* Erases as much as brute force can bear; false if even the least is too much. */
static bool make_skeleton(Maker *maker) {
    Tiny planted = maker->tiny;
    for (int percent = 85; percent > 0; percent -= 10) {
        maker->tiny = planted;
        for (int i = 0; i < planted.process_count; i++) {
            if (!maker->is_symmetric)
                declare(maker, i);
            erase(maker, &maker->tiny.automata[i], percent);
        }
        if (maker->is_symmetric)
            erase_asymmetry(&maker->tiny.automata[0]);
        if (oracle_completion_count(&maker->tiny) <= MOST_COMPLETIONS)
            return true;
    }
    return false;
}

/* The problem at hand, completed with the transitions that another one has. */
static Tiny completed_like(const Tiny *tiny, const Tiny *model) {
    Tiny completed = *tiny;
    for (int i = 0; i < tiny->process_count; i++)
        for (int state = 0; state < tiny->automata[i].state_count; state++)
            for (int message = 0; message < TINY_MESSAGES; message++) {
                TinySet targets = model->automata[i].cells[state][message].targets;
                if (targets)
                    oracle_add(&completed, i, state, message, __builtin_ctz(targets));
            }
    return completed;
}

static bool works_like(const Tiny *tiny, const Tiny *model) {
    Tiny completed = completed_like(tiny, model);
    return oracle_is_correct(&completed);
}

/* A correct completion, with few additions if possible; failing that, any completion. */
static Tiny find_rival(Maker *maker) {
    Tiny rival = maker->tiny;
    for (int try = 0; try < 3 * TRIES && rival.process_count && !oracle_is_correct(&rival); try++) {
        rival = maker->tiny;
        for (int i = 0; i < 2 + try / 4; i++) {
            int index = rival.automata[maker_below(maker, rival.process_count)].original;
            const TinyAutomaton *process = &rival.automata[index];
            int source = maker_below(maker, process->state_count);
            int target = maker_below(maker, process->state_count);
            TinySet messages = process->inputs | process->outputs;
            if (messages)
                oracle_add(&rival, index, source, maker_pick(maker, messages), target);
        }
    }
    return rival;
}

/* Adds a monitor that `loser` violates, and that `winner`, unless it is NULL, satisfies. */
static void add_monitor(Maker *maker, const Tiny *winner, const Tiny *loser) {
    int count = maker->tiny.count;
    for (int try = 0; try < TRIES; try++) {
        make_monitor(maker);
        if (!works_like(&maker->tiny, loser) && (!winner || works_like(&maker->tiny, winner)))
            return;
        maker->tiny.count = count;
    }
}

static void spoil(Maker *maker, const Tiny *planted) {
    TinyAutomaton *first = &maker->tiny.automata[0];
    int way = maker_below(maker, 5);
    if (way == 0 && first->fair_outputs)
        first->fair_outputs = false;
    else if (way == 1)
        choose_blocking(maker);
    else
        add_monitor(maker, NULL, planted);
}

Tiny tiny_generate(unsigned seed) {
    Maker maker = {.random = (seed + 1U) * 0x9E3779B97F4A7C15U};
    maker.random ^= maker.random >> 29;
    unsigned family = seed % (sizeof FAMILIES / sizeof *FAMILIES);
    bool must_work = maker_chance(&maker, 85);
    Tiny planted;
    do {
        plant(&maker, FAMILIES[family].make, must_work);
        planted = maker.tiny;
    } while (!make_skeleton(&maker));
    for (int round = maker_below(&maker, 4); round < 4; round++)
        if (maker.tiny.count + 4 <= TINY_AUTOMATA &&
            maker.tiny.count - maker.tiny.system_count < 3) {
            Tiny rival = find_rival(&maker);
            add_monitor(&maker, must_work ? &planted : NULL, &rival);
        }
    if (maker_chance(&maker, 45))
        spoil(&maker, &planted);
    maker.tiny.seed = seed;
    maker.tiny.family = FAMILIES[family].name;
    return maker.tiny;
}

bool tiny_grow(Tiny *tiny, int extra) {
    for (int i = 0; i < tiny->process_count; i++)
        if (tiny->automata[i].state_count + extra > TINY_STATES)
            return false;
    for (int i = 0; i < tiny->process_count; i++)
        if (tiny->automata[i].original == i) {
            tiny->automata[i].state_count += extra;
            tiny->automata[i].extra_count += extra;
        }
    return true;
}
