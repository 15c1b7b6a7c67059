//! What a program can reach outside itself.
//!
//! Invariant: no method waits. A host that has no input yet says so, and the VM stops until it has.

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    /// One line, without its line end.
    Line(String),
    Pending,
    Ended,
}

/// What a wall clock shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LocalTime {
    pub year: i32,
    pub month: u8,
    pub day: u8,
    pub milliseconds_since_midnight: u32,
}

pub trait Host {
    fn print(&mut self, text: &str);
    fn read_line(&mut self) -> Input;
    fn poll_key(&mut self) -> Option<char>;
    fn now(&mut self) -> LocalTime;
    /// The type and address are as the script gave them. An error says which is wrong, and why.
    fn read_register(&mut self, type_number: i32, address: i32) -> Result<f64, String>;
    fn write_register(&mut self, type_number: i32, address: i32, value: f64) -> Result<(), String>;
}
