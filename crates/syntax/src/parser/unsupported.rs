//! Statements and functions of particular machines.
//!
//! Invariant: their words are not reserved, and the rest of their line still runs up to them.

use super::cursor::{Cursor, Parsed};
use crate::lexer::starts_with;
use crate::tree::{ExprKind, StatementKind, Type};
use crate::{Diagnostic, Fault};

impl Cursor<'_> {
    /// A `_` in the list stands for any blanks, as in `ON_ERROR`.
    fn unsupported_statement(&self) -> Option<&'static str> {
        let rest = self.text(self.peek().span.to(self.tokens[self.tokens.len() - 1].span));
        let matches = |words: &&str| {
            let after = words.split('_').try_fold(rest, |rest, word| {
                let rest = rest.trim_start();
                starts_with(rest, word).then(|| &rest[word.len()..])
            });
            // What touches the word may be a number or a short name, as in `POKE53280,0` or `GETA$`.
            after.is_some_and(|after| after.bytes().take(3).take_while(u8::is_ascii_alphabetic).count() < 3)
        };
        let initial = rest.trim_start().bytes().next()?.to_ascii_uppercase();
        let listed = self.dialect.unsupported.0.split_ascii_whitespace();
        let alike = listed.filter(|words| words.as_bytes()[0] == initial);
        let found = alike.filter(matches).max_by_key(|words| words.len())?;
        // A word from the list may also be a variable. MID$ on the left is not supported as such.
        (!self.at_name() || !self.at_assignment()).then_some(found)
    }

    /// Takes the next statement, if it is one of these.
    pub fn skip_unsupported(&mut self) -> Option<StatementKind> {
        let (start, words) = (self.peek().span, self.unsupported_statement()?);
        self.skip_statement();
        let mut error = self.not_supported(&words.replace('_', " "));
        error.span = self.since(start);
        self.notes.push(error.clone());
        Some(StatementKind::Faulty { error: Box::new(error), held_data: false })
    }

    pub fn is_unsupported_function(&self, word: &str) -> bool {
        self.dialect.unsupported.1.split_ascii_whitespace().any(|name| name.eq_ignore_ascii_case(word))
    }

    pub fn unsupported_call(&mut self) -> Parsed<(ExprKind, Type)> {
        let name = self.text(self.peek().span).to_ascii_uppercase();
        let error = self.not_supported(&name);
        self.advance();
        self.arguments()?;
        self.notes.push(error.clone());
        Ok((ExprKind::Faulty(Box::new(error)), Type::of_name(&name)))
    }

    fn not_supported(&self, name: &str) -> Diagnostic {
        let advice = self
            .dialect
            .advice_on_unknown(name)
            .unwrap_or("It belongs to a particular machine. The program may work without it.".to_owned());
        let cause = format!("{name} is not supported in {}", self.dialect.name);
        Diagnostic {
            line: self.number,
            ..self.error(Fault::Unsupported, self.peek().span, cause).hint(advice)
        }
    }
}
