/* The declarations at the top of a file. */
#include "read/text/text.h"

#include "base/job.h"
#include "model/limits.h"
#include "read/ltl/ltl.h"
#include "read/text/parser.h"

#include <sys/stat.h>

/* The blocks come first, in the order of BlockKind. */
static const char *const DECLARATIONS[] = {
    "process", "environment", "monitor",  "safety",      "liveness",
    "channel", "ltl",         "scenario", "symmetry",    "include",
    "name",    "description", "part",     "nonblocking", "strong_non_blocking",
    NULL};

static void parse_file(Parser *parser, Source *source);

/* A file counts once, however often it is included. */
static void parse_include(Parser *parser) {
    Pool *pool = parser->pool;
    Name path = lexer_name(&parser->lexer, "a file name in double quotes");
    Reference file = reading_find(parser->reading, parser->lexer.source, path);
    if (ids_find(&parser->open_files, keys_find(&parser->files, file.identity)) != NONE)
        fail(pool, path.place, "%s includes itself, directly or through other files",
             shown(pool, file.path));
    if (!keys_add(&parser->files, file.identity))
        return;
    if (parser->open_files.count > MOST_INCLUDE_DEPTH)
        fail(pool, path.place, "includes are nested deeper than the limit of %d",
             MOST_INCLUDE_DEPTH);
    Lexer outer = parser->lexer;
    PUSH(pool, parser->open_files, parser->files.count - 1);
    parse_file(parser, reading_open(parser->reading, &file));
    parser->open_files.count--;
    parser->lexer = outer;
}

static void parse_nonblocking(Parser *parser, Token keyword) {
    static const char *const WORDS[] = {"none", "strong", "weak", NULL};
    Draft *draft = parser->draft;
    expect_first_time(parser, parser->has_nonblocking, keyword);
    parser->has_nonblocking = true;
    draft->nonblocking = NONBLOCKING_STRONG;
    if (token_is(keyword, "nonblocking"))
        draft->nonblocking =
            (Nonblocking)lexer_choice(&parser->lexer, "none, strong or weak", WORDS);
    draft->lists_nonblocking_messages = token_is(lexer_peek(&parser->lexer, 0), "[");
    if (draft->lists_nonblocking_messages)
        parse_list(parser, "a message", &draft->nonblocking_messages);
}

static void parse_property(Parser *parser) {
    Lexer *lexer = &parser->lexer;
    Property property = {.name = {NULL, lexer_place(lexer)}};
    if (!token_is(lexer_peek(lexer, 0), "{"))
        property.name = lexer_name(lexer, "a name or {");
    lexer_expect(lexer, "{");
    if (token_is(lexer_peek(lexer, 0), "description") &&
        lexer_peek(lexer, 1).kind == TOKEN_STRING) {
        lexer_take(lexer);
        property.description = lexer_text(lexer);
    }
    property.formula = ltl_parse(lexer);
    if (!lexer_accept(lexer, "}"))
        lexer_fail(lexer, "an operator or }");
    PUSH(parser->pool, parser->reading->properties, property);
}

static void parse_part(Parser *parser, Token keyword) {
    Part *part = &parser->draft->part;
    expect_first_time(parser, part->whole != NULL, keyword);
    part->index = lexer_whole(&parser->lexer, 0, NONE - 1);
    lexer_expect(&parser->lexer, "of");
    part->count = lexer_whole(&parser->lexer, part->index, NONE - 1);
    part->whole = lexer_name(&parser->lexer, "the fingerprint of the whole problem").text;
}

/* An included file may have a name and a description, but they are not the problem's. */
static void parse_caption(Parser *parser, Token keyword, const char **caption) {
    const char *text = lexer_text(&parser->lexer);
    if (parser->open_files.count > 1)
        return;
    expect_first_time(parser, *caption != NULL, keyword);
    *caption = text;
}

void refuse_declaration(Parser *parser) {
    Token next = lexer_peek(&parser->lexer, 0);
    for (const char *const *keyword = DECLARATIONS; *keyword; keyword++)
        if (token_is(next, *keyword) && !token_is(next, "description"))
            fail(parser->pool, lexer_place(&parser->lexer),
                 "%s cannot stand inside a block; is a } missing before it?",
                 quoted(parser->pool, *keyword));
}

static void parse_declaration(Parser *parser) {
    Token keyword = lexer_peek(&parser->lexer, 0);
    Id choice = lexer_choice(&parser->lexer, "a declaration", DECLARATIONS);
    if (choice <= BLOCK_LIVENESS)
        parse_block(parser, (BlockKind)choice);
    else if (token_is(keyword, "channel"))
        parse_channel(parser);
    else if (token_is(keyword, "ltl"))
        parse_property(parser);
    else if (token_is(keyword, "scenario"))
        parse_scenario(parser);
    else if (token_is(keyword, "symmetry"))
        parse_symmetry(parser);
    else if (token_is(keyword, "include"))
        parse_include(parser);
    else if (token_is(keyword, "name"))
        parse_caption(parser, keyword, &parser->draft->name);
    else if (token_is(keyword, "description"))
        parse_caption(parser, keyword, &parser->draft->description);
    else if (token_is(keyword, "part"))
        parse_part(parser, keyword);
    else
        parse_nonblocking(parser, keyword);
}

static void parse_file(Parser *parser, Source *source) {
    Lexer *lexer = &parser->lexer;
    *lexer = lexer_at(source, source->text);
    while (lexer_peek(lexer, 0).kind != TOKEN_END) {
        if (lexer_accept(lexer, ";"))
            continue;
        if (token_is_name(lexer_peek(lexer, 0)) && token_is(lexer_peek(lexer, 1), "="))
            parse_instance(parser);
        else
            parse_declaration(parser);
    }
}

void read_text(Reading *reading, Source *source) {
    Pool *pool = reading->pool;
    Parser parser = {
        .pool = pool, .reading = reading, .draft = &reading->draft, .files = keys_new(pool, 2)};
    struct stat facts;
    bool is_file = stat(source->file, &facts) == 0;
    keys_intern(&parser.files, (Word[]){is_file ? facts.st_dev : 0, is_file ? facts.st_ino : 0});
    PUSH(pool, parser.open_files, 0);
    parse_file(&parser, source);
    instantiate_templates(&parser);
}
