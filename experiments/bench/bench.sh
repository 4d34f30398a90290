#!/usr/bin/env bash
# Measures speed and prints each figure beside its target, as Markdown. Run it on a quiet machine.
set -euo pipefail
cd "$(dirname "$0")/../.."
export LC_ALL=C

readonly SECTIONS=(baselines speedup variants native peers simulator repeatability reading)
readonly FAST_NETWORK=(-p 64 -n 2^22 -L 10us -g 0.1ns)
readonly REFERENCE=${CGM_REFERENCE:-../shared/tools/reference.c}

# Prints a run's JSON. A wrong answer ends the benchmark.
measure() {
    echo "  cgm run $*" >&2
    build/cgm run "$@" --json
}

field() {
    sed -E "s/.*\"$1\": ([^,}]+).*/\1/" <<<"$2"
}

calculate() {
    awk "BEGIN { printf \"%.4g\", $1 }"
}

ms() {
    echo "$(calculate "$1 * 1000") ms"
}

table() {
    printf '\n### %s\n\n| Case | %s | Target | Met | Detail |\n|---|---|---|---|---|\n' "$1" "$2"
}

# Arguments: the case, an expression for the figure, >= or <=, the target, the detail.
row() {
    awk -v name="$1" -v detail="$5" "BEGIN {
        printf \"| %s | %.3g | $3 $4 | %s | %s |\n\", name, $2, (($2) $3 $4 ? \"yes\" : \"NO\"), detail }"
}

baselines() {
    table "Baselines against plain reference solvers, n = 2^22" "Times faster"
    if [[ ! -e $REFERENCE ]]; then
        echo "| skipped | | | | CGM_REFERENCE names no source file |"
        return
    fi
    cc -O3 "$REFERENCE" -o "$scratch/reference"
    local problem theirs ours result
    for problem in convex-matching tree-matching list-rank components; do
        theirs=$("$scratch/reference" $problem 4194304 | cut -d' ' -f1)
        result=$(measure $problem -n 2^22 -p 1 --repeat 3 --no-verify)
        ours=$(field time_sequential "$result")
        row $problem "$theirs / $ours" '>=' 1 "$(ms "$ours") against $(ms "$theirs")"
    done
}

speedup() {
    table "Simulated speedup, ${FAST_NETWORK[*]}" Speedup
    local pair result detail
    for pair in sort:24 convex-matching:24 list-rank:48 tree-matching:16 components:10 \
        biconnected:8 maximal-matching:6; do
        result=$(measure "${pair%:*}" "${FAST_NETWORK[@]}" --repeat 5)
        detail="sequential $(ms "$(field time_sequential "$result")");"
        detail+=" compute $(ms "$(field time_compute "$result")"),"
        detail+=" communication $(ms "$(field time_comm "$result")") in $(field rounds "$result") rounds"
        row "${pair%:*}" "$(field speedup "$result")" '>=' "${pair#*:}" "$detail"
    done
}

# Prints a run's time on the fast network, and its rounds and bytes priced for the slow one.
times_of() {
    local result
    result=$(measure "$1" --variant "$2" "${FAST_NETWORK[@]}" --network formula --no-verify --no-baseline)
    echo "$(field time "$result")" "$(calculate "$(field time_compute "$result") + \
        100e-6 * $(field rounds "$result") + 8e-9 * $(field h_sum "$result")")"
}

variants() {
    table "Simulated time of other variants over that of \`fast\`, p = 64, n = 2^22" "Lesser ratio"
    local pair ours theirs fast slow
    for pair in convex-matching:paper list-rank:paper list-rank:pram tree-matching:paper \
        components:paper components:pram; do
        read -ra ours < <(times_of "${pair%:*}" fast)
        read -ra theirs < <(times_of "${pair%:*}" "${pair#*:}")
        fast=$(calculate "${theirs[0]} / ${ours[0]}")
        slow=$(calculate "${theirs[1]} / ${ours[1]}")
        row "${pair/:/, }" "($fast < $slow ? $fast : $slow)" '>=' 1 \
            "$fast at L = 10us, g = 0.1ns; $slow at L = 100us, g = 8ns"
    done
}

native() {
    table "Native speedup on 2 ranks, n = 2^24" Speedup
    local problem result
    for problem in sort list-rank; do
        result=$(measure $problem -n 2^24 --native -p 2 --repeat 5)
        row $problem "$(field speedup "$result")" '>=' 1.3 \
            "$(ms "$(field time "$result")") against $(ms "$(field time_sequential "$result")")"
    done
}

# Arguments: the problem, its answer's key, the peer's name, the target, and the peer's command.
against() {
    local result ours theirs figure
    build/cgm gen "$1" -n 2^20 -o "$scratch/input"
    result=$(measure "$1" -n 2^20 --native -p 2 --repeat 3)
    ours=$(field time "$result")
    read -r theirs figure < <("${@:5}" "$scratch/input" | sort -g)
    if [[ $figure != "$(field "$2" "$result")" ]]; then
        echo "$3 disagrees about $2: $figure" >&2
        exit 1
    fi
    row "$1, $3" "$theirs / $ours" '>=' "$4" "$(ms "$ours") against $(ms "$theirs")"
}

peers() {
    # shellcheck source=scripts/setup.sh
    source scripts/setup.sh
    install_missing peers
    cmake -S experiments/bench/peers -B build/peers -DCMAKE_BUILD_TYPE=Release >/dev/null
    cmake --build build/peers --parallel "$(nproc)" >/dev/null
    # The peers get huge pages too.
    local -x GLIBC_TUNABLES=glibc.malloc.hugetlb=1 OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
    table "Native on 2 ranks against other libraries, n = 2^20" "Times faster"
    against components components "Parallel BGL on 2 ranks" 20 mpiexec -n 2 build/peers/peer-pbgl
    against components components igraph 5 build/peers/peer-igraph components
    against tree-matching weight LEMON 10 build/peers/peer-lemon
    against biconnected biconnected_components igraph 2 build/peers/peer-igraph biconnected
}

# Sets result, wall and gigabytes.
observe() {
    echo "  cgm run $*" >&2
    result=$(/usr/bin/time -o "$scratch/time" -f '%e %M' build/cgm run "$@" --no-verify --json)
    read -r wall gigabytes <"$scratch/time"
    gigabytes=$(calculate "$gigabytes * 1024 / 1e9")
}

simulator() {
    table "The simulator's own cost, without verifying" Figure
    local problem result wall gigabytes work
    for problem in sort convex-matching list-rank tree-matching components biconnected maximal-matching; do
        observe $problem "${FAST_NETWORK[@]}"
        work=$(calculate "$(field time_work "$result") + $(field time_sequential "$result")")
        row "$problem, p = 64: wall time over work" "$wall / $work" '<=' 3 "$wall s for $(ms "$work")"
    done
    observe convex-matching -p 1024 -n 2^22
    row "convex-matching, p = 1024, n = 2^22: seconds" "$wall" '<=' 30 "$gigabytes GB"
    observe convex-matching -p 4096 -n 2^24
    row "convex-matching, p = 4096, n = 2^24: seconds" "$wall" '<=' 180 ""
    row "the same: GB" "$gigabytes" '<=' 12 ""
    observe convex-matching -n 100
    row "convex-matching, p = 8, n = 100: seconds" "$wall" '<=' 0.5 ""
}

repeatability() {
    table "Five runs with --repeat 3, ${FAST_NETWORK[*]}" "Spread, %"
    local problem result times
    for problem in sort convex-matching list-rank components; do
        times=()
        for _ in 1 2 3 4 5; do
            result=$(measure $problem "${FAST_NETWORK[@]}" --repeat 3 --no-verify --no-baseline)
            times+=("$(field time "$result")")
        done
        mapfile -t times < <(printf '%s\n' "${times[@]}" | sort -g)
        row $problem "100 * (${times[4]} / ${times[0]} - 1)" '<=' 10 "$(ms "${times[0]}") to $(ms "${times[4]}")"
    done
}

# The wall time of a whole run of the quickest graph problem bounds that of reading its input.
reading() {
    table "Reading an edge list, as the wall time of a whole run at p = 1" Figure
    local result wall gigabytes small
    local command=(maximal-matching "$scratch/input" -p 1 --compute none)
    build/cgm gen components -n 250000 -o "$scratch/input"
    observe "${command[@]}"
    small=("$wall" "$gigabytes")
    build/cgm gen components -n 2500000 -o "$scratch/input"
    observe "${command[@]}"
    row "10^7 edges: seconds" "$wall" '<=' 3 "$gigabytes GB"
    row "the same over 10^6 edges: time" "$wall / ${small[0]}" '<=' 15 "${small[0]} s for 10^6"
    row "the same: memory" "$gigabytes / ${small[1]}" '<=' 15 "${small[1]} GB for 10^6"
}

chosen=("$@")
(($# > 0)) || chosen=("${SECTIONS[@]}")
for section in "${chosen[@]}"; do
    if [[ " ${SECTIONS[*]} " != *" $section "* ]]; then
        echo "Usage: ./run bench [SECTION...], where the sections are: ${SECTIONS[*]}"
        echo "Example: ./run bench speedup native"
        [[ $section == --help ]] && exit 0 || exit 2
    fi
done

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
echo "Measured on $(nproc) cores of $(sed -n 's/^model name\s*: //p;T;q' /proc/cpuinfo)" \
    "with $(cc --version | sed -n 1p)."
for section in "${chosen[@]}"; do
    "$section"
done
