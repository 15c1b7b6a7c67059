//! The scheduler: runs a card's scripts as they fall due, on a simulated clock.
//!
//! Invariant: at one instant, signals move first, then the plant's scripts that are due run in order of name,
//! then the card's in slot order, each to its end, and only then is the result observed.

use crate::plant::{FIRST_PLANT_SLOT, MOST_PLANT_SCRIPTS};
use crate::script::{Progress, SLICE_STATEMENTS};
use crate::script_host::Environment;
use crate::{Bank, Card, Clock, ControllerProject, FileKind, FirstUse, Log, RBase, Script, Tags, Time};
use goto10_engine::Pause;
use std::rc::Rc;

/// What each instant and each run is charged to the budget, on top of the statements that it runs.
const OVERHEAD_STATEMENTS: u64 = 4;

/// A callback that is shown the registers at reset, and after each instant at which they may have changed.
pub type Observer<'a> = &'a mut dyn FnMut(Time, &RBase);

#[derive(Clone, Copy)]
enum Phase {
    BetweenInstants,
    /// The scripts from this index on may still be due at this instant.
    Before(usize),
    Running(usize),
}

/// Why [`Simulator::run_through`] returned early, when the reason was not its budget.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Halt {
    /// The index in [`Simulator::scripts`] of the script that caused the halt.
    pub script: usize,
    /// Why the debugger paused the script, or `None` if the script's run has just failed.
    pub pause: Option<Pause>,
}

/// Runs a card's scripts on schedule in simulated time. The registers are in a [`Bank`] that the caller owns.
pub struct Simulator {
    /// Whether a failed run halts the simulation. Otherwise it is only logged.
    pub halts_on_errors: bool,
    halt: Option<Halt>,
    scripts: Vec<Script>,
    environment: Environment,
    phase: Phase,
    /// A time at which to call the observer even if nothing is due then.
    next_observation: Option<Time>,
}

impl Simulator {
    /// The seed for RND when the user gives none. It is fixed, so that a test gives the same result each
    /// time.
    pub const DEFAULT_SEED: u64 = 1;

    /// Loads the scripts that are scheduled and can be found, as a reset does.
    pub fn new(card: &Card, clock: Clock, seed: u64) -> Self {
        let schedule = card.schedule();
        let scripts = schedule.slots.iter().filter(|slot| slot.is_on()).filter_map(|slot| {
            let file = card.script_of(slot)?;
            Some(Script::of_slot(slot, file, &card.text(file)?, clock, seed))
        });
        let mut environment = Environment::default();
        environment.clock = clock;
        Self {
            halts_on_errors: false,
            halt: None,
            scripts: scripts.collect(),
            environment,
            phase: Phase::BetweenInstants,
            next_observation: Some(0),
        }
    }

    /// Loads a project's card as [`Self::new`] does, and its plant too.
    pub fn of_project(project: &ControllerProject, clock: Clock, seed: u64) -> Self {
        let mut simulator = Self::new(&project.card, clock, seed);
        let plant = project.files_of(FileKind::Plant).take(MOST_PLANT_SCRIPTS).zip(FIRST_PLANT_SLOT..);
        simulator
            .scripts
            .splice(..0, plant.map(|((path, source), number)| Script::of_plant(number, path, source, seed)));
        simulator
    }

    /// Gives the log the tags' names. With `logs_switching`, it also notes each time that a script switches a
    /// bit that has a tag.
    pub fn set_tags(&mut self, tags: Rc<Tags>, logs_switching: bool) {
        (self.environment.tags, self.environment.logs_switching) = (tags, logs_switching);
    }

    /// Each register that a script has read or written since reset, in the order in which that first happened.
    pub fn first_uses(&self) -> &[FirstUse] {
        &self.environment.usage.first_uses
    }

    /// How far the simulation has got.
    pub fn now(&self) -> Time {
        self.environment.now
    }

    /// The date and time at reset, which turns a [`Time`] into what the scripts' clock shows.
    pub fn clock(&self) -> Clock {
        self.environment.clock
    }

    /// The loaded scripts, in the order in which they run: the plant's, and then the card's.
    pub fn scripts(&self) -> &[Script] {
        &self.scripts
    }

    /// The loaded scripts, for setting their breakpoints or changing their variables.
    pub fn scripts_mut(&mut self) -> &mut [Script] {
        &mut self.scripts
    }

    /// Why the last call of [`Self::run_through`] halted, if it did.
    pub fn halt(&self) -> Option<&Halt> {
        self.halt.as_ref()
    }

    /// The file name of the script in a slot, or an empty string if the slot runs none.
    pub fn file_in(&self, slot: u8) -> &str {
        self.scripts.iter().find(|script| script.slot == slot).map_or("", |script| &script.file)
    }

    /// What the scripts have printed, and their errors.
    pub fn log(&self) -> &Log {
        &self.environment.log
    }

    /// The log, for taking entries out of it with [`Log::drain`].
    pub fn log_mut(&mut self) -> &mut Log {
        &mut self.environment.log
    }

    /// Whether the simulator has finished the present instant, so that no script is part way through or still
    /// due.
    pub fn is_between_instants(&self) -> bool {
        matches!(self.phase, Phase::BetweenInstants)
    }

    /// When a script next runs, which is now if an instant is unfinished. With no scripts it is `None`.
    pub fn next_run(&self) -> Option<Time> {
        if self.is_between_instants() {
            self.scripts.iter().map(Script::next_run).min()
        } else {
            Some(self.now())
        }
    }

    /// Makes the simulator call its observer at a time even if no script is due then. A time that has passed
    /// counts as now, and a second request replaces the first.
    pub fn observe_at(&mut self, time: Time) {
        self.next_observation = Some(time.max(self.now()));
    }

    /// Runs every instant up to and including `until`, and subtracts the statements run from `budget`.
    ///
    /// It returns `false` if the budget ran out or a script [halted](Self::halt) first; call it again to go
    /// on. It makes some progress even with a budget of 0.
    pub fn run_through(&mut self, until: Time, bank: &mut Bank, budget: &mut u64, observe: Observer) -> bool {
        self.run_watched(until, bank, budget, &mut |time, bank| observe(time, bank.rbase()))
    }

    /// As [`Self::run_through`], for an observer that also needs to know what wrote each register.
    pub fn run_watched(
        &mut self,
        until: Time,
        bank: &mut Bank,
        budget: &mut u64,
        observe: &mut dyn FnMut(Time, &Bank),
    ) -> bool {
        self.halt = None;
        loop {
            self.phase = match self.phase {
                Phase::BetweenInstants => {
                    let due = [self.next_run(), self.next_observation, bank.next_signal_step(self.now())];
                    let Some(instant) = due.into_iter().flatten().min().filter(|&instant| instant <= until)
                    else {
                        self.environment.now = until.max(self.now());
                        return true;
                    };
                    self.environment.now = instant;
                    self.next_observation.take_if(|next_observation| *next_observation == instant);
                    bank.follow_signals(instant);
                    Phase::Before(0)
                }
                Phase::Before(first) => {
                    let now = self.now();
                    let Some(position) =
                        (first..self.scripts.len()).find(|&at| self.scripts[at].next_run() == now)
                    else {
                        observe(now, bank);
                        (self.phase, *budget) =
                            (Phase::BetweenInstants, budget.saturating_sub(OVERHEAD_STATEMENTS));
                        if *budget == 0 {
                            return false;
                        }
                        continue;
                    };
                    self.scripts[position].begin(now);
                    Phase::Running(position)
                }
                Phase::Running(position) => {
                    let (cost, next) = match self.scripts[position].run_slice(bank, &mut self.environment) {
                        Progress::Unfinished => (SLICE_STATEMENTS, Phase::Running(position)),
                        Progress::Paused(pause) => {
                            self.halt = Some(Halt { script: position, pause: Some(pause) });
                            (0, Phase::Running(position))
                        }
                        Progress::Ended { statements, has_failed } => {
                            self.halt = (has_failed && self.halts_on_errors)
                                .then_some(Halt { script: position, pause: None });
                            (
                                statements.min(SLICE_STATEMENTS) + OVERHEAD_STATEMENTS,
                                Phase::Before(position + 1),
                            )
                        }
                    };
                    *budget = budget.saturating_sub(cost);
                    if self.halt.is_some() || (*budget == 0 && matches!(next, Phase::Running(_))) {
                        self.phase = next;
                        return false;
                    }
                    next
                }
            };
        }
    }
}
