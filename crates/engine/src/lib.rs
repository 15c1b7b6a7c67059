//! Compiles a tree to register bytecode, and runs it in slices.
//!
//! Invariant: the engine does no I/O and never blocks. It runs for a budget, gets everything from
//! the outside world through its [`Host`], and says why it stopped. The same source, seed, input and
//! clock give the same output on every machine, whatever the budgets.
//!
//! [`compile()`] turns a parsed program into [`bytecode`], and a [`Vm`] runs that. A [`Shell`] does both, and adds
//! the prompt, editing by line number and a [`Debugger`].
//!
//! # Example
//!
//! This host collects what is printed, and has one line of input to give.
//!
//! ```
//! use goto10_engine::{Files, Host, Input, Key, LocalTime, MemoryFiles, Stop, Vm, compile};
//! use goto10_screen::Display;
//! use goto10_syntax::{MICROSOFT, parse};
//! use std::{cell::RefCell, rc::Rc};
//!
//! #[derive(Default)]
//! struct Recorder {
//!     output: String,
//!     answer: Option<String>,
//!     display: RefCell<Display>,
//!     files: MemoryFiles,
//! }
//!
//! impl Host for Recorder {
//!     fn print(&mut self, text: &str) { self.output += text }
//!     fn read_line(&mut self) -> Input { self.answer.take().map_or(Input::Pending, Input::Line) }
//!     fn display(&self) -> &RefCell<Display> { &self.display }
//!     fn files(&mut self) -> &mut dyn Files { &mut self.files }
//!
//!     // The program below needs none of these.
//!     fn echo(&mut self, _: &str) {}
//!     fn notice(&mut self, _: &str) {}
//!     fn clear_screen(&mut self) {}
//!     fn seed(&mut self) -> u64 { 0 }
//!     fn poll_key(&mut self) -> Option<char> { None }
//!     fn read_key(&mut self) -> Key { Key::Ended }
//!     fn uptime(&mut self) -> f64 { 0.0 }
//!     fn now(&mut self) -> LocalTime { LocalTime { year: 1980, month: 1, day: 1, milliseconds_since_midnight: 0 } }
//!     fn read_register(&mut self, _: i32, _: i32) -> Result<f64, String> { Err("no registers".into()) }
//!     fn write_register(&mut self, _: i32, _: i32, _: f64) -> Result<(), String> { Err("no registers".into()) }
//! }
//!
//! let tree = parse("10 INPUT N\n20 FOR I = 1 TO N: PRINT I * I;: NEXT", &MICROSOFT);
//! let mut vm = Vm::new(Rc::new(compile(&tree, &MICROSOFT)), 0);
//! let mut host = Recorder::default();
//!
//! // The VM hands control back when it needs input, and when its budget of statements is spent.
//! assert_eq!(vm.run(&mut host, 100), Stop::WantsLine);
//! host.answer = Some("3".to_owned());
//! assert_eq!(vm.run(&mut host, 2), Stop::Running);
//! assert_eq!(vm.run(&mut host, 100), Stop::Done);
//! assert_eq!(host.output, "? 1  4  9 ");
//! ```

#![warn(missing_docs)]

mod builtins;
pub mod bytecode;
mod compile;
mod debug;
mod files;
mod game_input;
mod host;
mod runtime;
mod shell;
mod vm;

pub use builtins::pc::is_plain_memory;
pub use compile::compile;
pub use debug::{Breakpoint, Debugger, Step, check_condition, check_condition_in};
pub use files::{Files, MemoryFiles};
pub use game_input::{GameInput, GameKeys, Mouse, MouseState};
pub use host::{HeldKeys, Host, Input, Key, LocalTime, Refresh};
pub use runtime::random::scramble;
pub use shell::{Change, Shell};
pub use vm::{AssignError, CallFrame, Frame, Member, Pause, Stop, Variable, Vm};
