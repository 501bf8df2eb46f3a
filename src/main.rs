//! The `designmd` command.

fn main() -> std::process::ExitCode {
    designmd::run_cli()
}
