# Takes a generated plant, its $plan and a $seed. Makes every order due as planned, and then makes one thing the
# bottleneck. Gives the shop, and the kind and subject of the advice that would relieve it.
def weekdays($from; $to): [{days: ["mon", "tue", "wed", "thu", "fri"], from: $from, to: $to}];

# What the plan has on a machine can run on no other.
def tied_to($machine; $plan):
  ($plan.operations | map(select(.machine == $machine)) | INDEX("\(.job) \(.operation)")) as $own
  | .jobs[] |= (.id as $job | .operations |= [to_entries[]
      | if $own["\($job) \(.key + 1)"] then .value.durations |= {($machine): .[$machine]} else . end | .value]);

$plan[0] as $plan
| ($plan.jobs | INDEX(.job)) as $planned
| [.machines[] | select(.shifts) | .id] as $onShifts
| ($plan.operations | map(select(.machine | IN($onShifts[]))) | group_by(.machine) | max_by(length)[0].machine) as $busiest
| .jobs[] |= (.due = $planned[.id].completion)
| if $seed % 3 == 1 then
    # The busiest machine on shifts loses about half its hours. Its work may pause, or some would no longer fit.
    tied_to($busiest; $plan)
    | (.jobs[].operations[] | select(.durations[$busiest])) |= del(.pausable)
    | (.machines[] | select(.id == $busiest)) |= (.shifts = weekdays("06:00"; if .shifts[0].to == "22:00" then "14:00" else "10:00" end))
    | {shop: ., kind: "overtime", subject: $busiest}
  elif $seed % 3 == 2 then
    # Every second order needs the one specialist for each of its operations.
    .resources += [{id: "Specialist"}]
    | .jobs[range(0; .jobs | length; 2)].operations[].needs += [{oneOf: ["Specialist"]}]
    | {shop: ., kind: "person", subject: "Specialist"}
  else
    # That machine must be overhauled for the whole of the second Monday, with no leeway.
    tied_to($busiest; $plan)
    | (.machines[] | select(.id == $busiest) | .maintenance) +=
      [{name: "Overhaul", duration: 960, earliestEnd: "2027-01-11T22:00", latestEnd: "2027-01-11T22:00"}]
    | {shop: ., kind: "window", subject: $busiest}
  end
