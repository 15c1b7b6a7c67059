//! Arrays: making them, and finding their elements.
//!
//! Invariant: elements lie in one run with the first subscript changing fastest, and there are as
//! many as the product of the sizes. An array with no sizes has not been made.

use super::State;
use super::strings::overwrite;
use crate::bytecode::{ArrayId, List, Program, Reg};
use crate::failure::{Failure, Fallible, failure, whole};
use crate::format::exact;
use crate::text::Text;
use goto10_syntax::tree::Type;
use goto10_syntax::{Fault, quote};

const NUMBER_BYTES: usize = 8;
/// What an empty string element counts as: its size on a 64-bit machine.
const TEXT_BYTES: usize = 32;

/// Only one of the two runs of elements is in use, as the array's name says.
#[derive(Default)]
pub(super) struct Array {
    pub sizes: Vec<u32>,
    pub numbers: Vec<f64>,
    pub texts: Vec<Text>,
}

impl Array {
    /// The element of a one-dimensional numeric array, if the subscript is plainly valid.
    #[inline]
    pub fn vector_element(&mut self, subscript: f64, base: u32) -> Option<&mut f64> {
        let truncated = subscript as i32;
        if f64::from(truncated) != subscript || self.sizes.len() != 1 {
            return None;
        }
        self.numbers.get_mut((truncated as u32).wrapping_sub(base) as usize)
    }

    fn elements(&self) -> usize {
        self.numbers.len() + self.texts.len()
    }
}

impl State {
    pub(super) fn dim(&mut self, program: &Program, id: ArrayId, sizes: List) -> Fallible<()> {
        let sizes = program.list(sizes).iter().map(|&size| self.numbers[size as usize]);
        if let Some(bad) = sizes.clone().find(|&size| size < 1.0 || libm::trunc(size) != size) {
            let cause = format!("a size must be a whole number from 1 up, not {}", exact(bad));
            return Err(failure(Fault::BadSubscript, cause));
        }
        // The cast saturates, so a size of any magnitude just runs out of memory.
        let elements = sizes.clone().product::<f64>() as usize;
        let array = &mut self.arrays[id as usize];
        let is_text = program.array_type(id) == Type::Text;
        let each = if is_text { TEXT_BYTES } else { NUMBER_BYTES };
        let dropped: usize = array.texts.iter().skip(elements).map(Text::bytes).sum();
        self.meter.replace(array.elements() * each + dropped, elements.saturating_mul(each))?;
        self.meter.charge(elements.abs_diff(array.elements()) * each);
        if is_text {
            resize(&mut array.texts, elements)
        } else {
            resize(&mut array.numbers, elements)
        }
        array.sizes.clear();
        array.sizes.extend(sizes.map(|size| size as u32));
        Ok(())
    }

    pub(super) fn fill(&mut self, program: &Program, id: ArrayId, position: u32, from: Reg) -> Fallible<()> {
        let array = &mut self.arrays[id as usize];
        if let Some(element) = array.numbers.get_mut(position as usize) {
            *element = self.numbers[from as usize];
            return Ok(());
        }
        if let Some(element) = array.texts.get_mut(position as usize) {
            return overwrite(element, &self.texts[from as usize], &mut self.meter);
        }
        let cause = format!("{} has room for only {}", quote(&program.arrays[id as usize]), array.elements());
        Err(failure(Fault::TooManyInitialisers, cause).hint("Make the array larger, or the list shorter."))
    }

    /// Where an element is in its array's run.
    #[inline]
    pub(super) fn offset(&self, program: &Program, id: ArrayId, subscripts: &[Reg]) -> Fallible<usize> {
        let sizes = &self.arrays[id as usize].sizes;
        if sizes.len() != subscripts.len() {
            return Err(wrong_shape(program, id, sizes.len(), subscripts.len()));
        }
        let base = program.dialect.arrays.base;
        let (mut offset, mut stride) = (0, 1);
        for (&size, &subscript) in sizes.iter().zip(subscripts) {
            let subscript = whole(self.numbers[subscript as usize])?;
            let position = (subscript as u32).wrapping_sub(base);
            if position >= size {
                return Err(outside(program, id, subscript, size));
            }
            offset += position as usize * stride;
            stride *= size as usize;
        }
        Ok(offset)
    }

    #[inline]
    pub(super) fn element(
        &mut self,
        program: &Program,
        id: ArrayId,
        subscripts: &[Reg],
    ) -> Fallible<&mut f64> {
        let offset = self.offset(program, id, subscripts)?;
        Ok(&mut self.arrays[id as usize].numbers[offset])
    }

    pub(super) fn load_text(
        &mut self,
        program: &Program,
        to: Reg,
        id: ArrayId,
        subscripts: List,
    ) -> Fallible<()> {
        let offset = self.offset(program, id, program.list(subscripts))?;
        overwrite(&mut self.texts[to as usize], &self.arrays[id as usize].texts[offset], &mut self.meter)
    }

    pub(super) fn store_text(
        &mut self,
        program: &Program,
        from: Reg,
        id: ArrayId,
        subscripts: List,
    ) -> Fallible<()> {
        let offset = self.offset(program, id, program.list(subscripts))?;
        overwrite(&mut self.arrays[id as usize].texts[offset], &self.texts[from as usize], &mut self.meter)
    }
}

/// Keeps a little room, so that growing an array by one element at a time does not copy it each time.
fn resize<T: Default>(elements: &mut Vec<T>, length: usize) {
    let roomy = length + length / 8;
    if length > elements.capacity() {
        elements.reserve_exact(if elements.is_empty() { length } else { roomy } - elements.len());
    }
    elements.resize_with(length, T::default);
    if elements.capacity() > 2 * length {
        elements.shrink_to(roomy);
    }
}

#[cold]
fn wrong_shape(program: &Program, id: ArrayId, dimensions: usize, subscripts: usize) -> Box<Failure> {
    let name = &program.arrays[id as usize];
    if dimensions > 0 {
        let cause = format!(
            "bad subscript count: {} was made with {dimensions}, and this has {subscripts}",
            quote(name)
        );
        return failure(Fault::Syntax, cause);
    }
    let hint = program
        .dialect
        .advice_on_unknown(name)
        .unwrap_or_else(|| format!("Make it first, with DIM {name}(size)."));
    failure(Fault::NoSuchVariable, format!("there is no array or function called {}", quote(name))).hint(hint)
}

#[cold]
fn outside(program: &Program, id: ArrayId, subscript: i32, size: u32) -> Box<Failure> {
    let (name, first) = (quote(&program.arrays[id as usize]), program.dialect.arrays.base);
    failure(
        Fault::BadSubscript,
        format!("{subscript} is outside {name}, which runs from {first} to {}", first + size - 1),
    )
}
