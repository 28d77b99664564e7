name: Checks

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  all:
    name: All checks on Linux
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with: { fetch-depth: 0, persist-credentials: false }
      - uses: actions/setup-node@v5
        with: { node-version: 24 }
      - run: .ci/run

  quick:
    name: npm test on ${{ matrix.os }}, Node ${{ matrix.node }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: macos-latest, node: "24" }
          - { os: windows-latest, node: "24" }
          - { os: ubuntu-latest, node: "20.19.0" }
          - { os: ubuntu-latest, node: latest }
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ matrix.node }}
      - run: npm test
      # npm's scripts use the Node 24 in node_modules, so the newest Node has to start the tests itself.
      - if: matrix.node == 'latest'
        run: node node_modules/vitest/vitest.mjs run --project quick
