#!/usr/bin/env bash
# Fuzzes parsers, one to a core at a time. Arguments: the seconds in all, and the parsers if not all.
# Corpora and findings stay in build-fuzz/, and the next call goes on from them.
set -euo pipefail

fuzz() {
    local seconds=$1 parser=$2 log=build-fuzz/$2.log
    mkdir -p "build-fuzz/corpus/$parser"
    # Keeping a stack for each allocation is slow; to see them, run a finding again without the option.
    if CGM_FUZZ_PARSER=$parser ASAN_OPTIONS=malloc_context_size=0 build-fuzz/cgm-fuzz \
        "build-fuzz/corpus/$parser" tests/fuzz/seeds -artifact_prefix="build-fuzz/$parser-" \
        -dict=build-fuzz/words -max_len=1200 -entropic=0 -timeout=10 -max_total_time="$seconds" >"$log" 2>&1; then
        awk -v parser="$parser" '/^Done/ { printf "%-11s %9d inputs in %d s\n", parser, $2, $5 }' "$log"
    else
        echo "$parser failed; see $log" >&2
        return 1
    fi
}
export -f fuzz

seconds=${1:-60}
parsers=("${@:2}")
mapfile -t known < <(build-fuzz/cgm-fuzz 2>/dev/null)
((${#parsers[@]} > 0)) || parsers=("${known[@]}")
for parser in "${parsers[@]}"; do
    if [[ ! $seconds =~ ^[1-9][0-9]*$ || " ${known[*]} " != *" $parser "* ]]; then
        echo "./run fuzz takes seconds, and then any of: ${known[*]}" >&2
        exit 2
    fi
done
grep -rohE '"[^" \\]{2,24}"' --exclude-dir=generators src/io src/platform src/results src/study/sweep |
    grep -v '\.h"' | sort -u >build-fuzz/words
cores=$(($(nproc) < ${#parsers[@]} ? $(nproc) : ${#parsers[@]}))
turns=$(((${#parsers[@]} - 1) / cores + 1))
printf '%s\n' "${parsers[@]}" |
    xargs -P "$cores" -n 1 bash -c 'fuzz "$@"' - $(((seconds - 1) / turns + 1))
