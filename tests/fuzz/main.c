/* One parser to a process, which $CGM_FUZZ_PARSER names. Without it, this lists them. */
#include <stdio.h>
#include <stdlib.h>

#include "readers.h"

static size_t chosen_parser(void)
{
    for (size_t parser = 0; parser_name(parser); parser++) {
        if (g_strcmp0(g_getenv("CGM_FUZZ_PARSER"), parser_name(parser)) == 0)
            return parser;
    }
    for (size_t parser = 0; parser_name(parser); parser++)
        puts(parser_name(parser));
    fflush(stdout);
    _Exit(0);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    fuzz_parser(chosen_parser(), bytes, size);
    return 0;
}
