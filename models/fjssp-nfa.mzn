% A second opinion on FjsspNfa, written from the problem's definition and sharing nothing with its engines.
%
%   fjssp convert shop.json --output shop.dzn
%   minizinc --solver gecode models/fjssp-nfa.mzn shop.dzn

% Times and weights are whole numbers here: the instance's own, multiplied by these.
int: time_scale;
int: weight_scale;

% Of the makespan, max workload, total workload, tardiness, max tardiness, late jobs, flow time, setup time and
% imbalance. Those left off the end are 0.
array[int] of int: weight;

int: machines;

% The operations are listed job by job, in processing order.
array[int] of int: job_of;

% An option is an operation on one of its eligible machines.
array[int] of int: option_operation;
array[int] of int: option_machine;
array[int] of int: option_duration;

array[int] of int: task_machine;
array[int] of int: task_duration;
array[int] of int: task_earliest_end;
array[int] of int: task_latest_end;

% A shop without releases, due dates and job weights leaves these out. Arrays allow that only if they are variables.
opt int: job_weight_scale;
array[JOB] of var int: job_release;
array[JOB] of var 0..1: job_has_due;
array[JOB] of var int: job_due;
array[JOB] of var int: job_weight;

function array[int] of int: given(array[int] of var int: data, int: otherwise) =
  [if occurs(job_weight_scale) then fix(data[j]) else otherwise endif | j in JOB];

int: importance_scale = if occurs(job_weight_scale) then deopt(job_weight_scale) else 1 endif;
array[JOB] of int: importance = given(job_weight, 1);
array[JOB] of int: release = given(job_release, 0);
array[JOB] of int: has_due = given(job_has_due, 0);
array[JOB] of int: due = given(job_due, 0);

set of int: JOB = 1..max(job_of);
set of int: OPERATION = index_set(job_of);
set of int: OPTION = index_set(option_operation);
set of int: TASK = index_set(task_machine);
int: horizon = max(release ++ task_latest_end) + sum(option_duration);

array[OPERATION] of var OPTION: chosen;
array[OPERATION] of var 0..horizon: start;
array[TASK] of var 0..horizon: task_start;

array[OPERATION] of var int: machine = [option_machine[chosen[o]] | o in OPERATION];
array[OPERATION] of var int: duration = [option_duration[chosen[o]] | o in OPERATION];

predicate apart(var int: start_a, var int: duration_a, var int: start_b, var int: duration_b) =
  start_a + duration_a <= start_b \/ start_b + duration_b <= start_a;

constraint forall(o in OPERATION)(option_operation[chosen[o]] = o);

constraint forall(o in OPERATION where o > 1 /\ job_of[max(1, o - 1)] = job_of[o])(start[o - 1] + duration[o - 1] <= start[o]);

constraint forall(o in OPERATION)(start[o] >= release[job_of[o]]);

constraint forall(t in TASK)(task_start[t] + task_duration[t] in task_earliest_end[t]..task_latest_end[t]);

constraint forall(a, b in OPERATION where a < b)(machine[a] = machine[b] -> apart(start[a], duration[a], start[b], duration[b]));

constraint forall(o in OPERATION, t in TASK)(machine[o] = task_machine[t] -> apart(start[o], duration[o], task_start[t], task_duration[t]));

constraint forall(s, t in TASK where s < t /\ task_machine[s] = task_machine[t])(
  apart(task_start[s], task_duration[s], task_start[t], task_duration[t]));

array[1..machines] of int: maintenance = [sum(t in TASK where task_machine[t] = m)(task_duration[t]) | m in 1..machines];
array[1..machines] of var int: workload =
  [maintenance[m] + sum(p in OPTION where option_machine[p] = m)(option_duration[p] * (chosen[option_operation[p]] = p)) | m in 1..machines];

array[JOB] of int: last_of = [max(o in OPERATION where job_of[o] = j)(o) | j in JOB];
array[JOB] of var int: completion = [start[last_of[j]] + duration[last_of[j]] | j in JOB];
array[JOB] of var int: late_by = [has_due[j] * max(0, completion[j] - due[j]) | j in JOB];

array[1..9] of var int: criterion = [
  max(completion),
  max(workload),
  sum(duration) + sum(maintenance),
  sum(j in JOB)(importance[j] * late_by[j]),
  max(late_by),
  sum(j in JOB)(importance[j] * (late_by[j] > 0)),
  sum(j in JOB)(importance[j] * (completion[j] - release[j])),
  0,
  max(workload) - min(workload)
];

% This brings each criterion to one scale: that of a time multiplied by a job's weight.
array[int] of int: worth = let {
  array[1..9] of int: missing_scale =
    [importance_scale, importance_scale, importance_scale, 1, importance_scale, time_scale, 1, 1, importance_scale]
} in [weight[c] * missing_scale[c] | c in index_set(weight)];

% Gecode's integers have 32 bits, so the common factor is left out of the search.
function int: gcd(int: a, int: b) = if b = 0 then a else gcd(b, a mod b) endif;
function int: factor_from(int: c) = if c > length(worth) then 0 else gcd(worth[c], factor_from(c + 1)) endif;
int: factor = factor_from(1);
var int: cost = sum(c in index_set(worth))((worth[c] div factor) * criterion[c]);

% Once it is known what goes before what, everything can start as early as possible, so the search branches on that.
array[int] of var bool: orders =
  [machine[a] = machine[b] /\ start[a] + duration[a] <= start[b] | a, b in OPERATION where a < b] ++
  [machine[o] = task_machine[t] /\ start[o] + duration[o] <= task_start[t] | o in OPERATION, t in TASK];

solve :: seq_search([
  int_search(duration, input_order, indomain_min),
  int_search(chosen, input_order, indomain_min),
  bool_search(orders, dom_w_deg, indomain_max),
  int_search(start ++ task_start, smallest, indomain_min)
]) minimize cost;

output ["objective = \(fix(cost) * factor) / \(time_scale * weight_scale * importance_scale)\n"];
