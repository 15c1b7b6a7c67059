//! What is on the screen, as plain data. Drawing it is the host's job.

mod terminal;

pub use terminal::{COLUMNS, Cell, Ink, Row, SCROLLBACK_ROWS, Terminal};
