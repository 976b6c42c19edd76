/* A pool owns memory and foreign resources, and frees them all at once.
 *
 * Pools form a tree whose root belongs to one library call. Running out of memory unwinds to that
 * call (see job.h), so no allocation is checked and nothing leaks on the way out. */
#ifndef LACUNA_BASE_POOL_H
#define LACUNA_BASE_POOL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* An index into some table. */
typedef uint32_t Id;
#define NONE UINT32_MAX

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

typedef struct Pool Pool;
typedef struct Job Job;

/* Returns NULL when memory runs out. */
Pool *pool_new_root(Job *job);
/* A pool that is freed with its parent, or earlier by pool_free. */
Pool *pool_child(Pool *parent);
void pool_free(Pool *pool);

/* The job that failures in this pool unwind: its own, or else its parent's. */
Job *pool_job(const Pool *pool);
void pool_set_job(Pool *pool, Job *job);

/* Zeroed memory. */
void *pool_alloc(Pool *pool, size_t count, size_t size);
/* As realloc: the added part is not zeroed. */
void *pool_resize(Pool *pool, void *memory, size_t count, size_t size);
void pool_release(void *memory);
void *pool_copy(Pool *pool, const void *memory, size_t count, size_t size);
char *pool_string(Pool *pool, const char *string);

/* Calls `cleanup(data)` when the pool is freed, latest first and before any earlier memory goes.
 * If the request cannot be recorded, the cleanup runs at once and the job fails. */
void pool_defer(Pool *pool, void (*cleanup)(void *), void *data);

#define NEW(pool, type) ((type *)pool_alloc(pool, 1, sizeof(type)))
#define NEW_ARRAY(pool, type, count) ((type *)pool_alloc(pool, count, sizeof(type)))

#endif
