//! A project's files, as the editor and the tables of scripts and scenarios reach them.

use super::Controller;
use crate::language::Analysis;
use crate::{js_error, to_js};
use goto10_assist::{Choice, Reason};
use goto10_controller::{Card, FileKind, Key, STARTERS, Scenario, Schedule, stem_of};
use goto10_syntax::tree::Tree;
use goto10_syntax::{RDAC, parse};
use js_sys::Uint8Array;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
enum FileRole {
    Schedule,
    Script,
    Plant,
    Tags,
    Scenario,
}

#[derive(Serialize, Tsify)]
struct ProjectFile<'a> {
    name: &'a str,
    stem: &'a str,
    role: FileRole,
}

#[wasm_bindgen]
impl Controller {
    /// Lists the schedule, the scripts, the plant, the tags and the scenarios, in that order.
    #[wasm_bindgen(unchecked_return_type = "ProjectFile[]")]
    pub fn files(&self) -> Result<JsValue, JsError> {
        let project = &self.simulation().project;
        let files = project.names().into_iter().map(|name| {
            let role = match project.kind_of(name) {
                FileKind::Schedule => FileRole::Schedule,
                FileKind::Script => FileRole::Script,
                FileKind::Plant => FileRole::Plant,
                FileKind::Tags => FileRole::Tags,
                FileKind::Scenario => FileRole::Scenario,
            };
            ProjectFile { name, stem: stem_of(name), role }
        });
        to_js(&files.collect::<Vec<_>>())
    }

    /// Spells a file's name as the project does, since case is ignored. If there is no such file, it returns the
    /// schedule's name.
    #[wasm_bindgen(js_name = findFile)]
    pub fn find_file(&self, name: &str) -> String {
        let project = &self.simulation().project;
        let found = project.names().into_iter().find(|file| file.eq_ignore_ascii_case(name));
        found.unwrap_or(project.card.schedule_file()).to_owned()
    }

    /// Explains the schedule's columns.
    #[wasm_bindgen(js_name = scheduleAdvice)]
    pub fn schedule_advice(&self) -> String {
        format!("The two scan times add up. {} is a minute after midnight.", Key::DayTimeMn.name())
    }

    pub fn text(&self, name: &str) -> String {
        self.simulation().project.text(name).unwrap_or_default()
    }

    #[wasm_bindgen(js_name = setText)]
    pub fn set_text(&self, name: &str, text: &str) {
        self.simulation_mut().project.set_text(name, text);
    }

    /// Brings in files that the user has opened, all or none of them, and returns the last one's name in the
    /// project.
    #[wasm_bindgen(js_name = importFiles)]
    pub fn import_files(&self, names: Vec<String>, contents: Vec<Uint8Array>) -> Result<String, JsError> {
        let (mut project, mut last) = (self.simulation().project.clone(), String::new());
        for (name, bytes) in names.iter().zip(contents) {
            last = goto10_project::import(&mut project, name, &bytes.to_vec()).map_err(js_error)?;
        }
        self.simulation_mut().project = project;
        Ok(last)
    }

    #[wasm_bindgen(js_name = setSlot)]
    pub fn set_slot(&self, number: u8, key: &str, value: &str) -> Result<(), JsError> {
        let key = Key::named(key).ok_or_else(|| JsError::new("the schedule has no such key"))?;
        self.simulation_mut().project.card.set_value(number, key, value).map_err(js_error)
    }

    /// Adds a blank script in the first free slot, and gives its file's name.
    #[wasm_bindgen(js_name = addScript)]
    pub fn add_script(&self) -> Result<String, JsError> {
        self.simulation_mut().project.card.add_script(Card::BLANK_SCRIPT).map_err(js_error)
    }

    /// Gives the titles of the starters for a plant script.
    pub fn starters(&self) -> Vec<String> {
        STARTERS.iter().map(|starter| starter.title.to_owned()).collect()
    }

    /// Adds a plant script from the starter at a position, and gives its path.
    #[wasm_bindgen(js_name = addPlantScript)]
    pub fn add_plant_script(&self, position: usize) -> Option<String> {
        let starter = STARTERS.get(position)?;
        Some(
            self.frames
                .work
                .borrow_mut()
                .call(|simulation, registers| simulation.add_starter(starter, registers)),
        )
    }

    #[wasm_bindgen(js_name = moveToPlant)]
    pub fn move_to_plant(&self, name: &str) -> Option<String> {
        self.simulation_mut().project.move_to_plant(name)
    }

    /// Adds a scenario that has only its header, and gives its path.
    #[wasm_bindgen(js_name = addScenario)]
    pub fn add_scenario(&self) -> String {
        self.simulation_mut().project.add(FileKind::Scenario, "test", Scenario::BLANK, None)
    }

    /// Gives a plant script or a scenario another stem, and returns its new path.
    #[wasm_bindgen(js_name = renameFile)]
    pub fn rename_file(&self, name: &str, stem: &str) -> Result<String, JsError> {
        self.simulation_mut().project.rename(name, stem).map_err(js_error)
    }

    #[wasm_bindgen(js_name = removeFile)]
    pub fn remove_file(&self, name: &str) {
        self.simulation_mut().project.remove(name);
    }

    /// Reads one file's text for colours and hover help. Its findings come from `problems`.
    pub fn analysis(&self, name: &str, text: &str) -> Analysis {
        let tree = match self.simulation().project.kind_of(name) {
            FileKind::Tags | FileKind::Scenario => Tree::default(),
            FileKind::Schedule => Tree { words: Schedule::parse(text).words, ..Tree::default() },
            FileKind::Script | FileKind::Plant => parse(text, &RDAC),
        };
        let choice = Choice { dialect: &RDAC, reason: Reason::OnCard, warning: None };
        Analysis {
            source: text.into(),
            findings: goto10_assist::Analysis { choice, tree, diagnostics: Vec::new() },
        }
    }

    #[wasm_bindgen(unchecked_return_type = "Project")]
    pub fn project(&self) -> Result<JsValue, JsError> {
        to_js(&self.simulation().to_project())
    }
}
