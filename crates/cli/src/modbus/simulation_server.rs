//! The Modbus server of `goto10 sim`.
//!
//! Invariant: the network's thread passes each request to the simulator's thread, which answers it
//! atomically between runs of the scripts.

use super::flags::ServerFlags;
use super::listener::Network;
use goto10_session::modbus::{Answer, Exception, Options, answer};
use goto10_session::{Registers, Simulation};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;
use tokio::sync::oneshot;

/// The most requests that are answered in a row before the scripts run again.
const MOST_AT_ONCE: usize = 64;

pub struct SimulationServer {
    pending: Receiver<(Vec<u8>, oneshot::Sender<Answer>)>,
    options: Options,
}

impl SimulationServer {
    /// Starts a server on `[HOST:]PORT`.
    pub fn listen(address: &str, flags: ServerFlags) -> Result<Self, String> {
        let (sender, pending) = channel();
        Network::start()?.serve_modbus(address, flags.log_requests, move |request| {
            let (reply, answer) = oneshot::channel();
            let _ = sender.send((request.clone(), reply));
            async move {
                answer.await.unwrap_or_else(|_| Answer::refusing(&request, Exception::ServerDeviceFailure))
            }
        })?;
        // Here a scenario runs in real time, and may be playing the plant for whoever operates the HMI.
        Ok(Self { pending, options: Options { allows_writes_in_scenario: true, ..flags.options() } })
    }

    /// Waits for requests until the timeout, answers those that have come, and returns whether there were
    /// any.
    pub fn answer(&self, simulation: &mut Simulation, registers: &mut Registers, timeout: Duration) -> bool {
        let Ok(first) = self.pending.recv_timeout(timeout) else { return false };
        for (request, reply) in std::iter::once(first).chain(self.pending.try_iter()).take(MOST_AT_ONCE) {
            // Sending fails if the client has disconnected, which is harmless.
            let _ = reply.send(answer(&request, self.options, simulation, registers));
        }
        true
    }
}
