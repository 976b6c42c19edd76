/* `channel NAME { ... }` */
#include "read/text/parser.h"

#include "model/limits.h"

enum { MESSAGES, OUTPUTS, DESCRIPTION, CAPACITY, ORDER, WHEN_FULL, LOSSY, DUPLICATING, FAIR };

void parse_channel(Parser *parser) {
    static const char *const SETTINGS[] = {"messages", "outputs",   "description", "capacity",
                                           "order",    "when_full", "lossy",       "duplicating",
                                           "fair",     NULL};
    static const char *const ORDERS[] = {"fifo", "unordered", NULL};
    static const char *const OVERFLOWS[] = {"block", "drop", NULL};
    Lexer *lexer = &parser->lexer;
    Channel channel = {.name = lexer_name(lexer, "a name"), .capacity = 1};
    bool given[COUNT_OF(SETTINGS)] = {0};
    lexer_expect(lexer, "{");
    while (block_goes_on(parser, channel.name.place)) {
        refuse_declaration(parser);
        Token keyword = lexer_peek(lexer, 0);
        Id setting = lexer_choice(lexer, "a setting of a channel, or }", SETTINGS);
        expect_first_time(parser, given[setting], keyword);
        given[setting] = true;
        if (setting == MESSAGES || setting == OUTPUTS)
            parse_list(parser, "a message",
                       setting == OUTPUTS ? &channel.outputs : &channel.inputs);
        else if (setting == DESCRIPTION)
            channel.description = lexer_text(lexer);
        else if (setting == CAPACITY)
            channel.capacity = lexer_whole(lexer, 1, MOST_CAPACITY);
        else if (setting == ORDER)
            channel.unordered = lexer_choice(lexer, "fifo or unordered", ORDERS);
        else if (setting == WHEN_FULL)
            channel.drops_when_full = lexer_choice(lexer, "block or drop", OVERFLOWS);
    }
    channel.lossy = given[LOSSY];
    channel.duplicating = given[DUPLICATING];
    channel.fair = given[FAIR];
    PUSH(parser->pool, parser->reading->channels, channel);
}
