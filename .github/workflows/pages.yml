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
      - name: Fill the collection's submodule, if there is one, from the latest upstream
        run: |
          if grep -qsF vendor/awesome-design-md .gitmodules; then
            git submodule update --init --checkout --remote vendor/awesome-design-md
          fi
      - name: Install designmd
        uses: ./
        with:
          args: ""
      - name: Lint our own designs
        run: |
          for own in design.md gallery; do
            if [ -e "$own" ]; then designmd lint "$own" --strict --format github; fi
          done
          if [ -e DESIGN.md ]; then designmd lint DESIGN.md --format github; fi
      - name: Lint the collection, whose faults are shown on its pages and stop nothing
        run: |
          if [ -d vendor/awesome-design-md ]; then
            designmd lint vendor/awesome-design-md --format text || test $? -eq 1
          fi
      - name: Install the open fonts that the designs use
        run: designmd gallery fonts | xargs --no-run-if-empty npm install --prefix "$RUNNER_TEMP/fonts" --ignore-scripts
      - id: pages
        uses: actions/configure-pages@v6
      - name: Get the deployed manifest, which keeps each URL with its entry
        env:
          BASE_URL: ${{ steps.pages.outputs.base_url }}
        run: |
          mkdir -p "$RUNNER_TEMP/site"
          answer=$(curl --silent --show-error --location --retry 3 --output "$RUNNER_TEMP/manifest" \
            --write-out '%{http_code} %{content_type}' "${BASE_URL%/}/.designmd-manifest.json?run=$GITHUB_RUN_ID")
          case "$answer" in
            "200 application/json"*) mv "$RUNNER_TEMP/manifest" "$RUNNER_TEMP/site/.designmd-manifest.json" ;;
            404*) echo "No manifest is deployed yet." ;;
            200* | 401* | 403*) echo "::warning::The site asks for a sign-in, so entries with the same name may swap URLs." ;;
            *) echo "::error::Cannot get the deployed manifest: HTTP $answer" && exit 1 ;;
          esac
      - run: designmd gallery build --out "$RUNNER_TEMP/site" --base-url "$BASE_URL" --fonts "$RUNNER_TEMP/fonts/node_modules"
        env:
          BASE_URL: ${{ steps.pages.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: ${{ runner.temp }}/site
          # The manifest is a hidden file.
          include-hidden-files: true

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
