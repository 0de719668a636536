//! Watches the embedded levels, and links the binary so that it starts quickly.

use std::env;

fn main() {
    // `include_dir!` cannot tell Cargo by itself that a level was added or changed.
    println!("cargo::rerun-if-changed=levels");

    // Bevy brings some 450,000 pointers, which a position-independent executable must patch at every start. That would take
    // most of a headless command's time. The price is that the binary's own code loads at a fixed address.
    let has_game = env::var_os("CARGO_FEATURE_GAME").is_some();
    if has_game && env::var("TARGET").is_ok_and(|target| target == "x86_64-unknown-linux-gnu") {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
}
