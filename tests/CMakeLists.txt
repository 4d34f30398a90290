file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS support/*.c test_*.c)
add_executable(cgm-tests ${test_sources} fuzz/readers.c)
target_include_directories(cgm-tests PRIVATE . ${PROJECT_SOURCE_DIR}/algorithms)
target_compile_options(cgm-tests PRIVATE -O1 -Wall)
target_compile_definitions(cgm-tests PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           BUILD_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(cgm-tests PRIVATE cgm_programs PkgConfig::CRITERION)
cgm_precompile(cgm-tests)

add_test(NAME criterion COMMAND cgm-tests)

function(add_test_plugin name source library)
  add_library(${name} MODULE machine/${source}_plugin.c)
  target_link_libraries(${name} PRIVATE ${library} cgm_internal)
  target_compile_options(${name} PRIVATE -g)
  set_target_properties(${name} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
endfunction()

add_test_plugin(faulty faulty cgm_core)
add_test_plugin(known known cgm_core)
if(TARGET cgm_counting)
  add_test_plugin(known.counted known cgm_counting)
  target_compile_options(known.counted PRIVATE ${CGM_COUNTING_CFLAGS})
  target_link_options(known.counted PRIVATE ${CGM_COUNTING_LDFLAGS})
endif()

# A fortified longjmp() takes a coroutine's stack for a dead frame.
set_source_files_properties(support/ranks.c PROPERTIES COMPILE_OPTIONS -U_FORTIFY_SOURCE
                            SKIP_PRECOMPILE_HEADERS ON)
