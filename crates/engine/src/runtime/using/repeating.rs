//! A format that starts again when it runs out, and ends at the first field that has no value.
//!
//! Invariant: a number is never cut short. One that overflows its field has `%` before it.

use super::{Field, Format, Value, field_is_for, fit, grouped};
use crate::runtime::failure::{Fallible, failure};
use crate::runtime::format::{not_finite, round_half_up, scientific};
use crate::runtime::pc::numbers;
use goto10_syntax::Fault;
use goto10_syntax::dialect::HAS_PC;
use goto10_syntax::tree::NumberType;

const SIGNIFICANT_DIGITS: usize = 7;
const MOST_PLACES_ON_PC: usize = 24;

#[derive(Default)]
struct NumberField {
    width: usize,
    whole_places: usize,
    /// How many places follow the point, or `None` if there is no point.
    decimals: Option<usize>,
    leading_plus: bool,
    trailing_sign: Option<char>,
    stars: bool,
    dollar: bool,
    commas: bool,
    exponent: bool,
}

pub(super) fn fill(format: &mut Format, value: Value, before: &mut String, out: &mut String) -> Fallible<()> {
    let is_fresh = format.at == 0;
    let field = format.next_field(NumberField::read, before).or_else(|| {
        format.at = 0;
        (!is_fresh).then(|| format.next_field(NumberField::read, before))?
    });
    match (field, value) {
        (Some(Field::Text(width)), Value::Text(text)) => fit(text, width, out),
        (Some(Field::Number(field)), Value::Number(number)) => out.push_str(&field.show(number, None, false)),
        (Some(Field::Number(field)), Value::Typed(number, ty, is_ieee)) if HAS_PC => {
            if field.whole_places + field.decimals.unwrap_or(0) > MOST_PLACES_ON_PC {
                return Err(failure(
                    Fault::BadValue,
                    format!("a field may have at most {MOST_PLACES_ON_PC} digits"),
                ));
            }
            out.push_str(&field.show(number, Some(numbers::actual_type(number, ty)), is_ieee));
        }
        (None, _) => return Err(failure(Fault::BadValue, "the format has no field, such as ### or &")),
        (Some(Field::Text(_)), _) => return Err(field_is_for("string")),
        (Some(Field::Number(_)), _) => return Err(field_is_for("number")),
    }
    Ok(())
}

pub(super) fn finish(format: &mut Format, out: &mut String) {
    format.next_field(NumberField::read, out);
}

fn eat(rest: &mut &str, prefix: &str) -> bool {
    rest.strip_prefix(prefix).map(|after| *rest = after).is_some()
}

impl NumberField {
    fn read(text: &str) -> Option<(Self, usize)> {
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
        Some((field, text.len() - rest.len()))
    }

    /// Writes a number in the field. `ty` is its type on a PC.
    fn show(&self, value: f64, ty: Option<NumberType>, is_ieee: bool) -> String {
        if let Some(word) = not_finite(value) {
            return format!("%{word}");
        }
        let (lead, trail) = match (self.leading_plus, self.trailing_sign, value < 0.0) {
            (_, Some(_), true) => ("", "-"),
            (_, Some('+'), false) => ("", "+"),
            (_, Some(_), false) => ("", " "),
            (_, None, true) => ("-", ""),
            (plus, None, false) => (if plus { "+" } else { "" }, ""),
        };
        let dollar = if self.dollar { "$" } else { "" };
        let (whole, rest) = self.digits(value.abs(), ty, is_ieee);
        let has_room = lead.len() + dollar.len() + rest.len() + trail.len() < self.width;
        let needs_zero = whole.is_empty()
            && match ty {
                Some(_) if self.decimals.is_some() => has_room && !self.dollar,
                Some(_) => !self.exponent,
                None => has_room || self.decimals.unwrap_or(0) == 0,
            };
        let text = format!("{lead}{dollar}{}{rest}{trail}", if needs_zero { "0" } else { &whole });
        match self.width.checked_sub(text.len()) {
            Some(padding) => if self.stars { "*" } else { " " }.repeat(padding) + &text,
            None => format!("%{text}"),
        }
    }

    /// What goes before the point, which may be nothing, and everything from the point on.
    fn digits(&self, magnitude: f64, ty: Option<NumberType>, is_ieee: bool) -> (String, String) {
        let decimals = self.decimals.unwrap_or(0);
        let (digits, first_power) = match ty {
            Some(ty) if HAS_PC => numbers::digits(magnitude, ty, is_ieee),
            _ => scientific(magnitude, SIGNIFICANT_DIGITS),
        };
        // With an exponent, one place is kept for the sign unless the field shows that elsewhere.
        let keeps_sign = !self.leading_plus && self.trailing_sign.is_none() && !(self.dollar && ty.is_some());
        let fewest = usize::from(decimals == 0 && ty.is_none());
        let places = (self.whole_places).saturating_sub(keeps_sign.into()).max(fewest);
        let mut power = if self.exponent && magnitude != 0.0 { first_power + 1 - places as i32 } else { 0 };
        let mut scaled = round_half_up(&digits, i64::from(first_power + 1 - power) + decimals as i64);
        if self.exponent && places + decimals == 0 {
            scaled.clear();
        } else if self.exponent && scaled.len() > places + decimals {
            scaled.pop();
            power += 1;
        }
        let scaled = "0".repeat(decimals.saturating_sub(scaled.len())) + &scaled;
        let (whole, fraction) = scaled.split_at(scaled.len() - decimals);
        let mut rest = self.decimals.map_or(String::new(), |_| format!(".{fraction}"));
        if self.exponent {
            rest += &format!("{}{power:+03}", if ty == Some(NumberType::Double) { 'D' } else { 'E' });
        }
        (if self.commas && !self.exponent { grouped(whole) } else { whole.to_owned() }, rest)
    }
}
