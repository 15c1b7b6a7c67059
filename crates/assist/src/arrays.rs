//! Finds sizes, subscripts and lists of values that do not fit their array, in dialects where only DIM makes one.
//!
//! Invariant: a subscript is judged against the largest size that any DIM gives its array, so resizing never
//! causes a false alarm.

use crate::constants::Constants;
use crate::flow::{Flow, kind};
use crate::loops::{MOST_LOOPS_FOLLOWED, jumps_from, sets};
use goto10_syntax::tree::{Expr, ExprKind, Place, Statement, StatementKind, Tree};
use goto10_syntax::{Diagnostic, Dialect, Fault, quote};
use std::collections::HashMap;

struct Arrays<'t> {
    dialect: &'t Dialect,
    base: f64,
    constants: Constants<'t>,
    /// Each array's index in `highest`.
    indexes: HashMap<&'t str, usize>,
    /// The highest subscript in each dimension, which is infinite if it is calculated. The list is empty for an
    /// array whose DIMs differ in their number of dimensions.
    highest: Vec<Vec<f64>>,
}

pub(crate) fn lint(tree: &Tree, flow: &Flow, dialect: &Dialect) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    let Some(rules) = dialect.arrays.filter(|rules| rules.implicit.is_none()) else { return found };
    let (base, constants) = (rules.base.into(), Constants::of(tree));
    let mut arrays = Arrays { dialect, base, constants, indexes: HashMap::new(), highest: Vec::new() };
    for (line, statement) in tree.statements() {
        if let StatementKind::Dim { arrays: made, values, .. } = &statement.kind {
            for array in made {
                found.extend(arrays.dim(array, values).map(|error| error.in_line(line)));
            }
        }
    }
    for (line, statement) in tree.statements() {
        each_element(statement, &mut |element| {
            let error = arrays.bad_element(element, &|subscript| arrays.constants.value(subscript));
            found.extend(error.map(|error| error.in_line(line)));
        });
    }
    for &(start, next) in flow.loops.iter().take(MOST_LOOPS_FOLLOWED) {
        // A jump may guard the subscript, or leave the loop in time.
        if start < next && jumps_from(flow, start, next).is_empty() {
            arrays.check_loop(tree, start, next, &mut found);
        }
    }
    found
}

/// Visits each element that a statement reads or sets.
fn each_element<'t>(statement: &'t Statement, visit: &mut dyn FnMut(&'t Place)) {
    if !matches!(statement.kind, StatementKind::Dim { .. }) {
        statement.targets().into_iter().filter(|place| place.is_element()).for_each(&mut *visit);
    }
    statement.walk(&mut |expr| match &expr.kind {
        ExprKind::Place(place) if place.is_element() => visit(place),
        _ => {}
    });
}

impl<'t> Arrays<'t> {
    /// Records an array's sizes, and gives the DIM's error if it has one.
    fn dim(&mut self, array: &'t Place, values: &[Expr]) -> Option<Diagnostic> {
        let (base, mut error, mut sizes, mut room) = (self.base, None, Vec::new(), 1.0);
        for written in &array.subscripts {
            let mut size = self.constants.value(written).unwrap_or(f64::INFINITY);
            if size < base || size.fract() > 0.0 {
                let cause = format!("a size must be a whole number from {base} up, not {size}");
                error = Some(Diagnostic::error(self.dialect, Fault::BadSubscript, written.span, cause));
                size = f64::INFINITY;
            }
            room *= size - base + 1.0;
            sizes.push(size);
        }
        let index = *self.indexes.entry(&array.name).or_insert(self.highest.len());
        match self.highest.get_mut(index) {
            None => self.highest.push(sizes),
            Some(known) if known.len() != sizes.len() => known.clear(),
            Some(known) => known.iter_mut().zip(sizes).for_each(|(known, size)| *known = known.max(size)),
        }
        error.or_else(|| {
            let surplus = values.get(room as usize)?.span.to(values.last()?.span);
            let cause = format!("{} has room for only {room}", quote(&array.name));
            let error = Diagnostic::error(self.dialect, Fault::TooManyInitialisers, surplus, cause);
            Some(error.hint("Make the array larger, or the list shorter."))
        })
    }

    fn bad_element(&self, element: &Place, value: &dyn Fn(&Expr) -> Option<f64>) -> Option<Diagnostic> {
        let highest = &self.highest[*self.indexes.get(element.name.as_str())?];
        let (name, base) = (quote(&element.name), self.base);
        let error = |fault, span, cause: String| Some(Diagnostic::error(self.dialect, fault, span, cause));
        if !highest.is_empty() && highest.len() != element.subscripts.len() {
            let cause = format!("{name} needs as many subscripts as its DIM has, which is {}", highest.len());
            return error(self.dialect.arrays?.wrong_subscript_count, element.span, cause);
        }
        element.subscripts.iter().enumerate().find_map(|(dimension, subscript)| {
            let (at, top) = (value(subscript)?, highest.get(dimension).copied().unwrap_or(f64::INFINITY));
            if at < base || at > top {
                let end = if top.is_finite() { format!("to {top}") } else { "up".to_owned() };
                let cause = format!("{at} is outside {name}, which runs from {base} {end}");
                error(Fault::BadSubscript, subscript.span, cause)
            } else if at.fract() > 0.0 {
                error(Fault::NotAnInteger, subscript.span, "a subscript is a whole number".to_owned())
            } else {
                None
            }
        })
    }

    /// Checks each subscript that is a loop's counter, at the counter's first and last values.
    fn check_loop(&self, tree: &Tree, start: usize, next: usize, found: &mut Vec<Diagnostic>) -> Option<()> {
        let StatementKind::For(head) = kind(&tree.lines[start]) else { return None };
        let (body, value) = (&tree.lines[start + 1..next], |expr| self.constants.value(expr));
        let (first, step) = (value(&head.start)?, head.step.as_ref().map_or(Some(1.0), value)?);
        let steps = ((value(&head.limit)? - first) / step).floor();
        if !(0.0..f64::INFINITY).contains(&steps) || sets(body, &head.counter.name) {
            return None;
        }
        // An inner loop may run no times, as `FOR j = 1 TO i` does when `i` is 0.
        for line in body.iter().take_while(|line| !matches!(kind(line), StatementKind::For(_))) {
            each_element(line.statements.first()?, &mut |element| {
                let bad_at = |count: f64| {
                    self.bad_element(element, &|subscript| match &subscript.kind {
                        ExprKind::Place(place) if !place.is_element() && place.name == head.counter.name => {
                            Some(count)
                        }
                        _ => None,
                    })
                };
                // An error about the whole element has been reported already.
                let error = bad_at(first).or_else(|| bad_at(first + steps * step));
                found.extend(error.filter(|it| it.span != element.span).map(|it| it.in_line(line.number)));
            });
        }
        Some(())
    }
}
