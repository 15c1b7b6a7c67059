//! A person at a terminal: line editing, history and single keys.
//!
//! Invariant: the terminal's modes are put back before a line is read, and when this is dropped.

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
    keys: Option<keys::SingleKeys>,
}

impl LineEditor {
    pub fn if_interactive() -> Option<Self> {
        let editor = (stdin().is_terminal() && stdout().is_terminal()).then(DefaultEditor::new)?.ok()?;
        Some(Self { editor, keys: None })
    }

    /// The editor draws the whole row again, so it must be told what is on it already.
    pub fn read(&mut self, row: &str) -> Typed {
        self.keys = None;
        match self.editor.readline(row) {
            Ok(line) => {
                let _ = self.editor.add_history_entry(&line);
                Typed::Line(line)
            }
            Err(ReadlineError::Interrupted) => Typed::Interrupt,
            Err(_) => Typed::End,
        }
    }

    pub fn poll_key(&mut self) -> Option<char> {
        if self.keys.is_none() {
            self.keys = keys::SingleKeys::begin();
        }
        self.keys.as_ref()?.poll()
    }
}

#[cfg(unix)]
mod keys {
    use rustix::termios::{LocalModes, OptionalActions, SpecialCodeIndex, Termios, tcgetattr, tcsetattr};
    use std::io::stdin;

    /// While this lives, keys arrive without Return or echo, and reading does not wait.
    pub struct SingleKeys(Termios);

    impl SingleKeys {
        pub fn begin() -> Option<Self> {
            let before = tcgetattr(stdin()).ok()?;
            let mut modes = before.clone();
            modes.local_modes -= LocalModes::ICANON | LocalModes::ECHO;
            modes.special_codes[SpecialCodeIndex::VMIN] = 0;
            modes.special_codes[SpecialCodeIndex::VTIME] = 0;
            tcsetattr(stdin(), OptionalActions::Now, &modes).ok()?;
            Some(Self(before))
        }

        pub fn poll(&self) -> Option<char> {
            let mut bytes = [0; 4];
            (1..=bytes.len()).find_map(|length| {
                match rustix::io::read(stdin(), &mut bytes[length - 1..length]) {
                    Ok(1) => str::from_utf8(&bytes[..length]).ok().map(|text| text.chars().next()),
                    _ => Some(None),
                }
            })?
        }
    }

    impl Drop for SingleKeys {
        fn drop(&mut self) {
            let _ = tcsetattr(stdin(), OptionalActions::Now, &self.0);
        }
    }
}

/// Elsewhere a terminal gives no single keys.
#[cfg(not(unix))]
mod keys {
    pub enum SingleKeys {}

    impl SingleKeys {
        pub fn begin() -> Option<Self> {
            None
        }

        pub fn poll(&self) -> Option<char> {
            match *self {}
        }
    }
}
