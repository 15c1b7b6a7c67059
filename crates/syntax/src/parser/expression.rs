//! Parses and type-checks expressions, by precedence climbing over the dialect's table. A rank is an index
//! into that table, and a higher rank binds more tightly.
//!
//! Invariant: all recursion goes through `Cursor::nested` or `Cursor::right_side`, which bound it.

use super::cursor::{Cursor, Parsed};
use crate::characters::is_blank;
use crate::dialect::{Conditions, Grouping, HAS_PC, Level};
use crate::lexer::{Token, TokenKind, between_quotes};
use crate::resolve::constants::{Constant, converted};
use crate::tree::{BinaryOp, Expr, ExprKind, Link, NumberType, Type, UnaryOp};
use crate::{Builtin, Fault, Keyword, Role, Span, cp437, typed_number, wide_number};

impl Cursor<'_> {
    /// Parses an expression that gives a number or a string, and not a bare condition.
    pub fn value(&mut self) -> Parsed<Expr> {
        let value = self.expression(0)?;
        if matches!(value.ty, Type::Condition | Type::Record) {
            self.require(Type::Number, value.ty, value.span)?;
        }
        Ok(value)
    }

    /// Parses an expression of any type, which may be a whole record.
    pub fn any_value(&mut self) -> Parsed<Expr> {
        self.expression(0)
    }

    pub fn value_of(&mut self, wanted: Type) -> Parsed<Expr> {
        let value = self.expression(0)?;
        self.require(wanted, value.ty, value.span)?;
        Ok(value)
    }

    /// The type that a comparison has in this dialect.
    pub fn condition_type(&self) -> Type {
        if self.dialect.conditions.are_numbers() { Type::Number } else { Type::Condition }
    }

    pub fn require(&self, wanted: Type, found: Type, span: Span) -> Parsed<()> {
        let numbers_hold = self.dialect.conditions == Conditions::ComparisonsOrNumbers;
        let fits = wanted == found || (wanted == Type::Condition && found == Type::Number && numbers_hold);
        if fits { Ok(()) } else { Err(self.wrong_type(wanted, found, span)) }
    }

    /// Parses an expression whose operators all have at least the rank `loosest`.
    fn expression(&mut self, loosest: usize) -> Parsed<Expr> {
        let mut left = self.prefixed()?;
        let mut last_rank = None;
        while let Some((rank, grouping, op)) = self.infix().filter(|&(rank, ..)| rank >= loosest) {
            // A string cannot be subtracted from, so in a free-form PRINT a minus after one starts the next
            // item.
            let is_free = self.dialect.print.is_free_form && !self.dialect.reads_as_it_runs();
            if left.ty == Type::Text && op == BinaryOp::Subtract && is_free {
                break;
            }
            let repeats = last_rank.replace(rank) == Some(rank);
            if matches!(op, BinaryOp::Compare(_))
                && (left.ty == Type::Condition || (repeats && grouping == Grouping::Neither))
            {
                let error = self.syntax(self.peek().span, "comparisons cannot be chained");
                return Err(self
                    .not_bitwise(left.span)
                    .unwrap_or(error.hint("Write a < b AND b < c."))
                    .into());
            }
            let op_span = self.advance().span;
            let link = match self.right_side(|cursor| cursor.expression(rank + 1)) {
                Ok(operand) => Link { op, op_span, operand },
                Err(error) => return Err(self.after_working_out(left, error)),
            };
            left = self.extend(left, link, grouping == Grouping::Right, repeats)?;
        }
        Ok(left)
    }

    /// Appends an operator and its operand to `left`, keeping the chain flat. A chain that groups from the
    /// left can always grow. One that groups from the right grows only while its rank `repeats`.
    fn extend(&self, mut left: Expr, mut link: Link, from_right: bool, repeats: bool) -> Parsed<Expr> {
        if link.op == BinaryOp::Add && self.dialect.strings.join_numbers && left.ty != link.operand.ty {
            (left, link.operand) = (as_text(left), as_text(link.operand));
        }
        if link.op == BinaryOp::Multiply && self.dialect.strings.repeat_by_product && left.ty == Type::Text {
            link.op = BinaryOp::Builtin(Builtin::RepeatByProduct);
        }
        let (ty, span) = (self.result_type(link.op, &left, &link.operand)?, left.span.to(link.operand.span));
        let grouping = if from_right { Grouping::Right } else { Grouping::Left };
        let (first, mut links) = match left.kind {
            ExprKind::Chain { first, links, grouping: same }
                if same == grouping && (!from_right || repeats) =>
            {
                (first, links)
            }
            _ => (Box::new(left), Vec::new()),
        };
        links.push(link);
        Ok(Expr { kind: ExprKind::Chain { first, links, grouping }, ty, span })
    }

    /// Parses an operand, in a dialect where joining and comparing strings bind more tightly than any other
    /// operator.
    fn with_strings_first(&mut self) -> Parsed<Expr> {
        let left = self.joined()?;
        let Some((_, _, op @ BinaryOp::Compare(_))) = self.infix().filter(|_| left.ty == Type::Text) else {
            return Ok(left);
        };
        let op_span = self.advance().span;
        let link = Link { op, op_span, operand: self.joined()? };
        self.extend(left, link, false, false)
    }

    fn joined(&mut self) -> Parsed<Expr> {
        let mut left = self.primary()?;
        while left.ty == Type::Text && self.at("+") && self.text_follows() {
            let op_span = self.advance().span;
            let link = Link { op: BinaryOp::Add, op_span, operand: self.primary()? };
            left = self.extend(left, link, false, false)?;
        }
        Ok(left)
    }

    /// Whether the operand after the next token starts with a string.
    fn text_follows(&self) -> bool {
        let is_opening =
            |token: &&Token| token.spelling() == "(" || self.text(token.span).eq_ignore_ascii_case("FN");
        let start = self.upcoming().iter().skip(1).find(|token| !is_opening(token));
        start.is_some_and(|token| {
            matches!(token.kind, TokenKind::Text { .. }) || self.text(token.span).ends_with('$')
        })
    }

    pub fn infix(&self) -> Option<(usize, Grouping, BinaryOp)> {
        self.dialect.precedence.iter().enumerate().find_map(|(rank, level)| match level {
            Level::Infix(grouping, operators) => Some((rank, *grouping, self.next_among(operators)?)),
            _ => None,
        })
    }

    fn next_among<T: Copy>(&self, operators: &[(&str, T)]) -> Option<T> {
        operators.iter().find(|(spelling, _)| self.at(spelling)).map(|&(_, op)| op)
    }

    fn result_type(&self, op: BinaryOp, left: &Expr, right: &Expr) -> Parsed<Type> {
        let on_text = left.ty == Type::Text && self.dialect.strings.are_values;
        let (like_left, condition) = (if on_text { Type::Text } else { Type::Number }, self.condition_type());
        let (operands, result) = match op {
            BinaryOp::Builtin(Builtin::RepeatByProduct) => {
                return self.require(Type::Number, right.ty, right.span).map(|()| Type::Text);
            }
            BinaryOp::Add => (like_left, like_left),
            BinaryOp::Compare(_) => (like_left, condition),
            BinaryOp::And | BinaryOp::Or | BinaryOp::Xor => (condition, condition),
            _ => (Type::Number, Type::Number),
        };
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
        let is_part_of_literal = op == UnaryOp::Negate
            && self.dialect.numbers.may_include_minus
            && matches!(self.peek().kind, TokenKind::Number(_));
        let operand =
            if is_part_of_literal { self.primary()? } else { self.nested(|cursor| cursor.expression(rank))? };
        self.unary(op, operand, start)
    }

    fn postfixed(&mut self) -> Parsed<Expr> {
        let mut operand =
            if self.dialect.strings.compare_first { self.with_strings_first()? } else { self.primary()? };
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
                self.diagnostics.push(self.factorial_equals(span));
            }
            self.check_depth(unary_depth(&operand) + 1)?;
            let start = operand.span;
            operand = self.unary(op, operand, start)?;
        }
        Ok(operand)
    }

    /// Whether `!=` was probably meant as "not equal", though it parses as a factorial and `=`. Only straight
    /// after a digit is a factorial the likelier meaning.
    fn is_c_style_inequality(&self) -> bool {
        self.source[..self.previous().span.start as usize].ends_with(|c: char| !c.is_ascii_digit())
    }

    fn unary(&self, op: UnaryOp, operand: Expr, start: Span) -> Parsed<Expr> {
        // The original lets a string through a sign, and listings do have `A$ = +B$`.
        if operand.ty == Type::Text && self.dialect.reads_as_it_runs() && !matches!(op, UnaryOp::Math(_)) {
            return Ok(Expr { span: self.since(start), ..operand });
        }
        self.require(Type::Number, operand.ty, operand.span)?;
        let kind = match (op, operand.constant()) {
            (UnaryOp::Negate, Some(value)) if self.dialect.has_longs() && value == -32_768.0 => {
                return Err(self
                    .error(Fault::Overflow, self.since(start), "32768 is too large for an integer")
                    .into());
            }
            (UnaryOp::Negate, Some(value)) => ExprKind::Number(-value),
            _ => ExprKind::Unary(op, Box::new(operand)),
        };
        Ok(Expr { kind, ty: Type::Number, span: self.since(start) })
    }

    fn primary(&mut self) -> Parsed<Expr> {
        let start = self.peek();
        if let TokenKind::Keyword(keyword) = start.kind
            && let Some(builtin) = keyword.as_function()
        {
            return self.call(keyword, builtin);
        }
        let (kind, ty) = match start.kind {
            TokenKind::Number(_) if self.dialect.has_longs() => return self.wide_literal(),
            TokenKind::Number(_) if self.dialect.is_typed() => return self.typed_literal(),
            TokenKind::Number(value) | TokenKind::Keyword(&Keyword { role: Role::Constant(value), .. }) => {
                self.advance();
                let has_brackets = self.at("(") && self.peek_second().spelling() == ")";
                if has_brackets
                    && matches!(start.kind, TokenKind::Keyword(_))
                    && self.dialect.words.constants_take_brackets
                {
                    self.arguments()?;
                }
                // A constant of a structured dialect may have a multiplier, as in `_PI(2)`.
                if self.dialect.is_structured() && self.at("(") {
                    let operand = self.nested(Self::primary)?;
                    let link = Link { op: BinaryOp::Multiply, op_span: operand.span.before(), operand };
                    return self.extend(Expr::number(value, start.span), link, false, false);
                }
                (ExprKind::Number(value), Type::Number)
            }
            TokenKind::Text { .. } => (ExprKind::Text(self.literal()?), Type::Text),
            TokenKind::Keyword(keyword @ Keyword { role: Role::Spacing(_), .. }) => {
                return Err(self
                    .syntax(start.span, format!("{} may stand only by itself in a PRINT", keyword.name))
                    .into());
            }
            TokenKind::Name if self.dialect.is_structured() => self.resolved_value()?,
            _ if self.at_name() => self.named_value()?,
            TokenKind::Symbol("(") => {
                self.advance();
                let inner = self.nested(|cursor| cursor.expression(0))?;
                self.expect(")")?;
                (inner.kind, inner.ty)
            }
            _ => return Err(self.no_value()),
        };
        Ok(Expr { kind, ty, span: self.since(start.span) })
    }

    fn typed_literal(&mut self) -> Parsed<Expr> {
        // The original ignores blanks between the digits of a number.
        let mut span = self.advance().span;
        while self.text(span).bytes().all(|byte| byte.is_ascii_digit() || b". ".contains(&byte))
            && self.text(self.peek().span).starts_with(|c: char| c.is_ascii_digit() || c == '.')
            && self.text(span.to(self.peek().span)).matches('.').count() < 2
        {
            span = span.to(self.advance().span);
        }
        let number = typed_number(&self.text(span).replace(is_blank, ""));
        if number.value > number.ty.largest() {
            return Err(self.error(Fault::Overflow, span, "this number is too large for its type").into());
        }
        let literal = Expr::number(number.value, span);
        // A single with a whole value is left bare, since it works just as the integer does.
        if number.ty != NumberType::Double {
            return Ok(literal);
        }
        Ok(Expr { kind: ExprKind::Call(Builtin::Convert(number.ty), vec![literal]), ty: Type::Number, span })
    }

    fn wide_literal(&mut self) -> Parsed<Expr> {
        let span = self.advance().span;
        let number = wide_number(self.text(span));
        let value = converted(number.value, number.ty);
        let value =
            value.map_err(|_| self.error(Fault::Overflow, span, "this number is too large for its type"))?;
        Ok(Constant::Number(value, number.ty).literal(span))
    }

    pub fn literal(&mut self) -> Parsed<String> {
        let strings = self.dialect.strings;
        let mut text = String::new();
        while let TokenKind::Text { closed } = self.peek().kind {
            if !closed && !strings.may_be_left_open {
                return Err(self.unexpected("a value"));
            }
            let literal = self.advance().span;
            text += &between_quotes(self.text(literal), closed).replace("\"\"", "\"");
            if !strings.join_when_adjacent {
                break;
            }
        }
        Ok(if HAS_PC && strings.are_bytes { without_stand_ins(&text) } else { text })
    }
}

/// Puts back the codes that cannot stand for themselves within a line of text.
pub(super) fn without_stand_ins(text: &str) -> String {
    let meant = |c| cp437::STAND_INS.iter().find(|&&(stand_in, _)| stand_in == c).map_or(c, |it| it.1);
    text.chars().map(meant).collect()
}

fn as_text(value: Expr) -> Expr {
    if value.ty == Type::Text {
        return value;
    }
    Expr { span: value.span, ty: Type::Text, kind: ExprKind::Call(Builtin::NumberText, vec![value]) }
}

/// How many unary operators are stacked on one operand.
fn unary_depth(mut expr: &Expr) -> usize {
    let mut depth = 0;
    while let ExprKind::Unary(_, operand) = &expr.kind {
        (expr, depth) = (operand, depth + 1);
    }
    depth
}
