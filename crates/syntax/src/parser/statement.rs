//! The grammar of a line's list of statements, and of assignment.
//!
//! Invariant: a statement is chosen by its keyword's `Verb`, and never by how the keyword is spelt.

use super::cursor::{Cursor, Parsed};
use crate::dialect::{Assignment, HAS_PC};
use crate::lexer::{Token, TokenKind};
use crate::tree::{BlockStatement, Expr, Statement, StatementKind, Type};
use crate::{Builtin, Diagnostic, Keyword, Role, Verb};

impl Cursor<'_> {
    /// Parses the whole body of a line.
    pub fn line(&mut self) -> Parsed<Vec<Statement>> {
        if self.dialect.lines.may_be_empty && self.at_end() { Ok(Vec::new()) } else { self.statements() }
    }

    /// Parses statements up to the end of the line or of a branch. In a dialect without `:` it parses only
    /// one.
    pub fn statements(&mut self) -> Parsed<Vec<Statement>> {
        if !self.dialect.lines.has_colon {
            return Ok(vec![self.whole_statement(Self::statement)?]);
        }
        let mut statements = Vec::new();
        loop {
            if !self.at_separator() {
                let statement = self.whole_statement(Self::statement)?;
                let has_surplus = self.dialect.reads_as_it_runs() && !self.at_separator();
                let surplus = if has_surplus { self.surplus_text(&statement) } else { None };
                let leads_on = self.leads_on(&statement);
                statements.extend([statement].into_iter().chain(surplus));
                if self.dialect.is_structured() {
                    statements.append(&mut self.following);
                }
                if leads_on {
                    continue;
                }
            }
            // An ELSE that belongs to no IF ends the line, as a remark would.
            if self.dialect.reads_as_it_runs() && self.open_thens == 0 && self.at("ELSE") {
                self.go_back_to(self.tokens.len() - 1);
            }
            if !self.eat(":") {
                return Ok(statements);
            }
            self.position_in_line += 1;
        }
    }

    /// Whether a statement is one that another may follow with no colon between them, as after ELSE.
    pub fn leads_on(&self, statement: &Statement) -> bool {
        self.dialect.is_structured()
            && matches!(
                statement.kind,
                StatementKind::Block(BlockStatement::Else | BlockStatement::ElseIf(_))
            )
    }

    pub fn at_statement_end(&self) -> bool {
        self.at_end() || self.at(":") || self.at("ELSE")
    }

    fn statement(&mut self) -> Parsed<Statement> {
        let start = self.peek();
        if let Some(kind) = self.skip_unsupported() {
            return Ok(Statement { kind, span: self.since(start.span) });
        }
        if self.dialect.is_structured()
            && let Some(kind) = self.structured_statement()?
        {
            return Ok(Statement { kind, span: self.since(start.span) });
        }
        let kind = match start.kind {
            TokenKind::Keyword(keyword) if HAS_PC && self.is_patterned(keyword) => {
                self.advance();
                self.patterned(keyword)?
            }
            TokenKind::Keyword(keyword) => match keyword.role {
                // ON is also a predefined variable in some dialects, so `ON =` is an assignment.
                Role::Statement(Verb::On) if self.peek_second().spelling() == "=" => {
                    self.assignment_without_let()?
                }
                Role::Statement(verb) => {
                    self.advance();
                    self.after_verb(keyword, verb)?
                }
                Role::Procedure(builtin) => StatementKind::Call(self.call(keyword, builtin)?),
                _ if self.peek_second().spelling() == "=" => return Err(self.not_a_variable()),
                _ => return Err(self.unexpected("a statement")),
            },
            TokenKind::Name => self.assignment_without_let()?,
            _ => return Err(self.unexpected("a statement")),
        };
        Ok(Statement { kind, span: self.since(start.span) })
    }

    /// Whether the keyword that is next starts a statement whose usage is its grammar. RETURN does only if a line
    /// number follows it.
    fn is_patterned(&self, keyword: &Keyword) -> bool {
        let is_plain_return =
            keyword.role == Role::Statement(Verb::Return) && !self.is_line_name(self.peek_second());
        keyword.patterns().next().is_some() && !is_plain_return
    }

    fn after_verb(&mut self, keyword: &Keyword, verb: Verb) -> Parsed<StatementKind> {
        Ok(match verb {
            Verb::Break => StatementKind::Break(self.position_in_line),
            Verb::Call(builtin) => self.plain_call(keyword, builtin)?,
            // Old listings give CLEAR the size of the string space, which is parsed and ignored.
            Verb::Clear => self.optional_number().map(|_| StatementKind::Clear)?,
            Verb::ClearScreen => self.bare_call(Builtin::ClearScreen)?,
            Verb::Data => self.data()?,
            Verb::Define(form) => self.definition(form)?,
            Verb::Dim | Verb::Redim => self.dim(verb == Verb::Redim)?,
            Verb::Do => StatementKind::Do,
            Verb::End => StatementKind::End,
            Verb::For => self.for_loop()?,
            Verb::Gosub => StatementKind::Gosub(self.line_reference()?),
            Verb::Goto => StatementKind::Goto(self.line_reference()?),
            Verb::If(form) => self.if_then(form)?,
            Verb::Input(form) => self.input(form)?,
            Verb::InputFromFile(form) => self.input_from_file(form)?,
            Verb::Let => self.assignment(true)?,
            Verb::Loop => self.loop_end()?,
            Verb::Next => self.next()?,
            Verb::On => self.on()?,
            Verb::Print => self.print()?,
            Verb::PrintToFile => self.print_to_file()?,
            Verb::Randomize => self.bare_call(Builtin::Randomize)?,
            Verb::Read => StatementKind::Read(self.list(Self::place)?),
            Verb::Remark => {
                self.advance();
                StatementKind::Remark
            }
            Verb::Restore => StatementKind::Restore(self.optional_line()?),
            Verb::Return => StatementKind::Return,
            Verb::Run => StatementKind::Run(self.optional_line()?),
            Verb::Sound => self.sound(keyword)?,
            Verb::Stop => StatementKind::Stop,
            Verb::Swap => self.swap()?,
            Verb::Wend => StatementKind::Wend,
            Verb::While => StatementKind::While(self.value_or_fault(self.condition_type(), Self::condition)?),
            Verb::PrintToPrinter if HAS_PC => self.print_to_printer()?,
            Verb::Refused if HAS_PC => self.refused(keyword),
            Verb::Write if HAS_PC => self.write()?,
            Verb::Pattern(_) | Verb::PrintToPrinter | Verb::Refused | Verb::Write | Verb::Structured(_) => {
                return Err(self.unexpected("a statement"));
            }
        })
    }

    /// Parses a call of a built-in that is written without brackets, and may be given a number.
    fn bare_call(&mut self, builtin: Builtin) -> Parsed<StatementKind> {
        let start = self.previous().span;
        let arguments = self.optional_number()?.into_iter().collect();
        Ok(self.call_statement(builtin, arguments, start))
    }

    fn optional_number(&mut self) -> Parsed<Option<Expr>> {
        if self.at_statement_end() { Ok(None) } else { self.value_of(Type::Number).map(Some) }
    }

    fn assignment(&mut self, has_let: bool) -> Parsed<StatementKind> {
        let target = self.place()?;
        self.expect("=")?;
        let value = self.value_of(target.ty())?;
        Ok(StatementKind::Let { target, value, has_let })
    }

    /// Whether the next token is followed by `=`, at once or after a bracket.
    pub fn at_assignment(&self) -> bool {
        let mut depth = 0;
        let mut outside = self.upcoming().iter().skip(1).skip_while(|token| {
            let before = depth;
            match token.spelling() {
                "(" | "[" => depth += 1,
                ")" | "]" if depth > 0 => depth -= 1,
                _ => {}
            }
            before > 0 || depth > 0
        });
        let is_field =
            |token: &&Token| self.dialect.is_structured() && self.text(token.span).starts_with('.');
        outside.find(|token| !is_field(token)).is_some_and(|token| token.spelling() == "=")
    }

    fn assignment_without_let(&mut self) -> Parsed<StatementKind> {
        let name = self.peek().span;
        if !self.at_assignment() {
            return Err(self.unknown_statement());
        }
        let add_let = |diagnostic: Diagnostic| diagnostic.fix("Add LET", name.before(), "LET ");
        if self.dialect.assignment == Assignment::LetRequired {
            return Err(add_let(self.syntax(name, "an assignment starts with LET")).into());
        }
        if self.dialect.targets_device {
            self.diagnostics
                .push(add_let(Diagnostic::warning(name, "The device needs LET before an assignment")));
        }
        self.assignment(false)
    }
}
