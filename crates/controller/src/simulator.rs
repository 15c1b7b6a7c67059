//! The scheduler: runs a card's scripts as they fall due, on a simulated clock.
//!
//! Invariant: at one instant, signals move first, then the scripts that are due run in slot order, each
//! to its end, and only then is the result observed.

use crate::script::{Environment, Progress, SLICE_STATEMENTS};
use crate::{Bank, Card, Clock, Log, RBase, Script, Time};
use goto10_engine::Pause;

/// What an instant or a run costs besides its statements.
const OVERHEAD_STATEMENTS: u64 = 4;

/// Sees the registers at reset, and after each instant at which they may have changed.
pub type Observer<'a> = &'a mut dyn FnMut(Time, &RBase);

#[derive(Clone, Copy)]
enum Phase {
    BetweenInstants,
    /// The scripts from this position on may still be due.
    Before(usize),
    Running(usize),
}

/// Why `run_through` came back early, if not for its budget.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Halt {
    /// A position among the scripts.
    pub script: usize,
    /// With none, the script's run has just failed.
    pub pause: Option<Pause>,
}

pub struct Simulator {
    pub halts_on_errors: bool,
    halt: Option<Halt>,
    scripts: Vec<Script>,
    environment: Environment,
    phase: Phase,
    /// An instant to observe even if nothing is due then.
    next_observation: Option<Time>,
}

impl Simulator {
    /// A test should give the same result each time, unless someone asks otherwise.
    pub const DEFAULT_SEED: u64 = 1;

    /// Loads the scripts that are scheduled and can be found, as a reset does.
    pub fn new(card: &Card, clock: Clock, seed: u64) -> Self {
        let schedule = card.schedule();
        let scripts = schedule.slots.iter().filter(|slot| slot.is_on()).filter_map(|slot| {
            let file = card.script_of(slot)?;
            Some(Script::new(
                slot,
                file,
                &card.text(file)?,
                clock,
                seed.wrapping_add(u64::from(slot.number) - 1),
            ))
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

    pub fn now(&self) -> Time {
        self.environment.now
    }

    pub fn clock(&self) -> Clock {
        self.environment.clock
    }

    pub fn scripts(&self) -> &[Script] {
        &self.scripts
    }

    pub fn scripts_mut(&mut self) -> &mut [Script] {
        &mut self.scripts
    }

    /// It lasts until the simulator is next run.
    pub fn halt(&self) -> Option<&Halt> {
        self.halt.as_ref()
    }

    pub fn file_in(&self, slot: u8) -> &str {
        self.scripts.iter().find(|script| script.slot == slot).map_or("", |script| &script.file)
    }

    pub fn log(&self) -> &Log {
        &self.environment.log
    }

    pub fn log_mut(&mut self) -> &mut Log {
        &mut self.environment.log
    }

    pub fn is_between_instants(&self) -> bool {
        matches!(self.phase, Phase::BetweenInstants)
    }

    /// When a script next runs, which is now if one is part way through.
    pub fn next_run(&self) -> Option<Time> {
        if self.is_between_instants() {
            self.scripts.iter().map(Script::next_run).min()
        } else {
            Some(self.now())
        }
    }

    /// Asks for the registers to be observed at a time, which must not have passed.
    pub fn observe_at(&mut self, time: Time) {
        self.next_observation = Some(time.max(self.now()));
    }

    /// Runs every instant up to and including `until`, and says whether it got there before the budget,
    /// which is in statements, was spent, and without a halt. It always does some work.
    pub fn run_through(&mut self, until: Time, bank: &mut Bank, budget: &mut u64, observe: Observer) -> bool {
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
                        observe(now, bank.rbase());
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
