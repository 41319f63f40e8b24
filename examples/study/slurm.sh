#!/bin/sh
# Submits a study to Slurm as an array of shards, and one more job that gathers their results.
# Usage: slurm.sh STUDY.yaml SHARDS [SBATCH OPTION...]
# CMC names the command, if it is not on the PATH. Submit again to finish what was cut short.
set -eu
[ $# -ge 2 ] || { echo "Usage: $0 STUDY.yaml SHARDS [SBATCH OPTION...]" >&2; exit 2; }
export CMC="${CMC:-cmc}" STUDY="$1" SHARDS="$2"
shift 2

# Mistakes in the file show now, and a checkout is built here and not by every shard at once.
"$CMC" run "$STUDY" --dry-run --shard "1/$SHARDS" >/dev/null

# shellcheck disable=SC2016 # The jobs expand these.
array=$(sbatch --parsable --export=ALL --job-name=cmc-shard --array="1-$SHARDS" \
  --cpus-per-task=4 --mem=8G --time=12:00:00 "$@" \
  --wrap='"$CMC" run "$STUDY" --shard "$SLURM_ARRAY_TASK_ID/$SHARDS" --threads "$SLURM_CPUS_PER_TASK"')

# After any outcome, so that the summary lists what failed or never ran.
# shellcheck disable=SC2016
sbatch --export=ALL --job-name=cmc-gather --dependency="afterany:${array%%;*}" \
  --mem=2G --time=1:00:00 "$@" --wrap='"$CMC" run "$STUDY" --gather'
