//! A project's errors and warnings, accepting a warning, and exporting the card.
//!
//! Invariant: places are counted in the texts with LF line ends, as the editor has them.

use super::Controller;
use crate::language::Problem;
use crate::to_js;
use goto10_assist::belongs_in_plant;
use goto10_session::{Export, Simulation, export_name};
use goto10_syntax::LineIndex;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
struct ExportPlan<'a> {
    goes: Vec<&'a str>,
    changes: &'a [String],
    stays: &'a [String],
    /// The names of the card's files, whose problems are the ones that count.
    checked: Vec<&'a str>,
    errors: usize,
    name: String,
}

#[wasm_bindgen]
impl Controller {
    /// Checks every file, and brings the registers' names and uses up to date.
    #[wasm_bindgen(unchecked_return_type = "[file: string, problem: Problem, belongsInPlant: boolean][]")]
    pub fn problems(&self) -> Result<JsValue, JsError> {
        self.frames.work.borrow_mut().call(Simulation::check);
        let (runner, all) = (self.runner(), js_sys::Array::new());
        let (checked, map) = (runner.simulation.checked(), runner.register_map());
        for file in &checked.findings.files {
            let index = LineIndex::new(&file.text);
            for found in checked.problems(file, &map) {
                all.push(&to_js(&(&file.name, Problem::new(&found, &index), belongs_in_plant(&found)))?);
            }
        }
        Ok(all.into())
    }

    /// Stops showing the warning that starts at an offset of a file, and has this message.
    pub fn accept(&self, name: &str, from: u32, message: &str) {
        let (checked, map) = (self.simulation().checked().clone(), self.runner().register_map());
        let Some(file) = checked.file(name) else { return };
        let (index, problems) = (LineIndex::new(&file.text), checked.problems(file, &map));
        if let Some(warning) =
            problems.iter().find(|it| it.message == message && index.utf16(it.span.start) == from)
        {
            self.simulation_mut().accept(name, warning);
        }
    }

    #[wasm_bindgen(unchecked_return_type = "Accepted[]")]
    pub fn accepted(&self) -> Result<JsValue, JsError> {
        to_js(&self.simulation().settings.accepted)
    }

    /// Shows again the warning at a position of `accepted`.
    pub fn unaccept(&self, position: usize) {
        let accepted = &mut self.simulation_mut().settings.accepted;
        if position < accepted.len() {
            accepted.remove(position);
        }
    }

    /// Says what an export would hold, as of the last call of `problems`.
    #[wasm_bindgen(js_name = exportPlan, unchecked_return_type = "ExportPlan")]
    pub fn export_plan(&self, project_name: &str) -> Result<JsValue, JsError> {
        let simulation = self.simulation();
        let export = Export::new(&simulation.project, simulation.checked());
        to_js(&ExportPlan {
            goes: export.goes().collect(),
            changes: export.changes(),
            stays: &export.stays,
            checked: export.findings.iter().map(|file| file.name.as_str()).collect(),
            errors: export.problems().0,
            name: export_name(project_name),
        })
    }

    /// Checks the card afresh, and packs it for the device.
    #[wasm_bindgen(js_name = exportZip)]
    pub fn export_zip(&self, is_forced: bool) -> Result<Vec<u8>, JsError> {
        self.frames.work.borrow_mut().call(Simulation::check);
        let simulation = self.simulation();
        Ok(Export::new(&simulation.project, simulation.checked()).card(is_forced)?.to_zip()?)
    }
}
