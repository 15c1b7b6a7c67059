//! PRINT USING: the first eight bytes are the number, and the rest is the format.
#![no_main]

#[allow(dead_code, reason = "only the host is needed")]
#[path = "../../crates/engine/tests/engine/support.rs"]
mod support;

use goto10_syntax::{MICROSOFT, MINIMICRO};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((number, format)) = bytes.split_first_chunk() else { return };
    let (number, format) = (f64::from_le_bytes(*number), String::from_utf8_lossy(format));
    let format = format.replace(['"', '\r', '\n'], "");
    for dialect in [&MICROSOFT, &MINIMICRO] {
        for values in [format!("{number:E}; -1; 0"), format!("\"né\"; {number:E}")] {
            support::run(dialect, &format!("10 PRINT USING \"{format}\"; {values}"), "");
        }
    }
});
