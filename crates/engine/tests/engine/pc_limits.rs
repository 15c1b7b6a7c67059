//! A program for the PC keeps to its budget and to the limits, whatever it does.

use crate::support::{TestHost, fails, run_in_shell, start};
use goto10_engine::{Files, Stop};
use goto10_syntax::GWBASIC;

/// How many slices of a small budget a program takes.
fn slices(source: &str) -> usize {
    let (mut vm, mut host) = (start(&GWBASIC, source), TestHost::default());
    let count =
        std::iter::repeat_with(|| vm.run(&mut host, 100)).take_while(|stop| *stop == Stop::Running).count();
    assert_eq!(vm.run(&mut host, 100), Stop::Done, "{source}");
    count
}

#[test]
fn one_large_paint_or_draw_takes_many_slices() {
    let empty = slices("10 SCREEN 9");
    assert!(slices("10 SCREEN 9: PAINT (5, 5), 2") > empty + 10);
    assert!(slices("10 SCREEN 9: PAINT (5, 5), CHR$(85)") > empty + 10);
    let nested = "10 SCREEN 9: A$ = \"R600L600R600L600R600L600R600L600\": B$ = \"XA$;XA$;XA$;XA$;\": C$ = \"XB$;XB$;XB$;XB$;\"";
    assert!(slices(&format!("{nested}: DRAW \"XC$;XC$;XC$;XC$;XC$;XC$;XC$;XC$;\"")) > empty + 10);
}

#[test]
fn slices_do_not_change_a_picture() {
    let source = "10 SCREEN 1: CIRCLE (99, 99), 60: CIRCLE (99, 99), 9: PAINT (99, 60), 2, 3\n\
        20 DRAW \"BM0,0 F150 R50 U99 BG5 P1,3\"";
    let picture = |budget| {
        let mut host = TestHost::default();
        assert_eq!(host.run(&GWBASIC, source, budget), None);
        host.display.get_mut().pc().unwrap().to_rgba(Default::default())
    };
    assert!(picture(1) == picture(1_000_000));
}

#[test]
fn a_string_of_commands_that_calls_itself_is_an_error() {
    fails(&GWBASIC, "10 SCREEN 1: A$ = \"R1XA$;\": DRAW A$", "Out of memory");
    fails(&GWBASIC, "10 A$ = \"O1XA$;\": PLAY A$", "Out of memory");
}

#[test]
fn an_endless_loop_of_costly_statements_spends_its_budget_in_few() {
    for statement in [
        "LINE (0, 0)-(639, 349), 3, BF",
        "CIRCLE (0, 0), 30000",
        "CLS",
        "PCOPY 0, 1",
        "GET (0, 0)-(300, 200), A",
        "DEF SEG = &HA000: BSAVE \"P\", 0, 60000",
        "ERASE A: DIM A(20000)",
        "OPEN \"O\", 1, \"F\": CLOSE",
    ] {
        let mut vm = start(&GWBASIC, &format!("10 SCREEN 9: DIM A(20000)\n20 {statement}\n30 GOTO 20"));
        assert_eq!(vm.run(&mut TestHost::default(), 10_000), Stop::Running, "{statement}");
        assert!(vm.statements_run() < 500, "{statement}: {}", vm.statements_run());
    }
}

#[test]
fn memory_and_depth_have_their_limits() {
    fails(&GWBASIC, "10 DIM A#(30000, 30000)", "Out of memory");
    fails(&GWBASIC, "10 GOSUB 10", "Out of memory");
    fails(&GWBASIC, "10 DEF FNA(X) = FNA(X): PRINT FNA(1)", "Out of memory");
    fails(&GWBASIC, "10 OPEN \"R\", 1, \"F\", 32767: PUT 1, 30000000", "Out of memory");
}

#[test]
fn a_handler_cannot_hide_what_is_refused() {
    for (statement, name) in [
        ("CALL X", "CALL"),
        ("X = USR(1)", "USR"),
        ("SHELL \"DIR\"", "SHELL"),
        ("OPEN \"COM1:300\" AS 1", "COM1"),
    ] {
        let source = format!("10 ON ERROR GOTO 30: PRINT \"before\"\n20 {statement}\n30 RESUME NEXT");
        let (output, error) = run_in_shell(&GWBASIC, &source, "");
        assert_eq!(output, "before\n");
        assert!(
            error.is_some_and(|error| error.message.contains(name) && error.line == Some(20)),
            "{statement}"
        );
    }
}

#[test]
fn a_file_is_found_in_any_case_and_on_any_drive() {
    let mut host = TestHost::default();
    host.files.save("Data/Scores.txt", b"7\n8\n", true).unwrap();
    let source = "10 OPEN \"b:\\data\\SCORES.TXT\" FOR INPUT AS 1: INPUT #1, A, B: PRINT A + B; EOF(1)";
    assert_eq!((host.run(&GWBASIC, source, 1000), host.output.as_str()), (None, " 15 -1 \n"));
}

#[test]
fn a_program_holds_255_locks_and_no_more() {
    let locking = |count| format!("10 OPEN \"F\" AS 1: FOR R = 1 TO {count}: LOCK 1, R: NEXT");
    assert_eq!(TestHost::default().run(&GWBASIC, &locking(255), 1000), None);
    fails(&GWBASIC, &locking(256), "Permission Denied");
}
