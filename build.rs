//! Rebuilds when an embedded file is added or changed, which `include_dir!` cannot tell Cargo by itself.

fn main() {
    println!("cargo::rerun-if-changed=levels");
}
