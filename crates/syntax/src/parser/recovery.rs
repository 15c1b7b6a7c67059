//! Error recovery: finds where a statement ends, and goes on parsing after a faulty one.
//!
//! Invariant: a faulty statement takes no more of its line than belongs to it, so the others still run.

use super::cursor::{Cursor, Parsed};
use crate::Verb;
use crate::lexer::TokenKind;
use crate::tree::{Statement, StatementKind};

/// After this many errors and warnings in a line, the rest of it is one faulty statement.
const MOST_DIAGNOSTICS: usize = 8;

impl Cursor<'_> {
    /// Whether the next token may follow a complete statement here.
    pub fn at_separator(&self) -> bool {
        self.at_end()
            || (self.at(":") && self.dialect.lines.has_colon)
            || (self.at("ELSE") && self.open_thens > 0)
    }

    /// Parses a statement with `read`, and checks that a separator follows it. With recovery on, a failure
    /// gives a faulty statement.
    pub fn whole_statement(&mut self, read: fn(&mut Self) -> Parsed<Statement>) -> Parsed<Statement> {
        let (start, earlier) = (self.position(), self.diagnostics.len());
        let mut error = match read(self) {
            Ok(statement) if self.at_separator() => return Ok(statement),
            Ok(_) => self.unexpected("the end of the line"),
            Err(error) => error,
        };
        if !self.recovers {
            return Err(error);
        }
        error.line = self.number;
        self.diagnostics.truncate(earlier);
        self.diagnostics.push(*error.clone());
        self.go_back_to(start);
        self.skip_statement();
        while earlier >= MOST_DIAGNOSTICS && !self.at_end() {
            self.advance();
        }
        let held_data = self.tokens[start..self.position()].iter().any(|token| token.kind == TokenKind::Data);
        let first = self.tokens[start].span;
        let span = if self.position() > start { self.since(first) } else { first };
        Ok(Statement { kind: StatementKind::Faulty { error, held_data }, span })
    }

    /// Skips to the end of the statement. An IF extends to the end of the line, or to an ELSE that is not its
    /// own.
    pub fn skip_statement(&mut self) {
        let (mut has_if, mut open_ifs) = (false, 0);
        while !self.at_end() {
            match self.peek().spelling() {
                _ if matches!(self.peek().verb(), Some(Verb::If(_))) => {
                    (has_if, open_ifs) = (true, open_ifs + 1)
                }
                "ELSE" if open_ifs > 0 => open_ifs -= 1,
                ":" if has_if => {}
                _ if self.at_separator() => return,
                _ => {}
            }
            self.advance();
        }
    }
}
