//! The grammar of SWAP, DIM and DATA.
//!
//! Invariant: a value of DATA stays as text, since only READ knows whether it is to be a number.

use super::cursor::{Cursor, Parsed};
use super::expression::without_stand_ins;
use crate::characters::{is_inline_blank, is_quote, plain};
use crate::lexer::{TokenKind, outside_quotes};
use crate::tree::{NumberType, StatementKind};
use crate::{Fault, split_fields};

impl Cursor<'_> {
    pub fn swap(&mut self) -> Parsed<StatementKind> {
        let first = self.place()?;
        self.expect(",")?;
        let second = self.place()?;
        self.require(first.ty(), second.ty(), second.span)?;
        if first.is_integer() != second.is_integer() {
            return Err(self
                .error(Fault::TypeMismatch, second.span, "only one of these is an integer variable")
                .into());
        }
        if self.dialect.is_typed() && NumberType::of_name(&first.name) != NumberType::of_name(&second.name) {
            return Err(self.error(Fault::TypeMismatch, second.span, "only one of these is a double").into());
        }
        Ok(StatementKind::Swap(first, second))
    }

    pub fn dim(&mut self, replaces: bool) -> Parsed<StatementKind> {
        let (most, takes_list, takes_values) = (self.dialect.arrays)
            .map_or((0, true, false), |it| (it.most_dimensions, it.dim_takes_list, it.dim_takes_values));
        let arrays = self.list(|cursor| {
            let array = cursor.place_within(&[("(", ")"), ("[", "]")])?;
            if !array.is_element() && !cursor.dialect.arrays.is_some_and(|it| it.dim_takes_variables) {
                return Err(cursor.unexpected("`(` and the array's size"));
            }
            if let Some(surplus) = array.subscripts.get(most) {
                let cause = format!("an array may have at most {most} dimensions");
                return Err(cursor.error(Fault::TooManyDimensions, surplus.span, cause).into());
            }
            if !takes_list && cursor.at(",") {
                let error = cursor.syntax(cursor.peek().span, "DIM makes one array");
                return Err(error.hint("Give each array a DIM line of its own.").into());
            }
            Ok(array)
        })?;
        let has_values = takes_values && self.eat("=");
        let values =
            if has_values { self.list(|cursor| cursor.value_of(arrays[0].ty()))? } else { Vec::new() };
        Ok(StatementKind::Dim { arrays, values, replaces })
    }

    pub fn data(&mut self) -> Parsed<StatementKind> {
        if self.dialect.is_pc() {
            let span = if self.peek().kind == TokenKind::Data {
                self.advance().span
            } else {
                self.peek().span.before()
            };
            return Ok(StatementKind::Data(unchecked_data(self.text(span))));
        }
        if self.peek().kind != TokenKind::Data {
            return Err(self.unexpected("a value"));
        }
        let span = self.advance().span;
        let text = self.text(span);
        match split_fields(text, &[]) {
            Some((items, _)) if items.last() == Some(&"") && text.trim_end().ends_with(',') => {
                Err(self.syntax(span, "DATA may not end with a comma").into())
            }
            Some((items, _)) => {
                let before = |item: &str| text.get(..item.as_ptr().addr().wrapping_sub(text.as_ptr().addr()));
                let is_quoted = |item| before(item).is_none_or(|before| before.ends_with(is_quote));
                let datum = |item| match is_quoted(item) {
                    true => (item.to_owned(), true),
                    false => (item.chars().map(plain).collect(), false),
                };
                Ok(StatementKind::Data(items.into_iter().map(datum).collect()))
            }
            None => Err(self.syntax(span, "a comma must follow a closing quote in DATA").into()),
        }
    }
}

/// Splits DATA without finding fault with it. A value that has more text after its closing quote keeps its quote
/// marks and counts as unquoted, which is how READ can tell that it is malformed.
fn unchecked_data(text: &str) -> Vec<(String, bool)> {
    let (mut items, mut rest) = (Vec::new(), text);
    loop {
        rest = rest.trim_start_matches(is_inline_blank);
        let comma =
            if rest.starts_with(is_quote) { outside_quotes(rest, ',').next() } else { rest.find(',') };
        let item = rest[..comma.unwrap_or(rest.len())].trim_end_matches(is_inline_blank);
        let quoted =
            item.strip_prefix(is_quote).map(|inside| inside.strip_suffix(is_quote).unwrap_or(inside));
        items.push(match quoted.filter(|inside| !inside.contains('"')) {
            Some(inside) => (without_stand_ins(inside), true),
            None => (without_stand_ins(item), false),
        });
        let Some(comma) = comma else { return items };
        rest = &rest[comma + 1..];
    }
}
