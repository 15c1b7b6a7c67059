//! Compiles the program, with any line that is to run at once, and points the VM at it.
//!
//! Invariant: a run that exists is moved to the new compilation, so it keeps its variables and its stacks.

use super::{CommandError, Shell, direct};
use crate::bytecode::{FIRST_DIRECT_LINE, Program};
use crate::compile::{Additions, compile_with};
use crate::host::Host;
use crate::runtime::operations::Relation;
use crate::vm::Vm;
use goto10_syntax::dialect::HAS_PC;
use goto10_syntax::tree::{ExprKind, Line, Statement, StatementKind};
use goto10_syntax::{Builtin, Fault, Span, parse_direct_within};
use std::rc::Rc;

impl Shell {
    pub(super) fn begin_run(&mut self, line: Option<u32>, host: &mut dyn Host) -> Result<(), CommandError> {
        self.vm.iter_mut().for_each(Vm::forget_position);
        self.tree();
        let is_seeded = std::mem::take(&mut self.is_seeded_ahead);
        let is_tracing = self.vm.as_mut().is_some_and(|vm| *vm.tracing());
        match &mut self.vm {
            Some(_) if self.dialect.prompt.keeps_variables && is_seeded => {}
            Some(vm) if self.dialect.prompt.keeps_variables => vm.reseed(host.seed()),
            _ => (self.vm, self.definitions, self.run_text) = Default::default(),
        }
        if HAS_PC && is_tracing {
            *self.link(None, host).tracing() = true;
        }
        host.display().borrow_mut().reset_pen();
        self.debugger.forget_counts();
        let vm = self.link(None, host);
        if let Some(line) = line.filter(|&line| line >= FIRST_DIRECT_LINE || !vm.go_to(line)) {
            return Err((Fault::LineNotFound, format!("no line has the number {line}")));
        }
        (self.is_vm_busy, self.has_just_run) = (true, true);
        Ok(())
    }

    /// Makes a line without a number ready to run. One that was not typed is the end of the source, and its errors
    /// are marked there.
    pub(super) fn begin_direct(&mut self, line: &str, typed: bool, host: &mut dyn Host) {
        let number = self.next_direct_line;
        self.next_direct_line = number.checked_add(1).unwrap_or(FIRST_DIRECT_LINE);
        self.link(Some((number, line, typed)), host).go_to(number);
        self.is_vm_busy = true;
    }

    /// Compiles the program with a direct line, and moves the run to it.
    pub(super) fn link(&mut self, direct: Option<(u32, &str, bool)>, host: &mut dyn Host) -> &mut Vm {
        self.last_direct = direct.map(|(number, line, typed)| (number, line.to_owned(), typed));
        self.compile_checking(direct, true, host)
    }

    /// Compiles the program again in the middle of a run, with the direct line that has been linked already.
    pub(super) fn compile(&mut self, direct: Option<(u32, &str, bool)>, host: &mut dyn Host) -> &mut Vm {
        self.compile_checking(direct, false, host)
    }

    /// Whether the run was compiled from the text as it stands. If not, a structured one cannot go on, and this says so.
    pub(super) fn relation_to_run(&mut self, host: &mut dyn Host) -> Relation {
        let Some(program) = self.vm.as_ref().map(Vm::program).filter(|it| it.rules.is_structured()) else {
            return Relation::Edited;
        };
        if program.dialect == self.dialect
            && program.own_source().unwrap_or_default() == self.running_source()
        {
            return Relation::Same;
        }
        if self.can_continue() {
            host.notice(
                "The program has been edited, so the run that was stopped cannot go on. RUN starts it again.",
            );
            self.vm.iter_mut().for_each(Vm::forget_position);
        }
        Relation::Edited
    }

    fn compile_checking(
        &mut self,
        direct: Option<(u32, &str, bool)>,
        is_new: bool,
        host: &mut dyn Host,
    ) -> &mut Vm {
        let tree = self.tree();
        let is_declared_as_it_runs = self.dialect.is_typed() && !self.dialect.is_structured();
        let declarations = is_declared_as_it_runs.then_some(self.run_text.declarations);
        let is_elsewhere = HAS_PC && self.chained_file().is_some();
        let tree = if is_declared_as_it_runs || is_elsewhere { self.declared_tree() } else { tree };
        let relation = if is_new { self.relation_to_run(host) } else { Relation::Chained };
        let within = self.vm.as_ref().filter(|_| HAS_PC).and_then(Vm::resume_offset);
        self.debugger.arrive(false);
        self.debugger.is_elsewhere = is_elsewhere;
        self.text = self.running_source().to_owned();
        let own_source_length = self.text.len();
        let earlier =
            self.definitions.iter().filter(|kept| direct.is_none_or(|(number, ..)| number != kept.0));
        let kept = earlier.map(|(number, line)| (*number, line.as_str(), true));
        let (numbers, rows): (Vec<u32>, Vec<Span>) = (kept.chain(direct))
            .map(|(number, line, is_apart)| {
                if is_apart {
                    self.text.extend(["\n", line]);
                }
                let end = if is_apart { self.text.len() } else { self.source.len() };
                (number, Span::new(end - line.len(), end))
            })
            .unzip();
        let parsed = if rows.is_empty() {
            Vec::new()
        } else {
            parse_direct_within(&self.text, &rows, self.dialect, declarations, within)
        };
        let direct_lines: Vec<Line> = numbers
            .into_iter()
            .zip(rows)
            .zip(parsed)
            .map(|((number, span), statements)| Line { number, span, statements })
            .collect();

        if let Some(((number, text, typed), line)) = direct.zip(direct_lines.last()).filter(|_| is_new) {
            if direct::must_be_kept(line, self.dialect) {
                self.definitions.push((number, text.to_owned()));
            }
            if typed {
                direct::warn_of_misreadings(line, &self.text, (&tree, self.vm.as_ref()), self.dialect, host);
            }
        }
        let seeds = |statement: &Statement| match &statement.kind {
            StatementKind::Call(call) => matches!(call.kind, ExprKind::Call(Builtin::Randomize, _)),
            _ => false,
        };
        self.is_seeded_ahead |= direct_lines.iter().flat_map(Line::all_statements).any(seeds);
        let is_stopped = self.can_continue();
        let is_tracing = self.vm.as_mut().is_some_and(|vm| *vm.tracing());
        let earlier = self.vm.as_ref().map(Vm::program);
        let additions = Additions { earlier, direct_lines: &direct_lines, is_stopped, is_tracing };
        let source = if self.dialect.is_pc() { self.text.clone() } else { String::new() };
        let program = Rc::new(Program {
            declarations,
            source,
            own_source_length,
            ..compile_with(&tree, self.dialect, &additions)
        });
        self.vm.iter_mut().for_each(|vm| vm.relink(program.clone(), relation));
        host.display().borrow_mut().set_grid(self.dialect.has_grid);
        host.display().borrow_mut().set_pc(self.dialect.is_pc());
        let vm = self.vm.get_or_insert_with(|| Vm::new(program, host.seed()));
        vm.enter_folder(&self.folder);
        vm
    }
}
