//! Compiles a tree to register bytecode, and runs it in slices.
//!
//! Invariant: the engine does no I/O and never blocks. It runs for a budget, gets everything from
//! the outside world through its [`Host`], and says why it stopped. The same source, seed, input and
//! clock give the same output on every machine, whatever the budgets.

mod builtins;
pub mod bytecode;
mod compile;
mod debug;
mod files;
mod host;
mod runtime;
mod shell;
mod vm;

pub use compile::compile;
pub use debug::{Breakpoint, Debugger, Step, check_condition};
pub use files::{Files, MemoryFiles};
pub use host::{Host, Input, Key, LocalTime};
pub use runtime::random::scramble;
pub use shell::{Change, Shell};
pub use vm::{Frame, Pause, Stop, Variable, Vm};
