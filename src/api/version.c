#include "api/call.h"
#include "sat/backend.h"

#include <bdd.h>
#include <gmp.h>

const char *lacuna_version(void) {
    return LACUNA_VERSION;
}

static void write_versions(Text *text, const void *data) {
    (void)data;
    text_printf(text, "CaDiCaL (%s)\nPicoSAT %s\n", cadical_version(), picosat_backend_version());
    text_printf(text, "BuDDy %d.%d\nGMP %s\n", bdd_versionnum() / 10, bdd_versionnum() % 10,
                gmp_version);
}

char *lacuna_solver_versions(lacuna_error **error) {
    return call_for_text(NULL, error, write_versions, NULL);
}
