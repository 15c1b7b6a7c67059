//! Finds out whether a program keeps time by the speed of the machine that it was written on.
//!
//! Invariant: a loop that only waits for a key is no evidence, and the search takes a bounded number of steps.

mod blocks;
mod idle_loops;
mod steps;
mod values;

use goto10_syntax::Dialect;
use goto10_syntax::builtin::{GameStatement, PcStatement};
use goto10_syntax::tree::{StatementKind, Tree};
use steps::Steps;

/// Whether a program for a PC would run too fast to use at full speed. That is so if it has an empty delay loop,
/// or goes on with its work between looks at the keyboard, with nothing to slow it.
pub fn needs_period_speed(tree: &Tree, dialect: &Dialect) -> bool {
    if !dialect.is_pc() || (dialect.is_structured() && paces_itself(tree)) {
        return false;
    }
    let mut steps = Steps::of(tree);
    if dialect.is_structured() {
        blocks::join_blocks(&mut steps);
    }
    has_delay_loop(tree) || idle_loops::has_unpaced_loop(&steps, dialect.is_structured())
}

/// Whether the program keeps time by the display, with QB64's words or by waiting for its retrace. Such a program
/// may need far more than an old machine's speed in each frame.
fn paces_itself(tree: &Tree) -> bool {
    use GameStatement::{Delay, Display, Limit};
    use PcStatement::{Game, WaitForPort};
    tree.all_statements()
        .any(|it| matches!(it.as_pc(), Some((Game(Limit | Delay | Display) | WaitForPort, _))))
}

fn has_delay_loop(tree: &Tree) -> bool {
    use StatementKind::*;
    let kinds: Vec<_> = tree.all_statements().map(|it| &it.kind).filter(|it| !matches!(it, Remark)).collect();
    kinds.windows(2).any(|pair| matches!(pair, [For(_), Next(_)]))
}
