# The parts of benchmarks/measure on bounds, proofs and certificates.

# Prints "NAME PATH LOWER UPPER" for each instance of FJSPLib.
public_instances() {
  local path name
  for path in "$FJSPLIB"/*/*.txt "$FJSPLIB"/*/*/*.txt; do
    name=$(basename "$path" .txt)
    case $path in
      */Dauzere*) name=dpp$name ;;
      */?data/*) name=${name}_$(basename "$(dirname "$path")") ;;
    esac
    awk -F, -v name="$name" -v path="$path" '$1 == name { print name, path, $2 + 0, $3 + 0 }' "$FJSPLIB/best-known.csv"
  done
}

part_open() {
  local name path lower upper
  header Instances "Above the best known" "At it or below" "Bounds above the listed"
  public_instances | while read -r name path lower upper; do
    ((lower < upper)) || continue
    solve "open-$name" "$path" </dev/null
    jq -c --arg name "$name" --argjson lower "$lower" --argjson upper "$upper" \
      '{family: ($name | capture("^(?<it>behnke|dpp)").it // "other"), above: (.objective / $upper - 1), raised: (.lowerBound > $lower)}' "$result"
  done | report '{behnke: "Behnke and Geiger", dpp: "Dauzere-Peres and Paulli", other: "Others"} as $names
    | (group_by(.family)[] | [$names[.[0].family], .]), ["All", .]
    | .[1] as $runs | [
      "\(.[0]), \($runs | length)", ($runs | mean(.above) * 100 | fixed(2) + "%"),
      ($runs | map(select(.above <= 0)) | length), ($runs | map(select(.raised)) | length)
    ] | row' -s
}

part_setups() {
  local shop name
  header Shop Ours Bound "Proved gap"
  for shop in "$data"/overlays/*-pm-setups.json; do
    name=$(basename "$shop" .json)
    solve "$name" "$shop"
    report '[$name, (.objective, .lowerBound | grouped), (.gap | percent)] | row' --arg name "$name" "$result"
  done
}
