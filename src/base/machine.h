/* What the operating system knows of time, memory and cores. */
#ifndef LACUNA_BASE_MACHINE_H
#define LACUNA_BASE_MACHINE_H

#include <stddef.h>

/* On a clock that never goes back. */
double machine_seconds(void);
size_t machine_resident_bytes(void);
size_t machine_peak_bytes(void);
/* The cores that this process may run on. */
unsigned machine_cores(void);

#endif
