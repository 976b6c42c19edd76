/* Blocks with parameters, which stand for messages, and their instances. */
#include "read/text/parser.h"

#include "base/job.h"
#include "model/lookalike.h"

void add_template(Parser *parser, const NameList *parameters, const DraftAutomaton *automaton) {
    Pool *pool = parser->pool;
    Template template = {.automaton = *automaton};
    EACH (parameter, *parameters) {
        if (names_find(&template.parameters, parameter->text) != NONE)
            fail(pool, parameter->place, "two parameters are named %s; rename one",
                 quoted(pool, parameter->text));
        names_intern(pool, &template.parameters, parameter->text);
    }
    if (names_intern(pool, &parser->template_names, automaton->name.text) < parser->templates.count)
        fail(pool, automaton->place, "two blocks with parameters are named %s; rename one",
             quoted(pool, automaton->name.text));
    PUSH(pool, parser->templates, template);
}

void parse_instance(Parser *parser) {
    Lexer *lexer = &parser->lexer;
    Name name = lexer_name(lexer, "a name");
    lexer_expect(lexer, "=");
    Instance instance = {.position = parser->draft->automata.count,
                         .template_name = lexer_name(lexer, "a block with parameters")};
    lexer_expect(lexer, "(");
    parse_names(parser, "a message", ")", &instance.arguments);
    PUSH(parser->pool, parser->instances, instance);
    PUSH(parser->pool, parser->draft->automata, (DraftAutomaton){.name = name});
}

typedef struct Binding {
    Pool *pool;
    const Names *parameters;
    const NameList *arguments;
} Binding;

static Name bound(const Binding *binding, Name message) {
    Id position = names_find(binding->parameters, message.text);
    return position == NONE ? message : binding->arguments->items[position];
}

static void bind_messages(const Binding *binding, NameList *messages) {
    NameList written = *messages;
    *messages = (NameList){0};
    EACH (message, written)
        PUSH(binding->pool, *messages, bound(binding, *message));
}

static void bind_transitions(const Binding *binding, DraftTransitions *transitions) {
    DraftTransitions written = *transitions;
    *transitions = (DraftTransitions){0};
    EACH (transition, written) {
        PUSH(binding->pool, *transitions, *transition);
        LAST(*transitions).message = bound(binding, (Name){transition->message, NULL}).text;
    }
}

static double size_of(const DraftAutomaton *automaton) {
    double size = (double)automaton->transitions.count + automaton->forbidden.count +
                  automaton->inputs.count + automaton->outputs.count +
                  automaton->input_enabled.count + automaton->states.count;
    for (Mark mark = 0; mark < MARK_COUNT; mark++)
        size += automaton->marked[mark].count;
    return size;
}

static void instantiate(Parser *parser, const Instance *instance) {
    Pool *pool = parser->pool;
    Name wanted = instance->template_name;
    Id found = names_find(&parser->template_names, wanted.text);
    if (found == NONE)
        fail(pool, wanted.place, "there is no block with parameters named %s%s",
             quoted(pool, wanted.text), names_hint(pool, &parser->template_names, wanted.text));
    const Template *template = &parser->templates.items[found];
    Id count = template->parameters.list.count;
    if (instance->arguments.count != count)
        fail(pool, wanted.place, "%s takes %u message%s, not %u", quoted(pool, wanted.text), count,
             plural(count), instance->arguments.count);
    reading_expand(parser->reading, size_of(&template->automaton), wanted.place, "instance");

    DraftAutomaton *automaton = &parser->draft->automata.items[instance->position];
    Name name = automaton->name;
    *automaton = template->automaton;
    automaton->name = name;
    automaton->place = name.place;
    Binding binding = {pool, &template->parameters, &instance->arguments};
    bind_messages(&binding, &automaton->inputs);
    bind_messages(&binding, &automaton->outputs);
    bind_messages(&binding, &automaton->input_enabled);
    bind_transitions(&binding, &automaton->transitions);
    bind_transitions(&binding, &automaton->forbidden);
    bind_transitions(&binding, &automaton->added);
    job_poll(pool);
}

void instantiate_templates(Parser *parser) {
    EACH (instance, parser->instances)
        instantiate(parser, instance);
}
