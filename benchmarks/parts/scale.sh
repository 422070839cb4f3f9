# The part of benchmarks/measure on the largest shops, each as a whole process.

# Prints the seconds and the peak memory in KB.
timed() { /usr/bin/time -q -f '%e %M' -o "$output/usage" fjssp "$@" >/dev/null 2>&1 || true && cat "$output/usage"; }

# Prints the seconds from Ctrl-C to the exit. The signal comes a second after the first plan.
interrupted() (
  : >"$output/progress"
  # A script's background jobs would ignore Ctrl-C.
  env --default-signal=INT fjssp "$@" --time-limit 60 >/dev/null 2>>"$output/progress" &
  while kill -0 $! 2>/dev/null && ! grep -q 'objective [0-9]' "$output/progress"; do sleep 0.05; done
  sleep 1
  began=$EPOCHREALTIME
  kill -INT $! 2>/dev/null || true
  wait $!
  jq -n "$EPOCHREALTIME - $began"
)

# scale_row TITLE REFUSED-OPTION COMMAND...: the option makes the command stop once it has read its files.
scale_row() {
  for _ in 1 2 3; do
    echo "[$(timed "${@:3}" "$2") $(timed "${@:3}" --json --time-limit 1) $(interrupted "${@:3}" --json)]" | tr ' ' ,
  done | report '[
      $title, (median(.[0]), median(.[2] - .[0]), median(.[4]) | fixed(1) + " s"), "\(median(.[3]) / 1024 | round) MB"
    ] | row' -s --arg title "$1"
}

part_scale() {
  local name machine
  local -A titles=(
    [flexible]="5,000 jobs of 20 operations" [plant]="A plant of 18,200 orders"
    [queues]="100,000 orders on two machines" [calendars]="2,000 calendars over 19 years"
  )
  fjssp generate --jobs 5000 --machines 50 --operations 20 --flexibility 5 --durations 1-99 \
    --maintenance-pattern staggered --output "$output/flexible.json" >/dev/null
  fjssp generate --plant --jobs 18200 --output "$output/plant.json" >/dev/null
  header "Shop and command" Reading "The rest, at a limit of 1 s" "After Ctrl-C" "Peak memory"
  for name in flexible plant queues calendars; do
    [[ -s $output/$name.json ]] || jq -nc -L "$here" "include \"shops\"; $name" >"$output/$name.json"
    solve "$name-plan" "$output/$name.json" --time-limit 1
    machine=$(jq -r '.operations[0].machine' "$result")
    scale_row "${titles[$name]}, \`solve\`" "--start=$output/none" solve "$output/$name.json" --threads 2
    scale_row "The same, \`replan\`" --down=none=..2000 \
      replan "$output/$name.json" "$result" --threads 2 --now 1000 --down "$machine=..2000"
  done
}
