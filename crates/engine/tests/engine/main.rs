//! The engine's behaviour, shown by small programs.

mod budget;
mod keywords;
mod limits;
mod microsoft;
mod minibasic;
mod prompt;
mod properties;
mod support;
mod tinycat;
