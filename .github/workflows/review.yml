name: Design changes

on:
  pull_request:
    paths: ["design.md", "DESIGN.md", "gallery/**", "vendor/**"]

permissions:
  contents: read

jobs:
  review:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      - name: Fill the collection's submodule, if there is one
        run: git submodule update --init --checkout
      - name: Install designmd
        uses: ./
        with:
          args: ""
      - name: Report what changed, and annotate only the new findings
        run: |
          report() { designmd diff --since "origin/$GITHUB_BASE_REF" --format "$1" || test $? -eq 1; }
          report markdown >> "$GITHUB_STEP_SUMMARY"
          report html > "$RUNNER_TEMP/changes.html"
          report github
      - uses: actions/upload-artifact@v7
        with:
          name: design-changes
          path: ${{ runner.temp }}/changes.html
