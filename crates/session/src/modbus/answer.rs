//! What came of a request.
//!
//! Invariant: a request that gets an exception has written nothing.

use super::exception::Exception;

/// The bit that turns a function code into that of its exception response.
const EXCEPTION_BIT: u8 = 0x80;

/// The response to a request, with what a log or a page needs to know of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    /// The PDU to send to the client.
    pub response: Vec<u8>,
    /// A line for each value that was written, such as `4:00021/WORD (Set point) = 7`. It is empty unless
    /// the options ask for it.
    pub writes: Vec<String>,
}

impl Answer {
    /// Refuses a request.
    pub fn refusing(request: &[u8], exception: Exception) -> Self {
        let function = request.first().copied().unwrap_or(0);
        Self { response: vec![function | EXCEPTION_BIT, exception as u8], writes: Vec::new() }
    }

    /// Gives the exception, if the request was refused.
    pub fn exception(&self) -> Option<Exception> {
        match self.response[..] {
            [function, code] if function & EXCEPTION_BIT != 0 => Exception::with_code(code),
            _ => None,
        }
    }

    /// Whether the request was a write, and was carried out.
    pub fn has_written(&self) -> bool {
        matches!(self.response.first(), Some(5 | 6 | 15 | 16 | 22 | 23))
    }
}
