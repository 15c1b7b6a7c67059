//! Runs all of a project's scenarios, and then measures how good they are.
//!
//! Invariant: each scenario starts with every register at 0, on a controller of its own. One that checks
//! nothing, or has a doubtful row, does not pass.

mod cases;
mod describe;
mod isolated_run;
mod mutation;

pub use cases::{Case, CaseResult};
pub use describe::{describe_entry, describe_failure};
pub use mutation::Mutation;

use crate::check::CheckedProject;
use goto10_assist::{Coverage, FileFindings, RegisterMap};
use goto10_controller::{Clock, FileKind, Register, ScenarioRun, Visits};
use isolated_run::{IsolatedRun, Start};
use mutation::ScenarioVisits;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::rc::Rc;

/// What a test run measures, besides whether the scenarios pass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Measures {
    /// Which lines and branches the scenarios reach.
    pub coverage: bool,
    /// Which small changes to the card's scripts the scenarios notice.
    pub mutation: bool,
}

/// How one scenario has turned out.
#[non_exhaustive]
pub struct ScenarioReport {
    /// The scenario's path in the project.
    pub name: String,
    /// The finished run, with each step's outcome.
    pub run: ScenarioRun,
    /// A case for each check.
    pub checks: Vec<Case>,
    /// A failed case for each other fault: a script's error, a doubtful row, or a lack of checks.
    pub faults: Vec<Case>,
}

impl ScenarioReport {
    /// Whether every check has passed, and there is no other fault.
    pub fn has_passed(&self) -> bool {
        self.faults.is_empty() && !self.run.has_failed()
    }
}

/// A run of a project's tests, which is carried out a budget at a time.
pub struct TestRun {
    /// The project that is being tested.
    pub checked: Rc<CheckedProject>,
    /// The scenarios that have ended. Doubtful rows are added once all have.
    pub reports: Vec<ScenarioReport>,
    /// The mutants, which are tried only if that was asked for and every test has passed.
    pub mutation: Option<Mutation>,
    /// The project's registers, with those that the scripts reached, once every scenario has ended.
    pub map: Option<RegisterMap>,
    measures: Measures,
    start: Start,
    waiting: VecDeque<String>,
    current: Option<IsolatedRun>,
    reached: BTreeSet<Register>,
    visits: Vec<ScenarioVisits>,
    slot_files: BTreeMap<u8, String>,
}

impl TestRun {
    /// Prepares to run each scenario that has no errors, from a clock and a seed.
    pub fn new(checked: Rc<CheckedProject>, clock: Clock, seed: u64, measures: Measures) -> Self {
        let names = checked.project.files_of(FileKind::Scenario).map(|(path, _)| path.to_owned());
        Self {
            waiting: names.filter(|name| checked.findings.scenarios.contains_key(name)).collect(),
            checked,
            reports: Vec::new(),
            mutation: None,
            map: None,
            measures,
            start: Start { clock, seed },
            current: None,
            reached: BTreeSet::new(),
            visits: Vec::new(),
            slot_files: BTreeMap::new(),
        }
    }

    /// Works for at most about a budget of statements, and returns whether all is done.
    pub fn advance(&mut self, budget: u64) -> bool {
        if let Some(name) = self.waiting.front() {
            let is_tracing = self.measures != Measures::default();
            let run = self.current.get_or_insert_with(|| {
                let CheckedProject { project, findings, .. } = &*self.checked;
                let mut run =
                    IsolatedRun::new(project, &findings.scenarios[name], &findings.tags, self.start);
                let scripts =
                    run.simulator.scripts_mut().iter_mut().filter(|script| is_tracing && !script.is_plant());
                scripts.for_each(|script| script.visits = Some(Visits::new()));
                run
            });
            if run.advance(budget) {
                self.end_scenario();
            }
            return false;
        }
        if self.map.is_none() {
            self.add_doubts();
            // The shortest scenario goes first, since one failure settles a mutant.
            self.visits.sort_by_key(|(name, _)| self.checked.findings.scenarios[name].end());
            self.mutation =
                (self.measures.mutation && self.has_passed()).then(|| Mutation::new(&self.checked));
        }
        self.mutation
            .as_mut()
            .is_none_or(|mutation| mutation.advance(&self.checked, &self.visits, self.start, budget))
    }

    fn end_scenario(&mut self) {
        let Some((name, IsolatedRun { run, simulator, .. })) =
            self.waiting.pop_front().zip(self.current.take())
        else {
            return;
        };
        self.reached.extend(simulator.first_uses().iter().map(|used| used.register));
        let mut visits = BTreeMap::<String, Visits>::new();
        for script in simulator.scripts() {
            self.slot_files.insert(script.slot, script.file.clone());
            visits.entry(script.file.clone()).or_default().extend(script.visits.iter().flatten());
        }
        self.visits.push((name.clone(), visits));
        let (checks, mut faults) =
            (Case::of_checks(&run, &simulator, &self.checked.findings.tags), Case::of_scripts(&simulator));
        if checks.is_empty() {
            faults.push(Case::failed(
                "it checks something".to_owned(),
                None,
                "the scenario checks nothing".to_owned(),
            ));
        }
        self.reports.push(ScenarioReport { name, run, checks, faults });
    }

    fn add_doubts(&mut self) {
        let map = self.map.insert(self.checked.findings.map.after_running(self.reached.iter().copied()));
        for ScenarioReport { name, run, faults, .. } in &mut self.reports {
            let text = self.checked.file(name).map_or("", |file| &file.text);
            faults
                .extend(self.checked.doubts(name, text, &run.scenario, map).into_iter().map(Case::of_doubt));
        }
    }

    /// Names the script in a slot, for the writer in an outcome.
    pub fn file_in(&self, slot: u8) -> &str {
        self.slot_files.get(&slot).map_or("", String::as_str)
    }

    /// The files that the tests depend on. A script that is not scheduled is none of them.
    pub fn files(&self) -> impl Iterator<Item = &FileFindings> {
        self.checked.findings.files.iter().filter(|file| file.is_in_use)
    }

    /// Whether there are scenarios, all have run and passed, and no file that they depend on has an error.
    pub fn has_passed(&self) -> bool {
        let are_files_sound = self.files().all(|file| Case::of_file(file).is_none());
        self.map.is_some()
            && are_files_sound
            && !self.reports.is_empty()
            && self.reports.iter().all(ScenarioReport::has_passed)
    }

    /// Gives the coverage of each of the card's scripts, if it was measured and every scenario has ended.
    pub fn coverage(&self) -> Vec<(&str, Coverage)> {
        let is_wanted = |name: &str| {
            self.measures.coverage
                && self.map.is_some()
                && self.checked.project.kind_of(name) == FileKind::Script
        };
        let scripts =
            self.checked.findings.files.iter().filter(|file| is_wanted(&file.name) && !file.text.is_empty());
        let coverage = scripts.map(|file| {
            let visits = self.visits.iter().filter_map(|(_, visits)| visits.get(&file.name)).flatten();
            (file.name.as_str(), Coverage::of(&file.text, &visits.copied().collect()))
        });
        coverage.collect()
    }
}
