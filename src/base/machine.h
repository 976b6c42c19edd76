/* What the operating system knows of time, memory and cores. */
#ifndef LACUNA_BASE_MACHINE_H
#define LACUNA_BASE_MACHINE_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

/* On a clock that never goes back. */
double machine_seconds(void);
size_t machine_resident_bytes(void);
size_t machine_peak_bytes(void);
/* The cores that this process may run on. */
unsigned machine_cores(void);

/* Asks for huge pages under a large block from malloc: they save page faults and address
 * translations. */
void machine_prefer_huge_pages(void *memory);

/* Waits a few milliseconds for the thread, and joins it if it ends. */
bool machine_thread_ends_soon(pthread_t thread);

#endif
