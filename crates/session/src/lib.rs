//! What the page and the command line share: running a program, simulating a card and checking an exercise.
//!
//! Invariant: nothing here reads a clock, a disk or a terminal, and nothing blocks. A front end supplies
//! those, decides when to work and for what budget, and shows the results.
//!
//! - [`Session`] is the one run loop, for a program and its prompt, on any [`Frontend`].
//! - [`Machine`] is a session whose input, output, files and [`Registers`] are all in memory.
//! - [`Simulation`] runs a controller project, runs one of its scenarios, and records one.
//! - [`TestRun`] runs all the scenarios and measures them, and [`Export`] prepares the card for the device.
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
mod game;
mod host;
mod input;
mod keyboard;
mod machine;
#[cfg(not(goto10_small))]
pub mod modbus;
mod narrator;
mod platform;
mod program_folder;
mod register_hints;
mod registers;
mod run;
mod simulation;
mod speed;
mod tail;
mod testing;

pub use check::CheckedProject;
pub use error::Error;
pub use exercise::{Difference, Exercise, ExerciseCheck, Verdict};
pub use export::{Export, export_name};
pub use game::Game;
pub use host::{BufferedHost, Cue, MOST_TONES, Viewer};
pub use input::InputQueue;
pub use keyboard::Keyboard;
pub use machine::Machine;
pub use narrator::Narrator;
pub use platform::{FixedPlatform, Platform};
pub use register_hints::{NameCompletion, show_briefly};
pub use registers::{MOST_WATCHED, Registers};
pub use run::{Event, Frontend, Interruption, Session, State, halt_notice};
pub use simulation::{DebugSettings, MOST_TILES, Settings, Simulation, Tally, tile_kinds, tile_range};
pub use speed::{AutomaticSpeed, SPEED_PRESETS, SpeedPreset, automatic_speed};
pub use tail::Tail;
pub use testing::{
    Case, CaseResult, Measures, Mutation, ScenarioReport, TestRun, describe_entry, describe_failure,
};
