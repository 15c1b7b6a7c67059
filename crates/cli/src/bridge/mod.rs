//! `goto10 bridge`: a Modbus gateway to the simulation in a page.
//!
//! Invariant: the bridge holds no registers. It listens for the page on loopback only, wherever it serves
//! Modbus.

mod admission;
mod gateway;

use crate::Status;
use crate::modbus::{Network, ServerFlags};
use crate::signals::{catch_interrupts, catch_termination, is_interrupted};
use admission::Admission;
use clap::Args;
use gateway::Gateway;
use goto10_controller::{Time, parse_duration};
use goto10_session::modbus::bridge::HOST;
use std::sync::Arc;
use std::time::Duration;

const INTERRUPT_CHECK_PERIOD: Duration = Duration::from_millis(50);

#[derive(Args)]
pub struct BridgeArguments {
    /// Where to serve Modbus TCP [default host: 127.0.0.1]
    #[arg(long, value_name = "[HOST:]PORT")]
    modbus: String,
    /// How long the page may take to answer, before the client gets exception 11
    #[arg(long, value_name = "DURATION", default_value = "2s", value_parser = parse_timeout)]
    timeout: Time,
    #[command(flatten)]
    server: ServerFlags,
}

fn parse_timeout(text: &str) -> Result<Time, String> {
    Some(parse_duration(text)?).filter(|&time| time > 0).ok_or_else(|| "it must be at least 1ms".to_owned())
}

pub fn bridge(arguments: &BridgeArguments) -> Result<Status, String> {
    catch_interrupts()?;
    catch_termination()?;
    let network = Network::start()?;
    let (listener, own) =
        network.bind((HOST, 0)).map_err(|cause| format!("cannot listen for the page: {cause}"))?;
    let gateway = Gateway::new(arguments.server.options(), Duration::from_millis(arguments.timeout));
    let for_clients = gateway.clone();
    let modbus = network.serve_modbus(&arguments.modbus, arguments.server.log_requests, move |request| {
        for_clients.clone().ask(request)
    })?;
    let admission = Arc::new(Admission::new(gateway, own.port(), modbus)?);
    network.spawn(admission.clone().listen(listener));
    while !is_interrupted() {
        admission.check_health()?;
        std::thread::sleep(INTERRUPT_CHECK_PERIOD);
    }
    Ok(Status::Success)
}
