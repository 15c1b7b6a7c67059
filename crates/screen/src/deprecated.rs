//! Names from release 0.1.0 that have since been replaced.
//!
//! Invariant: each only forwards to its replacement, and nothing in goto10 calls it.

use crate::{Colour, CursorMove, Display, Ink, Terminal};

/// The former name of [`CursorMove`].
#[deprecated = "use `CursorMove`"]
pub type Jump = CursorMove;

impl Colour {
    /// The former name of [`Self::DEFAULT`].
    #[deprecated = "use `DEFAULT`"]
    pub const USUAL: Self = Self::DEFAULT;
}

impl Display {
    /// The former name of [`Self::has_cursor_moved`].
    #[deprecated = "use `has_cursor_moved`"]
    pub fn has_jumped(&self) -> bool {
        self.has_cursor_moved()
    }

    /// The former name of [`Self::take_cursor_move`].
    #[deprecated = "use `take_cursor_move`"]
    pub fn take_jump(&mut self) -> Option<CursorMove> {
        self.take_cursor_move()
    }
}

impl Terminal {
    /// The former name of [`Self::print_message`].
    #[deprecated = "use `print_message`"]
    pub fn announce(&mut self, text: &str, ink: Ink, width: usize) {
        self.print_message(text, ink, width);
    }
}
