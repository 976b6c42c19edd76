#include "api/call.h"
#include "engine/hollow.h"
#include "write/explanation.h"

static void ask(Result *result, const void *data) {
    (void)data;
    result->detail_writer = (DetailWriter){.json = put_explanation, .text = write_explanation};
    explain(result);
    if (result->completed)
        warn_if_hollow(result);
}

lacuna_result *lacuna_explain(const lacuna_problem *problem, const lacuna_options *options,
                              lacuna_error **error) {
    return call_for_result(problem, QUESTION_SOLVE, options, error, ask, NULL);
}
