//! Error recovery: finds where a statement ends, and goes on parsing after a faulty one.
//!
//! Invariant: a faulty statement takes no more of its line than belongs to it, so the others still run.

use super::cursor::{Cursor, Parsed};
use crate::builtin::PcStatement;
use crate::dialect::HAS_PC;
use crate::lexer::TokenKind;
use crate::tree::{Expr, ExprKind, Statement, StatementKind, Type};
use crate::{Builtin, Diagnostic, Span, Verb};

/// After this many errors and warnings in a line, the rest of it is one faulty statement.
const MOST_DIAGNOSTICS: usize = 8;

/// Whether the original carries a statement out before it looks at what follows.
fn acts_at_once(statement: &Statement) -> bool {
    use StatementKind::*;
    !statement.line_references().is_empty()
        || matches!(statement.kind, Let { .. } | Read(_) | Dim { .. } | Restore(_) | Swap(..) | Define(_))
        || matches!(statement.kind, Next(_) | While(_) | Wend)
}

impl Cursor<'_> {
    /// Whether the next token may follow a complete statement here.
    pub fn at_separator(&self) -> bool {
        self.at_end()
            || (self.at(":") && self.dialect.lines.has_colon)
            || (self.at("ELSE") && (self.open_thens > 0 || self.dialect.reads_as_it_runs()))
    }

    /// Parses a statement with `read`, and checks that a separator follows it. With recovery on, a failure
    /// gives a faulty statement.
    pub fn whole_statement(&mut self, read: fn(&mut Self) -> Parsed<Statement>) -> Parsed<Statement> {
        let (start, earlier) = (self.position(), self.diagnostics.len());
        self.before_fault.clear();
        let mut error = match read(self) {
            Ok(statement) if self.at_separator() || self.leads_on(&statement) => return Ok(statement),
            Ok(statement) if self.recovers && self.dialect.reads_as_it_runs() && acts_at_once(&statement) => {
                return Ok(statement);
            }
            Ok(_) => self.unexpected("the end of the line"),
            Err(error) => error,
        };
        self.following.clear();
        if !self.recovers {
            return Err(error);
        }
        self.go_back_to(start);
        self.skip_statement();
        if self.dialect.is_structured()
            && let Some(better) = self.explain_habit(&self.tokens[start..self.position()], &error)
        {
            *error = better;
        }
        error.line = self.number;
        self.diagnostics.truncate(earlier);
        self.diagnostics.push(*error.clone());
        while earlier >= MOST_DIAGNOSTICS && !self.at_end() {
            self.advance();
        }
        // A PC's READ sees only the DATA that starts a statement.
        let seen = if self.dialect.reads_as_it_runs() { 2 } else { usize::MAX };
        let held_data =
            self.tokens[start..self.position()].iter().take(seen).any(|token| token.kind == TokenKind::Data);
        let first = self.tokens[start].span;
        let span = if self.position() > start { self.since(first) } else { first };
        if HAS_PC && !self.before_fault.is_empty() {
            return Ok(Statement {
                kind: StatementKind::Call(self.faulty_value(error, Type::Number, span)),
                span,
            });
        }
        Ok(Statement { kind: StatementKind::Faulty { error, held_data }, span })
    }

    /// Passes an error on, and notes a value that is to be worked out before it is raised.
    pub fn after_working_out(&mut self, value: Expr, error: Box<Diagnostic>) -> Box<Diagnostic> {
        if self.recovers && self.dialect.reads_as_it_runs() && value.constant().is_none() {
            self.before_fault.insert(0, value);
        }
        error
    }

    fn faulty_value(&mut self, error: Box<Diagnostic>, ty: Type, span: Span) -> Expr {
        let (faulty, mut values) =
            (Expr { kind: ExprKind::Faulty(error), ty, span }, std::mem::take(&mut self.before_fault));
        if values.is_empty() {
            return faulty;
        }
        values.push(faulty);
        Expr { kind: ExprKind::Call(Builtin::PcStatement(PcStatement::Ignored), values), ty, span }
    }

    /// Skips text that follows a complete statement. It gives a faulty statement in its place, unless the one
    /// `before` jumps, so that the original never reads the text.
    pub fn surplus_text(&mut self, before: &Statement) -> Option<Statement> {
        let (start, error) = (self.peek().span, self.unexpected("the end of the statement"));
        self.skip_statement();
        let span = self.since(start);
        if before.line_references().is_empty() || matches!(before.kind, StatementKind::Restore(_)) {
            return Some(Statement {
                kind: StatementKind::Faulty { error: self.reported(*error), held_data: false },
                span,
            });
        }
        self.diagnostics.push(Diagnostic::warning(span, "This text follows a jump, so it is ignored"));
        None
    }

    /// Parses a value with `read`. Where the original would meet a mistake in it only as it works the value out,
    /// recovery makes the rest of the statement a faulty value.
    pub fn value_or_fault(&mut self, ty: Type, read: impl FnOnce(&mut Self) -> Parsed<Expr>) -> Parsed<Expr> {
        let start = self.peek().span;
        match read(self) {
            Err(error) if self.recovers && self.dialect.reads_as_it_runs() => {
                self.skip_statement();
                let error = self.reported(*error);
                Ok(self.faulty_value(error, ty, start))
            }
            result => result,
        }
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
