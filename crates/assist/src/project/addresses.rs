//! Works out which registers each RBGET and RBPUT can reach, even where its address is calculated.
//!
//! Invariant: when in doubt a call reaches more registers, not fewer. The work is one pass over the program.

use goto10_controller::{Register, RegisterType};
use goto10_syntax::dialect::Grouping;
use goto10_syntax::tree::{BinaryOp, Expr, ExprKind, ForLoop, StatementKind, Tree, UnaryOp};
use goto10_syntax::{Builtin, Span};
use std::collections::HashMap;

/// The most values that are listed one by one. More are kept as a range.
const MOST_LISTED: usize = 256;

/// The values that an expression can have.
#[derive(Clone, Debug)]
enum Values {
    Listed(Vec<f64>),
    Between(f64, f64),
}

const ANY: Values = Values::Between(f64::NEG_INFINITY, f64::INFINITY);

impl Values {
    fn of(mut values: Vec<f64>) -> Self {
        values.sort_by(f64::total_cmp);
        values.dedup();
        match values[..] {
            _ if values.iter().any(|value| value.is_nan()) => ANY,
            [low, .., high] if values.len() > MOST_LISTED => Self::Between(low, high),
            _ => Self::Listed(values),
        }
    }

    fn ends(&self) -> [f64; 2] {
        match self {
            Self::Listed(values) => [values.first(), values.last()].map(|end| end.copied().unwrap_or(0.0)),
            &Self::Between(low, high) => [low, high],
        }
    }

    fn spanning(values: Vec<f64>) -> Self {
        let [low, high] = Self::of(values).ends();
        Self::Between(low, high)
    }

    fn contain(&self, value: f64) -> bool {
        match self {
            Self::Listed(values) => values.contains(&value),
            Self::Between(low, high) => (low..=high).contains(&&value),
        }
    }

    fn or(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Listed(own), Self::Listed(others)) => Self::of([&own[..], others].concat()),
            _ => Self::spanning([self.ends(), other.ends()].concat()),
        }
    }

    fn combined(&self, op: BinaryOp, other: &Self) -> Self {
        let apply: fn(f64, f64) -> f64 = match op {
            BinaryOp::Add => |left, right| left + right,
            BinaryOp::Subtract => |left, right| left - right,
            BinaryOp::Multiply => |left, right| left * right,
            _ => return ANY,
        };
        let results = |lefts: &[f64], rights: &[f64]| {
            lefts.iter().flat_map(|&left| rights.iter().map(move |&right| apply(left, right))).collect()
        };
        match (self, other) {
            (Self::Listed(own), Self::Listed(others)) if own.len() * others.len() <= MOST_LISTED => {
                Self::of(results(own, others))
            }
            _ => Self::spanning(results(&self.ends(), &other.ends())),
        }
    }
}

/// For each variable, how many of its assignments are still to be seen, and the values of those that have been.
struct Variables<'t>(HashMap<&'t str, (usize, Values)>);

impl<'t> Variables<'t> {
    fn of(tree: &'t Tree) -> Self {
        let setters =
            || tree.statements().map(|(_, it)| it).filter(|it| !matches!(it.kind, StatementKind::Next(_)));
        let mut variables = Self(HashMap::new());
        for place in setters().flat_map(|statement| statement.targets()) {
            variables.0.entry(&place.name).or_insert((0, Values::Listed(Vec::new()))).0 += 1;
        }
        for statement in setters() {
            let values = match &statement.kind {
                StatementKind::Let { value, .. } => variables.values(value),
                StatementKind::For(head) => variables.counts(head),
                _ => ANY,
            };
            for place in statement.targets() {
                variables
                    .0
                    .entry(&place.name)
                    .and_modify(|(unseen, known)| (*unseen, *known) = (*unseen - 1, known.or(&values)));
            }
        }
        variables
    }

    fn counts(&self, head: &ForLoop) -> Values {
        let step = head.step.as_ref().map_or([1.0; 2], |step| self.values(step).ends());
        let ([start, highest_start], limits) =
            (self.values(&head.start).ends(), self.values(&head.limit).ends());
        let steps = limits.map(|limit| (limit - start) / step[0]).into_iter().fold(0.0, f64::max);
        if start == highest_start && step[0] == step[1] && steps < MOST_LISTED as f64 {
            return Values::of((0..=steps as u32).map(|count| start + f64::from(count) * step[0]).collect());
        }
        Values::spanning(vec![start, highest_start, limits[0], limits[1]])
    }

    fn values(&self, expr: &Expr) -> Values {
        match &expr.kind {
            ExprKind::Number(value) => Values::of(vec![*value]),
            ExprKind::Place(place) => match self.0.get(place.name.as_str()) {
                Some((0, values)) => values.clone(),
                _ => ANY,
            },
            ExprKind::Unary(UnaryOp::Negate, operand) => {
                Values::of(vec![0.0]).combined(BinaryOp::Subtract, &self.values(operand))
            }
            ExprKind::Chain { first, links, grouping: Grouping::Left } => links
                .iter()
                .fold(self.values(first), |left, link| left.combined(link.op, &self.values(&link.operand))),
            ExprKind::Call(Builtin::ReadRegister, arguments) => {
                match arguments[0].constant().and_then(|number| RegisterType::numbered(number as i32).ok()) {
                    Some(ty) if ty.is_bit() => Values::of(vec![0.0, 1.0]),
                    Some(ty) => Values::Between(*ty.range().start(), *ty.range().end()),
                    None => ANY,
                }
            }
            _ => ANY,
        }
    }
}

/// One RBGET or RBPUT, and the registers that it can reach.
#[derive(Clone, Debug)]
pub struct RegisterCall {
    /// The number of the BASIC line.
    pub line: u32,
    /// The call in the source, from its name to its closing bracket.
    pub span: Span,
    /// The call's first argument in the source.
    pub type_span: Span,
    /// Whether the call is an RBPUT.
    pub writes: bool,
    types: Values,
    addresses: Values,
}

impl RegisterCall {
    /// Finds every call in a program, in source order.
    pub fn all_in(tree: &Tree) -> Vec<Self> {
        let (variables, mut calls) = (Variables::of(tree), Vec::new());
        for (line, statement) in tree.statements() {
            statement.walk(&mut |expr| {
                if let ExprKind::Call(Builtin::ReadRegister | Builtin::WriteRegister, arguments) = &expr.kind
                {
                    let [types, addresses] = [0, 1].map(|at| variables.values(&arguments[at]));
                    let (type_span, writes) = (arguments[0].span, arguments.len() > 2);
                    calls.push(Self { line, span: expr.span, type_span, writes, types, addresses });
                }
            });
        }
        calls
    }

    /// Lists the registers, unless only a run can tell them.
    pub fn registers(&self) -> Option<Vec<Register>> {
        let (Values::Listed(types), Values::Listed(addresses)) = (&self.types, &self.addresses) else {
            return None;
        };
        let [ty] = types[..] else { return None };
        Some(addresses.iter().filter_map(|&address| Register::new(ty as i32, address as i32).ok()).collect())
    }

    /// Whether the call can reach any of a register's addresses, with any type.
    pub(super) fn may_touch(&self, register: Register) -> bool {
        let starts = i64::from(register.address()) - 1..=i64::from(*register.addresses().end());
        let near = starts.flat_map(|address| {
            RegisterType::all().iter().filter_map(move |ty| Register::of_type(ty, address).ok())
        });
        near.filter(|other| other.overlaps(register)).any(|other| self.may_reach(other))
    }

    /// Whether the call can reach a register's address with the register's own type.
    pub fn may_reach(&self, register: Register) -> bool {
        self.types.contain(register.ty().number.into()) && self.addresses.contain(register.address().into())
    }
}
