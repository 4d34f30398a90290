/* The fuzzer's properties, on seeded mutations of its seeds. */
#include "fuzz/readers.h"
#include "support/support.h"

static void mutate(GString *text, uint64_t seed)
{
    static const char *const PIECES[] = {"\n",  "\r",   " ", "\t", ",",
                                         ";",   "\"",   "#", "%",  "0",
                                         "1",   "-",    ".", "e",  "99999999999999999999",
                                         "nan", "\xE9", "=", "[",  ".."};
    const size_t at = cgm_random_below(seed, 0, text->len + 1);
    const size_t cut = cgm_random_below(seed, 1, 8) == 0 ? text->len : cgm_random_below(seed, 2, 3);
    g_string_erase(text, at, MIN(cut, text->len - at));
    if (cgm_random_below(seed, 3, 3) > 0)
        g_string_insert(text, at, PIECES[cgm_random_below(seed, 4, G_N_ELEMENTS(PIECES))]);
}

Test(mutations, every_parser_refuses_clearly_or_reads_soundly)
{
    g_autoptr(GDir) seeds = g_dir_open(SOURCE_DIR "/tests/fuzz/seeds", 0, NULL);
    size_t count = 0;
    for (const char *name; (name = g_dir_read_name(seeds)); count++) {
        g_autofree char *path = g_build_filename(SOURCE_DIR "/tests/fuzz/seeds", name, NULL);
        g_autofree char *contents = NULL;
        gsize size;
        cr_assert(g_file_get_contents(path, &contents, &size, NULL));
        for (uint64_t trial = 0; trial < 60; trial++) {
            g_autoptr(GString) text = g_string_new_len(contents, size);
            for (uint64_t step = 0; step < trial % 4; step++)
                mutate(text, cgm_random(g_str_hash(name), 4 * trial + step));
            for (size_t parser = 0; parser_name(parser); parser++)
                fuzz_parser(parser, (const uint8_t *)text->str, text->len);
        }
    }
    cr_assert_gt(count, 0);
}
