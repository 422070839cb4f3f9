# Shared by race and ablate: builds copies of the tool whose library is edited, and runs them beside the tool as it is.
# Expects $output to name a folder. A run that is already there is not repeated.
here=$(realpath "$(dirname "${BASH_SOURCE[0]}")")
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
quick=(-c Release -v quiet -p:TreatWarningsAsErrors=false -p:RunAnalyzers=false -p:GenerateDocumentationFile=false)
(cd "$here/.." && git ls-files -z | xargs -0 cp --parents -t "$copy")
dotnet build "$copy/src/FjsspNfa.Cli" "${quick[@]}" -o "$copy/whole" >/dev/null
cp -r "$copy/whole" "$copy/variant"
tool=$copy/whole/FjsspNfa.Cli

# Builds the library with a sed script applied to its Engine, Solving and Replanning.
build_variant() {
  (cd "$here/.." && git ls-files -z src/FjsspNfa | xargs -0 cp --parents -t "$copy")
  find "$copy"/src/FjsspNfa/{Engine,Solving,Replanning} -name '*.cs' -exec sed -i -E "$1" {} +
  if diff -rq -x bin -x obj "$here/../src/FjsspNfa" "$copy/src/FjsspNfa" >/dev/null; then
    echo "The edit $1 matches nothing." >&2
    exit 1
  fi
  dotnet build "$copy/src/FjsspNfa" "${quick[@]}" -o "$copy/library" | grep error >&2 && exit 1
  cp "$copy/library/FjsspNfa.dll" "$copy/variant"
}

# Prints a variant's name, and its mean change of objective, bound and time: compare SET NAME EDIT ARGUMENTS...
# Seeds are the same in both, but a timed run does not repeat.
compare() {
  local base=$output/$1/whole study=$output/$1/$2
  local arguments=("${@:4}" --seeds "${seeds:-3}" --threads 2 --quiet)
  [[ -f $base/summary.csv ]] || "$tool" bench "${arguments[@]}" --output "$base" >/dev/null
  if [[ ! -f $study/summary.csv ]]; then
    build_variant "$3"
    "$copy/variant/FjsspNfa.Cli" bench "${arguments[@]}" --output "$study" >/dev/null
  fi
  jq -L "$here" -nr --arg set "$1" --arg name "$2" --rawfile base "$base/runs.csv" --rawfile ours "$study/runs.csv" '
    include "tables";
    def means($column): csv | group_by(.instance) | map(mean(.[$column] | tonumber));
    def change($column): [($ours, $base) | means($column)] | transpose | map(select(.[1] > 0))
      | if length == 0 then "" else mean(.[0] / .[1] - 1) * 100 | fixed(2) + "%" end;
    ["`\($name)`", $set, change("objective"), change("lower_bound"), change("seconds")] | row'
}

# Writes a generated plant with a quarter more work than its due dates allow for: busy_plant ORDERS MACHINES SEED
busy_plant() {
  mkdir -p "$output/shops"
  local path=$output/shops/plant-$1-$3.json
  "$tool" generate --plant --jobs "$1" --machines "$2" --seed "$3" --output "$path.json" >/dev/null
  jq -L "$here" 'include "shops"; busy' "$path.json" >"$path"
  rm "$path.json"
  echo "$path"
}
