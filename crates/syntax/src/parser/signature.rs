//! The grammar of statements that are a keyword and some values, such as `LINE x1, y1 TO x2, y2`.
//!
//! Invariant: a keyword's usage strings are its grammar. In a usage, `name$` is a string, `name()` is a whole
//! array, and what follows `[` may be left out. A comma may stand for TO.

use super::cursor::{Cursor, Parsed};
use crate::tree::{Expr, ExprKind, StatementKind, Type};
use crate::{Builtin, Diagnostic, Fault, Keyword, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Number,
    Text,
    Array,
    To,
}

/// Whether the arguments that were given match one of the forms that a usage allows.
fn fits(usage: &str, given: &[Part]) -> bool {
    let words = usage.split([' ', ',']).skip(1).filter(|word| !word.is_empty());
    let mut wanted = words.filter(|&word| word != "TO" || given.contains(&Part::To));
    let is_part = |word: &str, part: Part| match word.trim_end_matches(']') {
        "TO" => part == Part::To,
        name if name.ends_with("()") => part == Part::Array,
        name => part == if name.ends_with('$') { Part::Text } else { Part::Number },
    };
    let mut may_end = false;
    let all_fit = given.iter().all(|&part| {
        wanted.next().inspect(|word| may_end |= word.starts_with('[')).is_some_and(|word| is_part(word, part))
    });
    all_fit && wanted.next().is_none_or(|word| may_end || word.starts_with('['))
}

impl Cursor<'_> {
    pub fn plain_call(&mut self, keyword: &Keyword, builtin: Builtin) -> Parsed<StatementKind> {
        let start = self.previous().span;
        let (arguments, parts) = self.plain_arguments(keyword)?;
        let mut signatures =
            std::iter::once((keyword.usage, builtin)).chain(keyword.overloads.iter().copied());
        let (_, builtin) = signatures
            .find(|(usage, _)| fits(usage, &parts))
            .ok_or_else(|| self.no_matching_usage(keyword, start, &parts))?;
        Ok(self.call_statement(builtin, arguments, start))
    }

    /// Parses SOUND, in which any argument but the second, the duration, may be an array.
    pub fn sound(&mut self, keyword: &Keyword) -> Parsed<StatementKind> {
        let start = self.previous().span;
        let (arguments, mut parts) = self.plain_arguments(keyword)?;
        let mut arrays = 0;
        for position in [0, 2, 3] {
            if let Some(part @ Part::Array) = parts.get_mut(position) {
                (*part, arrays) = (Part::Number, arrays | 1 << position);
            }
        }
        if !fits(keyword.usage, &parts) {
            return Err(self.no_matching_usage(keyword, start, &parts));
        }
        Ok(self.call_statement(Builtin::Sound(arrays), arguments, start))
    }

    pub fn call_statement(&self, builtin: Builtin, arguments: Vec<Expr>, start: Span) -> StatementKind {
        StatementKind::Call(Expr {
            kind: ExprKind::Call(builtin, arguments),
            ty: Type::Number,
            span: self.since(start),
        })
    }

    fn plain_arguments(&mut self, keyword: &Keyword) -> Parsed<(Vec<Expr>, Vec<Part>)> {
        if self.at("=") {
            return Err(self.keyword_as_variable(keyword, self.previous().span));
        }
        let (mut arguments, mut parts) = (Vec::new(), Vec::new());
        while !self.at_statement_end() {
            if !arguments.is_empty() && !self.at("TO") {
                self.expect(",")?;
            }
            parts.extend(self.eat("TO").then_some(Part::To));
            let argument = self.array_or_value()?;
            parts.push(match (&argument.kind, argument.ty) {
                (ExprKind::Array(_), _) => Part::Array,
                (_, Type::Text) => Part::Text,
                _ => Part::Number,
            });
            arguments.push(argument);
        }
        Ok((arguments, parts))
    }

    fn array_or_value(&mut self) -> Parsed<Expr> {
        let brackets = self.upcoming().iter().skip(1).take(2).map(|token| token.spelling());
        if !(self.at_name() && brackets.eq(["(", ")"])) {
            return self.value();
        }
        let (start, name) = (self.peek().span, self.name()?);
        self.require(Type::Number, Type::of_name(&name), start)?;
        self.arguments()?;
        Ok(Expr { kind: ExprKind::Array(name), ty: Type::Number, span: self.since(start) })
    }

    fn no_matching_usage(&self, keyword: &Keyword, start: Span, parts: &[Part]) -> Box<Diagnostic> {
        let as_numbers: Vec<Part> =
            parts.iter().map(|&part| if part == Part::Text { Part::Number } else { part }).collect();
        let (fault, cause) = if keyword.usages().any(|usage| fits(&usage.replace('$', ""), &as_numbers)) {
            (Fault::TypeMismatch, "is given a string for a number, or the reverse")
        } else {
            (Fault::Syntax, "does not take these values")
        };
        let error = self.error(fault, self.since(start), format!("{} {cause}", keyword.name));
        error.hint(keyword.how_to_write()).into()
    }
}
