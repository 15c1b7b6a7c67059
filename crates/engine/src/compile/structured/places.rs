//! Compiles the reading and writing of parameters, fixed strings and the fields of whole records.
//!
//! Invariant: a fixed string is fitted to its length whenever it is read or written, so it does not matter what a
//! procedure has stored in one through a parameter.

use crate::bytecode::{Address, Op, Reg};
use crate::compile::Compiler;
use crate::compile::expression::Element;
use goto10_syntax::Span;
use goto10_syntax::names::fixed_length;
use goto10_syntax::tree::{Expr, ExprKind, Place, Record, Type};

impl<'t> Compiler<'t> {
    /// Where a name's value is, given the registers of any subscripts.
    pub(in crate::compile) fn element_of(&mut self, name: &'t str, subscripts: &[Reg]) -> Element {
        let ty = Type::of_name(name);
        match subscripts {
            [] if self.registers.is_reference(name) => {
                Element::Reference(self.registers.variable(name).1, ty)
            }
            [] => Element::Register(self.registers.variable(name).1, ty),
            _ if ty == Type::Text => Element::Text(self.registers.array(name), self.list(subscripts)),
            &[subscript] => Element::Vector(self.registers.array(name), subscript),
            _ => Element::Number(self.registers.array(name), self.list(subscripts)),
        }
    }

    /// Evaluates subscripts to registers that no store can change, since one may be a field that is about to be set.
    pub(super) fn fixed_subscripts(&mut self, subscripts: &'t [Expr]) -> Vec<Reg> {
        let fixed = |subscript: &'t Expr| {
            let register = self.registers.temporary(Type::Number);
            self.assign(register, subscript);
            register
        };
        subscripts.iter().map(fixed).collect()
    }

    /// Fits a value to the length of a name that is a fixed string, and gives the register that then holds it.
    pub(in crate::compile) fn fitted(&mut self, name: &str, from: Reg, to: Option<Reg>, span: Span) -> Reg {
        let Some(length) = fixed_length(name) else { return from };
        let (is_read, to) = (to.is_some(), to.unwrap_or_else(|| self.registers.temporary(Type::Text)));
        self.emit(Op::Fit { to, from, length, is_read }, span);
        to
    }

    /// Evaluates a place to its address.
    pub(in crate::compile) fn address_of_place(&mut self, place: &'t Place) -> Reg {
        let subscripts: Vec<Reg> = place.subscripts.iter().map(|subscript| self.operand(subscript)).collect();
        self.address_of(&place.name, &subscripts, place.span)
    }

    /// Evaluates a record to the address of each of its fields.
    pub(super) fn field_addresses(&mut self, record: &'t Record, span: Span) -> Vec<Reg> {
        let subscripts: Vec<Reg> =
            record.subscripts.iter().map(|subscript| self.operand(subscript)).collect();
        record.fields.iter().map(|name| self.address_of(name, &subscripts, span)).collect()
    }

    /// Evaluates a built-in's arguments, of which a record counts as the addresses of its fields.
    pub(in crate::compile) fn flattened_operands(&mut self, arguments: &'t [Expr]) -> Vec<Reg> {
        let registers = |argument: &'t Expr| match &argument.kind {
            ExprKind::Record(record) => self.field_addresses(record, argument.span),
            _ => vec![self.operand(argument)],
        };
        arguments.iter().flat_map(registers).collect()
    }

    fn address_of(&mut self, name: &'t str, subscripts: &[Reg], span: Span) -> Reg {
        // Whatever gets the address takes the string's length as it finds it.
        if fixed_length(name).is_some() {
            let (mark, place) = (self.registers.mark(), self.element_of(name, subscripts));
            let value = self.registers.temporary(Type::Text);
            self.emit(place.load(value), span);
            self.fitted(name, value, Some(value), span);
            self.emit(place.store(value), span);
            self.registers.release(mark);
        }
        if !subscripts.is_empty() {
            let (array, subscripts) = (self.registers.array(name), self.list(subscripts));
            let to = self.registers.temporary(Type::Number);
            self.emit(Op::Locate { to, array, subscripts }, span);
            return to;
        }
        let (_, register) = self.registers.variable(name);
        if self.registers.is_reference(name) {
            register
        } else {
            self.registers.number(Address::of_register(name, register).encoded())
        }
    }
}
