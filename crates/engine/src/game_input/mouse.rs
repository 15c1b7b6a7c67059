//! The queue of the mouse's moves and clicks, for _MOUSEINPUT.
//!
//! Invariant: a program that empties the queue in each frame sees every change of the buttons in a frame of its own.

use std::collections::VecDeque;

/// A change of the buttons lasts at least this long, for a program that empties the queue twice in a frame.
const SHORTEST_CLICK_SECONDS: f64 = 0.012;
const MOST_STATES: usize = 32;

/// Where the mouse or a finger is, and what is pressed.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct MouseState {
    /// The distance from the picture's left edge, as a fraction of its width.
    pub x: f64,
    /// The distance from the picture's top edge, as a fraction of its height.
    pub y: f64,
    /// 1 for the left button or a finger, 2 for the right and 4 for the middle, added up for those that are down.
    pub buttons: u8,
}

/// What the mouse has done that the program has yet to read.
#[derive(Debug, Default)]
pub struct Mouse {
    /// Each state, with whether it changes the buttons.
    waiting: VecDeque<(MouseState, bool)>,
    /// The buttons of the newest state.
    buttons: u8,
    /// Whether the program has been given a click since it last found the queue empty.
    unsettled: bool,
    /// When it was last given one.
    changed_at: Option<f64>,
    is_read: bool,
}

impl Mouse {
    /// Notes a new state. Of several moves in a row, only the last is kept.
    pub fn report(&mut self, state: MouseState) {
        let is_click = std::mem::replace(&mut self.buttons, state.buttons) != state.buttons;
        if !is_click && matches!(self.waiting.back(), Some((_, false))) {
            self.waiting.pop_back();
        }
        self.waiting.drain(..self.waiting.len().saturating_sub(MOST_STATES - 1));
        self.waiting.push_back((state, is_click));
    }

    /// Whether the program has looked at the mouse, so that clicks and touches are meant for it.
    pub fn is_read(&self) -> bool {
        self.is_read
    }

    /// Takes the next state, unless the program must first have time to see the last click.
    pub fn take(&mut self, now: f64) -> Option<MouseState> {
        self.is_read = true;
        let is_early = self.unsettled || self.changed_at.is_some_and(|at| now - at < SHORTEST_CLICK_SECONDS);
        let next = self.waiting.front().copied().filter(|&(_, is_click)| !(is_click && is_early));
        match next {
            Some((_, true)) => (self.unsettled, self.changed_at) = (true, Some(now)),
            Some((_, false)) => {}
            None => self.unsettled = false,
        }
        next.and_then(|_| self.waiting.pop_front()).map(|(state, _)| state)
    }
}
