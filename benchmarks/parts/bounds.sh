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

# A study of public instances beside their listed values: listed_study NAME SECONDS INSTANCE...
listed_study() { bench "$1" "${@:3}" --best-known "$FJSPLIB/best-known.csv" --time-limit "$2"; }

part_library() {
  local seconds
  header Instances "Above the best known" "At it or below" "Proved optimal"
  for seconds in 1 10; do
    listed_study "all-${seconds}s" $seconds "$FJSPLIB"
    report 'csv[] | ["All \(.runs), \($seconds) s", "\(.gap_to_best_known_percent)%", .at_best_known, .proofs] | row' \
      -Rs --arg seconds $seconds "$output/all-${seconds}s/methods.csv"
  done
}

# The rows for a study's instances whose listed bounds differ: open_rows STUDY SECONDS
open_rows() {
  report '($study[0].instances | INDEX(.key)) as $listed | [
      csv[] | $listed[.instance].bestKnown as $known | select($known.lowerBound < $known.upperBound) | {
        family: (.instance | if test("behnke") then "Behnke and Geiger"
          elif test("[0-9]a$") then "Dauzere-Peres and Paulli" else "Others" end),
        above: ((.objective | tonumber) / $known.upperBound - 1),
        raised: ((.lower_bound | tonumber) > $known.lowerBound)
      }
    ] | (group_by(.family)[] | [.[0].family, .]), ["All", .] | .[1] as $runs | [
      "\(.[0]), \($seconds) s", ($runs | length), ($runs | mean(.above) * 100 | fixed(2) + "%"),
      ($runs | count(.above <= 0), count(.raised))
    ] | row' -Rs --slurpfile study "$output/$1/study.json" --arg seconds "$2" "$output/$1/runs.csv"
}

part_open() {
  local open
  mapfile -t open < <(public_instances | awk '$3 < $4 { print $2 }')
  listed_study all-10s 10 "$FJSPLIB"
  listed_study open-60s 60 "${open[@]}"
  header Family Instances "Above the best known" "At it or below" "Bounds above the listed"
  open_rows all-10s 10
  open_rows open-60s 60
}

part_setups() {
  local shop name seed
  header Shop Ours Bound "Proved gap"
  for shop in "$data"/overlays/*-pm-setups.json; do
    name=$(basename "$shop" .json)
    for seed in 1 2 3; do solve "$name-$seed" "$shop" --seed $seed; done
    report '[$name, (mean(.objective), mean(.lowerBound) | grouped), (mean(.gap) | percent)] | row' \
      -s --arg name "$name" "$output/$name"-?.json
  done
}

part_fronts() {
  local shop name seed
  header Instance "Complete, of five" Median Longest
  for shop in "$here"/../instances/paper/rajkumar-{4x5,8x8,10x10,15x10}.json; do
    name=$(basename "$shop" .json)
    for seed in {1..5}; do
      result=$output/front-$name-$seed.json
      [[ -s $result.time ]] || /usr/bin/time -q -f %e -o "$result.time" \
        fjssp pareto "$shop" --seed "$seed" --time-limit 60 --threads 2 --quiet --json >"$result" || (($? == 3))
      jq --slurpfile time "$result.time" '{complete, seconds: $time[0]}' "$result"
    done | report '[$name, count(.complete), (map(.seconds) | median(.), max | fixed(1) + " s")] | row' \
      -s --arg name "${name#*-}"
  done
}

part_certificates() {
  local name path lower upper
  header Family Instances "By arithmetic" "By derivation" "By refutation" Share
  public_instances | while read -r name path lower upper; do
    ((lower == upper)) || continue
    solve "certified-$name" "$path" --time-limit 20 --certificate "$output/certificate" </dev/null
    [[ -s $result.check ]] || fjssp check-certificate "$path" "$output/certificate" --json >"$result.check"
    rm -rf "${output:?}/certificate"
    jq -c --arg family "$(dirname "${path#"$FJSPLIB"/}")" '{$family, by: (select(.claim == "optimal").argument // null)}' \
      "$result.check"
  done | report '(group_by(.family)[] | ["`\(.[0].family)`", .]), ["All", .] | .[1] as $runs | [
      .[0], ($runs | length, count(.by == "arithmetic"), count(.by == "derivation"), count(.by == "refutation")),
      ($runs | count(.by) / length | percent)
    ] | row' -s
}
