//! Runs any operation, and hands over to the inner loop wherever that can go on.
//!
//! Invariant: on the way out, `pc` is the operation to run next, or the one that failed. Numeric
//! operations look up no name and allocate nothing.

use super::Stop;
use super::fast::FastCode;
use crate::builtins::{self, math};
use crate::bytecode::{Op, Pc, Program};
use crate::host::Host;
use crate::runtime::failure::{Fallible, unknown_operation};
use crate::runtime::meter::WORK_TO_COLLECT;
use crate::runtime::number::{divisor, round};
use crate::runtime::operations::{existing_line, holds};
use crate::runtime::progress::Progress;
use crate::runtime::state::State;
use goto10_syntax::Builtin;
use goto10_syntax::dialect::HAS_PC;

/// The code, and the position in it. The parent module explains the statement limit.
pub(super) struct Slice<'a> {
    pub code: &'a [Op],
    pub fast: &'a FastCode,
    pub statements_before: &'a [u32],
    pub pc: usize,
    pub statement_limit: i64,
}

/// Why `dispatch` has returned. A variant without a comment hands the operation of its name to the `Vm`.
pub(super) enum Exit {
    /// The budget does not cover the next statement.
    StatementLimit,
    /// Enough bulk work has been done for it to be taken from the budget.
    WorkDue,
    /// The operation is to be run again, once the host has what it needs.
    Waits(Stop),
    Clear,
    Reset,
    Recompile,
    Trap(u32),
    Fail(u32),
    Stop,
    End,
    EndDirect,
    MoveResume(u32),
}

impl State {
    pub(super) fn dispatch(
        &mut self,
        program: &Program,
        host: &mut dyn Host,
        slice: &mut Slice,
    ) -> Fallible<Exit> {
        let Slice { code, fast, statements_before, mut pc, mut statement_limit } = *slice;
        let truth = program.rules.truth;
        let value_of = |holds: bool| if holds { truth } else { 0.0 };
        let exit = loop {
            if fast.can_run(pc, statement_limit) {
                (pc, statement_limit) = fast.run(self, pc, statement_limit);
            }
            if i64::from(statements_before[pc + 1]) > statement_limit {
                break Ok(Exit::StatementLimit);
            }
            let op = code[pc];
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
                Op::Divide { to, a, b } => {
                    number!(to) = attempt!(self.divide(program, number!(a), number!(b), host))
                }
                Op::Remainder { to, a, b } => {
                    number!(to) = libm::fmod(number!(a), attempt!(divisor(number!(b))))
                }
                Op::DivideFreely { to, a, b } => number!(to) = number!(a) / number!(b),
                Op::RemainderFreely { to, a, b } => number!(to) = libm::fmod(number!(a), number!(b)),
                Op::MathSingle { function, to, from } => {
                    number!(to) = round(attempt!(math::apply(function, number!(from))))
                }
                Op::AddSingle { to, a, b } => number!(to) = round(number!(a) + number!(b)),
                Op::SubtractSingle { to, a, b } => number!(to) = round(number!(a) - number!(b)),
                Op::MultiplySingle { to, a, b } => number!(to) = round(number!(a) * number!(b)),
                Op::DivideSingle { to, a, b } => {
                    number!(to) = round(attempt!(self.divide(program, number!(a), number!(b), host)))
                }
                Op::Compare { relation, to, a, b } => {
                    number!(to) = value_of(holds(relation, number!(a), number!(b)))
                }
                Op::And { to, a, b } => number!(to) = value_of((number!(a) != 0.0) & (number!(b) != 0.0)),
                Op::Or { to, a, b } => number!(to) = value_of((number!(a) != 0.0) | (number!(b) != 0.0)),
                Op::Xor { to, a, b } => number!(to) = value_of((number!(a) != 0.0) ^ (number!(b) != 0.0)),

                Op::LoadVector { to, array, subscript } => {
                    number!(to) = *attempt!(self.element(program, array, &[subscript]))
                }
                Op::StoreVector { from, array, subscript } => {
                    *attempt!(self.element(program, array, &[subscript])) = number!(from)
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
                Op::JumpUnless { condition, target } => jump = (number!(condition) == 0.0).then_some(target),
                Op::JumpUnlessLess { a, b, target } => {
                    jump = if number!(a) < number!(b) { None } else { Some(target) }
                }
                Op::JumpUnlessLessOrEqual { a, b, target } => {
                    jump = if number!(a) <= number!(b) { None } else { Some(target) }
                }
                Op::Gosub { target } => jump = Some(attempt!(self.gosub(program, target, pc))),
                Op::Return => jump = Some(attempt!(self.return_from_gosub())),
                Op::JumpToLineIf { condition, line } => {
                    if number!(condition) != 0.0 {
                        jump = Some(attempt!(existing_line(program, number!(line))).1);
                    }
                }
                Op::For { head } => {
                    jump = attempt!(self.open_loop(program, &program.loops[head as usize], pc as Pc + 1));
                }
                Op::Next { counter } => jump = attempt!(self.next(program, counter)),
                Op::NextInnermost => jump = attempt!(self.next_innermost(program)),
                Op::NextElement { .. }
                | Op::GosubLine { .. }
                | Op::On { .. }
                | Op::Do
                | Op::Loop { .. }
                | Op::CallUser { .. }
                | Op::Yield { .. } => {
                    jump = attempt!(self.run_rare_jump(program, op, pc));
                }
                Op::Enter { procedure, to, arguments, is_in_transfer } if HAS_PC => {
                    let arguments = program.list(arguments);
                    jump =
                        Some(attempt!(self.enter(program, (procedure, to), arguments, is_in_transfer, pc)));
                }
                Op::Leave { procedure } if HAS_PC => jump = Some(attempt!(self.leave(program, procedure))),

                Op::Clear | Op::Reset => {
                    pc += 1;
                    break Ok(if matches!(op, Op::Clear) { Exit::Clear } else { Exit::Reset });
                }
                Op::Recompile => {
                    pc += 1;
                    break Ok(Exit::Recompile);
                }
                Op::EnterLine { line } => host.enter_line(line),
                Op::Stop => break Ok(Exit::Stop),
                Op::EndDirect => break Ok(Exit::EndDirect),
                Op::MoveResume { line } => {
                    break Ok(Exit::MoveResume(attempt!(existing_line(program, number!(line))).0));
                }
                Op::Trap { guard } => break Ok(Exit::Trap(guard)),
                Op::Fail { error } => break Ok(Exit::Fail(error)),
                Op::End => break Ok(Exit::End),
                _ => {
                    match attempt!(self.run_metered(program, host, op, pc)) {
                        Progress::Finished => pc += 1,
                        Progress::Jumped(target) => {
                            statement_limit += i64::from(statements_before[target as usize])
                                - i64::from(statements_before[pc + 1]);
                            pc = target as usize;
                        }
                        Progress::Unfinished => {}
                        Progress::WantsLine => break Ok(Exit::Waits(Stop::WantsLine)),
                        Progress::WantsKey => break Ok(Exit::Waits(Stop::WantsKey)),
                        Progress::Sleeping(seconds) => break Ok(Exit::Waits(Stop::Sleeping(seconds))),
                    }
                    if self.meter.is_due() {
                        break Ok(Exit::WorkDue);
                    }
                    continue;
                }
            }
            pc += 1;
            if let Some(target) = jump {
                statement_limit +=
                    i64::from(statements_before[target as usize]) - i64::from(statements_before[pc]);
                pc = target as usize;
                if self.meter.is_due() {
                    break Ok(Exit::WorkDue);
                }
            }
        };
        (slice.pc, slice.statement_limit) = (pc, statement_limit);
        exit
    }

    /// Runs one of the rarer operations that may jump. They stay out of line to keep the loop small.
    #[inline(never)]
    fn run_rare_jump(&mut self, program: &Program, op: Op, pc: usize) -> Fallible<Option<Pc>> {
        match op {
            Op::NextElement { array, subscripts } => self.next_element(program, array, subscripts),
            Op::GosubLine { line } => {
                self.gosub(program, existing_line(program, self.numbers[line as usize])?.1, pc).map(Some)
            }
            Op::On { selector, lines, returns } => self.on(program, selector, lines, returns, pc),
            Op::Do => self.open_do(program, pc as Pc + 1).map(|()| None),
            Op::Loop { condition, until } => {
                self.close_do((self.numbers[condition as usize] != 0.0) != until)
            }
            Op::CallUser { call, to } => self.call_user(program, call, to, pc).map(Some),
            Op::Yield { ty, from } => self.yield_value(ty, from),
            _ => Err(unknown_operation()),
        }
    }

    /// Runs an operation whose cost depends on its data. These stay out of line to keep the loop small.
    #[inline(never)]
    fn run_metered(
        &mut self,
        program: &Program,
        host: &mut dyn Host,
        op: Op,
        pc: usize,
    ) -> Fallible<Progress> {
        match op {
            Op::CompareText { relation, to, a, b } => {
                let is_true = holds(relation, self.compare_text(a, b) as i8, 0);
                self.numbers[to as usize] = if is_true { program.rules.truth } else { 0.0 };
            }
            Op::CopyText { to, from } => self.copy_text(to, from)?,
            Op::Join { to, a, b } => self.join(to, a, b)?,
            Op::Call { builtin: Builtin::PcFunction(_) | Builtin::PcStatement(_), .. } | Op::Ask { .. }
                if program.rules.is_pc() =>
            {
                return builtins::pc::run(op, pc, self, program, host);
            }
            Op::Call { builtin, to, arguments } => {
                return builtins::call(builtin, self, &program.rules, host, to, program.list(arguments));
            }
            Op::Dim { array, sizes } => self.dim(program, array, sizes)?,
            Op::Erase { array } => self.erase(array)?,
            Op::RequireVector { array } => self.require_vector(program, array)?,
            Op::Divert { channel } => self.divert(channel)?,
            Op::EndDivert { channel } => self.end_divert(channel, host)?,
            Op::PrintBreak { line, position } => self.console.print_break(line, position, host),
            Op::Fill { array, position, from } => self.fill(program, array, position, from)?,
            Op::LoadText { to, array, subscripts } => self.load_text(program, to, array, subscripts)?,
            Op::StoreText { from, array, subscripts } => self.store_text(program, from, array, subscripts)?,
            Op::PrintNumber { from } => self.console.print_number(self.numbers[from as usize], host),
            Op::PrintText { from } => return Ok(self.print_text(from, host)),
            Op::EndLine => self.console.end_line(host),
            Op::NextZone => self.console.next_zone(host),
            Op::UseFormat { from } => self.use_format(from),
            Op::PrintFormatted { ty, from } => self.print_formatted(ty, from, host)?,
            Op::EndFormat => self.console.end_format(host),
            Op::Define { definition } => self.define(program, definition)?,
            Op::Read { ty, to } => self.read(program, ty, to, host)?,
            Op::Restore { line } => self.restore(program, line)?,
            Op::Ask { question } => return self.ask(program, &program.questions[question as usize], host),
            Op::TakeAnswer { ty, to } => self.take_answer(ty, to)?,
            Op::InputNumber { to } => return self.input_number(program, to, host),
            Op::InputText { to } => return self.input_text(program, to, host),
            Op::Charge => self.meter.charge(WORK_TO_COLLECT),
            Op::Fit { to, from, length, is_read } if HAS_PC => {
                self.fit_text(to, from, length as usize, is_read)?
            }
            Op::MakeArray { array, bounds, allocation } if HAS_PC => {
                self.make_array(program, array, bounds, allocation)?
            }
            Op::LoadReference { ty, to, reference } if HAS_PC => {
                self.load_reference(program, ty, to, reference)?
            }
            Op::StoreReference { ty, from, reference } if HAS_PC => {
                self.store_reference(program, ty, from, reference)?
            }
            Op::RequireGosub if HAS_PC => self.require_gosub()?,
            _ if HAS_PC => return builtins::pc::run(op, pc, self, program, host),
            _ => return Err(unknown_operation()),
        }
        Ok(Progress::Finished)
    }
}
