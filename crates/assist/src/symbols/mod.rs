//! What an editor does with a structured program's own names: it explains, completes, renames and checks them.
//!
//! Invariant: what a name stands for is taken from the parser's outline, and is shown in the user's own spelling.

mod completion;
mod hover;
mod lookup;
mod rename;
mod signature;
mod slips;

pub use hover::NameHelp;
pub use rename::RenameError;
pub(crate) use slips::lint;
