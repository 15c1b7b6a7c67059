//! A breakpoint's condition.
//!
//! Invariant: testing a condition changes nothing. It runs in a VM of its own, which borrows the program's
//! variables, and whose host can only be read.

use crate::bytecode::{FIRST_DIRECT_LINE, Pc, Program};
use crate::compile::{Additions, compile_with};
use crate::{Files, Host, Input, Key, LocalTime, Stop, Vm};
use goto10_screen::Display;
use goto10_syntax::dialect::HAS_PC;
use goto10_syntax::tree::{Declarations, Expr, ExprKind, Line, Statement, StatementKind};
use goto10_syntax::{Dialect, IfForm, Span, Verb, parse_declared, parse_direct_within, rows};
use std::cell::RefCell;
use std::rc::Rc;

const BUDGET: u64 = 100_000;
/// What lending the variables costs, in statements.
const OVERHEAD: u64 = 8;

/// A VM that tests the condition, or the error that the condition's text has.
pub(super) struct Condition(Result<Box<Vm>, String>);

/// Checks that `text` can be a breakpoint's condition in a program. The error says what is wrong with it.
pub fn check_condition(source: &str, dialect: &'static Dialect, text: &str) -> Result<(), String> {
    check_condition_in(source, dialect, text, None)
}

/// As [`check_condition`], for a breakpoint in a line. In a dialect that has procedures, the condition sees the names
/// of the one that the line is in.
pub fn check_condition_in(
    source: &str,
    dialect: &'static Dialect,
    text: &str,
    line: Option<u32>,
) -> Result<(), String> {
    let row = line
        .filter(|_| dialect.counts_rows())
        .and_then(|line| rows(source).nth(line.checked_sub(1)? as usize));
    let within = row.map(|row| row.end - source[row.range()].trim_start().len() as u32);
    read(source, dialect, text, None, within).map(drop)
}

fn read(
    source: &str,
    dialect: &'static Dialect,
    text: &str,
    declarations: Option<Declarations>,
    within: Option<u32>,
) -> Result<Expr, String> {
    let ending = match () {
        _ if dialect.is_structured() => "THEN END",
        _ if dialect.has_verb(Verb::If(IfForm::Statement)) => "THEN GOTO 1",
        _ => "THEN 1",
    };
    let whole = format!("{source}\nIF {} {ending}", text.replace(['\r', '\n'], " "));
    let mut statements = parse_direct_within(
        &whole,
        &[Span::new(source.len() + 1, whole.len())],
        dialect,
        declarations,
        within,
    )
    .into_iter()
    .flatten();
    match statements.next().map(|statement| statement.kind) {
        Some(StatementKind::If { condition, .. } | StatementKind::JumpIf { condition, .. })
            if whole[condition.span.end as usize..].trim_start_matches([')', ' ']) == ending =>
        {
            let mut has_call = false;
            condition.walk(&mut |expr| has_call |= HAS_PC && matches!(expr.kind, ExprKind::Procedure(..)));
            if has_call {
                Err("A condition cannot call the program's own functions".to_owned())
            } else {
                Ok(condition)
            }
        }
        Some(StatementKind::Faulty { error, .. }) if error.span.end as usize > whole.len() - ending.len() => {
            Err("Syntax error: the condition is not complete".to_owned())
        }
        Some(StatementKind::Faulty { error, .. }) => Err(error.message),
        _ => Err("Write only what would stand between IF and THEN".to_owned()),
    }
}

impl Condition {
    /// Compiles a condition for the statement that starts at `pc`.
    pub fn new(program: &Program, source: &str, text: &str, pc: Pc) -> Self {
        // A run that has been edited since it began still has the registers of its own text.
        let source = program.own_source().filter(|_| program.rules.is_structured()).unwrap_or(source);
        let within = program.statement_at(pc).map(|statement| statement.span.start);
        Self(read(source, program.dialect, text, program.declarations, within).map(|condition| {
            let span = condition.span;
            let then = vec![Statement { kind: StatementKind::End, span }];
            let statements =
                vec![Statement { kind: StatementKind::If { condition, then, otherwise: Vec::new() }, span }];
            let direct_lines = &[Line { number: FIRST_DIRECT_LINE, span, statements }];
            let additions = Additions { earlier: Some(program), direct_lines, ..Additions::default() };
            Box::new(Vm::new(
                Rc::new(compile_with(
                    &parse_declared(source, program.dialect, program.declarations),
                    program.dialect,
                    &additions,
                )),
                0,
            ))
        }))
    }

    pub fn holds(&mut self, vm: &mut Vm, host: &mut dyn Host, work: &mut u64) -> Result<bool, String> {
        let probe = self.0.as_mut().map_err(|cause| cause.clone())?;
        let before = probe.work_done();
        let stop = probe.run_borrowing(vm, FIRST_DIRECT_LINE, &mut ReadOnly(host), BUDGET);
        *work += probe.work_done() - before + OVERHEAD + vm.program().variables.len() as u64 / OVERHEAD;
        match stop {
            Stop::Done => Ok(probe.is_at_end()),
            Stop::Failed(error) => Err(error.message),
            _ => Err("it takes too long to work out".to_owned()),
        }
    }
}

struct ReadOnly<'a>(&'a mut dyn Host);

impl Host for ReadOnly<'_> {
    fn print(&mut self, _text: &str) {}

    fn echo(&mut self, _text: &str) {}

    fn notice(&mut self, _text: &str) {}

    fn clear_screen(&mut self) {}

    fn display(&self) -> &RefCell<Display> {
        self.0.display()
    }

    fn seed(&mut self) -> u64 {
        0
    }

    fn files(&mut self) -> &mut dyn Files {
        self.0.files()
    }

    fn read_line(&mut self) -> Input {
        Input::Ended
    }

    fn poll_key(&mut self) -> Option<char> {
        None
    }

    fn read_key(&mut self) -> Key {
        Key::Ended
    }

    fn now(&mut self) -> LocalTime {
        self.0.now()
    }

    fn uptime(&mut self) -> f64 {
        self.0.uptime()
    }

    fn read_register(&mut self, type_number: i32, address: i32) -> Result<f64, String> {
        self.0.read_register(type_number, address)
    }

    fn write_register(&mut self, _type_number: i32, _address: i32, _value: f64) -> Result<(), String> {
        Err("a condition cannot write a register".to_owned())
    }
}
