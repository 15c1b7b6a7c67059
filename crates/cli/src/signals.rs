//! Ctrl-C, and the signals that ask a process to end.
//!
//! Invariant: a first signal only sets a flag, which the run loop checks between slices of work.

use crate::Status;
use crate::terminal_modes::restore_modes;
use std::sync::atomic::{AtomicBool, Ordering};

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Installs the Ctrl-C handler. A second Ctrl-C ends the process at once, in case it is stuck writing to a
/// full pipe.
pub fn catch_interrupts() -> Result<(), String> {
    let on_interrupt = || {
        if INTERRUPTED.swap(true, Ordering::Relaxed) {
            restore_modes();
            std::process::exit(Status::Failed as i32);
        }
    };
    ctrlc::set_handler(on_interrupt).map_err(|error| format!("cannot catch Ctrl-C: {error}"))
}

/// Makes SIGTERM and SIGHUP act as Ctrl-C does, so that the results so far are still written.
pub fn catch_termination() -> Result<(), String> {
    #[cfg(unix)]
    {
        use signal_hook::consts::{SIGHUP, SIGTERM};
        let wanted = [SIGTERM].into_iter().chain(would_hangup_end_process().then_some(SIGHUP));
        let mut signals = signal_hook::iterator::Signals::new(wanted)
            .map_err(|error| format!("cannot catch SIGTERM: {error}"))?;
        std::thread::spawn(move || {
            signals.forever().for_each(|_| INTERRUPTED.store(true, Ordering::Relaxed))
        });
    }
    Ok(())
}

/// Whether SIGHUP is known not to be ignored. `nohup` ignores it, and a handler would undo that. Only Linux
/// reveals this without unsafe code, so elsewhere the answer is false.
#[cfg(unix)]
fn would_hangup_end_process() -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored =
        status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    ignored.is_some_and(|signals| signals & 1 == 0)
}

pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// Whether there has been an interrupt since this was last asked.
pub fn take_interrupt() -> bool {
    INTERRUPTED.swap(false, Ordering::Relaxed)
}
