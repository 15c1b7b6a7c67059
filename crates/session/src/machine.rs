//! A session and its host in memory, driven either by a program or by a person at a screen.
//!
//! Invariant: registers and files outlive programs. Everything else starts afresh with `load`.

use crate::game::Game;
use crate::host::BufferedHost;
use crate::input::InputQueue;
use crate::platform::Platform;
use crate::run::{Event, Interruption, Session, State};
use goto10_engine::Host;
use goto10_syntax::Dialect;
use goto10_syntax::dialect::HAS_PC;
use std::rc::Rc;

/// A program with everything that it needs to run.
///
/// For a headless run, use [`step`](Self::step) and [`queue_input`](Self::queue_input). For an interactive
/// run with a [`Viewer`](crate::Viewer), use [`run`](Self::run), [`type_lines`](Self::type_lines) and the
/// rest.
pub struct Machine {
    /// The program, its run and its prompt.
    pub session: Session,
    /// All that the program can reach outside itself.
    pub host: BufferedHost,
}

impl Machine {
    /// Makes a machine with no program, whose prompt detects the dialect.
    pub fn new(platform: Rc<dyn Platform>) -> Self {
        Self { session: Session::new(None), host: BufferedHost::new(platform) }
    }

    /// Clears the screen and the input, and makes a program ready to run from its start.
    pub fn load(&mut self, source: &str, dialect: &'static Dialect) {
        self.host.clear_screen();
        self.host.input = InputQueue::default();
        self.host.game().into_iter().for_each(|game| *game = Game::default());
        self.session.load(source, dialect, &mut self.host);
    }

    /// Forgets the run, and leaves a blank terminal.
    pub fn clear(&mut self) {
        self.session.clear();
        self.host.input.discard_typed_ahead();
        self.host.clear_screen();
        self.host.display.borrow_mut().set_grid(false);
        self.host.display.borrow_mut().set_pc(false);
    }

    /// Runs headless for a budget of statements, and returns the state in which the run stopped.
    ///
    /// If STOP opens the prompt, lines of input are commands, and the first error ends the run.
    pub fn step(&mut self, budget: u64) -> State {
        while let Some(event) = self.session.run(&mut self.host, budget) {
            if matches!(event, Event::Failed(_) | Event::Left) {
                self.session.close_prompt();
            }
        }
        match self.session.state() {
            state if state.is_working() => state.clone(),
            _ if self.session.is_at_prompt() => State::WantsLine,
            State::Idle => State::Done,
            state => state.clone(),
        }
    }

    /// Queues lines for INPUT. If GET is waiting, it gets the characters instead.
    pub fn queue_input(&mut self, text: &str) {
        match self.session.state() {
            State::WantsKey => self.host.input.answer_key(text),
            _ => self.host.input.queue_lines(text),
        }
    }

    /// Takes one turn, as [`Session::run`] does, and answers the program from what has been typed ahead.
    pub fn run(&mut self, budget: u64) -> Option<Event> {
        let Self { session, host } = self;
        let event = session.run(host, budget);
        host.stream_pc("");
        let is_answered = match session.state() {
            State::WantsLine => host.input.release_line(),
            State::WantsKey => host.input.release_key(),
            _ => false,
        };
        if is_answered {
            session.proceed(host);
        }
        // Answers that the program left unread must not be taken for commands later.
        if event.is_some() && !session.is_at_prompt() {
            host.input.discard_typed_ahead();
        }
        // The prompt can start another program, which must not get this one's title, keypad or clicks.
        if HAS_PC
            && matches!(event, Some(Event::Finished | Event::Failed(_)))
            && !session.shell.can_continue()
        {
            host.game().into_iter().for_each(|game| *game = Game::default());
        }
        event
    }

    /// Takes lines that the user has typed, and returns whether the prompt has started a command as a result.
    ///
    /// While a program runs, the lines wait for it to ask. Otherwise they go to the prompt.
    pub fn type_lines(&mut self, text: &str) -> bool {
        let Self { session, host } = self;
        if *session.state() == State::WantsKey {
            host.input.answer_key(text);
        } else {
            host.input.type_ahead(text);
        }
        match session.state() {
            State::Running | State::BetweenScans | State::Sleeping(_) => false,
            State::WantsLine | State::WantsKey => {
                session.proceed(host);
                false
            }
            State::Idle | State::Paused(_) | State::Done | State::Failed(_) => {
                session.open_prompt();
                session.run(host, 0).is_some()
            }
        }
    }

    /// Takes keys that a person has pressed, and says whether GET was waiting for one and can now go on.
    pub fn press_keys(&mut self, keys: &str) -> bool {
        self.host.input.press_keys(keys);
        let was_waiting = *self.session.state() == State::WantsKey;
        if was_waiting {
            self.session.proceed(&mut self.host);
        }
        was_waiting
    }

    /// Interrupts the run, as [`Session::interrupt`] does, and drops the input and tones that it had waiting.
    pub fn stop(&mut self) -> Option<Interruption> {
        let interruption = self.session.interrupt(&mut self.host)?;
        self.host.input.discard_typed_ahead();
        self.host.input.discard_keys();
        self.host.tones.clear();
        self.host.cues.clear();
        self.host.stream_pc("");
        Some(interruption)
    }
}
