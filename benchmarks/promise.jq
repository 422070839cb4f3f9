# Takes a plant in minutes and its $plan. Each order must be complete a day after it is there, and $pins operations,
# spread evenly over the plan, are pinned where they are.
$plan[0] as $plan
| ($plan.jobs | INDEX(.job)) as $outcomes
| ($plan.operations | sort_by(.start)) as $work
| .jobs |= map(.deadline = $outcomes[.id].completion + 1440)
| reduce $work[(range($pins) + 0.5) * ($work | length) / $pins | floor] as $entry (.;
    (.jobs[] | select(.id == $entry.job) | .operations[$entry.operation - 1].pinned) = ($entry | {machine, start}))
