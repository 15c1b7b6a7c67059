//! What an editor needs to know about a program, without running it.
//!
//! Invariant: everything here is derived from the tree and the dialect's tables, and is plain data.
//! The page and `goto10 check` show the same findings.

mod detect;
mod highlight;
mod lints;
pub mod reference;
mod registers;

pub use detect::{Choice, Reason};
pub use highlight::Highlight;
pub use registers::Access;

use goto10_syntax::tree::Tree;
use goto10_syntax::{Diagnostic, Dialect};

pub struct Analysis {
    pub choice: Choice,
    pub tree: Tree,
    /// The parser's findings and the lints', in source order.
    pub diagnostics: Vec<Diagnostic>,
}

/// Reads a program in the dialect that was asked for, or else the one that it seems to be in.
pub fn analyze(source: &str, asked_for: Option<&'static Dialect>) -> Analysis {
    let (choice, tree) = detect::choose(source, asked_for);
    let mut diagnostics = tree.diagnostics.clone();
    diagnostics.extend(choice.warning.clone());
    diagnostics.extend(lints::lint(&tree, choice.dialect));
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    Analysis { choice, tree, diagnostics }
}
