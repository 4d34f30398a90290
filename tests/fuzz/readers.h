#pragma once

#include <cgm/base.h>

/* Gives any bytes to every parser, with options that depend on them. Aborts unless each either
 * refuses them with a message that names the file, or returns something sound. */
void fuzz_readers(const uint8_t *bytes, size_t size);
