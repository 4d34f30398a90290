#pragma once
#include <cgm/tools.h>
typedef struct { CgmBlocks blocks; CgmIndex *parent, *size; } CgmRake;
static inline void cgm_rake_clear(CgmRake *rake) { cgm_free(rake->parent); cgm_free(rake->size); }
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CgmRake, cgm_rake_clear)
bool cgm_rake_alone(CgmMachine *machine, const void *edges, CgmIndex n, CgmIndex root,
                    bool wants_sizes, CgmRake *rake);
