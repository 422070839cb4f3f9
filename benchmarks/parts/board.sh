# The planning board. Needs Chromium and the .NET SDK.

part_board() {
  local name
  mkdir -p "$output/board"
  for name in factory-{400,2000}-staffed; do solve "board/$name" "$data/plants/$name.json"; done
  dotnet build -c Release -v quiet "$here/FjsspNfa.Benchmarks" >&2
  header "" Median Worst
  dotnet run -c Release --no-build --project "$here/FjsspNfa.Benchmarks" -- board "$data/plants" "$output/board"
}
