//! The `sparsefactor` command.

fn main() -> std::process::ExitCode {
    sparsefactor::cli::run(std::env::args_os()).into()
}
