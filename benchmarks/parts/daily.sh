# The planner's day: repairs, promises and advice.

# Leaves the result in $result: ask NAME COMMAND ARGUMENTS...
# A plan that breaks a pin or a window exits with 1, and is still a result.
ask() {
  result=$output/$1.json
  [[ -s $result ]] && return
  fjssp "${@:2}" --threads 2 --quiet --json >"$result.part" 2>>"$output/warnings.txt" || (($? == 1))
  mv "$result.part" "$result"
}

# The options of a morning with one event: morning PLAN SEED EVENT
morning() { jq -r --argjson seed "$2" --arg event "$3" -f "$here/morning.jq" "$1"; }

daily_repairs() {
  local event seed options
  for event in pin breakdown absence; do
    for seed in {1..8}; do
      mapfile -t options < <(morning "$2" "$seed" $event)
      ask "daily-$event-$seed" replan "$1" "$2" "${options[@]}" --time-limit 3
      cat "$result"
    done | report '(map(select(.status == "breached")) | length) as $breached | map(first_plan) | [
        "The first plan after one \($event)" + (if $breached > 0 then ", without \($breached) that broke a rule" else "" end),
        (median(.), max | fixed(2) + " s")
      ] | row' -s --arg event $event
  done
}

daily_promises() {
  local seed options
  for seed in {1..8}; do
    mapfile -t options < <(morning "$2" "$seed" none)
    jq --argjson seed "$seed" '.jobs += [.jobs[$seed * 37] | del(.after, .release, .due) | .id = "new"]' "$1" \
      >"$output/daily-order-$seed.json"
    ask "daily-promise-$seed" promise "$output/daily-order-$seed.json" "$2" --job new "${options[@]}"
    cat "$result"
  done | report 'map(.promise) | (map(.trace[0].seconds) | ["`promise`: the first date", (median(.), max | fixed(2) + " s")]),
    (map((.trace[0].completion - .completion) / 1440)
      | ["`promise` at 10 s: days sooner than in the gaps", (median(.), min | fixed(1))])
    | row' -s
}

# Writes whether the advice for a plant names its bottleneck first: daily_bottleneck SEED
daily_bottleneck() {
  local run=$output/bottleneck-$1
  [[ -s $run-plant.json ]] || fjssp generate --plant --jobs 100 --people 12 --seed "$1" --output "$run-plant.json" --quiet >/dev/null
  solve "bottleneck-$1-before" "$run-plant.json" --time-limit 3
  jq --argjson seed "$1" --slurpfile plan "$result" -f "$here/bottleneck.jq" "$run-plant.json" >"$run.json"
  jq .shop "$run.json" >"$run-shop.json"
  ask "bottleneck-$1-plan" replan "$run-shop.json" "$result" --now 0 --time-limit 3
  ask "bottleneck-$1-advice" advise "$run-shop.json" "$result"
  jq -s '.[0] as $made | .[1].advice[0] | .kind == $made.kind and .subject == $made.subject' "$run.json" "$result"
}

part_daily() {
  local shop=$data/plants/factory-400-staffed-maintained.json plan seed options
  solve daily-plan "$shop"
  plan=$result
  header Measure Median Worst
  daily_repairs "$shop" "$plan"
  daily_promises "$shop" "$plan"
  for seed in {1..3}; do
    mapfile -t options < <(morning "$plan" "$seed" none)
    [[ -s $output/daily-advise-$seed.time ]] || /usr/bin/time -f %e -o "$output/daily-advise-$seed.time" \
      fjssp advise "$shop" "$plan" "${options[@]}" --threads 2 --quiet --json >"$output/daily-advise-$seed.json" 2>>"$output/warnings.txt"
    cat "$output/daily-advise-$seed.time"
  done | report '["`advise`: the whole command", (median(.), max | fixed(1) + " s")] | row' -s
  for seed in {11..20}; do daily_bottleneck "$seed"; done |
    report '["`advise` names the bottleneck first", "\(map(select(.)) | length) of \(length)", ""] | row' -s
}
