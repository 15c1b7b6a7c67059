//! A controller project as it was last checked, less the warnings that its user has accepted.
//!
//! Invariant: only a warning can be accepted, and it returns if its row or its wording changes. Renumbering
//! does not count as a change.

use goto10_assist::{FileFindings, ProjectFindings, RegisterMap, check_project};
use goto10_controller::{ControllerProject, Register, Scenario};
use goto10_project::Accepted;
use goto10_syntax::{Diagnostic, LineIndex};
use std::collections::BTreeSet;

/// A copy of a project, and all that is known of it without running it.
#[derive(Default)]
pub struct CheckedProject {
    /// The project with LF line ends, which is what the findings' spans refer to.
    pub project: ControllerProject,
    /// The findings, without the accepted warnings.
    pub findings: ProjectFindings,
    accepted: Vec<Accepted>,
}

impl CheckedProject {
    /// Checks a project. `inputs` are the registers that it presets, forces or drives.
    pub fn new(project: &ControllerProject, accepted: &[Accepted], inputs: BTreeSet<Register>) -> Self {
        let project = project.with_lf();
        let mut findings = check_project(&project, inputs);
        for FileFindings { name, text, diagnostics, .. } in &mut findings.files {
            drop_accepted(accepted, name, text, diagnostics);
        }
        Self { project, findings, accepted: accepted.to_vec() }
    }

    /// Lists the doubtful rows of a scenario, which need not be one of the project's own.
    pub fn doubts(&self, name: &str, text: &str, scenario: &Scenario, map: &RegisterMap) -> Vec<Diagnostic> {
        let mut doubts = map.doubts(scenario, &self.findings.tags);
        drop_accepted(&self.accepted, name, text, &mut doubts);
        doubts
    }

    /// Lists a file's errors and warnings in source order, with any doubtful rows among them.
    pub fn problems(&self, file: &FileFindings, map: &RegisterMap) -> Vec<Diagnostic> {
        let scenario = self.findings.scenarios.get(&file.name);
        let doubts = scenario.map(|scenario| self.doubts(&file.name, &file.text, scenario, map));
        let mut problems = [file.diagnostics.clone(), doubts.unwrap_or_default()].concat();
        problems.sort_by_key(|problem| problem.span.start);
        problems
    }

    /// The findings of one file.
    pub fn file(&self, name: &str) -> Option<&FileFindings> {
        self.findings.files.iter().find(|file| file.name == name)
    }
}

fn drop_accepted(accepted: &[Accepted], name: &str, text: &str, diagnostics: &mut Vec<Diagnostic>) {
    if accepted.iter().any(|it| it.file == name) {
        let index = LineIndex::new(text);
        diagnostics
            .retain(|found| found.is_error() || !accepted.contains(&acceptance_of(name, &index, found)));
    }
}

/// What a project stores to accept a warning. It leaves out line and row numbers, which move.
pub(crate) fn acceptance_of(name: &str, index: &LineIndex, warning: &Diagnostic) -> Accepted {
    let row = index.row(index.position(warning.span.start).row).trim();
    let row = row.trim_start_matches(|c: char| c.is_ascii_digit() && warning.line.is_some()).trim_start();
    let mut follows_place = false;
    let words = warning.message.split(' ').map(|word| {
        let is_place_number = std::mem::replace(&mut follows_place, ["line", "lines", "row"].contains(&word));
        if is_place_number { word.replace(|c: char| c.is_ascii_digit(), "") } else { word.to_owned() }
    });
    Accepted {
        file: name.to_owned(),
        row: row.to_owned(),
        message: words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" "),
    }
}
