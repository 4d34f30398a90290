file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS support/*.c test_*.c)
add_executable(cgm-tests ${test_sources})
target_include_directories(cgm-tests PRIVATE . ${PROJECT_SOURCE_DIR}/algorithms)
target_compile_options(cgm-tests PRIVATE -O1 -Wall)
target_compile_definitions(cgm-tests PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           BUILD_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(cgm-tests PRIVATE cgm_programs PkgConfig::CRITERION ZLIB::ZLIB)

add_test(NAME criterion COMMAND cgm-tests)
