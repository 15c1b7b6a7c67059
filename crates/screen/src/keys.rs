//! The characters that a program reads for keys that print nothing.
//!
//! Invariant: the codes are Mini Micro's, on every host.

/// The character for a key such as `ArrowLeft`, named as the web's `KeyboardEvent.key` names it.
pub fn key_named(name: &str) -> Option<char> {
    let code: u8 = match name {
        "Home" => 1,
        "End" => 5,
        "Backspace" => 8,
        "Enter" => 10,
        "ArrowLeft" => 17,
        "ArrowRight" => 18,
        "ArrowUp" => 19,
        "ArrowDown" => 20,
        "Escape" => 27,
        "Delete" => 127,
        _ => return None,
    };
    Some(code.into())
}
