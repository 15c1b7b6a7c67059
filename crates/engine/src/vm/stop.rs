//! Why a run has handed control back to its caller.
//!
//! Invariant: after a stop that is midway, running again carries on exactly where the run was.

use goto10_syntax::Diagnostic;

/// Why a slice of a run ended.
#[derive(Clone, Debug, PartialEq)]
pub enum Stop {
    /// The budget is spent, and the run has more to do.
    Running,
    /// INPUT is waiting for the host to have a line.
    WantsLine,
    /// GET is waiting for the host to have a key.
    WantsKey,
    /// WAIT has this many seconds to go, by the host's uptime. Running again sooner does no harm.
    Sleeping(f64),
    /// The debugger has paused the run. Running again carries on.
    Paused(Pause),
    /// The run has reached STOP in this line. The prompt can carry on from there.
    Halted(u32),
    /// BYE was typed at the prompt.
    Left,
    /// The program, or the line typed at the prompt, has ended.
    Done,
    /// The run has ended with this error.
    Failed(Box<Diagnostic>),
}

impl Stop {
    /// Whether the run goes on, now or once the host has what it needs.
    pub fn is_midway(&self) -> bool {
        matches!(self, Self::Running | Self::WantsLine | Self::WantsKey | Self::Sleeping(_) | Self::Paused(_))
    }
}

/// Why the debugger has paused a run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pause {
    /// A step has been completed.
    Step,
    /// The next statement has a breakpoint whose condition holds.
    Breakpoint,
    /// A breakpoint's condition could not be worked out, for this reason.
    BadCondition(String),
    /// A statement has written a register that the host is watching.
    Written {
        /// The register's name, as the host gave it.
        register: String,
        /// The number of the line that wrote it, unless that was typed at the prompt.
        line: Option<u32>,
    },
}
