/* The toolkit takes items of any size, yet its inner loops must move them with plain loads and
 * stores. So each loop is an always-inline function with the size as its first argument, and this
 * macro calls it with a constant for every usual size. */
#pragma once

#define CGM_KERNEL static inline __attribute__((always_inline))

#define CGM_SPECIALIZE(size, kernel, ...)            \
    do {                                             \
        switch (size) {                              \
            CGM_SIZE_CASE(4, kernel, __VA_ARGS__)    \
            CGM_SIZE_CASE(8, kernel, __VA_ARGS__)    \
            CGM_MORE_SIZE_CASES(kernel, __VA_ARGS__) \
        default:                                     \
            kernel(size, __VA_ARGS__);               \
        }                                            \
    } while (0)

/* Where speed is no concern, more copies of the same loop only slow the build. */
#if defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__)
#define CGM_MORE_SIZE_CASES(...)   \
    CGM_SIZE_CASE(1, __VA_ARGS__)  \
    CGM_SIZE_CASE(12, __VA_ARGS__) \
    CGM_SIZE_CASE(16, __VA_ARGS__) \
    CGM_SIZE_CASE(20, __VA_ARGS__) \
    CGM_SIZE_CASE(24, __VA_ARGS__) \
    CGM_SIZE_CASE(32, __VA_ARGS__)
#else
#define CGM_MORE_SIZE_CASES(...)
#endif

#define CGM_SIZE_CASE(size, kernel, ...) \
    case size:                           \
        kernel(size, __VA_ARGS__);       \
        break;
