//! The statements that act on the program as a whole: CLEAR, DEFINT, RUN, CHAIN, LIST, SAVE and their kin.
//!
//! Invariant: whatever can fail is done here, where ON ERROR can trap it. Only the compiling is left as a request.

use super::call::{Call, illegal};
use super::files::{END_OF_FILE, device_named};
use super::paths::cannot;
use crate::bytecode::{Address, FIRST_DIRECT_LINE};
use crate::runtime::failure::{Fallible, failure};
use crate::runtime::pc::device::Device;
use crate::runtime::pc::numbers::size;
use crate::runtime::pc::{ProgramFile, Request};
use goto10_syntax::dialect::Generator;
use goto10_syntax::tree::{Declarations, NameType, NumberType};
use goto10_syntax::{Fault, decode_program, quote, tokenise};
use std::ops::RangeInclusive;

/// What GW-BASIC has free with no program.
const FREE_BYTES: usize = 60_300;

impl Call<'_> {
    /// Asks for a recompilation, if the program was compiled for other declarations than these.
    fn declare(&mut self, change: impl FnOnce(&mut Declarations)) {
        let Some(mut declarations) = self.program.declarations else { return };
        change(&mut declarations);
        self.state.meter.charge(size_of::<Declarations>());
        if Some(declarations) != self.program.declarations {
            self.state.pc.request = Some(Box::new(Request::Declare(declarations)));
        }
    }

    pub fn declare_type(&mut self, ty: NameType) {
        let letters = self.number(0) as u32;
        self.declare(|declarations| declarations.declare(letters, ty));
    }

    pub fn option_base(&mut self) -> Fallible<()> {
        let base = self.number(0) as u32;
        if base == self.program.rules.array_base {
            return Ok(());
        }
        if base == 0 || self.state.arrays.iter().any(|array| !array.sizes.is_empty()) {
            return Err(failure(
                Fault::DefinedTwice,
                "OPTION BASE must come once, and before any array is made",
            ));
        }
        self.declare(|declarations| declarations.array_base = Some(base));
        Ok(())
    }

    pub fn erase(&mut self) -> Fallible<()> {
        for address in (0..self.arguments.len()).map(|at| self.address(at)).collect::<Vec<_>>() {
            let Address::Element(array, _) = address else { continue };
            if self.state.arrays[array as usize].sizes.is_empty() {
                return Err(illegal(format!("there is no array called {}", quote(self.name_at(address)))));
            }
            self.state.erase(array)?;
        }
        Ok(())
    }

    pub fn clear_arrays(&mut self) -> Fallible<()> {
        (0..self.arguments.len()).try_for_each(|at| match self.address(at) {
            Address::Element(array, _) => self.state.clear_array(self.program, array),
            _ => Ok(()),
        })
    }

    /// LBOUND and UBOUND.
    pub fn bounds(&mut self) -> Fallible<(f64, f64)> {
        let Address::Element(array, _) = self.address(0) else { return Err(illegal("this needs an array")) };
        let dimension = self.optional(1).map_or(1, |dimension| libm::rint(dimension) as usize);
        self.state.bounds_of(self.program, array, dimension)
    }

    /// Does what CLEAR does besides forgetting variables.
    pub fn clear(&mut self) -> Fallible<()> {
        if !self.state.frames.calls.is_empty() {
            return Err(illegal("CLEAR cannot run while a procedure is in progress"));
        }
        if self.optional(1) == Some(0.0) {
            return Err(illegal("the program needs some memory"));
        }
        (0..3).filter(|&at| self.has(at)).try_for_each(|at| self.word(at).map(drop))?;
        self.forget_traps();
        self.declare(|declarations| *declarations = Declarations::default());
        Ok(())
    }

    fn forget_traps(&mut self) {
        let pc = &mut self.state.pc;
        (pc.errors, pc.events, pc.fields, pc.speaker.music) = Default::default();
        if self.program.rules.pc.generator == Generator::Early {
            pc.random = Default::default();
        }
        pc.memory.forget_variables();
        self.state.loops.clear();
    }

    /// Does what RUN does besides forgetting variables and jumping.
    pub fn restart(&mut self) -> Fallible<()> {
        self.close_all()?;
        self.forget_traps();
        self.state.gosubs.clear();
        self.declare(|declarations| *declarations = Declarations::default());
        Ok(())
    }

    /// Reads the program that an argument names.
    fn program_file(
        &mut self,
        position: usize,
        merges: Option<RangeInclusive<u32>>,
    ) -> Fallible<ProgramFile> {
        let name = self.text(position).to_owned();
        let found = self.find_with_extension(&name, true)?;
        let text = decode_program(&self.read_whole(&found)?);
        let text =
            text.map_err(|cause| cannot(Fault::BAD_FILE_MODE, "load", &found.path, &cause.to_string()))?;
        Ok(ProgramFile { name: found.path, text, merges })
    }

    /// Asks for another program to run, with only the variables and arrays that `is_kept`.
    fn hand_over(&mut self, file: ProgramFile, start: Option<u32>, is_kept: impl Fn(Address) -> bool) {
        let (state, mut declarations) = (&mut *self.state, self.program.declarations.unwrap_or_default());
        for (position, slot) in
            self.program.variables.iter().enumerate().filter(|(_, slot)| !slot.is_reference)
        {
            if !is_kept(Address::Variable(position as u32)) {
                state.exists[position] = false;
                match slot.name.ends_with('$') {
                    true => state.texts[slot.register as usize].clear(),
                    false => state.numbers[slot.register as usize] = 0.0,
                }
            }
        }
        for (array, id) in
            state.arrays.iter_mut().zip(0..).filter(|&(_, id)| !is_kept(Address::Element(id, 0)))
        {
            (*array, _) = (Default::default(), id);
        }
        if file.merges.is_none() {
            let has_arrays = state.arrays.iter().any(|array| !array.sizes.is_empty());
            declarations = Declarations {
                array_base: declarations.array_base.filter(|_| has_arrays),
                ..Default::default()
            };
            state.defined.fill(None);
        }
        (state.gosubs, state.next_datum) = Default::default();
        self.forget_traps();
        self.state.pc.request = Some(Box::new(Request::Chain { file, start, declarations }));
    }

    pub fn run_file(&mut self) -> Fallible<()> {
        let file = self.program_file(0, None)?;
        if !self.has(1) {
            self.close_all()?;
        }
        self.hand_over(file, None, |_| false);
        Ok(())
    }

    pub fn load(&mut self) -> Fallible<()> {
        if self.has(1) {
            return self.run_file();
        }
        let name = self.program_file(0, None)?.name;
        self.host.notice(&format!(
            "LOAD has ended the run. To run the program that it names, type RUN \"{name}\"."
        ));
        Ok(())
    }

    pub fn chain(&mut self) -> Fallible<()> {
        let start = if self.has(2) { Some(self.word(2)?.into()) } else { None };
        let deleted = match (self.optional(4), self.optional(5)) {
            (Some(first), last) => first as u32..=last.unwrap_or(first) as u32,
            (None, _) => FIRST_DIRECT_LINE..=FIRST_DIRECT_LINE,
        };
        let (file, keeps_all) = (self.program_file(1, self.has(0).then_some(deleted))?, self.has(3));
        let common = &self.program.common;
        self.hand_over(file, start, |address| keeps_all || common.contains(&address));
        Ok(())
    }

    pub fn chain_in_order(&mut self) -> Fallible<()> {
        let (file, common) = (self.program_file(0, None)?, &self.program.common);
        self.hand_over(file, None, |address| common.contains(&address));
        Ok(())
    }

    pub fn merge(&mut self) -> Fallible<()> {
        let file = self.program_file(0, Some(FIRST_DIRECT_LINE..=FIRST_DIRECT_LINE))?;
        self.state.pc.request = Some(Box::new(Request::Merge(file)));
        Ok(())
    }

    /// The text of the lines that LIST's arguments name.
    fn listing(&self, first: Option<f64>, last: Option<f64>) -> impl Iterator<Item = &str> {
        let range = first.unwrap_or(0.0) as u32..=last.unwrap_or((FIRST_DIRECT_LINE - 1).into()) as u32;
        let lines = self.program.lines.iter().filter(move |line| range.contains(&line.number));
        lines.filter_map(|line| self.program.source.get(line.span.range()))
    }

    /// LIST, to a device or else to the file that it names.
    pub fn list(&mut self, usual: Device) -> Fallible<()> {
        let last = if self.has(1) { self.optional(2) } else { self.optional(0) };
        let lines: Vec<String> = self.listing(self.optional(0), last).map(str::to_owned).collect();
        let name = if self.has(3) { self.text(3).to_owned() } else { String::new() };
        let Some(device) = (if self.has(3) { device_named(&name)? } else { Some(usual) }) else {
            return self.save_text(&name, &lines);
        };
        self.state.pc.device = device;
        lines.iter().try_for_each(|line| self.print_item(line).and_then(|()| self.end_line()))?;
        self.state.pc.device = Device::Screen;
        Ok(())
    }

    fn save_text(&mut self, name: &str, lines: &[String]) -> Fallible<()> {
        let mut bytes: Vec<u8> =
            lines.iter().flat_map(|line| [self.stored(line), b"\r\n".to_vec()]).flatten().collect();
        bytes.push(END_OF_FILE);
        let path = self.find_with_extension(name, false)?.path;
        self.write_whole(&path, &bytes)
    }

    pub fn save(&mut self) -> Fallible<()> {
        let (name, lines): (String, Vec<_>) =
            (self.text(0).to_owned(), self.listing(None, None).map(str::to_owned).collect());
        if self.choice(1) == Some(0) {
            return self.save_text(&name, &lines);
        }
        let path = self.find_with_extension(&name, false)?.path;
        self.write_whole(&path, &tokenise(&lines.join("\n"), self.has(1)))
    }

    /// FRE. Tokenising makes a program about three quarters of its text.
    pub fn free_memory(&mut self) -> usize {
        let (program, state) = (self.program, &*self.state);
        let each = |name: &str| size((!name.ends_with('$')).then(|| NumberType::of_name(name)));
        let arrays =
            program.arrays.iter().zip(&state.arrays).map(|(name, array)| each(name) * array.elements());
        let set = program.variables.iter().zip(&state.exists).filter(|(_, exists)| **exists);
        let variables = set.map(|(slot, _)| 4 + each(&slot.name));
        let used = program.source.len() * 3 / 4 + arrays.chain(variables).sum::<usize>();
        self.state.meter.charge(8 * program.variables.len());
        FREE_BYTES.saturating_sub(used)
    }
}
