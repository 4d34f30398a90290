#pragma once

#include <cgm/base.h>

/* NULL after the last. */
const char *parser_name(size_t parser);

/* Gives any bytes to one parser, with options that depend on them. Aborts unless it either refuses
 * them with a message that names the file, or returns something sound. */
void fuzz_parser(size_t parser, const uint8_t *bytes, size_t size);
