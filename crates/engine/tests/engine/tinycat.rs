//! Rules of Tinycat that the programs in `tests/programs` leave out.

use crate::support::{fails, prints};
use goto10_syntax::TINYCAT;

#[test]
fn statement_words_may_be_variables_and_floor_division_is_exact() {
    prints(&TINYCAT, "10 let step = 2\n20 for to = 1 to 3 step step\n30 print to;\n40 next to", "13");
    prints(&TINYCAT, "10 PRINT 1 \\ 0.1, \" \", MOD(-1, 3), \" \", INT(-0.5)", "9 2 0\n");
}

#[test]
fn what_other_basics_allow_is_refused_with_the_rule() {
    for (source, words) in [
        ("10 a = 1", "starts with LET"),
        ("10 IF 1 THEN 10", "not a line number"),
        ("10 PRINT 1 < 2 < 3", "cannot be chained"),
        ("10 LET a = \"x\"", "only be printed"),
        ("10 PRINT 1e3", "Syntax error"),
        ("10 PRINT MIN(1)", "takes 2 values"),
        ("10 FOR i = 1 TO 2 STEP 0", "step of 0"),
        ("10 LET n = n + 1", "Variable not found"),
        ("10 LOOP UNTIL 1", "LOOP without DO"),
        ("10 RETURN", "RETURN without GOSUB"),
    ] {
        fails(&TINYCAT, source, words);
    }
}

#[test]
fn gosub_depth() {
    let recursion = |depth| format!("1 LET n = 0\n2 LET n = n + 1\n3 IF n <= {depth} THEN GOSUB 2");
    prints(&TINYCAT, &recursion(65_536), "");
    fails(&TINYCAT, &recursion(65_537), "65536 GOSUBs");
}

#[test]
fn printing_bare_words_suggests_quote_marks() {
    fails(&TINYCAT, "10 print hello", "quote marks");
    fails(&TINYCAT, "10 print hello world", "quote marks");
    fails(&TINYCAT, "10 print \"a\"\n20 print hello\n30 print \"b\"", "quote marks");
    fails(&TINYCAT, "10 print \"Total\", totl", "Set it first");
    fails(&TINYCAT, "10 print totl, \"in all\"", "Set it first");
    fails(&TINYCAT, "10 print total\n20 let total = 1", "Set it first");
}
