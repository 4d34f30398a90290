# Compiler flags. The product's own targets link cgm_strict.

add_compile_definitions(_GNU_SOURCE)
add_compile_options(-fno-semantic-interposition)
# Binding symbols on first use would be charged to the first rank that calls them.
add_link_options(LINKER:-z,now)

add_library(cgm_strict INTERFACE)
target_compile_options(cgm_strict INTERFACE -Wall -Wextra -Wconversion -Wshadow
                       -Wno-missing-field-initializers $<$<BOOL:${CGM_LINT}>:-Werror>)

# For code that counts its operations: see src/machine/counting/. Fortified copies would go uncounted.
set(CGM_COUNTING_CFLAGS -fsanitize-coverage=trace-pc -U_FORTIFY_SOURCE -DCGM_COUNTING)
set(CGM_COUNTING_LDFLAGS -Wl,--wrap=memcpy,--wrap=memmove,--wrap=memset)

if(CGM_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -g1)
  add_link_options(-fsanitize=address,undefined)
  # SimGrid's own main loads the simulated worker, so the sanitizer's runtime must be preloaded.
  execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=libasan.so
                  OUTPUT_VARIABLE runtime OUTPUT_STRIP_TRAILING_WHITESPACE)
  set(CGM_SANITIZER_PRELOAD "${runtime}:libstdc++.so.6")
endif()

if(CGM_FUZZ)
  # Tracing comparisons halves the speed; a dictionary gives the fuzzer the formats' words instead.
  add_compile_options(-fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp)
endif()

# JSON-GLib's header brings all of GIO's, which take longer to parse than most of our files.
# clang-tidy cannot read what GCC has precompiled.
function(cgm_precompile target)
  if(NOT CGM_LINT)
    target_precompile_headers(${target} PRIVATE <json-glib/json-glib.h>)
  endif()
endfunction()
