/* The comments with which `export --to dimacs` opens a CNF, and which `decode` reads back. */
#ifndef LACUNA_READ_CNF_HEADER_H
#define LACUNA_READ_CNF_HEADER_H

#include "base/vector.h"

#define CNF_PROBLEM "c problem "
#define CNF_CHECKSUM "c checksum "
#define CNF_EXACT "c exact"
#define CNF_SELECTOR "c selector "

typedef struct CnfHeader {
    const char *fingerprint; /* of the problem */
    bool is_exact;           /* "unsatisfiable" means that there is no completion */
    bool is_unchanged;       /* all from the line "p cnf" on is as it was written */
    int variables;
    Ints selectors; /* in the order of their lines */
} CnfHeader;

/* Fails if the file is no such CNF. */
CnfHeader read_cnf_header(Pool *pool, const char *path);

#endif
