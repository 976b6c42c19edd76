#include "check/product.h"

#include "base/job.h"

/* The inner loop is compiled twice: for states of one word, and for any width. */
#define SPECIALISED static inline __attribute__((always_inline))

void product_init(Product *product, Pool *pool, const System *system, const Observer *observer,
                  bool keeps_graph) {
    const Problem *problem = system->problem;
    Id bits = system->bits;
    Field watch = field_after(&bits, observer->size);
    Id width = MAX((bits + 63) / 64, 1);
    *product = (Product){.pool = pool,
                         .system = system,
                         .observer = observer,
                         .watch = watch,
                         .states = keys_new(pool, width),
                         .keeps_graph = keeps_graph,
                         .hops_of = NEW_ARRAY(pool, Span, problem->messages.count),
                         .locals = NEW_ARRAY(pool, Id, problem->system_count),
                         .source = NEW_ARRAY(pool, Word, width)};
    VECTOR(Hop) hops = {0};
    for (Id message = 0; message < problem->messages.count; message++) {
        product->hops_of[message] =
            (Span){hops.count, problem->messages.items[message].parties.count};
        EACH (party, problem->messages.items[message].parties) {
            const Machine *machine = &system->machines[party->automaton];
            PUSH(pool, hops,
                 (Hop){machine->rows + party->port, party->automaton, machine->ports,
                       machine->field});
        }
    }
    product->hops = hops.items;
    for (Id fair = 0; fair < system->fairness.count; fair++)
        PUSH(pool, product->fair_cells, (FairCell){fair, 0});
    RESERVE(pool, product->refused, problem->messages.count);
}

void product_restart(Product *product) {
    const System *system = product->system;
    keys_clear(&product->states);
    graph_clear(product->pool, &product->graph);
    product->parents.count = product->passed_over.count = product->expanded = 0;
    product->fair_cells.count = system->fairness.count;
    for (Id i = 0; i < system->problem->system_count; i++)
        field_set(system->machines[i].field, product->source,
                  system->machines[i].automaton->initial);
    field_set(product->watch, product->source, 0);
    keys_intern(&product->states, product->source);
    PUSH(product->pool, product->parents, NONE);
}

static inline Id with_fair(Product *product, Id list, Id fair) {
    if (!list || !fair || !product->keeps_graph)
        return list | fair;
    Id cell = product->fair_cells.count;
    PUSH(product->pool, product->fair_cells, (FairCell){fair, list});
    return cell;
}

SPECIALISED void reserve_steps(Product *product, size_t count, Id width) {
    if (count > product->steps.capacity) {
        job_expect_memory(product->pool, count * (sizeof(Edge) + width * sizeof(Word)));
        RESERVE(product->pool, product->steps, count);
        RESERVE(product->pool, product->successors, (size_t)product->steps.capacity * width);
    }
}

/* Repeats the steps from `first` on, so that there are `times` blocks of them. */
SPECIALISED void repeat_steps(Product *product, Id first, Id times, Id width) {
    size_t block = product->steps.count - first, end = first + block * times;
    reserve_steps(product, end, width);
    Word *words = product->successors.items;
    for (size_t i = first + block; i < end; i++) {
        product->steps.items[i] = product->steps.items[i - block];
        for (Id word = 0; word < width; word++)
            words[i * width + word] = words[(i - block) * width + word];
    }
    product->steps.count = (Id)end;
}

SPECIALISED Word *successor(const Product *product, Id step, Id width) {
    return product->successors.items + (size_t)step * width;
}

/* Starts with one step that changes nothing, and multiplies it by each party's choices. */
SPECIALISED void fire(Product *product, Id message, Id watch, Id width) {
    const Hop *hops = product->hops + product->hops_of[message].first;
    Id parties = product->hops_of[message].count, first = product->steps.count;
    for (Id i = 1; i < parties; i++)
        if (!hops[i].rows[(size_t)product->locals[hops[i].automaton] * hops[i].ports].count) {
            product->refused.items[product->refused.count++] = message;
            return;
        }
    reserve_steps(product, (size_t)first + 1, width);
    product->steps.items[product->steps.count++] = (Edge){.message = message};
    for (Id word = 0; word < width; word++)
        successor(product, first, width)[word] = product->source[word];

    for (const Hop *hop = hops; hop < hops + parties; hop++) {
        Span row = hop->rows[(size_t)product->locals[hop->automaton] * hop->ports];
        const Move *moves = product->system->moves.items + row.first;
        Id block = product->steps.count - first, step = first;
        if (row.count > 1)
            repeat_steps(product, first, row.count, width);
        for (Id choice = 0; choice < row.count; choice++)
            for (Id i = 0; i < block; i++, step++) {
                field_set(hop->field, successor(product, step, width), moves[choice].target);
                Edge *edge = &product->steps.items[step];
                edge->fair = with_fair(product, edge->fair, moves[choice].fair);
            }
    }
    if (!product->observer->column_of[message])
        return;
    Ids next = observer_next(product->observer, watch, message);
    Id block = product->steps.count - first;
    if (next.count > 1)
        repeat_steps(product, first, next.count, width);
    for (Id choice = 0, step = first; choice < next.count; choice++)
        for (Id i = 0; i < block; i++, step++)
            field_set(product->watch, successor(product, step, width), next.items[choice]);
}

SPECIALISED void find_steps(Product *product, Id node, Id width) {
    const System *system = product->system;
    Id automata = system->problem->system_count;
    for (Id word = 0; word < width; word++)
        product->source[word] = product_state(product, node)[word];
    for (Id i = 0; i < automata; i++)
        product->locals[i] = local_state(system, i, product->source);
    Id watch = field_get(product->watch, product->source);
    product->steps.count = product->refused.count = 0;
    for (Id i = 0; i < automata; i++) {
        Span offers = system->machines[i].offers[product->locals[i]];
        for (Id offer = offers.first; offer < offers.first + offers.count; offer++)
            fire(product, system->offered.items[offer], watch, width);
    }

    Keys *states = &product->states;
    for (Id step = 0; step < product->steps.count; step++) {
        const Word *state = successor(product, step, width);
        Id target = keys_equal(state, product->source, width)
                        ? node
                        : keys_intern_of_width(states, state, width);
        if (target == product->parents.count)
            PUSH(product->pool, product->parents, node);
        product->steps.items[step].target = target;
        job_poll_at(product->pool, step);
    }
}

void product_expand(Product *product) {
    if (product->states.width == 1)
        find_steps(product, product->expanded++, 1);
    else
        find_steps(product, product->expanded++, product->states.width);
    if (!product->keeps_graph)
        return;
    Edges *edges = &product->graph.edges;
    RESERVE(product->pool, *edges, (size_t)edges->count + product->steps.count);
    EACH (step, product->steps)
        edges->items[edges->count++] = *step;
    graph_close_vertex(product->pool, &product->graph);
}

void product_pass_over(Product *product) {
    PUSH(product->pool, product->passed_over, product->expanded++);
    if (product->keeps_graph)
        graph_close_vertex(product->pool, &product->graph);
}

/* Whether the message can take the party from its state in one global state to that in another. */
static bool party_can_move(const System *system, Party party, const Word *from, const Word *to) {
    Span row = party_row(system, party, from);
    for (Id i = 0; i < row.count; i++)
        if (system->moves.items[row.first + i].target == local_state(system, party.automaton, to))
            return true;
    return false;
}

static bool leads_to(const Product *product, Id message, const Word *from, const Word *to) {
    const System *system = product->system;
    Id changed = 0;
    for (Id i = 0; i < system->problem->system_count; i++)
        changed += local_state(system, i, from) != local_state(system, i, to);
    EACH (party, system->problem->messages.items[message].parties) {
        if (!party_can_move(system, *party, from, to))
            return false;
        changed -= local_state(system, party->automaton, from) !=
                   local_state(system, party->automaton, to);
    }
    Ids next = observer_next(product->observer, field_get(product->watch, from), message);
    return !changed && ids_find(&next, field_get(product->watch, to)) != NONE;
}

Id product_arrival(const Product *product, Id node) {
    const System *system = product->system;
    const Word *from = product_state(product, product->parents.items[node]);
    for (Id i = 0; i < system->problem->system_count; i++) {
        Span offers = system->machines[i].offers[local_state(system, i, from)];
        for (Id offer = offers.first; offer < offers.first + offers.count; offer++)
            if (leads_to(product, system->offered.items[offer], from, product_state(product, node)))
                return system->offered.items[offer];
    }
    return NONE;
}
