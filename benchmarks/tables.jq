# Helpers for the rows of docs/benchmarks.md.
def mean(f): map(f) | add / length;
def median(f): map(f) | sort | .[length / 2 | floor];
def count(f): map(select(f)) | length;
def grouped: round | tostring | gsub("(?<=[0-9])(?=([0-9]{3})+$)"; ",");
def fixed($places):
  (fabs * pow(10; $places) | round | tostring) as $digits
  | ("000" + $digits | .[-([$digits | length, $places + 1] | max):]) as $padded
  | (if . < 0 and $digits != "0" then "-" else "" end) + $padded[:-$places] + "." + $padded[-$places:];
def percent: 100 * . | fixed(1) + "%";
def row: "| " + (map(tostring) | join(" | ")) + " |";
def first_plan: first(.trace[] | select(.objective)).seconds;

# Text without quoted cells, as objects by its header.
def csv:
  ltrimstr("\ufeff") | gsub("\r"; "") | split("\n") | map(select(. != "") | split(","))
  | .[0] as $header | .[1:] | map([$header, .] | transpose | map({(.[0]): .[1]}) | add);
