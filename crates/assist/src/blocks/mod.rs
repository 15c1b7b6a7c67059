//! What an editor does with a structured program's blocks: it marks their ends, folds them and indents them.
//!
//! Invariant: which statements pair up is taken from the parser's outline, and never worked out again here.

mod ends;
mod fixes;
mod indentation;
mod typing;

pub use ends::BlockMarks;
pub(crate) use fixes::add_end_fixes;
pub(crate) use indentation::body_indent;
pub use typing::{break_row, follow_typing};
