//! Line editing and history, for a user at a terminal.

use crate::terminal_modes::guard_modes;
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;
use std::io::{IsTerminal, stdin, stdout};

pub enum Typed {
    Line(String),
    Interrupt,
    End,
}

pub struct LineEditor {
    editor: DefaultEditor,
    /// The initial text of the next line, which the EDIT command supplies.
    pub offered: String,
}

impl LineEditor {
    pub fn if_interactive() -> Option<Self> {
        let editor = (stdin().is_terminal() && stdout().is_terminal()).then(DefaultEditor::new)?.ok()?;
        Some(Self { editor, offered: String::new() })
    }

    /// Reads one line. `row` is the text already on the cursor's row, which the editor needs because it
    /// redraws the whole row.
    pub fn read(&mut self, row: &str) -> Typed {
        guard_modes();
        match self.editor.readline_with_initial(row, (&std::mem::take(&mut self.offered), "")) {
            Ok(line) => {
                let _ = self.editor.add_history_entry(&line);
                Typed::Line(line)
            }
            Err(ReadlineError::Interrupted) => Typed::Interrupt,
            Err(_) => Typed::End,
        }
    }
}
