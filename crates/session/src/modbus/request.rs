//! Reads a request's PDU. The limits are those of the Modbus Application Protocol Specification.
//!
//! Invariant: a `Request` is well formed and lies wholly inside the RBase, so it can be carried out whole.

use super::exception::Exception;
use goto10_controller::{Area, Register, RegisterType};

const MOST_BITS_READ: u16 = 2000;
const MOST_BITS_WRITTEN: u16 = 1968;
const MOST_WORDS_READ: u16 = 125;
const MOST_WORDS_WRITTEN: u16 = 123;
/// Function 23 has a longer header than 16, which leaves room for fewer words.
const MOST_WORDS_EXCHANGED: u16 = 121;

/// Consecutive bits or words, each with the value to write to it.
pub type Cells = Vec<(Register, u16)>;

pub enum Request {
    ReadBits(Vec<Register>),
    ReadWords(Vec<Register>),
    Write(Cells),
    MaskWrite { register: Register, and: u16, or: u16 },
    WriteThenRead(Cells, Vec<Register>),
    Identify { access: u8, object: u8 },
}

impl Request {
    /// Reads a PDU. Function 4 is supported only if `mirrors_input_registers` is set.
    pub fn parse(pdu: &[u8], mirrors_input_registers: bool) -> Result<Self, Exception> {
        // Most functions start with some 16-bit fields. The patterns below check that those are there.
        let [offset, second, third, fourth] =
            [1, 3, 5, 7].map(|at| pdu.get(at..).and_then(|rest| words(rest).next()).unwrap_or(0));
        let quantity = |most| limited(second, most);
        Ok(match *pdu {
            [4, ..] if !mirrors_input_registers => return Err(Exception::IllegalFunction),
            [1, _, _, _, _] => Self::ReadBits(range(Area::Coils, offset, quantity(MOST_BITS_READ)?)?),
            [2, _, _, _, _] => Self::ReadBits(range(Area::Inputs, offset, quantity(MOST_BITS_READ)?)?),
            [3 | 4, _, _, _, _] => Self::ReadWords(range(Area::Holding, offset, quantity(MOST_WORDS_READ)?)?),
            [5, _, _, 0x00 | 0xFF, 0x00] => {
                Self::Write(vec![(cell(Area::Coils, offset.into())?, u16::from(second != 0))])
            }
            [6, _, _, _, _] => Self::Write(vec![(cell(Area::Holding, offset.into())?, second)]),
            [15, _, _, _, _, ref data @ ..] => {
                let count = quantity(MOST_BITS_WRITTEN)?;
                let bytes = counted(data, count.div_ceil(8))?;
                let bits = bytes.iter().flat_map(|&byte| (0..8).map(move |bit| u16::from(byte >> bit & 1)));
                Self::Write(range(Area::Coils, offset, count)?.into_iter().zip(bits).collect())
            }
            [16, _, _, _, _, ref data @ ..] => {
                Self::Write(word_cells(offset, quantity(MOST_WORDS_WRITTEN)?, data)?)
            }
            [22, _, _, _, _, _, _] => {
                Self::MaskWrite { register: cell(Area::Holding, offset.into())?, and: second, or: third }
            }
            [23, _, _, _, _, _, _, _, _, ref data @ ..] => {
                let count = quantity(MOST_WORDS_READ)?;
                let cells = word_cells(third, limited(fourth, MOST_WORDS_EXCHANGED)?, data)?;
                Self::WriteThenRead(cells, range(Area::Holding, offset, count)?)
            }
            [43, 14, access @ 1..=4, object] => Self::Identify { access, object },
            [1..=6 | 15 | 16 | 22 | 23, ..] | [43, 14, ..] => return Err(Exception::IllegalDataValue),
            _ => return Err(Exception::IllegalFunction),
        })
    }
}

fn words(bytes: &[u8]) -> impl Iterator<Item = u16> {
    bytes.as_chunks().0.iter().map(|&pair| u16::from_be_bytes(pair))
}

fn limited(quantity: u16, most: u16) -> Result<usize, Exception> {
    (1..=most).contains(&quantity).then_some(quantity.into()).ok_or(Exception::IllegalDataValue)
}

/// Returns the bytes after a byte count, if both the count and their number are as needed.
fn counted(data: &[u8], needed: usize) -> Result<&[u8], Exception> {
    match data {
        [count, bytes @ ..] if usize::from(*count) == needed && bytes.len() == needed => Ok(bytes),
        _ => Err(Exception::IllegalDataValue),
    }
}

/// Offsets count from 0 on the wire, and addresses from 1 in a script.
fn cell(area: Area, offset: i64) -> Result<Register, Exception> {
    Register::of_type(RegisterType::default_in(area), offset + 1).map_err(|_| Exception::IllegalDataAddress)
}

fn range(area: Area, offset: u16, count: usize) -> Result<Vec<Register>, Exception> {
    (i64::from(offset)..).take(count).map(|offset| cell(area, offset)).collect()
}

fn word_cells(offset: u16, count: usize, data: &[u8]) -> Result<Cells, Exception> {
    let bytes = counted(data, 2 * count)?;
    Ok(range(Area::Holding, offset, count)?.into_iter().zip(words(bytes)).collect())
}
