//! Where control can go from each line, as far as the text shows.
//!
//! Invariant: it errs on the side of more paths. A calculated jump may go anywhere, and so may end the run.

use goto10_syntax::tree::{Expr, Line, StatementKind, Tree};

pub(crate) struct Jump<'t> {
    pub from: usize,
    /// A position among the lines, unless it is calculated or missing.
    pub to: Option<usize>,
    pub target: &'t Expr,
    pub condition: Option<&'t Expr>,
}

/// For a dialect with one statement in a line. Lines go by their positions in the tree.
pub(crate) struct Flow<'t> {
    pub jumps: Vec<Jump<'t>>,
    /// Each FOR, and the first NEXT after it that names its counter.
    pub loops: Vec<(usize, usize)>,
    /// The position after the last line stands for the end of the run.
    successors: Vec<Vec<usize>>,
    predecessors: Vec<Vec<usize>>,
}

pub(crate) fn kind(line: &Line) -> &StatementKind {
    line.statements.first().map_or(&StatementKind::Remark, |statement| &statement.kind)
}

impl<'t> Flow<'t> {
    pub fn of(tree: &'t Tree) -> Self {
        let (end, mut open) = (tree.lines.len(), Vec::<(&str, usize)>::new());
        let (mut jumps, mut loops, mut edges) = (Vec::new(), Vec::new(), Vec::new());
        for (from, line) in tree.lines.iter().enumerate() {
            let (target, condition) = match kind(line) {
                StatementKind::Goto(target) => (Some(target), None),
                StatementKind::JumpIf { condition, line } => (Some(line), Some(condition)),
                _ => (None, None),
            };
            match kind(line) {
                StatementKind::For(head) => open.push((&head.counter.name, from)),
                StatementKind::Next(counters) => {
                    let named =
                        |&(name, _): &(&str, usize)| counters.iter().any(|counter| counter.name == name);
                    if let Some(start) = open.iter().rposition(named).map(|at| open.remove(at).1) {
                        loops.push((start, from));
                        edges.extend([(from, start + 1), (start, from + 1)]);
                    }
                }
                StatementKind::Faulty { .. } => edges.push((from, end)),
                _ => {}
            }
            if let Some(target) = target {
                let find = |number: f64| {
                    tree.lines.binary_search_by(|line| f64::from(line.number).total_cmp(&number)).ok()
                };
                let to = target.constant().and_then(find);
                edges.push((from, to.unwrap_or(end)));
                jumps.push(Jump { from, to, target, condition });
            }
            edges.extend((target.is_none() || condition.is_some()).then_some((from, from + 1)));
        }
        let (mut successors, mut predecessors) = (vec![Vec::new(); end + 1], vec![Vec::new(); end + 1]);
        for (from, to) in edges {
            successors[from].push(to);
            predecessors[to].push(from);
        }
        Self { jumps, loops, successors, predecessors }
    }

    /// For each line, whether a run can get to it.
    pub fn reachable(&self) -> Vec<bool> {
        let is_calculated = self.jumps.iter().any(|jump| jump.target.constant().is_none());
        if is_calculated { vec![true; self.successors.len()] } else { spread(&self.successors, 0, None) }
    }

    /// For each line, whether it can lead to `goal` without passing `barrier`.
    pub fn leading_to(&self, goal: usize, barrier: Option<usize>) -> Vec<bool> {
        spread(&self.predecessors, goal, barrier)
    }
}

fn spread(edges: &[Vec<usize>], start: usize, barrier: Option<usize>) -> Vec<bool> {
    let (mut reached, mut waiting) = (vec![false; edges.len()], vec![start]);
    while let Some(at) = waiting.pop() {
        if Some(at) != barrier && !std::mem::replace(&mut reached[at], true) {
            waiting.extend(&edges[at]);
        }
    }
    reached
}
