//! What the register panel shows, as plain data.

use goto10_assist::Access;
use goto10_controller::{Register, RegisterType, Shape, Trigger, Writer, show_duration};
use goto10_session::Registers;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
struct Label<'a> {
    name: &'a str,
    unit: &'a str,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct RegisterRow<'a> {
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
    label: Option<Label<'a>>,
    is_watched: bool,
    writer: String,
    /// The file and line that last wrote the register. The file's name is empty for a single script.
    written_at: Option<(&'a str, u32)>,
    is_held: bool,
}

#[derive(Serialize, Tsify)]
pub struct RegisterPanel<'a> {
    inputs: Vec<RegisterRow<'a>>,
    relays: Vec<RegisterRow<'a>>,
    rows: Vec<RegisterRow<'a>>,
    total: usize,
}

#[derive(Serialize, Tsify)]
struct HoldSetting {
    shape: Option<Shape>,
    low: String,
    high: String,
    period: String,
}

#[derive(Serialize, Tsify)]
pub struct RegisterDetail<'a> {
    row: RegisterRow<'a>,
    /// The register read as each kind of value that can start at its address: low word first and, if that
    /// differs, high word first.
    readings: Vec<(&'static str, Vec<RegisterRow<'a>>)>,
    /// The word at the address, and the next.
    words: Vec<RegisterRow<'a>>,
    preset: Option<String>,
    hold: Option<HoldSetting>,
    watchpoint: Option<Watchpoint>,
}

#[derive(Serialize, Tsify)]
pub struct Watchpoint {
    register: String,
    /// The register's name, or else its address and type.
    title: String,
    #[tsify(type = "'write' | 'change' | 'condition'")]
    trigger: &'static str,
    condition: String,
}

/// A register's name, or else its address and type.
pub fn title(registers: &Registers, register: Register) -> String {
    let name = registers.label(register).map(|label| &label.name).filter(|name| !name.is_empty());
    name.cloned().unwrap_or_else(|| register.to_string())
}

pub fn watchpoint(registers: &Registers, register: Register) -> Watchpoint {
    let (trigger, condition) = match registers.bank.trigger_on(register) {
        Trigger::Write => ("write", String::new()),
        Trigger::Change => ("change", String::new()),
        Trigger::Becomes(condition) => ("condition", condition.to_cell(register.ty())),
    };
    Watchpoint { register: register.to_string(), title: title(registers, register), trigger, condition }
}

/// Gives a page of the watch list, and after it whatever else is in use, preset, held or named.
pub fn in_use(registers: &Registers, first: usize, count: usize) -> RegisterPanel<'_> {
    let all = registers.of_interest();
    panel(registers, all.clone().skip(first).take(count), all.count())
}

/// Returns consecutive registers of one type, starting at an address.
pub fn browse<'a>(
    registers: &'a Registers,
    ty: &'static RegisterType,
    address: u16,
    count: usize,
) -> RegisterPanel<'a> {
    let addresses = (i64::from(address)..).step_by(ty.width().into()).take(count);
    panel(registers, addresses.map_while(|address| Register::of_type(ty, address).ok()), u16::MAX.into())
}

fn panel(registers: &Registers, rows: impl Iterator<Item = Register>, total: usize) -> RegisterPanel<'_> {
    RegisterPanel {
        inputs: Register::terminal_inputs().map(|register| row(registers, register)).collect(),
        relays: Register::relays().map(|register| row(registers, register)).collect(),
        rows: rows.map(|register| row(registers, register)).collect(),
        total,
    }
}

pub fn detail(registers: &Registers, register: Register) -> RegisterDetail<'_> {
    let (own, address) = (register.ty(), i64::from(register.address()));
    let at = |ty, address| Register::of_type(ty, address).ok().map(|register| row(registers, register));
    let kind = |ty: &RegisterType| ty.mnemonic.split('_').next().unwrap_or(ty.mnemonic);
    let types = || RegisterType::all().iter().filter(|ty| ty.area == own.area);
    let orders =
        |first| types().filter(|ty| kind(ty) == kind(first)).filter_map(|ty| at(ty, address)).collect();
    let hold = registers.hold_on(register).map(|signal| {
        let [low, high] =
            signal.map(|signal| [signal.low, signal.high].map(|end| end.to_string())).unwrap_or_default();
        HoldSetting {
            shape: signal.map(|signal| signal.shape),
            low,
            high,
            period: show_duration(signal.map_or(0, |signal| signal.period)),
        }
    });
    let words = [address, address + 1].into_iter().filter(|_| !own.is_bit());
    RegisterDetail {
        row: row(registers, register),
        readings: types().filter(|ty| !ty.high_word_first).map(|ty| (kind(ty), orders(ty))).collect(),
        words: words.filter_map(|address| at(RegisterType::default_in(own.area), address)).collect(),
        preset: registers.presets().find(|(other, _)| *other == register).map(|(_, value)| own.show(value)),
        hold,
        watchpoint: registers.bank.watchpoints().contains(&register).then(|| watchpoint(registers, register)),
    }
}

pub fn row(registers: &Registers, register: Register) -> RegisterRow<'_> {
    let (ty, value) = (register.ty(), registers.bank.get(register));
    let Access { reads, writes } = registers.used.get(&register).copied().unwrap_or_default();
    let mut written_at = None;
    let writer = match registers.bank.writer(register) {
        Writer::Script { slot, line } => {
            let (file, _) = written_at.insert((registers.file_in(slot), line));
            if file.is_empty() { &format!("line {line}") } else { &format!("{file} {line}") }
        }
        Writer::Nobody => "",
        Writer::User => "you",
        Writer::Preset => "preset",
        Writer::Scenario => "scenario",
        Writer::Client => "Modbus",
        Writer::Force => "forced",
        Writer::Signal => "signal",
    };
    RegisterRow {
        name: register.to_string(),
        reference: register.reference(),
        address: register.address(),
        wire_offset: register.wire_offset(),
        type_number: ty.number,
        type_name: ty.mnemonic,
        is_bit: ty.is_bit(),
        value: ty.show(value),
        is_on: value != 0.0,
        words: registers.bank.rbase().raw(register).collect(),
        reads,
        writes,
        label: registers.label(register).map(|label| Label { name: &label.name, unit: &label.unit }),
        is_watched: registers.is_watched(register),
        writer: writer.to_owned(),
        written_at,
        is_held: registers.bank.is_held(register),
    }
}
