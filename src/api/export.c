#include "api/call.h"
#include "base/names.h"
#include "write/c_code.h"
#include "write/dimacs.h"
#include "write/dot.h"
#include "write/mermaid.h"
#include "write/problem_json.h"
#include "write/problem_text.h"
#include "write/promela/promela.h"
#include "write/summary.h"
#include "write/svg.h"

static const struct {
    const char *name;
    void (*write)(Text *text, const Problem *problem);
} FORMATS[] = {
    {"json", write_problem_json}, {"text", write_problem_text}, {"summary", write_summary},
    {"dimacs", write_dimacs},     {"dot", write_dot},           {"svg", write_svg},
    {"mermaid", write_mermaid},   {"promela", write_promela},   {"c", write_c}};

typedef struct Request {
    const Problem *problem;
    const char *format;
} Request;

static void export(Text *text, const void *data) {
    const Request *request = data;
    require_argument(text->pool, request->problem, "problem");
    require_argument(text->pool, request->format, "format");
    Names names = {0};
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        names_intern(text->pool, &names, FORMATS[i].name);
    Id format = names_find(&names, request->format);
    if (format == NONE)
        fail(text->pool, NULL, "there is no format %s%s", quoted(text->pool, request->format),
             names_suggestion(text->pool, &names, request->format));
    FORMATS[format].write(text, request->problem);
}

char *lacuna_export(const lacuna_problem *problem, const char *format,
                    const lacuna_options *options, lacuna_error **error) {
    return call_for_text(options, error, export, &(Request){problem, format});
}
