//! PRINT USING: fits values into the fields of a format.
//!
//! Invariant: text between fields is copied as it is.

mod once;
mod repeating;

use crate::runtime::failure::{Failure, Fallible, failure};
use goto10_syntax::Fault;
use goto10_syntax::dialect::UsingStyle;
use goto10_syntax::tree::NumberType;

#[derive(Default)]
pub(crate) struct Format {
    text: String,
    at: usize,
    is_used_once: bool,
}

pub(crate) enum Value<'a> {
    Number(f64),
    /// A number on a PC, whose type says how many of its digits count, and whether it is an IEEE float.
    Typed(f64, NumberType, bool),
    Text(&'a str),
}

enum Field<N> {
    /// A field for this many characters of a string, or with `None` for all of them.
    Text(Option<usize>),
    Number(N),
}

/// Gives the field for a number that a text starts with, and its length.
type ReadNumber<N> = fn(&str) -> Option<(N, usize)>;

impl Format {
    pub fn new(text: &str, style: UsingStyle) -> Self {
        Self { text: text.to_owned(), at: 0, is_used_once: style == UsingStyle::Once }
    }

    pub fn fill(&mut self, value: Value, out: &mut String) -> Fallible<()> {
        if self.is_used_once {
            return once::fill(self, value, out);
        }
        let mut field = String::new();
        self.fill_apart(value, out, &mut field).map(|()| out.push_str(&field))
    }

    /// Fills the next field of a format that repeats, and keeps it apart from the text before it.
    pub fn fill_apart(&mut self, value: Value, before: &mut String, field: &mut String) -> Fallible<()> {
        repeating::fill(self, value, before, field)
    }

    pub fn finish(&mut self, out: &mut String) {
        if self.is_used_once { once::finish(self, out) } else { repeating::finish(self, out) }
    }

    /// Copies the text before the next field, and takes that field.
    fn next_field<N>(&mut self, read_number: ReadNumber<N>, out: &mut String) -> Option<Field<N>> {
        loop {
            let rest = &self.text[self.at..];
            if let Some((field, length)) = field(rest, read_number) {
                self.at += length;
                return Some(field);
            }
            let escaped = rest.strip_prefix('_').filter(|escaped| !escaped.is_empty() && !self.is_used_once);
            let literal = escaped.unwrap_or(rest);
            let c = literal.chars().next()?;
            out.push(c);
            self.at += rest.len() - literal.len() + c.len_utf8();
        }
    }
}

/// The field that a text starts with, and its length.
fn field<N>(text: &str, read_number: ReadNumber<N>) -> Option<(Field<N>, usize)> {
    match text.as_bytes().first()? {
        b'!' => Some((Field::Text(Some(1)), 1)),
        b'&' => Some((Field::Text(None), 1)),
        b'\\' => {
            let length = text.len() - text[1..].trim_start_matches(' ').strip_prefix('\\')?.len();
            Some((Field::Text(Some(length)), length))
        }
        _ => read_number(text).map(|(field, length)| (Field::Number(field), length)),
    }
}

fn fit(text: &str, width: Option<usize>, out: &mut String) {
    match width {
        Some(width) => out.extend(text.chars().chain(std::iter::repeat(' ')).take(width)),
        None => out.push_str(text),
    }
}

fn field_is_for(what: &str) -> Box<Failure> {
    failure(Fault::TypeMismatch, format!("this field of the format is for a {what}"))
}

fn grouped(whole: &str) -> String {
    let marks = |(position, digit): (usize, char)| {
        [(position > 0 && (whole.len() - position).is_multiple_of(3)).then_some(','), Some(digit)]
    };
    whole.char_indices().flat_map(marks).flatten().collect()
}
