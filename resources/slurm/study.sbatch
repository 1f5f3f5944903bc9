#!/usr/bin/env bash
# Runs a Shockgrid study as a Slurm job array, with one database for each task:
#
#   sbatch --array=1-8 study.sbatch case.json --vary mesh.cells=100,200,400 --vary scheme.order=5,7
#   shockgrid import shards/*.db
#
# A task that was cut short goes on where it stopped when the same array is submitted again.
# SHOCKGRID names the command, and SHARDS the folder for the databases.

#SBATCH --job-name=shockgrid
#SBATCH --cpus-per-task=1
#SBATCH --output=shockgrid-%A_%a.log

set -euo pipefail
: "${SLURM_ARRAY_TASK_ID:?submit this with sbatch --array=1-N}"

if ((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1 != SLURM_ARRAY_TASK_COUNT)); then
  echo "The array must be one unbroken range, such as 1-8." >&2
  exit 2
fi
shard=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN + 1))
folder=${SHARDS:-shards}
mkdir -p "$folder"

exec "${SHOCKGRID:-shockgrid}" study "$@" \
  --shard "$shard/$SLURM_ARRAY_TASK_COUNT" --db "$folder/$shard-of-$SLURM_ARRAY_TASK_COUNT.db"
