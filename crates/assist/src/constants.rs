//! Constant propagation: the values that can be known without running the program.
//!
//! Invariant: a variable is a constant only if the whole program sets it in one place, to a constant.

use goto10_syntax::dialect::Grouping;
use goto10_syntax::tree::{BinaryOp, Expr, ExprKind, StatementKind, Tree, UnaryOp};
use std::collections::HashMap;

pub(crate) struct Constants<'t>(HashMap<&'t str, f64>);

impl<'t> Constants<'t> {
    pub fn of(tree: &'t Tree) -> Self {
        let mut times_set = HashMap::<&str, usize>::new();
        for place in tree.statements().flat_map(|(_, statement)| statement.targets()) {
            *times_set.entry(&place.name).or_default() += 1;
        }
        let mut constants = Self(HashMap::new());
        for (_, statement) in tree.statements() {
            if let StatementKind::Let { target, value, .. } = &statement.kind
                && !target.is_element()
                && times_set[target.name.as_str()] == 1
                && let Some(value) = constants.value(value)
            {
                constants.0.insert(&target.name, value);
            }
        }
        constants
    }

    pub fn value(&self, expr: &Expr) -> Option<f64> {
        match &expr.kind {
            ExprKind::Number(value) => Some(*value),
            ExprKind::Place(place) if !place.is_element() => self.0.get(place.name.as_str()).copied(),
            ExprKind::Unary(UnaryOp::Negate, operand) => Some(-self.value(operand)?),
            ExprKind::Chain { first, links, grouping: Grouping::Left } => {
                links.iter().try_fold(self.value(first)?, |left, link| {
                    match (link.op, self.value(&link.operand)?) {
                        (BinaryOp::Add, right) => Some(left + right),
                        (BinaryOp::Subtract, right) => Some(left - right),
                        (BinaryOp::Multiply, right) => Some(left * right),
                        _ => None,
                    }
                })
            }
            _ => None,
        }
    }
}
