//! Compiles the statements that store, print and read.
//!
//! Invariant: a value that comes from outside goes through a temporary, so a variable is set only once its
//! value is known.

use super::Compiler;
use super::expression::Element;
use super::typed::type_of_name;
use crate::bytecode::{self, Datum, GuardAction, Op, Question, Reg};
use goto10_syntax::dialect::{Comma, Unset};
use goto10_syntax::tree::{Definition, Expr, NumberType, Place, PrintItem, Statement, StatementKind, Type};
use goto10_syntax::{Fault, InputForm, Math, Span};

impl<'t> Compiler<'t> {
    pub(super) fn statement(&mut self, Statement { kind, span }: &'t Statement) {
        let (span, line) = (*span, self.line);
        if self.program.dialect.reports_lines
            && matches!(kind, StatementKind::Print { .. } | StatementKind::Call(_))
        {
            self.emit(Op::EnterLine { line }, span);
        }
        match kind {
            StatementKind::Remark => {}
            StatementKind::Let { target, value, .. } => self.assignment(target, value),
            StatementKind::Swap(first, second) => self.swap(first, second),
            StatementKind::Dim { arrays, values, replaces } => arrays
                .iter()
                .filter(|array| array.is_element())
                .for_each(|array| self.dim(array, values, *replaces)),
            StatementKind::Define(definition) => self.define(definition, span),
            StatementKind::Data(items) => {
                self.program.data.extend(items.iter().map(|&(ref text, is_quoted)| Datum {
                    line,
                    text: Some(text.clone()),
                    is_quoted,
                }));
            }
            StatementKind::Read(targets) => {
                targets
                    .iter()
                    .for_each(|target| self.receive(target, |ty, to| Op::Read { ty, to }, target.span));
            }
            StatementKind::Restore(line) => {
                self.emit(
                    Op::Restore { line: line.as_ref().and_then(Expr::constant).map(|line| line as u32) },
                    span,
                );
            }
            StatementKind::Print { channel, format, items, ends_line } => {
                let channel = channel.as_ref().map(|channel| self.operand(channel));
                self.print(channel, format.as_ref(), items, *ends_line, span)
            }
            StatementKind::Input { channel, form, prompt, asks, targets, ends_line } => {
                let channel = channel.as_ref().map(|channel| self.operand(channel));
                let answers = targets.iter().map(Place::ty).collect();
                let number_types = targets.iter().map(|target| NumberType::of_name(&target.name)).collect();
                let (form, prompt, asks, ends_line) = (*form, prompt.clone(), *asks, *ends_line);
                self.input(
                    Question { channel, form, prompt, asks, answers, number_types, ends_line },
                    targets,
                    span,
                );
            }
            StatementKind::Write { .. }
            | StatementKind::Block(_)
            | StatementKind::Declare(_)
            | StatementKind::CopyRecord { .. } => {
                self.fail(&self.error_here(Fault::Unsupported, span, "this needs a dialect of the PC"));
            }
            StatementKind::For(head) if self.pairs_loops() => self.paired_for(head, span),
            StatementKind::Next(counters) if self.pairs_loops() && counters.is_empty() => {
                self.paired_next(None, span)
            }
            StatementKind::Next(counters) if self.pairs_loops() => {
                counters.iter().for_each(|counter| self.paired_next(Some(counter), span))
            }
            StatementKind::Goto(line) => self.jump(None, line),
            StatementKind::Gosub(line) => self.gosub(line),
            StatementKind::Return => self.emit(Op::Return, span),
            StatementKind::On { selector, lines, returns } => self.on(selector, lines, *returns, span),
            StatementKind::JumpIf { condition, line } => self.jump(Some(condition), line),
            StatementKind::If { condition, then, otherwise } => self.if_then(condition, then, otherwise),
            StatementKind::For(head) => self.for_loop(head, span),
            StatementKind::Next(counters) if counters.is_empty() => self.next_innermost(span),
            StatementKind::Next(counters) => counters.iter().for_each(|counter| self.next(counter, span)),
            StatementKind::While(condition) => self.while_loop(condition),
            StatementKind::Wend => self.wend(span),
            StatementKind::Do => self.emit(Op::Do, span),
            StatementKind::Loop { condition, until } => {
                let condition = self.operand(condition);
                self.emit(Op::Loop { condition, until: *until }, span);
            }
            StatementKind::Stop => self.emit(Op::Stop, span),
            &StatementKind::Break(position) => {
                self.emit(Op::PrintBreak { line, position }, span);
                self.emit(Op::Stop, span);
            }
            StatementKind::Clear => self.emit(Op::Clear, span),
            StatementKind::Run(line) => {
                self.emit(Op::Reset, span);
                match line {
                    Some(line) => self.jump(None, line),
                    None => self.emit(Op::Jump { target: 0 }, span),
                }
            }
            StatementKind::End => self.emit(Op::End, span),
            StatementKind::Call(call) => _ = self.operand(call),
            StatementKind::Faulty { error, held_data } => {
                self.program.data.extend(held_data.then_some(Datum { line, text: None, is_quoted: false }));
                self.fail(error);
            }
        }
    }

    pub(super) fn assignment(&mut self, target: &'t Place, value: &'t Expr) {
        if self.program.dialect.is_typed() {
            self.typed_assignment(target, value);
        } else if target.is_element() || target.is_integer() {
            let element = self.locate_if_indirect(target);
            let from = self.operand(value);
            self.store(target, element, from);
        } else if self.program.dialect.unset == Unset::ErrorUntilTarget {
            let to = self.variable(target, GuardAction::Create);
            self.assign(to, value);
        } else {
            let (_, to) = self.registers.variable(&target.name);
            self.assign(to, value);
            self.guard(self.here() - 1, target, GuardAction::Create);
        }
    }

    fn locate_if_indirect(&mut self, place: &'t Place) -> Option<Element> {
        self.is_indirect(place).then(|| self.locate(place))
    }

    pub(super) fn store(&mut self, target: &'t Place, element: Option<Element>, mut from: Reg) {
        if target.is_integer() && !self.program.dialect.is_typed() {
            let to = self.registers.temporary(Type::Number);
            self.emit(Op::Math { function: Math::Integer16, to, from }, target.span);
            from = to;
        }
        if self.program.dialect.is_structured() {
            from = self.fitted(&target.name, from, None, target.span);
        }
        match element {
            Some(element) => self.emit(element.store(from), target.span),
            None => {
                let to = self.variable(target, GuardAction::Create);
                self.copy(target.ty(), to, from, target.span);
            }
        }
    }

    /// Stores what an operation brings in from outside.
    pub(super) fn receive(&mut self, target: &'t Place, bring: impl Fn(Type, Reg) -> Op, span: Span) {
        let mark = self.registers.mark();
        let element = self.locate_if_indirect(target);
        let value = self.registers.temporary(target.ty());
        self.emit(bring(target.ty(), value), span);
        self.store(target, element, value);
        self.registers.release(mark);
    }

    fn swap(&mut self, first: &'t Place, second: &'t Place) {
        let [(first_at, first_value), (second_at, second_value)] = [first, second].map(|place| {
            let (element, value) = (self.locate_if_indirect(place), self.registers.temporary(place.ty()));
            match element {
                Some(element) => self.load(place, element, value),
                None => {
                    let from = self.scalar(place);
                    self.copy(place.ty(), value, from, place.span);
                }
            }
            (element, value)
        });
        // An element goes first, since the variable may be its subscript.
        let mut stores = [(first, first_at, second_value), (second, second_at, first_value)];
        stores.sort_by_key(|(place, ..)| !place.is_element());
        stores.into_iter().for_each(|(place, element, value)| self.store(place, element, value));
    }

    fn dim(&mut self, place: &'t Place, values: &'t [Expr], replaces: bool) {
        let array = self.registers.array(&place.name);
        let sizes = self.operands(&place.subscripts);
        if replaces {
            self.emit(Op::Erase { array }, place.span);
        }
        self.emit(Op::Dim { array, sizes }, place.span);
        for (position, value) in (0..).zip(values) {
            let mark = self.registers.mark();
            let from = self.operand(value);
            self.emit(Op::Fill { array, position, from }, value.span);
            self.registers.release(mark);
        }
    }

    /// Compiles a DEF. The function's body lies inside the statement's code, which jumps over it.
    fn define(&mut self, Definition { form, name, parameters: names, body }: &'t Definition, span: Span) {
        self.emit(Op::Define { definition: self.program.definitions.len() as u32 }, span);
        let skip = self.emit_jump(Op::Jump { target: 0 }, span);
        let parameters: Vec<_> = names
            .iter()
            .map(|name| (self.registers.fresh(Type::of_name(name)), Type::of_name(name)))
            .collect();
        self.parameters =
            names.iter().zip(&parameters).map(|(name, &(register, _))| (name.as_str(), register)).collect();
        self.program.definitions.push(bytecode::Definition {
            function: self.registers.function(name),
            parameters,
            body: self.here(),
            line: self.line,
            form: *form,
        });
        let is_typed = self.program.dialect.is_typed();
        for name in names {
            let to = self.parameters[name.as_str()];
            match type_of_name(name) {
                Some(ty) if is_typed => self.emit(Op::Convert { ty, to, from: to }, span),
                Some(NumberType::Integer) => {
                    self.emit(Op::Math { function: Math::Integer16, to, from: to }, span)
                }
                _ => {}
            }
        }
        self.registers.retire_temporaries();
        let from = if is_typed {
            self.converted(body, type_of_name(name), None)
        } else if name.ends_with('%') {
            self.math(Math::Integer16, body, None, span)
        } else {
            self.operand(body)
        };
        self.emit(Op::Yield { ty: body.ty, from }, span);
        self.registers.retire_temporaries();
        self.parameters.clear();
        self.patch_jump(skip);
    }

    fn print(
        &mut self,
        channel: Option<Reg>,
        format: Option<&'t Expr>,
        items: &'t [PrintItem],
        ends_line: bool,
        span: Span,
    ) {
        if let Some(format) = format {
            let from = self.operand(format);
            self.emit(Op::UseFormat { from }, format.span);
        }
        let divert = |compiler: &mut Self| {
            channel.iter().for_each(|&channel| compiler.emit(Op::Divert { channel }, span))
        };
        let write = |compiler: &mut Self| {
            channel.iter().for_each(|&channel| compiler.emit(Op::EndDivert { channel }, span))
        };
        divert(self);
        let mut held_back = Vec::new();
        for item in items {
            let mark = self.registers.mark();
            let op = match (item, self.program.dialect.print.comma) {
                (PrintItem::Value(value), _) => match (self.operand(value), value.ty) {
                    (from, ty) if format.is_some() => Op::PrintFormatted { ty, from },
                    (from, Type::Text) => Op::PrintText { from },
                    (from, _) => Op::PrintNumber { from },
                },
                (PrintItem::Comma, _) if format.is_some() => continue,
                (PrintItem::Comma, Comma::Nothing) => continue,
                (PrintItem::Comma, Comma::Space) => Op::PrintText { from: self.registers.text(" ") },
                (PrintItem::Comma, Comma::Zone(_)) => Op::NextZone,
            };
            if self.program.dialect.print.is_all_or_nothing {
                held_back.push(op);
                continue;
            }
            self.emit(op, item.value().map_or(span, |value| value.span));
            self.registers.release(mark);
            // Each item is written by itself, so the memory limit sees a long list grow.
            write(self);
            divert(self);
        }
        held_back.into_iter().for_each(|op| self.emit(op, span));
        if format.is_some() {
            self.emit(Op::EndFormat, span);
            if let Some(PrintItem::Comma) = items.last() {
                let from = self.registers.text(" ");
                self.emit(Op::PrintText { from }, span);
            }
        }
        if ends_line {
            self.emit(Op::EndLine, span);
        }
        write(self);
    }

    fn input(&mut self, question: Question, targets: &'t [Place], span: Span) {
        let bring: fn(Type, Reg) -> Op = if question.form == InputForm::Stream {
            |ty, to| if ty == Type::Text { Op::InputText { to } } else { Op::InputNumber { to } }
        } else {
            self.emit(Op::Ask { question: self.program.questions.len() as u32 }, span);
            self.program.questions.push(question);
            |ty, to| Op::TakeAnswer { ty, to }
        };
        targets.iter().for_each(|target| self.receive(target, bring, span));
    }
}
