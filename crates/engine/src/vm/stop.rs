//! Why a run has handed control back to its caller.
//!
//! Invariant: after a stop that is midway, running again carries on exactly where the run was.

use goto10_syntax::Diagnostic;

/// Why a slice of a run ended.
#[derive(Clone, Debug, PartialEq)]
pub enum Stop {
    /// The budget is spent.
    Running,
    /// INPUT is waiting for the host to have a line.
    WantsLine,
    /// GET is waiting for the host to have a key.
    WantsKey,
    /// WAIT has this many seconds to go, by the host's uptime. Running again sooner does no harm.
    Sleeping(f64),
    /// The debugger has held it back. Running again carries on.
    Paused(Pause),
    /// At STOP in this line. The prompt can carry on from there.
    Halted(u32),
    /// BYE was typed at the prompt.
    Left,
    Done,
    Failed(Box<Diagnostic>),
}

impl Stop {
    /// Whether the run goes on, now or once the host has what it needs.
    pub fn is_midway(&self) -> bool {
        matches!(self, Self::Running | Self::WantsLine | Self::WantsKey | Self::Sleeping(_) | Self::Paused(_))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pause {
    Step,
    Breakpoint,
    /// A breakpoint's condition could not be worked out, for this reason.
    BadCondition(String),
    Written {
        register: String,
        line: Option<u32>,
    },
}
