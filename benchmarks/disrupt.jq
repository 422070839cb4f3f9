# Takes a plant in minutes, its $plan and a $seed, and gives the plant after one of four disruptions, with its "now".
def draw($salt; $count): (($seed * 7919 + $salt * 104729) * 48271 % 2147483647) % $count;
def pick($salt): .[draw($salt; length)];

$plan[0] as $plan
| ($plan.operations | map(.start) | sort | .[length / 10 + draw(1; length * 0.3 | floor) | floor] + 1) as $now
| ($plan.operations | map(select(.start >= $now))) as $ahead
| [.jobs[].after // [] | .[]] as $parts
| .now = $now
| if $seed % 4 == 1 then
    # One of the three machines with the most work in the next days stands still for a day.
    ($ahead | map(select(.start < $now + 4320)) | group_by(.machine) | sort_by(-length) | .[:3] | pick(2)[0]) as $next
    | (.machines[] | select(.id == $next.machine) | .closed) += [{start: $next.start, end: ($next.start + 1440)}]
  elif $seed % 4 == 2 then
    .jobs += [.jobs | pick(3) | del(.after, .release) | .id = "rush" | .due = $now + 2880 | .weight = 10]
  elif $seed % 4 == 3 then
    ($ahead | map(select(.operation == 1) | .job) - $parts | pick(4)) as $cancelled
    | del(.jobs[] | select(.id == $cancelled))
  else
    # An operation that is running takes four hours longer.
    ($plan.operations | map(select(.start < $now and .end > $now)) | pick(5)) as $slow
    | (.jobs[] | select(.id == $slow.job) | .operations[$slow.operation - 1].durations[$slow.machine]) += 240
  end
