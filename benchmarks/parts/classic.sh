# The parts of benchmarks/measure on the paper's problem.

part_makespan() {
  choose_form plain
  bench plain-1s "${core[@]}" "${form[@]}" --seeds 3 --time-limit 1
  bench plain "${core[@]}" "${form[@]}" --methods hybrid,grasp,cpsat-plain,paper-grasp
  header Method "Above the best known" "Proved gap"
  methods plain-1s ", 1 s" gap_to_best_known_percent proved_gap_percent
  methods plain ", 10 s" gap_to_best_known_percent proved_gap_percent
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
