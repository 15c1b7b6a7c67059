//! What operations do to the state, as methods of `State` for a back end to call.
//!
//! Invariant: none of these knows the position in the code unless it is given that. One that may jump returns
//! its target.

mod arithmetic;
mod arrays;
mod bounds;
mod calls;
mod carry_over;
mod data;
mod input;
mod input_words;
mod loops;
mod print;
mod procedures;
mod references;
mod relink;
mod strings;
mod variables;

pub(crate) use arithmetic::holds;
pub(crate) use calls::existing_line;
pub(crate) use carry_over::Relation;
pub(crate) use strings::check_length;
