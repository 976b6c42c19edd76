#include "read/text/parser.h"

#include "base/job.h"

void parse_names(Parser *parser, const char *what, const char *close, NameList *names) {
    for (bool is_first = true; lexer_next_item(&parser->lexer, is_first, close); is_first = false) {
        Name name = lexer_name(&parser->lexer, what);
        PUSH(parser->pool, *names, name);
    }
}

void parse_list(Parser *parser, const char *what, NameList *names) {
    lexer_expect(&parser->lexer, "[");
    parse_names(parser, what, "]", names);
}

bool parse_sign(Parser *parser) {
    if (lexer_accept(&parser->lexer, "!"))
        return true;
    if (!lexer_accept(&parser->lexer, "?"))
        lexer_fail(&parser->lexer, "? for an input or ! for an output");
    return false;
}

bool block_goes_on(Parser *parser, const Place *opening) {
    while (lexer_accept(&parser->lexer, ";") || lexer_accept(&parser->lexer, ","))
        continue;
    if (lexer_peek(&parser->lexer, 0).kind == TOKEN_END)
        fail(parser->pool, opening, "this block is not closed; add a }");
    return !lexer_accept(&parser->lexer, "}");
}

void expect_first_time(Parser *parser, bool given_before, Token keyword) {
    if (given_before)
        fail(parser->pool, source_place(parser->lexer.source, keyword.start),
             "%s is given twice; keep one", quoted(parser->pool, keyword.text));
}
