use goto10_assist::{Access, Highlight, Reason, analyze, highlights};
use goto10_syntax::{MICROSOFT, MINIBASIC, RDAC};

fn findings(source: &str) -> Vec<String> {
    let found = analyze(source, Some(&RDAC)).diagnostics;
    found
        .iter()
        .map(|it| format!("{} {}: {}", it.severity.name(), it.line.unwrap_or(0), it.message))
        .collect()
}

#[test]
fn each_form_that_the_device_may_refuse_has_a_warning_whose_fix_removes_it() {
    for (written, fixed) in [
        ("10 print 1\n", "10 PRINT 1\n"),
        ("10 x = 1\n", "10 LET x = 1\n"),
        ("10 PRINT “a”\n", "10 PRINT \"a\"\n"),
        ("10 PRINT 2 – 1\n", "10 PRINT 2 - 1\n"),
        ("10 PRINT\u{a0}1\n", "10 PRINT 1\n"),
        ("10 PRINT sqr(4)\n", "10 PRINT SQR(4)\n"),
        ("10 PRINT 1", "10 PRINT 1\n"),
        ("10 PRINT SQRT(4)\n", "10 PRINT SQR(4)\n"),
        ("10 RBPOT(4, 1, 1)\n", "10 RBPUT(4, 1, 1)\n"),
        ("  10 PRINT 1\n", "10 PRINT 1\n"),
        ("10 IF RND(9) != 2 THEN 10\n", "10 IF RND(9) <> 2 THEN 10\n"),
    ] {
        let [warning] = &analyze(written, Some(&RDAC)).diagnostics[..] else {
            panic!("{:?}", findings(written))
        };
        assert!(!warning.is_error() && warning.line == Some(10), "{written}");
        let (mut source, fix) = (written.to_owned(), warning.fix.clone().unwrap());
        source.replace_range(fix.span.range(), &fix.replacement);
        assert_eq!(source, fixed);
        assert_eq!(findings(fixed), [""; 0]);
    }
}

#[test]
fn what_the_device_cannot_run_is_reported_without_running() {
    for (source, finding) in [
        ("10 IF 1 < 2 THEN PRINT \"Y\"\n", "error 10: Syntax error: only a line number may follow THEN"),
        ("10 IF 1 < 2 THEN END\n", "error 10: Syntax error: only a line number may follow THEN"),
        ("10 GOSUB 10\n", "error 10: Syntax error: `GOSUB` is not a statement in rdac"),
        ("10 GOTO 20\n", "warning 10: No line has this number"),
        ("10 PRINT a, a\n", "warning 10: `a` is read, but nothing gives it a value"),
        ("10 LET a(1) = 2\n", "warning 10: `a` is not a function, and no DIM"),
        ("10 REM note\nPRINT 1\n", "warning 10: This row has no line number"),
    ] {
        let found = findings(source);
        assert!(found.len() == 1 && found[0].starts_with(finding), "{found:?}");
    }
    assert_eq!(findings("10 LET END = 20\n20 IF 1 > 2 THEN END\n"), [""; 0]);
}

#[test]
fn a_choice_beats_the_first_line_which_beats_the_evidence() {
    let chosen = |source, asked| {
        let choice = analyze(source, asked).choice;
        (choice.dialect.name, choice.reason)
    };
    assert_eq!(chosen("10 REM dialect: rdac", Some(&MINIBASIC)), ("minibasic", Reason::Asked));
    assert_eq!(
        chosen("\n 10 rem Dialect:MiniBasic\n20 RBPUT(4,1,1)", None),
        ("minibasic", Reason::FirstLine)
    );
    assert_eq!(chosen("10 PRINT RBGET(4, 1)", None), ("rdac", Reason::Keyword("RBGET")));
    assert!(
        analyze("10 REM dialect: cobol", None).diagnostics[0].message.contains("no dialect called `cobol`")
    );
}

#[test]
fn colours_and_hover_follow_the_reading_that_was_kept() {
    let source = "10 LET step = 1\n20 print LEN(\"a\")\n30 REM PRINT";
    let analysis = analyze(source, Some(&MINIBASIC));
    let coloured: Vec<_> =
        highlights(&analysis.tree).map(|(span, colour)| (&source[span.range()], colour)).collect();
    assert!(coloured.iter().all(|&(word, _)| word != "step"));
    for word in [("print", Highlight::Keyword), ("LEN", Highlight::Function), ("PRINT", Highlight::Remark)] {
        assert!(coloured.contains(&word), "{word:?}");
    }
    let hovered =
        |word| analysis.keyword_at(source.find(word).unwrap() as u32).map(|(_, keyword)| keyword.name);
    assert_eq!([hovered("rint"), hovered("step")], [Some("PRINT"), None]);
}

#[test]
fn registers_with_plain_addresses_are_known_before_running() {
    let found =
        analyze("10 RBPUT(7, 3, RBGET(1, 253) + RBGET(4, n) + RBGET(7, 3) + RBGET(0, 1))", None).registers();
    let found: Vec<_> = found.iter().map(|(register, &access)| (register.to_string(), access)).collect();
    let access = |writes| Access { reads: true, writes };
    assert_eq!(
        found,
        [("1:00253/DI".to_owned(), access(false)), ("4:00003/FLOAT_LH".to_owned(), access(true))]
    );
}

#[test]
fn a_program_that_fits_another_dialect_is_offered_it() {
    let found = analyze("10 PRINT SQRT(16)", Some(&MICROSOFT)).diagnostics;
    assert!(found[0].hint.as_ref().unwrap().starts_with("SQRT is a minibasic function"));
    assert_eq!(found[0].try_dialect, Some("minibasic"));
    assert!(analyze("10 A#=1", Some(&MICROSOFT)).diagnostics[0].message.contains("no double precision"));
}

#[test]
fn a_preset_that_clear_drops_is_marked() {
    let found = analyze("10 CLEAR : PLOT PI, 1 : RESTORE 5", None).diagnostics;
    assert_eq!(
        found.iter().map(|it| it.message.as_str()).collect::<Vec<_>>(),
        ["CLEAR makes the program forget `PI`"]
    );
}

#[test]
fn the_first_line_names_the_dialect_inside_a_fence_which_a_device_would_refuse() {
    let analysis = analyze("```basic\n10\u{a0}REM dialect: rdac\n```\n", None);
    assert_eq!(analysis.choice.dialect, &RDAC);
    let removals = analysis
        .diagnostics
        .iter()
        .filter(|it| it.fix.as_ref().is_some_and(|fix| fix.replacement.is_empty()));
    assert_eq!(removals.count(), 2);
}
