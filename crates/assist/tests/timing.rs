//! Which programs keep time by the speed of their machine.

use goto10_assist::needs_period_speed;
use goto10_syntax::{dialect_named, parse};

fn is_slowed_in(dialect: &str, lines: &[&str]) -> bool {
    let source: String = (1..).zip(lines).map(|(nth, line)| format!("{nth}0 {line}\n")).collect();
    let dialect = dialect_named(dialect).unwrap();
    let tree = parse(&source, dialect);
    assert!(tree.diagnostics.iter().all(|found| !found.is_error()), "{source}{:?}", tree.diagnostics);
    needs_period_speed(&tree, dialect)
}

fn check(expected: bool, programs: &[&[&str]]) {
    for lines in programs {
        assert_eq!(is_slowed_in("gwbasic", lines), expected, "{lines:?}");
    }
}

#[test]
fn an_empty_counted_loop_is_a_delay() {
    check(
        true,
        &[
            &["FOR I=1 TO 500: NEXT"],
            &["FOR I=1 TO D", "REM wait", "NEXT I"],
            &["IF A THEN FOR I=1 TO 500: NEXT"],
            &["FOR I=1 TO 2000: IF INKEY$=\"\" THEN NEXT"],
        ],
    );
    check(false, &[&["FOR I=1 TO 500: S=S+I: NEXT"], &["FOR I=1 TO 15: A$=INKEY$: NEXT"]]);
    assert!(!is_slowed_in("microsoft", &["FOR I=1 TO 500: NEXT"]));
}

#[test]
fn a_loop_that_moves_on_with_no_key_needs_a_period_speed() {
    check(
        true,
        &[
            &["A$=INKEY$: IF A$=\"Q\" THEN END", "X=X+1: PSET(X,5): GOTO 10"],
            &["WHILE INKEY$=\"\": X=RND*80: PRINT TAB(X);\"*\": WEND"],
            &[
                "GOSUB 30: GOSUB 50",
                "GOTO 10",
                "A$=INKEY$: IF LEN(A$)<2 THEN RETURN",
                "D=-D: RETURN",
                "X=X+D: PRINT X: RETURN",
            ],
            &["K=INP(96): X=X+1: PRINT X: GOTO 10"],
            &["A$=INKEY$: X=X+1: IF X=9 THEN SOUND 440,1", "PRINT X: GOTO 10"],
            &["IF TIMER>T THEN END", "A$=INKEY$: X=X+1: PRINT X: GOTO 10"],
            &["ON KEY(11) GOSUB 30: KEY(11) ON", "X=X+D: PRINT X: GOTO 20", "D=-D: RETURN"],
        ],
    );
}

#[test]
fn a_loop_that_only_waits_for_a_key_does_not() {
    check(
        false,
        &[
            &["IF INKEY$=\"\" THEN 10", "X=X+1: PRINT X: GOTO 10"],
            &["A$=INKEY$: IF A$<>\"Y\" AND A$<>\"N\" THEN 10", "X=X+1: PRINT X: GOTO 10"],
            &["A$=INKEY$: IF RIGHT$(A$,1)<>CHR$(72) THEN 10 ELSE X=X+1: PRINT X: GOTO 10"],
            &["A$=\"\": WHILE LEN(A$)=0: A$=INKEY$: WEND", "X=X+1: PRINT X: GOTO 10"],
            &["X=X+1: PRINT X: GOSUB 20: GOTO 10", "A$=INKEY$: IF A$=\"\" THEN 20", "RETURN"],
            &["WHILE CVI(Q$)=0: MID$(Q$,1)=INKEY$: WEND", "X=X+1: PRINT X: GOTO 10"],
            &["X=RND: IF INKEY$=\"\" THEN 10"],
            &["H=VAL(TIME$): LOCATE 1,1: PRINT H; TIME$: IF INKEY$=\"\" THEN 10"],
            &["ON KEY(11) GOSUB 30: KEY(11) ON", "GOTO 20", "X=X+1: PRINT X: RETURN"],
        ],
    );
}

#[test]
fn nor_does_one_that_something_else_slows() {
    for pace in [
        "SOUND 32767,1",
        "T=TIMER: WHILE TIMER<T+.1: WEND",
        "T=TIMER: IF T<U THEN 20",
        "WAIT &H3DA,8",
        "INPUT B",
        "B$=INPUT$(1)",
    ] {
        check(false, &[&["A$=INKEY$: X=X+1: PRINT X", pace, "GOTO 10"]]);
    }
}

#[test]
fn nor_does_heavy_work_that_a_key_can_cut_short() {
    check(
        false,
        &[
            &["FOR Y=0 TO 199: FOR X=0 TO 319: C=X*Y: PSET(X,Y),C: IF INKEY$<>\"\" THEN END", "NEXT: NEXT"],
            &["WHILE INKEY$=\"\": FOR Y=1 TO 20: FOR X=1 TO 70: C=X*Y: PRINT C: NEXT X,Y: WEND"],
        ],
    );
    check(true, &[&["FOR S=1 TO 9: FOR X=1 TO 70: PRINT TAB(X);1: IF INKEY$<>\"\" THEN END", "NEXT: NEXT"]]);
}

#[test]
fn jumps_that_lead_nowhere_end_the_search() {
    check(false, &[&["A$=INKEY$: GOSUB 10"], &["A$=INKEY$: RETURN"], &["A$=INKEY$: WEND: NEXT: GOTO 99"]]);
}

#[test]
fn a_structured_program_is_followed_through_its_blocks_and_procedures() {
    let moves = "\nSUB Move\nSHARED x\nPRESET (x, 5): x = x + 1: PSET (x, 5)\nEND SUB";
    let waits = "\nSUB Rest\nt = TIMER\nDO: LOOP UNTIL TIMER > t + .1\nEND SUB";
    let polls = "\nFUNCTION Pressed$\nPressed$ = INKEY$\nEND FUNCTION";
    for (is_slowed, main) in [
        (true, "FOR i = 1 TO 500: NEXT"),
        (true, "DO: Move: LOOP WHILE INKEY$ = \"\""),
        (true, "DO: k$ = Pressed$: Move: LOOP"),
        (true, "DO\nSELECT CASE UCASE$(INKEY$)\nCASE \"Q\": EXIT DO\nCASE ELSE: Move\nEND SELECT\nLOOP"),
        (true, "DO\nk$ = INKEY$\nIF k$ = \"\" THEN\nMove\nELSE\nRest\nEND IF\nLOOP"),
        (false, "DO\nk$ = INKEY$\nIF k$ = \"\" THEN\ny = 0\nELSE\nMove\nEND IF\nLOOP"),
        (false, "DO\nSELECT CASE INKEY$\nCASE \"a\" TO \"z\", CHR$(27): Move\nEND SELECT\nLOOP"),
        (false, "DO: DO: k$ = INKEY$: LOOP UNTIL k$ <> \"\": Move: LOOP"),
        (false, "DO: Move: Rest: LOOP WHILE INKEY$ = \"\""),
        (false, "DO: Move: SLEEP 1: LOOP WHILE INKEY$ = \"\""),
        (false, "FOR i = 1 TO 500: NEXT\nDO: Move: _LIMIT 60: LOOP WHILE INKEY$ = \"\""),
        (false, "DO: Move: LOOP UNTIL x > 99"),
        (false, "DO: x = RND * 99: PSET (x, x): LOOP UNTIL LEN(INKEY$)"),
        (true, "DO: k$ = INKEY$: x = x + 1: PSET (x, 9): LOOP"),
        (false, "DO\nMove\nIF smooth THEN WAIT &H3DA, 8\nLOOP WHILE INKEY$ = \"\""),
    ] {
        let source = [main, moves, waits, if main.contains("Pressed") { polls } else { "" }].concat();
        let dialect = dialect_named("qbasic").unwrap();
        let tree = parse(&source, dialect);
        assert!(tree.diagnostics.iter().all(|found| !found.is_error()), "{source}{:?}", tree.diagnostics);
        assert_eq!(needs_period_speed(&tree, dialect), is_slowed, "{main}");
    }
}
