#!/bin/bash
# Submits the parts of a problem as a Slurm job array, which ends at the first solution.
#
#   bash slurm.sh FILE DIR PARTS [options for sbatch]
#
# A last job writes what `lacuna merge` prints to DIR/answer.txt. The same command later submits
# only the parts that have no result. All nodes must see FILE, DIR and the program, which LACUNA
# names.
set -euo pipefail
shopt -s nullglob

if (($# < 3)); then
    echo "usage: $0 FILE DIR PARTS [options for sbatch]" >&2
    exit 2
fi
PROBLEM=$(realpath -- "$1")
LACUNA=$(realpath -s "$(command -v "${LACUNA:-lacuna}")")
directory=${2%/} parts=$3
shift 3

found=("$directory"/part-*.json)
if ((${#found[@]} == 0)); then
    "$LACUNA" split "$PROBLEM" --parts "$parts" -o "$directory.$$" >/dev/null
    mv -T -- "$directory.$$" "$directory" || exit 2
fi
cd -- "$directory"
found=(part-*.json)

status=0
"$LACUNA" merge "$PROBLEM" /dev/null part-*.result >answer.txt || status=$?
if ((status != 3)); then
    cat answer.txt
    exit "$status"
fi

open=()
for index in "${!found[@]}"; do
    [[ -e ${found[index]%.json}.result ]] || open+=("$index")
done
export PROBLEM LACUNA

array=$(sbatch --parsable --job-name lacuna --array "$(IFS=,; echo "${open[*]}")" \
    --output 'task-%a.log' "$@" <<'TASK'
#!/bin/bash
parts=(part-*.json)
part=${parts[SLURM_ARRAY_TASK_ID]%.json}
"$LACUNA" solve "$part.json" --jobs "${SLURM_CPUS_PER_TASK:-1}" --json >"$part.partial"
status=$?
# A result gets its name only once it holds a verdict. Status 0 is a solution.
((status <= 1)) || exit "$status"
mv "$part.partial" "$part.result"
((status == 1)) || scancel "$SLURM_ARRAY_JOB_ID"
TASK
)

sbatch --job-name lacuna-merge --dependency "afterany:${array%%;*}" --output answer.txt \
    --open-mode truncate "$@" <<'MERGE'
#!/bin/bash
shopt -s nullglob
"$LACUNA" merge "$PROBLEM" /dev/null part-*.result
MERGE
