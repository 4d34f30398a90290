#!/usr/bin/env bash
# Checks that includes point one way, and that only the machine knows MPI and SimGrid.
set -euo pipefail
cd "$(dirname "$0")/.."

status=0
forbid() {
    if grep -rnE "^#include $1" "${@:2}"; then
        status=1
    fi
}

forbid '"(toolkit|io|job|worker|cli)/' src/machine
forbid '"(machine|io|job|worker|cli)/' src/toolkit
forbid '"(job|worker|cli)/' src/io
forbid '"(worker|cli)/' src/job
forbid '"cli/' src/worker
forbid '"worker/' src/cli
forbid '"' src/include
forbid '<(cgm/)?(mpi\.h|smpi/|simgrid/)' algorithms src/{include,toolkit,io,job,worker,cli}
exit $status
