//! Standard output: plain text, with colours and cursor moves as ANSI codes if it is a terminal.
//!
//! Invariant: the first write error is kept for the caller, and nothing is written after it. Dropping the
//! `Output` restores the terminal's default colour, its cursor and its title.

use crate::pc_view::PcView;
use crate::terminal_modes::{PLAIN, below_row, guard_modes, hold_rows, holds_rows, terminal_size};
use goto10_screen::pc::{self, TextUse};
use goto10_screen::{Colour, CursorMove, Display, Ink};
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write, stdout};

/// The most bytes of an unfinished row that are kept as the line editor's prompt.
const LONGEST_PROMPT: usize = 1000;
/// The ANSI codes that make a terminal remember its title, and go back to it.
const SAVE_TITLE: &str = "\x1b[22;2t";
const RESTORE_TITLE: &str = "\x1b[23;2t";

pub struct Output {
    writer: BufWriter<StdoutLock<'static>>,
    is_terminal: bool,
    may_colour: bool,
    written: io::Result<()>,
    /// The colour last sent to the terminal. It is `None` while the terminal's default colour is in use.
    colour: Option<Colour>,
    /// What a terminal shows on the cursor's row.
    row: String,
    /// The view of a PC's screen, which stands in for the stream of text once a program places its text.
    pc_view: Option<PcView>,
    /// The rows that notices have taken below that view.
    notice_rows: usize,
    /// The notices that did not fit below it, which wait until it is left.
    held_notices: Vec<String>,
    has_set_title: bool,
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
            pc_view: None,
            notice_rows: 0,
            held_notices: Vec::new(),
            has_set_title: false,
        }
    }

    /// Updates the terminal's cursor and colour to match the display's.
    pub fn follow(&mut self, display: &mut Display) {
        self.follow_pc(display);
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

    /// Chooses between a stream of text and a view of the PC's screen, by what the program has asked of it.
    pub fn follow_pc(&mut self, display: &mut Display) {
        if !self.is_terminal {
            return;
        }
        match display.pc_mut().map(pc::Screen::take_text_use) {
            None => self.leave_pc_view(),
            Some(_) if self.shows_pc() => {}
            Some(TextUse::Printing) => {}
            Some(TextUse::Clearing) => self.clear(),
            Some(TextUse::Placing) => {
                guard_modes();
                self.row.clear();
                self.pc_view = Some(PcView::new(self.may_colour));
            }
        }
    }

    /// Whether the terminal shows a PC's screen, and not a stream of text.
    pub fn shows_pc(&self) -> bool {
        self.pc_view.is_some()
    }

    /// Brings the view of a PC's screen up to date, if there is one.
    pub fn draw_pc(&mut self, screen: &pc::Screen, shows_cursor: bool) {
        let Some(view) = &mut self.pc_view else { return };
        if !holds_rows() {
            *view = PcView::new(self.may_colour);
        }
        let codes = view.draw(screen, shows_cursor, terminal_size());
        hold_rows(view.height() + self.notice_rows);
        self.write(&codes);
    }

    /// Shows a line from the interpreter on standard error, apart from the program's output.
    pub fn notice(&mut self, text: &str) {
        let Some(view) = &mut self.pc_view else {
            self.start_row();
            let _ = writeln!(io::stderr(), "{text}");
            return;
        };
        let ((rows, columns), taken) = (terminal_size(), view.height() + self.notice_rows);
        let needed = text.chars().count().div_ceil(columns);
        if view.height() == 0 || taken + needed > rows {
            return self.held_notices.push(text.to_owned());
        }
        view.forget_cursor();
        self.write(&format!("{PLAIN}{}", below_row(taken)));
        self.written = self.flush();
        let _ = write!(io::stderr(), "{text}");
        self.notice_rows += needed;
    }

    fn leave_pc_view(&mut self) {
        let Some(view) = self.pc_view.take() else { return };
        let codes = view.finish(std::mem::take(&mut self.notice_rows));
        self.write(&codes);
        self.written = self.flush();
        hold_rows(0);
        std::mem::take(&mut self.held_notices).iter().for_each(|text| self.notice(text));
    }

    pub fn show(&mut self, text: &str) {
        if self.shows_pc() {
            return;
        }
        self.write(text);
        if self.is_terminal {
            let last_row = text.rsplit(['\n', '\r']).next().unwrap_or(text);
            if last_row.len() < text.len() || self.row.len() > LONGEST_PROMPT {
                self.row.clear();
            }
            self.row += last_row;
        }
    }

    /// Names the terminal's window.
    pub fn set_title(&mut self, title: &str) {
        if self.is_terminal {
            let save = if std::mem::replace(&mut self.has_set_title, true) { "" } else { SAVE_TITLE };
            self.write(&format!("{save}\x1b]2;{title}\x07"));
        }
    }

    pub fn clear(&mut self) {
        self.leave_pc_view();
        if self.is_terminal {
            self.write("\x1b[2J\x1b[H");
            self.row.clear();
        }
    }

    /// Ends an unfinished row and resets the colour, so that a message or a prompt stands apart from the
    /// program's output.
    pub fn start_row(&mut self) {
        self.leave_pc_view();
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
        self.leave_pc_view();
        self.drop_colour();
        if self.has_set_title {
            self.write(RESTORE_TITLE);
        }
    }
}
