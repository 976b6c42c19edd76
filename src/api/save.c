#include "api/call.h"
#include "base/file.h"

#include <string.h>

typedef struct Request {
    const char *path, *text;
} Request;

static void save(Pool *pool, const void *data) {
    const Request *request = data;
    require_argument(pool, request->path, "path");
    require_argument(pool, request->text, "text");
    file_write(pool, request->path, request->text, strlen(request->text));
}

bool lacuna_save(const char *path, const char *text, lacuna_error **error) {
    return call_for_effect(NULL, error, save, &(Request){path, text});
}
