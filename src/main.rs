//! The `designmd` command.

// Compiling makes many small allocations, and these took a seventh of a run with the system's allocator.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    designmd::run_cli()
}
