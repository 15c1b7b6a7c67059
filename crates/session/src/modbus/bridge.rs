//! What `goto10 bridge` and the page say to each other over their WebSocket.
//!
//! The page opens with [`PairingCode::greeting`], as text. The bridge either closes the socket with a
//! [`Refusal`], or sends the address of its Modbus port, as text. After that the bridge sends one binary
//! request at a time, and the page sends a binary answer to each.
//!
//! Invariant: a code can only ever lead the page to a port on loopback.

use super::answer::Answer;
use super::server::Options;
use std::fmt;
use std::net::Ipv4Addr;
use std::str::FromStr;
use thiserror::Error;

/// The only address on which the bridge listens for a page.
pub const HOST: Ipv4Addr = Ipv4Addr::LOCALHOST;
/// The size limit for a message. The longest answer, with its description of a write, is about half of this.
pub const LONGEST_MESSAGE: usize = 64 * 1024;

/// The start of a greeting. The number changes whenever the messages do.
const PROTOCOL: &str = "goto10-bridge/1 ";
/// Crockford's base 32, which leaves out the letters that are mistaken for digits.
const ALPHABET: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";
/// The number of characters in a secret. Each holds 5 bits.
const SECRET_LENGTH: usize = 8;
const MIRRORS_INPUT_REGISTERS: u8 = 1;
const DESCRIBES_WRITES: u8 = 2;

/// Why the bridge turned a page away, in words for the page's user.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// The code is not the one that the bridge is showing.
    #[error("The code is wrong, or has been used. Enter the last one that the bridge showed.")]
    WrongCode,
    /// The bridge already has a page.
    #[error("Another page is connected to this bridge. Disconnect that one first.")]
    Occupied,
    /// The greeting is not of this protocol.
    #[error("The page and the bridge are of different versions. Update the older one.")]
    OtherProtocol,
}

/// The error for text that does not have the form of a [`PairingCode`].
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
#[error("A code looks like 40123-7KQ4-M2XD. Copy all of it from the bridge.")]
pub struct MalformedCode;

/// The port of a bridge's WebSocket and a secret, as one string such as `40123-7KQ4-M2XD`.
#[derive(Clone, Copy)]
pub struct PairingCode {
    port: u16,
    secret: [u8; SECRET_LENGTH],
}

impl PairingCode {
    /// Makes a code. The bytes must come from a secure random source.
    pub fn new(port: u16, random: [u8; SECRET_LENGTH]) -> Self {
        Self { port, secret: random.map(|byte| ALPHABET[usize::from(byte) % ALPHABET.len()]) }
    }

    /// The address of the bridge's WebSocket. It leaves out the secret, since addresses end up in logs.
    pub fn url(&self) -> String {
        format!("ws://{HOST}:{}/", self.port)
    }

    /// The page's first message.
    pub fn greeting(&self) -> String {
        format!("{PROTOCOL}{self}")
    }

    /// Checks that a page's first message has this code.
    pub fn check(&self, greeting: &str) -> Result<(), Refusal> {
        let offered = greeting.strip_prefix(PROTOCOL).ok_or(Refusal::OtherProtocol)?;
        let offered: Self = offered.parse().map_err(|_| Refusal::WrongCode)?;
        // Every character is compared, so the time taken does not tell how many were right.
        let difference = self.secret.iter().zip(offered.secret).fold(0, |bits, (a, b)| bits | (a ^ b));
        (difference == 0 && offered.port == self.port).then_some(()).ok_or(Refusal::WrongCode)
    }
}

impl fmt::Display for PairingCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.port)?;
        self.secret.chunks(4).try_for_each(|group| write!(f, "-{}", String::from_utf8_lossy(group)))
    }
}

impl FromStr for PairingCode {
    type Err = MalformedCode;

    /// Reads a code in either case, with or without its hyphens, and with O, I or L for 0 or 1.
    fn from_str(text: &str) -> Result<Self, MalformedCode> {
        let marks = text.chars().filter(|&mark| mark != '-' && !mark.is_whitespace());
        let plain = String::from_iter(marks).to_ascii_uppercase().replace('O', "0").replace(['I', 'L'], "1");
        let (port, secret) = plain.as_bytes().split_last_chunk().ok_or(MalformedCode)?;
        let port = str::from_utf8(port).ok().and_then(|port| port.parse().ok()).filter(|&port| port != 0);
        let is_secret = secret.iter().all(|mark| ALPHABET.contains(mark));
        Ok(Self { port: port.filter(|_| is_secret).ok_or(MalformedCode)?, secret: *secret })
    }
}

/// Makes the bridge's message for a request: a byte of options, and the PDU.
pub fn encode_request(pdu: &[u8], options: Options) -> Vec<u8> {
    let flags = u8::from(options.mirrors_input_registers) * MIRRORS_INPUT_REGISTERS
        + u8::from(options.describes_writes) * DESCRIBES_WRITES;
    [&[flags], pdu].concat()
}

/// Undoes [`encode_request`]. The options never allow a write in a scenario, which the page's user is
/// refused too.
pub fn decode_request(message: &[u8]) -> (&[u8], Options) {
    let (flags, pdu) = message.split_first().unwrap_or((&0, &[]));
    let options = Options {
        mirrors_input_registers: flags & MIRRORS_INPUT_REGISTERS != 0,
        describes_writes: flags & DESCRIBES_WRITES != 0,
        allows_writes_in_scenario: false,
    };
    (pdu, options)
}

/// Makes the page's message for an answer: the length of the PDU, the PDU, and the writes as lines of text.
pub fn encode_answer(answer: &Answer) -> Vec<u8> {
    [&[answer.response.len() as u8], &answer.response[..], answer.writes.join("\n").as_bytes()].concat()
}

/// Undoes [`encode_answer`], or gives `None` if the message is not an answer.
pub fn decode_answer(message: &[u8]) -> Option<Answer> {
    let (&length, rest) = message.split_first().filter(|&(&length, _)| length >= 2)?;
    let (response, text) = rest.split_at_checked(length.into())?;
    let writes = str::from_utf8(text).ok()?.lines().map(str::to_owned).collect();
    Some(Answer { response: response.to_vec(), writes })
}
