# Shops that are hard on the time limit, and that the generator does not make.
def draw($salt; $count): ((. * 7919 + $salt * 104729) % 2147483647 * 48271 % 2147483647) % $count;
def two_digits: tostring | "0" + . | .[-2:];

# Every order waits in the same two queues, with one of 3,000 families.
def queues: {
  schemaVersion: 1,
  machines: [range(2) | {id: "M\(.)", setups: [range(3000) | {to: "F\(.)", duration: (5 + draw(1; 26))}]}],
  jobs: [range(100000) | {
    id: "J\(.)", due: draw(2; 1000000),
    operations: [{durations: {M0: (1 + draw(3; 30)), M1: (1 + draw(4; 29))}, family: "F\(draw(5; 3000))"}]
  }]
};

# No two machines have the same shift, and one order is released 19 years ahead.
def calendars: {
  schemaVersion: 1,
  clock: {start: "2027-01-04T06:00", unit: "minute"},
  machines: [range(2000) | {id: "M\(.)", shifts: [{
    days: ["mon", "tue", "wed", "thu", "fri"],
    from: "\(4 + (. % 240 / 60 | floor) | two_digits):\(. % 60 | two_digits)", to: "\(14 + (. / 240 | floor)):00"
  }]}],
  jobs: [range(2000) | {id: "J\(.)", operations: [{durations: {"M\(.)": 30}}]}]
} | .jobs[0].release = "2046-01-04";

# A generated plant with a quarter more work, so that its queues are as long as a factory's. Every shift still holds
# the work that cannot pause.
def busy: .jobs[].operations[].durations[] |= (. * 1.25 | floor);
