//! The types of values.
//!
//! Invariant: the type of a variable, an array or a function follows from its name alone, as the tree spells
//! it.

/// What kind of value an expression has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    /// A floating-point number. An integer variable holds one too.
    Number,
    /// A string of Unicode characters.
    Text,
    /// The result of a comparison, which cannot be stored or printed.
    Condition,
    /// A whole record, which can only be assigned, swapped, passed, read or written.
    Record,
}

impl Type {
    /// The type of a name: `Text` if it ends in `$`, and otherwise `Number`.
    pub fn of_name(name: &str) -> Self {
        if name.ends_with('$') { Self::Text } else { Self::Number }
    }
}

/// How a number is kept, in a dialect whose numbers have types. Arithmetic prefers a later type to an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum NumberType {
    /// A whole number of 16 bits.
    Integer,
    /// A whole number of 32 bits.
    Long,
    /// A 32-bit float.
    Single,
    /// A single if 32 bits hold it exactly, and otherwise a double. Arithmetic on a value of the next type
    /// gives this.
    Varying,
    /// As `Varying`, but also a double if it is a whole number that takes more than seven digits to write. VAL
    /// gives this, since its type depends on the text.
    Written,
    /// A 64-bit float.
    Double,
}

impl NumberType {
    /// The type of a numeric name, as the tree spells it.
    pub fn of_name(name: &str) -> Self {
        match name.as_bytes().last() {
            Some(b'%') => Self::Integer,
            Some(b'&') => Self::Long,
            Some(b'#') => Self::Double,
            _ => Self::Single,
        }
    }

    /// What the tree puts at the end of a name of this type.
    pub fn suffix(self) -> &'static str {
        match self {
            Self::Integer => "%",
            Self::Long => "&",
            Self::Single => "",
            Self::Varying | Self::Written | Self::Double => "#",
        }
    }

    /// Whether every value of another type is one of this type too.
    pub fn holds(self, other: Self) -> bool {
        self >= other && (self, other) != (Self::Single, Self::Long)
    }

    /// The narrowest of an integer, a single and a double that holds a value.
    pub fn of_value(value: f64) -> Self {
        match () {
            _ if f64::from(value as i16) == value => Self::Integer,
            _ if f64::from(value as f32) == value => Self::Single,
            _ => Self::Double,
        }
    }

    /// The type's greatest value. Microsoft's floats end just below 2^127, a power of two sooner than IEEE's.
    pub const fn largest(self) -> f64 {
        match self {
            Self::Integer => i16::MAX as f64,
            Self::Long => i32::MAX as f64,
            Self::Single => f32::MAX as f64 / 2.0,
            Self::Varying | Self::Written | Self::Double => f64::from_bits(((1023 + 127) << 52) - 1),
        }
    }

    /// The type's greatest value where floats are IEEE's.
    pub const fn largest_ieee(self) -> f64 {
        match self {
            Self::Integer | Self::Long => self.largest(),
            Self::Single => f32::MAX as f64,
            Self::Varying | Self::Written | Self::Double => f64::MAX,
        }
    }
}

/// How the type of a result follows from those of its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Promotion {
    /// Arithmetic on integers gives a single, so it cannot overflow. A power or a function gives a single.
    ToSingle,
    /// A sum or a product has the type of its wider operand. A quotient, a power or a function gives a double for a
    /// long or a double, and otherwise a single. The steps within an expression are not rounded to a single.
    Widest,
}

/// The type that DEFINT and its kin give to names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum NameType {
    /// As if the name ended in `%`.
    Integer,
    /// As if the name ended in `&`.
    Long,
    /// As if the name ended in `!`.
    #[default]
    Single,
    /// As if the name ended in `#`.
    Double,
    /// As if the name ended in `$`.
    Text,
}

/// What the statements that have run so far have settled about a program's names and arrays.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Declarations {
    /// For each letter, the type of the names that start with it and have no suffix.
    pub letters: [NameType; 26],
    /// The lowest subscript, once OPTION BASE has given one.
    pub array_base: Option<u32>,
}

impl Declarations {
    /// Gives a type to some letters. Bit 0 of `letters` stands for A.
    pub fn declare(&mut self, letters: u32, ty: NameType) {
        (0..26).filter(|at| letters >> at & 1 == 1).for_each(|at| self.letters[at] = ty);
    }

    /// The tree's spelling of a name: in capitals, with the suffix of its type unless that is single.
    pub fn spell(&self, written: &str) -> String {
        let name = written.to_ascii_uppercase();
        if name.ends_with(['%', '!', '#', '$']) {
            return name.trim_end_matches('!').to_owned();
        }
        let initial = name.strip_prefix("FN").unwrap_or(&name).bytes().next();
        let ty = initial.and_then(|letter| self.letters.get(usize::from(letter.wrapping_sub(b'A'))));
        name + match ty {
            Some(NameType::Integer) => "%",
            Some(NameType::Long) => "&",
            Some(NameType::Double) => "#",
            Some(NameType::Text) => "$",
            Some(NameType::Single) | None => "",
        }
    }
}

/// The declarations that apply from each offset in the source on. The first offset is 0.
pub(crate) struct DeclarationsByPlace(pub Vec<(u32, Declarations)>);

impl DeclarationsByPlace {
    pub fn at(&self, offset: u32) -> &Declarations {
        &self.0[self.0.partition_point(|&(start, _)| start <= offset) - 1].1
    }
}
