/* Numbers keys of a fixed number of 64-bit words in order of arrival: packed states, tuples of
 * ids. Open addressing over one flat array; a key costs its words and 5 to 11 bytes. */
#ifndef LACUNA_BASE_KEYS_H
#define LACUNA_BASE_KEYS_H

#include "base/pool.h"

typedef uint64_t Word;

typedef struct Keys {
    Pool *pool;
    Word *words;
    /* 0, or a key's id plus one within `slot_mask` and the rest of its hash above, which spares
     * most looks at keys that merely collide. */
    Id *slots;
    Id width, count;
    Id room;                /* keys that fit before the table must grow */
    Id slot_mask;           /* the slots in use, less one */
    size_t allocated_slots; /* kept across keys_clear */
} Keys;

Keys keys_new(Pool *pool, Id width);
void keys_clear(Keys *keys);
void keys_grow(Keys *keys);

static inline const Word *keys_at(const Keys *keys, Id id) {
    return keys->words + (size_t)id * keys->width;
}

static inline Word key_of_pair(Id high, Id low) {
    return (Word)high << 32 | low;
}

/* The functions that take a width are for inner loops that know it as a constant. */

static inline Id keys_hash(const Word *key, Id width) {
    Word hash = 0;
    for (Id i = 0; i < width; i++) {
        hash = (hash ^ key[i]) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 32;
    }
    return (Id)((hash * 0xd6e8feb86659fd93U) >> 32);
}

static inline bool keys_equal(const Word *a, const Word *b, Id width) {
    for (Id i = 0; i < width; i++)
        if (a[i] != b[i])
            return false;
    return true;
}

static inline Id *keys_slot(const Keys *keys, const Word *key, Id hash, Id width) {
    Id mask = keys->slot_mask;
    for (Id at = hash & mask;; at = (at + 1) & mask) {
        Id slot = keys->slots[at], number = slot ^ (hash & ~mask);
        if (!slot ||
            (number <= mask && keys_equal(keys->words + (size_t)(number - 1) * width, key, width)))
            return &keys->slots[at];
    }
}

/* Unless it is inlined first, gcc takes this for a function without effect and drops the call. */
static inline __attribute__((always_inline)) void keys_prefetch(const Keys *keys, const Word *key,
                                                                Id width) {
    __builtin_prefetch(&keys->slots[keys_hash(key, width) & keys->slot_mask]);
}

static inline Id keys_intern_of_width(Keys *keys, const Word *key, Id width) {
    if (keys->count == keys->room)
        keys_grow(keys);
    Id hash = keys_hash(key, width), *slot = keys_slot(keys, key, hash, width);
    if (!*slot) {
        for (Id i = 0; i < width; i++)
            keys->words[(size_t)keys->count * width + i] = key[i];
        *slot = ++keys->count | (hash & ~keys->slot_mask);
    }
    return (*slot & keys->slot_mask) - 1;
}

/* The key must not point into the table, which may move. */
static inline Id keys_intern(Keys *keys, const Word *key) {
    return keys_intern_of_width(keys, key, keys->width);
}

/* NONE if the key is new. */
static inline Id keys_find(const Keys *keys, const Word *key) {
    return (*keys_slot(keys, key, keys_hash(key, keys->width), keys->width) & keys->slot_mask) - 1;
}

/* Interns the key and says whether it was new. */
static inline bool keys_add(Keys *keys, const Word *key) {
    Id count = keys->count;
    return keys_intern(keys, key) == count;
}

#endif
