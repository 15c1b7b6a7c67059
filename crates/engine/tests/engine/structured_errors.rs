//! What a structured program is told of its mistakes. A program is its rows, with ` / ` between them.

use crate::support::{fails, run};
use goto10_syntax::{QBASIC, parse};

/// Each error's row and message.
fn errors(program: &str) -> Vec<String> {
    let found = parse(&program.replace(" / ", "\n"), &QBASIC).diagnostics;
    found
        .iter()
        .filter(|it| it.is_error())
        .map(|it| format!("{}: {}", it.line.unwrap(), it.message))
        .collect()
}

#[track_caller]
fn reports(program: &str, starts: &[&str]) {
    let found = errors(program);
    let agrees = found.len() == starts.len()
        && found.iter().zip(starts).all(|(error, start)| error.starts_with(start));
    assert!(agrees, "{program}\n{found:#?}");
}

#[test]
fn a_block_without_its_end_or_its_start_is_reported_before_the_run() {
    for (program, error) in [
        ("IF x THEN / PRINT 2", "2: Block IF without END IF"),
        ("FOR i = 1 TO 2", "2: FOR without NEXT"),
        ("DO", "2: DO without LOOP"),
        ("WHILE x", "2: WHILE without WEND"),
        ("SELECT CASE x / CASE 1", "2: SELECT CASE without END SELECT"),
        ("SUB A / SUB B / END SUB", "2: SUB without END SUB"),
        ("FUNCTION A", "2: FUNCTION without END FUNCTION"),
        ("TYPE A / x AS LONG / PRINT 2", "2: TYPE without END TYPE"),
        ("IF x THEN PRINT 2 / END IF", "3: END IF without block IF"),
        ("ELSE", "2: ELSE without block IF"),
        ("IF x THEN / ELSE / ELSE / END IF", "4: ELSE without IF"),
        ("NEXT", "2: NEXT without FOR"),
        ("LOOP", "2: LOOP without DO"),
        ("WEND", "2: WEND without WHILE"),
        ("CASE 1", "2: CASE without SELECT CASE"),
        ("SELECT CASE x / PRINT 2 / CASE 1 / END SELECT", "3: Syntax error: this stands between"),
        ("SELECT CASE x$ / CASE 1 / END SELECT", "3: Type mismatch"),
        ("WHILE x / EXIT DO / WEND", "3: EXIT not within DO"),
        ("FUNCTION A / EXIT SUB / END FUNCTION", "3: EXIT not within SUB"),
        ("IF x THEN DO", "2: DO without LOOP"),
        ("A: / A:", "3: Duplicate label"),
        ("SUB A / END SUB / FUNCTION A$ / END FUNCTION", "4: Duplicate definition"),
        // The end of a block whose first line is faulty is no second error.
        ("IF x > 1 / PRINT 2 / END IF", "2: Syntax error: expected `THEN`"),
        ("FOR i = 1 10 / NEXT", "2: Syntax error: expected `TO`"),
    ] {
        let program = format!("PRINT 1 / {program}");
        reports(&program, &[error]);
        let (printed, failure) = run(&QBASIC, &program.replace(" / ", "\n"), "");
        assert!(printed.is_empty() && failure.is_some(), "{program}");
    }
}

#[test]
fn crossed_blocks_are_reported_once_at_each_end() {
    let too_early = "3: NEXT comes too early: the IF in line 2";
    reports("FOR i = 1 TO 2 / IF i THEN / NEXT / END IF", &["2: Block IF without END IF", too_early]);
    reports("FOR i = 1 TO 2 / IF i THEN / NEXT", &["2: Block IF without END IF", too_early]);
    reports(
        "FOR i = 1 TO 2 / FOR j = 1 TO 2 / NEXT i / NEXT j",
        &["2: FOR without NEXT", "3: NEXT comes too early"],
    );
    reports(
        "FOR i = 1 TO 2 / NEXT j",
        &["1: FOR without NEXT", "2: NEXT without FOR: the FOR in line 1 counts in `i`"],
    );
    reports("SUB A / DO / END SUB", &["2: DO without LOOP", "3: END SUB comes too early"]);
    reports("DO / IF x THEN LOOP", &["1: DO without LOOP", "2: LOOP without DO"]);
}

#[test]
fn indentation_tells_which_of_several_blocks_lacks_its_end() {
    reports("IF a THEN /   IF b THEN /     IF c THEN /     END IF / END IF", &["2: Block IF without"]);
    reports("IF a THEN /   IF b THEN /   END IF / PRINT", &["1: Block IF without"]);
    reports("DO /   DO /     PRINT / LOOP", &["2: DO without"]);
}

#[test]
fn a_faulty_statement_names_its_cause() {
    const AROUND: &str = "TYPE T\nsize AS LONG\nEND TYPE\nDIM r AS T, a(2), n%\nCONST K = 1\nMain:\n@
SUB Move (dx, dy)\nEND SUB\nSUB Fill (v())\nEND SUB\nFUNCTION Area (w)\nEND FUNCTION";
    for (statement, words) in [
        ("Mve 1, 2", "Did you mean Move?"),
        ("CALL Jump", "Subprogram not defined"),
        ("Move 1", "`Move` takes 2 arguments, and is given 1"),
        ("Move 1, 2, 3", "Argument-count mismatch"),
        ("Move(1, 2)", "Write CALL Name(a, b)"),
        ("CALL Move 1, 2", "the arguments go in brackets"),
        ("Move n%, 1", "Parameter type mismatch: `n%` is a variable AS INTEGER"),
        ("Move \"a\", 1", "is a string"),
        ("Fill a", "empty brackets"),
        ("Area 2", "its value must be used"),
        ("PRINT Move(1, 2)", "gives no value"),
        ("Area = 1", "is a function"),
        ("PRINT Areb(\"x\")", "Did you mean Area?"),
        ("PRINT r.sise", "Did you mean size?"),
        ("PRINT a(1).size", "is no record"),
        ("PRINT r", "whole record"),
        ("r = 1", "`r` is AS T"),
        ("SWAP n%, x", "is AS INTEGER"),
        ("DIM r AS LONG", "declared AS T"),
        ("DIM a(3)", "Array already dimensioned"),
        ("DIM b AS INTEGR", "Did you mean INTEGER?"),
        ("DIM b$ AS LONG", "suffix"),
        ("DIM K", "a constant already"),
        ("CONST J = n%", "Invalid constant"),
        ("CONST J% = 40000", "Overflow"),
        ("REDIM PRESERVE a(4)", "not part of QBasic"),
        ("SHARED x", "DIM SHARED"),
        ("GOTO Mian", "Did you mean Main?"),
        ("GOTO 3", "not to a row of the editor"),
        ("GOSUB Move", "is a SUB"),
        ("PRINT = 1", "expected a value"),
        ("DIM color", "COLOR is a keyword"),
        ("DIM x AS _UNSIGNED LONG", "`_UNSIGNED` is a word of QB64"),
        ("$CONSOLE", "`$CONSOLE` is a word of QB64"),
        ("'$INCLUDE: 'a.bi'", "$INCLUDE"),
        ("DECLARE FUNCTION Gone (): PRINT Gone", "no FUNCTION defines it"),
        ("SHELL \"dir\"", "SHELL is not supported"),
    ] {
        assert_eq!(fails(&QBASIC, &AROUND.replace('@', statement), words).line, Some(7), "{statement}");
    }
}

#[test]
fn a_jump_cannot_leave_a_procedure() {
    fails(&QBASIC, "Top: A\nSUB A\nGOTO Top\nEND SUB", "cannot leave a procedure");
    fails(&QBASIC, "A\nSUB A\nON ERROR GOTO Own\nOwn:\nEND SUB", "needs a line of the main program");
}

#[test]
fn an_argument_that_has_been_erased_is_an_error() {
    fails(&QBASIC, "REDIM SHARED a(5)\nB a(5)\nSUB B (x)\nREDIM a(1)\nx = 1\nEND SUB", "no longer exists");
}

#[test]
fn an_unshared_array_is_explained() {
    fails(&QBASIC, "DIM a(50)\nB\nSUB B\na(20) = 1\nEND SUB", "DIM SHARED");
}

#[test]
fn a_record_whose_strings_vary_has_no_size() {
    for statement in ["PRINT LEN(r)", "PUT #1, 1, r", "GET #1, , r"] {
        let program = format!("TYPE T / s AS STRING / END TYPE / DIM r AS T / {statement}");
        reports(&program, &["5: Type mismatch: `r` has a string of no fixed length"]);
    }
}

#[test]
fn half_of_a_keyword_is_not_called_a_word_of_another_basic() {
    for (statement, hint) in [("EXIT WHILE", "EXIT names what"), ("OPTION _EXPLICIT", "The only OPTION")] {
        let given = parse(statement, &QBASIC).diagnostics[0].hint.clone().unwrap();
        assert!(given.starts_with(hint), "{given}");
    }
}

#[test]
fn many_errors_do_not_keep_the_first_from_its_suggestion() {
    let source: String = (0..1000).map(|at| format!("label{at}: GOTO labl{at}\n")).collect();
    let hints: Vec<_> = parse(&source, &QBASIC).diagnostics.into_iter().filter_map(|it| it.hint).collect();
    assert_eq!((hints.len(), hints[0].as_str()), (1000, "Did you mean label0?"));
    assert!(hints[999].starts_with("A label is a name"), "the search for suggestions has no bound");
}

#[test]
fn each_fix_removes_its_error() {
    for program in [
        "FOR i = 1 TO 2 / NEXT j",
        "A(1, 2) / SUB A (x, y) / END SUB",
        "A n / SUB A (x%) / END SUB",
        "WHILE x / END WHILE",
        "DIM done AS BOOLEAN",
    ] {
        let mut source = program.replace(" / ", "\n");
        let fix = parse(&source, &QBASIC).diagnostics.into_iter().find_map(|it| it.fix).expect(program);
        source.replace_range(fix.span.range(), &fix.replacement);
        assert_eq!(errors(&source), [""; 0], "{source}");
    }
}
