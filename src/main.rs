//! The `themata` command.

fn main() -> std::process::ExitCode {
    themata::run(std::env::args_os())
}
