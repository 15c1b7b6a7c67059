//! Makes, clears and measures the arrays of a structured program, whose dimensions each have a lowest subscript.
//!
//! Invariant: a static array is made when it is first needed, which no program can tell from its always existing.

use crate::bytecode::{ArrayId, List, Program};
use crate::runtime::failure::{Failure, Fallible, failure};
use crate::runtime::number::integer;
use crate::runtime::state::State;
use goto10_syntax::names::unqualified;
use goto10_syntax::tree::Allocation;
use goto10_syntax::{Fault, quote};

#[cold]
fn not_made(program: &Program, id: ArrayId) -> Box<Failure> {
    let name = quote(unqualified(&program.arrays[id as usize]));
    failure(Fault::BadSubscript, format!("{name} has no elements now"))
        .hint("Its DIM or REDIM must run before it is used.")
}

impl State {
    /// Does what DIM or REDIM does. `bounds` has the lowest and then the highest subscript of each dimension.
    pub fn make_array(
        &mut self,
        program: &Program,
        id: ArrayId,
        bounds: List,
        allocation: Allocation,
    ) -> Fallible<()> {
        match allocation {
            Allocation::Static if !self.array(id).sizes.is_empty() => return Ok(()),
            Allocation::Dynamic if !self.array(id).sizes.is_empty() => {
                let cause = format!(
                    "the array {} has been made already",
                    quote(unqualified(&program.arrays[id as usize]))
                );
                return Err(failure(Fault::DefinedTwice, cause).hint("To make it afresh, use REDIM."));
            }
            _ => {}
        }
        let whole = |register: u32| integer(program.rules.fractions, self.numbers[register as usize]);
        let pairs =
            program.list(bounds).as_chunks().0.iter().map(|&[low, high]| Ok((whole(low)?, whole(high)?)));
        self.allocate_within(program, id, &pairs.collect::<Fallible<Vec<_>>>()?)
    }

    fn allocate_within(&mut self, program: &Program, id: ArrayId, bounds: &[(i32, i32)]) -> Fallible<()> {
        if let Some((low, high)) = bounds.iter().find(|(low, high)| low > high) {
            return Err(failure(Fault::BadSubscript, format!("no subscript is from {low} up to {high}")));
        }
        self.erase(id)?;
        let sizes: Vec<f64> =
            bounds.iter().map(|&(low, high)| f64::from(high) - f64::from(low) + 1.0).collect();
        self.allocate(program, id, &sizes)?;
        self.array_mut(id).set_lowest(bounds.iter().map(|&(low, _)| low).collect());
        Ok(())
    }

    /// Makes a static array that has a DIM, and fails for a dynamic one, unless the array exists.
    pub fn make_if_declared(&mut self, program: &Program, id: ArrayId) -> Fallible<()> {
        match program.structure.shapes.get(self.declared(id)).filter(|_| self.array(id).sizes.is_empty()) {
            Some(shape) if !shape.bounds.is_empty() => self.allocate_within(program, id, &shape.bounds),
            Some(shape) if shape.is_dynamic => Err(not_made(program, id)),
            _ => Ok(()),
        }
    }

    /// Does what ERASE does.
    pub fn clear_array(&mut self, program: &Program, id: ArrayId) -> Fallible<()> {
        if program.structure.shapes[self.declared(id)].is_dynamic {
            return self.erase(id);
        }
        let (array, meter, _) = self.array_parts(id);
        let before = array.bytes();
        array.numbers.fill(0.0);
        array.texts.fill_with(Default::default);
        meter.charge(before);
        meter.replace(before, array.bytes())
    }

    /// The lowest and highest subscripts of a dimension, which is counted from 1.
    pub fn bounds_of(&mut self, program: &Program, id: ArrayId, dimension: usize) -> Fallible<(f64, f64)> {
        self.make_if_declared(program, id)?;
        let (array, base) = (self.array(id), program.rules.array_base);
        let implicit = program.implicit_bounds[self.declared(id)].filter(|_| array.sizes.is_empty());
        match (array.sizes.get(dimension.wrapping_sub(1)), implicit) {
            (Some(&size), _) => {
                let lowest = f64::from(array.lowest_of(dimension - 1, base));
                Ok((lowest, lowest + f64::from(size) - 1.0))
            }
            (None, Some(highest)) => Ok((base.into(), highest.into())),
            (None, None) => {
                let name = quote(unqualified(&program.arrays[id as usize]));
                Err(failure(Fault::BadSubscript, format!("{name} has no dimension {dimension}")))
            }
        }
    }
}
