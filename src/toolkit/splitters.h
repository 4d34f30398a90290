/* The p - 1 items that cut a distributed array into nearly equal sorted parts. */
#pragma once

#include <cgm/sort.h>

/* Items compare by key and then by place, so no two are equal and the sort is stable. */
typedef struct {
    uint64_t key;
    uint64_t place; /* processor << 32 | position there */
} CgmSplitter;

/* Returns a sorted array of at most p - 1 splitters. 5 rounds. */
CgmSplitter *cgm_choose_splitters(CgmMachine *machine, const void *items, CgmKey key);

/* Returns an array that gives each item the number of splitters at or before it. */
CgmProc *cgm_classify(CgmMachine *machine, const void *items, CgmKey key,
                      const CgmSplitter *splitters);
