//! The `funarg` program.

fn main() -> std::process::ExitCode {
    funarg::command_line(std::env::args_os(), &[])
}
