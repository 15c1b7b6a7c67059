//! The front end of goto10: it decodes bytes, groups rows into lines, and parses them into a typed tree by
//! the rules of a [`Dialect`].
//!
//! Invariant: parsing any text gives a tree and diagnostics. A statement that cannot be parsed stays in the
//! tree as a faulty one, so it fails only when it is reached.
//!
//! This parses a file that has a mistake in its second line, and applies the fix that is offered:
//!
//! ```
//! use goto10_syntax::{MICROSOFT, decode, parse};
//!
//! let mut source = decode(b"10 A = 2\r\n20 PRINT (A + 1\r\n")?;
//! let tree = parse(&source, &MICROSOFT);
//! assert_eq!(tree.lines.len(), 2);
//!
//! let error = &tree.diagnostics[0];
//! assert_eq!(error.line, Some(20));
//! let fix = error.fix.as_ref().expect("a closing bracket can be added");
//! source.replace_range(fix.span.range(), &fix.replacement);
//! assert!(parse(&source, &MICROSOFT).diagnostics.is_empty());
//! # Ok::<(), goto10_syntax::DecodeError>(())
//! ```

#![warn(missing_docs)]

pub mod builtin;
mod characters;
mod code_page;
pub mod command;
pub mod cp437;
mod decode;
mod decode_error;
mod diagnostic;
pub mod dialect;
mod dialects;
mod dos_text;
pub mod edit;
mod fields;
pub mod foreign;
mod keyword;
mod lexer;
pub mod limits;
mod lines;
pub mod mbf;
pub mod names;
mod number;
mod operator;
mod outline;
mod parser;
mod resolve;
mod source;
mod tokenised;
pub mod tree;
mod typed_number;
mod types;

pub use builtin::{Builtin, Math};
pub use characters::is_blank;
pub use decode::{decode, decode_data, decode_program, encode_as_was, encode_like};
pub use decode_error::{DecodeError, ProgramError};
pub use diagnostic::{Diagnostic, Fault, Fix, Severity, code_parts, quote};
pub use dialect::Dialect;
pub use dialects::{
    DIALECTS, PC_DIALECTS, dialect_named,
    gwbasic::GWBASIC,
    microsoft::MICROSOFT,
    minibasic::MINIBASIC,
    minimicro::MINIMICRO,
    qbasic::QBASIC,
    rdac::{RDAC, RDAC_PLANT},
    tinycat::TINYCAT,
};
pub use fields::split_fields;
pub use keyword::{DefineForm, IfForm, InputForm, Keyword, Role, Standing, StructuredVerb, Verb};
pub use lines::program_start;
pub use number::{decimal_length, read_float};
pub use parser::{parse, parse_declared, parse_direct, parse_direct_declared, parse_direct_within};
pub use source::{LineIndex, Position, Span, rows, with_lf};
pub use tokenised::{Damage, TokenisedError, is_tokenised, tokenise, tokenised_dialect};
pub use typed_number::{TypedNumber, double_number, typed_number, wide_number};
