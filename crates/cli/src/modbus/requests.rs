//! What each Modbus function does to the RBase.
//!
//! Invariant: a request is carried out whole or not at all. Addresses count from 0 on the wire, and from 1 in
//! a script.

use goto10_controller::{Area, Bank, Register, RegisterType, Writer};
use tokio_modbus::{ExceptionCode, Request, Response};

type Outcome<T> = Result<T, ExceptionCode>;

pub fn answer(request: &Request, bank: &mut Bank) -> Outcome<Response> {
    let bits = |values: Vec<f64>| values.into_iter().map(|value| value != 0.0).collect();
    Ok(match *request {
        Request::ReadCoils(offset, count) => {
            Response::ReadCoils(bits(read(bank, Area::Coils, offset, count)?))
        }
        Request::ReadDiscreteInputs(offset, count) => {
            Response::ReadDiscreteInputs(bits(read(bank, Area::Inputs, offset, count)?))
        }
        Request::ReadHoldingRegisters(offset, count) => Response::ReadHoldingRegisters(
            read(bank, Area::Holding, offset, count)?.into_iter().map(|word| word as u16).collect(),
        ),
        Request::WriteSingleCoil(offset, bit) => {
            write(bank, Area::Coils, offset, &[bit]).map(|_| Response::WriteSingleCoil(offset, bit))?
        }
        Request::WriteSingleRegister(offset, word) => write(bank, Area::Holding, offset, &[word])
            .map(|_| Response::WriteSingleRegister(offset, word))?,
        Request::WriteMultipleCoils(offset, ref bits) => {
            Response::WriteMultipleCoils(offset, write(bank, Area::Coils, offset, bits)?)
        }
        Request::WriteMultipleRegisters(offset, ref words) => {
            Response::WriteMultipleRegisters(offset, write(bank, Area::Holding, offset, words)?)
        }
        _ => return Err(ExceptionCode::IllegalFunction),
    })
}

fn registers(area: Area, offset: u16, count: usize) -> Outcome<Vec<Register>> {
    let addresses = (i64::from(offset) + 1..).take(count);
    addresses
        .map(|address| {
            Register::of_type(RegisterType::default_in(area), address)
                .map_err(|_| ExceptionCode::IllegalDataAddress)
        })
        .collect()
}

fn read(bank: &Bank, area: Area, offset: u16, count: u16) -> Outcome<Vec<f64>> {
    Ok(registers(area, offset, count.into())?.into_iter().map(|register| bank.get(register)).collect())
}

/// Writes consecutive registers, and returns how many it wrote.
fn write<T: Copy + Into<f64>>(bank: &mut Bank, area: Area, offset: u16, values: &[T]) -> Outcome<u16> {
    for (register, &value) in registers(area, offset, values.len())?.into_iter().zip(values) {
        bank.set(register, value.into(), Writer::Client).map_err(|_| ExceptionCode::IllegalDataValue)?;
    }
    Ok(values.len() as u16)
}
