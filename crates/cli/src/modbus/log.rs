//! What the servers say on standard error, including the lines of `--log-requests`.
//!
//! Invariant: no control character reaches the terminal, since names and origins come from outside.

use goto10_session::modbus::Answer;
use std::io::{Write, stderr};
use std::net::SocketAddr;

pub fn say(text: &str) {
    let line = text.replace(char::is_control, " ") + "\n";
    let _ = stderr().write_all(line.as_bytes());
}

/// The log of one client's connection.
#[derive(Clone, Copy)]
pub struct ClientLog {
    pub client: SocketAddr,
    pub is_on: bool,
}

impl ClientLog {
    pub fn event(self, text: &str) {
        if self.is_on {
            let time = jiff::ZonedDateTime::now().datetime();
            let (hour, minute, second) = (time.hour(), time.minute(), time.second());
            say(&format!("{hour:02}:{minute:02}:{second:02} {} {text}", self.client));
        }
    }

    /// Logs a request's writes or its exception. A read that succeeds is left out, as clients poll constantly.
    pub fn exchange(self, request: &[u8], answer: &Answer) {
        answer.writes.iter().for_each(|write| self.event(&format!("wrote {write}")));
        let Some(exception) = answer.exception() else { return };
        let subject = match *request {
            [function @ (1..=6 | 15 | 16 | 22 | 23), high, low, ..] => {
                format!("function {function} at offset {}", u16::from_be_bytes([high, low]))
            }
            _ => format!("function {}", request.first().unwrap_or(&0)),
        };
        self.event(&format!("got exception {} for {subject} ({exception})", exception as u8));
    }
}
