#include "job/registry.h"
#include "support/support.h"

Test(random, shuffles_are_permutations_with_an_inverse)
{
    for (uint64_t size = 1; size < 3000; size = 3 * size / 2 + 1) {
        for (uint64_t i = 0; i < size; i++) {
            const uint64_t image = cgm_shuffle(size, i, size);
            require(image < size && cgm_unshuffle(size, image, size) == i);
        }
    }
}

static void compare_with_whole(CgmMachine *machine, void *data)
{
    const CgmGenerator *generator = data;
    g_autoptr(CgmMachine) solo = cgm_machine_new_solo();
    g_auto(CgmInput) whole = {.n = 200, .m = CGM_NONE, .seed = 5}, share = whole;
    generator->generate(solo, &whole);
    generator->generate(machine, &share);
    const CgmBlocks blocks = cgm_blocks(machine, whole.item_count);
    const size_t size = cgm_item_size(whole.items);
    require(share.n == whole.n && share.m == whole.m && cgm_len(share.items) == blocks.count);
    require(memcmp(share.items, (char *)whole.items + blocks.first * size, blocks.count * size) ==
                0,
            "for %s", generator->name);
    require(cgm_totals(machine).rounds == 0 || g_str_equal(generator->name, "geometric"));
}

Test(random, every_generator_makes_one_instance_for_every_p)
{
    g_autoptr(CgmRegistry) registry = cgm_registry_new(NULL, false, NULL);
    for (const CgmProblem *problem = cgm_registry_problems(registry); problem->name; problem++) {
        for (const CgmGenerator *generator = problem->generators; generator->name; generator++)
            run_ranks(7, compare_with_whole, (void *)generator);
    }
}
