# The part of benchmarks/measure that stands the search beside that of an earlier commit, which it builds.

baseline=9e7d978

# Installs a commit's tool into a folder, after a sed script for its annealer: install_commit COMMIT FOLDER SCRIPT
install_commit() {
  [[ -x $2/fjssp ]] && return
  mkdir -p "$2/source"
  git -C "$here/.." archive "$1" | tar -x -C "$2/source"
  find "$2/source/src" -name Annealer.cs -exec sed -i "$3" {} +
  dotnet pack "$2/source/src/FjsspNfa.Cli" -v quiet -p:RunAnalyzers=false -p:TreatWarningsAsErrors=false \
    -p:ToolRuntimes=linux-x64 -p:Version="0.0.0-$(basename "$2")-$$" -o "$2/source/packages" >/dev/null
  dotnet tool install fjssp --prerelease --tool-path "$2" --source "$2/source/packages" >/dev/null
  rm -rf "$2/source"
}

# Solves with $baseline and our tool in turn, and prints the two results as one array: beside NAME SHOP ARGUMENTS...
beside() {
  tool=$output/$baseline/fjssp solve "$1-earlier" "${@:2}"
  solve "$@"
  jq -sc 'map({objective, trace})' "$output/$1-earlier.json" "$result"
}

# Prints the trials a second of a 10 s run, from a tool that tells of each batch: trial_rate NAME COMMIT
trial_rate() {
  local count=$output/trials-$1.txt
  if [[ ! -s $count ]]; then
    install_commit "$2" "$output/counting-$1" 's/double rises = 0;/& Console.Error.WriteLine(trials);/'
    "$output/counting-$1/fjssp" solve "$data/plants/factory-2000.json" --threads 2 --quiet --json 2>&1 >/dev/null |
      jq -s 'add / 10' >"$count"
  fi
  cat "$count"
}

# Takes the lines of "beside" and gives a row, with a jq filter for each tool's results: both LABEL FILTER
both() { report "[\$name, (transpose[] | $2)] | row" -s --arg name "$1"; }

# A row of geometric means over three seeds of a second: small_shops LABEL SHOP...
small_shops() {
  local shop seed
  for shop in "${@:2}"; do
    for seed in 1 2 3; do
      beside "$(basename "${shop%.*}")-1s-$seed" "$shop" --time-limit 1 --seed $seed "${form[@]}"
    done
  done | both "$1" 'mean(.objective | log) | exp | fixed(1)'
}

converge_on() {
  local shop=$data/plants/$1.json seed
  for seed in {1..5}; do beside "$1-10s-$seed" "$shop" --seed "$seed"; done >"$output/$1.lines"
  both "$1, 10 s, in millions" 'mean(.objective) / 1e6 | fixed(2)' <"$output/$1.lines"
  both "Its worst seed over its best" 'map(.objective) | max / min | fixed(2)' <"$output/$1.lines"
}

go_on_with() {
  local seed
  for seed in 1 2 3; do solve "$1-60s-$seed" "$data/plants/$1.json" --time-limit 60 --seed $seed; done
  report '(.[:5] | mean(.objective)) as $short | .[5:]
    | ["60 s against 10 s", mean(.objective)],
      ["The same, stopped at 10 s", mean([.trace[] | select(.seconds <= 10)] | last.objective)]
    | [.[0], "", (.[1] / $short - 1 | percent)] | row' -s "$output/$1"-10s-?.json "$output/$1"-60s-?.json
}

part_convergence() {
  local name form=() lawrence=()
  install_commit $baseline "$output/$baseline" ""
  header Measure $baseline Ours
  converge_on factory-100
  for name in factory-400 factory-2000; do
    converge_on $name
    go_on_with $name
  done
  echo "[$(trial_rate earlier $baseline), $(trial_rate ours HEAD)]" | both "Its annealing's trials a second" '.[0] | grouped'

  small_shops "Core suite, 1 s" "${core[@]}"
  small_shops "Assemblies, 1 s" "$data"/assembly/{DAFJS{10,17,21,30},YFJS{19,20}}.txt
  small_shops "Frequent maintenance, 1 s" "$data"/overlays/{mk06,mk10,abz8_rdata}-frequent.json
  form=(--weights tardiness=1)
  for name in la{05..40..5}; do lawrence+=("$(dated_lawrence "$name")"); done
  small_shops "Lawrence's with due dates, 1 s" "${lawrence[@]}"
}
