# Shared by the measuring scripts that solve one shop at a time. Expects "output" to name their folder.

# solve NAME SHOP ARGUMENTS... leaves the result in $result, and the peak memory in KB beside it.
solve() {
  result=$output/$1.json
  [[ -s $result.memory ]] || /usr/bin/time -q -f %M -o "$result.memory" \
    fjssp solve "${@:2}" --threads 2 --quiet --json >"$result" || (($? == 3))
}
