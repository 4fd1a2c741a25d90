//! The `maxtimes` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    maxtimes::run(std::env::args_os().collect()).into()
}
