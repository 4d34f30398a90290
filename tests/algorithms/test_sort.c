#include "support/support.h"

static const char *const GENERATORS[] = {"random", "equal", "sorted", "reversed", "few", "skewed"};

Test(sort, is_right_on_every_generator)
{
    static const int SIZES[] = {0, 1, 5, 100, 5000, 300000};
    for (size_t g = 0; g < G_N_ELEMENTS(GENERATORS); g++) {
        for (size_t s = 0; s < G_N_ELEMENTS(SIZES); s++) {
            FOR_EACH_P(p) {
                g_autoptr(CgmResult) result =
                    solve("sort --gen %s -n %d -p %u", GENERATORS[g], SIZES[s], p);
                cr_assert_eq(figure(result, "count"), SIZES[s]);
                cr_assert_eq(result->rounds, p == 1 ? 0 : 8);
            }
        }
    }
}

Test(sort, keeps_h_linear_down_to_p_keys_a_rank)
{
    for (size_t g = 0; g < G_N_ELEMENTS(GENERATORS); g++) {
        for (uint64_t p = 16; p <= 256; p *= 4) {
            g_autoptr(CgmResult) result =
                solve("sort --gen %s -n %lu -p %lu", GENERATORS[g], p * p, p);
            cr_assert_leq(result->h_max, 8 * p * sizeof(int64_t), "%s, p = %lu: h = %lu",
                          GENERATORS[g], p, result->h_max);
        }
    }
}
