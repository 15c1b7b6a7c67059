//! Mutation testing: runs the scenarios on each mutant of the card's scripts, until one of them fails.
//!
//! Invariant: a mutant survives only if every scenario that reaches its line passes, with no script failing.

use super::isolated_run::{IsolatedRun, Start};
use crate::check::CheckedProject;
use goto10_assist::{Mutant, mutants};
use goto10_controller::{FileKind, Successor, Visits};
use std::collections::BTreeMap;

/// A run is looked at for a failure after this many statements, since the first failure settles a mutant.
const SLICE_STATEMENTS: u64 = 20_000;

/// A scenario's path, and for each script, the lines that it visited.
pub(super) type ScenarioVisits = (String, BTreeMap<String, Visits>);

/// How well a project's tests notice small mistakes in its card.
#[derive(Default)]
pub struct Mutation {
    /// The mutants that no scenario has noticed, each with the name of its script.
    pub survivors: Vec<(String, Mutant)>,
    all: Vec<(String, Mutant)>,
    tried: usize,
    /// Which scenario is next for the present mutant, and the run of the one before it.
    next_scenario: usize,
    current: Option<IsolatedRun>,
}

impl Mutation {
    pub(super) fn new(checked: &CheckedProject) -> Self {
        let is_script = |name: &str| checked.project.kind_of(name) == FileKind::Script;
        let scripts = checked.findings.files.iter().filter(|file| file.is_in_use && is_script(&file.name));
        let all = scripts
            .flat_map(|file| mutants(&file.text).into_iter().map(|mutant| (file.name.clone(), mutant)));
        Self { all: all.collect(), ..Self::default() }
    }

    /// How many mutants have been tried, and how many there are.
    pub fn progress(&self) -> (usize, usize) {
        (self.tried, self.all.len())
    }

    /// Does a little work, and returns whether every mutant has been tried.
    pub(super) fn advance(
        &mut self,
        checked: &CheckedProject,
        scenarios: &[ScenarioVisits],
        start: Start,
        budget: u64,
    ) -> bool {
        let Some((file, mutant)) = self.all.get(self.tried) else { return true };
        if let Some(run) = &mut self.current {
            let has_ended = run.advance(budget.min(SLICE_STATEMENTS));
            if run.has_failed() {
                (self.tried, self.next_scenario, self.current) = (self.tried + 1, 0, None);
            } else if has_ended {
                self.current = None;
            }
            return false;
        }
        let line = (mutant.line, Successor::Line(0))..=(mutant.line, Successor::Failure);
        let reaches = |(_, visits): &ScenarioVisits| {
            visits.get(file).is_some_and(|it| it.range(line.clone()).next().is_some())
        };
        match (self.next_scenario..scenarios.len()).find(|&at| reaches(&scenarios[at])) {
            Some(at) => {
                let mut project = checked.project.clone();
                project.set_text(file, &mutant.apply(&project.text(file).unwrap_or_default()));
                let scenario = &checked.findings.scenarios[&scenarios[at].0];
                (self.next_scenario, self.current) =
                    (at + 1, Some(IsolatedRun::new(&project, scenario, &checked.findings.tags, start)));
            }
            None => {
                self.survivors.push((file.clone(), mutant.clone()));
                (self.tried, self.next_scenario) = (self.tried + 1, 0);
            }
        }
        false
    }
}
