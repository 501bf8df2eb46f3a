name: Gallery

on:
  push:
    branches: [main]
  schedule:
    - cron: "23 4 * * 1"
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages

jobs:
  build:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: read
    steps:
      - uses: actions/checkout@v7
        with:
          # Each entry's date comes from the history.
          fetch-depth: 0
      - name: Fill the submodule from the latest upstream
        run: git submodule update --init --checkout --remote vendor/awesome-design-md
      - name: Install designmd and lint our own designs
        uses: ./
        with:
          args: lint design.md gallery --strict --format github
      - name: Lint the collection, whose faults are shown on its pages and stop nothing
        run: designmd lint vendor/awesome-design-md --format text || test $? -eq 1
      - name: Install the open fonts that the designs use
        run: designmd gallery fonts | xargs --no-run-if-empty npm install --prefix "$RUNNER_TEMP/fonts" --ignore-scripts
      - id: pages
        uses: actions/configure-pages@v6
      - run: designmd gallery build --base-url "$BASE_URL" --fonts "$RUNNER_TEMP/fonts/node_modules"
        env:
          BASE_URL: ${{ steps.pages.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
