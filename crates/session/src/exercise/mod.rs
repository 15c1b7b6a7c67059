//! Checks a reader's program against what the author of an exercise wants.
//!
//! Invariant: the program runs on a fresh machine of its own, and the check always ends with a verdict.

mod output;
// The small WebAssembly module has no cards, so a page loads the whole one for an exercise with a scenario.
#[cfg(not(goto10_small))]
mod scenario;
mod verdict;

pub use verdict::{Difference, Verdict};

use crate::error::Error;
use crate::platform::Platform;
use goto10_syntax::Dialect;
use output::OutputCheck;
use std::collections::VecDeque;
use std::rc::Rc;
use verdict::{Progress, Requirement};

/// A program that has not met a requirement after this long is taken never to end.
const TIMEOUT_MILLISECONDS: f64 = 5000.0;
/// A check works for about this long at a time, so that a page stays responsive.
const SLICE_MILLISECONDS: f64 = 8.0;

/// What an author wants of a program. With both an output and a scenario, the output is checked first.
#[derive(Clone, Debug, Default)]
pub struct Exercise {
    /// What the program is to print. The check ignores trailing spaces and common indentation.
    pub expect: Option<String>,
    /// The lines that answer INPUT.
    pub input: Option<String>,
    /// The table of a scenario that the program is to pass, as a controller's script.
    pub scenario: Option<String>,
    /// How many milliseconds lie between the script's runs in that scenario, as the author wrote it.
    pub scan: Option<String>,
}

/// A check in progress.
pub struct ExerciseCheck {
    platform: Rc<dyn Platform>,
    requirements: VecDeque<Box<dyn Requirement>>,
    /// When work began on the first of the requirements.
    began_at: Option<f64>,
}

impl ExerciseCheck {
    /// Prepares to check a program. It fails if the author's scenario or scan time cannot be used.
    pub fn new(
        exercise: &Exercise,
        source: &str,
        dialect: &'static Dialect,
        seed: Option<u64>,
        platform: Rc<dyn Platform>,
    ) -> Result<Self, Error> {
        let mut requirements = VecDeque::<Box<dyn Requirement>>::new();
        if let Some(expect) = &exercise.expect {
            let mut machine = crate::machine::Machine::new(platform.clone());
            machine.host.fixed_seed = seed;
            machine.session.ask_for(Some(dialect));
            machine.load(source, dialect);
            requirements.push_back(Box::new(OutputCheck::new(machine, expect, exercise.input.as_deref())));
        }
        #[cfg(not(goto10_small))]
        if let Some(table) = exercise.scenario.as_ref().filter(|table| !table.is_empty()) {
            requirements.push_back(Box::new(scenario::ScenarioCheck::new(
                source,
                table,
                exercise.scan.as_deref(),
            )?));
        }
        #[cfg(goto10_small)]
        if exercise.scenario.as_ref().is_some_and(|table| !table.is_empty()) {
            return Err(Error::Card("a scenario needs the whole playground".to_owned()));
        }
        Ok(Self { platform, requirements, began_at: None })
    }

    /// Works for a few milliseconds, and gives the verdict once there is one.
    pub fn advance(&mut self) -> Option<Verdict> {
        let started = self.platform.milliseconds();
        while let Some(requirement) = self.requirements.front_mut() {
            let now = self.platform.milliseconds();
            if now - *self.began_at.get_or_insert(now) >= TIMEOUT_MILLISECONDS {
                return Some(requirement.out_of_time());
            }
            if now - started > SLICE_MILLISECONDS {
                return None;
            }
            match requirement.advance() {
                Progress::Working => {}
                Progress::Sleeping => return None,
                Progress::Missed(verdict) => return Some(verdict),
                Progress::Met => (_, self.began_at) = (self.requirements.pop_front(), None),
            }
        }
        Some(Verdict::right())
    }
}
