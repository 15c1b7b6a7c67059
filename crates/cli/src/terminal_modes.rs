//! Puts the terminal's modes and colour back as they were.
//!
//! Invariant: after `guard_modes`, the terminal is restored however the process ends or is suspended, short
//! of SIGKILL.

#[cfg(unix)]
pub use unix::{guard_modes, restore_modes, set_modes};

/// The ANSI code that brings back the terminal's own colour.
pub const PLAIN: &str = "\x1b[0m";

#[cfg(unix)]
mod unix {
    use rustix::termios::{OptionalActions, Termios, isatty, tcgetattr, tcsetattr};
    use signal_hook::consts::{SIGHUP, SIGQUIT, SIGTERM, SIGTSTP};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;
    use std::io::{self, stdin};
    use std::sync::OnceLock;

    static FIRST_MODES: OnceLock<Termios> = OnceLock::new();

    /// Saves the terminal's modes and watches for signals. Call this before changing the modes or the colour.
    pub fn guard_modes() {
        if let Ok(modes) = tcgetattr(stdin()) {
            FIRST_MODES.get_or_init(|| modes);
        }
        static WATCHING: OnceLock<io::Result<()>> = OnceLock::new();
        WATCHING.get_or_init(|| {
            let mut signals = Signals::new([SIGHUP, SIGQUIT, SIGTERM, SIGTSTP])?;
            std::thread::spawn(move || {
                for signal in signals.forever() {
                    let in_use = tcgetattr(stdin());
                    restore_modes();
                    // This returns only after a suspended process is continued.
                    let _ = emulate_default_handler(signal);
                    in_use.iter().for_each(set_modes);
                }
            });
            Ok(())
        });
    }

    /// Restores the terminal without locking standard output, which the main thread holds.
    pub fn restore_modes() {
        FIRST_MODES.get().into_iter().for_each(set_modes);
        if isatty(rustix::stdio::stdout()) {
            let _ = rustix::io::write(rustix::stdio::stdout(), super::PLAIN.as_bytes());
        }
    }

    pub fn set_modes(modes: &Termios) {
        let _ = tcsetattr(stdin(), OptionalActions::Now, modes);
    }
}

/// Does nothing, since the modes are changed only on Unix.
#[cfg(not(unix))]
pub fn guard_modes() {}

#[cfg(not(unix))]
pub fn restore_modes() {}
