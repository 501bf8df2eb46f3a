name: designmd
description: Lint a DESIGN.md, and leave designmd on the PATH for later steps
inputs:
  args:
    description: The command to run, split at spaces and line ends. Leave it empty to only install.
    default: lint --format github
runs:
  using: composite
  steps:
    - id: release
      shell: bash
      env:
        REPOSITORY_URL: ${{ github.server_url }}/${{ github.action_repository }}
        REF: ${{ github.action_ref }}
      run: |
        if bash "$GITHUB_ACTION_PATH/.ci/download-release" "$RUNNER_TEMP/designmd/bin"; then
          echo "found=true" >> "$GITHUB_OUTPUT"
        fi
    - id: source
      if: steps.release.outputs.found != 'true'
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        sources=$(find .cargo Cargo.* design.md docs/format.md src templates -type f -print0 | sort -z | xargs -0 git hash-object --)
        # A binary built against one glibc may not start with an older one.
        libc=$(getconf GNU_LIBC_VERSION 2>/dev/null || true)
        hash=$(git hash-object --stdin <<< "$sources $libc")
        echo "hash=$hash" >> "$GITHUB_OUTPUT"
    - id: cache
      if: steps.release.outputs.found != 'true'
      uses: actions/cache/restore@v6
      with:
        path: ${{ runner.temp }}/designmd
        key: designmd-${{ runner.os }}-${{ runner.arch }}-${{ steps.source.outputs.hash }}
    - if: steps.release.outputs.found != 'true' && steps.cache.outputs.cache-hit != 'true'
      shell: bash
      run: |
        rustup toolchain install stable --profile minimal --no-self-update
        cargo +stable install --locked --path "$GITHUB_ACTION_PATH" --root "$RUNNER_TEMP/designmd"
    # Saved at once, because actions/cache saves only when the whole job passes.
    - if: steps.release.outputs.found != 'true' && steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v6
      with:
        path: ${{ runner.temp }}/designmd
        key: ${{ steps.cache.outputs.cache-primary-key }}
    - shell: bash
      run: echo "$RUNNER_TEMP/designmd/bin" >> "$GITHUB_PATH"
    - if: inputs.args != ''
      shell: bash
      env:
        ARGS: ${{ inputs.args }}
      run: |
        read -ra arguments <<< "${ARGS//[$'\r\n']/ }"
        [ "${#arguments[@]}" -eq 0 ] || designmd "${arguments[@]}"
