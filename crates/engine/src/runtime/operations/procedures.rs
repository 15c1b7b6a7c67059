//! Calls a procedure, and returns from one.
//!
//! Invariant: a call takes none of the host's stack. What it saves counts against the memory limit, and their number
//! has a limit of its own.

use crate::bytecode::{Address, Parameter, Pc, ProcedureEntry, Program, Reg};
use crate::runtime::array::{Array, NUMBER_BYTES, TEXT_BYTES};
use crate::runtime::failure::{Fallible, failure};
use crate::runtime::frames::{Activation, LOCAL_ARRAY, SuspendedTransfer};
use crate::runtime::state::State;
use crate::runtime::text::Text;
use goto10_syntax::Fault;
use goto10_syntax::tree::Type;
use std::mem::{replace, take};

/// The bytes that an array counts as apart from its elements, which is about its size on a 64-bit machine.
const ARRAY_BYTES: usize = 128;

/// The bytes that one call of a procedure holds, apart from the contents of its strings and arrays.
fn frame_bytes(entry: &ProcedureEntry) -> usize {
    entry.numbers.len() * NUMBER_BYTES + entry.texts.len() * TEXT_BYTES + entry.arrays.len() * ARRAY_BYTES
}

impl State {
    /// Begins a call, and gives the start of the procedure's body. Each of `arguments` holds an address.
    pub fn enter(
        &mut self,
        program: &Program,
        (procedure, result): (u32, Reg),
        arguments: &[Reg],
        is_in_transfer: bool,
        from: usize,
    ) -> Fallible<Pc> {
        let (entry, deepest) =
            (&program.structure.procedures[procedure as usize], program.rules.deepest_calls);
        if self.frames.calls.len() >= deepest {
            let error =
                failure(Fault::OUT_OF_STACK, format!("{deepest} calls are in progress, which is the limit"));
            return Err(error.hint("A procedure that calls itself needs a case in which it stops doing so."));
        }
        self.meter.replace(0, frame_bytes(entry))?;
        self.meter.charge(frame_bytes(entry) / NUMBER_BYTES);
        let mut passed = take(&mut self.frames.arguments);
        passed.extend(arguments.iter().map(|&from| self.as_passed(entry, self.numbers[from as usize])));
        let transfer = is_in_transfer.then(|| {
            Box::new(SuspendedTransfer {
                device: take(&mut self.pc.device),
                written: take(&mut self.pc.written),
                format: take(&mut self.console.format),
                answers: take(&mut self.answers.fields),
            })
        });
        let State { frames, numbers, texts, arrays, .. } = self;
        frames.calls.push(Activation {
            procedure,
            return_to: from as Pc + 1,
            result,
            gosubs: self.gosubs.len() as u32,
            numbers: frames.numbers.len() as u32,
            texts: frames.texts.len() as u32,
            aliases: frames.aliases.len() as u32,
            arrays: frames.arrays.len() as u32,
            transfer,
        });
        frames.numbers.extend(entry.numbers.iter().map(|&own| take(&mut numbers[own as usize])));
        frames.texts.extend(entry.texts.iter().map(|&own| take(&mut texts[own as usize])));
        for &declared in &entry.arrays {
            let local = LOCAL_ARRAY | frames.arrays.len() as u32;
            frames.aliases.push(arrays[declared as usize].alias.replace(local));
            frames.arrays.push(Array { declared, ..Array::default() });
        }
        for (&parameter, argument) in entry.parameters.iter().zip(passed.drain(..)) {
            match (parameter, Address::decoded(argument)) {
                (Parameter::Reference(own), _) => numbers[own as usize] = argument,
                (Parameter::Array(own), Address::Element(array, _)) => {
                    arrays[own as usize].alias = Some(array)
                }
                (Parameter::Array(_), _) => {}
            }
        }
        frames.arguments = passed;
        Ok(entry.start)
    }

    /// An argument's address as it will be once a procedure's registers have been saved, which may move what it names.
    #[inline]
    fn as_passed(&self, entry: &ProcedureEntry, argument: f64) -> f64 {
        match Address::decoded(argument) {
            Address::Slot { kind, is_saved: false, index } => {
                let (own, saved) = match kind.is_text() {
                    true => (&entry.texts, self.frames.texts.len()),
                    false => (&entry.numbers, self.frames.numbers.len()),
                };
                let moved = |at| Address::Slot { kind, is_saved: true, index: (saved + at) as u32 }.encoded();
                own.binary_search(&index).map_or(argument, moved)
            }
            Address::Element(array, offset) => Address::Element(self.resolved(array), offset).encoded(),
            _ => argument,
        }
    }

    /// Ends the latest call of a procedure, hands over any value, and gives the place to go on from.
    pub fn leave(&mut self, program: &Program, procedure: u32) -> Fallible<Pc> {
        // An error handler that never resumed may have left other calls behind.
        while self.frames.calls.last().is_some_and(|call| call.procedure != procedure) {
            self.end_call(program)?;
        }
        let (mut number, mut text) = (0.0, Text::default());
        let result = program.structure.procedures[procedure as usize].result;
        match result.filter(|_| !self.frames.calls.is_empty()) {
            Some((from, Type::Text)) => text = take(&mut self.texts[from as usize]),
            Some((from, _)) => number = self.numbers[from as usize],
            None => {}
        }
        let Some(call) = self.end_call(program)? else {
            return Err(failure(Fault::CANNOT_CONTINUE, "no call of this procedure is in progress"));
        };
        match result {
            Some((_, Type::Text)) => {
                let old = self.texts.get_mut(call.result as usize).map(|to| replace(to, text));
                self.meter.replace(old.map_or(0, |old| old.bytes()), 0)?;
            }
            Some(_) => self.numbers.get_mut(call.result as usize).into_iter().for_each(|to| *to = number),
            None => {}
        }
        if let Some(transfer) = call.transfer {
            (self.pc.device, self.pc.written) = (transfer.device, transfer.written);
            (self.console.format, self.answers.fields) = (transfer.format, transfer.answers);
        }
        Ok(call.return_to)
    }

    /// Ends every call, as a jump from a handler to the main program does.
    pub fn unwind(&mut self, program: &Program) -> Fallible<()> {
        while self.end_call(program)?.is_some() {}
        Ok(())
    }

    /// Drops the latest call's locals, and restores what it saved.
    #[inline]
    fn end_call(&mut self, program: &Program) -> Fallible<Option<Activation>> {
        let State { frames, numbers, texts, arrays, .. } = self;
        let Some(call) = frames.calls.pop() else { return Ok(None) };
        let entry = &program.structure.procedures[call.procedure as usize];
        let mut freed = frame_bytes(entry);
        for (&own, saved) in entry.numbers.iter().zip(&frames.numbers[call.numbers as usize..]) {
            numbers[own as usize] = *saved;
        }
        frames.numbers.truncate(call.numbers as usize);
        if !entry.texts.is_empty() {
            for (&own, saved) in entry.texts.iter().zip(frames.texts.drain(call.texts as usize..)) {
                freed += replace(&mut texts[own as usize], saved).bytes();
            }
        }
        if !entry.arrays.is_empty() {
            for (&own, saved) in entry.arrays.iter().zip(frames.aliases.drain(call.aliases as usize..)) {
                arrays[own as usize].alias = saved;
            }
            freed += frames.arrays.drain(call.arrays as usize..).map(|array| array.bytes()).sum::<usize>();
        }
        self.gosubs.truncate(call.gosubs as usize);
        self.meter.replace(freed, 0).map(|()| Some(call))
    }

    /// Fails unless the running procedure has a GOSUB of its own in progress, since RETURN must not leave it.
    pub fn require_gosub(&self) -> Fallible<()> {
        if self.frames.calls.last().is_none_or(|call| self.gosubs.len() > call.gosubs as usize) {
            return Ok(());
        }
        let error = failure(Fault::ReturnWithoutGosub, "no GOSUB of this procedure is in progress");
        Err(error.hint("EXIT SUB or EXIT FUNCTION leaves a procedure. A function gives its value by assigning to its name."))
    }
}
