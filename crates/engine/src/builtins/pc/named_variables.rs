//! Finds the variables that the strings of DRAW and PLAY refer to.
//!
//! Invariant: looking changes nothing. A variable that the program never names is 0 or "".

use super::call::bytes_of;
use crate::bytecode::{Address, Program};
use crate::runtime::pc::memory::{Contents, DATA_SEGMENT};
use crate::runtime::state::State;
use goto10_screen::pc::{Refusal, Value, Variable, Variables};
use goto10_syntax::{Fault, quote, read_float};

pub(super) struct NamedVariables<'a> {
    pub state: &'a State,
    pub program: &'a Program,
}

impl Variables for NamedVariables<'_> {
    fn value(&mut self, variable: Variable) -> Result<Value, Refusal> {
        let [size, low, high] = match variable {
            Variable::Named(text) if self.program.rules.is_structured() => {
                let cause =
                    format!("{} is a name, and only VARPTR$ can put a variable in this string", quote(text));
                return Err(Refusal { fault: Fault::BadValue, cause });
            }
            Variable::Named(text) => return self.named(text),
            Variable::Pointer(bytes) => bytes,
        };
        let address = u32::from(DATA_SEGMENT) * 16 + u32::from(u16::from_le_bytes([low, high]));
        match self.state.pc.memory.contents_at(address) {
            Some((Contents::Values(Address::Element(array, _)), offset)) => {
                Ok(self.at(Address::Element(array, (offset / usize::from(size.max(1))) as u32)))
            }
            Some((Contents::Values(address), _)) => Ok(self.at(address)),
            _ => Err(Refusal {
                fault: Fault::BadValue,
                cause: "these three bytes are not from VARPTR$".to_owned(),
            }),
        }
    }
}

impl NamedVariables<'_> {
    fn named(&self, text: &str) -> Result<Value, Refusal> {
        let (written, subscripts) = text.split_once(['(', '[']).unwrap_or((text, ""));
        let name = self.program.declarations.unwrap_or_default().spell(written);
        let empty = if name.ends_with('$') { Value::Text(Vec::new()) } else { Value::Number(0.0) };
        if subscripts.is_empty() {
            let position = self.program.variables.iter().position(|slot| slot.name == name);
            return Ok(position.map_or(empty, |position| self.at(Address::Variable(position as u32))));
        }
        let made = |&id: &usize| !self.state.arrays[id].sizes.is_empty();
        let Some(id) = self.program.arrays.iter().position(|own| *own == name).filter(made) else {
            return Ok(empty);
        };
        let outside =
            || Refusal { fault: Fault::BadSubscript, cause: format!("{} is outside its array", quote(text)) };
        let (sizes, subscripts) =
            (&self.state.arrays[id].sizes, subscripts.trim_end_matches([')', ']']).split(','));
        let (mut offset, mut stride) = (0, 1);
        for (subscript, &size) in subscripts.clone().zip(sizes) {
            // A subscript is a number or a plain variable, so this goes only one call deep.
            let value = match read_float(subscript) {
                Some(number) if !subscript.starts_with(char::is_alphabetic) => Value::Number(number),
                _ => self.named(subscript.split(['(', '[']).next().unwrap_or(subscript))?,
            };
            let Value::Number(number) = value else { return Err(outside()) };
            let position = libm::round(number) - f64::from(self.program.rules.array_base);
            if !(0.0..f64::from(size)).contains(&position) {
                return Err(outside());
            }
            (offset, stride) = (offset + position as u32 * stride, stride * size);
        }
        if subscripts.count() == sizes.len() {
            Ok(self.at(Address::Element(id as u32, offset)))
        } else {
            Err(outside())
        }
    }

    fn at(&self, address: Address) -> Value {
        let Self { state, program } = self;
        match state.name_at(program, address).ends_with('$') {
            true => Value::Text(
                state.text_at(program, address).map_or(Vec::new(), |text| bytes_of(text.as_str())),
            ),
            false => Value::Number(state.number_at(program, address).unwrap_or(0.0)),
        }
    }
}
