//! Reads the numbers in a table's cells, with the decimal mark that the table uses.
//!
//! Invariant: a number that could be read two ways is an error, and is never guessed at.

use crate::condition::truth_value;
use crate::register::{Register, parse_value};
use goto10_syntax::quote;

#[derive(Clone, Copy)]
pub(crate) struct NumberReader {
    decimal_mark: char,
}

/// Whether `mark` could be a thousands separator in a number, as the comma in `1,234` could.
fn may_be_grouped(number: &str, mark: char) -> bool {
    let mut groups = number.trim_start_matches(['-', '+']).split(mark);
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let leads = groups
        .next()
        .is_some_and(|first| (1..=3).contains(&first.len()) && is_digits(first) && !first.starts_with('0'));
    leads && number.contains(mark) && groups.all(|group| group.len() == 3 && is_digits(group))
}

/// Gives the bit pattern of `16#1770`, `2#1010`, `&H1770` or `0x1770`.
fn bit_pattern(text: &str) -> Option<u32> {
    let plain = text.to_ascii_lowercase().replace('_', "");
    let prefixes = [("0x", 16), ("16#", 16), ("w#16#", 16), ("dw#16#", 16), ("&h", 16), ("8#", 8), ("2#", 2)];
    prefixes.iter().find_map(|&(prefix, radix)| u32::from_str_radix(plain.strip_prefix(prefix)?, radix).ok())
}

impl NumberReader {
    /// Chooses the decimal mark that some cell shows beyond doubt, or else the one that goes with the separator.
    pub fn detect<'a>(separator: u8, cells: impl Iterator<Item = &'a str> + Clone) -> Self {
        let is_in_number = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
        let numbers =
            cells.flat_map(|cell| cell.split("..")).flat_map(|part| part.split(|c| !is_in_number(c)));
        let shows_decimal = |&mark: &char| {
            let last_mark = |number: &str| number.chars().rfind(|c| !c.is_ascii_digit());
            numbers.clone().any(|number| last_mark(number) == Some(mark) && !may_be_grouped(number, mark))
        };
        let usual = if separator == b';' { [',', '.'] } else { ['.', ','] };
        Self { decimal_mark: usual.into_iter().find(shows_decimal).unwrap_or(usual[0]) }
    }

    pub fn decimal_mark(self) -> char {
        self.decimal_mark
    }

    pub fn number(self, cell: &str) -> Result<f64, String> {
        let other_mark = if self.decimal_mark == ',' { '.' } else { ',' };
        let mut plain = cell.trim().replace(['−', '–'], "-").replace(['\u{a0}', '\u{202f}'], " ");
        if may_be_grouped(&plain, other_mark) {
            let (whole, decimal) =
                (cell.replace(other_mark, ""), cell.replacen(other_mark, &self.decimal_mark.to_string(), 1));
            let [cell, whole, decimal] = [cell, &whole, &decimal].map(quote);
            return Err(format!("{cell} could mean two things; write {whole} or {decimal}"));
        }
        // A separator is beyond doubt if a fraction follows it, or if it is never a decimal mark.
        let whole = plain.split(self.decimal_mark).next().unwrap_or("");
        if let Some(mark) = [other_mark, ' ', '\'', '’'].into_iter().find(|&mark| may_be_grouped(whole, mark))
        {
            plain = plain.replace(mark, "");
        }
        Ok(parse_value(&plain.replace(',', ".")).or_else(|_| parse_value(cell))?)
    }

    /// Reads a register's value: a number that may end in the register's unit, a word such as `on`, or the
    /// type's bits in another base.
    pub fn value(self, cell: &str, register: Register, unit: &str) -> Result<f64, String> {
        match (truth_value(cell), bit_pattern(cell)) {
            (Some(value), _) => Ok(value),
            (_, Some(bits)) => Ok(register.parse_value(&format!("{bits:#x}"))?),
            _ => self.number(cell).or_else(|error| {
                match cell.strip_suffix(unit).filter(|_| !unit.is_empty()) {
                    Some(bare) => self.number(bare),
                    None => Err(self.advice(cell, unit).unwrap_or(error)),
                }
            }),
        }
    }

    /// Explains a range that is written with a dash, and a number in another unit than the register's.
    fn advice(self, cell: &str, unit: &str) -> Option<String> {
        let is_number = |text: &str| self.number(text).is_ok();
        if let Some((low, high)) =
            cell.split_once(['-', '–']).filter(|(low, high)| is_number(low) && is_number(high))
        {
            return Some(format!(
                "{} is not a number; write a range as {}..{}",
                quote(cell),
                low.trim(),
                high.trim()
            ));
        }
        let number = cell.trim_end_matches(|c: char| !c.is_ascii_digit());
        (!unit.is_empty() && is_number(number))
            .then(|| format!("{} is not in the tag's unit, {}", quote(cell), quote(unit)))
    }
}
