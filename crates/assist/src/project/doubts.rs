//! Finds the rows of a scenario that could pass without testing what their author meant.
//!
//! Invariant: before a run, a calculated address gets the benefit of the doubt. After one, it does not.

use super::addresses::RegisterCall;
use goto10_controller::{Register, Scenario, Step, StepKind, Tags};
use goto10_syntax::{Diagnostic, quote};
use std::collections::{BTreeMap, BTreeSet};

/// How many doubtful rows are reported in one scenario. Each may cost a pass over the project's registers.
const MOST_DOUBTS: usize = 200;

/// The registers that a project touches, apart from its tags and its scenarios.
#[derive(Clone, Debug, Default)]
pub struct RegisterMap {
    /// The registers that the scripts are known to use, with their types.
    pub in_scripts: BTreeSet<Register>,
    /// The registers that are preset, forced or driven.
    pub inputs: BTreeSet<Register>,
    pub(super) calculated: Vec<RegisterCall>,
    pub(super) has_run: bool,
}

fn overlapping(registers: &BTreeSet<Register>, register: Register) -> impl Iterator<Item = Register> {
    registers.range(register.neighbourhood()).copied().filter(move |other| other.overlaps(register))
}

impl RegisterMap {
    /// The map once scenarios have been run, given the registers that the scripts reached in them.
    pub fn after_running(&self, reached: impl IntoIterator<Item = Register>) -> Self {
        let in_scripts = self.in_scripts.iter().copied().chain(reached).collect();
        Self { in_scripts, inputs: self.inputs.clone(), calculated: self.calculated.clone(), has_run: true }
    }

    /// Gives a warning for each doubtful row: one that names a register which nothing else touches, or a part of
    /// a value, or another type than the scripts use.
    pub fn doubts(&self, scenario: &Scenario, tags: &Tags) -> Vec<Diagnostic> {
        let inputs =
            scenario.steps().iter().filter(|step| matches!(step.kind, StepKind::Set | StepKind::Force));
        let (inputs, mut judged): (BTreeSet<Register>, _) =
            (inputs.map(|step| step.register).collect(), BTreeMap::new());
        let doubt = |step: &Step| {
            let is_input = step.kind.is_check() && inputs.contains(&step.register);
            let found = judged
                .entry((step.register, is_input))
                .or_insert_with(|| self.judge(step.register, tags, is_input));
            let (cause, hint) = found.as_ref()?;
            Some(
                Diagnostic::warning(step.span, format!("row {}: doubtful, as {cause}", step.number))
                    .hint(hint),
            )
        };
        let mut doubts: Vec<_> = scenario.steps().iter().filter_map(doubt).take(MOST_DOUBTS).collect();
        doubts.sort_by_key(|doubt| doubt.span);
        doubts.dedup_by_key(|doubt| doubt.span);
        doubts
    }

    fn judge(&self, register: Register, tags: &Tags, is_input: bool) -> Option<(String, String)> {
        let used: Vec<Register> = overlapping(&self.in_scripts, register).collect();
        let words = used.iter().filter(|other| other.ty().width() == 1).map(|word| word.address());
        let is_taken_apart = register.ty().width() == 2 && words.collect::<BTreeSet<_>>().len() == 2;
        let may_be_reached = self.calculated.iter().any(|call| call.may_reach(register));
        if used.contains(&register) || is_taken_apart || (may_be_reached && !self.has_run) {
            return None;
        }
        if let Some(&other) = used.iter().find(|other| other.address() == register.address()).or(used.first())
        {
            return Some(mismatch(register, other, "the scripts use", tags));
        }
        if tags.of(register).is_some() {
            return None;
        }
        if let Some(tag) = tags.overlapping(register).next() {
            return Some(mismatch(
                register,
                tag.register,
                &format!("the tag {} names", quote(&tag.name)),
                tags,
            ));
        }
        if let Some(other) = overlapping(&self.inputs, register).next() {
            return (!self.inputs.contains(&register))
                .then(|| mismatch(register, other, "the project sets", tags));
        }
        let hint = match self.likely_address(register, tags) {
            Some(likely) => format!("Did you mean {likely}?"),
            None => "Check its address. If it is right, give it a tag.".to_owned(),
        };
        let cause = match may_be_reached {
            true => format!("{} has no tag, and no script reached it in any run", register.reference()),
            false => format!("no script, tag or other input touches {}", register.reference()),
        };
        (!is_input).then_some((cause, hint))
    }

    /// Finds the register that is one slip away: a repeated area digit, a mistyped digit, or another area.
    fn likely_address(&self, register: Register, tags: &Tags) -> Option<String> {
        let (area, address) = (register.ty().area, register.address());
        let stripped = Some(address % 10_000)
            .filter(|&rest| rest > 0 && address >= 10_000 && address / 10_000 == area as u16);
        let unlikeliness = |other: Register| match other.address() {
            own if other.ty().area != area => (own == address).then_some(1),
            own if Some(own) == stripped => Some(0),
            own => (own.abs_diff(address) == 1
                || strsim::osa_distance(&own.to_string(), &address.to_string()) == 1)
                .then_some(2),
        };
        let known = self.in_scripts.iter().copied().chain(tags.all().iter().map(|tag| tag.register));
        let terminals = Register::terminal_inputs().chain(Register::relays());
        let reachable =
            terminals.filter(|&terminal| self.calculated.iter().any(|call| call.may_reach(terminal)));
        let nearest = known
            .chain(reachable)
            .filter_map(|other| Some((unlikeliness(other)?, other.address().abs_diff(address), other)))
            .min();
        match (nearest, stripped) {
            (Some((1.., ..)) | None, Some(rest)) => Some(format!("{}:{rest:05}", area as u8)),
            (Some((.., other)), _) => Some(with_name(other.reference(), other, tags)),
            (None, None) => None,
        }
    }
}

fn with_name(text: String, register: Register, tags: &Tags) -> String {
    tags.of(register).map_or(text.clone(), |tag| format!("{text}, which is {}", quote(&tag.name)))
}

fn mismatch(own: Register, other: Register, user: &str, tags: &Tags) -> (String, String) {
    let is_part = other.ty().width() == 2 && (own.ty().width() == 1 || own.address() != other.address());
    let cause = match is_part {
        true => format!("{own} is only part of the value {other} that {user}"),
        false => format!("{own} is another type than the {other} that {user}"),
    };
    (cause, format!("Write {}.", with_name(other.to_string(), other, tags)))
}
