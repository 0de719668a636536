fn main() -> std::process::ExitCode {
    parfect::main()
}
