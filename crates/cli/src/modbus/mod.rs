//! Modbus TCP for `sim` and `bridge`: the sockets, the framing and the log.
//!
//! Invariant: nothing here knows what a function does. `goto10_session::modbus` answers every request.

mod connection;
mod flags;
mod listener;
pub mod log;
mod simulation_server;

pub use flags::ServerFlags;
pub use listener::{Network, accept};
pub use simulation_server::SimulationServer;
