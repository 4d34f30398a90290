/* The plain sequential algorithm: a walk along each list. */
#include <cgm/array.h>
#include <cgm/random.h>

#include "variants.h"

bool cgm_links_are_short(const CgmIndex *successor)
{
    enum { SAMPLES = 256, REACH = 256 };
    const size_t n = cgm_len(successor);
    size_t long_links = 0;
    for (size_t k = 0; k < SAMPLES && n > 0; k++) {
        const CgmIndex i = (CgmIndex)cgm_random_below(n, k, n);
        long_links += successor[i] != CGM_NONE && successor[i] - i + REACH > 2 * REACH;
    }
    return long_links < SAMPLES / 16;
}

CgmListPlace *cgm_rank_by_walking(CgmMachine *machine, const CgmIndex *successor)
{
    const CgmIndex n = (CgmIndex)cgm_len(successor);
    cgm_auto bool *follows = cgm_new0(machine, bool, (size_t)n + 1);
    for (CgmIndex i = 0; i < n; i++)
        follows[successor[i] == i ? n : MIN(successor[i], n)] = true;
    CgmListPlace *places = cgm_new(machine, CgmListPlace, n);
    for (CgmIndex head = 0; head < n; head++) {
        if (follows[head])
            continue;
        CgmListPlace place = {0, head};
        for (; successor[place.last] != CGM_NONE && successor[place.last] != place.last; place.rank++)
            place.last = successor[place.last];
        for (CgmIndex i = head; place.rank != CGM_NONE; i = successor[i], place.rank--)
            places[i] = place;
    }
    return places;
}
