//! A format that is used once: surplus values are dropped, and surplus fields print nothing.
//!
//! Invariant: a number is never cut short, and overflows its field without a mark.

use super::{Field, Format, Value, field_is_for, fit, grouped};
use crate::runtime::failure::Fallible;
use crate::runtime::format::{decimal, not_finite};

/// No 64-bit number has a digit other than 0 further from the point.
const LAST_DECIMAL: usize = 1074;

pub(super) fn fill(format: &mut Format, value: Value, out: &mut String) -> Fallible<()> {
    match (format.next_field(NumberField::read, out), value) {
        (Some(Field::Text(width)), Value::Text(text)) => fit(text, width, out),
        (Some(Field::Text(width)), Value::Number(number) | Value::Typed(number, ..)) => {
            let mut text = String::new();
            decimal(number, &mut text);
            fit(&text, width, out);
        }
        (Some(Field::Number(field)), Value::Number(number) | Value::Typed(number, ..)) => {
            out.push_str(&field.show(number))
        }
        (Some(Field::Number(_)), Value::Text(_)) => return Err(field_is_for("number")),
        (None, _) => {}
    }
    Ok(())
}

pub(super) fn finish(format: &mut Format, out: &mut String) {
    while let Some(field) = format.next_field(NumberField::read, out) {
        if let Field::Text(width @ Some(2..)) = field {
            fit("", width, out);
        }
    }
}

struct NumberField {
    /// The field as it is written, without any minus at its end.
    shape: String,
    trailing_minus: bool,
}

impl NumberField {
    fn read(text: &str) -> Option<(Self, usize)> {
        let belongs = |&at: &usize| match text.as_bytes()[at] {
            b'#' | b'0' | b'+' | b'$' | b'*' => true,
            b'.' => at > 0,
            b',' => at > 0 && text[at + 1..].starts_with(['#', '0']),
            _ => false,
        };
        let length = (0..text.len()).take_while(belongs).last()? + 1;
        let trailing_minus = &text[length..] == "-";
        Some((
            Self { shape: text[..length].to_owned(), trailing_minus },
            length + usize::from(trailing_minus),
        ))
    }

    fn show(&self, value: f64) -> String {
        let shape = self.shape.as_str();
        if let Some(word) = not_finite(value) {
            return " ".repeat(shape.len().saturating_sub(word.len())) + word;
        }
        let (before, after) = shape.split_at(shape.find('.').unwrap_or(shape.len()));
        let decimals = after.matches(['#', '0']).count();
        let digits = format!("{:.*}", decimals.min(LAST_DECIMAL), value.abs());
        let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
        let mut fraction = fraction.chars().chain(std::iter::repeat('0'));
        let tail: String =
            after.chars().filter_map(|c| if "#0".contains(c) { fraction.next() } else { Some(c) }).collect();

        let is_negative = value < 0.0 && digits.contains(|c| ('1'..='9').contains(&c));
        let marks = &before[..before.find(['#', '0']).unwrap_or(before.len())];
        let (sign, end) = match (is_negative, self.trailing_minus) {
            (true, true) => ("", "-"),
            (true, false) => ("-", ""),
            (false, is_trailing) => {
                (if marks.contains('+') { "+" } else { "" }, if is_trailing { " " } else { "" })
            }
        };
        let floats = marks.contains("$$") || marks.contains("*$");
        let (edge, dollar) =
            if floats { ("", "$") } else { (if marks.contains('$') { "$" } else { "" }, "") };
        let room = before.len().saturating_sub(edge.len() + sign.len() + dollar.len());
        let commas = before.contains(',');
        let least_digits = if !before[marks.len()..].starts_with('0') {
            0
        } else if commas {
            room - room / 4
        } else {
            room
        };
        let whole = "0".repeat(least_digits.saturating_sub(whole.len())) + whole;
        let whole = if commas { grouped(&whole) } else { whole };
        let padding = if marks.contains('*') { "*" } else { " " }.repeat(room.saturating_sub(whole.len()));
        format!("{edge}{padding}{sign}{dollar}{whole}{tail}{end}")
    }
}
