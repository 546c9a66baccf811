//! The command line.

fn main() -> std::process::ExitCode {
    fiveleaper::cli::main()
}
