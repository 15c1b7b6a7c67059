//! From bytes to a typed tree: bytes, text, lines, tokens, tree.
//!
//! Invariant: parsing any text yields a tree and diagnostics. A statement that cannot be read stays
//! in the tree as a faulty one, so it fails only when it is reached.

pub mod builtin;
mod characters;
mod code_page;
pub mod command;
mod decode;
mod diagnostic;
pub mod dialect;
mod dialects;
pub mod edit;
mod fields;
pub mod foreign;
mod keyword;
mod lexer;
pub mod limits;
mod lines;
pub mod names;
mod number;
mod operator;
mod parser;
mod source;
pub mod tree;
mod types;

pub use builtin::{Builtin, Math};
pub use characters::is_blank;
pub use decode::{DecodeError, decode, decode_data, encode_as_was, encode_like};
pub use diagnostic::{Diagnostic, Fault, Fix, Severity, code_parts, quote};
pub use dialect::Dialect;
pub use dialects::{
    DIALECTS, dialect_named, microsoft::MICROSOFT, minibasic::MINIBASIC, minimicro::MINIMICRO, rdac::RDAC,
    tinycat::TINYCAT,
};
pub use fields::split_fields;
pub use keyword::{DefineForm, IfForm, InputForm, Keyword, Role, Standing, Verb};
pub use lines::program_start;
pub use number::{decimal_length, read_float};
pub use parser::{parse, parse_direct};
pub use source::{LineIndex, Position, Span, rows};
