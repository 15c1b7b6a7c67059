//! What the editor shows of named registers: a hint beside each RBGET and RBPUT, and completion of a name.
//!
//! Invariant: the text of a script never holds a name, since the device knows only types and addresses.

use crate::registers::Registers;
use goto10_assist::RegisterCall;
use goto10_controller::Register;
use goto10_project::Watch;

/// The most names in one hint. A call that can reach more gets no hint.
const MOST_NAMES: usize = 4;
const MOST_COMPLETIONS: usize = 100;

/// A name that can be completed to its type and address.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NameCompletion {
    /// The register's name.
    pub name: String,
    /// The register.
    pub register: Register,
    /// What replaces the typed part of the name.
    pub replacement: String,
}

impl Registers {
    /// Names the registers that a call can reach, with their present values if `has_values` is true.
    pub fn hint_for(&self, call: &RegisterCall, has_values: bool) -> Option<String> {
        let named: Vec<(Register, &Watch)> = match call.registers() {
            Some(registers) => registers.into_iter().filter_map(|it| Some((it, self.label(it)?))).collect(),
            None => {
                self.labels().filter(|&(register, _)| call.may_reach(register)).take(MOST_NAMES + 1).collect()
            }
        };
        let show = |&(register, Watch { name, unit, .. }): &(Register, &Watch)| {
            let value = self.bank.get(register);
            match (has_values, register.ty().is_bit()) {
                (false, _) => name.clone(),
                (true, true) => format!("{name}: {}", if value == 0.0 { "off" } else { "on" }),
                (true, false) => {
                    format!("{name}: {} {unit}", show_briefly(register, value)).trim().to_owned()
                }
            }
        };
        (1..=MOST_NAMES).contains(&named.len()).then(|| named.iter().map(show).collect::<Vec<_>>().join(", "))
    }

    /// Completes a name at the end of `row`, which is a row's text up to the cursor. Just inside RBGET or RBPUT
    /// a name becomes those arguments, and elsewhere a whole call. Gives the typed part's length in bytes.
    pub fn complete_name(&self, row: &str) -> (usize, Vec<NameCompletion>) {
        let capitals = row.to_ascii_uppercase();
        let statement = capitals.trim_start_matches(|c: char| c.is_ascii_digit() || c == ' ');
        let call = capitals.rfind('(').filter(|&at| !row[at..].contains([',', ')'])).and_then(|at| {
            let name = ["RBGET", "RBPUT", "RBPOT"]
                .into_iter()
                .find(|name| capitals[..at].trim_end().ends_with(name))?;
            Some((name, row[at + 1..].trim_start()))
        });
        let word = &row[row.trim_end_matches(char::is_alphanumeric).len()..];
        let typed = call.map_or(word, |(_, typed)| typed);
        let is_in_text = statement.starts_with("REM") || row.matches('"').count() % 2 == 1;
        let is_variable = ["LET", "FOR", "NEXT", "DIM"]
            .contains(&statement[..statement.len().saturating_sub(word.len())].trim());
        if is_in_text
            || typed.starts_with(|c: char| c.is_ascii_digit())
            || (call.is_none() && (is_variable || word.len() < 2))
        {
            return (0, Vec::new());
        }
        let lower = typed.to_lowercase();
        let fits = |name: &str| {
            name.starts_with(&lower) || name.split([' ', '_']).any(|part| part.starts_with(&lower))
        };
        let found =
            self.labels().filter(|(_, label)| !label.name.is_empty() && fits(&label.name.to_lowercase()));
        let complete = |(register, label): (Register, &Watch)| {
            let place = format!("{}, {}", register.ty().number, register.address());
            let replacement = match call {
                Some(("RBGET", _)) => format!("{place})"),
                Some(_) => format!("{place}, "),
                None if statement.len() == word.len() => format!("RBPUT({place}, "),
                None => format!("RBGET({place})"),
            };
            NameCompletion { name: label.name.clone(), register, replacement }
        };
        (typed.len(), found.take(MOST_COMPLETIONS).map(complete).collect())
    }
}

/// Shows a value as an instrument would, with a float cut to four significant digits or to a whole number.
pub fn show_briefly(register: Register, value: f64) -> String {
    let brief =
        if value.abs() >= 1000.0 { value.round() } else { format!("{value:.3e}").parse().unwrap_or(value) };
    register.ty().show(brief)
}
