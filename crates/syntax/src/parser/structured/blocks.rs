//! The grammar of the statements that open, divide and close a block IF, a SELECT CASE or a DO loop.
//!
//! Invariant: each is parsed alone. The resolver pairs them afterwards.

use crate::parser::cursor::{Cursor, Parsed};
use crate::tree::{BinaryOp, BlockStatement, CaseTest, LoopTest, Relation};

impl Cursor<'_> {
    /// Whether the line has no more statements. After REM it is a one-line IF that has none, but not after `'`.
    pub fn is_at_end_of_code(&self) -> bool {
        self.at_end() || (self.at(":") && self.peek().span.range().is_empty())
    }

    pub(super) fn else_if(&mut self) -> Parsed<BlockStatement> {
        let condition = self.condition()?;
        self.expect("THEN").map(|()| BlockStatement::ElseIf(condition))
    }

    pub(super) fn loop_test(&mut self) -> Parsed<Option<LoopTest>> {
        let until = self.eat("UNTIL");
        match until || self.eat("WHILE") {
            true => Ok(Some(LoopTest { condition: self.condition()?, until })),
            false if self.at_statement_end() => Ok(None),
            false => Err(self.unexpected("`WHILE` or `UNTIL`")),
        }
    }

    pub(super) fn case(&mut self) -> Parsed<BlockStatement> {
        if self.eat("ELSE") { Ok(Vec::new()) } else { self.list(Self::case_test) }.map(BlockStatement::Case)
    }

    fn case_test(&mut self) -> Parsed<CaseTest> {
        let has_is = self.eat("IS");
        if let Some((_, _, BinaryOp::Compare(relation))) = self.infix() {
            self.advance();
            return Ok(CaseTest::Is(relation, self.value()?));
        }
        if has_is {
            return Err(self.unexpected("a comparison such as `>`"));
        }
        let first = self.value()?;
        if !self.eat("TO") {
            return Ok(CaseTest::Is(Relation::Equal, first));
        }
        let ty = first.ty;
        Ok(CaseTest::Range(first, self.value_of(ty)?))
    }
}
