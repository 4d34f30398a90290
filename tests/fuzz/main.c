#include "readers.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    fuzz_readers(bytes, size);
    return 0;
}
