#!/usr/bin/env bash
#SBATCH --job-name=fjssp-study
#SBATCH --array=1-8
#SBATCH --cpus-per-task=2
#
# Runs one shard of a study in each array task. The arguments are those of "fjssp bench", and the output folder must be
# on a file system that all nodes share.
set -euo pipefail

shard=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN + 1))
if ((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1 != SLURM_ARRAY_TASK_COUNT)); then
  echo "The array must be one range without gaps, such as 1-8. Finished runs are skipped." >&2
  exit 2
fi
exec fjssp bench "$@" --threads "$SLURM_CPUS_PER_TASK" --shard "$shard/$SLURM_ARRAY_TASK_COUNT"
