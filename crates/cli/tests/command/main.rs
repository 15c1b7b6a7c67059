//! The `goto10` command, run as a user runs it.

mod check;
mod files;
mod programs;
mod prompt;
mod run;
mod support;
#[cfg(unix)]
mod terminal;
