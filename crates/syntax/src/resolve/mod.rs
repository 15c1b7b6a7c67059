//! The resolver for structured programs: the table of names and labels, constant values, and the pairing of blocks.
//!
//! Invariant: nothing here reads tokens. The parser declares names in a pass of its own before it reads any other
//! statement, and blocks are paired in a pass after it.

pub(crate) mod blocks;
pub(crate) mod constants;
pub(crate) mod symbols;
pub(crate) mod word;
