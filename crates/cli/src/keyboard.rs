//! Reads standard input without blocking.
//!
//! Invariant: a thread does the reading, so Ctrl-C is noticed while a program waits. It reads a line
//! only when one is wanted, so a program that asks for nothing leaves standard input alone.

use goto10_engine::Input;
use std::collections::VecDeque;
use std::io::{BufRead, Read, stdin};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::thread;
use std::time::Duration;

/// The length at which a line of input is cut. It is far above any dialect's limit, so a cut line is still
/// rejected as too long.
const LONGEST_LINE_BYTES: u64 = 1 << 20;
/// The timeout of one wait for input. It is long enough that input from a file or a full pipe is not taken
/// for missing.
pub const LONGEST_WAIT: Duration = Duration::from_millis(50);

#[derive(Default)]
pub struct Keyboard {
    reader: Option<(Sender<()>, Receiver<String>)>,
    asked: bool,
    ended: bool,
    /// What is left of the last line read, with its line end.
    unread: VecDeque<char>,
}

impl Keyboard {
    pub fn read_line(&mut self) -> Input {
        self.fill(Duration::ZERO);
        if self.unread.is_empty() {
            return if self.ended { Input::Ended } else { Input::Pending };
        }
        Input::Line(self.unread.drain(..).filter(|&c| c != '\n').collect())
    }

    pub fn poll_key(&mut self) -> Option<char> {
        self.fill(if self.asked { Duration::ZERO } else { LONGEST_WAIT });
        self.unread.pop_front()
    }

    pub fn has_ended(&self) -> bool {
        self.ended
    }

    /// Waits for input, for at most [`LONGEST_WAIT`].
    pub fn wait(&mut self) {
        self.fill(LONGEST_WAIT);
    }

    fn fill(&mut self, timeout: Duration) {
        if self.ended || !self.unread.is_empty() {
            return;
        }
        let (requests, lines) = self.reader.get_or_insert_with(start_reader);
        if !self.asked {
            self.asked = requests.send(()).is_ok();
        }
        match lines.recv_timeout(timeout) {
            Ok(line) => (self.unread, self.asked) = (line.chars().collect(), false),
            Err(RecvTimeoutError::Disconnected) => self.ended = true,
            Err(RecvTimeoutError::Timeout) => {}
        }
    }
}

fn start_reader() -> (Sender<()>, Receiver<String>) {
    let (request_sender, requests) = channel();
    let (line_sender, lines) = channel();
    thread::spawn(move || {
        for () in requests {
            let mut bytes = Vec::new();
            let read = stdin().lock().take(LONGEST_LINE_BYTES).read_until(b'\n', &mut bytes);
            let line = String::from_utf8_lossy(&bytes).replace("\r\n", "\n");
            if !matches!(read, Ok(1..)) || line_sender.send(line).is_err() {
                break;
            }
        }
    });
    (request_sender, lines)
}
