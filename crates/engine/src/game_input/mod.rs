//! The keys and the mouse as a game reads them. A host reports what happens, and the program asks when it likes.
//!
//! Invariant: a press is never lost for being shorter than a frame. Times are the host's uptime, in seconds.

mod keys;
mod mouse;

pub use keys::GameKeys;
pub(crate) use keys::TYPED_KEY_SECONDS;
pub use mouse::{Mouse, MouseState};

/// What a host that sees keys go down and up, and has a pointer, keeps for a game.
#[derive(Debug, Default)]
pub struct GameInput {
    /// The keys that are down, and those that have gone down or up.
    pub keys: GameKeys,
    /// The moves and clicks that the program has yet to read.
    pub mouse: Mouse,
}
