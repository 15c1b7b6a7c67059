//! PRINT USING: fits values into the fields of a format.
//!
//! Invariant: text between fields is copied as it is. The format starts again when it runs out, and
//! ends at the first field that has no value.

use crate::failure::{Fallible, failure};
use crate::format::scientific;
use goto10_syntax::Fault;

const SIGNIFICANT_DIGITS: usize = 7;

#[derive(Default)]
pub(crate) struct Format {
    text: String,
    at: usize,
}

pub(crate) enum Value<'a> {
    Number(f64),
    Text(&'a str),
}

enum Field {
    /// So many characters, or all of them.
    Text(Option<usize>),
    Number(NumberField),
}

#[derive(Default)]
struct NumberField {
    width: usize,
    whole_places: usize,
    /// `None` if there is no point.
    decimals: Option<usize>,
    leading_plus: bool,
    trailing_sign: Option<char>,
    stars: bool,
    dollar: bool,
    commas: bool,
    exponent: bool,
}

impl Format {
    pub fn new(text: &str) -> Self {
        Self { text: text.to_owned(), at: 0 }
    }

    pub fn fill(&mut self, value: Value, out: &mut String) -> Fallible<()> {
        let field = self.next_field(out).or_else(|| {
            self.at = 0;
            self.next_field(out)
        });
        match (field, value) {
            (Some(Field::Text(None)), Value::Text(text)) => out.push_str(text),
            (Some(Field::Text(Some(width))), Value::Text(text)) => {
                out.extend(text.chars().chain(std::iter::repeat(' ')).take(width));
            }
            (Some(Field::Number(field)), Value::Number(number)) => out.push_str(&field.show(number)),
            (None, _) => return Err(failure(Fault::BadValue, "the format has no field, such as ### or &")),
            (Some(Field::Text(_)), _) => {
                return Err(failure(Fault::TypeMismatch, "this field of the format is for a string"));
            }
            (Some(Field::Number(_)), _) => {
                return Err(failure(Fault::TypeMismatch, "this field of the format is for a number"));
            }
        }
        Ok(())
    }

    pub fn finish(&mut self, out: &mut String) {
        self.next_field(out);
    }

    /// Copies the text before the next field, and takes that field.
    fn next_field(&mut self, out: &mut String) -> Option<Field> {
        loop {
            let rest = &self.text[self.at..];
            if let Some((field, length)) = field(rest) {
                self.at += length;
                return Some(field);
            }
            let literal = rest.strip_prefix('_').filter(|escaped| !escaped.is_empty()).unwrap_or(rest);
            let c = literal.chars().next()?;
            out.push(c);
            self.at += rest.len() - literal.len() + c.len_utf8();
        }
    }
}

/// The field that a text starts with, and its length.
fn field(text: &str) -> Option<(Field, usize)> {
    match text.as_bytes().first()? {
        b'!' => Some((Field::Text(Some(1)), 1)),
        b'&' => Some((Field::Text(None), 1)),
        b'\\' => {
            let length = text.len() - text[1..].trim_start_matches(' ').strip_prefix('\\')?.len();
            Some((Field::Text(Some(length)), length))
        }
        _ => NumberField::read(text)
            .map(|field| (field.width, field))
            .map(|(length, field)| (Field::Number(field), length)),
    }
}

fn eat(rest: &mut &str, prefix: &str) -> bool {
    rest.strip_prefix(prefix).map(|after| *rest = after).is_some()
}

impl NumberField {
    fn read(text: &str) -> Option<Self> {
        let rest = &mut { text };
        let mut field = Self { leading_plus: eat(rest, "+"), ..Self::default() };
        let before_places = rest.len();
        field.stars = eat(rest, "**");
        field.dollar = eat(rest, if field.stars { "$" } else { "$$" });
        if !(field.stars || field.dollar || rest.starts_with('#') || rest.starts_with(".#")) {
            return None;
        }
        let after_places = rest.trim_start_matches(['#', ',']);
        field.commas = rest[..rest.len() - after_places.len()].contains(',');
        field.whole_places = before_places - after_places.len() - usize::from(field.dollar);
        *rest = after_places;
        if eat(rest, ".") {
            let after_decimals = rest.trim_start_matches('#');
            field.decimals = Some(rest.len() - after_decimals.len());
            *rest = after_decimals;
        }
        field.exponent = eat(rest, "^^^^");
        field.trailing_sign = ['+', '-']
            .into_iter()
            .find(|sign| !field.leading_plus && eat(rest, sign.encode_utf8(&mut [0; 4])));
        field.width = text.len() - rest.len();
        Some(field)
    }

    fn show(&self, value: f64) -> String {
        if !value.is_finite() {
            return format!(
                "%{}",
                if value.is_nan() {
                    "NaN"
                } else if value < 0.0 {
                    "-Infinity"
                } else {
                    "Infinity"
                }
            );
        }
        let (lead, trail) = match (self.leading_plus, self.trailing_sign, value < 0.0) {
            (_, Some(_), true) => ("", "-"),
            (_, Some('+'), false) => ("", "+"),
            (_, Some(_), false) => ("", " "),
            (_, None, true) => ("-", ""),
            (plus, None, false) => (if plus { "+" } else { "" }, ""),
        };
        let dollar = if self.dollar { "$" } else { "" };
        let (whole, rest) = self.digits(value.abs());
        let has_room = lead.len() + dollar.len() + rest.len() + trail.len() < self.width;
        let needs_zero = whole.is_empty() && (has_room || self.decimals.unwrap_or(0) == 0);
        let text = format!("{lead}{dollar}{}{rest}{trail}", if needs_zero { "0" } else { &whole });
        match self.width.checked_sub(text.len()) {
            Some(padding) => if self.stars { "*" } else { " " }.repeat(padding) + &text,
            None => format!("%{text}"),
        }
    }

    /// What goes before the point, which may be nothing, and everything from the point on.
    fn digits(&self, magnitude: f64) -> (String, String) {
        let decimals = self.decimals.unwrap_or(0);
        let (digits, first_power) = scientific(magnitude, SIGNIFICANT_DIGITS);
        // With an exponent, one place is kept for the sign unless the field shows that elsewhere.
        let keeps_sign = !self.leading_plus && self.trailing_sign.is_none();
        let places = self.whole_places.saturating_sub(keeps_sign.into()).max(usize::from(decimals == 0));
        let mut power = if self.exponent && magnitude != 0.0 { first_power + 1 - places as i32 } else { 0 };
        let mut scaled = round_half_up(&digits, i64::from(first_power + 1 - power) + decimals as i64);
        if self.exponent && scaled.len() > places + decimals {
            scaled.pop();
            power += 1;
        }
        let scaled = "0".repeat(decimals.saturating_sub(scaled.len())) + &scaled;
        let (whole, fraction) = scaled.split_at(scaled.len() - decimals);
        let mut rest = self.decimals.map_or(String::new(), |_| format!(".{fraction}"));
        if self.exponent {
            rest += &format!("E{power:+03}");
        }
        (if self.commas && !self.exponent { grouped(whole) } else { whole.to_owned() }, rest)
    }
}

/// The first `keep` digits as a whole number without leading zeros. The decimal digits are rounded,
/// and not the binary value, so that 2.675 gives 2.68 as the reader expects.
fn round_half_up(digits: &str, keep: i64) -> String {
    let Ok(keep) = usize::try_from(keep) else { return String::new() };
    let (kept, dropped) = digits.split_at(keep.min(digits.len()));
    match kept.parse().unwrap_or(0) + u32::from(dropped >= "5") {
        0 => String::new(),
        number => number.to_string() + &"0".repeat(keep - kept.len()),
    }
}

fn grouped(whole: &str) -> String {
    let marks = |(position, digit): (usize, char)| {
        [(position > 0 && (whole.len() - position).is_multiple_of(3)).then_some(','), Some(digit)]
    };
    whole.char_indices().flat_map(marks).flatten().collect()
}
