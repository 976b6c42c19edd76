/* Seeded pseudo-random numbers (SplitMix64, by Steele, Lea and Flood). */
#ifndef LACUNA_BASE_RANDOM_H
#define LACUNA_BASE_RANDOM_H

#include "base/pool.h"

typedef struct Random {
    uint64_t state;
} Random;

static inline uint64_t random_next(Random *random) {
    uint64_t bits = random->state += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

static inline Id random_below(Random *random, Id bound) {
    return (Id)(((random_next(random) >> 32) * bound) >> 32);
}

#endif
