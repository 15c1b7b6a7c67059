//! What the page and the command line share: running a program, simulating a card and checking an exercise.
//!
//! Invariant: nothing here reads a clock, a disk or a terminal, and nothing blocks. A front end supplies
//! those, decides when to work and for what budget, and shows the results.
//!
//! - [`Session`] is the one run loop, for a program and its prompt, on any [`Frontend`].
//! - [`Machine`] is a session whose input, output, files and [`Registers`] are all in memory.
//! - [`Simulation`] runs a controller's card, runs its scenario, and records one.
//! - [`ExerciseCheck`] compares a reader's program with what an [`Exercise`] asks for.
//!
//! ```
//! use goto10_session::{FixedPlatform, Machine, State};
//! use std::rc::Rc;
//!
//! let mut machine = Machine::new(Rc::new(FixedPlatform::default()));
//! machine.load("10 INPUT n\n20 PRINT n * 2\n", &goto10_syntax::MINIBASIC);
//! assert_eq!(machine.step(1000), State::WantsLine);
//! machine.queue_input("21");
//! assert_eq!(machine.step(1000), State::Done);
//! assert_eq!(machine.host.output.take(), "42\n");
//! ```

#![warn(missing_docs)]

mod check;
mod error;
mod exercise;
mod export;
mod host;
mod input;
mod machine;
mod platform;
mod registers;
mod run;
mod simulation;
mod tail;
mod testing;

pub use check::CheckedProject;
pub use error::Error;
pub use exercise::{Difference, Exercise, ExerciseCheck, Verdict};
pub use export::{Export, export_name};
pub use host::{BufferedHost, MOST_TONES, Viewer};
pub use input::InputQueue;
pub use machine::Machine;
pub use platform::{FixedPlatform, Platform};
pub use registers::{Registers, Stage};
pub use run::{Event, Frontend, Interruption, Session, State, halt_notice};
pub use simulation::{DebugSettings, Simulation, Tally};
pub use tail::Tail;
pub use testing::{
    Case, CaseResult, Measures, Mutation, ScenarioReport, TestRun, describe_entry, describe_failure,
};
