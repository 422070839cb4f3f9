# The parts of benchmarks/measure on the paper's problem.

part_makespan() {
  choose_form plain
  bench plain-1s "${core[@]}" "${form[@]}" --seeds 3 --time-limit 1
  bench plain "${core[@]}" "${form[@]}" --methods hybrid,grasp,cpsat-plain,paper-grasp
  header Method "Above the best known" "Proved gap"
  methods plain-1s ", 1 s" gap_to_best_known_percent proved_gap_percent
  methods plain ", 10 s" gap_to_best_known_percent proved_gap_percent
}

part_library() {
  bench all "$FJSPLIB" --best-known "$FJSPLIB/best-known.csv" --time-limit 1
  header Instances "Above the best known" "At it or below" "Proved optimal"
  report 'csv[] | ["All \(.runs)", "\(.gap_to_best_known_percent)%", .at_best_known, .proofs] | row' \
    -Rs "$output/all/methods.csv"
}

part_maintenance() {
  local all=hybrid,cpsat-plain,paper-grasp
  choose_form pm
  bench paper "$here/../instances/paper" --methods $all --seeds 5 --time-limit 1
  bench pm "${core[@]}" "${form[@]}" --methods $all
  header Method "Gap to the strongest bound" "Proved gap"
  methods paper " on the paper's four, 1 s" gap_to_bound_percent proved_gap_percent
  methods pm " on the core suite, 10 s" gap_to_bound_percent proved_gap_percent
}

part_bias() {
  local biases=(paper-grasp:{linear,random,log,exponential,polynomial})
  bench bias "$here/../instances/paper" --methods "$(IFS=, && echo "${biases[*]}")" --seeds 20 --iterations 100
  header Bias "Gap to the optimum"
  methods bias "" gap_to_bound_percent
}

part_certificates() {
  local shop name
  for shop in "$FJSPLIB"/{Kacem*,Fattahi*,Brandimarte*}/*.txt; do
    name=certified-$(basename "$shop" .txt)
    solve "$name" "$shop" --certificate "$output/$name"
    [[ -s $result.check ]] || fjssp check-certificate "$shop" "$output/$name" --json >"$result.check"
    rm -rf "${output:?}/$name"
    jq -s '.[1] + {objective: .[0].objective}' "$result" "$result.check"
  done >"$output/certificates.json"
  header Instances "Optima by arithmetic" "By derivation" "Mean gap to the certified bound"
  report 'def count($by): map(select(.claim == "optimal" and .argument == $by)) | length;
    [length, count("arithmetic"), count("derivation"), (mean(1 - .lowerBound / .objective) | percent)] | row' \
    -s "$output/certificates.json"
}
