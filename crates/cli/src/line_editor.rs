//! A person at a terminal: line editing and history.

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
    /// What the next line starts as.
    pub offered: String,
}

impl LineEditor {
    pub fn if_interactive() -> Option<Self> {
        let editor = (stdin().is_terminal() && stdout().is_terminal()).then(DefaultEditor::new)?.ok()?;
        Some(Self { editor, offered: String::new() })
    }

    /// The editor draws the whole row again, so it must be told what is on it already.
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
