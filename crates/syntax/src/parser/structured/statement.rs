//! Chooses the grammar of a statement that only a structured program has, or that differs in one.
//!
//! Invariant: a statement that the first pass has read is not declared again, and fails here with that pass's error.

use crate::lexer::{Token, TokenKind};
use crate::outline::BlockKind;
use crate::parser::cursor::{Cursor, Parsed};
use crate::resolve::word::{DataType, Word};
use crate::source::starts_with;
use crate::tree::{BlockStatement, Expr, ExprKind, StatementKind};
use crate::{Fault, Span, StructuredVerb, Verb, quote};

impl Cursor<'_> {
    /// Parses the next statement, unless it is one that every dialect reads alike.
    pub fn structured_statement(&mut self) -> Parsed<Option<StatementKind>> {
        let start = self.peek();
        let settled = self.symbols().settled.get(&start.span.start).cloned().transpose()?;
        let kind = match (start.verb(), settled) {
            (Some(Verb::Structured(verb)), _)
                if !(settled.is_some() && self.peek_second().spelling() == "AS") =>
            {
                self.advance();
                self.after_structured_verb(start, verb, settled)?
            }
            (_, Some(end)) => self.skip_to(end),
            (Some(Verb::Let), _) => {
                self.advance();
                self.structured_assignment(true)?
            }
            (Some(Verb::Swap), _) => self.structured_swap()?,
            (Some(Verb::End), _) => return self.refuse_unknown_end().map(|()| None),
            (Some(Verb::Remark), _) if starts_with(self.text(self.peek_second().span), "$INCLUDE") => {
                let error =
                    self.error(Fault::Unsupported, self.peek_second().span, "$INCLUDE is not part of QBasic");
                return Err(error.hint("Paste the text of that file in its place.").into());
            }
            _ if self.eat("ELSE") => StatementKind::Block(BlockStatement::Else),
            _ if start.kind == TokenKind::Name => self.statement_with_name()?,
            _ if self.text(start.span) == "$" && self.peek_second().span.start == start.span.end => {
                return Err(self.word_of_qb64(start.span.to(self.peek_second().span)));
            }
            _ => return Ok(None),
        };
        Ok(Some(kind))
    }

    /// Passes over a statement that the first pass has dealt with, and that does nothing when it runs.
    fn skip_to(&mut self, end: u32) -> StatementKind {
        while !self.at_end() && self.peek().span.start < end {
            self.advance();
        }
        StatementKind::Declare(Vec::new())
    }

    fn after_structured_verb(
        &mut self,
        start: Token,
        verb: StructuredVerb,
        settled: Option<u32>,
    ) -> Parsed<StatementKind> {
        use StructuredVerb::*;
        let block = match (verb, settled) {
            (Call, _) => return self.explicit_call(),
            (Dim | Redim, _) => return self.dimensions(verb),
            (Common | Erase, _) => return self.whole_variables(verb),
            (Case, _) => self.case()?,
            (ElseIf, _) => self.else_if()?,
            (Loop, _) => BlockStatement::Loop(self.loop_test()?),
            (Open(BlockKind::Do), _) => BlockStatement::Do(self.loop_test()?),
            (Open(BlockKind::Select), _) => BlockStatement::Select(self.value()?),
            (End(kind), _) => BlockStatement::End(kind),
            (Exit(kind), _) => BlockStatement::Exit(kind),
            (Open(BlockKind::Type), Some(end)) => {
                self.skip_to(end);
                BlockStatement::Type
            }
            (Open(kind), Some(end)) => {
                self.skip_to(end);
                return self.procedure(kind, start.span);
            }
            (_, Some(end)) => return Ok(self.skip_to(end)),
            (_, None) => {
                let cause = format!("{} belongs in the program, and cannot be typed here", start.spelling());
                return Err(self.syntax(start.span, cause).into());
            }
        };
        Ok(StatementKind::Block(block))
    }

    /// Explains the likes of END FOR and END WHILE, which other languages have.
    fn refuse_unknown_end(&self) -> Parsed<()> {
        let meant = match self.peek_second().spelling() {
            "FOR" => "NEXT",
            "WHILE" => "WEND",
            "DO" | "LOOP" => "LOOP",
            "CASE" => "END SELECT",
            _ => return Ok(()),
        };
        let span = self.peek().span.to(self.peek_second().span);
        Err(self.syntax(span, format!("this block ends with {meant}")).respell(meant).into())
    }

    fn statement_with_name(&mut self) -> Parsed<StatementKind> {
        let (span, is_assignment) = (self.peek().span, self.at_assignment());
        if let Some(sub) = self.sub_at_cursor().filter(|_| !is_assignment) {
            return self.implicit_call(sub);
        }
        if is_assignment || self.text(span).starts_with('_') {
            return self.structured_assignment(false);
        }
        Err(self.with_nearest_sub(&Word::new(self.source, span), self.unknown_statement()))
    }

    fn structured_assignment(&mut self, has_let: bool) -> Parsed<StatementKind> {
        let target = self.target()?;
        self.expect("=")?;
        if let ExprKind::Place(target) = target.kind {
            let value = self.value_of(target.ty())?;
            return Ok(StatementKind::Let { target, value, has_let });
        }
        let source = self.any_value()?;
        self.require_same_type(&target, &source)?;
        Ok(StatementKind::CopyRecord { target: target.into(), source: source.into(), swaps: false })
    }

    fn structured_swap(&mut self) -> Parsed<StatementKind> {
        self.advance();
        let first = self.target()?;
        self.expect(",")?;
        let second = self.target()?;
        self.require_same_type(&first, &second)?;
        Ok(match (first, second) {
            (Expr { kind: ExprKind::Place(first), .. }, Expr { kind: ExprKind::Place(second), .. }) => {
                StatementKind::Swap(first, second)
            }
            (first, second) => {
                StatementKind::CopyRecord { target: first.into(), source: second.into(), swaps: true }
            }
        })
    }

    fn require_same_type(&self, first: &Expr, second: &Expr) -> Parsed<()> {
        let type_of = |value: &Expr| match &value.kind {
            ExprKind::Record(record) => Some(DataType::Record(record.ty)),
            ExprKind::Place(place) => Some(DataType::of_spelling(&place.name).unfixed()),
            _ => None,
        };
        let Some(wanted) = type_of(first).filter(|&wanted| Some(wanted) != type_of(second)) else {
            return Ok(());
        };
        let written = |span: Span| quote(self.text(span));
        let wanted = self.symbols().type_name(wanted);
        let cause = format!("{} is AS {wanted}, and {} is not", written(first.span), written(second.span));
        Err(self.error(Fault::TypeMismatch, second.span, cause).into())
    }
}
