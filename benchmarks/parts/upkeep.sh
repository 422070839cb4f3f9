# The parts of benchmarks/measure on crews, services and deadlines.

part_crews() {
  local shop name seed
  header Shop "First plan" Ours "Its range" Bound "Proved gap" '`cpsat`'
  for shop in "$data"/overlays/*-crew.json "$data"/plants/packed-{2x10,5x20}.json; do
    name=$(basename "$shop" .json)
    for seed in 1 2 3; do
      solve "$name-hybrid-$seed" "$shop" --seed $seed
      solve "$name-cpsat-$seed" "$shop" --seed $seed --method cpsat
    done
    report '(.[3:] | map(.objective | values) | if length > 0 then min | grouped else "none" end) as $exact | .[:3] | [
        $name, (map(first_plan) | max | fixed(2) + " s"), (mean(.objective) | grouped),
        (map(.objective) | "\(min | grouped) to \(max | grouped)"), (mean(.lowerBound) | grouped),
        (mean(.gap) | percent), $exact
      ] | row' -s --arg name "$name" "$output/$name"-hybrid-?.json "$output/$name"-cpsat-?.json
  done
}

part_maintained_plants() {
  plant_header
  plant_row factory-20-maintained 561275
  plant_row factory-100-maintained 4912783
  plant_row factory-400-maintained 27784786
  plant_row factory-400-staffed-maintained 63892566
}

part_promises() {
  local plant=$data/plants/factory-400.json seed plan
  promised() {
    jq --slurpfile plan "$plan" --argjson pins "$1" -f "$here/promise.jq" "$plant" >"$output/promised.json"
  }
  jq '(.jobs[] | select(.id | IN("O78", "O79", "O84"))).deadline = 843' \
    "$data/plants/factory-100.json" >"$output/clash.json"
  for seed in {1..5}; do
    solve "unpromised-$seed" "$plant" --seed "$seed"
    plan=$result
    promised 0
    solve "deadlines-$seed" "$output/promised.json" --seed "$((seed + 5))"
    promised 20
    solve "pins-$seed" "$output/promised.json" --seed "$((seed + 5))" --start "$plan"
    may_clash=1 solve "clash-$seed" "$output/clash.json" --seed "$seed"
  done
  answers() {
    report "map($3) | [\$title, \"\\(length) of 5\", (median(.), max | fixed(1) + \" s\")] | row" \
      -s --arg title "$1" "$output/$2"-?.json
  }
  header Case Answered "Median time" Longest
  answers "factory-400 with 400 deadlines, afresh: a valid plan" deadlines first_plan
  answers 'The same with 20 pins and `--start`' pins first_plan
  answers "factory-100 with three that clash: those three named" clash \
    'select([.reason // "" | scan("the deadline of")] | length == 3).run.seconds'
}
