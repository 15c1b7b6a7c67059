//! How far an operation has got.
//!
//! Invariant: an operation that has not finished has kept its place in the state, so running it again carries
//! on.

/// How far an operation got. One that has not finished has kept its place, and is run again.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Progress {
    Finished,
    Unfinished,
    WantsLine,
    WantsKey,
    /// For so many seconds more.
    Sleeping(f64),
}
