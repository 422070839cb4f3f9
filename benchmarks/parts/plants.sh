# The parts of benchmarks/measure on due dates, plants and replanning.

# Writes one of Lawrence's job shops with due dates, and prints its path.
dated_lawrence() {
  fjssp generate --from "$FJSPLIB/HurinkJurischThole1994/sdata/$1.txt" --due-factor 1.3 --output "$output/shop-$1.json" >/dev/null
  echo "$output/shop-$1.json"
}

# Prints a run on tardiness beside a listed value: tardy NAME SHOP KNOWN SECONDS
tardy() {
  solve "$1-$4s" "$2" --weights tardiness=1 --time-limit "$4"
  jq -c --argjson known "$3" '{above: (.objective / $known - 1), bound: (.lowerBound / $known), status}' "$result"
}

tardy_row() {
  report '[$title, (mean(.above), (map(.above) | max), mean(.bound) | percent), count(.status == "optimal")] | row' \
    -s --arg title "$1"
}

# The row for some of Lawrence's shops, by their numbers: lawrence_row TITLE FIRST LAST
lawrence_row() {
  local name
  for name in $(seq -f la%02g "$2" "$3"); do
    tardy "$name" "$(dated_lawrence "$name")" \
      "$(awk -F, -v name="$name" '$1 == name && $2 == 1.3 { print $3 + 0 }' "$data/tardiness/lawrence.csv")" 10
  done | tardy_row "$1"
}

part_due_dates() {
  local first percent seconds shop name sizes=(10x5 15x5 20x5 10x10 15x10 20x10 30x10 15x15)
  header Shops "Above the best known" "The worst" "Bound, of the best known" "Proved optimal"
  for first in {1..40..5}; do lawrence_row "Lawrence, ${sizes[first / 5]}" "$first" $((first + 4)); done
  lawrence_row "Lawrence, all 40" 1 40
  for percent in 70 90; do
    for seconds in 10 60; do
      for shop in "$data"/tardiness/large/*dd$percent.json; do
        name=$(basename "$shop" .json)
        tardy "$name" "$shop" "$(awk -F, -v name="$name" '$1 == name { print $9 + 0 }' "$data/tardiness/large.csv")" $seconds
      done | tardy_row "Due Date Scaling at $percent%, $seconds s"
    done
  done
}

part_plants() {
  # The costs of the annealing that the page describes.
  local -A annealing=([20]=592000 [100]=14800000 [400]=30600000 [2000]=162800000)
  local size seed seconds
  header Shop "Annealing, 10 s" "Ours, 1 s" "Ours, 10 s" "Its range" "Against the annealing" Bound "Proved gap"
  for size in 20 100 400 2000; do
    for seconds in 1 10; do
      for seed in {1..5}; do
        solve "factory-$size-${seconds}s-$seed" "$data/plants/factory-$size.json" --time-limit $seconds --seed "$seed"
      done
    done
    report 'def millions: . / 1e6 | fixed(2);
      .[5:] as $long | ($long | mean(.objective)) as $ours | [
        "factory-\($size)", ($other, (.[:5] | mean(.objective)), $ours | millions),
        ($long | map(.objective) | "\(min | millions) to \(max | millions)"), ($ours / $other - 1 | percent),
        ($long | mean(.lowerBound) | millions), ($long | mean(.gap) | percent)
      ] | row' -s --arg size $size --argjson other "${annealing[$size]}" \
      "$output/factory-$size"-1s-?.json "$output/factory-$size"-10s-?.json
  done
}

part_replanning() {
  local name plan seed turn run
  header Shop "Objective against a fresh solve" "Its range" "Operations on another machine" "In the fresh solve"
  for name in factory-100 factory-400; do
    for seed in {1..8}; do
      # A replan inherits the luck of its earlier plan, so all five of the part plants take turns.
      turn=$(((seed - 1) % 5 + 1))
      solve "$name-10s-$turn" "$data/plants/$name.json" --seed $turn
      plan=$result run=$output/$name-disrupted-$seed
      jq --argjson seed "$seed" --slurpfile plan "$plan" -f "$here/disrupt.jq" "$data/plants/$name.json" >"$run.json"
      [[ -s $run-state.json ]] || fjssp replan "$run.json" "$plan" --seed "$seed" --threads 2 --quiet \
        --output "$run-replan.json" --output-instance "$run-state.json" >/dev/null 2>>"$output/warnings.txt"
      solve "$name-fresh-$seed" "$run-state.json" --seed "$seed"
      jq -s 'def key: "\(.job) \(.operation)";
        (.[0].operations | INDEX(key)) as $old
        | def moved: [.operations[] | select($old[key] and $old[key].machine != .machine)] | length;
        {above: (.[1].objective / .[2].objective - 1), ours: (.[1] | moved), fresh: (.[2] | moved)}' \
        "$plan" "$run-replan.json" "$result"
    done | report '[
        $name, (mean(.above) | percent), (map(.above) | "\(min | percent) to \(max | percent)"),
        (mean(.ours), mean(.fresh) | grouped)
      ] | row' -s --arg name $name
  done
}
