# Installing what is missing, and building. Sourced from the project's root.
# shellcheck shell=bash

# Lines of: the group that needs it, how to detect it, what to detect, and its Debian packages.
needs() {
    cat <<'EOF'
build program cc                                 build-essential
build program make                               build-essential
build header  stdio.h                            build-essential
build program cmake                              cmake
build program pkg-config                         pkg-config
build library glib-2.0                           libglib2.0-dev
build library json-glib-1.0                      libjson-glib-dev
build library gsl                                libgsl-dev
build library zlib                               zlib1g-dev
build library libarchive                         libarchive-dev
build library igraph                             libigraph-dev
build library simgrid                            libsimgrid-dev
build program mpicc                              libopenmpi-dev openmpi-bin
build mpi     mpi.h                              libopenmpi-dev openmpi-bin
build program file                               file
build program gnuplot                            gnuplot-nox
build package libjs-chart.js                     libjs-chart.js
build library criterion                          libcriterion-dev
test  debian  ompi-c                             libopenmpi-dev openmpi-bin
test  debian  mpich                              libmpich-dev mpich
test  package chromium                           chromium
test  program git                                git
lint  program clang-format                       clang-format
lint  program clang-tidy                         clang-tidy
lint  program shellcheck                         shellcheck
fuzz  program clang                              clang
fuzz  runtime libclang_rt.fuzzer                 libclang-rt-dev
validate program tc                              iproute2
chroot program debootstrap                       debootstrap
bench program xz                                 xz-utils
bench path    /usr/bin/time                      time
peers program c++                                build-essential
peers library lemon                              liblemon-dev
peers library libhwy-contrib                     libhwy-dev
peers path    /usr/lib/*/cmake/boost_graph_parallel-* libboost-graph-parallel-dev
peers path    /usr/lib/*/cmake/boost_mpi-*       libboost-mpi-dev
EOF
}

is_debian() {
    [[ -e /etc/debian_version ]] && command -v apt-get >/dev/null
}

is_present() {
    case $1 in
    program) command -v "$2" ;;
    library) pkg-config --exists "$2" ;;
    debian) ! is_debian || pkg-config --exists "$2" ;; # only there do two MPIs live side by side
    package) ! is_debian || [[ $(dpkg-query -Wf '${db:Status-Status}' "$2") == installed ]] ;; # optional elsewhere
    header) cc -E -x c - <<<"#include <$2>" ;;
    mpi) mpicc -E -x c - <<<"#include <$2>" ;;
    runtime) compgen -G "$(clang -print-runtime-dir)/$2*" ;;
    path) compgen -G "$2" ;;
    esac >/dev/null 2>&1
}

missing_packages() {
    local group how what packages
    while read -r group how what packages; do
        if [[ " $* " == *" $group "* ]] && ! is_present "$how" "$what"; then
            tr ' ' '\n' <<<"$packages"
        fi
    done < <(needs) | sort -u
}

# Shows each line of its input that matches the pattern in place of the one before, after the label,
# and leaves nothing behind. Off a terminal it drops them. Other lines go to standard output.
one_line() {
    local label=$1 pattern=$2 line width=
    [[ ! -t 2 ]] || width=$(stty size <&2 2>/dev/null | cut -d ' ' -f 2) || true
    [[ ! -t 2 ]] || ((width > 1)) || width=80
    [[ -z $width ]] || printf '%s' "$label" >&2
    while IFS= read -r line; do
        [[ -z $width ]] || printf '\r\033[K' >&2
        if [[ ! $line =~ $pattern ]]; then
            printf '%s\n' "$line"
        elif [[ -n $width ]]; then
            line="$label ${BASH_REMATCH[0]}"
            printf '%s' "${line:0:width-1}" >&2
        fi
    done
    [[ -z $width ]] || printf '\r\033[K' >&2
}

# Arguments: a label, the pattern of its lines of progress, a log, and a command. The command's output
# goes to the log, whose end is shown if it fails.
quietly() {
    local label=$1 pattern=$2 log=$3
    shift 3
    mkdir -p "${log%/*}"
    if ! "$@" 2>&1 | tee "$log" | { grep --line-buffered -E "$pattern" || true; } | one_line "$label" "$pattern"; then
        tail -n 40 "$log" >&2
        echo "$label failed; $log has all of the output." >&2
        exit 1
    fi
}

# Arguments: groups of needs.
install_missing() {
    local packages as_root=()
    mapfile -t packages < <(missing_packages "$@")
    ((${#packages[@]} > 0)) || return 0
    if ! is_debian; then
        echo "Please install your system's counterparts of these Debian packages: ${packages[*]}" >&2
        exit 1
    fi
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo here. As root, please run: apt-get install ${packages[*]}" >&2
            exit 1
        fi
        as_root=(sudo)
    fi
    echo "Installing with ${as_root[*]:+sudo }apt-get: ${packages[*]}" >&2
    ((EUID == 0)) || sudo true # it asks for the password before the line of progress starts
    quietly "Updating the package lists" '^(Get|Hit):.*' build/install.log "${as_root[@]}" apt-get update
    quietly Installing '^(Get:|Unpacking|Setting up).*' build/install.log \
        "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y --no-install-recommends "${packages[@]}"
}

configure_and_build() {
    cmake -S . -B "$@" && cmake --build "$1" --parallel "$(nproc)"
}

# Arguments: a folder, and options for CMake.
build_into() {
    quietly "Building into $1/" '^\[[ 0-9%/]+\]' "$1/build.log" configure_and_build "$@"
}
