//! Each limit, from just below and just above.

use crate::support::{fails, prints};
use goto10_syntax::MINIBASIC;
use goto10_syntax::limits::{MEMORY_BYTES, NESTING, SOURCE_BYTES};

#[test]
fn nesting() {
    for (before, after) in [("(", ")"), ("ABS(", ")"), ("a(", ")"), ("-", ""), ("", "!"), ("0+1*(", ")")] {
        let nested =
            |depth| format!("10 DIM a(1) = 1\n20 PRINT {}1{}", before.repeat(depth), after.repeat(depth));
        prints(&MINIBASIC, &nested(NESTING), "1\n");
        for depth in [NESTING + 1, 100_000] {
            assert!(fails(&MINIBASIC, &nested(depth), "more than 200 deep").message.len() < 100);
        }
    }
}

#[test]
fn a_long_run_of_operators_is_not_nesting() {
    prints(&MINIBASIC, &format!("10 PRINT 0{}", "+1".repeat(100_000)), "100000\n");
    prints(
        &MINIBASIC,
        &format!("10 IF 1=1{} THEN 30\n20 PRINT 0\n30 PRINT 1", " AND 1=1".repeat(20_000)),
        "1\n",
    );
}

#[test]
fn memory() {
    prints(&MINIBASIC, &format!("10 PRINT LEN(STRING$(\"x\", {MEMORY_BYTES})) - {MEMORY_BYTES}"), "0\n");
    fails(&MINIBASIC, &format!("10 PRINT LEN(STRING$(\"x\", {}))", MEMORY_BYTES + 1), "Out of memory");
    fails(&MINIBASIC, &format!("10 DIM a({})", MEMORY_BYTES / 8 + 1), "256 MiB");
    fails(&MINIBASIC, "10 DIM a$(1e300, 1e300)", "Out of memory");
    fails(&MINIBASIC, "10 LET s$ = \"x\" + s$ + s$\n20 GOTO 10", "Out of memory");
    fails(&MINIBASIC, "10 LET s$ = STRING$(\"x\", 2e8)\n20 DIM a(1e7)", "Out of memory");
}

#[test]
fn memory_that_is_given_up_can_be_used_again() {
    let source =
        "10 FOR i = 1 TO 4\n20 DIM a$(2) = \"\", STRING$(\"x\", 1e8)\n30 DIM a$(1)\n40 NEXT i\n50 PRINT i";
    prints(&MINIBASIC, source, "5\n");
}

#[test]
fn source_size() {
    let of_size = |bytes: usize| format!("10 REM {}", "x".repeat(bytes - 7));
    prints(&MINIBASIC, &of_size(SOURCE_BYTES), "");
    fails(&MINIBASIC, &of_size(SOURCE_BYTES + 1), "8 MiB");
}

#[test]
fn line_numbers() {
    prints(&MINIBASIC, "0 GOTO 2147483647\n1 PRINT 0\n2147483647 PRINT 1", "1\n");
    fails(&MINIBASIC, "2147483648 PRINT 1", "highest line number");
}
