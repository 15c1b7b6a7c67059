//! The RDAcIII controller: its registers, its SD card, its scheduler, and scenarios that test them.
//!
//! Invariant: nothing here reads a clock or a disk. The same card, start and inputs give the same result
//! in the page and on the command line, however the work is sliced.
//!
//! This runs a card whose script doubles a register once a second, and checks it with a scenario:
//!
//! ```
//! use goto10_controller::{Bank, Card, Clock, Scenario, ScenarioRun, Simulator};
//!
//! let mut card = Card::default();
//! card.add_script("10 RBPUT(4, 2, 2 * RBGET(4, 1))\n")?;
//! let table = "time,action,register,value\n0s,set,4:1,21\n1s,expect,4:2,42";
//! let mut run = ScenarioRun::new(Scenario::parse(table).expect("the table is valid"));
//!
//! let mut simulator = Simulator::new(&card, Clock::default(), Simulator::DEFAULT_SEED);
//! let (mut bank, end) = (Bank::default(), run.scenario.end());
//! // Each call runs for a budget of statements, so a host can do other work in between.
//! while !run.run_through(end, &mut simulator, &mut bank, &mut 10_000, &mut |_, _| {}) {}
//!
//! assert!(run.results().all(|(_, verdict)| verdict.is_some_and(|verdict| verdict.passed)));
//! assert_eq!(bank.get("4:2".parse()?), 42.0);
//! # Ok::<(), String>(())
//! ```

#![warn(missing_docs)]

mod bank;
mod card;
mod condition;
mod deprecated;
mod duration;
mod log;
mod notation;
mod plant;
mod project;
mod rbase;
mod register;
mod scenario;
mod scenario_run;
mod script;
mod script_host;
mod sheet;
mod signal;
mod simulator;
pub mod table;
mod tags;
mod time;
mod trend;
mod usage;
mod watchpoint;
mod zips;

pub use bank::{Bank, Writer};
pub use card::{
    Card, DeviceCard, FOLDER, Key, Opened, SCHEDULE_FILE, SLOTS, Schedule, Slot, is_program_file,
};
pub use condition::Condition;
#[allow(deprecated)]
pub use deprecated::Trial;
pub use duration::{parse_duration, show_duration};
pub use log::{Entry, Log};
pub use plant::{FIRST_PLANT_SLOT, MOST_PLANT_SCRIPTS, STARTERS, Starter, plant_period};
pub use project::{
    ControllerProject, FileKind, PLANT_FOLDER, SCENARIO_FILE, TAGS_FILE, TESTS_FOLDER, stem_of,
};
pub use rbase::RBase;
pub use register::{Area, Register, RegisterError, RegisterType, parse_value};
pub use scenario::{Action, Row, Scenario, Step, StepKind};
pub use scenario_run::{Outcome, ScenarioRun, Verdict};
pub use script::{Script, Successor, Visits, WATCHDOG_STATEMENTS};
pub use signal::{Shape, Signal};
pub use simulator::{Halt, Observer, Simulator};
pub use tags::{MOST_TAGS, Tag, TagTable, Tags};
pub use time::{Clock, Time};
pub use trend::Trend;
pub use usage::FirstUse;
pub use watchpoint::Trigger;
pub use zips::{is_ignored, is_zip, unzip, unzip_where, zip};
