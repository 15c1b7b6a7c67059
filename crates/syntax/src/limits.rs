//! Limits that hold in every dialect. A dialect's own lower limits are in its description.

/// Bytes in a source file, or in a link's contents once unpacked. Checked before parsing.
pub const SOURCE_BYTES: usize = 8 << 20;

/// Brackets, calls and prefix operators inside one another. Checked by the parser, and it bounds
/// the recursion of everything that walks the tree. The VM holds DEF FN calls in progress to it too.
pub const NESTING: usize = 200;

/// Bytes in one program's arrays and strings together. Checked by the VM before it allocates.
pub const MEMORY_BYTES: usize = 256 << 20;

/// GOSUBs in progress, and loops that are open. Checked by the VM.
pub const DEPTH: usize = 65_536;

/// Characters in a line of input, in a dialect that has no limit of its own.
pub const INPUT_LINE: usize = 65_536;

/// Operators in one statement that are all waiting for their right side, as in `1+2*(3+4*(...`. With
/// many ranks, brackets alone would not bound the recursion enough for a browser's stack.
pub const WAITING_OPERATORS: usize = 3 * NESTING;
