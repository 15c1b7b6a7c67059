# Runs every check on each pull request. The Pages workflow calls it too, before it deploys.
name: Test

on:
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    # As root on Debian, scripts/test installs all that it needs, the browsers too.
    container: rust:1-bookworm
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: scripts/test
        env:
          # Firefox will not start as root if the home folder belongs to another user, as the runner's does.
          HOME: /root
