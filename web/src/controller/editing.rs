//! A card's files, as the editor and the schedule's table reach them.
//!
//! Invariant: the scenario is edited like a file, and is never written to the card.

use super::Controller;
use super::opening::{is_program_file, is_schedule_file};
use crate::language::{Analysis, Problem};
use crate::{js_error, to_js};
use goto10_assist::{Access, Choice, Reason, check_card};
use goto10_controller::{Card, Key, Scenario, Schedule};
use goto10_syntax::tree::Tree;
use goto10_syntax::{Diagnostic, LineIndex, RDAC, parse, with_lf};
use std::collections::BTreeMap;
use wasm_bindgen::prelude::*;

/// The name under which the editor shows the scenario. No file in the SCRIPT folder can have this name.
const SCENARIO_FILE: &str = "../scenario.csv";
/// How many of a card's registers are watched at first, if the card has no watch list.
const FIRST_WATCHED: usize = 8;

#[wasm_bindgen]
impl Controller {
    /// Names the schedule, the scripts and the scenario, in that order.
    pub fn files(&self) -> Vec<String> {
        [vec![self.schedule_file()], self.script_files(), vec![self.scenario_file()]].concat()
    }

    #[wasm_bindgen(js_name = scheduleFile)]
    pub fn schedule_file(&self) -> String {
        self.simulation().card.schedule_file().to_owned()
    }

    /// Names the scripts that can be shown as text.
    #[wasm_bindgen(js_name = scriptFiles)]
    pub fn script_files(&self) -> Vec<String> {
        let card = &self.simulation().card;
        card.script_files().into_iter().filter(|name| card.text(name).is_some()).map(str::to_owned).collect()
    }

    #[wasm_bindgen(js_name = scenarioFile)]
    pub fn scenario_file(&self) -> String {
        SCENARIO_FILE.to_owned()
    }

    /// Spells a file's name as the card does, since the device ignores case. If there is no such file, it
    /// returns the schedule's name.
    #[wasm_bindgen(js_name = findFile)]
    pub fn find_file(&self, name: &str) -> String {
        let found = self.files().into_iter().find(|file| file.eq_ignore_ascii_case(name));
        found.unwrap_or_else(|| self.schedule_file())
    }

    /// Names the file of this card that an opened file replaces or becomes. Any file that is neither a script
    /// nor a schedule is taken as the scenario.
    #[wasm_bindgen(js_name = destinationOf)]
    pub fn destination_of(&self, name: &str) -> String {
        if is_program_file(name) || is_schedule_file(name) { name } else { SCENARIO_FILE }.to_owned()
    }

    /// Explains the schedule's columns.
    #[wasm_bindgen(js_name = scheduleAdvice)]
    pub fn schedule_advice(&self) -> String {
        format!("The two scan times add up. {} is a minute after midnight.", Key::DayTimeMn.name())
    }

    pub fn text(&self, name: &str) -> String {
        let simulation = self.simulation();
        if name == SCENARIO_FILE {
            simulation.scenario_text.clone()
        } else {
            simulation.card.text(name).unwrap_or_default()
        }
    }

    #[wasm_bindgen(js_name = setText)]
    pub fn set_text(&self, name: &str, text: &str) {
        let mut simulation = self.simulation_mut();
        if name == SCENARIO_FILE {
            text.clone_into(&mut simulation.scenario_text)
        } else {
            simulation.card.set_text(name, text)
        }
    }

    #[wasm_bindgen(js_name = setSlot)]
    pub fn set_slot(&self, number: u8, key: &str, value: &str) -> Result<(), JsError> {
        let key = Key::named(key).ok_or_else(|| JsError::new("the schedule has no such key"))?;
        self.simulation_mut().card.set_value(number, key, value).map_err(js_error)
    }

    /// Adds a blank script in the first free slot, and gives its file's name.
    #[wasm_bindgen(js_name = addScript)]
    pub fn add_script(&self) -> Result<String, JsError> {
        self.simulation_mut().card.add_script(Card::BLANK_SCRIPT).map_err(js_error)
    }

    #[wasm_bindgen(js_name = removeScript)]
    pub fn remove_script(&self, name: &str) {
        self.simulation_mut().card.remove_script(name);
    }

    /// Reads one file's text for colours and hover help. Its findings come from `problems`.
    pub fn analysis(&self, name: &str, text: &str) -> Analysis {
        let tree = match name {
            SCENARIO_FILE => Tree::default(),
            _ if name == self.simulation().card.schedule_file() => {
                Tree { words: Schedule::parse(text).words, ..Tree::default() }
            }
            _ => parse(text, &RDAC),
        };
        let choice = Choice { dialect: &RDAC, reason: Reason::OnCard, warning: None };
        Analysis {
            source: text.into(),
            findings: goto10_assist::Analysis { choice, tree, diagnostics: Vec::new() },
        }
    }

    /// Checks every file, and lists the card's registers in the panel.
    /// Places are counted in the texts with LF line ends, as the editor has them.
    #[wasm_bindgen(unchecked_return_type = "[file: string, problems: Problem[]][]")]
    pub fn problems(&self) -> Result<JsValue, JsError> {
        let simulation = self.simulation();
        let mut card = simulation.card.clone();
        self.files()
            .iter()
            .filter(|name| *name != SCENARIO_FILE)
            .for_each(|name| card.set_text(name, &with_lf(&self.text(name))));
        let findings = check_card(&card);
        let mut used = BTreeMap::<_, Access>::new();
        for (register, access) in findings.iter().flat_map(|file| &file.registers) {
            let all = used.entry(*register).or_default();
            (all.reads, all.writes) = (all.reads || access.reads, all.writes || access.writes);
        }
        self.runner().registers().used = used;
        let scenario = with_lf(&simulation.scenario_text);
        let errors =
            Scenario::parse(&scenario).err().filter(|_| !scenario.trim().is_empty()).unwrap_or_default();
        let files = findings.iter().map(|file| (file.name.as_str(), &file.text, &file.diagnostics));
        to_js(
            &files
                .chain([(SCENARIO_FILE, &scenario, &errors)])
                .map(|(name, text, found)| (name, placed(found, text)))
                .collect::<Vec<_>>(),
        )
    }

    /// Fills an empty watch list with the first registers that `problems` has found in use.
    #[wasm_bindgen(js_name = watchSomething)]
    pub fn watch_something(&self) {
        let runner = self.runner();
        let mut registers = runner.registers();
        let first: Vec<_> = registers
            .used
            .keys()
            .copied()
            .take(if registers.watched().is_empty() { FIRST_WATCHED } else { 0 })
            .collect();
        first.into_iter().for_each(|register| _ = registers.watch(register, "", ""));
    }

    #[wasm_bindgen(js_name = toZip)]
    pub fn to_zip(&self) -> Result<Vec<u8>, JsError> {
        Ok(self.simulation().card.to_zip()?)
    }

    #[wasm_bindgen(unchecked_return_type = "Project")]
    pub fn project(&self) -> Result<JsValue, JsError> {
        to_js(&self.simulation().to_project())
    }
}

fn placed<'a>(diagnostics: &'a [Diagnostic], text: &str) -> Vec<Problem<'a>> {
    let index = LineIndex::new(text);
    diagnostics.iter().map(|found| Problem::new(found, &index)).collect()
}
