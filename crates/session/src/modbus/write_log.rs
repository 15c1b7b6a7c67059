//! Describes a client's write for `--log-requests`.
//!
//! Invariant: the description has a bounded size, whatever the request and the project's names.

use super::writes::{name_of, views_of};
use crate::registers::Registers;
use goto10_controller::Register;

/// The most values that are listed for one request. Only a write of coils can have more.
const MOST_LISTED: usize = 125;
/// The most characters that are shown of a name.
const LONGEST_NAME: usize = 40;

/// Gives a line for each value, once the values have been stored.
pub fn describe(values: &[(Register, f64)], registers: &Registers) -> Vec<String> {
    let listed = values.iter().take(MOST_LISTED).map(|&(register, value)| line(register, value, registers));
    let unlisted = values.len().saturating_sub(MOST_LISTED);
    listed.chain((unlisted > 0).then(|| format!("{unlisted} more"))).collect()
}

fn line(register: Register, value: f64, registers: &Registers) -> String {
    let present = |register: Register| register.ty().show(registers.bank.get(register));
    let mut line = format!("{} = {}", titled(register, registers), register.ty().show(value));
    if registers.bank.is_held(register) {
        line += &format!(", but it is held at {}", present(register));
    } else if name_of(register, registers).is_none()
        && let Some(whole) = views_of(register).find(|&view| name_of(view, registers).is_some())
    {
        line += &format!(", so {} = {}", titled(whole, registers), present(whole));
    }
    line
}

fn titled(register: Register, registers: &Registers) -> String {
    let Some(name) = name_of(register, registers) else { return register.to_string() };
    let shown = name.chars().take(LONGEST_NAME).map(|mark| if mark.is_control() { ' ' } else { mark });
    format!("{register} ({})", String::from_iter(shown))
}
