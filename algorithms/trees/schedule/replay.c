/* The parts of cgm_replay() that need not be inlined. */
#include <cgm/replay.h>
#include <cgm/tools.h>

static void require_rules(CgmMachine *machine, const CgmSchedule *schedule, const CgmRules *rules,
                          const void *maps)
{
    if (MAX(rules->map_size, MAX(rules->value_size, rules->down_size)) > CGM_RULES_MAX_SIZE)
        cgm_fail(machine, "a replay's maps, values and messages may have up to %d bytes",
                 CGM_RULES_MAX_SIZE);
    if (cgm_item_size(maps) != rules->map_size || cgm_len(maps) != schedule->blocks.count)
        cgm_fail(machine,
                 "a replay needs a map of %zu bytes for each of this processor's %u vertices",
                 rules->map_size, schedule->blocks.count);
    const bool up = rules->identity && rules->combine && rules->apply;
    const bool down = rules->above && rules->descend;
    if (!rules->compose || up != (rules->value_size > 0) || down != (rules->down_size > 0) ||
        !(rules->skip ? up && down : up || down))
        cgm_fail(machine, "a replay needs compose, and the size and all rules of the way up, the "
                          "way down or both; skip needs both");
}

void *cgm_alloc_maps(CgmMachine *machine, const CgmSchedule *schedule, size_t map_size)
{
    void *maps = cgm_alloc(machine, map_size, schedule->nodes);
    cgm_truncate(maps, schedule->blocks.count);
    return maps;
}

char *cgm_replay_begin(CgmMachine *machine, const CgmSchedule *schedule, const CgmRules *rules,
                       const void *maps)
{
    require_rules(machine, schedule, rules, maps);
    const size_t nodes = schedule->nodes, size = rules->value_size;
    if (size == 0)
        return NULL;
    char *values = memcpy(cgm_alloc(machine, size, nodes), rules->identity, size);
    for (size_t filled = 1, more; filled < nodes; filled += more) {
        more = MIN(MIN(filled, nodes - filled), 256);
        memcpy(values + filled * size, values, more * size);
    }
    return values;
}

CgmStepMail cgm_step_mail(CgmMachine *machine, const CgmPeer *peers, size_t rake_size,
                          size_t splice_size)
{
    size_t *bytes = cgm_new0(machine, size_t, cgm_procs(machine)), total = 0;
    for (size_t k = 0, count = cgm_len(peers); k < count; k++)
        total += bytes[peers[k].proc] = peers[k].rakes * rake_size + peers[k].splices * splice_size;
    return (CgmStepMail){cgm_alloc(machine, 1, total), bytes};
}

char *cgm_step_send(CgmMachine *machine, CgmStepMail mail)
{
    char *heard = cgm_round(machine, &(CgmRound){"replay", mail.items, 1, mail.bytes});
    cgm_free(mail.items);
    cgm_free(mail.bytes);
    return heard;
}
