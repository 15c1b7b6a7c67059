//! Finds what an address names, for parameters and for the built-ins that take a variable itself.
//!
//! Invariant: an address may outlast what it names, so every use of one is checked.

use super::strings::overwrite;
use crate::bytecode::{Address, ArrayId, Program, Reg};
use crate::runtime::array::Array;
use crate::runtime::failure::{Failure, Fallible, failure};
use crate::runtime::frames::LOCAL_ARRAY;
use crate::runtime::meter::Meter;
use crate::runtime::state::State;
use crate::runtime::text::Text;
use goto10_syntax::Fault;
use goto10_syntax::dialect::HAS_PC;
use goto10_syntax::tree::Type;
use std::mem::take;

#[cold]
fn dangling() -> Box<Failure> {
    failure(Fault::BadSubscript, "what was passed for this parameter no longer exists")
        .hint("ERASE and REDIM must not shrink an array while one of its elements is an argument.")
}

impl State {
    /// The array that holds the elements of one, which for a local or a parameter is another.
    #[inline]
    pub fn resolved(&self, id: ArrayId) -> ArrayId {
        if HAS_PC { self.arrays.get(id as usize).and_then(|array| array.alias).unwrap_or(id) } else { id }
    }

    #[inline]
    pub fn array(&self, id: ArrayId) -> &Array {
        match self.resolved(id) {
            local if HAS_PC && local & LOCAL_ARRAY != 0 => {
                self.frames.arrays.get((local ^ LOCAL_ARRAY) as usize).unwrap_or(&self.frames.gone)
            }
            id => &self.arrays[id as usize],
        }
    }

    /// An array, with the meter that counts it and the string registers.
    #[inline]
    pub fn array_parts(&mut self, id: ArrayId) -> (&mut Array, &mut Meter, &mut [Text]) {
        let array = match self.resolved(id) {
            local if HAS_PC && local & LOCAL_ARRAY != 0 => {
                self.frames.arrays.get_mut((local ^ LOCAL_ARRAY) as usize).unwrap_or(&mut self.frames.gone)
            }
            id => &mut self.arrays[id as usize],
        };
        (array, &mut self.meter, &mut self.texts)
    }

    #[inline]
    pub fn array_mut(&mut self, id: ArrayId) -> &mut Array {
        self.array_parts(id).0
    }

    /// The position in `Program::arrays` of the array whose name and shape are those of this one's elements.
    pub fn declared(&self, id: ArrayId) -> usize {
        match self.resolved(id) {
            local if HAS_PC && local & LOCAL_ARRAY != 0 => self.array(local).declared as usize,
            id => id as usize,
        }
    }

    /// The name of what an address is in. For a slot it is only a suffix.
    pub fn name_at<'p>(&self, program: &'p Program, address: Address) -> &'p str {
        match address {
            Address::Variable(position) => &program.variables[position as usize].name,
            Address::Element(array, _) => &program.arrays[self.declared(array)],
            Address::Slot { kind, .. } => kind.suffix(),
        }
    }

    pub fn number_at(&self, program: &Program, address: Address) -> Option<f64> {
        match address {
            Address::Variable(at) => self.numbers.get(program.variables[at as usize].register as usize),
            Address::Element(array, offset) => self.array(array).numbers.get(offset as usize),
            Address::Slot { is_saved: true, index, .. } => self.frames.numbers.get(index as usize),
            Address::Slot { index, .. } => self.numbers.get(index as usize),
        }
        .copied()
    }

    pub fn number_at_mut(&mut self, program: &Program, address: Address) -> Option<&mut f64> {
        match address {
            Address::Variable(at) => self.numbers.get_mut(program.variables[at as usize].register as usize),
            Address::Element(array, offset) => self.array_mut(array).numbers.get_mut(offset as usize),
            Address::Slot { is_saved: true, index, .. } => self.frames.numbers.get_mut(index as usize),
            Address::Slot { index, .. } => self.numbers.get_mut(index as usize),
        }
    }

    pub fn text_at(&self, program: &Program, address: Address) -> Option<&Text> {
        match address {
            Address::Variable(at) => self.texts.get(program.variables[at as usize].register as usize),
            Address::Element(array, offset) => self.array(array).texts.get(offset as usize),
            Address::Slot { is_saved: true, index, .. } => self.frames.texts.get(index as usize),
            Address::Slot { index, .. } => self.texts.get(index as usize),
        }
    }

    /// Overwrites the string at an address, and says whether there is one.
    pub fn set_text_at(&mut self, program: &Program, address: Address, value: &Text) -> Fallible<bool> {
        let (target, meter) = match address {
            Address::Variable(at) => {
                (self.texts.get_mut(program.variables[at as usize].register as usize), &mut self.meter)
            }
            Address::Element(array, offset) => {
                let (array, meter, _) = self.array_parts(array);
                (array.texts.get_mut(offset as usize), meter)
            }
            Address::Slot { is_saved: true, index, .. } => {
                (self.frames.texts.get_mut(index as usize), &mut self.meter)
            }
            Address::Slot { index, .. } => (self.texts.get_mut(index as usize), &mut self.meter),
        };
        target.map_or(Ok(false), |target| overwrite(target, value, meter).map(|()| true))
    }

    /// The address in a parameter's register. One that no call has set holds none.
    fn referent(&self, reference: Reg) -> Fallible<Address> {
        match Address::decoded(self.numbers[reference as usize]) {
            Address::Variable(_) => Err(dangling()),
            address => Ok(address),
        }
    }

    pub fn load_reference(&mut self, program: &Program, ty: Type, to: Reg, reference: Reg) -> Fallible<()> {
        let address = self.referent(reference)?;
        if ty != Type::Text {
            self.numbers[to as usize] = self.number_at(program, address).ok_or_else(dangling)?;
            return Ok(());
        }
        let mut value = take(&mut self.scratch);
        let found = self.text_at(program, address).map(|text| value.push(text));
        self.scratch = value;
        found.ok_or_else(dangling).and_then(|()| self.commit_text(to))
    }

    pub fn store_reference(
        &mut self,
        program: &Program,
        ty: Type,
        from: Reg,
        reference: Reg,
    ) -> Fallible<()> {
        let address = self.referent(reference)?;
        if ty != Type::Text {
            *self.number_at_mut(program, address).ok_or_else(dangling)? = self.numbers[from as usize];
            return Ok(());
        }
        let mut value = take(&mut self.scratch);
        value.push(&self.texts[from as usize]);
        let stored = self.set_text_at(program, address, &value);
        value.clear();
        self.scratch = value;
        if stored? { Ok(()) } else { Err(dangling()) }
    }

    /// Cuts or pads a string to a fixed length. One that has never been set is kept empty, and reads as zeros.
    pub fn fit_text(&mut self, to: Reg, from: Reg, length: usize, is_read: bool) -> Fallible<()> {
        let text = &self.texts[from as usize];
        let padding = if is_read && text.characters() == 0 { "\0" } else { " " };
        self.scratch.push_part(text, 0, length);
        self.scratch.push_str(&padding.repeat(length - self.scratch.characters()));
        self.commit_text(to)
    }
}
