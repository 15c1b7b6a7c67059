//! The speeds of old machines, and the choice of one for a program that keeps time by its machine.
//!
//! Invariant: a speed is a number of statements a second, which is also how projects and links store it.

use goto10_assist::needs_period_speed;
use goto10_engine::Shell;
use goto10_syntax::dialect::HAS_PC;
use goto10_syntax::tree::Tree;
use goto10_syntax::{Dialect, parse};

/// The speed at which an old machine ran BASIC.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SpeedPreset {
    /// The name that stands for the speed where a number could. It never reads as a number.
    pub name: &'static str,
    /// The name that a menu shows.
    pub title: &'static str,
    /// About how many passes of an empty FOR loop the machine made in a second.
    pub statements_per_second: u32,
}

/// The machines, from the slowest to the fastest.
pub const SPEED_PRESETS: [SpeedPreset; 3] = [
    SpeedPreset { name: "ibm-pc", title: "IBM PC", statements_per_second: 800 },
    SpeedPreset { name: "ibm-at", title: "AT", statements_per_second: 2500 },
    SpeedPreset { name: "i486", title: "486", statements_per_second: 25_000 },
];

/// The speed for a program whose user has chosen none, or `None` for full speed.
pub fn automatic_speed(tree: &Tree, dialect: &Dialect) -> Option<u32> {
    (HAS_PC && needs_period_speed(tree, dialect)).then_some(dialect.pc.period_speed)
}

/// The [`automatic_speed`] of whichever program a run is in, which RUN and CHAIN can change.
#[derive(Debug, Default)]
pub struct AutomaticSpeed {
    /// The text that `speed` was chosen for. It is empty unless that is a PC's program.
    text: String,
    speed: Option<u32>,
}

impl AutomaticSpeed {
    /// The speed as of the last call of [`follow`](Self::follow).
    pub fn get(&self) -> Option<u32> {
        self.speed.filter(|_| HAS_PC)
    }

    /// Chooses again if the shell is running another text, and says whether the speed has changed.
    pub fn follow(&mut self, shell: &Shell) -> bool {
        let text = if shell.dialect().is_pc() { shell.text() } else { "" };
        if text == self.text {
            return false;
        }
        text.clone_into(&mut self.text);
        let speed = automatic_speed(&parse(text, shell.dialect()), shell.dialect());
        std::mem::replace(&mut self.speed, speed) != speed
    }
}
