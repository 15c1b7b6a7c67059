//! Built-ins that ask the host: the clock, the keyboard and the registers.

use super::Call;
use crate::failure::{Fallible, failure};
use crate::host::{Host, LocalTime};
use goto10_syntax::{Dialect, Fault};

pub(super) fn seconds_today(host: &mut dyn Host) -> f64 {
    f64::from(host.now().milliseconds_since_midnight) / 1000.0
}

/// Counts on through midnight, and never goes back.
pub(super) fn seconds(call: &mut Call, host: &mut dyn Host) -> f64 {
    const DAY: f64 = 86_400.0;
    let today = seconds_today(host);
    let days = libm::ceil((*call.seconds - today) / DAY - 0.5).max(0.0);
    *call.seconds = call.seconds.max(today + days * DAY);
    *call.seconds
}

pub(super) fn clear_screen(call: &mut Call, host: &mut dyn Host) -> Fallible<()> {
    host.clear_screen();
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

pub(super) fn error_name(call: &mut Call, dialect: &Dialect) -> Fallible<()> {
    let number = call.whole(0)?;
    let Some(error) = dialect.errors.get((number as usize).wrapping_sub(1)) else {
        let cause =
            format!("errors are numbered from 1 to {}, so there is none for {number}", dialect.errors.len());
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
