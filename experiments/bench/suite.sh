#!/usr/bin/env bash
# Runs experiments/suite.ini, with a road network if there is one, and prints its tables. The
# arguments are changes to the experiment, as in n=2^14.
set -euo pipefail
cd "$(dirname "$0")/../.."
export LC_ALL=C

readonly ROADS=${CGM_ROADS-../shared/data/FLA.gr.xz}

# Arguments: a seed, and the greatest weight. Each awk has a rand() of its own, so this uses Park
# and Miller's generator, whose products are exact in doubles.
add_weights() {
    awk -v state="$1" -v most="$2" '{
        state = state * 48271 % 2147483647
        print $1, $2, 1 + state % most
    }'
}

# Prints the spanning tree that is least under random weights, with its edges in the order of the
# roads' file. It gets new weights, because those that chose it are mostly light.
road_tree() {
    xz -dcf "$ROADS" | awk '/^[0-9]/ { print $1, $2 } /^[ae] / { print $2, $3 }' |
        add_weights 123456789 1000000000 >"$scratch/weighted"
    build/cgm run spanning-forest "$scratch/weighted" --format edges -p 1 --compute none \
        -o "$scratch/chosen.tsv" >/dev/null
    awk '{ edge = $1 < $2 ? $1 " " $2 : $2 " " $1 }
        NR == FNR { chosen[edge]; next }
        edge in chosen { print $1, $2; delete chosen[edge] }' "$scratch/chosen.tsv" "$scratch/weighted" |
        add_weights 987654321 1000
}

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

if [[ -e $ROADS ]]; then
    ln -s "$(readlink -f "$ROADS")" "$scratch/roads"
    road_tree >"$scratch/road-tree"
    sed -e '/^\[graphs\]/a file = roads' -e '/^\[trees\]/a file = road-tree' \
        experiments/suite.ini >"$scratch/suite.ini"
    if (($(grep -c '^file = road' "$scratch/suite.ini") != 2)); then
        echo "experiments/suite.ini needs the sections [graphs] and [trees], which get the roads." >&2
        exit 1
    fi
elif [[ -n ${CGM_ROADS:-} ]]; then
    echo "CGM_ROADS names $ROADS, which does not exist." >&2
    exit 2
else
    echo "  There is no road network, so only generated inputs run." >&2
    cp experiments/suite.ini "$scratch"
fi

if ! build/cgm sweep "$scratch/suite.ini" "$@" -o "$scratch/results" >/dev/null; then
    echo "The suite did not run to a verified end, so there is no table." >&2
    exit 1
fi
awk -v roads="${ROADS##*/}" -f experiments/bench/suite.awk "$scratch/results/results.csv"
