//! From bytes to a typed tree: bytes, text, lines, tokens, tree.
//!
//! Invariant: parsing any text yields a tree and diagnostics. A line that cannot be read stays in
//! the tree as a faulty statement, so it fails only when it is reached.

mod decode;
mod diagnostic;
pub mod dialect;
mod dialects;
mod keyword;
mod lexer;
pub mod limits;
mod lines;
mod number;
mod parser;
mod source;
pub mod tree;

pub use decode::{DecodeError, decode};
pub use diagnostic::{Diagnostic, Fault, Fix, Severity, quote};
pub use dialect::Dialect;
pub use dialects::{DIALECTS, dialect_named, minibasic::MINIBASIC, rdac::RDAC};
pub use keyword::{Builtin, Keyword, Math, Role, Standing, Verb};
pub use number::decimal_length;
pub use parser::parse;
pub use source::{LineIndex, Position, Span};
