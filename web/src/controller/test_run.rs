//! Runs all the scenarios apart from the page's simulation, and gives their coverage and mutants.
//!
//! Invariant: any edit of the project makes the run out of date, and nothing of it is then shown.

use super::Controller;
use super::runner::SimulationRunner;
use crate::platform::milliseconds;
use crate::to_js;
use goto10_assist::{Gap, RegisterMap};
use goto10_session::{Measures, Simulation, TestRun};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

const TEST_BUDGET: u64 = 20_000;
const TEST_SLICE_MILLISECONDS: f64 = 12.0;
/// The most surviving mutants that are listed. The count has them all.
const MOST_SURVIVORS: usize = 200;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct TestQuality<'a> {
    lines: (usize, usize),
    branches: (usize, usize),
    gaps: Vec<(&'a str, u32, String)>,
    /// How many mutants have been tried and how many there are, if any are being tried.
    mutants: Option<(usize, usize)>,
    missed: usize,
    survivors: Vec<(&'a str, u32, &'a str)>,
}

impl SimulationRunner {
    /// The run of all scenarios, unless the project has been edited since.
    pub(super) fn fresh_tests(&self) -> Option<&TestRun> {
        let (current, start) = (&self.simulation.checked().project, self.simulation.start);
        self.tests
            .as_ref()
            .filter(|(tests, began)| tests.checked.project == *current && *began == start)
            .map(|(tests, _)| tests)
    }

    /// What the project is known to touch, which is most once its scenarios have been run.
    pub(super) fn register_map(&self) -> RegisterMap {
        let map = &self.simulation.checked().findings.map;
        match self.fresh_tests().and_then(|tests| tests.map.as_ref()) {
            Some(tested) => map.after_running(tested.in_scripts.iter().copied()),
            None => map.clone(),
        }
    }
}

#[wasm_bindgen]
impl Controller {
    /// Begins to run every scenario with coverage, and with `mutates`, to try the mutants after that.
    #[wasm_bindgen(js_name = beginTests)]
    pub fn begin_tests(&self, mutates: bool) {
        let runner = &mut *self.frames.work.borrow_mut();
        runner.call(Simulation::check);
        let (Simulation { start, seed, .. }, measures) =
            (&runner.simulation, Measures { coverage: true, mutation: mutates });
        runner.tests =
            Some((TestRun::new(runner.simulation.checked().clone(), *start, *seed, measures), *start));
    }

    /// Works on the tests for a few milliseconds, and returns whether they have ended or been cancelled.
    #[wasm_bindgen(js_name = advanceTests)]
    pub fn advance_tests(&self) -> bool {
        let (mut runner, started) = (self.frames.work.borrow_mut(), milliseconds());
        let Some((tests, _)) = &mut runner.tests else { return true };
        while milliseconds() - started < TEST_SLICE_MILLISECONDS {
            if tests.advance(TEST_BUDGET) {
                return true;
            }
        }
        false
    }

    #[wasm_bindgen(js_name = cancelTests)]
    pub fn cancel_tests(&self) {
        self.frames.work.borrow_mut().tests = None;
    }

    /// Gives the coverage and the mutants, once every scenario of the project as it now stands has been run.
    #[wasm_bindgen(js_name = testQuality, unchecked_return_type = "TestQuality | undefined")]
    pub fn test_quality(&self) -> Result<JsValue, JsError> {
        let runner = self.runner();
        to_js(&runner.fresh_tests().filter(|tests| tests.map.is_some()).map(|tests| {
            let (coverage, mutation) = (tests.coverage(), tests.mutation.as_ref());
            let sum = |part: fn(&goto10_assist::Coverage) -> (usize, usize)| {
                coverage
                    .iter()
                    .map(|(_, it)| part(it))
                    .fold((0, 0), |all, one| (all.0 + one.0, all.1 + one.1))
            };
            let gaps = coverage
                .iter()
                .flat_map(|(file, it)| it.gaps.iter().map(|&(line, gap)| (*file, line, gap.to_string())));
            let survivors = mutation.iter().flat_map(|it| &it.survivors);
            TestQuality {
                lines: sum(|it| it.lines),
                branches: sum(|it| it.branches),
                gaps: gaps.take(MOST_SURVIVORS).collect(),
                mutants: mutation.map(|it| it.progress()),
                missed: survivors.clone().count(),
                survivors: survivors
                    .take(MOST_SURVIVORS)
                    .map(|(file, it)| (&**file, it.line, &*it.change))
                    .collect(),
            }
        }))
    }

    /// Gives each line of a script that the tests fall short on: its number, whether it ran at all, and why.
    #[wasm_bindgen(js_name = coverageGaps, unchecked_return_type = "[line: number, hasRun: boolean, text: string][] | undefined")]
    pub fn coverage_gaps(&self, name: &str) -> Result<JsValue, JsError> {
        let runner = self.runner();
        let coverage = runner
            .fresh_tests()
            .and_then(|tests| tests.coverage().into_iter().find(|(file, _)| *file == name));
        let describe = |&(line, gap): &(u32, Gap)| (line, gap != Gap::NeverRan, gap.to_string());
        to_js(&coverage.map(|(_, coverage)| coverage.gaps.iter().map(describe).collect::<Vec<_>>()))
    }
}
