name: test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # test/run installs packages by their names in Debian 12.
    container:
      image: debian:12
      options: --init
    timeout-minutes: 60
    env:
      LANG: C.UTF-8
    steps:
      - name: Install Java, Maven and Git
        run: |
          apt-get update -q
          apt-get install -qy --no-install-recommends ca-certificates git maven openjdk-17-jdk-headless python3
      - uses: actions/checkout@v4
      - name: Let Git read a checkout that another user owns
        run: git config --global --add safe.directory '*'
      - name: Lint and test
        run: test/run
