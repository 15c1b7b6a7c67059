//! The grammar of statements.

use super::cursor::{Cursor, Parsed};
use crate::lexer::TokenKind;
use crate::tree::{Expr, ForLoop, Place, PrintItem, Statement, StatementKind, Type};
use crate::{Diagnostic, Fault, Role, Verb};

impl Cursor<'_> {
    /// The whole body of a line.
    pub fn line(&mut self) -> Parsed<Statement> {
        let start = self.peek().span;
        let kind = self.statement()?;
        if !self.at_end() {
            return Err(self.unexpected("the end of the line"));
        }
        Ok(Statement { kind, span: self.since(start) })
    }

    fn statement(&mut self) -> Parsed<StatementKind> {
        match self.peek().kind {
            TokenKind::Keyword(keyword) => match keyword.role {
                Role::Statement(verb) => {
                    self.advance();
                    self.after_verb(verb)
                }
                Role::Procedure(builtin) => Ok(StatementKind::Call(self.call(keyword, builtin)?)),
                _ => Err(self.unexpected("a statement")),
            },
            TokenKind::Name => self.assignment_without_let(),
            _ => Err(self.unexpected("a statement")),
        }
    }

    fn after_verb(&mut self, verb: Verb) -> Parsed<StatementKind> {
        match verb {
            Verb::Dim => self.dim(),
            Verb::For => self.for_loop(),
            Verb::Goto => Ok(StatementKind::Goto(self.value_of(Type::Number)?)),
            Verb::If => self.if_then(),
            Verb::Input => self.input(),
            Verb::Let => self.assignment(),
            Verb::Next => Ok(StatementKind::Next(self.counter()?)),
            Verb::Print => self.print(),
            Verb::Remark => {
                self.advance();
                Ok(StatementKind::Remark)
            }
        }
    }

    fn assignment(&mut self) -> Parsed<StatementKind> {
        let target = self.place()?;
        self.expect("=")?;
        let value = self.value_of(target.ty())?;
        Ok(StatementKind::Let { target, value })
    }

    fn assignment_without_let(&mut self) -> Parsed<StatementKind> {
        let name = self.peek().span;
        let assigns = self.tokens.iter().any(|token| token.spelling() == "=");
        if !assigns || !matches!(self.peek_second().spelling(), "=" | "(" | "[") {
            return Err(self.unknown_statement());
        }
        if self.dialect.targets_device {
            let warning = Diagnostic::warning(name, "The device needs LET before an assignment");
            self.warnings.push(warning.fix("Add LET", name.before(), "LET "));
        }
        self.assignment()
    }

    fn dim(&mut self) -> Parsed<StatementKind> {
        let array = self.place_within(&[("(", ")"), ("[", "]")])?;
        if !array.is_element() {
            return Err(self.unexpected("`(` and the array's size"));
        }
        let most = self.dialect.arrays.most_dimensions;
        if let Some(surplus) = array.subscripts.get(most) {
            let cause = format!("an array may have at most {most}");
            return Err(self.error(Fault::TooManyDimensions, surplus.span, cause).into());
        }
        if self.at(",") {
            let error = self.syntax(self.peek().span, "DIM makes one array");
            return Err(error.hint("Give each array a DIM line of its own.").into());
        }
        let values =
            if self.eat("=") { self.list(|cursor| cursor.value_of(array.ty()))? } else { Vec::new() };
        Ok(StatementKind::Dim { array, values })
    }

    fn for_loop(&mut self) -> Parsed<StatementKind> {
        let counter = self.counter()?;
        self.expect("=")?;
        let start = self.value_of(Type::Number)?;
        self.expect("TO")?;
        let limit = self.value_of(Type::Number)?;
        let step = if self.eat("STEP") { Some(self.value_of(Type::Number)?) } else { None };
        Ok(StatementKind::For(Box::new(ForLoop { counter, start, limit, step })))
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
        Ok(counter)
    }

    fn if_then(&mut self) -> Parsed<StatementKind> {
        let condition = self.value_of(Type::Condition)?;
        self.expect("THEN")?;
        let start = self.peek();
        let line = self.value_of(Type::Number);
        let is_statement = match start.kind {
            TokenKind::Keyword(keyword) => matches!(keyword.role, Role::Statement(_) | Role::Procedure(_)),
            TokenKind::Name => !self.ends_jump(&line),
            _ => false,
        };
        if is_statement {
            Err(self.statement_after_then(start))
        } else {
            Ok(StatementKind::If { condition, line: line? })
        }
    }

    /// Whether what began with a name was a line number, and not an assignment or another statement.
    fn ends_jump(&self, line: &Parsed<Expr>) -> bool {
        line.is_ok() && (self.at_end() || self.at(":"))
    }

    fn input(&mut self) -> Parsed<StatementKind> {
        if matches!(self.peek().kind, TokenKind::Text { .. }) {
            let error = self.syntax(self.peek().span, "INPUT takes only a variable, and no prompt");
            return Err(error.hint("PRINT the prompt on the line before, ending with a semicolon.").into());
        }
        let target = self.place()?;
        if self.at(",") {
            let error = self.syntax(self.peek().span, "INPUT reads one variable");
            return Err(error.hint("Give each variable an INPUT line of its own.").into());
        }
        Ok(StatementKind::Input(target))
    }

    fn print(&mut self) -> Parsed<StatementKind> {
        let mut items = Vec::new();
        if self.at_end() {
            return Ok(StatementKind::Print { items, ends_line: true });
        }
        items.push(PrintItem::Value(self.value()?));
        while self.eat(",") {
            items.extend([PrintItem::Comma, PrintItem::Value(self.value()?)]);
        }
        let ends_line = !self.eat(";");
        if self.at_end() || self.at(":") {
            return Ok(StatementKind::Print { items, ends_line });
        }
        if ends_line {
            return Err(self.unexpected("a comma between the things to print"));
        }
        let error = self.syntax(self.previous().span, "a semicolon may only end a PRINT");
        Err(error.hint("Put commas between the things to print, or join strings with +.").respell(",").into())
    }
}
