//! The grid of tags, and the panel of tiles that is made from them.

use super::Controller;
use crate::register_panel::{RegisterRow, row};
use crate::to_js;
use goto10_controller::{Register, TAGS_FILE, TagTable};
use goto10_project::{Tile, TileKind};
use goto10_session::{MOST_TILES, show_briefly, tile_kinds, tile_range};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// How many steps a slider of a float has.
const SLIDER_STEPS: f64 = 100.0;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct TagRow<'a> {
    cells: Vec<String>,
    /// The tag's register, unless the row is faulty or a comment.
    register: Option<RegisterRow<'a>>,
    problem: Option<&'a str>,
    is_error: bool,
}

#[derive(Serialize, Tsify)]
struct TagGrid<'a> {
    file: &'static str,
    headings: Vec<&'static str>,
    rows: Vec<TagRow<'a>>,
    total: usize,
}

#[derive(Serialize, Tsify)]
struct TileView<'a> {
    tile: Tile,
    register: RegisterRow<'a>,
    description: &'a str,
    /// The value with few digits, and its unit.
    reading: String,
    unit: &'a str,
    value: f64,
    low: f64,
    high: f64,
    step: f64,
    kinds: &'static [TileKind],
}

impl Controller {
    fn edit_tags(&self, edit: impl FnOnce(&mut TagTable)) {
        self.frames.work.borrow_mut().call(|simulation, registers| simulation.edit_tags(registers, edit));
    }
}

#[wasm_bindgen]
impl Controller {
    /// Gives a page of the grid, as of the last check.
    #[wasm_bindgen(js_name = tagGrid, unchecked_return_type = "TagGrid")]
    pub fn tag_grid(&self, first: usize, count: usize) -> Result<JsValue, JsError> {
        let runner = self.runner();
        let (checked, registers) = (runner.simulation.checked(), runner.registers());
        let (file, tags) = (checked.file(TAGS_FILE), checked.findings.tags.all());
        let table = TagTable::parse(file.map_or("", |file| &file.text));
        let rows = table.rows().skip(first).take(count).map(|(cells, span)| {
            let problem = file.and_then(|file| file.diagnostics.iter().find(|found| found.span == span));
            let tag = tags.binary_search_by_key(&span, |tag| tag.span).ok().map(|at| &tags[at]);
            TagRow {
                cells: cells.into(),
                register: tag.map(|tag| row(&registers, tag.register)),
                problem: problem.and_then(|found| Some(found.message.split_once(": ")?.1)),
                is_error: problem.is_some_and(|found| found.is_error()),
            }
        });
        to_js(&TagGrid {
            file: TAGS_FILE,
            headings: TagTable::headings().into(),
            rows: rows.collect(),
            total: table.rows().len(),
        })
    }

    #[wasm_bindgen(js_name = setTagCell)]
    pub fn set_tag_cell(&self, row: usize, column: usize, text: &str) {
        self.edit_tags(|table| _ = table.set(row, column, text));
    }

    #[wasm_bindgen(js_name = pasteTags)]
    pub fn paste_tags(&self, row: usize, column: usize, text: &str) {
        self.edit_tags(|table| table.paste(row, column, text));
    }

    #[wasm_bindgen(js_name = removeTag)]
    pub fn remove_tag(&self, row: usize) {
        self.edit_tags(|table| table.remove(row));
    }

    /// Makes, changes or deletes the tag of a register.
    #[wasm_bindgen(js_name = nameRegister)]
    pub fn name_register(&self, register: &str, name: &str, unit: &str) -> Result<(), JsError> {
        let register: Register = register.parse()?;
        self.edit_tags(|table| table.name_register(register, name, unit));
        Ok(())
    }

    /// Gives the tags as a file for a spreadsheet, which needs the byte-order mark to read a unit such as °C.
    #[wasm_bindgen(js_name = tagsCsv)]
    pub fn tags_csv(&self) -> Vec<u8> {
        format!("\u{feff}{}", self.simulation().tag_table().to_text()).into()
    }

    /// Gives the register of the tag that has a name, if there is one.
    pub fn tagged(&self, name: &str) -> Option<String> {
        Some(self.simulation().checked().findings.tags.named(name)?.register.to_string())
    }

    #[wasm_bindgen(unchecked_return_type = "TileView[]")]
    pub fn tiles(&self) -> Result<JsValue, JsError> {
        let runner = self.runner();
        let registers = runner.registers();
        let views = runner.simulation.tiles().into_iter().map(|(tile, tag)| {
            let (value, (low, high)) = (registers.bank.get(tag.register), tile_range(tag));
            let fine_step = 10f64.powf(((high - low) / SLIDER_STEPS).log10().floor());
            TileView {
                tile,
                register: row(&registers, tag.register),
                description: &tag.description,
                reading: show_briefly(tag.register, value),
                unit: &tag.unit,
                value,
                low,
                high,
                step: if tag.register.ty().is_float() { fine_step } else { 1.0 },
                kinds: tile_kinds(tag),
            }
        });
        to_js(&views.collect::<Vec<_>>())
    }

    /// Gives a tile for each tag that has none, while the panel has room for more.
    #[wasm_bindgen(js_name = spareTiles, unchecked_return_type = "Tile[]")]
    pub fn spare_tiles(&self) -> Result<JsValue, JsError> {
        let simulation = self.simulation();
        let shown = simulation.tiles();
        let tags = simulation.checked().findings.tags.all().iter().filter(|_| shown.len() < MOST_TILES);
        let spare = tags.filter(|tag| shown.iter().all(|(tile, _)| tile.tag != tag.name));
        to_js(&spare.map(|tag| simulation.tile_for(tag)).collect::<Vec<_>>())
    }

    /// Arranges the panel. With no tiles given, it follows the tags again.
    #[wasm_bindgen(js_name = setPanel)]
    pub fn set_panel(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Tile[] | undefined")] tiles: JsValue,
    ) -> Result<(), JsError> {
        self.simulation_mut().settings.panel = serde_wasm_bindgen::from_value(tiles)?;
        Ok(())
    }
}
