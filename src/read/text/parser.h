/* What the parts of the text language's parser share. */
#ifndef LACUNA_READ_TEXT_PARSER_H
#define LACUNA_READ_TEXT_PARSER_H

#include "base/names.h"
#include "read/lexer.h"
#include "read/reading.h"

/* A block with parameters. */
typedef struct Template {
    Names parameters;
    DraftAutomaton automaton;
} Template;

typedef struct Instance {
    Id position; /* among the draft's automata */
    Name template_name;
    NameList arguments;
} Instance;

typedef struct Parser {
    Pool *pool;
    Reading *reading;
    Draft *draft;
    Lexer lexer;

    Keys files;     /* all that were read */
    Ids open_files; /* the chain of includes that leads here */
    Names template_names;
    VECTOR(Template) templates;
    VECTOR(Instance) instances;
    bool has_nonblocking;
} Parser;

typedef enum BlockKind {
    BLOCK_PROCESS,
    BLOCK_ENVIRONMENT,
    BLOCK_MONITOR,
    BLOCK_SAFETY,
    BLOCK_LIVENESS
} BlockKind;

/* Each starts after its keyword. */
void parse_block(Parser *parser, BlockKind kind);
void parse_channel(Parser *parser);
void parse_scenario(Parser *parser);
void parse_symmetry(Parser *parser);

/* `name = template(arguments)` */
void parse_instance(Parser *parser);
void add_template(Parser *parser, const NameList *parameters, const DraftAutomaton *automaton);
/* Fills in the instances, once every template is known. */
void instantiate_templates(Parser *parser);

/* Appends the names up to `close`, which is taken. */
void parse_names(Parser *parser, const char *what, const char *close, NameList *names);
/* The same for a list in [ ]. */
void parse_list(Parser *parser, const char *what, NameList *names);
/* Takes a ? or a !, and says whether it marks an output. */
bool parse_sign(Parser *parser);
/* Whether another statement follows in a block. If not, its } is taken. */
bool block_goes_on(Parser *parser, const Place *opening);
/* Fails if a declaration of the top level comes next, where a block's setting should. */
void refuse_declaration(Parser *parser);
/* Fails if a setting that takes one value was given before. */
void expect_first_time(Parser *parser, bool given_before, Token keyword);

#endif
