//! The run loop: what a program and its prompt do next, whichever front end drives them.
//!
//! Invariant: no method works for more than its budget. Whatever a person must be told comes back as an
//! [`Event`] before any later work is done, so messages and output keep their order.

use goto10_assist::{detect, suggest_dialect};
use goto10_engine::{Host, Input, Pause, Shell, Step, Stop};
use goto10_screen::pc::Screen;
use goto10_syntax::dialect::HAS_PC;
use goto10_syntax::{Diagnostic, Dialect};
use std::cell::RefCell;
use std::rc::Rc;

/// After an interrupt, a half-done statement gets this many turns to finish in, so that CONTINUE does not
/// repeat part of it.
const GRACE_TURNS: u32 = 100;

/// The most turns that one statement may take under a step limit, since functions that call one another could
/// keep it from ever ending. It is enough to print the longest string.
const MOST_STALLED_TURNS: u32 = 20_000;
/// The bulk work that even a small step limit allows, so that such a limit counts statements exactly.
const LEAST_BULK_WORK: u64 = 1_000_000;

/// A host that can also supply lines for the prompt.
pub trait Frontend: Host {
    /// Gives the next line for the prompt. Unless a host shows commands differently, it is a line of input.
    fn read_command(&mut self) -> Input {
        self.read_line()
    }
}

/// What a session is doing, or waiting for.
#[derive(Clone, Debug, PartialEq)]
pub enum State {
    /// Nothing has run, the run was interrupted, or the last command ran no statement.
    Idle,
    /// There is more work to do at once.
    Running,
    /// INPUT is waiting for a line.
    WantsLine,
    /// GET is waiting for a key.
    WantsKey,
    /// WAIT has this many seconds to go.
    Sleeping(f64),
    /// A script that is being scanned has ended, and runs again when it is woken.
    BetweenScans,
    /// The debugger or a STOP statement holds the run, which can go on.
    Paused(Pause),
    /// The program or the command has run to its end.
    Done,
    /// The program or the command has ended in this error.
    Failed(Box<Diagnostic>),
}

impl State {
    /// Whether the work goes on without a command, once any input or time that it waits for has come.
    pub fn is_working(&self) -> bool {
        matches!(self, Self::Running | Self::WantsLine | Self::WantsKey | Self::Sleeping(_))
    }

    /// Whether there is no run, not even a paused one.
    pub fn is_over(&self) -> bool {
        matches!(self, Self::Idle | Self::Done | Self::Failed(_))
    }
}

/// Something that a front end may want to show before the session goes on.
#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    /// The prompt has taken this line, and will carry it out next.
    Command(String),
    /// The program or the command has run to its end.
    Finished,
    /// A STOP statement in this line has halted the program.
    Halted(u32),
    /// The program or the command has ended in this error.
    Failed(Box<Diagnostic>),
    /// The BYE command has asked to leave the prompt.
    Left,
    /// The run has used up [`Session::max_steps`].
    OutOfSteps,
    /// The prompt wanted a line, and the input has ended.
    InputEnded,
}

/// What became of a run that was interrupted.
#[derive(Clone, Debug, PartialEq)]
pub struct Interruption {
    /// The line at which CONTINUE would go on, if the program was still running.
    pub line: Option<u32>,
    /// How the run ended by itself, if finishing its half-done statement ended it.
    pub ending: Option<Event>,
}

/// Returns the notice for a program that has halted at a line from which it can continue.
pub fn halt_notice(line: u32) -> String {
    format!("Stopped at line {line}. CONTINUE goes on.")
}

/// The settings from which the prompt chooses a dialect each time that the program changes.
#[derive(Default)]
struct Preference {
    asked_for: Option<&'static Dialect>,
    /// A text, and the dialect that a link or a saved project has recorded for that text.
    recorded: Option<(String, &'static Dialect)>,
}

/// One program, its run and its prompt.
pub struct Session {
    /// The engine's side of the session, which holds the program's text, the VM and the debugger.
    pub shell: Shell,
    /// The most statements that may run, counted from the last [`load`](Self::load). A PC's drawing may cost no
    /// more than as many again, or a million.
    pub max_steps: Option<u64>,
    preference: Rc<RefCell<Preference>>,
    state: State,
    /// When the present work ends, the next line of input is a command.
    is_at_prompt: bool,
    /// A command was typed during a pause, and the pause goes on after it.
    returns_to_pause: bool,
    is_scanning: bool,
    /// The count of statements run when the last command began.
    count_at_command: u64,
    /// How many turns in a row have begun no statement.
    stalled_turns: u32,
}

impl Session {
    /// Makes an empty session. If no dialect is asked for, the prompt detects one from the program.
    pub fn new(asked_for: Option<&'static Dialect>) -> Self {
        let preference = Rc::new(RefCell::new(Preference { asked_for, recorded: None }));
        let shared = preference.clone();
        let shell = Shell::new(move |source| {
            let Preference { asked_for, recorded } = &*shared.borrow();
            let recorded = recorded.as_ref().filter(|(text, _)| text == source).map(|&(_, dialect)| dialect);
            detect(source, asked_for.or(recorded))
        });
        Self {
            shell,
            max_steps: None,
            preference,
            state: State::Idle,
            is_at_prompt: false,
            returns_to_pause: false,
            is_scanning: false,
            count_at_command: 0,
            stalled_turns: 0,
        }
    }

    /// Tells what the session is doing, as of the last call that changed it.
    pub fn state(&self) -> &State {
        &self.state
    }

    /// Gives the dialect that the user has named, if any.
    pub fn asked_for(&self) -> Option<&'static Dialect> {
        self.preference.borrow().asked_for
    }

    /// Names the dialect for later commands, or leaves it to detection. A change forgets the run.
    pub fn ask_for(&mut self, dialect: Option<&'static Dialect>) {
        if std::mem::replace(&mut self.preference.borrow_mut().asked_for, dialect) != dialect {
            self.shell.reset();
            self.shell.reconsider_dialect();
        }
    }

    /// Gives the prompt an editor's text. A dialect that is recorded for it holds until the text changes.
    pub fn set_source(&mut self, source: &str, recorded: Option<&'static Dialect>) {
        let recorded = recorded.map(|dialect| (source.to_owned(), dialect));
        if std::mem::replace(&mut self.preference.borrow_mut().recorded, recorded.clone()) != recorded {
            self.shell.reconsider_dialect();
        }
        self.shell.set_source(source);
    }

    /// Forgets everything, and makes a program ready to run from its start.
    pub fn load(&mut self, source: &str, dialect: &'static Dialect, host: &mut dyn Host) {
        self.clear();
        self.shell.start(source, dialect, host);
        self.state = State::Running;
    }

    /// Forgets the run, and keeps the program.
    pub fn clear(&mut self) {
        self.shell.reset();
        self.shell.debugger.cancel_step();
        (self.state, self.is_at_prompt, self.returns_to_pause) = (State::Idle, false, false);
    }

    /// Whether the next line of input is a command, once the present work has ended.
    pub fn is_at_prompt(&self) -> bool {
        self.is_at_prompt
    }

    /// Treats the next lines of input as commands. A paused run returns to its pause after them.
    pub fn open_prompt(&mut self) {
        self.returns_to_pause = matches!(self.state, State::Paused(_)) && self.shell.is_busy();
        (self.state, self.is_at_prompt) = (State::Idle, true);
    }

    /// Takes no more commands, so that the session stays in its present state.
    pub fn close_prompt(&mut self) {
        self.is_at_prompt = false;
    }

    /// Sets whether a program that ends is run again, as a controller's script would be.
    pub fn set_scanning(&mut self, is_scanning: bool) {
        self.is_scanning = is_scanning;
        if !is_scanning && self.state == State::BetweenScans {
            self.state = State::Done;
        }
    }

    /// Goes on from a wait, a pause or the gap between two scans. The next [`run`](Self::run) does the work.
    pub fn proceed(&mut self, host: &mut dyn Host) {
        match self.state {
            State::Idle | State::Done | State::Failed(_) => return,
            State::BetweenScans => self.shell.restart(),
            State::Paused(_) => self.shell.go_on(host),
            State::Running | State::WantsLine | State::WantsKey | State::Sleeping(_) => {}
        }
        self.state = State::Running;
    }

    /// Asks for a pause after one step. A run that is paused, or between two scans, goes on to take it.
    pub fn step(&mut self, step: Step, host: &mut dyn Host) {
        let depth = self.shell.vm().map_or(0, |vm| vm.depth());
        self.shell.debugger.step(step, depth);
        if !self.state.is_working() {
            self.proceed(host);
        }
    }

    /// Takes one turn: runs at most `budget` statements, or if the work has ended, takes the next command.
    ///
    /// If there is no event, [`state`](Self::state) says what the session is waiting for. Calling this before
    /// the wait is over does no harm.
    pub fn run(&mut self, host: &mut dyn Frontend, budget: u64) -> Option<Event> {
        if !self.state.is_working() {
            return self.take_command(host);
        }
        let before = self.shell.statements_run();
        let stop = self.shell.run(host, budget.min(self.steps_left()));
        let has_stalled = stop == Stop::Running && self.shell.statements_run() == before;
        self.stalled_turns = if has_stalled { self.stalled_turns.saturating_add(1) } else { 0 };
        if stop == Stop::Running && self.is_out_of_steps() {
            self.state = State::Idle;
            return Some(Event::OutOfSteps);
        }
        // A question, a pause and the end of a run show what has been drawn since the last _DISPLAY.
        if HAS_PC && !matches!(stop, Stop::Running | Stop::Sleeping(_) | Stop::WantsKey) {
            host.display().borrow_mut().pc_mut().into_iter().for_each(Screen::display_at_once);
        }
        self.follow(stop)
    }

    /// Stops the run so that CONTINUE can take it up again. It gives `None` if there was no run.
    pub fn interrupt(&mut self, host: &mut dyn Host) -> Option<Interruption> {
        if self.state.is_over() {
            return None;
        }
        let mut ending = None;
        for _ in 0..GRACE_TURNS {
            if self.state != State::Running || self.shell.is_between_statements() {
                break;
            }
            let stop = self.shell.run(host, 0);
            ending = self.follow(stop);
        }
        let line = self.shell.current_line().filter(|_| self.shell.is_busy());
        self.shell.interrupt();
        self.shell.debugger.cancel_step();
        (self.state, self.returns_to_pause) = (State::Idle, false);
        Some(Interruption { line, ending })
    }

    fn steps_left(&self) -> u64 {
        self.max_steps.map_or(u64::MAX, |most| match self.shell.bulk_work() > most.max(LEAST_BULK_WORK) {
            true => 0,
            false => most.saturating_sub(self.shell.statements_run()),
        })
    }

    fn is_out_of_steps(&self) -> bool {
        (self.steps_left() == 0 && self.shell.is_between_statements())
            || (self.max_steps.is_some() && self.stalled_turns > MOST_STALLED_TURNS)
    }

    /// Moves to the state that follows from the engine's reason for stopping.
    fn follow(&mut self, stop: Stop) -> Option<Event> {
        let shell = &self.shell;
        let (state, event) = match stop {
            Stop::Running => (State::Running, None),
            Stop::WantsLine => (State::WantsLine, None),
            Stop::WantsKey => (State::WantsKey, None),
            Stop::Sleeping(seconds) => (State::Sleeping(seconds), None),
            Stop::Paused(pause) => {
                self.returns_to_pause = false;
                (State::Paused(pause), None)
            }
            Stop::Halted(line) => {
                let opens_prompt = shell.dialect().lives_at_prompt;
                (self.is_at_prompt, self.returns_to_pause) = (self.is_at_prompt || opens_prompt, false);
                let is_paused = opens_prompt && shell.can_continue();
                (if is_paused { State::Paused(Pause::Step) } else { State::Done }, Some(Event::Halted(line)))
            }
            Stop::Left => (State::Done, Some(Event::Left)),
            Stop::Done if self.is_scanning && !shell.debugger.is_stepping() && !self.is_at_prompt => {
                (State::BetweenScans, None)
            }
            Stop::Done if self.is_at_prompt && shell.statements_run() == self.count_at_command => {
                (State::Idle, Some(Event::Finished))
            }
            Stop::Done => (State::Done, Some(Event::Finished)),
            Stop::Failed(mut error) => {
                if shell.is_in_program(&error) {
                    suggest_dialect(&mut error, shell.source(), shell.dialect());
                }
                (State::Failed(error.clone()), Some(Event::Failed(error)))
            }
        };
        if event.is_some() {
            self.shell.debugger.cancel_step();
        }
        self.state = state;
        event
    }

    fn take_command(&mut self, host: &mut dyn Frontend) -> Option<Event> {
        if !self.is_at_prompt {
            return None;
        }
        match host.read_command() {
            Input::Line(line) => {
                self.shell.enter(&line);
                (self.state, self.count_at_command) = (State::Running, self.shell.statements_run());
                Some(Event::Command(line))
            }
            Input::Ended => {
                (self.state, self.is_at_prompt) = (State::Done, false);
                Some(Event::InputEnded)
            }
            Input::Pending => {
                let has_program_failed = matches!(&self.state, State::Failed(error) if error.line.is_some());
                if std::mem::take(&mut self.returns_to_pause)
                    && self.shell.can_continue()
                    && !has_program_failed
                {
                    self.shell.go_on(host);
                    self.state = State::Paused(Pause::Step);
                }
                None
            }
        }
    }
}
