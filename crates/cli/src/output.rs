//! Standard output: plain text, with colours and cursor moves as ANSI codes if it is a terminal.
//!
//! Invariant: the first write error is kept for the caller, and nothing is written after it. Dropping the
//! `Output` restores the terminal's default colour.

use crate::terminal_modes::{PLAIN, guard_modes};
use goto10_screen::{Colour, CursorMove, Display, Ink};
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write, stdout};

/// The most bytes of an unfinished row that are kept as the line editor's prompt.
const LONGEST_PROMPT: usize = 1000;

pub struct Output {
    writer: BufWriter<StdoutLock<'static>>,
    is_terminal: bool,
    may_colour: bool,
    written: io::Result<()>,
    /// The colour last sent to the terminal. It is `None` while the terminal's default colour is in use.
    colour: Option<Colour>,
    /// What a terminal shows on the cursor's row.
    row: String,
}

impl Output {
    pub fn new() -> Self {
        let is_terminal = stdout().is_terminal();
        Self {
            writer: BufWriter::with_capacity(1 << 16, stdout().lock()),
            is_terminal,
            may_colour: is_terminal && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()),
            written: Ok(()),
            colour: None,
            row: String::new(),
        }
    }

    /// Updates the terminal's cursor and colour to match the display's.
    pub fn follow(&mut self, display: &mut Display) {
        match display.take_cursor_move() {
            Some(jump) if self.is_terminal => self.jump(jump, display),
            Some(jump) => self.show(&jump.as_text()),
            None => {}
        }
        let Ink::Colour(colour) = display.ink() else { return self.drop_colour() };
        if self.may_colour && colour != self.colour.unwrap_or(Colour::DEFAULT) {
            guard_modes();
            let Colour([red, green, blue, _]) = colour.over(Colour::BLACK);
            self.write(&format!("\x1b[38;2;{red};{green};{blue}m"));
            self.colour = Some(colour);
        }
    }

    pub fn show(&mut self, text: &str) {
        self.write(text);
        if self.is_terminal {
            let last_row = text.rsplit(['\n', '\r']).next().unwrap_or(text);
            if last_row.len() < text.len() || self.row.len() > LONGEST_PROMPT {
                self.row.clear();
            }
            self.row += last_row;
        }
    }

    pub fn clear(&mut self) {
        if self.is_terminal {
            self.write("\x1b[2J\x1b[H");
            self.row.clear();
        }
    }

    /// Ends an unfinished row and resets the colour, so that a message or a prompt stands apart from the
    /// program's output.
    pub fn start_row(&mut self) {
        if !self.row.is_empty() {
            self.show("\n");
        }
        self.drop_colour();
        self.written = self.flush();
    }

    pub fn take_row(&mut self) -> String {
        std::mem::take(&mut self.row)
    }

    pub fn flush(&mut self) -> io::Result<()> {
        std::mem::replace(&mut self.written, Ok(()))?;
        self.writer.flush()
    }

    /// Moves the terminal's cursor. A move within a row sends only the column, so it works even if the screen
    /// has not been cleared.
    fn jump(&mut self, CursorMove { from, to }: CursorMove, display: &Display) {
        let (row, column) = (to.row + 1, to.column + 1);
        self.write(&if from.row == to.row {
            format!("\x1b[{column}G")
        } else {
            format!("\x1b[{row};{column}H")
        });
        let shown =
            display.terminal.row(display.terminal.cursor().row).into_iter().flat_map(|row| row.characters());
        self.row = shown.chain(std::iter::repeat(' ')).take(to.column).collect();
    }

    fn drop_colour(&mut self) {
        if self.colour.take().is_some() {
            self.write(PLAIN);
        }
    }

    fn write(&mut self, text: &str) {
        if self.written.is_ok() {
            self.written = self.writer.write_all(text.as_bytes());
        }
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        self.drop_colour();
    }
}
