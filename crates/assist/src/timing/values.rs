//! What an expression is known to give while no key is pressed.
//!
//! Invariant: a value that is in any doubt is unknown, so both branches of a test of it are followed.

use goto10_syntax::Builtin;
use goto10_syntax::builtin::PcFunction;
use goto10_syntax::tree::{BinaryOp, CaseTest, Expr, ExprKind, IntegerOp, Place, Relation};
use std::cmp::Ordering;

/// How many variables are followed at once.
const MOST_VARIABLES: usize = 6;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value {
    Unknown,
    /// A value that comes from the clock.
    Clock,
    Number(f64),
    EmptyText,
    /// A string that is not empty.
    SomeText,
}

impl Value {
    pub fn truth(&self) -> Option<bool> {
        if let Self::Number(number) = self { Some(*number != 0.0) } else { None }
    }

    pub fn negated(self) -> Self {
        self.truth().map_or(self, |is_true| Self::of_truth(!is_true))
    }

    pub fn of_truth(is_true: bool) -> Self {
        Self::Number(-f64::from(u8::from(is_true)))
    }

    fn order(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Number(left), Self::Number(right)) => left.partial_cmp(right),
            (Self::EmptyText, Self::EmptyText) => Some(Ordering::Equal),
            (Self::EmptyText, Self::SomeText) => Some(Ordering::Less),
            (Self::SomeText, Self::EmptyText) => Some(Ordering::Greater),
            _ => None,
        }
    }

    fn combine(self, op: BinaryOp, right: Self) -> Self {
        let truths = [self.truth(), right.truth()];
        match op {
            BinaryOp::Integer(IntegerOp::And) if truths.contains(&Some(false)) => Self::of_truth(false),
            BinaryOp::Integer(IntegerOp::Or) if truths.contains(&Some(true)) => Self::of_truth(true),
            _ if self == Self::Clock || right == Self::Clock => Self::Clock,
            BinaryOp::Integer(IntegerOp::And | IntegerOp::Or) if self == right => self,
            BinaryOp::Compare(relation) => self.order(&right).map_or(Self::Unknown, |order| {
                Self::of_truth(match relation {
                    Relation::Equal => order.is_eq(),
                    Relation::NotEqual => order.is_ne(),
                    Relation::Less => order.is_lt(),
                    Relation::LessOrEqual => order.is_le(),
                    Relation::Greater => order.is_gt(),
                    Relation::GreaterOrEqual => order.is_ge(),
                })
            }),
            _ => Self::Unknown,
        }
    }
}

/// The variables whose values are known on one path through a program.
#[derive(Clone, Default)]
pub(super) struct Known<'t>(Vec<(&'t str, Value)>);

impl<'t> Known<'t> {
    pub fn set(&mut self, place: &'t Place, value: Value) {
        self.0.retain(|(name, _)| *name != place.name);
        if value != Value::Unknown && !place.is_element() {
            self.0.truncate(MOST_VARIABLES - 1);
            self.0.insert(0, (&place.name, value));
        }
    }

    pub fn value(&self, expr: &Expr) -> Value {
        match &expr.kind {
            ExprKind::Number(number) => Value::Number(*number),
            ExprKind::Text(text) if text.is_empty() => Value::EmptyText,
            ExprKind::Text(_) => Value::SomeText,
            ExprKind::Place(place) if !place.is_element() => {
                self.0.iter().find(|(name, _)| *name == place.name).map_or(Value::Unknown, |it| it.1.clone())
            }
            ExprKind::Call(builtin, arguments) => self.call(*builtin, arguments),
            ExprKind::Unary(_, operand) if self.value(operand) == Value::Clock => Value::Clock,
            ExprKind::Chain { first, links, .. } => (links.iter())
                .fold(self.value(first), |left, link| left.combine(link.op, self.value(&link.operand))),
            _ => Value::Unknown,
        }
    }

    /// Whether a branch of a SELECT CASE is taken. With no tests it is CASE ELSE.
    pub fn case(&self, selected: &Expr, tests: &[CaseTest]) -> Value {
        let stands =
            |relation, other| self.value(selected).combine(BinaryOp::Compare(relation), self.value(other));
        let holds = tests.iter().map(|test| match test {
            CaseTest::Is(relation, other) => stands(*relation, other),
            CaseTest::Range(low, high) => stands(Relation::GreaterOrEqual, low)
                .combine(BinaryOp::Integer(IntegerOp::And), stands(Relation::LessOrEqual, high)),
        });
        holds
            .reduce(|any, next| any.combine(BinaryOp::Integer(IntegerOp::Or), next))
            .unwrap_or(Value::of_truth(true))
    }

    fn call(&self, builtin: Builtin, arguments: &[Expr]) -> Value {
        use PcFunction::{Character, Left, LowerCase, Middle, PollKey, Right, Time, Timer, UpperCase};
        match (builtin, arguments.first().map(|first| self.value(first))) {
            (Builtin::PcFunction(PollKey), _) => Value::EmptyText,
            (Builtin::PcFunction(Timer | Time), _) | (_, Some(Value::Clock)) => Value::Clock,
            (Builtin::PcFunction(Character), _) => Value::SomeText,
            (Builtin::PcFunction(Left | Middle | Right | UpperCase | LowerCase), Some(Value::EmptyText)) => {
                Value::EmptyText
            }
            (Builtin::Length | Builtin::PcFunction(PcFunction::Value), Some(Value::EmptyText)) => {
                Value::Number(0.0)
            }
            (Builtin::Convert(_), Some(value)) => value,
            _ => Value::Unknown,
        }
    }
}
