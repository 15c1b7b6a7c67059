//! Turns a tree into bytecode.
//!
//! Invariant: compiling cannot fail. A faulty statement becomes code that fails when it is reached, and
//! the work done is in proportion to the size of the tree.

mod control;
mod expression;
mod paired_loops;
mod pc;
mod registers;
mod rules;
mod statement;
mod structured;
mod typed;

use crate::bytecode::{
    Advice, Guard, GuardAction, LineEntry, List, Op, Pc, Program, Reg, StatementEntry, Structure,
};
use goto10_syntax::dialect::HAS_PC;
use goto10_syntax::names::{Names, names_set, printed_words};
use goto10_syntax::tree::{Line, Place, Statement, Tree};
use goto10_syntax::{Diagnostic, Dialect, Fault, Span};
use registers::Registers;
use std::collections::HashMap;

/// Operations in one statement between two [`Op::Charge`]s.
const OPS_PER_CHARGE: usize = 256;

/// Compiles a tree that was parsed in this dialect. A statement that has an error becomes code that fails when it
/// is reached.
pub fn compile(tree: &Tree, dialect: &'static Dialect) -> Program {
    compile_with(tree, dialect, &Additions::default())
}

/// What the prompt adds to a program.
#[derive(Default)]
pub(crate) struct Additions<'t> {
    /// An earlier compilation. Its variables, arrays and functions keep their positions, even if nothing names them
    /// now.
    pub earlier: Option<&'t Program>,
    /// Lines without a number, which follow the program's own.
    pub direct_lines: &'t [Line],
    /// GOTO in a direct line moves the place that CONTINUE goes on from.
    pub is_stopped: bool,
    /// TRON is in force already.
    pub is_tracing: bool,
}

pub(crate) fn compile_with<'t>(
    tree: &'t Tree,
    dialect: &'static Dialect,
    additions: &Additions<'t>,
) -> Program {
    let direct_statements = additions.direct_lines.iter().flat_map(Line::all_statements);
    let names_set = names_set(&mut tree.all_statements().chain(direct_statements), dialect);
    let mut compiler = Compiler::new(dialect, names_set, tree.declarations.array_base);
    if dialect.is_pc() {
        // A structured program's own code must be the same whatever is typed.
        let direct_lines = additions.direct_lines.iter().filter(|_| !dialect.is_structured());
        compiler.checks =
            pc::Checks::needed_by(tree.all_statements().chain(direct_lines.flat_map(Line::all_statements)));
        compiler.checks.traces_lines |= additions.is_tracing;
    }
    let inherit =
        |compiler: &mut Compiler<'t>| additions.earlier.iter().for_each(|it| compiler.registers.inherit(it));
    if !dialect.is_structured() {
        inherit(&mut compiler);
    }
    match &tree.refusal {
        Some(refusal) => compiler.fail(refusal),
        None => {
            if dialect.is_structured() {
                compiler.list_procedures(tree);
            }
            compiler.line_numbers = tree.lines.iter().map(|line| line.number).collect();
            tree.lines.iter().for_each(|line| compiler.line(line));
        }
    }
    if dialect.is_pc() {
        compiler.emit(Op::EndOfText, tree.lines.last().map(|line| line.span).unwrap_or_default());
    }
    compiler.end_with(Op::End);
    if dialect.is_structured() {
        compiler.end_own_part(tree);
        inherit(&mut compiler);
    }
    compiler.moves_resume = additions.is_stopped;
    for line in additions.direct_lines {
        compiler.line(line);
        compiler.end_with(Op::EndDirect);
    }
    compiler.finish()
}

struct Compiler<'t> {
    program: Program,
    registers: Registers<'t>,
    line_numbers: Vec<u32>,
    /// Jumps whose target is, until `finish`, a position in `line_numbers`.
    jumps: Vec<Pc>,
    /// For each counter's name, the loops that no NEXT has named since.
    awaiting_next: HashMap<(&'t str, bool), Vec<usize>>,
    /// Loops that are open at this point in the text, innermost last.
    open_fors: Vec<(&'t Place, usize)>,
    /// WHILE loops that are open at this point in the text: where each starts, and its jump out.
    open_whiles: Vec<(Pc, Pc)>,
    /// Loops that are open at this point in the text, where a FOR and a NEXT pair by that.
    unpaired_fors: Vec<paired_loops::UnpairedFor<'t>>,
    checks: pc::Checks,
    context: structured::Context<'t>,
    /// The parameters of the function whose body is being compiled.
    parameters: HashMap<&'t str, Reg>,
    /// The names that some statement of the program sets.
    names_set: Names<'t>,
    /// The current statement is a PRINT of what look like words without their quote marks.
    prints_words: bool,
    line: u32,
    /// GOTO is compiled to `MoveResume`, as it is in a line typed while the run is stopped.
    moves_resume: bool,
    ops_since_charge: usize,
}

impl<'t> Compiler<'t> {
    fn new(dialect: &'static Dialect, names_set: Names<'t>, array_base: Option<u32>) -> Self {
        Self {
            program: Program {
                dialect,
                rules: rules::choose(dialect, array_base),
                advice: Advice::default(),
                code: Vec::new(),
                spans: Vec::new(),
                guards: Vec::new(),
                numbers: Vec::new(),
                texts: Vec::new(),
                variables: Vec::new(),
                presets: Vec::new(),
                arrays: Vec::new(),
                implicit_bounds: Vec::new(),
                lists: Vec::new(),
                loops: Vec::new(),
                functions: Vec::new(),
                definitions: Vec::new(),
                user_calls: Vec::new(),
                questions: Vec::new(),
                data: Vec::new(),
                errors: Vec::new(),
                lines: Vec::new(),
                statements: Vec::new(),
                common: Vec::new(),
                structure: Structure::default(),
                declarations: None,
                source: String::new(),
                own_source_length: 0,
            },
            registers: Registers::default(),
            line_numbers: Vec::new(),
            jumps: Vec::new(),
            awaiting_next: HashMap::new(),
            open_fors: Vec::new(),
            open_whiles: Vec::new(),
            unpaired_fors: Vec::new(),
            checks: pc::Checks::default(),
            context: structured::Context::default(),
            parameters: HashMap::new(),
            names_set,
            prints_words: false,
            line: 0,
            moves_resume: false,
            ops_since_charge: 0,
        }
    }

    fn line(&mut self, line: &'t Line) {
        // A line starts after any jump that leads past it, unless it has a label for a jump to go to.
        if let Some(first) = line.statements.first()
            && self.program.dialect.is_structured()
            && first.span.start == line.span.start
        {
            self.end_branch_before(first);
            self.open_procedure(first);
        }
        self.program.lines.push(LineEntry { number: line.number, start: self.here(), span: line.span });
        self.line = line.number;
        self.statements(&line.statements);
    }

    fn statements(&mut self, statements: &'t [Statement]) {
        for statement in statements {
            if self.program.dialect.is_structured() && self.before_structured(statement) {
                continue;
            }
            let (start, mark) = (self.here(), self.registers.mark());
            let position = self.program.statements.len();
            self.program.statements.push(StatementEntry {
                start,
                end: start,
                resumes: start,
                line: self.line,
                span: statement.span,
            });
            self.ops_since_charge = 0;
            self.prints_words = printed_words(statement, &self.names_set).is_some();
            if self.program.dialect.is_pc() {
                self.checks_before(statement);
            }
            let is_compiled = self.program.dialect.is_structured() && self.structured_statement(statement)
                || self.program.dialect.is_pc() && self.pc_statement(statement);
            if !is_compiled {
                self.statement(statement);
            }
            self.registers.release(mark);
            self.program.statements[position].end = self.here();
            if self.program.dialect.is_pc() {
                self.program.statements[position].resumes = self.resume_point(statement, position);
            }
            if self.here() == start {
                self.program.statements.pop();
            }
        }
    }

    fn end_with(&mut self, end: Op) {
        if self.pairs_loops() {
            self.refuse_unpaired();
        }
        self.close_loops();
        self.ops_since_charge = 0;
        self.emit(end, Span::default());
    }

    fn finish(mut self) -> Program {
        for &pc in &self.jumps {
            if let Some(target) = self.program.code[pc as usize].target_mut() {
                *target = self.program.lines[*target as usize].start;
            }
        }
        self.registers.move_into(&mut self.program);
        if self.program.dialect.is_structured() {
            structured::finish_shapes(&mut self.program);
        }
        rules::describe_names(&mut self.program);
        self.program
    }

    fn here(&self) -> Pc {
        self.program.code.len() as Pc
    }

    fn emit(&mut self, op: Op, span: Span) {
        self.ops_since_charge += 1;
        if self.ops_since_charge > OPS_PER_CHARGE {
            self.ops_since_charge = 0;
            self.emit(Op::Charge, span);
        }
        self.program.code.push(op);
        self.program.spans.push(span);
    }

    fn pairs_loops(&self) -> bool {
        HAS_PC && self.program.dialect.loops.pair_in_text
    }

    /// An error in the statement that is being compiled.
    fn error_here(&self, fault: Fault, span: Span, cause: &str) -> Diagnostic {
        let line = self.program.statements.last().and_then(StatementEntry::number);
        Diagnostic { line, ..Diagnostic::error(self.program.dialect, fault, span, cause) }
    }

    fn fail(&mut self, error: &Diagnostic) {
        self.emit(Op::Fail { error: self.program.errors.len() as u32 }, error.span);
        self.program.errors.push(error.clone());
    }

    fn list(&mut self, registers: &[Reg]) -> List {
        let list = self.program.lists.len() as List;
        self.program.lists.push(registers.len() as u32);
        self.program.lists.extend(registers);
        list
    }

    /// The register of a variable, with a guard on the next operation.
    fn variable(&mut self, place: &'t Place, action: GuardAction) -> Reg {
        self.guard(self.here(), place, action)
    }

    fn guard(&mut self, pc: Pc, place: &'t Place, action: GuardAction) -> Reg {
        let (variable, register) = self.registers.variable(&place.name);
        // Every variable of a structured program exists from the start.
        if self.program.dialect.is_structured() {
            return register;
        }
        self.program.guards.push(Guard {
            pc,
            action,
            variable,
            span: place.span,
            is_printed_word: self.prints_words,
        });
        register
    }
}
