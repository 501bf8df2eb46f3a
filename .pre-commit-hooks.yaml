- id: designmd-lint
  name: designmd lint
  description: Lint each DESIGN.md that is being committed
  language: rust
  entry: designmd lint --format text
  files: (?i)(^|/)design\.md$
  require_serial: true

- id: designmd-export
  name: designmd export --check
  description: Fail when an [[export]] of designmd.toml is stale
  language: rust
  entry: designmd export --check
  always_run: true
  pass_filenames: false
