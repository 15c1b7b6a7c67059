//! The statements and functions for games: the mouse, held keys, pacing and the title.
//!
//! Invariant: where the host keeps no time, a wait moves the run's clock on and takes none.

use super::call::{Call, illegal};
use crate::game_input::GameKeys;
use crate::runtime::failure::Fallible;
use crate::runtime::format::exact;
use crate::runtime::meter::WORK_TO_COLLECT;
use crate::runtime::pc::Unfinished;
use crate::runtime::progress::Progress;
use goto10_syntax::builtin::{GameFunction, GameStatement, full_colour};

/// A slower _LIMIT goes by the clock, so that the page is idle between the program's frames.
const SLOWEST_DISPLAY_RATE: f64 = 5.0;
/// _LIMIT's rates are brought within these, so that every wait is a finite number.
const RATES: (f64, f64) = (1e-6, 1e6);
const LONGEST_TITLE: usize = 100;
const SECONDS_PER_DAY: f64 = 86_400.0;

impl Call<'_> {
    pub fn game_statement(&mut self, statement: GameStatement) -> Fallible<Progress> {
        match statement {
            GameStatement::Limit => return self.limit(),
            GameStatement::Delay => return self.delay(),
            GameStatement::Display => self.screen(|screen| screen.display()),
            GameStatement::Title => {
                let shown = self.text(0).chars().take(LONGEST_TITLE).filter(|it| !it.is_control());
                self.host.set_title(&shown.collect::<String>());
            }
            GameStatement::PrintString => self.print_string()?,
            GameStatement::PutImage => self.copy_image()?,
        }
        Ok(Progress::Finished)
    }

    pub fn game_function(&mut self, function: GameFunction) -> Fallible<f64> {
        use GameFunction as F;
        let true_value = self.program.rules.truth;
        let truth = |holds: bool| if holds { true_value } else { 0.0 };
        Ok(match function {
            F::MouseInput => truth(self.read_mouse()),
            F::MouseX | F::MouseY => {
                let mouse = self.state.pc.game.mouse;
                self.screen(|screen| screen.place_of([mouse.x, mouse.y]))[usize::from(function == F::MouseY)]
                    as f64
            }
            F::MouseButton => {
                truth(self.state.pc.game.mouse.buttons >> (self.within(0, 1..=8)? - 1) & 1 == 1)
            }
            F::KeyDown => {
                let code = self.number(0).round() as u32;
                truth(self.with_keys(GameKeys::is_any_down, |keys, now| keys.is_down(code, now)))
            }
            F::KeyHit => self.with_keys(GameKeys::has_hits, GameKeys::next_hit).unwrap_or(0).into(),
            F::NewImage => self.new_image()?,
            F::LoadImage => self.load_image()?,
            F::Width | F::Height => self.image_size()?[usize::from(function == F::Height)] as f64,
            F::Colour => {
                let levels = [0, 1, 2, 3].map(|position| self.optional(position).unwrap_or(0.0));
                full_colour(&levels[..self.arguments.len().min(levels.len())])
            }
        })
    }

    fn read_mouse(&mut self) -> bool {
        let now = self.host.uptime();
        let next = self.host.game_input().and_then(|input| input.mouse.take(now));
        next.map(|state| self.state.pc.game.mouse = state).is_some()
    }

    /// Asks the keyboard something. Input that no person is typing gives its next key once `is_busy` is false.
    fn with_keys<T>(
        &mut self,
        is_busy: fn(&mut GameKeys, f64) -> bool,
        ask: impl FnOnce(&mut GameKeys, f64) -> T,
    ) -> T {
        let now = self.host.uptime() + self.state.pc.game.skipped_seconds;
        if self.host.is_attended() || !is_busy(&mut self.state.pc.game.typed_keys, now) {
            self.poll_host();
        }
        let uptime = self.host.uptime();
        match self.host.game_input() {
            Some(input) => ask(&mut input.keys, uptime),
            None => ask(&mut self.state.pc.game.typed_keys, now),
        }
    }

    fn limit(&mut self) -> Fallible<Progress> {
        let rate = match self.number(0) {
            0.0 => return Ok(Progress::Finished),
            rate if rate > 0.0 => rate.clamp(RATES.0, RATES.1),
            rate => return Err(illegal(format!("the rate {} is negative", exact(rate)))),
        };
        if !self.host.keeps_time() {
            return Ok(self.skip(1.0 / rate));
        }
        let wait = match (rate >= SLOWEST_DISPLAY_RATE).then(|| self.host.refresh()).flatten() {
            Some(refresh) => self.state.pc.game.pace.by_display(rate, refresh),
            None => self.state.pc.game.pace.by_clock(rate, self.host.uptime()),
        };
        Ok(wait.map_or(Progress::Finished, Progress::Sleeping))
    }

    fn delay(&mut self) -> Fallible<Progress> {
        let (seconds, now) = (self.number(0), self.host.uptime());
        if seconds < 0.0 {
            return Err(illegal(format!("the delay {} is negative", exact(seconds))));
        }
        if !self.host.keeps_time() {
            return Ok(self.skip(seconds));
        }
        let end = match self.state.pc.unfinished.take().as_deref() {
            Some(&Unfinished::Sleep(end)) => end,
            _ => now + seconds,
        };
        self.state.pc.unfinished = (now < end).then(|| Box::new(Unfinished::Sleep(end)));
        Ok(if now < end { Progress::Sleeping(end - now) } else { Progress::Finished })
    }

    /// Moves TIMER on in place of waiting.
    pub fn skip(&mut self, seconds: f64) -> Progress {
        let pc = &mut self.state.pc;
        pc.game.skipped_seconds += seconds.min(SECONDS_PER_DAY);
        pc.clock_offset.0 = libm::fmod(pc.clock_offset.0 + seconds.min(SECONDS_PER_DAY), SECONDS_PER_DAY);
        self.state.meter.charge(WORK_TO_COLLECT);
        Progress::Finished
    }
}
