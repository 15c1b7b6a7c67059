//! How far an operation has got.
//!
//! Invariant: an operation that has not finished has kept its place in the state, so running it again carries
//! on.

/// How far an operation has got. Any but a finished one is run again.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Progress {
    Finished,
    Unfinished,
    WantsLine,
    WantsKey,
    /// The operation is waiting, and has this many seconds to go.
    Sleeping(f64),
}
