# Writes generated/provenance.h: the commit and the MPI that results were made with. This file runs
# again as a script in every build, since a commit or an edit does not make CMake configure anew.

if(NOT CMAKE_SCRIPT_MODE_FILE)
  if(CGM_MPIEXEC)
    execute_process(COMMAND ${CGM_MPIEXEC} --version OUTPUT_VARIABLE banner ERROR_QUIET TIMEOUT 10)
    string(REGEX MATCH "[0-9]+\\.[0-9.]+" mpi_number "${banner}")
    string(REGEX MATCH "OpenRTE|Open MPI|HYDRA|Intel" mpi_name "${banner}")
    string(REPLACE OpenRTE "Open MPI" mpi_name "${mpi_name}")
    string(REPLACE HYDRA MPICH mpi_name "${mpi_name}")
    string(STRIP "${mpi_name} ${mpi_number}" mpi)
  endif()
  set(header ${PROJECT_BINARY_DIR}/generated/provenance.h)
  add_custom_target(cgm_provenance BYPRODUCTS ${header} VERBATIM
                    COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DHEADER=${header}
                            "-DMPI=${mpi}" -P ${CMAKE_CURRENT_LIST_FILE})
  add_dependencies(cgm_programs cgm_provenance)
  return()
endif()

if(EXISTS ${SOURCE}/.git)
  execute_process(COMMAND git describe --always --dirty --abbrev=12 WORKING_DIRECTORY ${SOURCE}
                  OUTPUT_VARIABLE COMMIT OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
file(CONFIGURE OUTPUT ${HEADER} CONTENT
     "#define CGM_COMMIT \"${COMMIT}\"\n#define CGM_MPI_VERSION \"${MPI}\"\n")
