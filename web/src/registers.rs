//! The RBase, with a record of who uses which register, for the panel and for links.

use goto10_assist::Access;
use goto10_controller::{RBase, Register, RegisterError};
use goto10_project::Preset;
use serde::Serialize;
use std::collections::{BTreeMap, BTreeSet};
use wasm_bindgen::prelude::*;

#[derive(Default)]
pub struct Registers {
    pub rbase: RBase,
    /// Those that the source names, and those that a run has reached since it was last edited.
    pub used: BTreeMap<Register, Access>,
    set_by_user: BTreeSet<Register>,
}

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "
export interface RegisterRow {
  name: string; reference: string; address: number; wireOffset: number; typeNumber: number; typeName: string;
  isBit: boolean; value: string; isOn: boolean; words: number[]; reads: boolean; writes: boolean;
}
export interface RegisterPanel { inputs: RegisterRow[]; relays: RegisterRow[]; rows: RegisterRow[]; total: number }
";

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Row {
    name: String,
    reference: String,
    address: u16,
    wire_offset: u16,
    type_number: u8,
    type_name: &'static str,
    is_bit: bool,
    value: String,
    is_on: bool,
    words: Vec<u16>,
    reads: bool,
    writes: bool,
}

#[derive(Serialize)]
pub struct Panel {
    inputs: Vec<Row>,
    relays: Vec<Row>,
    rows: Vec<Row>,
    total: usize,
}

impl Registers {
    pub fn script_reads(&mut self, register: Register) -> f64 {
        self.used.entry(register).or_default().reads = true;
        self.rbase.get(register)
    }

    pub fn script_writes(&mut self, register: Register, value: f64) -> Result<(), RegisterError> {
        self.used.entry(register).or_default().writes = true;
        self.rbase.set(register, value)
    }

    pub fn user_writes(&mut self, register: Register, value: f64) -> Result<(), RegisterError> {
        self.rbase.set(register, value)?;
        self.set_by_user.insert(register);
        Ok(())
    }

    pub fn clear(&mut self) {
        self.rbase = RBase::default();
        self.set_by_user.clear();
    }

    /// What the registers that the user set hold now. Overlapping ones agree, so order is no matter.
    pub fn presets(&self) -> Vec<Preset> {
        let values = self.set_by_user.iter().map(|&register| (register, self.rbase.get(register)));
        let writable =
            values.filter(|(register, value)| *value != 0.0 && register.ty().range().contains(value));
        writable.map(|(register, value)| Preset { register: register.to_string(), value }).collect()
    }

    pub fn panel(&self, first: usize, count: usize) -> Panel {
        Panel {
            inputs: Register::terminal_inputs().map(|register| self.row(register)).collect(),
            relays: Register::relays().map(|register| self.row(register)).collect(),
            rows: self.used.keys().skip(first).take(count).map(|&register| self.row(register)).collect(),
            total: self.used.len(),
        }
    }

    fn row(&self, register: Register) -> Row {
        let (ty, value) = (register.ty(), self.rbase.get(register));
        let Access { reads, writes } = self.used.get(&register).copied().unwrap_or_default();
        Row {
            name: register.to_string(),
            reference: register.reference(),
            address: register.address(),
            wire_offset: register.wire_offset(),
            type_number: ty.number,
            type_name: ty.mnemonic,
            is_bit: ty.is_bit(),
            value: ty.show(value),
            is_on: value != 0.0,
            words: self.rbase.raw(register).collect(),
            reads,
            writes,
        }
    }
}
