//! Limits that hold in every dialect. A dialect's own lower limits are in its description.
//!
//! Invariant: each limit is checked before the memory or the stack that it protects is used.

/// The most bytes in a source file, or in a link's contents once unpacked. It is checked before parsing.
pub const SOURCE_BYTES: usize = 8 << 20;

/// How deeply brackets, calls and prefix operators may nest. The parser checks it, which bounds the recursion
/// of everything that walks the tree. The VM applies it to DEF FN calls in progress too.
pub const NESTING: usize = 200;

/// The most bytes in one program's arrays and strings together. The VM checks it before it allocates.
pub const MEMORY_BYTES: usize = 256 << 20;

/// The most GOSUBs in progress, the most calls of procedures in progress, and the most open loops. The VM checks it.
pub const DEPTH: usize = 65_536;

/// The most fields in a record, counting those of the records inside it. The resolver checks it.
pub const RECORD_FIELDS: usize = 1_024;

/// The most fields that a program's uses of whole records may come to, since each is compiled field by field. The
/// resolver checks it.
pub const FIELDS_COMPILED: usize = 1 << 20;

/// The most characters in a name, in a dialect that has procedures. The resolver checks it, which bounds the length
/// of the names that it builds for locals and fields.
pub const STRUCTURED_NAME: usize = 40;

/// How deeply records may lie inside one another. The resolver checks it.
pub const RECORD_NESTING: usize = 8;

/// The most characters in a line of input, in a dialect that has no limit of its own.
pub const INPUT_LINE: usize = 65_536;

/// The most operators that may be waiting for their right operand at once, as in `1+2*(3+4*(...`. With many
/// levels of precedence, [`NESTING`] alone would not bound the recursion enough for a browser's stack.
pub const WAITING_OPERATORS: usize = 3 * NESTING;
