//! The types of values.
//!
//! Invariant: the type of a variable, an array or a function follows from its name alone.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Number,
    Text,
    /// The result of a comparison, which cannot be stored or printed.
    Condition,
}

impl Type {
    pub fn of_name(name: &str) -> Self {
        if name.ends_with('$') { Self::Text } else { Self::Number }
    }
}
