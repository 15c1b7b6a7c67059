//! Names from release 0.1.0 that have since been replaced.
//!
//! Invariant: each only forwards to its replacement, and nothing in goto10 calls it.

use crate::suggest_dialect;
use goto10_syntax::{Diagnostic, Dialect};

/// The former name of [`suggest_dialect`].
#[deprecated = "use `suggest_dialect`"]
pub fn offer_another(problem: &mut Diagnostic, source: &str, chosen: &'static Dialect) {
    suggest_dialect(problem, source, chosen);
}
