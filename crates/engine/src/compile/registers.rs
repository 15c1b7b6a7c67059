//! Gives out registers and array slots.
//!
//! Invariant: a name or a constant always gets the same register, and a temporary is given out again
//! only after it is released.

use crate::bytecode::{ArrayId, Extent, Program, Reg, VariableSlot};
use goto10_syntax::dialect::HAS_PC;
use goto10_syntax::names::is_automatic;
use goto10_syntax::tree::Type;
use std::collections::{HashMap, HashSet};

#[derive(Default)]
pub(super) struct Registers<'t> {
    numbers: Vec<f64>,
    texts: Vec<String>,
    number_constants: HashMap<u64, Reg>,
    text_constants: HashMap<&'t str, Reg>,
    variables: Vec<VariableSlot>,
    variable_named: HashMap<&'t str, u32>,
    arrays: Vec<String>,
    array_named: HashMap<&'t str, ArrayId>,
    functions: Vec<String>,
    function_named: HashMap<&'t str, u32>,
    /// For numbers and for strings: every temporary made so far, used as a stack.
    temporaries: [Vec<Reg>; 2],
    in_use: Mark,
    /// The number registers, the string registers and the arrays of the procedure that is being compiled.
    frame: Option<(Vec<Reg>, Vec<Reg>, Vec<ArrayId>)>,
    /// The parameters whose registers hold addresses.
    references: HashSet<&'t str>,
}

/// How many temporaries of each type are in use.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark([usize; 2]);

fn append<T>(file: &mut Vec<T>, value: T) -> u32 {
    file.push(value);
    file.len() as u32 - 1
}

impl<'t> Registers<'t> {
    pub fn number(&mut self, value: f64) -> Reg {
        *self.number_constants.entry(value.to_bits()).or_insert_with(|| append(&mut self.numbers, value))
    }

    /// The value that a number register starts with, which for a constant is the one that it always has.
    pub fn constant(&self, register: Reg) -> Option<f64> {
        self.numbers.get(register as usize).copied()
    }

    pub fn text(&mut self, value: &'t str) -> Reg {
        *self.text_constants.entry(value).or_insert_with(|| append(&mut self.texts, value.to_owned()))
    }

    /// A variable's position among the variables, and its register.
    pub fn variable(&mut self, name: &'t str) -> (u32, Reg) {
        let position = self.variable_named.get(name).copied().unwrap_or_else(|| {
            let is_reference = self.is_reference(name);
            let ty = if is_reference { Type::Number } else { Type::of_name(name) };
            let register = if HAS_PC && is_automatic(name) { self.fresh(ty) } else { self.lasting(ty) };
            let position =
                append(&mut self.variables, VariableSlot { name: name.to_owned(), register, is_reference });
            self.variable_named.insert(name, position);
            position
        });
        (position, self.variables[position as usize].register)
    }

    pub fn array(&mut self, name: &'t str) -> ArrayId {
        *self.array_named.entry(name).or_insert_with(|| {
            let id = append(&mut self.arrays, name.to_owned());
            if let Some((_, _, arrays)) = self.frame.as_mut().filter(|_| HAS_PC && is_automatic(name)) {
                arrays.push(id);
            }
            id
        })
    }

    /// Gives a parameter the register for its argument's address.
    pub fn reference(&mut self, name: &'t str) -> Reg {
        self.references.insert(name);
        self.variable(name).1
    }

    pub fn is_reference(&self, name: &str) -> bool {
        HAS_PC && self.references.contains(name)
    }

    /// Starts to collect the registers and arrays that each call of a procedure has to itself.
    pub fn open_frame(&mut self) {
        self.retire_temporaries();
        self.frame = Some(Default::default());
    }

    pub fn close_frame(&mut self) -> (Vec<Reg>, Vec<Reg>, Vec<ArrayId>) {
        self.retire_temporaries();
        self.frame.take().unwrap_or_default()
    }

    /// How much has been given out so far.
    pub fn extent(&self) -> Extent {
        let (variables, arrays) = (self.variables.len(), self.arrays.len());
        Extent { code: 0, numbers: self.numbers.len(), texts: self.texts.len(), variables, arrays }
    }

    pub fn function(&mut self, name: &'t str) -> u32 {
        *self.function_named.entry(name).or_insert_with(|| append(&mut self.functions, name.to_owned()))
    }

    pub fn inherit(&mut self, earlier: &'t Program) {
        earlier.variables.iter().for_each(|slot| _ = self.variable(&slot.name));
        earlier.arrays.iter().for_each(|name| _ = self.array(name));
        earlier.functions.iter().for_each(|name| _ = self.function(name));
    }

    /// Makes sure that no temporary given out so far is given out again. A function's body runs in
    /// the middle of other statements, so it must not share theirs.
    pub fn retire_temporaries(&mut self) {
        self.temporaries = Default::default();
        self.in_use = Mark::default();
    }

    pub fn temporary(&mut self, ty: Type) -> Reg {
        let file = usize::from(ty == Type::Text);
        let depth = self.in_use.0[file];
        while depth >= self.temporaries[file].len() {
            let register = self.fresh(ty);
            self.temporaries[file].push(register);
        }
        self.in_use.0[file] += 1;
        self.temporaries[file][depth]
    }

    pub fn mark(&self) -> Mark {
        self.in_use
    }

    /// Frees every temporary given out since the mark was taken.
    pub fn release(&mut self, mark: Mark) {
        self.in_use = mark;
    }

    pub fn move_into(self, program: &mut Program) {
        program.numbers = self.numbers;
        program.texts = self.texts;
        program.variables = self.variables;
        program.arrays = self.arrays;
        program.functions = self.functions;
    }

    /// A register that nothing else has. Inside a procedure, each call has it to itself.
    pub fn fresh(&mut self, ty: Type) -> Reg {
        let register = self.lasting(ty);
        if let Some((numbers, texts, _)) = self.frame.as_mut().filter(|_| HAS_PC) {
            if ty == Type::Text { texts } else { numbers }.push(register);
        }
        register
    }

    fn lasting(&mut self, ty: Type) -> Reg {
        if ty == Type::Text { append(&mut self.texts, String::new()) } else { append(&mut self.numbers, 0.0) }
    }
}
