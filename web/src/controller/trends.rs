//! The trends of the watched registers, as the charts and the CSV export need them.

use super::Controller;
use crate::register_panel::{RegisterRow, row};
use crate::to_js;
use goto10_controller::{Register, Time, table};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Controller {
    /// Groups the watched registers by the axis that they are drawn on. The axis's own register is first.
    #[wasm_bindgen(unchecked_return_type = "RegisterRow[][]")]
    pub fn lanes(&self) -> Result<JsValue, JsError> {
        let runner = self.runner();
        let registers = runner.registers();
        let lanes = runner.simulation.settings.lanes(registers.watched());
        let rows = |lane: &Vec<Register>| lane.iter().map(|&register| row(&registers, register)).collect();
        to_js(&lanes.iter().map(rows).collect::<Vec<Vec<RegisterRow>>>())
    }

    /// Draws a register on the axis of another, or with none given, on one of its own.
    pub fn overlay(&self, name: &str, onto: Option<String>) -> Result<(), JsError> {
        let onto = onto.map(|onto| onto.parse()).transpose()?;
        self.simulation_mut().settings.overlay(name.parse()?, onto);
        Ok(())
    }

    /// Returns the points for a chart that is `columns` wide: first all their times, and then all their
    /// values.
    pub fn trend(&self, name: &str, from: f64, to: f64, columns: u32) -> Result<Vec<f64>, JsError> {
        let simulation = self.simulation();
        let (trend, to) =
            (simulation.trends().get(&name.parse()?), (to.ceil() as Time).min(simulation.simulator.now()));
        let points = trend.map(|trend| trend.between(from as Time, to, columns)).unwrap_or_default();
        Ok(points
            .iter()
            .map(|&(time, _)| time as f64)
            .chain(points.iter().map(|&(_, value)| value))
            .collect())
    }

    #[wasm_bindgen(js_name = valueAt)]
    pub fn value_at(&self, name: &str, time: f64) -> Result<Option<String>, JsError> {
        let register: Register = name.parse()?;
        let (simulation, time) = (self.simulation(), time as Time);
        Ok(simulation.trends().get(&register).and_then(|trend| {
            let approximation_sign = if trend.is_exact_at(time) { "" } else { "≈ " };
            Some(format!("{approximation_sign}{}", register.ty().show(trend.value_at(time)?)))
        }))
    }

    #[wasm_bindgen(js_name = clockAt)]
    pub fn clock_at(&self, time: f64) -> String {
        self.simulation().simulator.clock().show(time as Time)
    }

    #[wasm_bindgen(js_name = areTrendsThinned)]
    pub fn are_trends_thinned(&self) -> bool {
        self.simulation().trends().values().any(|trend| trend.is_downsampled())
    }

    #[wasm_bindgen(js_name = trendsCsv)]
    pub fn trends_csv(&self) -> Result<Vec<u8>, JsError> {
        let simulation = self.simulation();
        let runner = self.runner();
        let registers = runner.registers();
        let columns = registers.watched().iter().filter_map(|&register| {
            let (name, unit) = registers.label(register).map_or(("", ""), |label| (&label.name, &label.unit));
            let unit = if unit.is_empty() { String::new() } else { format!("({unit})") };
            Some((
                (register, format!("{name} {register} {unit}").trim().to_owned()),
                simulation.trends().get(&register)?,
            ))
        });
        let (columns, trends): (Vec<_>, Vec<_>) = columns.unzip();
        Ok(table::of_trends(simulation.simulator.clock(), &columns, &trends)?)
    }
}
