/* Rounds between ranks that share an address space, where one of them delivers for all. */
#pragma once

#include "machine/internal.h"

/* Completes every processor's parcel, except for its time. */
void cgm_deliver(CgmParcel *const *parcels, CgmProc procs);

/* The h of a delivered round: the most bytes that a processor sent to or got from the others. */
size_t cgm_delivered_h(CgmParcel *const *parcels, CgmProc procs);
