//! The prompt. A script is the lines typed, with ` / ` between them.

use crate::support::TestHost;
use goto10_engine::{Shell, Stop};
use goto10_screen::{Colour, Ink};
use goto10_syntax::{DIALECTS, Dialect, MICROSOFT, MINIBASIC, MINIMICRO, TINYCAT};
use proptest::prelude::*;

/// What is printed, with each error's message in brackets. A run that does not end is interrupted.
fn typing(dialect: &'static Dialect, script: &str) -> (String, TestHost) {
    let (mut shell, mut host) = (Shell::new(move |_| dialect), TestHost::default());
    for line in script.split(" / ") {
        shell.enter(line);
        if let Stop::Failed(error) = shell.run(&mut host, 1000) {
            assert!(shell.text().get(error.span.range()).is_some());
            host.output += &format!("[{}]", error.message);
        }
    }
    (host.output.clone(), host)
}

#[track_caller]
fn shows(dialect: &'static Dialect, script: &str, expected: &str) {
    assert_eq!(typing(dialect, script).0, expected, "{script}");
}

#[test]
fn numbered_lines_edit_the_program_in_every_dialect() {
    for dialect in DIALECTS {
        let typed = "30 PRINT \"c\" / 10 PRINT \"x\" / 20 REM / 10 PRINT \"a\" / 40 REM / 50 REM / 20";
        shows(
            dialect,
            &format!("{typed} / RUN / list -30 / DELETE 30-40 / LIST 20-"),
            "a\nc\n10 PRINT \"a\"\n30 PRINT \"c\"\n50 REM\n",
        );
        shows(dialect, "LET a = 2 / 10 REM / NEW / LIST / PRINT \"hi\"", "hi\n");
    }
}

#[test]
fn a_stopped_run_goes_on_inside_its_loops_after_variables_and_lines_change() {
    let program = "10 FOR I=1 TO 3:GOSUB 50:NEXT:END / 50 IF I=2 THEN STOP / 60 PRINT I;K$;:RETURN / RUN";
    shows(&MICROSOFT, &format!("{program} / K$=\"k\" / 5 Z=9 / 55 PRINT \"+\"; / CONT"), " 1 + 2 k+ 3 k");
    shows(
        &MICROSOFT,
        &format!("{program} / 70 PRINT \"g\";:RETURN / GOTO 70 / PRINT \"-\"; / CONTINUE"),
        " 1 -g 3 ",
    );
    shows(&MINIBASIC, "10 LET n = 0 / 20 IF n = 0 THEN 20 / 30 PRINT n / RUN / LET n = 7 / CONT", "7\n");
    shows(&MICROSOFT, "10 END / RUN / CONT", "[no program is stopped, so there is nothing to continue]");
}

#[test]
fn run_and_clear_forget_what_the_dialect_says() {
    shows(&MICROSOFT, "A=1:DIM B(20) / PRINT A; / 10 PRINT A; / RUN / A=2 / CLEAR / PRINT A;", " 1  0  0 ");
    shows(&TINYCAT, "LET a = 1 / DEF FN f(x) = x + a / 10 PRINT f(1); / RUN / NEW / PRINT a;", "21");
    assert!(typing(&TINYCAT, "LET a = 1 / CLEAR / PRINT a").0.contains("Variable not found"));
    shows(&MICROSOFT, "10 DEF FNA(X)=X*2:READ D:DATA 4,5 / RUN / READ E:PRINT FNA(E)", " 10 \n");
}

#[test]
fn renumber_follows_every_jump_and_leaves_text_alone() {
    let program = "1 IF A THEN 3 ELSE 2 / 2 ON A GOSUB 1,3:RESTORE 3 / 3 PRINT \"GOTO 3\":GOTO3";
    let listing =
        "100 IF A THEN 110 ELSE 105\n105 ON A GOSUB 100,110:RESTORE 110\n110 PRINT \"GOTO 3\":GOTO110\n";
    shows(&MICROSOFT, &format!("{program} / RENUMBER 100,5 / LIST"), listing);
    let (listing, host) = typing(&TINYCAT, "1 GOTO (2) / 2 GOTO 1 + 1 / RENUM / LIST");
    assert_eq!(listing, "10 GOTO (20)\n20 GOTO 1 + 1\n");
    assert!(host.notices[0].starts_with("Line 20 calculates"));
}

#[test]
fn editing_keeps_the_place_in_the_data_and_renumbering_revives_no_dead_jump() {
    let stopped = "10 READ A:STOP:READ B:PRINT A;B / 20 DATA 1,2 / 30 DATA 3 / RUN";
    shows(&MICROSOFT, &format!("{stopped} / 5 DATA 9 / CONT"), " 1  2 \n");
    shows(&MICROSOFT, &format!("{stopped} / DELETE 20 / CONT"), " 1  3 \n");
    assert!(
        typing(&MICROSOFT, "10 GOTO 20 / 15 END / RENUMBER")
            .0
            .contains("line 10 names line 20, which is missing")
    );
}

#[test]
fn save_and_load_bring_a_program_back() {
    shows(&MICROSOFT, "10 PRINT 1 / SAVE \"a\" / 20 PRINT 2 / LOAD \"a\" / LIST", "10 PRINT 1\n");
    shows(&TINYCAT, "10 PRINT 1 / SAVE \"a\" / NEW / 20 PRINT 2 / LOAD \"a\" / RUN", "1\n2\n");
    shows(&MICROSOFT, "10 REM / LOAD \"b\" / LIST", "[cannot load `b`: there is no such file]10 REM\n");
}

#[test]
fn help_and_wrong_commands_explain() {
    assert!(typing(&MICROSOFT, "HELP").0.contains("RENUMBER [a-b TO] [n, step]"));
    assert!(typing(&MICROSOFT, "help mid").0.starts_with("MID$(text$, start, count)\nMID$(text$, start)\n"));
    shows(&MICROSOFT, "DELETE", "[Syntax error: this command is written DELETE from-to]");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(10), failure_persistence: None, cases: 1500, ..ProptestConfig::default() })]

    #[test]
    fn any_lines_leave_the_prompt_working(dialect in prop::sample::select(DIALECTS), lines in prop::collection::vec(prop::sample::select(vec![
        "10 FOR I=1 TO 3", "10", "20 GOSUB 50", "20 DO", "30 NEXT I", "40 GOTO 10", "50 STOP", "50 DEF FNA(X)=X", "60 RETURN",
        "RUN", "RUN 30", "CONT", "GOTO 30", "GOSUB 50", "RETURN", "FOR J=1 TO 2", "NEXT J", "NEXT I", "CLEAR", "NEW", "RENUMBER 5,5",
        "DIM A(3)", "FOR A(3)=1 TO 2", "NEXT A(3)", "LET A$=\"x\"", "DEF FNB(X)=1/X", "PRINT FNA(1);FNB(0)", "SAVE a", "LOAD a", "END",
    ]), 0..16)) {
        let output = typing(dialect, &format!("{} / PRINT \"ok\"", lines.join(" / "))).0;
        prop_assert!(output.ends_with("ok\n"), "{}", output);
    }
}

#[test]
fn answers_at_the_prompt_can_be_read_whatever_a_program_left_on_the_grid() {
    let program = "10 COLOR 0 : PRINT STRING$(272, 35); TAB(1, 1)";
    let (_, host) = typing(&MINIMICRO, &format!("{program} / RUN / LIST / PRINT 1 / COLOR 7 / PRINT 2"));
    let terminal = &host.display.borrow().terminal;
    let rows = [0, 1, 2].map(|number| terminal.row(number).unwrap());
    assert_eq!(
        rows.map(|row| row.glyphs[0].ink),
        [Ink::Output, Ink::Output, Ink::Colour(Colour::numbered(7))]
    );
    assert_eq!(rows[0].characters().collect::<String>(), program);
}

#[test]
fn a_command_may_follow_a_statement_but_not_a_condition_or_a_remark() {
    shows(&MINIMICRO, "10 END / ON = 2 : ? ON : LIST : ? 3", "2\n10 END\n3\n");
    shows(&MINIMICRO, "10 REM a : NEW / REM b : NEW / LIST", "10 REM a : NEW\n");
    assert!(typing(&MINIMICRO, "10 END / IF 0 THEN ? 1 : NEW / LIST").0.ends_with("10 END\n"));
}

#[test]
fn randomize_at_the_prompt_seeds_the_next_run() {
    let seeded = typing(&TINYCAT, "5 RANDOMIZE 5 / 10 PRINT RND / RUN").0;
    shows(&TINYCAT, "10 PRINT RND / RANDOMIZE 5 / RUN", &seeded);
}

#[test]
fn a_typed_line_names_a_word_that_would_be_read_as_an_empty_variable() {
    for (script, notice) in [
        ("PRINT CSRLIN", Some("CSRLIN is a word of GW-BASIC")),
        ("print hello", Some("quote marks")),
        ("TI = 5 / PRINT TI / hello = 1 / print hello / PRINT X", None),
    ] {
        let notices = typing(&MICROSOFT, script).1.notices;
        assert_eq!(notices.len(), usize::from(notice.is_some()), "{notices:?}");
        assert!(notice.is_none_or(|words| notices[0].contains(words)), "{notices:?}");
    }
    shows(&MICROSOFT, "DIM POINT(2) / LEN = 4 / PRINT POINT(1); LEN", " 0  4 \n");
}

/// The program afterwards, the last question, and what each line was said to change.
fn attended(script: &str) -> (String, Option<String>, Vec<String>) {
    let (mut shell, mut host) =
        (Shell::new(|_| &MICROSOFT), TestHost { is_attended: true, ..TestHost::default() });
    shell.set_source("10 REM\n50 END\n");
    let mut changes = Vec::new();
    for line in script.split(" / ") {
        shell.enter(line);
        assert_eq!(shell.run(&mut host, 1000), Stop::Done, "{line}");
        changes.extend(shell.take_change().map(|change| change.summary));
    }
    (shell.source().to_owned(), shell.question().map(str::to_owned), changes)
}

#[test]
fn a_number_just_after_a_run_changes_nothing_until_it_is_confirmed() {
    for (script, question) in [
        ("RUN / 50", Some("Delete line 50")),
        ("RUN / 40 /  / 50 / 50", Some("Delete line 50")),
        ("RUN / 50, 60", Some("Replace line 50")),
        ("RUN / 3.5", Some("Add line 3")),
        ("RUN / 50 / n", None),
        ("RUN / 50 / LIST", None),
    ] {
        assert_eq!(
            attended(script),
            ("10 REM\n50 END\n".to_owned(), question.map(str::to_owned), Vec::new()),
            "{script}"
        );
    }
    for script in ["RUN / 50 / y", "RUN / LIST / 50", "RUN / DELETE 50", "50"] {
        assert_eq!(attended(script).0, "10 REM\n", "{script}");
    }
    shows(&MICROSOFT, "10 REM / 50 END / RUN / 50 / LIST", "10 REM\n");
}

#[test]
fn each_change_from_the_prompt_is_described() {
    let script =
        "60 REM / 70 REM / SAVE a / 10 END / 10 END / 50 / 55 / RENUM / SAVE a / DELETE 10-20 / NEW / LOAD a";
    let said = [
        "Line 60 has been added.",
        "Line 70 has been added.",
        "Line 10 has been replaced.",
        "Line 50 has been deleted.",
        "The lines have been renumbered.",
        "The file `a` has been replaced.",
        "Lines 10 to 20 have been deleted.",
        "The program has been erased.",
        "`a` has been loaded.",
    ];
    assert_eq!(attended(script).2, said);
}
