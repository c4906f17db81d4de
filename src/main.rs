//! The `frenemy` command.

fn main() -> std::process::ExitCode {
    frenemy::run_command()
}
