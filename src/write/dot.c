#include "write/dot.h"

#include "base/job.h"
#include "write/caption.h"
#include "write/escape.h"

#include <stdlib.h>

enum {
    MOST_LINES = 8, /* in a label: Graphviz refuses a string of more than 16 kB */
    FRAMES_IN_A_ROW = 4
};

/* One line of an arrow's label. Lines with the same ends and style share an arrow. */
typedef struct Line {
    Id source, target;
    bool added;
    Id order;
    const char *caption;
} Line;

typedef VECTOR(Line) Lines;

static int compare_arrows(const Line *a, const Line *b) {
    if (a->source != b->source)
        return a->source < b->source ? -1 : 1;
    if (a->target != b->target)
        return a->target < b->target ? -1 : 1;
    return a->added - b->added;
}

static int compare_lines(const void *left, const void *right) {
    const Line *a = left, *b = right;
    int arrows = compare_arrows(a, b);
    return arrows ? arrows : (a->order > b->order) - (a->order < b->order);
}

/* `node` is the start of the nodes' names. */
static void write_arrows(Text *text, const char *node, Lines lines) {
    if (lines.count)
        qsort(lines.items, lines.count, sizeof(Line), compare_lines);
    for (Id i = 0; i < lines.count;) {
        const Line *first = &lines.items[i];
        text_printf(text, "    %s%u -> %s%u [label=\"", node, first->source, node, first->target);
        for (Id end = MIN(i + MOST_LINES, lines.count);
             i < end && compare_arrows(first, &lines.items[i]) == 0; i++) {
            text_printf(text, "%s %s ", &lines.items[i] == first ? "" : "\\n",
                        dot_label(text->pool, lines.items[i].caption));
            job_poll_at(text->pool, i);
        }
        text_add(text, first->added ? "\", class=added, style=dashed, penwidth=2, "
                                      "color=\"#0b62d6\", fontcolor=\"#0b62d6\"];\n"
                                    : "\"];\n");
    }
}

static void write_state(Text *text, const char *node, const Automaton *automaton, Id state) {
    const char *caption = state_caption(text->pool, automaton, state);
    text_printf(text, "    %s%u [id=%s%u, label=\"%s", node, state, node, state,
                dot_label(text->pool, automaton->states.items[state].name));
    if (caption)
        text_printf(text, "\\n(%s)", caption);
    text_char(text, '"');
    if (state_is(automaton, state, MARK_FINAL))
        text_add(text, ", peripheries=2");
    if (state_is(automaton, state, MARK_ERROR))
        text_add(text, ", fillcolor=\"#fde2e0\"");
    else if (state_is(automaton, state, MARK_ACCEPTING) ||
             state_is(automaton, state, MARK_ACCEPTING_AT_END))
        text_add(text, ", fillcolor=\"#fdf0cf\"");
    text_add(text, "];\n");
}

static void write_graph(Text *text, const Problem *problem, Id index) {
    Pool *pool = text->pool;
    const Automaton *automaton = &problem->automata.items[index];
    const char *node = formatted(pool, "a%us", index);
    text_printf(text, "    start%u [shape=point, width=0.1, fillcolor=\"#475467\"];\n", index);
    text_printf(text, "    start%u -> %s%u [weight=10];\n", index, node, automaton->initial);
    for (Id state = 0; state < automaton->states.count; state++) {
        write_state(text, node, automaton, state);
        job_poll_at(pool, state);
    }
    Lines lines = {0};
    EACH (transition, automaton->transitions)
        PUSH(pool, lines,
             (Line){transition->source, transition->target, transition->added, transition->port,
                    transition_caption(pool, problem, automaton, transition)});
    write_arrows(text, node, lines);
}

static void open_picture(Text *text, const char *name) {
    text_printf(text,
                "digraph %s {\n"
                "  graph [fontname=Helvetica, fontsize=14, nodesep=0.3, ranksep=0.3];\n"
                "  node [fontname=Helvetica, fontsize=12, shape=box, style=\"rounded,filled\",\n"
                "        height=0.35, color=\"#475467\", fillcolor=\"#f5f7fa\"];\n"
                "  edge [fontname=Helvetica, fontsize=11, arrowsize=0.7, color=\"#475467\"];\n",
                name);
}

static void write_frame(Text *text, const Problem *problem, Id index) {
    const Automaton *automaton = &problem->automata.items[index];
    text_printf(text, "  subgraph cluster%u {\n", index);
    text_printf(text,
                "    graph [label=\"%s (%s)\", style=rounded, color=\"#c5ccd6\", margin=14];\n",
                dot_label(text->pool, automaton->name),
                dot_label(text->pool, automaton_caption(text->pool, problem, automaton)));
    write_graph(text, problem, index);
    text_add(text, "  }\n");
}

/* Puts the automata from `first` to before `end` above the invisible node "row<end>". The `pack`
 * attribute would make rows too, but Graphviz 2.42 then drops labels. */
static void close_row(Text *text, const Problem *problem, Id first, Id end) {
    text_printf(text, "  row%u [shape=point, style=invis];\n  {", end);
    for (Id i = first; i < end; i++)
        for (Id state = 0; state < problem->automata.items[i].states.count; state++)
            text_printf(text, " a%us%u", i, state);
    text_printf(text, " } -> row%u [style=invis, weight=0];\n", end);
}

void write_dot(Text *text, const Problem *problem) {
    const Automaton *automata = problem->automata.items;
    open_picture(text, "protocol");
    for (Id i = 0, row = 0; i < problem->automata.count; i++) {
        if (i - row == FRAMES_IN_A_ROW || automata[i].role != automata[row].role) {
            close_row(text, problem, row, i);
            row = i;
        }
        write_frame(text, problem, i);
        if (row)
            text_printf(text, "  row%u -> start%u [style=invis];\n", row, i);
    }
    text_add(text, "}\n");
}

void write_dot_automaton(Text *text, const Problem *problem, Id automaton) {
    open_picture(text, "automaton");
    write_graph(text, problem, automaton);
    text_add(text, "}\n");
}

void write_dot_architecture(Text *text, const Problem *problem) {
    Pool *pool = text->pool;
    open_picture(text, "architecture");
    text_add(text, "  graph [rankdir=LR];\n");
    for (Id i = 0; i < problem->system_count; i++)
        text_printf(text, "    a%u [label=\"%s\", height=0.55, %s];\n", i,
                    dot_label(pool, problem->automata.items[i].name),
                    i < problem->process_count ? "penwidth=2, fillcolor=\"#e4eefc\""
                                               : "style=\"rounded,dashed\"");
    Lines lines = {0};
    for (Id i = 0; i < problem->messages.count; i++) {
        const Message *message = &problem->messages.items[i];
        const Party *parties = message->parties.items;
        /* A message that nobody reads is drawn as a loop. */
        for (Id to = message->parties.count > 1; to < message->parties.count; to++)
            PUSH(pool, lines,
                 (Line){parties[0].automaton, parties[to].automaton, false, i, message->name});
    }
    write_arrows(text, "a", lines);
    text_add(text, "}\n");
}
