//! Carries out a request on a simulation.
//!
//! Invariant: registers are read and written only between instants, and a request is carried out whole or
//! not at all.

use super::answer::Answer;
use super::exception::Exception;
use super::identification::identify;
use super::request::{Cells, Request};
use super::{write_log, writes};
use crate::registers::{Registers, Stage};
use crate::simulation::Simulation;
use goto10_controller::Register;

/// The most statements that a request waits for, when it comes part way through an instant.
const STATEMENTS_TO_FINISH_INSTANT: u64 = 2_000_000;

/// How requests are answered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// Whether function 4 reads the holding registers. Otherwise it gets exception 1.
    pub mirrors_input_registers: bool,
    /// Whether to fill in [`Answer::writes`].
    pub describes_writes: bool,
    /// Whether a client may write while a scenario runs. Otherwise it gets exception 6.
    pub allows_writes_in_scenario: bool,
}

/// Answers a request's PDU, whatever bytes it holds.
///
/// An instant that is under way is finished first, which may halt the simulation at a breakpoint.
pub fn answer(
    pdu: &[u8],
    options: Options,
    simulation: &mut Simulation,
    registers: &mut Registers,
) -> Answer {
    let mut exchange = Exchange { options, simulation, registers, writes: Vec::new() };
    match exchange.respond(pdu) {
        Ok(response) => Answer { response, writes: exchange.writes },
        Err(exception) => Answer::refusing(pdu, exception),
    }
}

struct Exchange<'a> {
    options: Options,
    simulation: &'a mut Simulation,
    registers: &'a mut Registers,
    writes: Vec<String>,
}

impl Exchange<'_> {
    fn respond(&mut self, pdu: &[u8]) -> Result<Vec<u8>, Exception> {
        let request = Request::parse(pdu, self.options.mirrors_input_registers)?;
        if !matches!(request, Request::Identify { .. }) {
            self.finish_instant()?;
        }
        let echo = |length| pdu.iter().copied().take(length);
        let with_count = |data: Vec<u8>| echo(1).chain([data.len() as u8]).chain(data).collect();
        let response = match request {
            Request::Identify { access, object } => return identify(access, object),
            Request::ReadBits(bits) => return Ok(with_count(self.read_bits(&bits))),
            Request::ReadWords(words) => return Ok(with_count(self.read_words(&words))),
            Request::Write(cells) => {
                self.write(cells)?;
                echo(5).collect()
            }
            Request::MaskWrite { register, and, or } => {
                self.write(vec![(register, self.read(register) & and | or & !and)])?;
                pdu.to_vec()
            }
            Request::WriteThenRead(cells, words) => {
                self.write(cells)?;
                with_count(self.read_words(&words))
            }
        };
        // This comes last because a recording may run on, and function 23 must read at the instant it wrote.
        self.simulation.follow_user(self.registers);
        Ok(response)
    }

    /// Lets the scripts that are due run to their end, unless the debugger holds one.
    fn finish_instant(&mut self) -> Result<(), Exception> {
        let simulator = &self.simulation.simulator;
        if !simulator.is_between_instants() && simulator.halt().is_none() {
            self.simulation.run_through(simulator.now(), self.registers, STATEMENTS_TO_FINISH_INSTANT);
        }
        self.simulation.simulator.is_between_instants().then_some(()).ok_or(Exception::ServerDeviceBusy)
    }

    fn read(&self, cell: Register) -> u16 {
        self.registers.bank.get(cell) as u16
    }

    fn read_bits(&self, bits: &[Register]) -> Vec<u8> {
        let pack = |eight: &[Register]| eight.iter().rfold(0, |byte, &bit| byte << 1 | self.read(bit) as u8);
        bits.chunks(8).map(pack).collect()
    }

    fn read_words(&self, words: &[Register]) -> Vec<u8> {
        words.iter().flat_map(|&word| self.read(word).to_be_bytes()).collect()
    }

    fn write(&mut self, cells: Cells) -> Result<(), Exception> {
        if self.registers.stage == Stage::InScenario && !self.options.allows_writes_in_scenario {
            return Err(Exception::ServerDeviceBusy);
        }
        let values = writes::typed_values(&cells, self.registers);
        writes::store(&values, self.registers);
        if self.options.describes_writes {
            self.writes = write_log::describe(&values, self.registers);
        }
        Ok(())
    }
}
