# The parts of benchmarks/measure on people and tools.

# Prints each shop's result beside its listed values: listed FOLDER EXTENSION SECONDS
listed() {
  local name
  for name in $(report 'csv[].instance' -Rs <"$data/$1/best-known.csv"); do
    solve "$name-$3s" "$data/$1/$name.$2" --time-limit "$3"
    report '{objective, lowerBound, gap, status, size: (.operations | length)}
      + ($list | csv[] | select(.instance == $name) | del(.instance) | map_values(tonumber))' \
      -c --arg name "$name" --rawfile list "$data/$1/best-known.csv" "$result"
  done
}

part_people() {
  listed_row() {
    listed "${@:2}" | report '[
        $title, (mean(.objective / .upper_bound - 1) | percent), count(.objective <= .upper_bound),
        count(.objective < .upper_bound),
        (map(select(.size >= 196 and .competition_entries))
          | if length > 0 then mean(.objective / .competition_entries - 1) | percent else "" end),
        count(.lowerBound > .lower_bound), (mean(.gap) | percent), count(.status == "optimal")
      ] | row' -s --arg title "$1"
  }
  header Shops "Above the best known" "At it or below" Below "Large ones, above the competition" \
    "Bounds above the listed" "Proved gap" "Proved optimal"
  listed_row "30 with workers, 10 s" workers fjs 10
  listed_row "The same, 60 s" workers fjs 60
  listed_row "10 with operators, 10 s" operators json 10
}

plant_header() {
  header Shop "Listed annealing" "Ours, 2 s" "Ours, 10 s" "Its worst seed over its best" "Against the annealing" Bound
}

# Five seeds at two limits, beside a listed cost: plant_row NAME COST
plant_row() {
  local seed seconds
  for seconds in 2 10; do
    for seed in {1..5}; do
      solve "$1-${seconds}s-$seed" "$data/plants/$1.json" --time-limit $seconds --seed "$seed"
    done
  done
  report 'def millions: . / 1e6 | fixed(if . < 1 then 3 else 2 end);
    .[5:] as $long | ($long | mean(.objective)) as $ours | [
      $name, ($other, (.[:5] | mean(.objective)), $ours | millions),
      ($long | map(.objective) | max / min | fixed(2)), ($ours / $other - 1 | percent),
      ($long | mean(.lowerBound) | millions)
    ] | row' -s --arg name "$1" --argjson other "$2" "$output/$1"-2s-?.json "$output/$1"-10s-?.json
}

part_staffed_plants() {
  plant_header
  plant_row factory-20-staffed 1324500
  plant_row factory-100-staffed 12446111
  plant_row factory-400-staffed 59189366
  plant_row factory-2000-staffed 471621393
}

part_staffed_scale() {
  local size shop usage
  header Shop Operations "First plan" "Whole process, at a limit of 1 s" "Peak memory"
  for size in 1820:50 18200:500; do
    shop=$output/staffed-plant-${size%:*}
    fjssp generate --plant --jobs "${size%:*}" --people "${size#*:}" --output "$shop.json" >/dev/null
    for _ in 1 2 3; do
      usage=$(timed solve "$shop.json" --threads 2 --time-limit 1 --output "$shop-plan.json")
      report '$usage + [first_plan, (.operations | length)]' --argjson usage "[${usage/ /,}]" "$shop-plan.json"
    done | report '[
        "\($orders | grouped) orders, \($people) people", (.[0][3] | grouped), (median(.[2]), median(.[0]) | fixed(1) + " s"),
        "\(median(.[1]) / 1024 | round) MB"
      ] | row' -s --argjson orders "${size%:*}" --arg people "${size#*:}"
  done
}
