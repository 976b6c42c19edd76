/* Scenarios, as lanes or as charts, and their symmetry. */
#include "read/text/parser.h"

#include "base/job.h"
#include "read/chart/chart.h"

static DraftStep parse_step(Parser *parser) {
    if (lexer_accept(&parser->lexer, "@"))
        return (DraftStep){STEP_LABEL, lexer_name(&parser->lexer, "a state")};
    Name message = lexer_name(&parser->lexer, "message?, message!, @state or }");
    return (DraftStep){parse_sign(parser) ? STEP_OUTPUT : STEP_INPUT, message};
}

static void parse_lanes(Parser *parser, DraftScenario *scenario) {
    Lexer *lexer = &parser->lexer;
    Names processes = {0};
    while (block_goes_on(parser, scenario->place)) {
        if (scenario->lanes.count && !token_is(lexer_peek(lexer, 1), ":")) {
            DraftStep step = parse_step(parser);
            PUSH(parser->pool, LAST(scenario->lanes).steps, step);
            continue;
        }
        Name process = lexer_name(lexer, "a process and a colon, or a chart");
        if (!lexer_accept(lexer, ":"))
            lexer_fail(lexer, "a colon after the lane's process (a chart opens with "
                              "sequenceDiagram, @startuml or msc {)");
        if (names_intern(parser->pool, &processes, process.text) < scenario->lanes.count)
            fail(parser->pool, process.place, "%s has two lanes in this scenario; join them",
                 quoted(parser->pool, process.text));
        PUSH(parser->pool, scenario->lanes, (DraftLane){.process = process});
    }
}

/* The brace that closes a block whose text is not ours to split into tokens. */
static const char *closing_brace(Parser *parser, const char *at, const Place *opening) {
    for (size_t depth = 0; *at; at++) {
        if (*at == '}' && depth-- == 0)
            return at;
        depth += *at == '{';
    }
    fail(parser->pool, opening,
         "this block is not closed; add a }, or put a chart with unpaired braces in its own file");
}

void parse_scenario(Parser *parser) {
    Lexer *lexer = &parser->lexer;
    Source *source = lexer->source;
    DraftScenario scenario = {.place = lexer_place(lexer)};
    Token next = lexer_peek(lexer, 0);
    if (token_is_name(next) && !token_is(next, "symmetric") && !token_is(next, "description") &&
        !token_is(next, "from"))
        scenario.name = lexer_name(lexer, "a name").text;
    scenario.symmetric = lexer_accept(lexer, "symmetric");
    if (lexer_accept(lexer, "description"))
        scenario.description = lexer_text(lexer);
    if (lexer_accept(lexer, "from")) {
        read_chart_file(parser->reading, &scenario, source, lexer_name(lexer, "a file name"));
        return;
    }
    if (!lexer_accept(lexer, "{"))
        lexer_fail(lexer, "{, or from and a file name");
    if (is_chart(lexer->done, source->end)) {
        const char *close = closing_brace(parser, lexer->done, scenario.place);
        read_charts(parser->reading, &scenario, source, lexer->done, close);
        *lexer = lexer_at(source, close + 1);
        return;
    }
    parse_lanes(parser, &scenario);
    PUSH(parser->pool, parser->reading->stories, (Story){.scenario = scenario});
}

void parse_symmetry(Parser *parser) {
    Lexer *lexer = &parser->lexer;
    lexer_expect(lexer, "[");
    for (bool is_first = true; lexer_next_item(lexer, is_first, "]"); is_first = false) {
        bool of_labels = lexer_accept(lexer, "@");
        NamePair pair = {.first = lexer_name(lexer, "a message, or @ and a state")};
        lexer_expect(lexer, "<->");
        if (of_labels)
            lexer_expect(lexer, "@");
        pair.second = lexer_name(lexer, of_labels ? "a state" : "a message");
        NamePairs *pairs =
            of_labels ? &parser->draft->label_symmetry : &parser->draft->message_symmetry;
        PUSH(parser->pool, *pairs, pair);
    }
}
