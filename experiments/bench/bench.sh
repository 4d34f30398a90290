#!/usr/bin/env bash
# Measures speed and prints the tables of docs/performance.md. Run it on a quiet machine.
set -euo pipefail
cd "$(dirname "$0")/../.."
export LC_ALL=C

readonly SECTIONS=(suite variants native baselines peers simulator intervals reading)
readonly FAST_NETWORK=(-n 2^22 -p 64 -L 10us -g 0.1ns)
readonly MAIN_PROBLEMS=(sort convex-matching list-rank tree-matching components biconnected maximal-matching)

# Prints a run's JSON. A wrong answer ends the benchmark.
measure() {
    echo "  cgm run $*" >&2
    build/cgm run "$@" --json
}

geometric_mean() {
    printf '%s\n' "$@" | awk '{ sum += log($1) } END { printf "%.3g", exp(sum / NR) }'
}

field() {
    sed -E "s/.*\"$1\": ([^,}]+).*/\1/" <<<"$2"
}

calculate() {
    awk "BEGIN { printf \"%.3g\", $1 }"
}

row() {
    printf '| %s ' "$@"
    printf '|\n'
}

# Arguments: the title, and the names of the columns.
table() {
    printf '\n## %s\n\n' "$1"
    row "${@:2}"
    printf '|---%.0s' "${@:2}"
    printf '|\n'
}

speedup_in() {
    calculate "$(field "$2" "$1")" | sed 's/^0$/-/'
}

suite() {
    experiments/bench/suite.sh "${changes[@]}"
}

# Prints a run's time on the fast network, and its rounds and bytes priced for the slow one.
times_of() {
    local result
    result=$(measure "$1" --variant "$2" "${FAST_NETWORK[@]}" --network formula --no-verify --no-baseline)
    echo "$(field time "$result")" "$(calculate "$(field time_compute "$result") + \
        100e-6 * $(field rounds "$result") + 8e-9 * $(field h_sum "$result")")"
}

variants() {
    table "Simulated time of other variants over that of \`fast\`, p = 64, n = 2^22" Problem Variant \
        "L = 10us, g = 0.1ns" "L = 100us, g = 8ns"
    local pair ours theirs
    for pair in convex-matching:paper list-rank:paper list-rank:pram tree-matching:paper \
        components:paper components:pram; do
        read -ra ours < <(times_of "${pair%:*}" fast)
        read -ra theirs < <(times_of "${pair%:*}" "${pair#*:}")
        row "${pair%:*}" "${pair#*:}" "$(calculate "${theirs[0]} / ${ours[0]}")" \
            "$(calculate "${theirs[1]} / ${ours[1]}")"
    done
}

# Prints a problem's row, and sets result. Checking takes longer than solving, so only a smaller run is checked.
native_row() {
    build/cgm run "$1" -n 2^17 --native -p 2 >/dev/null
    result=$(measure "$1" -n 2^22 --native -p 2 --repeat 5 --no-verify)
    row "$1" "$(speedup_in "$result" speedup)"
}

native() {
    table "Native speedup on 2 ranks, n = 2^22" Problem Speedup
    local problem result speedups=()
    for problem in "${MAIN_PROBLEMS[@]}"; do
        native_row "$problem"
        speedups+=("$(field speedup "$result")")
    done
    row "Geometric mean of these ${#speedups[@]}" "$(geometric_mean "${speedups[@]}")"
    native_row spanning-forest
}

build_peers() {
    # shellcheck source=scripts/setup.sh
    source scripts/setup.sh
    install_missing peers
    cmake -S experiments/bench/peers -B build/peers -DCMAKE_BUILD_TYPE=Release >/dev/null
    cmake --build build/peers --parallel "$(nproc)" >/dev/null
}

# Arguments: our field of time, the problem and its options, its answer's key, the peer's name, and
# the peer's command.
against() {
    local instance result ours theirs figure
    read -ra instance <<<"$2 -n 2^20"
    build/cgm gen "${instance[@]}" -o "$scratch/input"
    result=$(measure "${instance[@]}" --native -p 2 --repeat 3)
    ours=$(field "$1" "$result")
    # The peers get huge pages too.
    local -x GLIBC_TUNABLES=glibc.malloc.hugetlb=1 OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
    read -r theirs figure < <("${@:5}" "$scratch/input" | sort -g)
    if [[ $figure != "$(field "$3" "$result")" ]]; then
        echo "$4 disagrees about $3: $figure" >&2
        exit 1
    fi
    row "$2" "$4" "$(calculate "$theirs / $ours")"
}

baselines() {
    build_peers
    table "Our baselines against sequential libraries, n = 2^20" Problem Library "Times faster"
    against time_sequential sort count "Highway's vqsort" build/peers/peer-vqsort
    against time_sequential components components igraph build/peers/peer-igraph components
    against time_sequential biconnected biconnected_components igraph build/peers/peer-igraph biconnected
    against time_sequential tree-matching weight LEMON build/peers/peer-lemon
}

# With m <= 1.5n, components contracts instead of growing the giant component.
peers() {
    build_peers
    table "Native on 2 ranks against Parallel BGL on 2 ranks, n = 2^20" Problem "Our method" "Times faster"
    against time "components -m 4194304" components growth mpiexec -n 2 build/peers/peer-pbgl
    against time "components -m 1572864" components contraction mpiexec -n 2 build/peers/peer-pbgl
}

# Sets result, wall and gigabytes.
observe() {
    echo "  cgm run $*" >&2
    result=$(/usr/bin/time -o "$scratch/time" -f '%e %M' build/cgm run "$@" --no-verify --json)
    read -r wall gigabytes <"$scratch/time"
    gigabytes=$(calculate "$gigabytes * 1024 / 1e9")
}

cost_of() {
    local result wall gigabytes
    observe "$@"
    row "$*" "$wall s" "$gigabytes GB" \
        "$(calculate "100 * ($(field time_work "$result") + $(field time_sequential "$result")) / $wall")%"
}

simulator() {
    table "The simulator's own cost, without verifying" Run "Wall time" Memory "Share of timed work"
    local problem
    for problem in "${MAIN_PROBLEMS[@]}" spanning-forest; do
        cost_of "$problem" -p 64 -n 2^22
    done
    cost_of convex-matching -p 1024 -n 2^22
    cost_of convex-matching -p 4096 -n 2^24
}

intervals() {
    local setting=(-p 64 -n 2^20 -L 10us -g 0.1ns --repeat auto) problem result
    table "Ten separate runs, ${setting[*]}" Problem "Greatest speedup over least" \
        "Intervals that hold the median" "Widest side"
    for problem in sort convex-matching list-rank; do
        for _ in {1..10}; do
            result=$(measure $problem "${setting[@]}")
            echo "$(field speedup "$result") $(field speedup_low "$result") $(field speedup_high "$result")"
        done | sort -g | awk -v problem=$problem '
            { at[NR] = $1; low[NR] = $2; high[NR] = $3; if ($3 / $1 > widest) widest = $3 / $1 }
            END {
                median = (at[5] + at[6]) / 2
                for (i in at) held += low[i] <= median && median <= high[i]
                printf "| %s | %.2f | %d | %.0f%% |\n", problem, at[NR] / at[1], held, 100 * (widest - 1)
            }'
    done
}

# The wall time of a whole run of the quickest graph problem bounds that of reading its input.
reading() {
    table "Reading an edge list, as a whole run at p = 1" Edges Names "Wall time" Memory
    local result wall gigabytes power
    for power in 6 7; do
        build/cgm gen components -n $((10 ** power / 4)) -o "$scratch/input"
        observe maximal-matching "$scratch/input" -p 1 --compute none
        row "10^$power" numbers "$wall s" "$gigabytes GB"
    done
    awk '/^[0-9]/ { print "v" $1, "v" $2 }' "$scratch/input" >"$scratch/named"
    observe maximal-matching "$scratch/named" -p 1 --compute none
    row 10^7 text "$wall s" "$gigabytes GB"
}

usage() {
    cat <<EOF
Usage: ./run bench [SECTION...] [KEY=VALUE...]

The sections are: ${SECTIONS[*]}
"speedup" is another name for "suite". KEY=VALUE changes the suite, as in \`cgm sweep\`.
CGM_ROADS names its road network, a DIMACS or PACE file (default: ../shared/data/FLA.gr.xz);
if it is empty, there is none.

Examples:
  ./run bench suite native
  CGM_ROADS= ./run bench suite n=2^14
EOF
}

chosen=()
changes=()
for argument in "$@"; do
    case $argument in
    --help) usage && exit 0 ;;
    *=*) changes+=("$argument") ;;
    speedup) chosen+=(suite) ;;
    *) chosen+=("$argument") ;;
    esac
done
((${#chosen[@]} > 0)) || chosen=("${SECTIONS[@]}")
for section in "${chosen[@]}"; do
    if [[ " ${SECTIONS[*]} " != *" $section "* ]]; then
        usage >&2
        exit 2
    elif [[ $section != suite ]] && ((${#changes[@]} > 0)); then
        echo "Only the suite takes KEY=VALUE; run it alone, as in: ./run bench suite ${changes[*]}" >&2
        exit 2
    fi
done

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
echo "Measured on $(nproc) cores of $(sed -n 's/^model name\s*: //p;T;q' /proc/cpuinfo)" \
    "with $(cc --version | sed -n 1p)."
for section in "${chosen[@]}"; do
    "$section"
done
