//! Recognises a running total that several scripts share: some add to it, and others set it back to 0.
//!
//! Invariant: a bit is never a total, and neither is a register that no script adds to.

use crate::constants::Constants;
use crate::flow::{Flow, kind};
use crate::registers::Use;
use goto10_controller::Register;
use goto10_syntax::tree::{BinaryOp, Expr, ExprKind, StatementKind, Tree};
use goto10_syntax::{Builtin, Span};
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// How many registers are followed through one variable, which bounds the cost.
const MOST_SOURCES: usize = 32;

/// The holding registers that a value takes: the first address, and how many.
pub(crate) type Words = (u16, u16);

/// The registers that a value is worked out from, each with whether something has been added to it.
type Sources = BTreeMap<Words, bool>;

fn words(register: Register) -> Option<Words> {
    (!register.ty().is_bit()).then(|| (register.address(), register.ty().width()))
}

/// What one script does to totals.
#[derive(Default)]
pub(crate) struct Totals {
    /// The registers that the script adds to or subtracts from.
    pub added_to: BTreeSet<Words>,
    /// The writes that add or write 0. A script that adds may also write any constant, such as a cap.
    upkeep: BTreeSet<Span>,
}

impl Totals {
    pub fn of(tree: &Tree, flow: &Flow, uses: &[Use]) -> Self {
        let registers: BTreeMap<Span, Words> =
            uses.iter().filter_map(|used| Some((used.span, words(used.register)?))).collect();
        let (constants, mut variables) = (Constants::of(tree), HashMap::new());
        let (mut totals, mut constant_writes) = (Self::default(), Vec::new());
        let (mut jumps, mut skippable_until) = (flow.jumps.iter().peekable(), 0);
        for (at, line) in tree.lines.iter().enumerate() {
            match kind(line) {
                StatementKind::Let { target, value, .. } => {
                    let mut new = sources(value, &registers, &variables);
                    // A line that a jump can skip may leave the variable as it was.
                    if let Some(old) = variables.get(target.name.as_str()).filter(|_| at < skippable_until) {
                        merge(&mut new, old);
                    }
                    variables.insert(target.name.as_str(), new);
                }
                StatementKind::Call(Expr { kind: ExprKind::Call(_, arguments), span, .. }) => {
                    if let (Some(&own), Some(value)) = (registers.get(span), arguments.get(2)) {
                        if sources(value, &registers, &variables).get(&own) == Some(&true) {
                            totals.added_to.insert(own);
                            totals.upkeep.insert(*span);
                        }
                        constant_writes.extend(constants.value(value).map(|value| (*span, own, value)));
                    }
                }
                _ => {}
            }
            while let Some(jump) = jumps.next_if(|jump| jump.from == at) {
                skippable_until = skippable_until.max(jump.to.unwrap_or(usize::MAX));
            }
        }
        constant_writes.retain(|(_, own, value)| *value == 0.0 || totals.added_to.contains(own));
        totals.upkeep.extend(constant_writes.into_iter().map(|(span, ..)| span));
        totals
    }

    /// Whether one of this script's writes only keeps up a total. `all` has every script's totals.
    pub fn keeps_up(&self, write: &Use, all: &BTreeSet<Words>) -> bool {
        self.upkeep.contains(&write.span) && words(write.register).is_some_and(|own| all.contains(&own))
    }
}

fn merge(into: &mut Sources, more: &Sources) {
    for (&register, &is_added_to) in more {
        if into.len() < MOST_SOURCES || into.contains_key(&register) {
            *into.entry(register).or_default() |= is_added_to;
        }
    }
}

fn sources(expr: &Expr, registers: &BTreeMap<Span, Words>, variables: &HashMap<&str, Sources>) -> Sources {
    let (mut found, of) = (Sources::new(), |part| sources(part, registers, variables));
    match &expr.kind {
        ExprKind::Call(Builtin::ReadRegister, _) => {
            found.extend(registers.get(&expr.span).map(|&it| (it, false)))
        }
        ExprKind::Call(_, arguments) => arguments.iter().for_each(|it| merge(&mut found, &of(it))),
        ExprKind::Place(place) => found = variables.get(place.name.as_str()).cloned().unwrap_or_default(),
        ExprKind::Chain { first, links, .. } => {
            found = of(first);
            for link in links {
                // What is subtracted, as in `1 - state`, is turned over and is not kept up.
                if link.op != BinaryOp::Subtract {
                    merge(&mut found, &of(&link.operand));
                }
                if matches!(link.op, BinaryOp::Add | BinaryOp::Subtract) {
                    found.values_mut().for_each(|is_added_to| *is_added_to = true);
                }
            }
        }
        _ => {}
    }
    found
}
