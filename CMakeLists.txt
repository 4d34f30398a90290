cmake_minimum_required(VERSION 3.20)
project(cgm VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "A testbed for coarse-grained parallel graph algorithms")

option(CGM_SIMULATOR "Build the simulated worker, if SimGrid is there" ON)
option(CGM_TESTS "Build the tests, if Criterion is there" ON)
option(CGM_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(CGM_FUZZ "Build the fuzzer of the readers; needs Clang" OFF)
option(CGM_LINT "Make warnings in the product errors, and configure all code for clang-tidy" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Flags.cmake)

file(RELATIVE_PATH CGM_BIN_TO_PRIVATE ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/cgm)
file(RELATIVE_PATH CGM_BIN_TO_DATA ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/cgm)
configure_file(cmake/config.h.in generated/config.h)

# Each algorithms/FAMILY/some-name/problem.c defines cgm_some_name_problem.
file(GLOB problem_names CONFIGURE_DEPENDS algorithms/*/*/problem.c)
list(TRANSFORM problem_names REPLACE "^.*/([^/]+)/problem\\.c$" "\\1")
list(SORT problem_names)
foreach(name IN LISTS problem_names)
  string(MAKE_C_IDENTIFIER cgm_${name}_problem symbol)
  string(APPEND CGM_DECLARATIONS "extern const CgmProblem ${symbol};\n")
  string(APPEND CGM_ADDRESSES "&${symbol}, ")
endforeach()
configure_file(cmake/builtin.c.in generated/builtin.c)

add_library(cgm_internal INTERFACE)
target_include_directories(cgm_internal INTERFACE src src/include src/machine/include
                           ${PROJECT_BINARY_DIR}/generated)
target_link_libraries(cgm_internal INTERFACE PkgConfig::GLIB m)

# libcgm: the machine, the toolkit, files and the algorithms. It knows no MPI.
file(GLOB_RECURSE algorithm_sources CONFIGURE_DEPENDS algorithms/*.c)
# Tree algorithms read a record's members right after writing them, which stalls if GCC has packed
# the writes into one vector.
file(GLOB_RECURSE tree_sources CONFIGURE_DEPENDS algorithms/trees/*.c)
set_source_files_properties(${tree_sources} PROPERTIES COMPILE_OPTIONS
                            "-fno-tree-slp-vectorize;-fno-math-errno")
file(GLOB_RECURSE working_sources CONFIGURE_DEPENDS src/toolkit/*.c)
foreach(name array parcel relay round)
  list(APPEND working_sources ${PROJECT_SOURCE_DIR}/src/machine/${name}.c)
endforeach()
file(GLOB machine_sources CONFIGURE_DEPENDS src/machine/*.c)
file(GLOB_RECURSE io_sources CONFIGURE_DEPENDS src/io/*.c)
list(FILTER io_sources EXCLUDE REGEX "/src/io/modules/[^/]+$")
list(REMOVE_ITEM machine_sources ${working_sources})
add_library(cgm_common OBJECT ${machine_sources} ${io_sources})
target_link_libraries(cgm_common PRIVATE cgm_strict cgm_internal PUBLIC ZLIB::ZLIB ${CMAKE_DL_LIBS})

# The arguments after the name are flags for the code that runs as local work. Algorithms see the
# public headers and each other, and nothing else.
function(cgm_add_core name)
  add_library(${name}_algorithms OBJECT ${algorithm_sources} ${PROJECT_BINARY_DIR}/generated/builtin.c)
  target_include_directories(${name}_algorithms PRIVATE src/include algorithms)
  target_link_libraries(${name}_algorithms PRIVATE cgm_strict PkgConfig::GLIB)
  add_library(${name}_toolkit OBJECT ${working_sources})
  target_link_libraries(${name}_toolkit PRIVATE cgm_strict cgm_internal)
  target_compile_options(${name}_algorithms PRIVATE ${ARGN})
  target_compile_options(${name}_toolkit PRIVATE ${ARGN})
  add_library(${name} SHARED)
  target_link_libraries(${name} PRIVATE cgm_strict cgm_internal cgm_common ${name}_toolkit ${name}_algorithms)
  target_link_options(${name} PRIVATE LINKER:-Bsymbolic-functions)
  set_target_properties(${name} PROPERTIES OUTPUT_NAME cgm SOVERSION ${PROJECT_VERSION_MAJOR})
endfunction()

cgm_add_core(cgm_core)

# The same library again, counting its operations. A simulated worker loads it in the other's place.
if(CGM_SMPIMAIN)
  cgm_add_core(cgm_counting ${CGM_COUNTING_CFLAGS})
  target_sources(cgm_counting PRIVATE src/machine/counting/hooks.c)
  target_link_options(cgm_counting PRIVATE ${CGM_COUNTING_LDFLAGS})
  set_target_properties(cgm_counting PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/counting)
endif()

# `cgm cc` links BSPlib into each program. Its users' compiler knows nothing of our sanitizers.
file(GLOB bsplib_sources CONFIGURE_DEPENDS src/bsplib/*.c)
configure_file(src/bsplib/include/bsp.h bsplib/bsp.h COPYONLY)
add_library(cgm-bsp STATIC ${bsplib_sources})
target_include_directories(cgm-bsp PRIVATE src/bsplib/include)
target_link_libraries(cgm-bsp PRIVATE cgm_strict cgm_internal)
target_compile_options(cgm-bsp PRIVATE -fno-sanitize=all -g0 -fexceptions)
set_target_properties(cgm-bsp PROPERTIES ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bsplib)

# libcgm loads these when a file needs them, because their libraries are slow to start.
foreach(name archive igraph)
  if(CGM_${name}_FOUND)
    add_library(cgm-${name} MODULE src/io/modules/${name}.c)
    set_target_properties(cgm-${name} PROPERTIES PREFIX "")
    target_link_libraries(cgm-${name} PRIVATE cgm_strict cgm_internal cgm_core PkgConfig::CGM_${name})
  endif()
endforeach()

# What the programs are made of, apart from their main functions, so that tests can link it too.
file(GLOB_RECURSE program_sources CONFIGURE_DEPENDS src/platform/*.c src/job/*.c src/results/*.c
     src/worker/*.c src/launch/*.c src/study/*.c src/cli/*.c)
list(FILTER program_sources EXCLUDE REGEX "/main\\.c$")
add_library(cgm_programs STATIC ${program_sources})
target_link_libraries(cgm_programs PRIVATE cgm_strict PkgConfig::GSL
                      PUBLIC cgm_core cgm_internal PkgConfig::JSON ${CMAKE_DL_LIBS})

cgm_precompile(cgm_programs)
include(cmake/Provenance.cmake)

add_executable(cgm src/cli/main.c)
target_link_libraries(cgm PRIVATE cgm_strict cgm_programs)

if(MPI_C_FOUND)
  add_library(cgm_native SHARED src/machine/mpi/exchange.c src/machine/mpi/native.c
              src/machine/mpi/streams.c src/machine/mpi/wire.c)
  set_target_properties(cgm_native PROPERTIES OUTPUT_NAME cgm-mpi SOVERSION ${PROJECT_VERSION_MAJOR})
  target_link_libraries(cgm_native PRIVATE cgm_strict cgm_internal cgm_core MPI::MPI_C)

  add_executable(cgm-mpi src/worker/main.c src/machine/mpi/backend.c)
  target_link_libraries(cgm-mpi PRIVATE cgm_strict cgm_programs cgm_native MPI::MPI_C)
endif()

# smpimain loads this module and calls its main once for each rank. It is not built with smpicc,
# whose macros would replace malloc and the clocks.
if(CGM_SMPIMAIN)
  file(GLOB smpi_sources CONFIGURE_DEPENDS src/machine/smpi/*.c)
  add_library(cgm-smpi MODULE src/worker/main.c ${smpi_sources})
  set_target_properties(cgm-smpi PROPERTIES PREFIX "")
  target_include_directories(cgm-smpi SYSTEM PRIVATE ${CGM_SMPI_INCLUDE_DIR})
  target_link_libraries(cgm-smpi PRIVATE cgm_strict cgm_programs PkgConfig::SIMGRID)
endif()

# The programs look for these beside themselves.
set(CGM_DATA_FOLDERS platforms experiments plots templates)
foreach(folder IN LISTS CGM_DATA_FOLDERS)
  if(NOT PROJECT_BINARY_DIR STREQUAL PROJECT_SOURCE_DIR)
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/${folder} SYMBOLIC)
  endif()
endforeach()

include(cmake/Install.cmake)

# Templates, examples and peers are built by their users; here they only get compile commands.
if(CGM_LINT)
  file(GLOB_RECURSE sample_sources CONFIGURE_DEPENDS templates/*.c examples/*.c tests/bsplib/semantics.c
       tests/install/slow_network.c)
  add_library(cgm_samples OBJECT ${sample_sources})
  target_include_directories(cgm_samples PRIVATE src/bsplib/include)
  target_link_libraries(cgm_samples PRIVATE cgm_strict cgm_internal MPI::MPI_C)
  add_subdirectory(experiments/bench/peers peers)
endif()

if(CGM_FUZZ OR CGM_LINT)
  add_executable(cgm-fuzz tests/fuzz/main.c tests/fuzz/readers.c)
  target_link_libraries(cgm-fuzz PRIVATE cgm_programs)
  target_link_options(cgm-fuzz PRIVATE -fsanitize=fuzzer)
endif()

if(CRITERION_FOUND)
  enable_testing()
  add_subdirectory(tests)
endif()
