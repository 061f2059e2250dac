#!/usr/bin/env bash
# One shard of a run for each task of a Slurm job array:
#
#   sbatch examples/slurm-array.sh long.yaml shards
#   boxball merge shards/* --out results/long
#
# A task stops before its time limit and keeps what it has. Submit again to go on.
#SBATCH --array=1-16
#SBATCH --cpus-per-task=8
#SBATCH --time=04:00:00
set -euo pipefail

# To redo some tasks only, say how many shards there are: SHARDS=16 sbatch --array=3,7 …
shards=${SHARDS:-$SLURM_ARRAY_TASK_COUNT}

exec boxball run "$1" \
  --shard "$SLURM_ARRAY_TASK_ID/$shards" \
  --out "$2/$SLURM_ARRAY_TASK_ID" \
  --workers "$SLURM_CPUS_PER_TASK" \
  --max-time 3h55m
