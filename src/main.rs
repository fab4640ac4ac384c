//! The `themata` command.

/// Pages and the query engine make many small allocations, at which the system's allocator is slow.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    themata::run(std::env::args_os())
}
