//! The flags that `sim --modbus` and `bridge` share.
//!
//! Invariant: each is off by default, and needs `--modbus`.

use clap::Args;
use goto10_session::modbus::Options;

#[derive(Args, Clone, Copy)]
pub struct ServerFlags {
    /// Show each Modbus connection, write and exception
    #[arg(long, requires = "modbus")]
    pub log_requests: bool,
    /// Answer function 4 (read input registers) from the holding registers
    #[arg(long, requires = "modbus")]
    pub mirror_input_registers: bool,
}

impl ServerFlags {
    pub fn options(self) -> Options {
        Options {
            mirrors_input_registers: self.mirror_input_registers,
            describes_writes: self.log_requests,
            ..Options::default()
        }
    }
}
