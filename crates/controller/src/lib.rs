//! The RDAcIII controller: its register database, and how registers are named.

mod rbase;
mod register;

pub use rbase::RBase;
pub use register::{Area, Register, RegisterError, RegisterType, parse_value};
