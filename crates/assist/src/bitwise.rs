//! Warns of AND, OR or XOR with a bit mask, in a dialect where they take numbers but work on true and false.
//!
//! Invariant: one operand must look like a mask, so logic on flags, as in `start AND guard`, gets no warning.

use crate::constants::Constants;
use goto10_syntax::dialect::Conditions;
use goto10_syntax::tree::{BinaryOp, Expr, ExprKind, Link, Relation, StatementKind, Tree, Type};
use goto10_syntax::{Builtin, Diagnostic, Dialect, Fault};
use std::collections::HashSet;

/// The longest operand that a hint repeats.
const LONGEST_QUOTED: usize = 40;

/// What the whole program shows of its variables.
struct Variables<'t> {
    source: &'t str,
    constants: Constants<'t>,
    /// Those that may be set to something other than 0 or 1.
    wide: HashSet<&'t str>,
    /// Those that are doubled or set to a power of 2, as a mask is that moves along a word.
    shifted: HashSet<&'t str>,
    /// Those that may be set to something other than a literal power of 2.
    irregular: HashSet<&'t str>,
}

pub(crate) fn lint(source: &str, tree: &Tree, dialect: &Dialect) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    if dialect.conditions != Conditions::ComparisonsOrNumbers {
        return found;
    }
    let variables = Variables::of(source, tree);
    for (line, statement) in tree.statements() {
        statement.walk(&mut |expr| {
            let ExprKind::Chain { first, links, .. } = &expr.kind else { return };
            // An operand that has had its warning is not paired again.
            let mut left = Some(&**first);
            for link in links {
                let warning = left.and_then(|left| variables.masking(left, link));
                left = warning.is_none().then_some(&link.operand);
                found.extend(warning.map(|warning| warning.in_line(line)));
            }
        });
    }
    found
}

/// An expression's operands and operator, if it has just one operator.
fn binary(expr: &Expr) -> Option<(&Expr, BinaryOp, &Expr)> {
    let ExprKind::Chain { first, links, .. } = &expr.kind else { return None };
    let [link] = &links[..] else { return None };
    Some((first, link.op, &link.operand))
}

fn is_variable(expr: &Expr, name: &str) -> bool {
    matches!(&expr.kind, ExprKind::Place(place) if place.name == name)
}

fn is_named_as_mask(expr: &Expr) -> bool {
    let ExprKind::Place(place) = &expr.kind else { return false };
    let name = place.name.to_ascii_uppercase();
    name.starts_with("BIT") || name.starts_with("MASK") || name.ends_with("MASK")
}

impl<'t> Variables<'t> {
    fn of(source: &'t str, tree: &'t Tree) -> Self {
        let (wide, shifted, irregular) = Default::default();
        let mut all = Self { source, constants: Constants::of(tree), wide, shifted, irregular };
        for (_, statement) in tree.statements() {
            let (mut is_bit, mut is_power) = (false, false);
            if let StatementKind::Let { target, value, .. } = &statement.kind {
                let is_doubled = binary(value).is_some_and(|(left, op, right)| {
                    let is_twice =
                        |own, two: &Expr| is_variable(own, &target.name) && two.constant() == Some(2.0);
                    op == BinaryOp::Multiply && (is_twice(left, right) || is_twice(right, left))
                });
                if is_doubled || all.is_shifted(value) {
                    all.shifted.insert(&target.name);
                }
                is_bit = all.is_bit(value);
                is_power = value.constant().is_some_and(|value| (value as u32).is_power_of_two());
            }
            for place in statement.targets() {
                if !is_bit {
                    all.wide.insert(&place.name);
                }
                if !is_power {
                    all.irregular.insert(&place.name);
                }
            }
        }
        all
    }

    fn is_shifted(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Place(place) => self.shifted.contains(place.name.as_str()),
            ExprKind::Call(Builtin::Power(_), arguments) => arguments[0].constant() == Some(2.0),
            _ => false,
        }
    }

    /// Whether a value is always 0 or 1, for which logic and bitwise operations agree.
    fn is_bit(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Number(value) => *value == 0.0 || *value == 1.0,
            ExprKind::Place(place) => !self.wide.contains(place.name.as_str()),
            ExprKind::Call(Builtin::ReadRegister, arguments) => {
                matches!(self.constants.value(&arguments[0]), Some(1.0 | 2.0))
            }
            ExprKind::Chain { first, links, .. } => match &links[..] {
                [.., Link { op: BinaryOp::Remainder, operand, .. }] => operand.constant() == Some(2.0),
                [Link { op: BinaryOp::Subtract, operand, .. }] => {
                    first.constant() == Some(1.0) && self.is_bit(operand)
                }
                _ => false,
            },
            _ => false,
        }
    }

    fn is_mask_for(&self, mask: &Expr, value: &Expr) -> bool {
        if value.ty != Type::Number || mask.ty != Type::Number || value.constant().is_some() {
            return false;
        }
        let is_mask = match (self.constants.value(mask), &mask.kind) {
            (Some(bits), _) if bits < 1.0 || bits.fract() != 0.0 => false,
            (Some(bits), ExprKind::Number(_)) if bits > 1.0 => return true,
            // A variable that is 1 is more often a switch, as in `enabled AND count`.
            (Some(bits), _) => bits > 1.0 || mask.constant().is_some() || is_named_as_mask(mask),
            (None, ExprKind::Place(place)) if !self.irregular.contains(place.name.as_str()) => {
                !self.is_bit(mask)
            }
            (None, _) => self.is_shifted(mask) || (is_named_as_mask(mask) && !self.is_bit(mask)),
        };
        is_mask && !self.is_bit(value)
    }

    fn masking(&self, left: &Expr, link: &Link) -> Option<Diagnostic> {
        let word = match link.op {
            BinaryOp::And => "AND",
            BinaryOp::Or => "OR",
            BinaryOp::Xor => "XOR",
            _ => return None,
        };
        // `x AND 8 = 8` parses as `x AND (8 = 8)`, but was meant as `(x AND 8) = 8`.
        let (right, relation, compared) = match binary(&link.operand) {
            Some((mask, BinaryOp::Compare(relation), other)) => {
                let (bits, compared) = (self.constants.value(mask)?, self.constants.value(other)?);
                // A setting may well be compared with a number, as in `count AND delay > 0`.
                let is_idle = match &mask.kind {
                    ExprKind::Place(place) => is_variable(other, &place.name) || is_named_as_mask(mask),
                    _ => other.constant().is_some(),
                };
                (is_idle && bits > 0.0).then_some((mask, relation, compared))?
            }
            _ => (&link.operand, Relation::NotEqual, 0.0),
        };
        let (value, mask) =
            [(left, right), (right, left)].into_iter().find(|(value, mask)| self.is_mask_for(mask, value))?;
        let bits = self.constants.value(mask).map(|bits| bits as u32);
        let is_one_bit = bits.is_none_or(u32::is_power_of_two);
        let wants_set = match relation {
            Relation::NotEqual | Relation::Greater if compared == 0.0 => Some(true),
            Relation::Equal if compared == 0.0 => Some(false),
            Relation::Equal | Relation::NotEqual if bits == Some(compared as u32) => {
                Some(relation == Relation::Equal)
            }
            _ => None,
        };
        let lowest = bits.filter(|_| !is_one_bit).map(|bits| (bits & bits.wrapping_neg()).to_string());
        let (value, divisor) = (self.operand(value), lowest.unwrap_or_else(|| self.operand(mask)));
        // The remainder of a negative value is -1, so a set bit is tested as `<> 0`.
        let test = |value: &str| {
            format!("INT({value} / {divisor}) MOD 2 {} 0", if wants_set == Some(false) { "=" } else { "<>" })
        };
        let advice = if is_one_bit { "To test the bit, write" } else { "Test each bit by itself, as in" };
        let span = left.span.to(link.operand.span);
        let message = format!("{word} is not bitwise: it takes every number but 0 as true");
        let warning = Diagnostic::warning(span, message)
            .with_fault(Fault::BadValue)
            .hint(format!("{advice} {}.", test(if value.len() > LONGEST_QUOTED { "x" } else { &value })));
        let can_fix = is_one_bit && link.op == BinaryOp::And && wants_set.is_some();
        Some(if can_fix { warning.fix("Test the bit", span, test(&value)) } else { warning })
    }

    /// An expression's text, in brackets if it has an operator.
    fn operand(&self, expr: &Expr) -> String {
        let text = &self.source[expr.span.range()];
        if matches!(expr.kind, ExprKind::Chain { .. }) { format!("({text})") } else { text.to_owned() }
    }
}
