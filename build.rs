//! Links the release binary for a quick start.

fn main() {
    let setting = |name| std::env::var(name).unwrap_or_default();
    let is_dynamic_linux = setting("TARGET").ends_with("-linux-gnu")
        && !setting("CARGO_CFG_TARGET_FEATURE").contains("crt-static");
    // Relocating the dependencies' tables takes a fifth of a run on one file. See docs/performance.md.
    if is_dynamic_linux && setting("PROFILE") == "release" && setting("DESIGNMD_PIE").is_empty() {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
    println!("cargo::rerun-if-env-changed=DESIGNMD_PIE");
}
