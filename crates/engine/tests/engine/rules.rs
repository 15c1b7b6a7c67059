//! A dialect's rules are independent of one another, and a compiled program carries the ones that it needs.

use crate::support::{TestHost, fails, prints};
use goto10_engine::{Stop, Vm, compile};
use goto10_syntax::dialect::{Arrays, Numbers, Print, UsingStyle};
use goto10_syntax::{DIALECTS, Dialect, MICROSOFT, MINIBASIC, MINIMICRO, TINYCAT, parse};
use std::rc::Rc;

/// Compiles in one dialect, and runs the program as if it had been labelled with another.
fn run_relabelled(source: &str, dialect: &'static Dialect, label: &'static Dialect) -> (String, Stop) {
    let mut program = compile(&parse(source, dialect), dialect);
    program.dialect = label;
    let mut host = TestHost::default();
    let stop = Vm::new(Rc::new(program), 1).run(&mut host, 10_000);
    (host.output, stop)
}

#[test]
fn a_run_does_not_read_the_dialect() {
    let faulty = ["10 PRINT 1 / 0", "10 PRINT CSRLIN", "10 PRINT SQRT(20)", "10 PRINT FNA(1)", "10 GOTO 1.5"];
    for &dialect in DIALECTS {
        for source in dialect.vocabulary().iter().map(|keyword| keyword.example).chain(faulty) {
            let expected = run_relabelled(source, dialect, dialect);
            for label in DIALECTS {
                assert_eq!(run_relabelled(source, dialect, label), expected, "{}: {source}", dialect.name);
            }
        }
    }
}

#[test]
fn precision_decides_neither_read_nor_exponents_nor_division_by_zero() {
    static DOUBLE: Dialect =
        Dialect { numbers: Numbers { are_single: false, ..MICROSOFT.numbers }, ..MICROSOFT };
    prints(&DOUBLE, "10 READ A: PRINT A; 1D2: A = 1 / 0\n20 DATA 12 EGGS", " 12  100 \nDivision by zero\n");

    static STRICT: Dialect = Dialect {
        numbers: Numbers { warns_of_zero_divisor: false, ..MICROSOFT.numbers },
        reads_leading_number: false,
        ..MICROSOFT
    };
    fails(&STRICT, "10 A = 1 / 0", "the number to divide by is 0");
    fails(&STRICT, "10 READ A\n20 DATA 12 EGGS", "is not a number");
}

#[test]
fn the_number_style_does_not_decide_print_using() {
    static REPEATING: Dialect =
        Dialect { print: Print { using: UsingStyle::Repeating, ..MINIMICRO.print }, ..MINIMICRO };
    prints(&MINIMICRO, "10 PRINT USING \"##\"; 1; 2", " 1\n");
    prints(&REPEATING, "10 PRINT USING \"##\"; 1; 2", " 1 2\n");
}

#[test]
fn an_array_may_be_both_implicit_and_resizable() {
    static IMPLICIT: Dialect =
        Dialect { arrays: Some(Arrays { dim_resizes: true, ..MICROSOFT.arrays.unwrap() }), ..MICROSOFT };
    prints(&IMPLICIT, "10 A(3) = 7: DIM A(20): PRINT A(3); A(20)", " 7  0 \n");
}

#[test]
fn the_range_of_on_does_not_depend_on_rounding() {
    static ANY_SELECTOR: Dialect = Dialect { highest_selector: None, ..MICROSOFT };
    fails(&MICROSOFT, "10 ON 256 GOTO 10", "is not from 0 to 255");
    prints(&ANY_SELECTOR, "10 ON 256 GOTO 10: PRINT \"on\"", "on\n");
}

#[test]
fn a_run_suggests_quote_marks_just_where_the_editor_does() {
    fails(&MINIBASIC, "10 PRINT hello, world", "quote marks");
    fails(&TINYCAT, "10 print a, word", "quote marks");
    fails(&TINYCAT, "10 print totl, 1", "Set it first");
}
