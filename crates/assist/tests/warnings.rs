use goto10_assist::analyze;
use goto10_syntax::{Dialect, MICROSOFT, MINIBASIC, MINIMICRO, RDAC, TINYCAT};

fn lines(program: &str) -> String {
    program.replace(" / ", "\n") + "\n"
}

fn found(dialect: &'static Dialect, program: &str) -> Vec<String> {
    let diagnostics = analyze(&lines(program), Some(dialect)).diagnostics.into_iter();
    diagnostics
        .map(|it| format!("{}: {} {}", it.line.unwrap_or(0), it.message, it.hint.unwrap_or_default()))
        .collect()
}

#[test]
fn each_kind_of_mistake_gets_one_warning() {
    for (dialect, program, words) in [
        (
            &MICROSOFT,
            "10 PRINT TAB(l2);\"HI\"",
            "10: `l2` is read, but nothing sets it, so it is always 0 Did you mean 12?",
        ),
        (&MINIBASIC, "10 PRINT l2", "Did you mean 12?"),
        (&MICROSOFT, "10 PRINT A$", "always empty"),
        (
            &MICROSOFT,
            "10 GOTO 50 / 20 PRINT / 30 REM / 40 PRINT / 50 END",
            "20: Nothing leads to lines 20 to 40",
        ),
        (&MICROSOFT, "10 X=1:IF X THEN 30 ELSE END / 20 PRINT / 30 END", "20: Nothing leads to this line"),
        (&MINIBASIC, "10 GOTO 30 / 20 PRINT 1 / 30 REM", "20: Nothing leads to this line"),
        (&MICROSOFT, "20 PRINT / 10 PRINT", "10: Line 10 comes after line 20"),
        (&MICROSOFT, "10 PRINT / 10 PRINT", "10: A later line with the same number"),
        (&MICROSOFT, "10 FOR I=1 TO 2:FOR J=1 TO 2:NEXT", "Put NEXT I after"),
        (&RDAC, "10 FOR i = 1 TO 2", "10: This FOR has no NEXT"),
        (&MICROSOFT, "10 NEXT I", "10: No FOR counts in `I`"),
        (
            &RDAC,
            "10 IF 1 > 2 AND 1 > 2 OR 2 > 1 THEN 20 / 20 REM",
            "10: AND and OR are mixed without brackets",
        ),
    ] {
        let found = found(dialect, program);
        assert!(found.len() == 1 && found[0].contains(words), "{program}: {found:?}");
    }
}

#[test]
fn sound_programs_get_none() {
    for (dialect, program) in [
        (&MICROSOFT, "10 GOSUB 40:ON N GOTO 30 / 20 END / 30 STOP / 40 N=N+1:RETURN / 50 DATA 1 / 60 END"),
        (&MICROSOFT, "10 FOR I=2 TO 1 / 20 GOTO 10 / 30 NEXT:PRINT / 40 PRINT"),
        (&MICROSOFT, "10 X=0:WHILE X / 20 END / 30 WEND / 40 PRINT"),
        (&MICROSOFT, "10 GOTO 40 / 20 NEXT I / 30 END / 40 FOR I=1 TO 2:GOTO 20"),
        (&MICROSOFT, "10 IF 1>2 AND 1>2 OR 2>1 THEN PRINT"),
        (&MINIBASIC, "10 GOTO 10 + 20 / 20 PRINT 1 / 30 IF (1 > 2 AND 1 > 2) OR 2 > 1 THEN 40 / 40 REM"),
        (&MINIMICRO, "10 IF RND(1) < .5 THEN RUN / 20 PRINT"),
        (&TINYCAT, "10 END / 20 PRINT 1 / GOTO 20"),
    ] {
        assert_eq!(found(dialect, program), [""; 0], "{program}");
    }
}

#[test]
fn a_fix_gives_the_program_that_was_meant() {
    for (dialect, written, meant) in [
        (&MICROSOFT, "10 PRINT TAB(l2)", "10 PRINT TAB(12)"),
        (&MICROSOFT, "10 TOTAL=1:PRINT TOTLA", "10 TOTAL=1:PRINT TOTAL"),
        (&MINIBASIC, "10 LET sum = 1 / 20 PRINT Sum", "10 LET sum = 1 / 20 PRINT sum"),
        (&MICROSOFT, "30 END / 10 PRINT / 20 REM", "10 PRINT / 20 REM / 30 END"),
        (&MINIBASIC, "10 PRINT \"hi", "10 PRINT \"hi\""),
        (&MICROSOFT, "10 PRINT ABS(1", "10 PRINT ABS(1)"),
        (&MICROSOFT, "10 IF 1 PRINT", "10 IF 1 THEN PRINT"),
        (&MICROSOFT, "PRINT 1 /  / PRINT 2", "10 PRINT 1 /  / 20 PRINT 2"),
        (&MICROSOFT, "10 PRINT 1 / PRINT 2 / 20 END", "10 PRINT 1 / 15 PRINT 2 / 20 END"),
        (
            &RDAC,
            "10 IF 1 > 2 AND 2 > 3 OR 3 > 4 THEN 20 / 20 REM",
            "10 IF (1 > 2 AND 2 > 3) OR 3 > 4 THEN 20 / 20 REM",
        ),
    ] {
        let mut source = lines(written);
        let fix =
            analyze(&source, Some(dialect)).diagnostics.into_iter().find_map(|it| it.fix).expect(written);
        source.replace_range(fix.span.range(), &fix.replacement);
        assert_eq!(source, lines(meant));
        assert_eq!(found(dialect, meant), [""; 0]);
    }
}
