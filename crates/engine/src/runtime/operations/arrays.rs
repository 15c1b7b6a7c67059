//! Makes arrays, and finds their elements.
//!
//! Invariant: memory is counted before an array grows, and a subscript is checked before it is used.

use super::strings::overwrite;
use crate::bytecode::{ArrayId, List, Op, Program, Reg};
use crate::runtime::array::{Array, NUMBER_BYTES, TEXT_BYTES, origin};
use crate::runtime::failure::{Failure, Fallible, failure};
use crate::runtime::format::exact;
use crate::runtime::number::{integer, round_to_whole};
use crate::runtime::pc::numbers;
use crate::runtime::state::State;
use crate::runtime::text::Text;
use goto10_syntax::dialect::{Fractions, HAS_PC};
use goto10_syntax::names::unqualified;
use goto10_syntax::tree::Type;
use goto10_syntax::{Fault, quote};

impl State {
    pub fn dim(&mut self, program: &Program, id: ArrayId, bounds: List) -> Fallible<()> {
        let rules = &program.rules;
        if !rules.dim_resizes && !self.arrays[id as usize].sizes.is_empty() {
            let cause = format!("the array {} has been made already", quote(&program.arrays[id as usize]));
            return Err(
                failure(Fault::DefinedTwice, cause).hint("DIM must run once, and before the array is used.")
            );
        }
        let base = f64::from(rules.array_base);
        let size = |&register: &Reg| {
            let bound = self.numbers[register as usize];
            check_as_argument(program, bound)?;
            let bound = match program.rules.fractions {
                Fractions::Rounded => round_to_whole(bound),
                Fractions::Dropped => libm::trunc(bound),
                Fractions::Refused | Fractions::RoundedToEven => bound,
            };
            if (base..=rules.highest_subscript).contains(&bound) && libm::trunc(bound) == bound {
                return Ok(bound - base + 1.0);
            }
            let top = if rules.highest_subscript.is_finite() {
                format!("to {}", rules.highest_subscript)
            } else {
                "up".to_owned()
            };
            Err(failure(
                Fault::BadSubscript,
                format!("a size must be a whole number from {base} {top}, not {}", exact(bound)),
            ))
        };
        let sizes = program.list(bounds).iter().map(size).collect::<Fallible<Vec<f64>>>()?;
        self.allocate(program, id, &sizes)
    }

    pub(super) fn allocate(&mut self, program: &Program, id: ArrayId, sizes: &[f64]) -> Fallible<()> {
        // The cast saturates, so a size of any magnitude just runs out of memory.
        let elements = sizes.iter().product::<f64>() as usize;
        let (array, meter, _) = self.array_parts(id);
        let is_text = program.array_type(id) == Type::Text;
        let each = if is_text { TEXT_BYTES } else { NUMBER_BYTES };
        let dropped: usize = array.texts.iter().skip(elements).map(Text::bytes).sum();
        meter.replace(array.elements() * each + dropped, elements.saturating_mul(each))?;
        meter.charge(elements.abs_diff(array.elements()) * each);
        if is_text {
            resize(&mut array.texts, elements)
        } else {
            resize(&mut array.numbers, elements)
        }
        array.sizes = sizes.iter().map(|&size| size as u32).collect();
        array.origins = [origin(program.rules.array_base as i32); 2];
        Ok(())
    }

    pub fn erase(&mut self, id: ArrayId) -> Fallible<()> {
        let (array, meter, _) = self.array_parts(id);
        meter.replace(
            std::mem::replace(array, Array { declared: array.declared, ..Array::default() }).bytes(),
            0,
        )
    }

    pub fn require_vector(&mut self, program: &Program, id: ArrayId) -> Fallible<()> {
        if self.arrays[id as usize].sizes.len() == 1 { Ok(()) } else { self.make_or_refuse(program, id, 1) }
    }

    /// Handles an array that lacks the dimensions that a use needs: makes it if the rules allow, and otherwise
    /// fails.
    #[cold]
    fn make_or_refuse(&mut self, program: &Program, id: ArrayId, subscripts: usize) -> Fallible<()> {
        if program.rules.is_structured() {
            self.make_if_declared(program, id)?;
        }
        let dimensions = self.array(id).sizes.len();
        let is_allowed = subscripts == 1 || !program.rules.implicit_needs_one_subscript;
        match program.implicit_bounds[id as usize] {
            _ if dimensions == subscripts => Ok(()),
            Some(highest) if dimensions == 0 && is_allowed => self.allocate(
                program,
                id,
                &vec![f64::from((highest + 1).saturating_sub(program.rules.array_base)); subscripts],
            ),
            _ => Err(wrong_shape(program, id, dimensions, subscripts)),
        }
    }

    pub fn fill(&mut self, program: &Program, id: ArrayId, position: u32, from: Reg) -> Fallible<()> {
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

    /// The position of an element among all those of its array.
    #[inline]
    pub fn offset(&mut self, program: &Program, id: ArrayId, subscripts: &[Reg]) -> Fallible<usize> {
        if self.array(id).sizes.len() != subscripts.len() {
            self.make_or_refuse(program, id, subscripts.len())?;
        }
        let (array, mut offset, mut stride) = (self.array(id), 0, 1);
        for (dimension, (&size, &subscript)) in array.sizes.iter().zip(subscripts).enumerate() {
            let (value, first) =
                (self.numbers[subscript as usize], array.lowest_of(dimension, program.rules.array_base));
            let subscript = integer(program.rules.fractions, value)?;
            let position = i64::from(subscript) - i64::from(first);
            if !(0..size.into()).contains(&position) {
                check_as_argument(program, value)?;
                return Err(outside(program, self.declared(id) as ArrayId, subscript, first, size));
            }
            offset += position as usize * stride;
            stride *= size as usize;
        }
        Ok(offset)
    }

    #[inline]
    pub fn element(&mut self, program: &Program, id: ArrayId, subscripts: &[Reg]) -> Fallible<&mut f64> {
        let offset = self.offset(program, id, subscripts)?;
        Ok(&mut self.array_mut(id).numbers[offset])
    }

    pub fn load_text(&mut self, program: &Program, to: Reg, id: ArrayId, subscripts: List) -> Fallible<()> {
        let offset = self.offset(program, id, program.list(subscripts))?;
        let (array, meter, texts) = self.array_parts(id);
        overwrite(&mut texts[to as usize], &array.texts[offset], meter)
    }

    pub fn store_text(
        &mut self,
        program: &Program,
        from: Reg,
        id: ArrayId,
        subscripts: List,
    ) -> Fallible<()> {
        let offset = self.offset(program, id, program.list(subscripts))?;
        let (array, meter, texts) = self.array_parts(id);
        overwrite(&mut array.texts[offset], &texts[from as usize], meter)
    }
}

/// Checks a subscript or a size as any other argument, in a dialect that does so first.
#[cold]
fn check_as_argument(program: &Program, value: f64) -> Fallible<()> {
    if HAS_PC && program.rules.subscripts_are_arguments && numbers::integer(value)? < 0 {
        return Err(failure(Fault::BadValue, format!("the subscript {} is below 0", exact(value))));
    }
    Ok(())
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
    let name = unqualified(&program.arrays[id as usize]);
    if dimensions > 0 {
        let cause = format!(
            "bad subscript count: {} was made with {dimensions}, and this has {subscripts}",
            quote(name)
        );
        return failure(program.rules.wrong_subscript_count, cause);
    }
    let hint = program.advice.arrays[id as usize]
        .clone()
        .unwrap_or_else(|| format!("Make it first, with DIM {name}(size)."));
    failure(Fault::NoSuchVariable, format!("there is no array or function called {}", quote(name))).hint(hint)
}

#[cold]
fn outside(program: &Program, id: ArrayId, subscript: i32, first: i32, size: u32) -> Box<Failure> {
    let (name, last) = (unqualified(&program.arrays[id as usize]), first + (size - 1) as i32);
    let cause = format!("{subscript} is outside {}, which runs from {first} to {last}", quote(name));
    let mut error = failure(Fault::BadSubscript, cause);
    if !program
        .code
        .iter()
        .any(|op| matches!(op, Op::Dim { array, .. } | Op::MakeArray { array, .. } if *array == id))
    {
        if HAS_PC && name.len() < program.arrays[id as usize].len() {
            return error.hint("This procedure has an array of its own. To use the main program's, make that with DIM SHARED.");
        }
        error = error.hint(
            program.advice.arrays[id as usize].clone().unwrap_or("Make a larger array with DIM.".to_owned()),
        );
    }
    error
}
