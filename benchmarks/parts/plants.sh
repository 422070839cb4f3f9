# The parts of benchmarks/measure on due dates, plants and replanning.

# Writes one of Lawrence's job shops with due dates, and prints its path.
dated_lawrence() {
  fjssp generate --from "$FJSPLIB/HurinkJurischThole1994/sdata/$1.txt" --due-factor 1.3 --output "$output/shop-$1.json" >/dev/null
  echo "$output/shop-$1.json"
}

part_due_dates() {
  local name shop
  header Shop Ours "Best known" "Above it" "Our bound"
  against() {
    report '($known | tonumber) as $known
      | [$name, (.objective, $known | grouped), (.objective / $known - 1 | percent), (.lowerBound | grouped)] | row' \
      --arg name "$1" --arg known "$2" "$result"
  }
  for name in la{05..40..5}; do
    solve "$name" "$(dated_lawrence "$name")" --weights tardiness=1
    against "$name" "$(awk -F, -v name="$name" '$1 == name && $2 == 1.3 { print $3 + 0 }' "$data/tardiness/lawrence.csv")"
  done
  for shop in "$data"/tardiness/large/*200*.json; do
    name=$(basename "$shop" .json)
    solve "$name" "$shop" --weights tardiness=1
    against "$name" "$(awk -F, -v name="$name" '$1 == name { print $9 + 0 }' "$data/tardiness/large.csv")"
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
