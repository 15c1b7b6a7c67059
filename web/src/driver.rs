//! Runs a machine for slices of real time, and shows what it does on a screen and a speaker.
//!
//! Invariant: no method runs for longer than one slice, and the session decides everything but the timing.

use crate::inspector::describe;
use crate::language::{Problem, Range};
use crate::machine::{Machine, RunState, SharedMachine};
use crate::pace::{Throttle, TimeShare};
use crate::platform::{frame_milliseconds, milliseconds};
use crate::screen::{Screen, View};
use crate::speaker::Speaker;
use crate::to_js;
use goto10_engine::{Host, Step};
use goto10_screen::Ink;
use goto10_session::{AutomaticSpeed, Event, Interruption, State, Tail, halt_notice};
use goto10_syntax::LineIndex;
use goto10_syntax::dialect::HAS_PC;
use serde::Serialize;
use std::cell::{Ref, RefCell};
use std::rc::Rc;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

const TRANSCRIPT_BYTES: usize = 1 << 20;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Report<'a> {
    state: RunState,
    /// What has been printed since the last report.
    output: String,
    #[tsify(optional)]
    error: Option<Problem<'a>>,
    /// The line and the statement that are next, in a pause or in slow motion.
    #[tsify(optional)]
    current: Option<(u32, Range)>,
    /// The file that the run has chained to. The lines and ranges here are then that file's.
    #[tsify(optional)]
    file: Option<String>,
    /// The speed that the running program gets if the user has chosen none, unless that is full speed.
    #[tsify(optional)]
    automatic_speed: Option<u32>,
    /// Why the run is paused.
    #[tsify(optional)]
    reason: Option<String>,
    /// The program, if the prompt has changed it.
    #[tsify(optional)]
    source: Option<String>,
    was_erased: bool,
    has_saved: bool,
    /// What the prompt has changed, as a sentence.
    #[tsify(optional)]
    change: Option<String>,
    /// What a typed line would do, if the prompt is holding it for confirmation. Typing Y confirms it.
    #[tsify(optional)]
    question: Option<String>,
    /// A line that EDIT wants in the field.
    #[tsify(optional)]
    offered: Option<String>,
}

pub struct Driver {
    pub core: SharedMachine,
    view: Rc<RefCell<View>>,
    pub speaker: Speaker,
    /// The user's choice in statements a second, of which 0 is full speed.
    chosen_speed: Option<u32>,
    automatic_speed: AutomaticSpeed,
    throttle: Option<Throttle>,
    /// The run's share of each frame, which it holds only while it is running.
    time_share: Option<TimeShare>,
    /// When a WAIT ends, by the page's clock.
    pub wakes_at: f64,
    /// What has been printed since the last report.
    unreported: String,
    pub transcript: Tail,
}

impl Driver {
    pub fn new(machine: &Machine, screen: &Screen) -> Self {
        machine.core.borrow_mut().host.viewer = Some(screen.view.clone());
        Self {
            core: machine.core.clone(),
            view: screen.view.clone(),
            speaker: Speaker::default(),
            chosen_speed: None,
            automatic_speed: AutomaticSpeed::default(),
            throttle: None,
            time_share: None,
            wakes_at: 0.0,
            unreported: String::new(),
            transcript: Tail::new(TRANSCRIPT_BYTES),
        }
    }

    pub fn state(&self) -> Ref<'_, State> {
        Ref::map(self.core.borrow(), |core| core.session.state())
    }

    pub fn start(&mut self, paused: bool) {
        self.forget_run();
        self.follow_program();
        if paused {
            self.ask_for_step(Step::Into);
        }
    }

    pub fn clear(&mut self) {
        self.forget_run();
        self.core.borrow_mut().clear();
    }

    pub fn wake(&mut self) {
        if HAS_PC && let Some(game) = self.core.borrow_mut().host.game() {
            game.begin_frame(frame_milliseconds());
        }
        if matches!(*self.state(), State::BetweenScans | State::Sleeping(_)) {
            self.proceed();
        }
        self.run_slice();
    }

    /// Whether a sleeping program keeps time by the display's frames.
    pub fn awaits_frame(&self) -> bool {
        HAS_PC && self.core.borrow_mut().host.game().is_some_and(|game| game.awaits_frame())
    }

    pub fn resume(&mut self) {
        if matches!(*self.state(), State::Paused(_)) {
            self.proceed();
        }
    }

    pub fn step(&mut self, step: Step) {
        self.ask_for_step(step);
        self.run_slice();
    }

    pub fn stop(&mut self) {
        self.speaker.silence();
        let Some(Interruption { line, ending }) = self.core.borrow_mut().stop() else { return };
        self.collect_output();
        ending.into_iter().for_each(|event| self.show(event));
        let notice =
            line.map_or("Stopped".to_owned(), |line| format!("Stopped at line {line}{}", self.of_file()));
        self.core.borrow_mut().host.notice(&notice);
    }

    /// Answers INPUT, or else types at the prompt.
    pub fn input(&mut self, line: &str) {
        if self.core.borrow_mut().type_lines(line) {
            self.run_slice();
        }
    }

    pub fn press_keys(&mut self, keys: &str) {
        if self.core.borrow_mut().press_keys(keys) {
            self.run_slice();
        }
    }

    pub fn set_speed(&mut self, speed: Option<u32>) {
        self.chosen_speed = speed;
        let speed = speed.or(self.automatic_speed.get()).filter(|&speed| speed > 0);
        self.throttle = speed.map(|speed| Throttle::new(speed.into()));
    }

    /// Takes on the speed that the running program needs, and says whether that has changed.
    fn follow_program(&mut self) -> bool {
        let has_changed = HAS_PC && self.automatic_speed.follow(&self.core.borrow().session.shell);
        if has_changed {
            self.set_speed(self.chosen_speed);
        }
        has_changed
    }

    /// Gives what follows a line's number to name its file, if the run has chained to one.
    fn of_file(&self) -> String {
        let core = self.core.borrow();
        core.session
            .shell
            .chained_file()
            .filter(|_| HAS_PC)
            .map_or(String::new(), |file| format!(" of {file}"))
    }

    pub fn set_scanning(&mut self, is_scanning: bool) {
        self.core.borrow_mut().session.set_scanning(is_scanning);
    }

    /// Draws the screen, and claims or gives up the run's share of each frame.
    pub fn finish_change(&mut self) {
        self.update_time_share();
        // The keypad goes away for a question or a pause, and so cannot say that its keys have gone up.
        if HAS_PC
            && matches!(*self.state(), State::WantsLine | State::Paused(_))
            && let Some(game) = self.core.borrow_mut().host.game()
        {
            game.input.keys.release_all();
        }
        let (is_working, view) = (self.state().is_working(), &mut *self.view.borrow_mut());
        view.pc().into_iter().for_each(|pc| pc.follow_state(&self.state()));
        if HAS_PC && !is_working && view.display.borrow().pc().is_some() {
            self.speaker.end_endless_tones();
        }
        view.draw();
    }

    fn forget_run(&mut self) {
        self.transcript.take();
        self.speaker.silence();
        self.time_share = None;
    }

    fn proceed(&self) {
        let core = &mut *self.core.borrow_mut();
        core.session.proceed(&mut core.host);
    }

    fn ask_for_step(&self, step: Step) {
        let core = &mut *self.core.borrow_mut();
        core.session.step(step, &mut core.host);
    }

    fn statements_run(&self) -> u64 {
        self.core.borrow().session.shell.statements_run()
    }

    fn update_time_share(&mut self) {
        let is_running = matches!(*self.state(), State::Running);
        self.time_share = is_running.then(|| self.time_share.take().unwrap_or_else(TimeShare::new));
    }

    fn run_slice(&mut self) {
        let started = milliseconds();
        let mut now = started;
        // The throttle does not hold back a step that the user has asked for.
        let is_stepping = self.core.borrow().session.shell.debugger.is_stepping();
        let throttle = self.throttle.as_mut().filter(|_| !is_stepping);
        let mut allowance = throttle.map_or(u64::MAX, |throttle| throttle.allowance(started));
        self.update_time_share();
        while let Some(time_share) = &self.time_share
            && now - started < time_share.slice_milliseconds()
            && allowance > 0
        {
            let (budget, count) = (time_share.budget().min(allowance), self.statements_run());
            self.run_burst(budget);
            let spent = self.statements_run().saturating_sub(count);
            self.throttle.iter_mut().for_each(|throttle| throttle.spend(spent));
            allowance -= spent.min(allowance);
            let before = std::mem::replace(&mut now, milliseconds());
            self.update_time_share();
            self.time_share.iter_mut().for_each(|time_share| time_share.adapt(now - before));
            if self.follow_program() {
                break;
            }
        }
        self.core.borrow_mut().host.tones.drain(..).for_each(|tone| self.speaker.play(&tone));
        if HAS_PC {
            self.core.borrow_mut().host.cues.drain(..).for_each(|cue| self.speaker.follow(&cue));
        }
    }

    /// Runs a budget of statements. If the work ends, it also takes the next command, so that the page never
    /// sees an idle state between two commands.
    fn run_burst(&mut self, budget: u64) {
        loop {
            let event = self.core.borrow_mut().run(budget);
            match event {
                None => break,
                // A new command's statements may be far slower than the last one's, so the budget starts
                // again from its minimum.
                Some(Event::Command(_)) => break self.time_share = None,
                Some(event) => self.show(event),
            }
        }
        self.collect_output();
        if let State::Sleeping(seconds) = *self.core.borrow().session.state() {
            self.wakes_at = milliseconds() + seconds * 1000.0;
        }
    }

    fn collect_output(&mut self) {
        let output = self.core.borrow_mut().host.output.take();
        self.transcript.push(&output);
        self.unreported += &output;
    }

    fn show(&self, event: Event) {
        let of_file = self.of_file();
        let goto10_session::Machine { session, host } = &mut *self.core.borrow_mut();
        match event {
            Event::Halted(line) => host.notice(&halt_notice(line)),
            Event::Left => {
                session.shell.reset();
                host.notice("Bye. Your program is still in the editor.");
            }
            Event::Failed(error) => {
                let described =
                    Problem::new(&error, &LineIndex::new(session.shell.text())).describe(&of_file);
                self.view.borrow_mut().announce(&described, Ink::Error);
                error.hint.iter().for_each(|hint| host.notice(hint));
            }
            Event::Command(_) | Event::Finished | Event::OutOfSteps | Event::InputEnded => {}
        }
    }

    pub fn report(&mut self) -> Result<JsValue, JsError> {
        // A game that waits for each frame is running, and would otherwise change its state at every slow one.
        let is_between_frames = self.awaits_frame() && matches!(*self.state(), State::Sleeping(_));
        let goto10_session::Machine { session, host } = &mut *self.core.borrow_mut();
        let (state, shell) = (session.state().clone(), &mut session.shell);
        let mut report = Report {
            state: if is_between_frames { RunState::Running } else { (&state).into() },
            output: std::mem::take(&mut self.unreported),
            error: None,
            current: None,
            file: shell.chained_file().filter(|_| HAS_PC).map(str::to_owned),
            automatic_speed: self.automatic_speed.get(),
            reason: None,
            source: shell.take_edited().then(|| shell.source().to_owned()),
            was_erased: shell.take_erased(),
            change: shell.take_change().map(|change| change.summary),
            question: shell.question().map(str::to_owned),
            has_saved: host.files.take_changed(),
            offered: host.offered_line.take(),
        };
        match &state {
            State::Paused(pause) => report.reason = describe(pause),
            State::Failed(error) => report.error = Some(Problem::new(error, &LineIndex::new(shell.text()))),
            _ => {}
        }
        if matches!(state, State::Paused(_)) || self.throttle.as_ref().is_some_and(Throttle::is_slow_motion) {
            let next = shell.current_statement().filter(|_| shell.is_busy());
            report.current =
                next.and_then(|it| Some((it.number()?, Range::new(it.span, &LineIndex::new(shell.text())))));
        }
        to_js(&report)
    }
}
