//! Compiles what only a structured program has: blocks, procedures, records and declarations.
//!
//! Invariant: the resolver has paired the blocks and checked the calls, or else the tree has a refusal and none of
//! its lines is compiled.

mod arithmetic;
mod blocks;
mod places;
mod procedures;

use super::Compiler;
use super::expression::Element;
use crate::bytecode::{Address, Extent, Op, Pc, Program, Reg, Shape};
use goto10_syntax::builtin::PcStatement;
use goto10_syntax::names::is_automatic;
use goto10_syntax::tree::{
    Allocation, BlockKind, Declaration, Expr, ExprKind, Place, Statement, StatementKind, Tree, Type,
};
use std::collections::HashMap;

/// What the compiler keeps track of in a structured program.
#[derive(Default)]
pub(super) struct Context<'t> {
    /// The blocks that are open at this point in the text, innermost last.
    blocks: Vec<OpenBlock<'t>>,
    /// Each procedure's position in `Structure::procedures`.
    procedures: HashMap<&'t str, u32>,
    /// The procedure whose body is being compiled, and the jump over it.
    current: Option<(u32, Pc)>,
    /// The statement calls a procedure, which may change a variable after it has been read.
    pub has_call: bool,
    /// The statement prints or reads, so a procedure that it calls must leave that as it finds it.
    is_transfer: bool,
}

struct OpenBlock<'t> {
    kind: BlockKind,
    /// Where a loop goes back to.
    top: Pc,
    /// The jumps to the next branch, which are taken when a test fails.
    failures: Vec<Pc>,
    /// The jumps to just after the block.
    exits: Vec<Pc>,
    /// A branch is being compiled, which has yet to get its jump to the end.
    is_in_branch: bool,
    subject: Subject<'t>,
}

/// What a block keeps in registers of its own.
#[derive(Clone, Copy)]
enum Subject<'t> {
    Nothing,
    /// The value that a SELECT CASE tests.
    Value(Reg, Type),
    /// A FOR's counter, and the register of its limit, which has the step after it.
    Counter(&'t Place, Reg),
}

impl<'t> Compiler<'t> {
    /// Gets ready for a statement, before it has an entry. It says whether that is all that the statement needs.
    pub(super) fn before_structured(&mut self, statement: &'t Statement) -> bool {
        self.end_branch_before(statement);
        let mut has_call = false;
        statement.walk(&mut |expr| has_call |= matches!(expr.kind, ExprKind::Procedure(..)));
        // A handler runs in the middle of a call and is part of the main program, so it must not share the
        // temporaries of the statement that made the call.
        if self.context.current.is_none() && (has_call || self.context.has_call) {
            self.registers.retire_temporaries();
        }
        self.context.has_call = has_call;
        self.context.is_transfer = matches!(
            statement.kind,
            StatementKind::Print { .. } | StatementKind::Write { .. } | StatementKind::Input { .. }
        );
        self.open_procedure(statement)
    }

    /// Compiles a statement that works differently in a structured program, and says whether it is one.
    pub(super) fn structured_statement(&mut self, statement: &'t Statement) -> bool {
        let span = statement.span;
        match &statement.kind {
            StatementKind::Block(block) => self.block_statement(block, span),
            StatementKind::For(head) => self.counting_loop(head, span),
            StatementKind::Next(counters) => (0..counters.len().max(1)).for_each(|_| self.close_block(span)),
            StatementKind::Declare(declarations) => declarations.iter().for_each(|it| self.declaration(it)),
            StatementKind::CopyRecord { target, source, swaps } => self.copy_record(target, source, *swaps),
            StatementKind::Return if self.context.current.is_some() => {
                self.emit(Op::RequireGosub, span);
                self.emit(Op::Return, span);
            }
            _ => match statement.as_pc() {
                Some((PcStatement::Common, variables)) => variables.iter().for_each(|it| self.common(it)),
                _ => return false,
            },
        }
        true
    }

    fn common(&mut self, variable: &'t Expr) {
        let address = match &variable.kind {
            ExprKind::Array(name) => Address::Element(self.registers.array(name), 0),
            ExprKind::Reference(place) => Address::Variable(self.registers.variable(&place.name).0),
            _ => return,
        };
        self.program.common.push(address);
    }

    fn declaration(&mut self, Declaration { names, bounds, allocation, span }: &'t Declaration) {
        if bounds.is_empty() {
            return names.iter().for_each(|name| _ = self.registers.variable(name));
        }
        let mark = self.registers.mark();
        let registers: Vec<Reg> =
            bounds.iter().flat_map(|(low, high)| [low, high]).map(|it| self.operand(it)).collect();
        let list = self.list(&registers);
        for name in names {
            let array = self.registers.array(name);
            let shape = self.shape(array);
            if *allocation == Allocation::Static {
                let whole = |bound: &Expr| bound.constant().unwrap_or(0.0) as i32;
                shape.bounds = bounds.iter().map(|(low, high)| (whole(low), whole(high))).collect();
            }
            shape.is_dynamic |= *allocation != Allocation::Static;
            self.emit(Op::MakeArray { array, bounds: list, allocation: *allocation }, *span);
        }
        self.registers.release(mark);
    }

    fn shape(&mut self, array: u32) -> &mut Shape {
        let shapes = &mut self.program.structure.shapes;
        shapes.resize_with(shapes.len().max(array as usize + 1), Shape::default);
        &mut shapes[array as usize]
    }

    fn copy_record(&mut self, target: &'t Expr, source: &'t Expr, swaps: bool) {
        let (ExprKind::Record(to), ExprKind::Record(from)) = (&target.kind, &source.kind) else { return };
        let (to_subscripts, from_subscripts) =
            (self.fixed_subscripts(&to.subscripts), self.fixed_subscripts(&from.subscripts));
        for (to, from) in to.fields.iter().zip(&from.fields) {
            let mark = self.registers.mark();
            let (to_place, from_place) =
                (self.element_of(to, &to_subscripts), self.element_of(from, &from_subscripts));
            let fetch = |compiler: &mut Self, place: Element, span| {
                let value = compiler.registers.temporary(Type::of_name(to));
                compiler.emit(place.load(value), span);
                value
            };
            let value = fetch(self, from_place, source.span);
            if swaps {
                let old = fetch(self, to_place, target.span);
                self.emit(from_place.store(old), source.span);
            }
            self.emit(to_place.store(value), target.span);
            self.registers.release(mark);
        }
    }

    /// Notes where the program's own tables end, before any line that was typed at the prompt is compiled.
    pub(super) fn end_own_part(&mut self, tree: &Tree) {
        self.registers.retire_temporaries();
        let structure = &mut self.program.structure;
        structure.own = Extent { code: self.program.code.len(), ..self.registers.extent() };
        (structure.symbols, structure.line_numbers) =
            (tree.outline.symbols.clone(), tree.outline.line_numbers.clone());
    }
}

/// Gives every array its shape, once all their names are known.
pub(super) fn finish_shapes(Program { structure, arrays, .. }: &mut Program) {
    structure.shapes.resize_with(arrays.len(), Shape::default);
    structure.shapes.iter_mut().zip(arrays).for_each(|(shape, name)| shape.is_alias = is_automatic(name));
}
