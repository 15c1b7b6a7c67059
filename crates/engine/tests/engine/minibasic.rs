//! Rules of MiniBasic that the programs in `tests/programs` leave out.

use crate::support::{fails, prints, run};
use goto10_syntax::MINIBASIC;

#[test]
fn forgiven_forms_run() {
    for source in [
        "10 print \"HI\"",
        "10 let a$ = \"HI\"\n20 if len(a$) = 2 then 40\n30 Print 1\n40 Print a$",
        "10 LET step = 1\n20 print \"HI\"",
        "   10 REM\n   20 PRINT\n     \"HI\"\n",
        "  5 REM\n 10 a$ = \"HI\"\n100 PRINT a$",
        "10 REM\n\t20 print \"HI\"",
        "10 PRINT “HI”",
        "10 PRINT \"HI”",
        "\u{feff}10\u{a0}PRINT\u{a0}\"HI\"\r\n",
        "10 REM\r20 PRINT MID$(\"HI\", 1, –1)\r",
        "A title\n10 PRINT \"HI\"",
    ] {
        prints(&MINIBASIC, source, "HI\n");
    }
}

#[test]
fn a_variable_stays_one_beside_keywords_in_lower_case() {
    let source = "10 LET pi = 3\n20 LET step = 2\n30 for i = 1 to 1 step 5\n40 print pi, step\n50 next i";
    prints(&MINIBASIC, source, "3 2\n");
}

#[test]
fn an_indented_number_that_starts_no_statement_continues_the_line() {
    prints(&MINIBASIC, "10 PRINT 1 +\n  7 MOD 4,\n  5 mod 3,\n  2e1", "4 2 20\n");
    prints(&MINIBASIC, "10 IF 1 <\n  2 AND 3 = 3 THEN\n  30\n20 PRINT 0\n30 PRINT 1", "1\n");
}

#[test]
fn curly_quotes_inside_a_plain_string_are_kept() {
    prints(&MINIBASIC, "10 PRINT \"a “b” – c\"", "a “b” – c\n");
}

#[test]
fn a_carriage_return_is_a_newline_and_joins_a_line_feed() {
    prints(&MINIBASIC, "10 PRINT \"a\" + CHR$(13) + \"b\" + CHR$(13) + CHR$(10) + \"c\"", "a\nb\nc\n");
    prints(&MINIBASIC, "10 PRINT CHR$(13);\n20 PRINT CHR$(10);\n30 PRINT CHR$(13)", "\n\n\n");
}

#[test]
fn strings_count_characters_and_not_bytes() {
    let source = "10 LET s$ = \"né😀x\"\n20 PRINT LEN(s$), MID$(s$, 3, 1), RIGHT$(s$, 3), INSTR(s$, \"x\", 2), ASCII(\"😀\")";
    prints(&MINIBASIC, source, "4 😀 é😀x 4 128512\n");
    fails(&MINIBASIC, "10 PRINT CHR$(55296)", "Bad value");
}

#[test]
fn a_result_may_be_stored_over_its_own_operands() {
    let source = "10 LET a$ = \"ab\"\n20 LET a$ = \"<\" + a$ + a$\n30 LET a$ = a$ + a$\n40 LET a$ = MID$(a$, 2, 7)\n\
        50 LET n = 2\n60 LET n = n * 3 + n\n70 PRINT a$, n";
    prints(&MINIBASIC, source, "abab<ab 8\n");
}

#[test]
fn a_variable_is_checked_where_it_is_read_on_every_path() {
    let source = "10 LET n = n + 1\n20 IF n < 3 THEN 10\n30 PRINT \"a\", late\n40 LET late = 1";
    let (output, error) = run(&MINIBASIC, source, "");
    let error = error.unwrap();
    assert_eq!((output.as_str(), error.line, &source[error.span.range()]), ("a ", Some(30), "late"));
}

#[test]
fn a_missing_line_matters_only_if_the_jump_is_taken() {
    prints(&MINIBASIC, "10 IF 1 = 2 THEN 99\n20 PRINT 1", "1\n");
    fails(&MINIBASIC, "10 IF 1 = 2 THEN 1 / 0", "Divide by zero");
    fails(&MINIBASIC, "10 GOTO 10.5", "Not an integer");
}

#[test]
fn five_dimensions_work_and_not_a_number_prints_as_nan() {
    prints(
        &MINIBASIC,
        "10 DIM a(2,2,2,2,2)\n20 LET a(2,1,2,1,2) = 7\n30 PRINT a(2,1,2,1,2), POW(-1, 0.5)",
        "7 nan\n",
    );
}

#[test]
fn errors_say_what_to_do() {
    for (source, words) in [
        ("10 GOSUB 100", "There are no subroutines"),
        ("10 END", "ends after its last line"),
        ("10 PRINT 1: PRINT 2", "only one statement"),
        ("10 IF 1 < 2 THEN PRINT \"Y\"", "only a line number may follow THEN"),
        ("10 IF 1 < 2 THEN x = 5", "only a line number may follow THEN"),
        ("10 IF 1 < 2 THEN 10 ELSE 20", "Put the other case there"),
        ("10 IF 1 THEN 10", "not a comparison"),
        ("10 IF 1 < 2 < 3 THEN 10", "cannot be chained"),
        ("10 IF 1 == 2 THEN 10", "is written `=`"),
        ("10 LET a = 1 < 2", "only stand after IF"),
        ("10 PRNT 1", "Did you mean PRINT?"),
        ("10 PRINT \"a\"; 1", "may only end a PRINT"),
        ("10 PRINT \"a", "no closing quote"),
        ("10 PRINT 'a'", "double quotes"),
        ("10 PRINT 2 ^ 3", "POW(x, power)"),
        ("10 PRINT .5", "write 0.5"),
        ("10 PRINT SQR(4)", "SQRT(x)"),
        ("10 PRINT sin(1)", "in capitals"),
        ("10 PRINT LEFT$(\"a\")", "LEFT$(text$, count)"),
        ("10 INPUT \"Age\"; a", "PRINT the prompt"),
        ("10 LET PI = 3", "PI is a keyword"),
        ("10 LET a = 1\nPRINT a", "Is its number missing?"),
        ("10 LET total = 1\n20 PRINT Total", "Did you mean total?"),
        ("10 DIM a(3)\n20 PRINT a(4)", "runs from 1 to 3"),
        ("10 FOR i = 1 TO 2\n20 NEXT j", "counts in `i`"),
        ("10 RBPUT(4, 1, 1)", "rdac statement"),
        ("10 REM\n10 REM", "two lines numbered 10"),
    ] {
        fails(&MINIBASIC, source, words);
    }
}
