//! Function 43, Read Device Identification, at the basic level.
//!
//! Invariant: the simulator names itself, so that no client takes it for a real controller.

use super::exception::Exception;

/// VendorName, ProductCode and MajorMinorRevision, in the order of their object numbers.
const OBJECTS: [&str; 3] = ["goto10", "RDAcIII simulator", env!("CARGO_PKG_VERSION")];
/// The conformity level for basic objects, which can be read as a stream or one at a time.
const CONFORMITY: u8 = 0x81;
/// The access code that asks for one object. The others ask for a stream of them.
const INDIVIDUAL: u8 = 4;

pub fn identify(access: u8, object: u8) -> Result<Vec<u8>, Exception> {
    let count = OBJECTS.len() as u8;
    let wanted = match (access, object < count) {
        (INDIVIDUAL, true) => object..object + 1,
        (INDIVIDUAL, false) => return Err(Exception::IllegalDataAddress),
        (_, true) => object..count,
        // The specification restarts a stream that is asked for an unknown object.
        (_, false) => 0..count,
    };
    // The two zeros say that nothing more follows.
    let mut response = vec![43, 14, access, CONFORMITY, 0, 0, wanted.len() as u8];
    for number in wanted {
        let text = OBJECTS[usize::from(number)];
        response.extend([number, text.len() as u8].into_iter().chain(text.bytes()));
    }
    Ok(response)
}
