//! Keys from a terminal, one at a time and without Return.
//!
//! Invariant: the terminal's modes are put back however the process ends or is suspended, short of SIGKILL.

pub use platform::{SingleKeys, guard_modes, restore_modes};

#[cfg(unix)]
mod platform {
    use goto10_screen::key_named;
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    use rustix::termios::{
        LocalModes, OptionalActions, SpecialCodeIndex, Termios, isatty, tcgetattr, tcsetattr,
    };
    use signal_hook::consts::{SIGHUP, SIGQUIT, SIGTERM, SIGTSTP};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;
    use std::io::{self, stdin};
    use std::sync::OnceLock;
    use std::time::Duration;

    /// The rest of an arrow key's sequence comes sooner than this after its Esc.
    const SEQUENCE_GAP: Duration = Duration::from_millis(25);

    static FIRST_MODES: OnceLock<Termios> = OnceLock::new();

    /// Call it before the modes or the colour are first changed.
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

    /// It does not lock standard output, which the main thread holds.
    pub fn restore_modes() {
        FIRST_MODES.get().into_iter().for_each(set_modes);
        if isatty(rustix::stdio::stdout()) {
            let _ = rustix::io::write(rustix::stdio::stdout(), crate::output::PLAIN.as_bytes());
        }
    }

    fn set_modes(modes: &Termios) {
        let _ = tcsetattr(stdin(), OptionalActions::Now, modes);
    }

    /// While this lives, keys arrive without Return or echo.
    pub struct SingleKeys {
        before: Termios,
        /// Read after an Esc, and no part of a sequence.
        held_back: Option<u8>,
    }

    impl SingleKeys {
        pub fn begin() -> Option<Self> {
            let before = tcgetattr(stdin()).ok()?;
            guard_modes();
            let mut modes = before.clone();
            modes.local_modes -= LocalModes::ICANON | LocalModes::ECHO;
            modes.special_codes[SpecialCodeIndex::VMIN] = 0;
            modes.special_codes[SpecialCodeIndex::VTIME] = 0;
            set_modes(&modes);
            Some(Self { before, held_back: None })
        }

        pub fn next(&mut self, patience: Duration) -> Option<char> {
            match self.byte(patience)? {
                0x1B => self.after_escape(),
                0x7F => key_named("Backspace"),
                first => {
                    let rest = (1..first.leading_ones().min(4)).map_while(|_| self.byte(SEQUENCE_GAP));
                    String::from_utf8([first].into_iter().chain(rest).collect()).ok()?.chars().next()
                }
            }
        }

        /// A sequence for a key that has no code gives nothing.
        fn after_escape(&mut self) -> Option<char> {
            match self.byte(SEQUENCE_GAP) {
                Some(b'[' | b'O') => {}
                other => {
                    self.held_back = other;
                    return key_named("Escape");
                }
            }
            let mut sequence = vec![self.byte(SEQUENCE_GAP)?];
            while sequence.last() < Some(&b'@') {
                sequence.push(self.byte(SEQUENCE_GAP)?);
            }
            key_named(match sequence[..] {
                [.., b'A'] => "ArrowUp",
                [.., b'B'] => "ArrowDown",
                [.., b'C'] => "ArrowRight",
                [.., b'D'] => "ArrowLeft",
                [.., b'H'] | [b'1', b'~'] => "Home",
                [.., b'F'] | [b'4', b'~'] => "End",
                [b'3', b'~'] => "Delete",
                _ => return None,
            })
        }

        fn byte(&mut self, patience: Duration) -> Option<u8> {
            self.held_back.take().or_else(|| {
                let (input, mut byte) = (stdin(), [0]);
                poll(&mut [PollFd::new(&input, PollFlags::IN)], Timespec::try_from(patience).ok().as_ref())
                    .ok()?;
                (rustix::io::read(&input, &mut byte) == Ok(1)).then_some(byte[0])
            })
        }
    }

    impl Drop for SingleKeys {
        fn drop(&mut self) {
            set_modes(&self.before);
        }
    }
}

/// Elsewhere keys come a line at a time, as from a pipe.
#[cfg(not(unix))]
mod platform {
    pub enum SingleKeys {}

    pub fn guard_modes() {}

    pub fn restore_modes() {}

    impl SingleKeys {
        pub fn begin() -> Option<Self> {
            None
        }

        pub fn next(&mut self, _patience: std::time::Duration) -> Option<char> {
            match *self {}
        }
    }
}
