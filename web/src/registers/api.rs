//! A machine's registers, as the page and the JavaScript API reach them.
//!
//! Invariant: a register that is given by name, and a value given as text, are as a person writes them.

use super::{Registers, Stage};
use crate::language::Analysis;
use crate::machine::Machine;
use crate::{refusal, to_js};
use goto10_controller::{Register, RegisterType, Signal, parse_duration, parse_value};
use goto10_project::Project;
use std::cell::RefMut;
use wasm_bindgen::prelude::*;

impl Machine {
    fn registers(&self) -> RefMut<'_, Registers> {
        RefMut::map(self.core.borrow_mut(), |core| &mut core.host.registers)
    }
}

#[wasm_bindgen]
impl Machine {
    #[wasm_bindgen(js_name = getRegister)]
    pub fn get_register(&self, type_number: f64, address: f64) -> Result<f64, JsError> {
        Ok(self.registers().bank.get(register(type_number, address)?))
    }

    #[wasm_bindgen(js_name = setRegister)]
    pub fn set_register(&self, type_number: f64, address: f64, value: f64) -> Result<(), JsError> {
        if value.is_nan() {
            return Err(JsError::new("a register's value must be a number"));
        }
        self.registers().user_writes(register(type_number, address)?, value).map_err(refusal)
    }

    #[wasm_bindgen(js_name = editRegister)]
    pub fn edit_register(&self, name: &str, value: &str) -> Result<(), JsError> {
        let register: Register = name.parse()?;
        self.registers().user_writes(register, register.parse_value(value)?).map_err(refusal)
    }

    /// At the value that it has.
    #[wasm_bindgen(js_name = forceRegister)]
    pub fn force_register(&self, name: &str) -> Result<(), JsError> {
        let (mut registers, register) = (self.registers(), name.parse()?);
        let value = registers.bank.get(register);
        registers.hold(register, value, None).map_err(refusal)
    }

    #[wasm_bindgen(js_name = driveRegister)]
    pub fn drive_register(
        &self,
        name: &str,
        shape: &str,
        low: &str,
        high: &str,
        period: &str,
    ) -> Result<(), JsError> {
        let (shape, period) =
            (serde_wasm_bindgen::from_value(shape.into())?, parse_duration(period).map_err(refusal)?);
        if period == 0 {
            return Err(JsError::new("a period is at least 1ms"));
        }
        let signal = Signal { shape, low: parse_value(low)?, high: parse_value(high)?, period };
        self.registers().hold(name.parse()?, 0.0, Some(signal)).map_err(refusal)
    }

    #[wasm_bindgen(js_name = releaseRegister)]
    pub fn release_register(&self, name: &str) -> Result<(), JsError> {
        self.registers().release(name.parse()?);
        Ok(())
    }

    /// Makes its value its preset, or takes its preset away.
    #[wasm_bindgen(js_name = presetRegister)]
    pub fn preset_register(&self, name: &str, is_kept: bool) -> Result<(), JsError> {
        let (mut registers, register) = (self.registers(), name.parse::<Register>()?);
        if is_kept {
            registers.keep_as_preset(register);
        } else {
            registers.presets.retain(|other, _| !other.overlaps(register));
        }
        Ok(())
    }

    #[wasm_bindgen(js_name = watchRegister)]
    pub fn watch_register(&self, name: &str, label: &str, unit: &str) -> Result<(), JsError> {
        self.registers().watch(name.parse()?, label, unit).map_err(refusal)
    }

    #[wasm_bindgen(js_name = unwatchRegister)]
    pub fn unwatch_register(&self, name: &str) -> Result<(), JsError> {
        self.registers().unwatch(name.parse()?);
        Ok(())
    }

    /// Whether a script that writes it is to pause.
    #[wasm_bindgen(js_name = setTripwire)]
    pub fn set_tripwire(&self, name: &str, is_set: bool) -> Result<(), JsError> {
        let (mut registers, register) = (self.registers(), name.parse::<Register>()?);
        let watchpoints = registers.bank.watchpoints_mut();
        watchpoints.retain(|other| *other != register);
        watchpoints.extend(is_set.then_some(register));
        Ok(())
    }

    pub fn tripwires(&self) -> Vec<String> {
        self.registers().bank.watchpoints().iter().map(Register::to_string).collect()
    }

    /// For a single script: sets them all to 0, and frees them.
    #[wasm_bindgen(js_name = resetRegisters)]
    pub fn reset_registers(&self) {
        self.registers().reset(Stage::SingleScript);
    }

    /// Takes on a project's presets, watch list, forces and signals.
    #[wasm_bindgen(js_name = adoptRegisters)]
    pub fn adopt_registers(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Project")] project: JsValue,
    ) -> Result<(), JsError> {
        self.registers().adopt(&serde_wasm_bindgen::from_value(project)?).map_err(refusal)
    }

    #[wasm_bindgen(js_name = storedRegisters, unchecked_return_type = "Pick<Project, 'presets' | 'watch' | 'labels' | 'holds'>")]
    pub fn stored_registers(&self) -> Result<JsValue, JsError> {
        let mut project = Project::default();
        self.registers().store_in(&mut project);
        to_js(&project)
    }

    /// Lists in the panel the registers that a text names, in place of those listed before.
    #[wasm_bindgen(js_name = listRegistersOf)]
    pub fn list_registers_of(&self, analysis: &Analysis) {
        self.registers().used = analysis.findings.registers();
    }

    #[wasm_bindgen(js_name = registerPanel, unchecked_return_type = "RegisterPanel")]
    pub fn register_panel(&self, first: usize, count: usize) -> Result<JsValue, JsError> {
        to_js(&self.registers().in_use(first, count))
    }

    #[wasm_bindgen(js_name = browseRegisters, unchecked_return_type = "RegisterPanel")]
    pub fn browse_registers(&self, type_number: i32, address: u16, count: usize) -> Result<JsValue, JsError> {
        to_js(&self.registers().browse(RegisterType::numbered(type_number)?, address, count))
    }

    #[wasm_bindgen(js_name = registerDetail, unchecked_return_type = "RegisterDetail")]
    pub fn register_detail(&self, name: &str) -> Result<JsValue, JsError> {
        to_js(&self.registers().detail(name.parse()?))
    }
}

#[wasm_bindgen(js_name = registerTypes, unchecked_return_type = "[number: number, name: string, area: number, width: number][]")]
pub fn register_types() -> Result<JsValue, JsError> {
    to_js(
        &RegisterType::all()
            .iter()
            .map(|ty| (ty.number, ty.mnemonic, ty.area as u8, ty.width()))
            .collect::<Vec<_>>(),
    )
}

/// A bare address, or one in the same area with no type, keeps the type that is given.
#[wasm_bindgen(js_name = findRegister, unchecked_return_type = "[typeNumber: number, address: number]")]
pub fn find_register(text: &str, type_number: i32) -> Result<JsValue, JsError> {
    let ty = RegisterType::numbered(type_number)?;
    let found: Register = if text.contains(':') {
        text.parse()?
    } else {
        format!("{}:{}", ty.area as u8, text.trim()).parse()?
    };
    let ty = if text.contains('/') || found.ty().area != ty.area { found.ty() } else { ty };
    to_js(&(ty.number, found.address().min(u16::MAX - (ty.width() - 1))))
}

fn register(type_number: f64, address: f64) -> Result<Register, JsError> {
    if type_number.fract() != 0.0 || address.fract() != 0.0 {
        return Err(JsError::new("a register's type and address must be whole numbers"));
    }
    Ok(Register::new(type_number as i32, address as i32)?)
}
