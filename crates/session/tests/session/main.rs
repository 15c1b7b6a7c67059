//! The session's behaviour, with no page and no terminal.

mod exercises;
mod games;
mod modbus;
mod pc;
mod projects;
mod registers;
mod running;
mod simulating;
mod support;
mod typing;
