//! The reasons for which a request is refused.
//!
//! Invariant: each message is a clause in lower case, which a front end may put after its own words.

use goto10_controller::{Register, RegisterError};
use goto10_syntax::Diagnostic;

/// Why a request about registers, a card or an exercise was refused.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A register's name is wrong, or a value does not fit it.
    #[error(transparent)]
    Register(#[from] RegisterError),
    /// The user wrote to a register while a scenario had control of the registers.
    #[error("a scenario is running; Reset ends it")]
    ScenarioIsRunning,
    /// The user drove a register with a signal while a scenario was being recorded.
    #[error("a recording cannot hold a signal; finish it first")]
    SignalInRecording,
    /// An export was not forced, and the card has this many errors.
    #[error("the card has {0} {noun}, so it would not run as written", noun = if *.0 == 1 { "error" } else { "errors" })]
    CardHasErrors(usize),
    /// The project has no scenario of this name.
    #[error("there is no scenario called {0}")]
    NoSuchScenario(String),
    /// The user wrote to a register that a signal drives, or that overlaps a forced one.
    #[error("{} is forced or driven; free it first", .0.reference())]
    Held(Register),
    /// The watch list already has this many registers.
    #[error("at most {0} registers can be watched")]
    WatchListIsFull(usize),
    /// A project's files do not make a card, or its schedule cannot take a value. The text is the cause.
    #[error("{0}")]
    Card(String),
    /// A scenario's table has errors. The diagnostic is the first of them.
    #[error("the scenario cannot run: {}", .0.message)]
    Scenario(Box<Diagnostic>),
}
