//! Reports statements and functions of other BASICs, and functions that lack their brackets.
//!
//! Invariant: these words are not reserved. One is refused only if the program never sets it as a name, and
//! the statements before it in its line still run.

use super::cursor::{Cursor, Parsed};
use crate::foreign::{Usage, basics_with, statement_at};
use crate::lexer::TokenKind;
use crate::tree::{ExprKind, StatementKind, Type};
use crate::{Diagnostic, Fault, Keyword, Role, Span};

impl Cursor<'_> {
    /// Whether a name is not known to be set by the program. Such a name is recorded, so that the program is
    /// parsed again if it does turn out to set it.
    fn is_not_own(&mut self, name: &str, has_brackets: bool) -> bool {
        let name = (name.to_ascii_uppercase(), has_brackets);
        let is_own = self.own_names.contains(&name);
        self.refused_names.extend((!is_own).then_some(name));
        !is_own
    }

    fn unsupported_statement(&mut self) -> Option<String> {
        let first = self.peek();
        if !self.dialect.refuses_foreign_words || (self.at_name() && self.at_assignment()) {
            return None;
        }
        let (words, length) =
            statement_at(self.text(first.span.to(self.tokens[self.tokens.len() - 1].span)), self.dialect)?;
        if !matches!(first.kind, TokenKind::Keyword(keyword) if keyword.starts_statement()) {
            return Some(words);
        }
        // A keyword of this dialect is foreign only as the start of a longer statement, as ON is in ON ERROR.
        let last_word = words.rsplit(' ').next()?;
        (length > first.span.range().len() && self.is_not_own(last_word, false)).then_some(words)
    }

    /// If the next statement belongs to another BASIC, skips it and gives a faulty statement in its place.
    pub fn skip_unsupported(&mut self) -> Option<StatementKind> {
        let (start, words) = (self.peek().span, self.unsupported_statement()?);
        self.skip_statement();
        let error = self.not_supported(&words, Usage::Statement, self.since(start));
        Some(StatementKind::Faulty { error: self.reported(error), held_data: false })
    }

    /// If the next name is a foreign function, or a function without its brackets, skips it with its
    /// arguments and gives a faulty expression in its place.
    pub fn unsupported_value(&mut self, is_call: bool) -> Parsed<Option<(ExprKind, Type)>> {
        let (span, dialect) = (self.peek().span, self.dialect);
        let word = self.text(span);
        let error = if is_call {
            let is_listed =
                dialect.unsupported.1.split_ascii_whitespace().any(|name| name.eq_ignore_ascii_case(word));
            let is_refused = is_listed
                || (dialect.refuses_foreign_words
                    && basics_with(&word.to_ascii_uppercase(), Usage::Call).next().is_some());
            is_refused.then(|| self.not_supported(&word.to_ascii_uppercase(), Usage::Call, span))
        } else {
            // A function's keyword is lexed as a name only in run-together mode, when no bracket follows it.
            let is_function =
                |keyword: &&Keyword| matches!(keyword.role, Role::Function(_) | Role::Spacing(_));
            let function =
                (word.len() > 2 && dialect.words.may_run_together).then(|| dialect.keyword_in_any_case(word));
            function.flatten().filter(is_function).map(|function| self.needs_brackets(function, span))
        };
        let Some(error) = error.filter(|_| self.is_not_own(word, is_call)) else { return Ok(None) };
        self.advance();
        if is_call {
            self.skip_brackets()?;
        }
        Ok(Some((ExprKind::Faulty(self.reported(error)), Type::of_name(word))))
    }

    /// Skips a bracketed list without parsing it, since its contents may be foreign too, as in
    /// `INPUT$(1, #2)`.
    pub fn skip_brackets(&mut self) -> Parsed<()> {
        let mut depth = 0;
        while !self.at_statement_end() {
            match self.advance().spelling() {
                "(" => depth += 1,
                ")" if depth == 1 => return Ok(()),
                ")" => depth -= 1,
                _ => {}
            }
        }
        Err(self.missing(")"))
    }

    pub fn reported(&mut self, error: Diagnostic) -> Box<Diagnostic> {
        let error = Diagnostic { line: self.number, ..error };
        self.diagnostics.push(error.clone());
        Box::new(error)
    }

    fn not_supported(&self, words: &str, usage: Usage, span: Span) -> Diagnostic {
        let cause = format!("{words} is not supported in {}", self.dialect.name);
        Diagnostic {
            hint: self.dialect.advice_on_use(words, usage),
            ..self.error(Fault::Unsupported, span, cause)
        }
    }
}
