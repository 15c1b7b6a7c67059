//! Built-ins that ask the host: the clock, the keyboard, the speaker, files and registers.
//!
//! Invariant: no built-in blocks. One that has to wait says so, and is run again.

use super::Call;
use crate::bytecode::Rules;
use crate::host::{Host, LocalTime};
use crate::runtime::failure::{Fallible, failure};
use crate::runtime::format::exact;
use crate::runtime::progress::Progress;
use goto10_screen::{Tone, Wave};
use goto10_syntax::Fault;

/// What starting a tone costs, in bytes of work.
const TONE_WORK: usize = 1 << 14;

pub(super) fn uptime(call: &Call, host: &mut dyn Host) -> f64 {
    host.uptime() - call.clocks.run_began.filter(|_| call.number(0) != 0.0).unwrap_or(0.0)
}

/// Waits for some seconds. Even a wait of no time ends the slice, so that the host can show what has been drawn.
pub(super) fn wait(call: &mut Call, host: &mut dyn Host) -> Progress {
    let now = host.uptime();
    let wake_at = match call.clocks.wake_at.take() {
        Some(wake_at) if now >= wake_at => return Progress::Finished,
        Some(wake_at) => wake_at,
        None => now + if call.arguments.is_empty() { 1.0 } else { call.number(0).max(0.0) },
    };
    call.clocks.wake_at = Some(wake_at);
    Progress::Sleeping(wake_at - now)
}

pub(super) fn sound(call: &mut Call, arrays: u8, host: &mut dyn Host) {
    const DEFAULTS: [f64; 4] = [440.0, 0.5, 1.0, 1.0];
    let is_array = |position: usize| arrays >> position & 1 == 1;
    let values = |position: usize| match call.arguments.get(position) {
        Some(_) if is_array(position) => call.array(position),
        Some(&register) => std::slice::from_ref(&call.numbers[register as usize]),
        None => &DEFAULTS[position..=position],
    };
    let wave = if is_array(3) { Wave::sampled(values(3)) } else { Wave::numbered(values(3)[0]) };
    let work = TONE_WORK + 8 * values(3).len();
    host.play(Tone::new(values(0), values(1)[0], values(2), wave));
    call.meter.charge(work);
}

/// Opens a file, whose number is the call's first argument and whose path is its last.
pub(super) fn open(call: &mut Call, mode: &str, host: &mut dyn Host) -> Fallible<()> {
    let (number, path) = (call.number(0), call.text(call.arguments.len() - 1));
    call.channels.open(number, mode, path.as_str(), host.files(), call.meter)
}

pub(super) fn numbered_mode(number: f64) -> String {
    match number {
        0.0 => "r".to_owned(),
        1.0 => "w".to_owned(),
        _ => exact(number),
    }
}

pub(super) fn seconds_today(host: &mut dyn Host) -> f64 {
    f64::from(host.now().milliseconds_since_midnight) / 1000.0
}

/// The seconds since midnight. The count goes on through later midnights, and never goes back.
pub(super) fn seconds(call: &mut Call, host: &mut dyn Host) -> f64 {
    const DAY: f64 = 86_400.0;
    let today = seconds_today(host);
    let days = libm::ceil((call.clocks.timer - today) / DAY - 0.5).max(0.0);
    call.clocks.timer = call.clocks.timer.max(today + days * DAY);
    call.clocks.timer
}

pub(super) fn clear_screen(call: &mut Call, host: &mut dyn Host) -> Fallible<()> {
    host.clear_screen();
    super::drawing::charge_for_pixels(call, host);
    call.console.return_to_margin();
    Ok(())
}

pub(super) fn clock_seconds(call: &mut Call, host: &mut dyn Host) -> Fallible<f64> {
    match call.whole(0)? {
        1 => Ok(seconds_today(host)),
        other => Err(failure(Fault::BadValue, format!("only form 1 of the time is defined, not {other}"))),
    }
}

pub(super) fn clock_text(call: &mut Call, host: &mut dyn Host) -> Fallible<()> {
    let form = call.whole(0)?;
    let LocalTime { year, month, day, milliseconds_since_midnight } = host.now();
    let seconds = milliseconds_since_midnight / 1000;
    let date = format!("{year:04}/{month:02}/{day:02}");
    let time = format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    call.out.push_str(&match form {
        1 => format!("{date}-{time}"),
        2 => date,
        3 => time,
        _ => {
            let error = failure(Fault::BadValue, format!("there is no form {form} of the time"));
            return Err(error.hint("Use 1 for the date and time, 2 for the date or 3 for the time."));
        }
    });
    Ok(())
}

pub(super) fn error_name(call: &mut Call, rules: &Rules) -> Fallible<()> {
    let number = call.whole(0)?;
    let Some(error) = rules.error_names.get((number as usize).wrapping_sub(1)) else {
        let cause = format!(
            "errors are numbered from 1 to {}, so there is none for {number}",
            rules.error_names.len()
        );
        return Err(failure(Fault::BadValue, cause));
    };
    call.out.push_str(error.name);
    Ok(())
}

pub(super) fn poll_key(call: &mut Call, host: &mut dyn Host) -> Fallible<()> {
    if let Some(key) = host.poll_key() {
        call.out.push_str(key.encode_utf8(&mut [0; 4]));
    }
    Ok(())
}

pub(super) fn read_register(call: &mut Call, host: &mut dyn Host) -> Fallible<f64> {
    host.read_register(call.whole(0)?, call.whole(1)?).map_err(|cause| failure(Fault::BadValue, cause))
}

pub(super) fn write_register(call: &mut Call, host: &mut dyn Host) -> Fallible<()> {
    host.write_register(call.whole(0)?, call.whole(1)?, call.number(2))
        .map_err(|cause| failure(Fault::BadValue, cause))
}
