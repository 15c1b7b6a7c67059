//! Limits that hold in every dialect. A dialect's own lower limits are in its description.

/// Bytes in a source file, or in a link's contents once unpacked. Checked before parsing.
pub const SOURCE_BYTES: usize = 8 << 20;

/// Brackets, calls and prefix operators inside one another. Checked by the parser, and it bounds
/// the recursion of everything that walks the tree.
pub const NESTING: usize = 200;

/// Bytes in one program's arrays and strings together. Checked by the VM before it allocates.
pub const MEMORY_BYTES: usize = 256 << 20;
