//! The simulated controller as a Modbus server, for `goto10 sim` and for a page behind `goto10 bridge`.
//!
//! Invariant: what goes in and comes out is a protocol data unit (PDU), which is a function code and its
//! data. A front end supplies the framing and the sockets.

mod answer;
pub mod bridge;
mod exception;
mod identification;
mod request;
mod server;
mod write_log;
mod writes;

pub use answer::Answer;
pub use exception::Exception;
pub use server::{Options, answer};
