//! Takes from a dialect what a program will need to know while it runs.
//!
//! Invariant: nothing after the compiler reads the dialect, so every rule of a run passes through here or
//! decides which operations are emitted.

use crate::bytecode::{GuardAction, Program, Rules, ZeroDivisor};
use goto10_syntax::foreign::Usage;
use goto10_syntax::{Dialect, Fault};

pub(super) fn choose(dialect: &Dialect, array_base: Option<u32>) -> Rules {
    let (numbers, arrays) = (&dialect.numbers, dialect.arrays.as_ref());
    Rules {
        truth: dialect.conditions.truth(),
        is_single: numbers.are_single,
        zero_divisor: match (numbers.warns_of_zero_divisor, numbers.may_divide_by_zero) {
            (true, _) => ZeroDivisor::Warns,
            (false, true) => ZeroDivisor::IsAllowed,
            (false, false) => ZeroDivisor::Fails,
        },
        fractions: numbers.fractions,
        longest_text: dialect.strings.longest,
        longest_input: dialect.longest_input,
        deepest_calls: dialect.deepest_calls,
        highest_selector: dialect.highest_selector,
        array_base: array_base.unwrap_or(dialect.array_base()),
        highest_subscript: arrays.map_or(f64::INFINITY, |arrays| arrays.highest),
        dim_resizes: arrays.is_some_and(|arrays| arrays.dim_resizes),
        implicit_needs_one_subscript: arrays.is_some_and(|arrays| arrays.implicit_needs_one_subscript),
        wrong_subscript_count: arrays.map_or(Fault::BadSubscript, |arrays| arrays.wrong_subscript_count),
        loops: dialect.loops,
        print: dialect.print,
        reads_leading_number: dialect.reads_leading_number,
        restores_anywhere: dialect.restores_anywhere,
        clear_restores_data: dialect.clear_restores_data,
        clear_forgets_functions: dialect.clear_forgets_functions,
        restores_to_any_line: dialect.restores_to_any_line,
        subscripts_are_arguments: arrays.is_some_and(|arrays| arrays.subscripts_are_arguments),
        is_typed: numbers.are_typed,
        runs_on_pc: dialect.runs_on_pc,
        pc: dialect.pc,
        has_procedures: dialect.has_procedures,
        error_names: dialect.errors,
    }
}

/// Records what the dialect makes of each of a finished program's names: presets, implicit bounds and hints.
pub(super) fn describe_names(program: &mut Program) {
    let dialect = program.dialect;
    let mut is_required = vec![false; program.variables.len()];
    for guard in &program.guards {
        is_required[guard.variable as usize] |= guard.action == GuardAction::Require;
    }
    for (position, slot) in program.variables.iter().enumerate() {
        let (name, preset) = (&slot.name, dialect.preset(&slot.name));
        if let Some(value) = preset {
            program.presets.push((position as u32, value));
        }
        program.advice.variables.push(match preset {
            _ if !is_required[position] => None,
            Some(_) => Some(format!("CLEAR has made the program forget {name}.")),
            None => dialect.advice_on_use(name, Usage::Value),
        });
    }
    for name in &program.arrays {
        program.implicit_bounds.push(dialect.implicit_bound(name, 1));
        program.advice.arrays.push(dialect.advice_on_use(name, Usage::Call));
    }
    for name in &program.functions {
        program.advice.functions.push(dialect.advice_on_use(name, Usage::Call));
    }
}
