//! The grammar and types of expressions, driven by the dialect's precedence table.
//!
//! Invariant: recursion goes through `Cursor::nested`, or moves to a tighter rank.

use super::cursor::{Cursor, Parsed};
use crate::dialect::{Conditions, Grouping, Level};
use crate::lexer::{TokenKind, between_quotes};
use crate::tree::{BinaryOp, Expr, ExprKind, Link, Place, Type, UnaryOp};
use crate::{Builtin, Fault, Keyword, Role, Span, quote};

impl Cursor<'_> {
    /// A number or a string.
    pub fn value(&mut self) -> Parsed<Expr> {
        let value = self.expression(0)?;
        if value.ty == Type::Condition {
            self.require(Type::Number, value.ty, value.span)?;
        }
        Ok(value)
    }

    pub fn value_of(&mut self, wanted: Type) -> Parsed<Expr> {
        let value = self.expression(0)?;
        self.require(wanted, value.ty, value.span)?;
        Ok(value)
    }

    fn require(&self, wanted: Type, found: Type, span: Span) -> Parsed<()> {
        let numbers_hold = self.dialect.conditions == Conditions::ComparisonsOrNumbers;
        let fits = wanted == found || (wanted == Type::Condition && found == Type::Number && numbers_hold);
        if fits { Ok(()) } else { Err(self.wrong_type(wanted, found, span)) }
    }

    /// An expression whose operators have at least the rank `loosest`.
    fn expression(&mut self, loosest: usize) -> Parsed<Expr> {
        let mut left = self.prefixed()?;
        let mut last_rank = None;
        while let Some((rank, grouping, op)) = self.infix().filter(|&(rank, ..)| rank >= loosest) {
            let op_span = self.advance().span;
            let operand = self.expression(rank + 1)?;
            let ty = self.result_type(op, &left, &operand)?;
            let span = left.span.to(operand.span);
            let link = Link { op, op_span, operand };
            // A chain that groups from the left can always grow. One that groups from the right is
            // complete once a bracket or another rank ends it.
            let grows = grouping == Grouping::Left || last_rank == Some(rank);
            last_rank = Some(rank);
            left = match left.kind {
                ExprKind::Chain { first, mut links, grouping: same } if same == grouping && grows => {
                    links.push(link);
                    Expr { kind: ExprKind::Chain { first, links, grouping }, ty, span }
                }
                _ => Expr {
                    kind: ExprKind::Chain { first: Box::new(left), links: vec![link], grouping },
                    ty,
                    span,
                },
            };
        }
        Ok(left)
    }

    fn infix(&self) -> Option<(usize, Grouping, BinaryOp)> {
        self.dialect.precedence.iter().enumerate().find_map(|(rank, level)| match level {
            Level::Infix(grouping, operators) => Some((rank, *grouping, self.next_among(operators)?)),
            _ => None,
        })
    }

    fn next_among<T: Copy>(&self, operators: &[(&str, T)]) -> Option<T> {
        operators.iter().find(|(spelling, _)| self.at(spelling)).map(|&(_, op)| op)
    }

    fn result_type(&self, op: BinaryOp, left: &Expr, right: &Expr) -> Parsed<Type> {
        let like_left = if left.ty == Type::Text { Type::Text } else { Type::Number };
        let (operands, result) = match op {
            BinaryOp::Add => (like_left, like_left),
            BinaryOp::Compare(_) => (like_left, Type::Condition),
            BinaryOp::And | BinaryOp::Or | BinaryOp::Xor => (Type::Condition, Type::Condition),
            _ => (Type::Number, Type::Number),
        };
        if matches!(op, BinaryOp::Compare(_)) && left.ty == Type::Condition {
            let error = self.syntax(left.span.to(right.span), "comparisons cannot be chained");
            return Err(error.hint("Write a < b AND b < c.").into());
        }
        self.require(operands, left.ty, left.span)?;
        self.require(operands, right.ty, right.span)?;
        Ok(result)
    }

    fn prefixed(&mut self) -> Parsed<Expr> {
        let prefix = self.dialect.precedence.iter().enumerate().find_map(|(rank, level)| match level {
            Level::Prefix(operators) => Some((rank, self.next_among(operators)?)),
            _ => None,
        });
        let Some((rank, op)) = prefix else { return self.postfixed() };
        let start = self.advance().span;
        let operand = self.nested(|cursor| cursor.expression(rank))?;
        self.unary(op, operand, start)
    }

    fn postfixed(&mut self) -> Parsed<Expr> {
        let mut operand = self.primary()?;
        let postfix = |cursor: &Self| {
            cursor.dialect.precedence.iter().find_map(|level| match level {
                Level::Postfix(operators) => cursor.next_among(operators),
                _ => None,
            })
        };
        while let Some(op) = postfix(self) {
            self.advance();
            if self.at("=")
                && self.peek().span.start == self.previous().span.end
                && self.is_c_style_inequality()
            {
                let span = self.previous().span.to(self.peek().span);
                self.warnings.push(self.factorial_equals(span));
            }
            self.check_depth(unary_depth(&operand) + 1)?;
            let start = operand.span;
            operand = self.unary(op, operand, start)?;
        }
        Ok(operand)
    }

    /// `a != b` reads as `a! = b`. A gap before the `!` shows that a factorial was not meant.
    fn is_c_style_inequality(&self) -> bool {
        self.source[..self.previous().span.start as usize].ends_with(' ')
    }

    fn unary(&self, op: UnaryOp, operand: Expr, start: Span) -> Parsed<Expr> {
        self.require(Type::Number, operand.ty, operand.span)?;
        let kind = match (op, operand.constant()) {
            (UnaryOp::Negate, Some(value)) => ExprKind::Number(-value),
            _ => ExprKind::Unary(op, Box::new(operand)),
        };
        Ok(Expr { kind, ty: Type::Number, span: self.since(start) })
    }

    fn primary(&mut self) -> Parsed<Expr> {
        let start = self.peek();
        let (kind, ty) = match start.kind {
            TokenKind::Number(value) | TokenKind::Keyword(&Keyword { role: Role::Constant(value), .. }) => {
                self.advance();
                (ExprKind::Number(value), Type::Number)
            }
            TokenKind::Text { .. } => (ExprKind::Text(self.joined_literals()?), Type::Text),
            TokenKind::Keyword(keyword @ &Keyword { role: Role::Function(builtin), .. }) => {
                return self.call(keyword, builtin);
            }
            TokenKind::Name => {
                let place = self.place()?;
                let ty = place.ty();
                (ExprKind::Place(place), ty)
            }
            TokenKind::Symbol("(") => {
                self.advance();
                let inner = self.nested(|cursor| cursor.expression(0))?;
                self.expect(")")?;
                (inner.kind, inner.ty)
            }
            _ => return Err(self.unexpected("a value")),
        };
        Ok(Expr { kind, ty, span: self.since(start.span) })
    }

    fn joined_literals(&mut self) -> Parsed<String> {
        let mut text = String::new();
        while let TokenKind::Text { closed } = self.peek().kind {
            if !closed {
                return Err(self.unexpected("a value"));
            }
            let literal = self.advance().span;
            text += &between_quotes(self.text(literal)).replace("\"\"", "\"");
        }
        Ok(text)
    }

    pub fn place(&mut self) -> Parsed<Place> {
        self.place_within(&[("(", ")")])
    }

    /// A name, with subscripts if one of these kinds of bracket touches it.
    pub fn place_within(&mut self, brackets: &[(&str, &str)]) -> Parsed<Place> {
        if self.peek().kind != TokenKind::Name {
            return Err(self.not_a_variable());
        }
        let span = self.advance().span;
        let name = self.text(span);
        let touching = self.peek().span.start == span.end;
        let closing = brackets.iter().find(|(opening, _)| touching && self.at(opening)).map(|pair| pair.1);
        let longest = self.dialect.longest_name - usize::from(closing.is_some());
        if name.len() > longest {
            let cause = format!("{} has {} characters, and {longest} is the most", quote(name), name.len());
            return Err(self.error(Fault::NameTooLong, span, cause).into());
        }
        let mut subscripts = Vec::new();
        if let Some(closing) = closing {
            self.advance();
            subscripts = self
                .nested(|cursor| cursor.list(|cursor| cursor.value_of(Type::Number)))
                .map_err(|error| self.perhaps_a_function(span, error))?;
            self.expect(closing)?;
        }
        Ok(Place { name: name.to_owned(), subscripts, span: self.since(span) })
    }

    pub fn call(&mut self, keyword: &'static Keyword, builtin: Builtin) -> Parsed<Expr> {
        let start = self.advance().span;
        let usage = || format!("Write {}.", keyword.usage);
        if !self.eat("(") {
            let error = self.syntax(start, format!("{} needs brackets after it", keyword.name));
            return Err(error.hint(usage()).into());
        }
        let arguments =
            if self.at(")") { Vec::new() } else { self.nested(|cursor| cursor.list(Self::value))? };
        self.expect(")")?;
        let span = self.since(start);
        for (argument, (_, wanted)) in arguments.iter().zip(keyword.parameters()) {
            self.require(wanted, argument.ty, argument.span).map_err(|error| error.hint(usage()))?;
        }
        let wanted = keyword.parameters().count();
        if arguments.len() != wanted {
            let values = if wanted == 1 { "value" } else { "values" };
            let cause = format!("{} takes {wanted} {values}, not {}", keyword.name, arguments.len());
            return Err(self.syntax(span, cause).hint(usage()).into());
        }
        Ok(Expr { kind: ExprKind::Call(builtin, arguments), ty: Type::of_name(keyword.name), span })
    }
}

/// How many unary operators are stacked on one operand.
fn unary_depth(mut expr: &Expr) -> usize {
    let mut depth = 0;
    while let ExprKind::Unary(_, operand) = &expr.kind {
        (expr, depth) = (operand, depth + 1);
    }
    depth
}
