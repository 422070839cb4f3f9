# Takes a plant's plan in minutes, a $seed and an $event, and gives the options of a replan, one to a line.
def draw($salt; $count): (($seed * 7919 + $salt * 104729) * 48271 % 2147483647) % $count;
def pick($salt): .[draw($salt; length)];

(.operations | map(.start) | sort | .[length / 20 + draw(1; length / 4 | floor) | floor] + 1) as $now
| (.operations | map(select(.start > $now and .start < $now + 2880))) as $ahead
| "--now", $now,
  if $event == "pin" then
    # A coming operation is put off until the time of a later one on its machine.
    ($ahead | group_by(.machine) | map(select(length > 2) | sort_by(.start)) | pick(2)) as $row
    | "--pin", "\($row[0].job):\($row[0].operation)=\($row[0].machine)@\($row[2].start)"
  elif $event == "breakdown" then
    ($ahead | pick(3)) as $next | "--down", "\($next.machine)=\($next.start)..\($next.start + 480)"
  elif $event == "absence" then
    ($ahead | map(select(.resources | length > 0)) | pick(4)) as $next
    | "--down", "\($next.resources | flatten[0])=\($next.start)..\($next.start + 1440)"
  else empty end
