//! A name as it is written, and the types that a declaration can give it.
//!
//! Invariant: a word's stem is in capitals and has no suffix, so equal stems are one name.

use crate::Span;
use crate::types::{NameType, NumberType, Type};

/// What a variable, an element or a field holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DataType {
    Number(NumberType),
    Text,
    /// A string of this many characters.
    Fixed(u32),
    /// A record, with the position of its TYPE among the symbols.
    Record(usize),
}

/// The built-in types, each with the word that follows AS and its suffix.
const BUILT_IN: [(DataType, &str, char); 5] = [
    (DataType::Number(NumberType::Integer), "INTEGER", '%'),
    (DataType::Number(NumberType::Long), "LONG", '&'),
    (DataType::Number(NumberType::Single), "SINGLE", '!'),
    (DataType::Number(NumberType::Double), "DOUBLE", '#'),
    (DataType::Text, "STRING", '$'),
];

impl DataType {
    /// The built-in type that a word in capitals names.
    pub fn named(word: &str) -> Option<Self> {
        BUILT_IN.iter().find(|it| it.1 == word).map(|it| it.0)
    }

    /// The word for a built-in type.
    pub fn word(self) -> &'static str {
        BUILT_IN.iter().find(|it| it.0 == self.unfixed()).map_or("", |it| it.1)
    }

    /// The type that a suffix can stand for, since none tells a fixed string from another.
    pub fn unfixed(self) -> Self {
        if let Self::Fixed(_) = self { Self::Text } else { self }
    }

    /// What the tree puts at the end of a name of this type.
    pub fn suffix(self) -> String {
        match self {
            Self::Number(ty) => ty.suffix().to_owned(),
            Self::Text => "$".to_owned(),
            Self::Fixed(length) => format!("*{length}$"),
            Self::Record(_) => String::new(),
        }
    }

    pub fn value_type(self) -> Type {
        match self {
            Self::Number(_) => Type::Number,
            Self::Text | Self::Fixed(_) => Type::Text,
            Self::Record(_) => Type::Record,
        }
    }

    /// The type of a name as the tree spells it.
    pub fn of_spelling(name: &str) -> Self {
        match crate::names::fixed_length(name) {
            Some(length) => Self::Fixed(length),
            None if name.ends_with('$') => Self::Text,
            None => Self::Number(NumberType::of_name(name)),
        }
    }

    /// How many bytes a number or a fixed string takes in a file.
    pub fn bytes(self) -> u32 {
        match self {
            Self::Number(NumberType::Integer) => 2,
            Self::Number(NumberType::Long | NumberType::Single) => 4,
            Self::Number(_) => 8,
            Self::Fixed(length) => length,
            Self::Text | Self::Record(_) => 0,
        }
    }
}

impl From<NameType> for DataType {
    fn from(ty: NameType) -> Self {
        match ty {
            NameType::Integer => Self::Number(NumberType::Integer),
            NameType::Long => Self::Number(NumberType::Long),
            NameType::Single => Self::Number(NumberType::Single),
            NameType::Double => Self::Number(NumberType::Double),
            NameType::Text => Self::Text,
        }
    }
}

/// One name in the source.
#[derive(Clone, Debug)]
pub(crate) struct Word {
    pub stem: String,
    pub suffix: Option<DataType>,
    pub span: Span,
}

impl Word {
    pub fn new(source: &str, span: Span) -> Self {
        let written = &source[span.range()];
        let suffix = BUILT_IN.iter().find(|it| written.ends_with(it.2)).map(|it| it.0);
        let stem = &written[..written.len() - usize::from(suffix.is_some())];
        Self { stem: stem.replace(char::is_whitespace, "").to_ascii_uppercase(), suffix, span }
    }

    /// The parts between the word's points. Only the last has its suffix.
    pub fn parts(&self, source: &str) -> Vec<Self> {
        let mut start = self.span.start as usize;
        let part = |text: &str| {
            let span = Span::new(start, start + text.len());
            start += text.len() + 1;
            Self::new(source, span)
        };
        source[self.span.range()].split('.').map(part).collect()
    }

    /// Whether the word can stand for a name that has been declared with a type.
    pub fn suits(&self, ty: DataType) -> bool {
        self.suffix.is_none_or(|suffix| suffix == ty.unfixed())
    }
}
