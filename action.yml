name: designmd
description: Lint a DESIGN.md, and leave designmd on the PATH for later steps
inputs:
  args:
    description: The command to run, split at spaces. Leave it empty to only install.
    default: lint --format github
runs:
  using: composite
  steps:
    - id: source
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        hash=$(find Cargo.* build.rs design.md docs/format.md src templates -type f | sort | git hash-object --stdin-paths | git hash-object --stdin)
        echo "hash=$hash" >> "$GITHUB_OUTPUT"
    - id: cache
      uses: actions/cache@v4
      with:
        path: ${{ runner.temp }}/designmd
        key: designmd-${{ runner.os }}-${{ runner.arch }}-${{ steps.source.outputs.hash }}
    - if: steps.cache.outputs.cache-hit != 'true'
      shell: bash
      run: |
        rustup toolchain install stable --profile minimal --no-self-update
        cargo +stable install --locked --path "$GITHUB_ACTION_PATH" --root "$RUNNER_TEMP/designmd"
    - shell: bash
      run: echo "$RUNNER_TEMP/designmd/bin" >> "$GITHUB_PATH"
    - if: inputs.args != ''
      shell: bash
      env:
        ARGS: ${{ inputs.args }}
      run: |
        read -ra arguments <<< "$ARGS"
        designmd "${arguments[@]}"
