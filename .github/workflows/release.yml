name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      matrix:
        include:
          # The containers have glibc 2.28, so the binaries need nothing newer.
          - { os: ubuntu-24.04, target: x86_64-unknown-linux-gnu, container: quay.io/pypa/manylinux_2_28_x86_64 }
          - { os: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu, container: quay.io/pypa/manylinux_2_28_aarch64 }
          - { os: ubuntu-24.04, target: x86_64-unknown-linux-musl }
          - { os: ubuntu-24.04-arm, target: aarch64-unknown-linux-musl }
          - { os: macos-latest, target: aarch64-apple-darwin }
          - { os: macos-latest, target: x86_64-apple-darwin }
          - { os: windows-latest, target: x86_64-pc-windows-msvc, suffix: .exe }
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    env:
      TARGET: ${{ matrix.target }}
      SUFFIX: ${{ matrix.suffix }}
    steps:
      - uses: actions/checkout@v7
      - name: Compare the tag with the versions
        run: |
          grep -q "^version = \"${GITHUB_REF_NAME#v}\"" Cargo.toml
          grep -qF "\"version\": \"${GITHUB_REF_NAME#v}\"" editors/vscode/package.json
      - name: Install rustup, which the containers lack
        if: matrix.container
        run: |
          curl --fail --silent --show-error https://sh.rustup.rs | sh -s -- -y --default-toolchain none --no-modify-path
          echo "$HOME/.cargo/bin" >> "$GITHUB_PATH"
      - if: ${{ !endsWith(matrix.target, 'musl') }}
        run: |
          rustup toolchain install stable --profile minimal --no-self-update --target "$TARGET"
          cargo +stable build --profile dist --locked --target "$TARGET"
      - name: Build on Alpine, where the actions themselves cannot run
        if: endsWith(matrix.target, 'musl')
        run: >-
          docker run --rm --volume "$PWD:/source" --workdir /source rust:alpine
          sh -c "apk add musl-dev linux-headers && cargo build --profile dist --locked --target $TARGET"
      - name: Try the binary, where the runner has its processor
        if: matrix.target != 'x86_64-apple-darwin'
        run: '"target/$TARGET/dist/designmd$SUFFIX" lint design.md'
      - name: Pack
        run: |
          mkdir "designmd-$TARGET"
          cp "target/$TARGET/dist/designmd$SUFFIX" README.md LICENSE-* "designmd-$TARGET"
          tar -czf "designmd-$TARGET.tar.gz" "designmd-$TARGET"
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.target }}
          path: "*.tar.gz"

  release:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
          path: assets
      - name: Pack for npm
        run: |
          mkdir binaries
          for archive in assets/*.tar.gz; do tar -xzf "$archive" -C binaries; done
          node npm/pack.js binaries assets
      - name: Pack the VS Code extension
        working-directory: editors/vscode
        run: npm ci --ignore-scripts && npm run package -- --out ../../assets
      - working-directory: assets
        run: |
          sums=$(sha256sum -- *) && echo "$sums" > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes -- *
        env:
          GH_TOKEN: ${{ github.token }}
