//! A machine's registers, as the page and the JavaScript API reach them.
//!
//! Invariant: register names and values that are passed as text use the syntax that a user types.

use crate::language::Analysis;
use crate::machine::Machine;
use crate::register_panel as panel;
use crate::{js_error, to_js};
use goto10_controller::{
    Area, Condition, Register, RegisterType, Signal, Trigger, parse_duration, parse_value,
};
use goto10_project::Project;
use goto10_session::Registers;
use std::cell::RefMut;
use wasm_bindgen::prelude::*;

impl Machine {
    pub(crate) fn registers(&self) -> RefMut<'_, Registers> {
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
        Ok(self.registers().user_writes(register(type_number, address)?, value)?)
    }

    #[wasm_bindgen(js_name = editRegister)]
    pub fn edit_register(&self, name: &str, value: &str) -> Result<(), JsError> {
        let register: Register = name.parse()?;
        Ok(self.registers().user_writes(register, register.parse_value(value)?)?)
    }

    /// Forces a register to the value that it has now.
    #[wasm_bindgen(js_name = forceRegister)]
    pub fn force_register(&self, name: &str) -> Result<(), JsError> {
        let (mut registers, register) = (self.registers(), name.parse()?);
        let value = registers.bank.get(register);
        Ok(registers.force(register, value)?)
    }

    /// Only a card has a clock for a signal to follow.
    #[cfg(not(goto10_small))]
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
            (serde_wasm_bindgen::from_value(shape.into())?, parse_duration(period).map_err(js_error)?);
        if period == 0 {
            return Err(JsError::new("a period is at least 1ms"));
        }
        let signal = Signal { shape, low: parse_value(low)?, high: parse_value(high)?, period };
        Ok(self.registers().drive(name.parse()?, signal)?)
    }

    #[wasm_bindgen(js_name = releaseRegister)]
    pub fn release_register(&self, name: &str) -> Result<(), JsError> {
        Ok(self.registers().release(name.parse()?)?)
    }

    /// Gives each forced register with its value, as in `Level = 3.5`.
    pub fn forces(&self) -> Vec<String> {
        let registers = self.registers();
        let show = |register| {
            format!(
                "{} = {}",
                panel::title(&registers, register),
                Register::ty(register).show(registers.bank.get(register))
            )
        };
        registers.bank.forced().map(show).collect()
    }

    #[wasm_bindgen(js_name = releaseForces)]
    pub fn release_forces(&self) -> Result<(), JsError> {
        Ok(self.registers().release_forces()?)
    }

    /// Makes a register's present value its preset, or takes its preset away.
    #[cfg(not(goto10_small))]
    #[wasm_bindgen(js_name = presetRegister)]
    pub fn preset_register(&self, name: &str, is_kept: bool) -> Result<(), JsError> {
        let (mut registers, register) = (self.registers(), name.parse::<Register>()?);
        if is_kept {
            registers.keep_as_preset(register);
        } else {
            registers.clear_preset(register);
        }
        Ok(())
    }

    #[wasm_bindgen(js_name = watchRegister)]
    pub fn watch_register(&self, name: &str) -> Result<(), JsError> {
        Ok(self.registers().watch(name.parse()?)?)
    }

    /// Gives a single script's register a name and a unit.
    #[wasm_bindgen(js_name = nameRegister)]
    pub fn name_register(&self, name: &str, label: &str, unit: &str) -> Result<(), JsError> {
        self.registers().set_label(name.parse()?, label, unit);
        Ok(())
    }

    #[wasm_bindgen(js_name = unwatchRegister)]
    pub fn unwatch_register(&self, name: &str) -> Result<(), JsError> {
        self.registers().unwatch(name.parse()?);
        Ok(())
    }

    /// Sets what pauses a script that writes to a register. With no trigger, nothing does.
    #[wasm_bindgen(js_name = setWatchpoint)]
    pub fn set_watchpoint(&self, name: &str, trigger: &str, condition: &str) -> Result<(), JsError> {
        let register = name.parse()?;
        let trigger = match trigger {
            "write" => Some(Trigger::Write),
            "change" => Some(Trigger::Change),
            "condition" => Some(Trigger::Becomes(Condition::parse(condition, register).map_err(js_error)?)),
            _ => None,
        };
        self.registers().bank.set_watchpoint(register, trigger);
        Ok(())
    }

    #[wasm_bindgen(unchecked_return_type = "Watchpoint[]")]
    pub fn watchpoints(&self) -> Result<JsValue, JsError> {
        let registers = self.registers();
        to_js(
            &registers
                .bank
                .watchpoints()
                .iter()
                .map(|&it| panel::watchpoint(&registers, it))
                .collect::<Vec<_>>(),
        )
    }

    /// Sets all of a single script's registers to 0, and frees them.
    #[wasm_bindgen(js_name = resetRegisters)]
    pub fn reset_registers(&self) {
        self.registers().clear();
    }

    /// Takes on a project's presets, watch list, forces and signals.
    #[wasm_bindgen(js_name = adoptRegisters)]
    pub fn adopt_registers(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Project")] project: JsValue,
    ) -> Result<(), JsError> {
        Ok(self.registers().adopt(&serde_wasm_bindgen::from_value(project)?)?)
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
        to_js(&panel::in_use(&self.registers(), first, count))
    }

    #[wasm_bindgen(js_name = browseRegisters, unchecked_return_type = "RegisterPanel")]
    pub fn browse_registers(&self, type_number: i32, address: u16, count: usize) -> Result<JsValue, JsError> {
        to_js(&panel::browse(&self.registers(), RegisterType::numbered(type_number)?, address, count))
    }

    #[wasm_bindgen(js_name = registerDetail, unchecked_return_type = "RegisterDetail")]
    pub fn register_detail(&self, name: &str) -> Result<JsValue, JsError> {
        to_js(&panel::detail(&self.registers(), name.parse()?))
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

/// Gives the register at which browsing starts, which is the first holding register.
#[wasm_bindgen(js_name = firstBrowsed, unchecked_return_type = "[typeNumber: number, address: number]")]
pub fn first_browsed() -> Result<JsValue, JsError> {
    to_js(&(RegisterType::default_in(Area::Holding).number, 1))
}

/// Parses a register that the user has typed. A bare address, or one in the same area with no type, keeps the
/// type `type_number`.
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
