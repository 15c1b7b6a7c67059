//! Prints the import cycles in each package folder that is named, and fails if there are any.

use std::path::PathBuf;
use std::process::ExitCode;

fn main() -> anyhow::Result<ExitCode> {
    let packages: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    anyhow::ensure!(!packages.is_empty(), "name a package's folder, such as crates/engine");
    let mut status = ExitCode::SUCCESS;
    for package in packages {
        for cycle in goto10_cycles::find_cycles(&package)? {
            println!("{}: {cycle}", package.display());
            status = ExitCode::FAILURE;
        }
    }
    Ok(status)
}
