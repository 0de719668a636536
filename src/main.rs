#[cfg(any(feature = "game", not(target_family = "wasm")))]
fn main() -> std::process::ExitCode {
    parfect::main()
}

/// The browser's solver module only answers calls, which the library exports.
#[cfg(all(target_family = "wasm", not(feature = "game")))]
fn main() {
    use parfect as _;
}
