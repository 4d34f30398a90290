/* The local half of a keyed read or combine: where each key goes, and which keys travel as one. */
#pragma once

#include <cgm/blocks.h>

typedef struct {
    CgmIndex *keys;    /* to send, in order of destination */
    size_t *counts;    /* of them for each processor */
    uint32_t *slot_of; /* for each of the caller's keys, its place among those sent */
    bool merged;       /* some slots stand for several keys */
    bool relayed;      /* some keys go to a relay instead of their owner */
} CgmSlots;

/* A relay passes `at_relay`: it merges all equal keys and sends them straight to their owners. */
CgmSlots cgm_slots_choose(CgmMachine *machine, CgmBlocks blocks, const CgmIndex *keys,
                          bool at_relay);
void cgm_slots_clear(CgmSlots *slots);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CgmSlots, cgm_slots_clear)

/* The number of keys for each owner if all can go straight there unmerged, else NULL. */
size_t *cgm_uncrowded_counts(CgmMachine *machine, CgmBlocks blocks, const CgmIndex *keys);
