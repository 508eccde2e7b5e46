name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    # The script installs Debian's packages; Ubuntu's chromium is only a snap.
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run
