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
    /// Shows text only where a person is typing, as the start of their answer.
    fn echo(&mut self, text: &str);
    /// One line from the interpreter, which is no part of the program's output.
    fn notice(&mut self, text: &str);
    fn clear_screen(&mut self);
    /// Where RND starts, asked once for each run.
    fn seed(&mut self) -> u64;
    /// For LOAD and SAVE. A name that was not `typed` by the user came from a program, and is not to be trusted.
    fn read_file(&mut self, name: &str, typed: bool) -> Result<String, String>;
    fn write_file(&mut self, name: &str, text: &str, typed: bool) -> Result<(), String>;
    fn read_line(&mut self) -> Input;
    fn poll_key(&mut self) -> Option<char>;
    fn now(&mut self) -> LocalTime;
    /// The type and address are as the script gave them. An error says which is wrong, and why.
    fn read_register(&mut self, type_number: i32, address: i32) -> Result<f64, String>;
    fn write_register(&mut self, type_number: i32, address: i32, value: f64) -> Result<(), String>;
}
