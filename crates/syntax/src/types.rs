//! The types of values.
//!
//! Invariant: the type of a variable, an array or a function follows from its name alone.

/// What kind of value an expression has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    /// A floating-point number. An integer variable holds one too.
    Number,
    /// A string of Unicode characters.
    Text,
    /// The result of a comparison, which cannot be stored or printed.
    Condition,
}

impl Type {
    /// The type of a name: `Text` if it ends in `$`, and otherwise `Number`.
    pub fn of_name(name: &str) -> Self {
        if name.ends_with('$') { Self::Text } else { Self::Number }
    }
}
