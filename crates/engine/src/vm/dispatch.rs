//! The inner loop.
//!
//! Invariant: on the way out, `pc` is the operation to run next, or the one that failed. Numeric
//! operations look up no name and allocate nothing.

use super::State;
use super::console::Progress;
use super::meter::WORK_TO_COLLECT;
use crate::builtins::{self, math};
use crate::bytecode::{Op, Pc, Program};
use crate::failure::{Failure, Fallible, failure, whole};
use crate::host::Host;
use goto10_syntax::Fault;
use goto10_syntax::tree::Relation;

/// The code that the budget covers, and the position in it. The parent module explains the horizon.
pub(super) struct Slice<'a> {
    pub code: &'a [Op],
    pub statements_before: &'a [u32],
    pub pc: usize,
    pub horizon: i64,
    /// A jump that leaves the horizon below this has outdated `code`.
    pub recount_below: i64,
}

pub(super) enum Exit {
    /// The budget does not cover the next statement.
    Horizon,
    /// The budget must be worked out again.
    Recount,
    WantsLine,
    Trap(u32),
    Fail(u32),
    End,
}

impl State {
    pub(super) fn dispatch(
        &mut self,
        program: &Program,
        host: &mut dyn Host,
        slice: &mut Slice,
    ) -> Fallible<Exit> {
        let Slice { code, statements_before, mut pc, mut horizon, recount_below } = *slice;
        let base = program.dialect.arrays.base;
        let exit = loop {
            let Some(&op) = code.get(pc) else { break Ok(Exit::Horizon) };
            // `?` would skip saving the position below.
            macro_rules! attempt {
                ($result:expr) => {
                    match $result {
                        Ok(value) => value,
                        Err(failure) => break Err(failure),
                    }
                };
            }
            macro_rules! number {
                ($register:expr) => {
                    self.numbers[$register as usize]
                };
            }
            let mut jump: Option<Pc> = None;
            match op {
                Op::Copy { to, from } => number!(to) = number!(from),
                Op::Negate { to, from } => number!(to) = -number!(from),
                Op::Math { function, to, from } => {
                    number!(to) = attempt!(math::apply(function, number!(from)))
                }
                Op::Add { to, a, b } => number!(to) = number!(a) + number!(b),
                Op::Subtract { to, a, b } => number!(to) = number!(a) - number!(b),
                Op::Multiply { to, a, b } => number!(to) = number!(a) * number!(b),
                Op::Divide { to, a, b } => number!(to) = number!(a) / attempt!(math::divisor(number!(b))),
                Op::Remainder { to, a, b } => {
                    number!(to) = libm::fmod(number!(a), attempt!(math::divisor(number!(b))))
                }
                Op::Compare { relation, to, a, b } => {
                    number!(to) = holds(relation, number!(a), number!(b)).into()
                }
                Op::And { to, a, b } => number!(to) = ((number!(a) != 0.0) & (number!(b) != 0.0)).into(),
                Op::Or { to, a, b } => number!(to) = ((number!(a) != 0.0) | (number!(b) != 0.0)).into(),
                Op::Xor { to, a, b } => number!(to) = ((number!(a) != 0.0) ^ (number!(b) != 0.0)).into(),

                Op::LoadVector { to, array, subscript } => {
                    number!(to) = match self.arrays[array as usize].vector_element(number!(subscript), base) {
                        Some(element) => *element,
                        None => *attempt!(self.element(program, array, &[subscript])),
                    }
                }
                Op::StoreVector { from, array, subscript } => {
                    let value = number!(from);
                    match self.arrays[array as usize].vector_element(number!(subscript), base) {
                        Some(element) => *element = value,
                        None => *attempt!(self.element(program, array, &[subscript])) = value,
                    }
                }
                Op::Load { to, array, subscripts } => {
                    number!(to) = *attempt!(self.element(program, array, program.list(subscripts)));
                }
                Op::Store { from, array, subscripts } => {
                    *attempt!(self.element(program, array, program.list(subscripts))) = number!(from);
                }

                Op::Jump { target } => jump = Some(target),
                Op::JumpIf { condition, target } => jump = (number!(condition) != 0.0).then_some(target),
                Op::JumpIfEqual { a, b, target } => jump = (number!(a) == number!(b)).then_some(target),
                Op::JumpIfNotEqual { a, b, target } => jump = (number!(a) != number!(b)).then_some(target),
                Op::JumpIfLess { a, b, target } => jump = (number!(a) < number!(b)).then_some(target),
                Op::JumpIfLessOrEqual { a, b, target } => jump = (number!(a) <= number!(b)).then_some(target),
                Op::JumpToLineIf { condition, line } => {
                    if number!(condition) != 0.0 {
                        jump = Some(attempt!(line_start(program, number!(line))));
                    }
                }
                Op::For { head } => {
                    jump = attempt!(self.open_loop(program, &program.loops[head as usize], pc as Pc + 1));
                }
                Op::Next { counter } => jump = attempt!(self.next(program, counter)),
                Op::NextElement { array, subscripts } => {
                    jump = attempt!(self.next_element(program, array, subscripts))
                }

                Op::Trap { guard } => break Ok(Exit::Trap(guard)),
                Op::Fail { error } => break Ok(Exit::Fail(error)),
                Op::End => break Ok(Exit::End),
                _ => {
                    match attempt!(self.metered(program, host, op)) {
                        Progress::Finished => pc += 1,
                        Progress::Unfinished => {}
                        Progress::WantsLine => break Ok(Exit::WantsLine),
                    }
                    if self.meter.is_due() {
                        break Ok(Exit::Recount);
                    }
                    continue;
                }
            }
            pc += 1;
            if let Some(target) = jump {
                horizon += i64::from(statements_before[target as usize]) - i64::from(statements_before[pc]);
                pc = target as usize;
                if horizon < recount_below {
                    break Ok(Exit::Recount);
                }
            }
        };
        (slice.pc, slice.horizon) = (pc, horizon);
        exit
    }

    /// The operations whose cost depends on their data. They stay out of line to keep the loop small.
    #[inline(never)]
    fn metered(&mut self, program: &Program, host: &mut dyn Host, op: Op) -> Fallible<Progress> {
        match op {
            Op::CompareText { relation, to, a, b } => {
                self.numbers[to as usize] = holds(relation, self.compare_text(a, b) as i8, 0).into();
            }
            Op::CopyText { to, from } => self.copy_text(to, from)?,
            Op::Join { to, a, b } => self.join(to, a, b)?,
            Op::Call { builtin, to, arguments } => {
                builtins::call(builtin, self, program.dialect, host, to, program.list(arguments))?;
            }
            Op::Dim { array, sizes } => self.dim(program, array, sizes)?,
            Op::Fill { array, position, from } => self.fill(program, array, position, from)?,
            Op::LoadText { to, array, subscripts } => self.load_text(program, to, array, subscripts)?,
            Op::StoreText { from, array, subscripts } => self.store_text(program, from, array, subscripts)?,
            Op::PrintNumber { from } => self.console.print_number(self.numbers[from as usize], host),
            Op::PrintText { from } => return Ok(self.print_text(from, host)),
            Op::EndLine => self.console.end_line(host),
            Op::InputNumber { to } => return self.input_number(program, to, host),
            Op::InputText { to } => return self.input_text(program, to, host),
            Op::Charge => self.meter.charge(WORK_TO_COLLECT),
            _ => {
                return Err(failure(
                    Fault::Unspecified,
                    "the VM was given an operation that it does not know",
                ));
            }
        }
        Ok(Progress::Finished)
    }
}

#[inline]
fn holds<T: PartialOrd>(relation: Relation, a: T, b: T) -> bool {
    match relation {
        Relation::Equal => a == b,
        Relation::NotEqual => a != b,
        Relation::Less => a < b,
        Relation::LessOrEqual => a <= b,
        Relation::Greater => a > b,
        Relation::GreaterOrEqual => a >= b,
    }
}

fn line_start(program: &Program, line: f64) -> Fallible<Pc> {
    let line = whole(line)?;
    u32::try_from(line).ok().and_then(|line| program.line_start(line)).ok_or_else(|| no_line(line))
}

#[cold]
fn no_line(line: i32) -> Box<Failure> {
    failure(Fault::LineNotFound, format!("no line has the number {line}"))
}
