name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container:
      image: debian:12
      # Keeps the Slurm check on loopback.
      options: --hostname localhost
    timeout-minutes: 30
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates curl git libicu72
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run

  # The tests that need CaDiCaL, Chromium, MiniZinc or signals skip themselves where those are missing.
  platforms:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - if: runner.os == 'macOS'
        run: brew install cadical
      - run: dotnet run -c Release --project src/FjsspNfa.Cli -- solve instances/examples/serviced.json
      - run: dotnet test
