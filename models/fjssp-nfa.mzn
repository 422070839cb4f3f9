% A second opinion on FjsspNfa, written from the problem's definition and sharing nothing with its engines.
%
%   fjssp convert shop.json --output shop.dzn
%   minizinc --solver gecode models/fjssp-nfa.mzn shop.dzn

% Times and weights are whole numbers here: the instance's own, multiplied by these.
int: time_scale;
int: weight_scale;

% Of the makespan, the max workload and the total workload.
array[1..3] of int: weight;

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

set of int: OPERATION = index_set(job_of);
set of int: OPTION = index_set(option_operation);
set of int: TASK = index_set(task_machine);
int: horizon = max([0] ++ task_latest_end) + sum(option_duration);

array[OPERATION] of var OPTION: chosen;
array[OPERATION] of var 0..horizon: start;
array[TASK] of var 0..horizon: task_start;

array[OPERATION] of var int: machine = [option_machine[chosen[o]] | o in OPERATION];
array[OPERATION] of var int: duration = [option_duration[chosen[o]] | o in OPERATION];

predicate apart(var int: start_a, var int: duration_a, var int: start_b, var int: duration_b) =
  start_a + duration_a <= start_b \/ start_b + duration_b <= start_a;

constraint forall(o in OPERATION)(option_operation[chosen[o]] = o);

constraint forall(o in OPERATION where o > 1 /\ job_of[max(1, o - 1)] = job_of[o])(start[o - 1] + duration[o - 1] <= start[o]);

constraint forall(t in TASK)(task_start[t] + task_duration[t] in task_earliest_end[t]..task_latest_end[t]);

constraint forall(a, b in OPERATION where a < b)(machine[a] = machine[b] -> apart(start[a], duration[a], start[b], duration[b]));

constraint forall(o in OPERATION, t in TASK)(machine[o] = task_machine[t] -> apart(start[o], duration[o], task_start[t], task_duration[t]));

constraint forall(s, t in TASK where s < t /\ task_machine[s] = task_machine[t])(
  apart(task_start[s], task_duration[s], task_start[t], task_duration[t]));

array[1..machines] of int: maintenance = [sum(t in TASK where task_machine[t] = m)(task_duration[t]) | m in 1..machines];
array[1..machines] of var int: workload =
  [maintenance[m] + sum(p in OPTION where option_machine[p] = m)(option_duration[p] * (chosen[option_operation[p]] = p)) | m in 1..machines];

var int: makespan = max(o in OPERATION)(start[o] + duration[o]);

% Gecode's integers have 32 bits, so the weights' common factor is left out of the search.
function int: gcd(int: a, int: b) = if b = 0 then a else gcd(b, a mod b) endif;
int: factor = gcd(weight[1], gcd(weight[2], weight[3]));
var int: cost = (weight[1] div factor) * makespan + (weight[2] div factor) * max(workload) + (weight[3] div factor) * (sum(duration) + sum(maintenance));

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

output ["objective = \(fix(cost) * factor) / \(time_scale * weight_scale)\n"];
