//! Compiles the statements of a program for the PC that print, read, or act on the run as a whole.
//!
//! Invariant: a program pays for polling events, tracing lines or following fields only if it has a statement that
//! needs that.

use super::Compiler;
use super::typed::{type_of, type_of_name};
use crate::bytecode::{Address, List, Op, Pc, Reg, Transfer};
use goto10_syntax::builtin::{Event, PcFunction, PcStatement};
use goto10_syntax::tree::{Expr, ExprKind, Place, PrintItem, Statement, StatementKind, Type};
use goto10_syntax::{Builtin, InputForm, Span};

/// What has to be done besides the statements' own work.
#[derive(Clone, Copy, Default)]
pub(super) struct Checks {
    pub polls_events: bool,
    pub traces_lines: bool,
    pub has_fields: bool,
}

impl Checks {
    pub fn needed_by<'t>(statements: impl Iterator<Item = &'t Statement>) -> Self {
        let mut checks = Self::default();
        for (statement, _) in statements.filter_map(Statement::as_pc) {
            checks.polls_events |= matches!(statement, PcStatement::OnEvent(event) if event != Event::Idle);
            checks.traces_lines |= statement == PcStatement::TraceOn;
            checks.has_fields |= statement == PcStatement::Field;
        }
        checks
    }
}

impl<'t> Compiler<'t> {
    /// Emits what comes before a statement's own code.
    pub(super) fn checks_before(&mut self, statement: &Statement) {
        let is_first = self.program.lines.last().is_some_and(|line| line.start == self.here());
        if self.checks.polls_events
            && !matches!(
                statement.kind,
                StatementKind::Remark | StatementKind::Data(_) | StatementKind::Declare(_)
            )
        {
            self.emit(Op::PollEvents, statement.span);
        }
        if self.checks.traces_lines && is_first {
            self.emit(Op::TraceLine { line: self.line }, statement.span);
        }
    }

    /// Where RESUME NEXT goes after an error in the statement that has just been compiled, and has this entry.
    pub(super) fn resume_point(&self, statement: &Statement, entry: usize) -> Pc {
        let first_inside = match &statement.kind {
            StatementKind::If { then, .. } => then.first(),
            _ => None,
        };
        let next = self.program.statements.get(entry + 1);
        next.filter(|next| first_inside.is_some_and(|it| it.span == next.span))
            .map_or(self.here(), |it| it.resumes)
    }

    /// Compiles a statement that works differently on a PC, and says whether it is one.
    pub(super) fn pc_statement(&mut self, statement: &'t Statement) -> bool {
        let (span, promotion) = (statement.span, self.promotion());
        match &statement.kind {
            StatementKind::Print { channel, format, items, ends_line } => {
                self.send_to(channel.as_ref());
                self.pc_print(format.as_ref(), items, span);
                if *ends_line {
                    self.transfer(Transfer::EndLine, 0, span);
                }
                self.transfer(Transfer::Finish, 0, span);
            }
            StatementKind::Write { channel, values } => {
                self.send_to(channel.as_ref());
                values
                    .iter()
                    .for_each(|value| self.transfer_value(Transfer::Write(type_of(value, promotion)), value));
                self.transfer(Transfer::EndWrite, 0, span);
                self.transfer(Transfer::Finish, 0, span);
            }
            StatementKind::Read(targets) => targets.iter().for_each(|target| {
                self.transfer_into(Transfer::Read(type_of_name(&target.name)), target);
            }),
            StatementKind::Input { channel: Some(channel), form, targets, .. } => {
                self.transfer_value(Transfer::FromFile, channel);
                for target in targets {
                    let step = Transfer::Input(type_of_name(&target.name));
                    self.transfer_into(
                        if *form == InputForm::Line { Transfer::InputLine } else { step },
                        target,
                    );
                }
                self.transfer(Transfer::Finish, 0, span);
            }
            StatementKind::Swap(first, second) if self.checks.has_fields && first.ty() == Type::Text => {
                let addresses = [self.reference(first), self.reference(second)];
                let arguments = self.list(&addresses);
                self.emit_pc(PcStatement::SwapFields, arguments, span);
            }
            StatementKind::End => self.end_closing_files(span),
            _ => {
                return statement
                    .as_pc()
                    .map(|(kind, arguments)| self.pc_call(kind, arguments, span))
                    .is_some();
            }
        }
        true
    }

    fn pc_call(&mut self, statement: PcStatement, arguments: &'t [Expr], span: Span) {
        use PcStatement::*;
        let arguments = self.operands(arguments);
        if statement == Common {
            let addresses = self.program.list(arguments).iter().filter_map(|&it| self.registers.constant(it));
            let addresses: Vec<_> = addresses.map(Address::decoded).collect();
            self.program.common.extend(addresses);
        }
        self.emit_pc(statement, arguments, span);
        if matches!(statement, Clear | Run) {
            self.emit(Op::Clear, span);
        }
        if matches!(
            statement,
            Clear | Run | DeclareType(_) | OptionBase | RunFile | Chain | ChainInOrder | Load | Merge
        ) {
            self.emit(Op::Recompile, span);
        }
        match statement {
            Run => match self.program.list(arguments).first().and_then(|&line| self.registers.constant(line))
            {
                Some(line) => {
                    let op = Op::JumpToLineIf {
                        condition: self.registers.number(1.0),
                        line: self.registers.number(line),
                    };
                    self.emit(op, span);
                }
                None => self.emit(Op::Jump { target: 0 }, span),
            },
            System | New | Delete | List | ListToPrinter | Load | Merge => self.end_closing_files(span),
            _ => {}
        }
    }

    fn emit_pc(&mut self, statement: PcStatement, arguments: List, span: Span) {
        self.emit(Op::Call { builtin: Builtin::PcStatement(statement), to: 0, arguments }, span);
    }

    fn end_closing_files(&mut self, span: Span) {
        let arguments = self.list(&[]);
        self.emit_pc(PcStatement::Close, arguments, span);
        self.emit(Op::End, span);
    }

    fn send_to(&mut self, channel: Option<&'t Expr>) {
        match channel {
            Some(
                printer @ Expr { kind: ExprKind::Call(Builtin::PcFunction(PcFunction::Printer), _), .. },
            ) => {
                self.operand(printer);
            }
            Some(file) => self.transfer_value(Transfer::ToFile, file),
            None => {}
        }
    }

    fn pc_print(&mut self, format: Option<&'t Expr>, items: &'t [PrintItem], span: Span) {
        let is_mark = |item: &PrintItem| item.value().is_some_and(|it| matches!(it.kind, ExprKind::Omitted));
        let promotion = self.promotion();
        let plain = format.map_or(items.len(), |_| items.iter().position(is_mark).unwrap_or(0));
        for (position, item) in items.iter().enumerate() {
            if let Some(format) = format.filter(|_| position == plain) {
                self.transfer_value(Transfer::UseFormat, format);
            }
            match item.value() {
                _ if is_mark(item) => {}
                None => self.transfer(Transfer::NextZone, 0, span),
                Some(value) => match value.kind {
                    ExprKind::Call(Builtin::PcFunction(PcFunction::Tab | PcFunction::Spc), _) => {
                        self.transfer_value(Transfer::Print(None), value);
                    }
                    _ if position < plain => {
                        self.transfer_value(Transfer::Print(type_of(value, promotion)), value)
                    }
                    _ => self.transfer_value(Transfer::PrintFormatted(type_of(value, promotion)), value),
                },
            }
        }
        if format.is_some() {
            self.transfer(Transfer::EndFormat, 0, span);
        }
    }

    fn transfer(&mut self, step: Transfer, register: Reg, span: Span) {
        self.emit(Op::Transfer { step, register }, span);
    }

    fn transfer_value(&mut self, step: Transfer, value: &'t Expr) {
        let mark = self.registers.mark();
        let register = self.operand(value);
        self.transfer(step, register, value.span);
        self.registers.release(mark);
    }

    fn transfer_into(&mut self, step: Transfer, target: &'t Place) {
        self.receive(target, |_, register| Op::Transfer { step, register }, target.span);
    }
}
