//! The parser's state within one line, and the basic steps through its tokens. The grammar is in the sibling
//! modules, as further methods of `Cursor`.
//!
//! Invariant: the position never passes the `End` token.

use crate::lexer::{Token, TokenKind};
use crate::limits::{NESTING, WAITING_OPERATORS};
use crate::resolve::symbols::Symbols;
use crate::tree::{Expr, Statement};
use crate::types::DeclarationsByPlace;
use crate::{Diagnostic, Dialect, Fault, Span};
use std::cell::RefCell;
use std::collections::BTreeSet;

pub(super) type Parsed<T> = Result<T, Box<Diagnostic>>;

/// Names in capitals, each with whether brackets follow it.
pub(super) type OwnedNames = BTreeSet<(String, bool)>;

/// Where a statement looks for the line that it names, in a program that has procedures.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// In its own procedure, or in the main program if that is where it stands.
    OwnScope,
    /// In the main program. The number 0 stands for no line.
    MainProgram,
    Either,
}

pub(super) struct Cursor<'a> {
    pub source: &'a str,
    pub dialect: &'static Dialect,
    pub tokens: Vec<Token>,
    /// The line's number, or `None` in direct mode.
    pub number: Option<u32>,
    /// The errors and warnings to report even if the line parses.
    pub diagnostics: Vec<Diagnostic>,
    /// Which statement of the line is being parsed, counted from 1.
    pub position_in_line: u32,
    /// Names that the program sets, which are therefore not refused as words of another BASIC.
    pub own_names: &'a OwnedNames,
    /// The names that have been refused as words of another BASIC, each with whether brackets follow it.
    pub refused_names: Vec<(String, bool)>,
    /// Whether error recovery is on: a statement that fails becomes a faulty one, and the rest of the line is
    /// still parsed.
    pub recovers: bool,
    /// How many THEN branches are being parsed, each of which an ELSE may end.
    pub open_thens: usize,
    /// What gives a type to the names that have no suffix, in a dialect that has such declarations.
    pub declarations: Option<&'a DeclarationsByPlace>,
    /// The values before a syntax error that the original would have worked out, and whose own errors come first.
    pub before_fault: Vec<Expr>,
    /// The table of names, in a dialect that has procedures.
    pub symbols: Option<&'a RefCell<Symbols>>,
    /// Statements that belong straight after the one that has just been parsed, though no colon parts them.
    pub following: Vec<Statement>,
    next: usize,
    depth: usize,
    waiting_operators: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(
        source: &'a str,
        dialect: &'static Dialect,
        own_names: &'a OwnedNames,
        tokens: Vec<Token>,
        number: Option<u32>,
    ) -> Self {
        Self {
            source,
            dialect,
            tokens,
            number,
            diagnostics: Vec::new(),
            position_in_line: 1,
            own_names,
            refused_names: Vec::new(),
            recovers: false,
            open_thens: 0,
            declarations: None,
            before_fault: Vec::new(),
            symbols: None,
            following: Vec::new(),
            next: 0,
            depth: 0,
            waiting_operators: 0,
        }
    }

    pub fn peek(&self) -> Token {
        self.tokens[self.next]
    }

    pub fn peek_second(&self) -> Token {
        self.tokens.get(self.next + 1).copied().unwrap_or(self.peek())
    }

    pub fn upcoming(&self) -> &[Token] {
        &self.tokens[self.next..]
    }

    /// The token that was taken last.
    pub fn previous(&self) -> Token {
        self.tokens[self.next.saturating_sub(1)]
    }

    pub fn position(&self) -> usize {
        self.next
    }

    /// Backtracks to a position that `position` gave.
    pub fn go_back_to(&mut self, position: usize) {
        self.next = position;
    }

    pub fn advance(&mut self) -> Token {
        let token = self.peek();
        self.next += usize::from(!self.at_end());
        token
    }

    pub fn text(&self, span: Span) -> &'a str {
        &self.source[span.range()]
    }

    /// The span from `start` to the end of the token that was taken last.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.previous().span)
    }

    pub fn at_end(&self) -> bool {
        self.peek().kind == TokenKind::End
    }

    pub fn at(&self, spelling: &str) -> bool {
        self.peek().spelling() == spelling
    }

    pub fn eat(&mut self, spelling: &str) -> bool {
        let found = self.at(spelling);
        self.next += usize::from(found);
        found
    }

    pub fn expect(&mut self, spelling: &str) -> Parsed<()> {
        if self.eat(spelling) { Ok(()) } else { Err(self.missing(spelling)) }
    }

    /// Parses one or more items with commas between them.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Parses one level deeper, and fails if that passes the nesting limit.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.check_depth(1)?;
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    /// Parses an operator's right operand, and fails if too many operators are waiting for one.
    pub fn right_side<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.waiting_operators == WAITING_OPERATORS {
            let cause =
                format!("operators are nested more than {WAITING_OPERATORS} deep, which is the limit");
            return Err(self.syntax(self.previous().span, cause).into());
        }
        self.waiting_operators += 1;
        let result = read(self);
        self.waiting_operators -= 1;
        result
    }

    pub fn check_depth(&self, deeper: usize) -> Parsed<()> {
        if self.depth + deeper <= NESTING {
            return Ok(());
        }
        let cause = format!("this is nested more than {NESTING} deep, which is the limit");
        Err(self
            .syntax(self.previous().span, cause)
            .hint("Work out a part of it in a line of its own.")
            .into())
    }

    pub fn error(&self, fault: Fault, span: Span, cause: impl AsRef<str>) -> Diagnostic {
        Diagnostic::error(self.dialect, fault, span, cause)
    }

    pub fn syntax(&self, span: Span, cause: impl AsRef<str>) -> Diagnostic {
        self.error(Fault::Syntax, span, cause)
    }
}
