//! The names by which a Markdown fence can ask for a dialect.
//!
//! Invariant: the small WebAssembly module gives the same names as the whole one, though it lacks some of the dialects.

use goto10_syntax::{DIALECTS, PC_DIALECTS};

/// The dialect whose lines need no numbers. It is offered by this name even in a build that lacks it.
pub(crate) const UNNUMBERED_DIALECT: &str = "qbasic";

/// Every name and short name of a dialect.
pub fn fence_names() -> impl Iterator<Item = &'static str> {
    let in_every_build = DIALECTS.iter().filter(|dialect| !dialect.runs_on_pc).map(|dialect| dialect.name);
    in_every_build.chain(PC_DIALECTS.iter().map(|&(_, name)| name)).chain(["qb"])
}
