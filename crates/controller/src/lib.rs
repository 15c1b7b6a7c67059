//! The RDAcIII controller: its registers, its SD card, its scheduler, and scenarios that test them.
//!
//! Invariant: nothing here reads a clock or a disk. The same card, start and inputs give the same result
//! in the page and on the command line, however the work is sliced.

mod bank;
mod card;
mod deprecated;
mod log;
mod rbase;
mod register;
mod scenario;
mod scenario_run;
mod script;
mod signal;
mod simulator;
pub mod table;
mod time;
mod trend;
mod zips;

pub use bank::{Bank, Writer};
pub use card::{Card, FOLDER, Key, Opened, SCHEDULE_FILE, SLOTS, Schedule, Slot};
#[allow(deprecated)]
pub use deprecated::Trial;
pub use log::{Entry, Log};
pub use rbase::RBase;
pub use register::{Area, Register, RegisterError, RegisterType, parse_value};
pub use scenario::{Action, Row, Scenario};
pub use scenario_run::{ScenarioRun, Verdict};
pub use script::{Script, WATCHDOG_STATEMENTS};
pub use signal::{Shape, Signal};
pub use simulator::{Halt, Observer, Simulator};
pub use time::{Clock, Time, parse_duration, show_duration};
pub use trend::Trend;
pub use zips::{is_zip, unzip, zip};
