//! Subroutines, and the functions that DEF makes.
//!
//! Invariant: calls are kept on stacks of their own, each with a limit, and never on the machine's.

use crate::bytecode::{FIRST_DIRECT_LINE, List, NO_LINE, Pc, Program, Reg};
use crate::runtime::failure::{Fallible, failure};
use crate::runtime::meter::BYTES_PER_STATEMENT;
use crate::runtime::number::{integer, round_to_whole, within_range};
use crate::runtime::pc::numbers;
use crate::runtime::stacks::{FunctionCall, Gosub};
use crate::runtime::state::State;
use goto10_syntax::dialect::{Fractions, HAS_PC};
use goto10_syntax::limits::NESTING;
use goto10_syntax::tree::Type;
use goto10_syntax::{DefineForm, Fault, quote};

/// Looks up a calculated line number, and gives it as a whole number with where its code starts.
pub(crate) fn existing_line(program: &Program, line: f64) -> Fallible<(u32, Pc)> {
    let number = integer(program.rules.fractions, line)?;
    let found = u32::try_from(number).ok().and_then(|number| Some((number, program.line_start(number)?)));
    found.ok_or_else(|| failure(Fault::LineNotFound, format!("no line has the number {number}")))
}

impl State {
    #[inline]
    pub fn gosub(&mut self, program: &Program, target: Pc, from: usize) -> Fallible<Pc> {
        let deepest = program.rules.deepest_calls;
        if self.gosubs.len() >= deepest {
            let error = failure(Fault::CallsTooDeep, format!("{deepest} GOSUBs are already in progress"));
            return Err(error.hint("A subroutine must end with RETURN, and not with GOTO."));
        }
        self.gosubs.push(Gosub { return_to: from as Pc + 1, loops: self.loops.len() });
        Ok(target)
    }

    #[inline]
    pub fn return_from_gosub(&mut self) -> Fallible<Pc> {
        let Some(Gosub { return_to, loops }) = self.gosubs.pop() else {
            let error = failure(Fault::ReturnWithoutGosub, "no subroutine is in progress");
            return Err(
                error.hint("Put END before the subroutines, so that the program does not run on into them.")
            );
        };
        self.loops.truncate(loops);
        Ok(return_to)
    }

    pub fn on(
        &mut self,
        program: &Program,
        selector: Reg,
        lines: List,
        returns: bool,
        from: usize,
    ) -> Fallible<Option<Pc>> {
        let selector = self.numbers[selector as usize];
        let whole = match program.rules.fractions {
            Fractions::Rounded => round_to_whole(selector),
            Fractions::RoundedToEven if HAS_PC => libm::rint(selector),
            Fractions::Dropped | Fractions::Refused | Fractions::RoundedToEven => libm::trunc(selector),
        };
        if program.rules.is_pc() {
            numbers::integer(selector)?;
        }
        let choice = match program.rules.highest_selector {
            Some(highest) => within_range(whole, selector, 0, highest)?,
            None => whole as usize,
        };
        let Some(&line) = program.list(lines).get(choice.wrapping_sub(1)) else { return Ok(None) };
        if HAS_PC && line == NO_LINE {
            return Err(failure(Fault::Syntax, format!("place {choice} in the list has no line number")));
        }
        let (_, target) = existing_line(program, line.into())?;
        Ok(Some(if returns { self.gosub(program, target, from)? } else { target }))
    }

    pub fn define(&mut self, program: &Program, position: u32) -> Fallible<()> {
        let definition = &program.definitions[position as usize];
        let defined = &mut self.defined[definition.function as usize];
        // A definition that was typed at the prompt may always be replaced.
        let stands = |&earlier: &u32| {
            program.definitions[earlier as usize].line < FIRST_DIRECT_LINE
                && match definition.form {
                    DefineForm::Plain => true,
                    DefineForm::Prefixed => earlier != position,
                    DefineForm::Replaceable | DefineForm::Free => false,
                }
        };
        if defined.filter(stands).is_some() {
            let name = quote(&program.functions[definition.function as usize]);
            return Err(failure(
                Fault::DefinedTwice,
                format!("the function {name} has been defined already"),
            ));
        }
        *defined = Some(position);
        Ok(())
    }

    /// Passes a call's arguments, and gives the start of the function's body.
    pub fn call_user(&mut self, program: &Program, call: u32, result: Reg, from: usize) -> Fallible<Pc> {
        let call = &program.user_calls[call as usize];
        let name = &program.functions[call.function as usize];
        let Some(definition) =
            self.defined[call.function as usize].map(|at| &program.definitions[at as usize])
        else {
            let hint = program.advice.functions[call.function as usize]
                .clone()
                .unwrap_or("Its DEF must run before it is called.".to_owned());
            return Err(failure(
                Fault::NoSuchFunction,
                format!("there is no function called {}", quote(name)),
            )
            .hint(hint));
        };
        let (given, wanted) = (call.arguments.len(), definition.parameters.len());
        if given != wanted {
            return Err(failure(
                Fault::Syntax,
                format!("{} has {wanted} parameters, and is given {given}", quote(name)),
            ));
        }
        if self.calls.len() >= NESTING {
            return Err(failure(
                Fault::CallsTooDeep,
                format!("{NESTING} function calls are already in progress"),
            ));
        }
        for (&(from, given), &(to, wanted)) in call.arguments.iter().zip(&definition.parameters) {
            if given != wanted {
                return Err(failure(
                    Fault::TypeMismatch,
                    format!("{} is given a string for a number, or the reverse", quote(name)),
                ));
            }
            self.copy_value(wanted, to, from)?;
        }
        // A body is no statement, yet functions that call one another can do any amount of work.
        self.meter.charge(BYTES_PER_STATEMENT / 4 + given);
        self.calls.push(FunctionCall { from, result });
        Ok(definition.body)
    }

    pub fn yield_value(&mut self, ty: Type, from: Reg) -> Fallible<Option<Pc>> {
        let Some(&call) = self.calls.last() else { return Ok(None) };
        self.copy_value(ty, call.result, from)?;
        self.calls.pop();
        Ok(Some(call.from as Pc + 1))
    }

    /// Where the first of the function calls in progress was made.
    pub fn outermost_call(&self) -> Option<usize> {
        self.calls.first().map(|call| call.from)
    }

    fn copy_value(&mut self, ty: Type, to: Reg, from: Reg) -> Fallible<()> {
        if ty == Type::Text {
            return self.copy_text(to, from);
        }
        self.numbers[to as usize] = self.numbers[from as usize];
        Ok(())
    }
}
