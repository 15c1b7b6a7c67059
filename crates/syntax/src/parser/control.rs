//! The grammar of jumps, branches and loops.
//!
//! Invariant: the start and the end of a loop are separate statements. The parser never pairs them.

use super::cursor::{Cursor, Parsed, Reach};
use crate::dialect::Jumps;
use crate::lexer::{Token, TokenKind};
use crate::tree::{
    BlockStatement, Expr, ExprKind, ForLoop, NumberType, Place, Statement, StatementKind, Type,
};
use crate::{Diagnostic, Fault, IfForm};

impl Cursor<'_> {
    /// Whether a token can name a line.
    pub fn is_line_name(&self, token: Token) -> bool {
        matches!(token.kind, TokenKind::Number(_))
            || (self.dialect.is_structured() && token.kind == TokenKind::Name)
    }

    pub fn line_reference(&mut self) -> Parsed<Expr> {
        self.line_within(Reach::OwnScope)
    }

    pub fn line_within(&mut self, reach: Reach) -> Parsed<Expr> {
        if self.dialect.is_structured() {
            return self.label_reference(reach);
        }
        if self.dialect.jumps == Jumps::Calculated {
            return self.value_of(Type::Number);
        }
        let span = self.peek().span;
        let digits = Some(self.text(span)).filter(|text| text.bytes().all(|byte| byte.is_ascii_digit()));
        let number = digits.and_then(crate::read_float).ok_or_else(|| self.unexpected("a line number"))?;
        self.advance();
        Ok(Expr { kind: ExprKind::Number(number), ty: Type::Number, span })
    }

    pub fn optional_line(&mut self) -> Parsed<Option<Expr>> {
        if self.at_statement_end() { Ok(None) } else { self.line_within(Reach::Either).map(Some) }
    }

    pub fn condition(&mut self) -> Parsed<Expr> {
        self.value_of(self.condition_type())
    }

    pub fn if_then(&mut self, form: IfForm) -> Parsed<StatementKind> {
        let condition = self.condition()?;
        let is_lax = self.dialect.reads_as_it_runs();
        if is_lax {
            self.eat(",");
        }
        if !(form == IfForm::Branches && self.at("GOTO")) {
            self.expect("THEN")?;
        }
        if self.dialect.is_structured() && self.is_at_end_of_code() {
            return Ok(StatementKind::Block(BlockStatement::If(condition)));
        }
        let (then, otherwise) = match form {
            IfForm::Jump => return Ok(StatementKind::JumpIf { condition, line: self.jump_after_then()? }),
            IfForm::Statement if matches!(self.peek().kind, TokenKind::Number(_)) => {
                let span = self.peek().span;
                let error = self.syntax(span, "THEN takes a statement, and not a line number");
                return Err(error.fix("Add GOTO", span.before(), "GOTO ").into());
            }
            IfForm::Statement | IfForm::Branches if self.at_end() && !is_lax => {
                let hint = "An IF that goes on over several rows is QBasic's. Here it all goes in one line.";
                return Err(self.unexpected("a statement or a line number").hint(hint).into());
            }
            IfForm::Statement => (self.nested(Self::statements)?, Vec::new()),
            IfForm::Branches => {
                self.open_thens += 1;
                let then = self.branch();
                self.open_thens -= 1;
                (then?, if self.eat("ELSE") { self.branch()? } else { Vec::new() })
            }
        };
        Ok(StatementKind::If { condition, then, otherwise })
    }

    /// Parses a THEN or ELSE branch, which runs to an ELSE or the end of the line and may be empty. A line
    /// number at its start is a GOTO.
    fn branch(&mut self) -> Parsed<Vec<Statement>> {
        let mut statements = Vec::new();
        if let TokenKind::Number(_) = self.peek().kind {
            statements.push(self.whole_statement(|cursor| {
                let line = cursor.line_reference()?;
                Ok(Statement { span: line.span, kind: StatementKind::Goto(line) })
            })?);
            if self.dialect.reads_as_it_runs() && !self.at_separator() {
                self.surplus_text(&statements[0]);
            }
            if !self.eat(":") {
                return Ok(statements);
            }
        }
        let has_colon = !statements.is_empty() || self.at(":");
        statements.extend(self.nested(Self::statements)?);
        if let Some(first @ Statement { kind: StatementKind::Data(_), .. }) =
            statements.first_mut().filter(|_| self.dialect.reads_as_it_runs() && !has_colon)
        {
            first.kind = StatementKind::Remark;
            let warning =
                Diagnostic::warning(first.span, "READ skips DATA that comes straight after THEN or ELSE");
            self.diagnostics.push(warning);
        }
        Ok(statements)
    }

    fn jump_after_then(&mut self) -> Parsed<Expr> {
        let start = self.peek();
        let line = self.value_of(Type::Number);
        let is_statement = match start.kind {
            TokenKind::Keyword(keyword) => keyword.starts_statement(),
            // A name may start an assignment, or a statement of another BASIC.
            TokenKind::Name => line.is_err() || !self.at_statement_end(),
            _ => false,
        };
        if is_statement { Err(self.statement_after_then(start)) } else { line }
    }

    pub fn on(&mut self) -> Parsed<StatementKind> {
        let selector = self.value_of(Type::Number)?;
        let returns = self.eat("GOSUB");
        if !returns && !self.eat("GOTO") {
            return Err(self.after_working_out(selector, self.unexpected("`GOTO` or `GOSUB`")));
        }
        let line = |cursor: &mut Self| match cursor.dialect.reads_as_it_runs() {
            // A place in the list may be left empty, and fails only if it is chosen.
            true if cursor.at(",") || cursor.at_statement_end() => {
                Ok(Expr { kind: ExprKind::Omitted, ty: Type::Number, span: cursor.peek().span.before() })
            }
            _ => cursor.line_reference(),
        };
        Ok(StatementKind::On { selector, lines: self.list(line)?, returns })
    }

    pub fn for_loop(&mut self) -> Parsed<StatementKind> {
        let counter = self.counter()?;
        self.expect("=")?;
        let start = self.value_of(Type::Number)?;
        self.expect("TO")?;
        let limit = self.value_of(Type::Number)?;
        let step = if self.eat("STEP") { Some(self.value_of(Type::Number)?) } else { None };
        Ok(StatementKind::For(Box::new(ForLoop { counter, start, limit, step })))
    }

    pub fn next(&mut self) -> Parsed<StatementKind> {
        Ok(StatementKind::Next(match self.dialect.loops.next_takes_list {
            true if self.at_statement_end() => Vec::new(),
            true => self.list(Self::counter)?,
            false => vec![self.counter()?],
        }))
    }

    fn counter(&mut self) -> Parsed<Place> {
        if self.at_end() {
            return Err(self.unexpected("the name of the loop's counter"));
        }
        let counter = self.place()?;
        if counter.ty() != Type::Number {
            let error = self.error(Fault::IllegalCounter, counter.span, "a loop cannot count in a string");
            return Err(error.hint("Use a name without $.").into());
        }
        if self.dialect.is_typed()
            && !self.dialect.loops.may_count_in_double
            && NumberType::of_name(&counter.name) == NumberType::Double
        {
            let error = self.error(Fault::IllegalCounter, counter.span, "a loop cannot count in a double");
            return Err(error.hint("Use a name that ends in ! or %.").into());
        }
        if counter.is_element() && !self.dialect.loops.may_count_in_element {
            return Err(self.syntax(counter.span, "a loop cannot count in an element of an array").into());
        }
        Ok(counter)
    }

    pub fn loop_end(&mut self) -> Parsed<StatementKind> {
        let until = self.eat("UNTIL");
        if !until && !self.eat("WHILE") {
            return Err(self.unexpected("`WHILE` or `UNTIL`"));
        }
        Ok(StatementKind::Loop { condition: self.condition()?, until })
    }
}
