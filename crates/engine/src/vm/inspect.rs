//! Looks at a run's variables and stacks, and changes its variables.
//!
//! Invariant: what is shown of a value is short, however large the value. What is stored obeys the same
//! rules and limits as an assignment.

use super::{Stop, Vm};
use crate::bytecode::{Address, ArrayId, Op, Pc, StatementEntry, VariableSlot};
use crate::host::Host;
use crate::runtime::array::Array;
use crate::runtime::format::{exact, widened};
use crate::runtime::frames::LOCAL_ARRAY;
use crate::runtime::number::{round, sixteen_bits};
use crate::runtime::operations::check_length;
use crate::runtime::pc::numbers;
use crate::runtime::stacks::CounterSlot;
use crate::runtime::text::Text;
use goto10_syntax::dialect::HAS_PC;
use goto10_syntax::tree::{NumberType, Type};
use goto10_syntax::{quote, read_float};
use std::mem::swap;

const SHOWN_CHARACTERS: usize = 200;
pub(super) const SHOWN_ELEMENTS: usize = 8;

/// A variable, an array or one element, as a debugger shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    /// The name, with any suffix but no brackets.
    pub name: String,
    /// An array's highest subscripts or an element's own, as in `(8, 8)`. Empty for a plain variable.
    pub subscripts: String,
    /// The value as text, cut short if it is long. For an array, it lists the first few values.
    pub value: String,
    /// How many elements an array has. It is 0 for anything else.
    pub elements: usize,
}

/// A GOSUB or a loop that is in progress.
#[derive(Clone, Debug)]
pub struct Frame {
    /// The GOSUB, FOR or DO that began the frame.
    pub statement: StatementEntry,
    /// How far a FOR loop has got, as in `I = 3 to 10 step 2`. It is `None` for any other frame.
    pub progress: Option<String>,
}

impl Vm {
    /// The variables that have been set, then the arrays that have been made. In a structured program they are all
    /// those of the main program, as the tree spells them; [`members`](Self::members) has more.
    pub fn variables(&self) -> impl Iterator<Item = Variable> {
        let (program, state) = (&self.program, &self.state);
        let is_structured = program.rules.is_structured();
        let variables = (program.variables.iter().zip(&state.exists))
            .filter(move |&(slot, &exists)| if is_structured { !slot.name.contains(':') } else { exists });
        let variables = variables.map(|(slot, _)| Variable {
            name: slot.name.clone(),
            subscripts: String::new(),
            value: match Type::of_name(&slot.name) {
                Type::Text => show_text(&state.texts[slot.register as usize]),
                _ => self.show_number(&slot.name, state.numbers[slot.register as usize]),
            },
            elements: 0,
        });
        let arrays = program.arrays.iter().zip(&state.arrays).filter(|(_, array)| !array.sizes.is_empty());
        variables.chain(arrays.map(|(name, array)| {
            let mut shown: Vec<String> =
                self.elements(name, 0).take(SHOWN_ELEMENTS).map(|it| it.value).collect();
            shown.extend((array.elements() > SHOWN_ELEMENTS).then(|| "…".to_owned()));
            let subscripts = self.show_subscripts(array, array.sizes.iter().map(|size| size - 1));
            Variable { name: name.clone(), subscripts, value: shown.join(", "), elements: array.elements() }
        }))
    }

    /// An array's elements from a position on, with the last subscript changing fastest, as people read them.
    pub fn elements(&self, name: &str, first: usize) -> impl Iterator<Item = Variable> {
        let array = self.array_named(name).map(|id| &self.state.arrays[id]);
        array.into_iter().flat_map(move |array| {
            (first..array.elements()).map(move |position| {
                let (offset, subscripts) = locate(&array.sizes, position);
                let value = match array.texts.get(offset) {
                    Some(text) => show_text(text),
                    None => self.show_number(name, array.numbers[offset]),
                };
                let subscripts = self.show_subscripts(array, subscripts.into_iter());
                Variable { name: name.to_owned(), subscripts, value, elements: 0 }
            })
        })
    }

    /// Sets a variable, or the element at a position in `elements`. A string may be given with its quotes.
    pub fn assign(&mut self, name: &str, position: Option<usize>, value: &str) -> Result<(), String> {
        let missing = || format!("the program has no {} now", quote(name));
        let address = match position {
            Some(position) => {
                let id = self.array_named(name).filter(|&id| position < self.state.arrays[id].elements());
                let id = id.ok_or_else(missing)?;
                Address::Element(id as ArrayId, locate(&self.state.arrays[id].sizes, position).0 as u32)
            }
            None => {
                let is_it = |slot: &VariableSlot| slot.name == name && !slot.is_reference;
                Address::Variable(self.program.variables.iter().position(is_it).ok_or_else(missing)? as u32)
            }
        };
        self.assign_at(address, name, value)
    }

    /// Sets what is at an address, whose type is that of `name`.
    pub(super) fn assign_at(&mut self, address: Address, name: &str, value: &str) -> Result<(), String> {
        if Type::of_name(name) == Type::Number {
            let number = self.number_for(name, value)?;
            self.state.number_at_mut(&self.program, address).into_iter().for_each(|place| *place = number);
            return Ok(());
        }
        let text =
            Text::new(value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(value));
        check_length(text.characters(), self.state.longest_text)
            .and_then(|()| self.state.set_text_at(&self.program, address, &text).map(drop))
            .map_err(|failure| failure.cause)
    }

    fn number_for(&self, name: &str, text: &str) -> Result<f64, String> {
        let number = read_float::<f64>(text.trim()).filter(|number| number.is_finite());
        let number = number.ok_or_else(|| format!("{} is not a number", quote(text)))?;
        match () {
            _ if HAS_PC && self.program.rules.is_typed => {
                let fitted = numbers::fit(number, NumberType::of_name(name), &self.program.rules);
                fitted.ok_or_else(|| format!("{} is too large", quote(text)))
            }
            _ if name.ends_with('%') => sixteen_bits(number).map(f64::from).map_err(|failure| failure.cause),
            _ if self.is_single(name) => Ok(round(number)),
            _ => Ok(number),
        }
    }

    /// How many GOSUBs and calls of procedures are in progress.
    pub fn depth(&self) -> usize {
        self.state.gosubs.len() + self.state.frames.calls.len()
    }

    /// The GOSUBs that are in progress, innermost first.
    pub fn gosubs(&self) -> impl ExactSizeIterator<Item = Frame> {
        let frame = |return_to| Frame { statement: self.statement_before(return_to), progress: None };
        self.state.gosubs.iter().rev().map(move |gosub| frame(gosub.return_to))
    }

    /// The FOR and DO loops that are open, innermost first.
    pub fn loops(&self) -> impl ExactSizeIterator<Item = Frame> {
        self.state.loops.iter().rev().map(|open| {
            let counter = match open.counter {
                CounterSlot::Variable(register) => Some((
                    self.program.number_name(register).to_owned(),
                    self.state.numbers.get(register as usize),
                )),
                CounterSlot::Element { array, offset } => Some((
                    format!("{}(…)", self.program.arrays[array as usize]),
                    self.state.arrays[array as usize].numbers.get(offset as usize),
                )),
                CounterSlot::Nowhere => None,
            };
            let progress = counter.map(|(name, value)| {
                let [value, limit, step] =
                    [*value.unwrap_or(&0.0), open.limit, open.step].map(|it| self.show_number(&name, it));
                format!(
                    "{name} = {value} to {limit}{}",
                    if step == "1" { String::new() } else { format!(" step {step}") }
                )
            });
            Frame { statement: self.statement_before(open.body), progress }
        })
    }

    pub(crate) fn is_at_start_of_line(&self) -> bool {
        let (statements, next) = (&self.program.statements, self.statements_before[self.pc] as usize);
        next.checked_sub(1).is_none_or(|last| statements[last].line != statements[next].line)
    }

    pub(crate) fn is_at_end(&self) -> bool {
        matches!(self.program.code[self.pc], Op::End)
    }

    /// Runs a line with the variables of another VM, whose program this one's was compiled after.
    pub(crate) fn run_borrowing(
        &mut self,
        lender: &mut Vm,
        line: u32,
        host: &mut dyn Host,
        budget: u64,
    ) -> Stop {
        self.restart();
        self.go_to(line);
        let known = self.program.definitions.len() as u32;
        for (own, lent) in self.state.defined.iter_mut().zip(&lender.state.defined) {
            *own = lent.filter(|&at| at < known);
        }
        for (own, lent) in self.state.exists.iter_mut().zip(&lender.state.exists) {
            *own = *lent;
        }
        (self.state.random, self.state.clocks) = (lender.state.random.clone(), lender.state.clocks);
        if self.program.rules.is_structured() {
            return self.run_with_values_of(lender, host, budget);
        }
        // An array that reading makes must not be handed back.
        let made: Vec<bool> = lender.state.arrays.iter().map(|array| !array.sizes.is_empty()).collect();
        self.swap_variables(lender, &made);
        let stop = self.run_budget(host, budget);
        self.swap_variables(lender, &made);
        stop
    }

    /// The rest of `run_borrowing` for a structured program, where the two VMs agree on their registers.
    fn run_with_values_of(&mut self, lender: &mut Vm, host: &mut dyn Host, budget: u64) -> Stop {
        let is_unmade = |array: &Array| array.sizes.is_empty();
        let (arrays, locals) = (&lender.state.arrays, &lender.state.frames.arrays);
        let unmade = (0..).zip(arrays).filter(|(_, it)| is_unmade(it) && it.alias.is_none());
        let unmade = unmade.chain((LOCAL_ARRAY..).zip(locals).filter(|(_, it)| is_unmade(it)));
        let unmade: Vec<ArrayId> = unmade.map(|(id, _)| id).collect();
        self.state.exchange_values(&self.program, &mut lender.state, &lender.program);
        let stop = self.run_budget(host, budget);
        // An array that reading makes must not be handed back.
        unmade.into_iter().for_each(|id| _ = self.state.erase(id));
        self.state.exchange_values(&self.program, &mut lender.state, &lender.program);
        stop
    }

    fn swap_variables(&mut self, other: &mut Vm, arrays: &[bool]) {
        for (own, theirs) in self.program.variables.iter().zip(&other.program.variables) {
            let (a, b) = (own.register as usize, theirs.register as usize);
            match Type::of_name(&own.name) {
                Type::Text => swap(&mut self.state.texts[a], &mut other.state.texts[b]),
                _ => swap(&mut self.state.numbers[a], &mut other.state.numbers[b]),
            }
        }
        let pairs = self.state.arrays.iter_mut().zip(&mut other.state.arrays).zip(arrays);
        pairs.filter(|(_, is_swapped)| **is_swapped).for_each(|((own, theirs), _)| swap(own, theirs));
    }

    pub(super) fn statement_before(&self, place: Pc) -> StatementEntry {
        let started = self.statements_before[place as usize] as usize;
        self.program.statements.get(started.saturating_sub(1)).copied().unwrap_or_default()
    }

    fn array_named(&self, name: &str) -> Option<usize> {
        self.program.arrays.iter().position(|own| own == name)
    }

    fn is_single(&self, name: &str) -> bool {
        let rules = &self.program.rules;
        if rules.is_typed { NumberType::of_name(name) == NumberType::Single } else { rules.is_single }
    }

    pub(super) fn show_number(&self, name: &str, value: f64) -> String {
        exact(if self.is_single(name) { widened(value) } else { value })
    }

    fn show_subscripts(&self, array: &Array, from_zero: impl Iterator<Item = u32>) -> String {
        let subscript =
            |(dimension, it)| array.lowest_of(dimension, self.program.rules.array_base) + it as i32;
        let subscripts: Vec<_> = from_zero.enumerate().map(|it| subscript(it).to_string()).collect();
        format!("({})", subscripts.join(", "))
    }
}

/// The offset and the subscripts, from 0, of the element at a position in reading order.
pub(super) fn locate(sizes: &[u32], mut position: usize) -> (usize, Vec<u32>) {
    let (mut offset, mut subscripts) = (0, vec![0; sizes.len()]);
    for (subscript, &size) in subscripts.iter_mut().zip(sizes).rev() {
        *subscript = (position % size as usize) as u32;
        position /= size as usize;
        offset = offset * size as usize + *subscript as usize;
    }
    (offset, subscripts)
}

pub(super) fn show_text(text: &Text) -> String {
    let start: String = text.as_str().chars().take(SHOWN_CHARACTERS).collect();
    match text.characters() {
        ..=SHOWN_CHARACTERS => format!("\"{start}\""),
        length => format!("\"{start}…\" ({length} characters)"),
    }
}
