//! The engine's behaviour, shown by small programs.

mod budget;
mod keywords;
mod limits;
mod minibasic;
mod properties;
mod support;
