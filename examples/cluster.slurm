#!/bin/bash
# Measures a real cluster for experiments/cluster.ini. This script has not been run on a cluster:
# add your site's account, partition and modules.
#SBATCH --job-name=cgm
#SBATCH --nodes=16
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
#SBATCH --time=00:15:00
set -euo pipefail

srun cgm-mpi probe --save cluster-platform.ini
for ((p = 1; p <= SLURM_JOB_NUM_NODES; p *= 2)); do
    srun --nodes="$p" --ntasks="$p" \
        cgm-mpi run components --gen random -n 2^20 --repeat 3 --add-to results/cluster
done
