/* The blocks that are automata. */
#include "read/text/parser.h"

#include "base/job.h"
#include "model/limits.h"
#include "read/text/conventions.h"

#include <string.h>

typedef struct Block {

    DraftAutomaton automaton;
    bool lists[MARK_COUNT]; /* which lists of states it has, empty ones too */
    bool has_extra_states, has_unlisted;
} Block;

#define SETTINGS_OF_ALL "description", "inputs", "outputs", "initial", "states", "perm_states"

static const char *const *settings_of(Role role) {
    static const char *const OF_PROCESS[] = {SETTINGS_OF_ALL, "extra_states", "input_states",
                                             "output_states", "final",        "input_enabled",
                                             "fair_outputs",  "forbidden",    NULL};
    static const char *const OF_ENVIRONMENT[] = {SETTINGS_OF_ALL, "error", "accepting", NULL};
    static const char *const OF_MONITOR[] = {SETTINGS_OF_ALL,    "error",    "accepting",
                                             "accepting_at_end", "unlisted", NULL};
    return role == ROLE_PROCESS ? OF_PROCESS : role == ROLE_MONITOR ? OF_MONITOR : OF_ENVIRONMENT;
}

static bool has_sign_at(Lexer *lexer, Id distance) {
    Token token = lexer_peek(lexer, distance);
    return token_is(token, "?") || token_is(token, "!");
}

/* No word is reserved: only a transition has a sign as its third token. */
static bool at_transition(Lexer *lexer) {
    return token_is_name(lexer_peek(lexer, 0)) && token_is_name(lexer_peek(lexer, 1)) &&
           has_sign_at(lexer, 2);
}

static DraftTransition parse_arrow(Parser *parser) {
    Lexer *lexer = &parser->lexer;
    DraftTransition transition = {.source = lexer_bare_name(lexer, "a state")};
    Name message = lexer_name(lexer, "a message");
    transition.message = message.text;
    transition.place = message.place;
    transition.is_output = parse_sign(parser);
    if (at_transition(lexer))
        fail(parser->pool, transition.place, "this transition has no target; add a state");
    transition.target = lexer_bare_name(lexer, "the target state");
    return transition;
}

static bool accept_suffix(Lexer *lexer, const char *word) {
    return token_is(lexer_peek(lexer, 0), word) && !at_transition(lexer) &&
           lexer_accept(lexer, word);
}

static void parse_transition(Parser *parser, DraftAutomaton *automaton) {
    Lexer *lexer = &parser->lexer;
    DraftTransition transition = parse_arrow(parser);
    if (accept_suffix(lexer, "strong_fairness"))
        transition.fairness = FAIRNESS_STRONG;
    else if (accept_suffix(lexer, "weak_fairness"))
        transition.fairness = FAIRNESS_WEAK;
    if (transition.fairness != FAIRNESS_NONE && automaton->role == ROLE_MONITOR)
        fail(parser->pool, transition.place, "a monitor only watches, so this cannot be fair");
    if (automaton->role == ROLE_PROCESS && accept_suffix(lexer, "added"))
        PUSH(parser->pool, automaton->added, transition);
    PUSH(parser->pool, automaton->transitions, transition);
}

/* Takes a setting's keyword. Names the likelier slip where a line is nearly a transition. */
static Token parse_keyword(Parser *parser, Role role) {
    Lexer *lexer = &parser->lexer;
    Token keyword = lexer_peek(lexer, 0);
    const char *const *settings = settings_of(role);
    for (const char *const *setting = settings; *setting; setting++)
        if (lexer_accept(lexer, *setting))
            return keyword;
    refuse_declaration(parser);
    if (token_is(keyword, "strong") || token_is(keyword, "weak"))
        fail(parser->pool, lexer_place(lexer), "write %s_fairness to make a transition fair",
             keyword.text);
    Token third = lexer_peek(lexer, 2);
    if (token_is_name(keyword) && token_is_name(lexer_peek(lexer, 1)) && token_is_name(third) &&
        !memchr(keyword.start, '\n', (size_t)(third.start - keyword.start)))
        fail(parser->pool, lexer_place(lexer),
             "a transition is source, message? or message!, target, as in: idle go? busy; "
             "a name with spaces needs double quotes");
    lexer_choice(lexer, "a transition, a setting of this kind of block, or }", settings);
    return keyword;
}

static bool parse_marked_states(Parser *parser, Block *block, Token keyword) {
    for (Mark mark = 0; mark < MARK_COUNT; mark++)
        if (token_is(keyword, mark_word(mark))) {
            block->lists[mark] = true;
            parse_list(parser, "a state", &block->automaton.marked[mark]);
            return true;
        }
    return false;
}

static void parse_shared_setting(Parser *parser, DraftAutomaton *automaton, Token keyword) {
    if (token_is(keyword, "initial")) {
        expect_first_time(parser, automaton->initial.text != NULL, keyword);
        automaton->initial = lexer_name(&parser->lexer, "a state");
    } else {
        expect_first_time(parser, automaton->description != NULL, keyword);
        automaton->description = lexer_text(&parser->lexer);
    }
}

static void parse_setting(Parser *parser, Block *block) {
    static const char *const UNLISTED[] = {"stay", "drop", NULL};
    DraftAutomaton *automaton = &block->automaton;
    Token keyword = parse_keyword(parser, automaton->role);
    if (token_is(keyword, "inputs")) {
        parse_list(parser, "a message", &automaton->inputs);
    } else if (token_is(keyword, "outputs")) {
        parse_list(parser, "a message", &automaton->outputs);
    } else if (token_is(keyword, "input_enabled")) {
        parse_list(parser, "a message", &automaton->input_enabled);
    } else if (token_is(keyword, "states") || token_is(keyword, "perm_states")) {
        parse_list(parser, "a state", &automaton->states);
    } else if (token_is(keyword, "fair_outputs")) {
        automaton->fair_outputs = true;
    } else if (token_is(keyword, "forbidden")) {
        DraftTransition forbidden = parse_arrow(parser);
        PUSH(parser->pool, automaton->forbidden, forbidden);
    } else if (token_is(keyword, "extra_states")) {
        expect_first_time(parser, block->has_extra_states, keyword);
        block->has_extra_states = true;
        automaton->extra_states = lexer_whole(&parser->lexer, 0, MOST_EXTRA_STATES);
    } else if (token_is(keyword, "unlisted")) {
        expect_first_time(parser, block->has_unlisted, keyword);
        block->has_unlisted = true;
        automaton->drops_unlisted = lexer_choice(&parser->lexer, "stay or drop", UNLISTED);
    } else if (!parse_marked_states(parser, block, keyword)) {
        parse_shared_setting(parser, automaton, keyword);
    }
}

static void parse_copy(Parser *parser, DraftAutomaton *copy) {
    static const char *const SETTINGS[] = {"rename", "initial", "description", NULL};
    Lexer *lexer = &parser->lexer;
    copy->copy_of = lexer_name(lexer, "the process to copy");
    lexer_expect(lexer, "{");
    while (block_goes_on(parser, copy->place)) {
        Token keyword = lexer_peek(lexer, 0);
        if (lexer_choice(lexer, "a setting of a copy, or }", SETTINGS) != 0) {
            parse_shared_setting(parser, copy, keyword);
            continue;
        }
        lexer_expect(lexer, "[");
        for (bool is_first = true; lexer_next_item(lexer, is_first, "]"); is_first = false) {
            NamePair pair = {.first = lexer_name(lexer, "a message")};
            lexer_expect(lexer, "->");
            pair.second = lexer_name(lexer, "its new name");
            PUSH(parser->pool, copy->rename, pair);
        }
    }
}

void parse_block(Parser *parser, BlockKind kind) {
    Lexer *lexer = &parser->lexer;
    Block block = {0};
    DraftAutomaton *automaton = &block.automaton;
    automaton->role = kind == BLOCK_PROCESS       ? ROLE_PROCESS
                      : kind == BLOCK_ENVIRONMENT ? ROLE_ENVIRONMENT
                                                  : ROLE_MONITOR;
    automaton->name = lexer_name(lexer, "a name");
    automaton->place = automaton->name.place;
    NameList parameters = {0};
    bool is_template = lexer_accept(lexer, "(");
    if (is_template)
        parse_names(parser, "a parameter", ")", &parameters);

    if (kind == BLOCK_PROCESS && !is_template && lexer_accept(lexer, "copy_of")) {
        parse_copy(parser, automaton);
    } else {
        lexer_expect(lexer, "{");
        while (block_goes_on(parser, automaton->place))
            if (at_transition(lexer))
                parse_transition(parser, automaton);
            else
                parse_setting(parser, &block);
        apply_conventions(parser->pool, kind, block.lists, automaton);
    }
    if (is_template)
        add_template(parser, &parameters, automaton);
    else
        PUSH(parser->pool, parser->draft->automata, *automaton);
}
