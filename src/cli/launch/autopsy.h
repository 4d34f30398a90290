#pragma once

#include "job/target.h"

/* Turns what a dead worker and its launcher printed into one message. Returns false. */
bool cgm_autopsy(const CgmTarget *target, int wait_status, const char *printed, GError **error);
