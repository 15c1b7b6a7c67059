//! Joins up the steps of a structured program's blocks: its branches, DO loops, exits and procedures.
//!
//! Invariant: a block that has no end leaves its steps as they were, so they run straight on.

use super::steps::{Step, Steps};
use goto10_syntax::tree::{BlockKind, BlockStatement as Block, StatementKind};

/// A block that has been opened, with the positions of its steps.
struct Open {
    kind: BlockKind,
    /// The opening, and then each step that starts another branch.
    branches: Vec<usize>,
    exits: Vec<usize>,
}

pub(super) fn block_of<'t>(step: &Step<'t>) -> Option<&'t Block> {
    if let StatementKind::Block(block) = &step.statement.kind { Some(block) } else { None }
}

/// Finds each block, and gives it with the position of its last step.
fn blocks(all: &[Step]) -> Vec<(Open, usize)> {
    let (mut open, mut closed) = (Vec::<Open>::new(), Vec::new());
    for (at, step) in all.iter().enumerate() {
        let mut begin = |kind| open.push(Open { kind, branches: vec![at], exits: Vec::new() });
        let ends = match &step.statement.kind {
            StatementKind::Next(counters) => counters.len().max(1),
            StatementKind::Block(Block::Loop(_) | Block::End(_)) => 1,
            _ => 0,
        };
        match (&step.statement.kind, block_of(step)) {
            (StatementKind::For(_), _) => begin(BlockKind::For),
            (_, Some(Block::If(_))) => begin(BlockKind::If),
            (_, Some(Block::Select(_))) => begin(BlockKind::Select),
            (_, Some(Block::Do(_))) => begin(BlockKind::Do),
            (_, Some(Block::Type)) => begin(BlockKind::Type),
            (_, Some(Block::Procedure(procedure))) => begin(procedure.kind),
            (_, Some(Block::ElseIf(_) | Block::Else | Block::Case(_))) => {
                open.last_mut().into_iter().for_each(|block| block.branches.push(at));
            }
            (_, Some(Block::Exit(kind))) => {
                open.iter_mut().rfind(|it| it.kind == *kind).into_iter().for_each(|it| it.exits.push(at));
            }
            _ => closed.extend(open.drain(open.len().saturating_sub(ends)..).map(|block| (block, at))),
        }
    }
    closed
}

pub(super) fn join_blocks(steps: &mut Steps) {
    let blocks = blocks(&steps.all);
    // A branch that runs into the next one goes to the end of their block instead.
    let mut onward: Vec<usize> = (0..=steps.all.len()).collect();
    for (block, end) in &blocks {
        block.branches[1..].iter().for_each(|&branch| onward[branch] = *end);
    }
    for step in &mut steps.all {
        (step.next, step.other) = (onward[step.next], step.other.map(|other| onward[other]));
    }
    for (Open { kind, branches, exits }, end) in blocks {
        let (start, after) = (branches[0], steps.all[end].next);
        let is_procedure = matches!(kind, BlockKind::Sub | BlockKind::Function | BlockKind::Def);
        exits.into_iter().for_each(|exit| steps.all[exit].next = if is_procedure { end } else { after });
        match block_of(&steps.all[start]) {
            Some(Block::Do(_)) => (steps.all[start].other, steps.all[end].other) = (Some(after), Some(start)),
            Some(Block::Procedure(procedure)) => {
                steps.procedures.insert(&procedure.name, start + 1);
                (steps.all[start].next, steps.all[end].other) = (after, Some(start));
            }
            Some(Block::If(_) | Block::Select(_)) => {
                for (nth, &branch) in branches.iter().enumerate() {
                    steps.all[branch].other = Some(branches.get(nth + 1).copied().unwrap_or(end));
                    steps.all[branch].opening = start;
                }
            }
            _ => {}
        }
    }
}
