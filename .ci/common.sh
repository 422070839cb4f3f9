# Gives a check a scratch folder and a way to expect an exit code.
set -euo pipefail
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# exits CODE COMMAND... runs the command, and leaves its output in $work/output.
exits() {
  local code=0
  "${@:2}" >"$work/output" 2>"$work/errors" || code=$?
  if ((code != $1)); then
    echo "Exit code $code, not $1: ${*:2}" >&2
    tail -n 40 "$work/output" "$work/errors" >&2
    exit 1
  fi
}

# holds FILTER tests the last output with jq.
holds() {
  jq -e "$1" "$work/output" >/dev/null || {
    echo "Not true: $1" >&2
    head -n 40 "$work/output" >&2
    exit 1
  }
}
