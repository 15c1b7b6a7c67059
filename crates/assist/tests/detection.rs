//! How `auto` chooses. In a program, ` / ` separates rows.

use goto10_assist::{Analysis, Reason, analyze, analyze_recorded, fence_names, may_need_pc};
use goto10_syntax::{DIALECTS, GWBASIC, MICROSOFT, MINIBASIC, MINIMICRO, TINYCAT, dialect_named};
use std::fs;
use std::path::Path;

fn auto(program: &str) -> Analysis {
    analyze(&(program.replace(" / ", "\n") + "\n"), None)
}

/// The same, after enough lines for style to count.
fn long(program: &str) -> String {
    (1..=15).map(|line| format!("{line} REM / ")).collect::<String>() + program
}

#[track_caller]
fn chooses(program: &str, dialect: &str, is_a_guess: bool) {
    let choice = auto(program).choice;
    assert_eq!((choice.dialect.name, choice.guess().is_some()), (dialect, is_a_guess), "{program}");
}

#[test]
fn a_short_program_that_fits_the_default_gets_it_without_a_word_whatever_its_style() {
    for program in [
        "10 PRINT 1 + 2",
        "10 FORI=1TO3:PRINTI:NEXT",
        "10 for i=1 to 3 / 20 print i,i*i / 30 next i",
        "10 LET N=10 / 20 LET A=N/3 / 30 PRINT N,A",
        "10 LET total = 2 / 20 PRINT \"Total: \", total",
        "10 N=3 / 20 FOR I=3 TO SQR(N) STEP 2: P=1: NEXT / 30 IF P THEN PRINT N;\" is not prime\" ELSE PRINT N;\" is prime\"",
        "10 CLEAR 500 / 20 PRINT (1<2);6 AND 3;-2^2",
        "10 CLEAR 500 / 20 PRINT 1",
        "10 CLEAR / 20 PRINT 6 AND 3",
        "10 LET X=INT(RND(6)*10) / 20 PRINT X",
        "10 LET X=RND(6) / 20 PRINT INT(X*10)",
        "10 LET X=100000! / 20 PRINT X",
        "10 LET do=1 / 20 PRINT do",
    ] {
        let analysis = auto(program);
        assert_eq!((analysis.choice.dialect, analysis.diagnostics), (&MICROSOFT, Vec::new()), "{program}");
    }
}

#[test]
fn a_word_or_a_use_of_its_own_settles_a_dialect() {
    for (program, dialect) in [
        ("10 PRINT SQRT(4)", "minibasic"),
        ("10 PRINT RND(6) + 1", "minibasic"),
        ("10 PRINT MID$(\"abc\", 2, -1)", "minibasic"),
        ("10 PRINT STRING$(\"*\", 3)", "minibasic"),
        ("10 RBPUT(4, 1, SQR(4)) : GOSUB 10", "rdac"),
        ("10 do / 20 loop until 1", "tinycat"),
        ("10 DEF FN half(n) = n * 0.5 / 20 PRINT half(9)", "tinycat"),
        ("PRINT MAX(1, 2)", "tinycat"),
        ("10 HOME:GET A$:PRINT 1", "minimicro"),
        ("10 COLOR 2:LINE 0,0 TO 9,9", "minimicro"),
    ] {
        chooses(program, dialect, false);
    }
}

#[test]
fn weak_evidence_is_followed_but_shown() {
    for (program, dialect) in [
        ("10 COLOR 2", "minimicro"),
        ("10 PRINT PI / 20 CLEAR", "minimicro"),
        ("10 DONE = FALSE:PRINT DONE", "minimicro"),
        ("10 MY_SUM = 2:PRINT MY_SUM", "minimicro"),
        ("10 HOME:PRINT 6 AND 3", "minimicro"),
        ("10 PRINT HEX$(255)", "rdac"),
        ("10 LET die = RND(6) / 20 PRINT die", "minibasic"),
        ("10 PRINT 5!", "minibasic"),
        ("10 DIM A(1 TO 3)", "qbasic"),
    ] {
        chooses(program, dialect, true);
        let analysis = auto(program);
        assert_eq!(analysis.warnings_before_run().next(), analysis.choice.guess(), "{program}");
    }
}

#[test]
fn style_breaks_a_tie_only_in_a_long_program_that_shows_no_sign_of_microsoft() {
    chooses(&long("20 LET n = 2 / 30 PRINT \"n is\", n"), "minibasic", true);
    chooses(&long("20 let n = 2 / 30 print \"n is \", n"), "tinycat", true);
    for program in [
        "20 LET n = 2 / 30 PRINT n, n * n",
        "20 LET n = 2 / 30 PRINT \"Name\", \"Age\"",
        "20 LET N = 2 / 30 PRINT \"N IS\", N",
        "20 let n = 2 / 30 print \"n is \", n / 40 print \"bits \", n and 6",
        "20 let n = 0 / 30 for i = 1 to n / 40 print \"i is \", i / 50 next i",
        "20 N = 2 : M = 3 : K = 4 : PRINT \"You have\"; N; \"left, and \"; M; \" more\" : PRINT K",
    ] {
        chooses(&long(program), "microsoft", false);
    }
}

#[test]
fn a_row_that_lacks_its_number_is_marked_and_never_runs_out_of_order_in_silence() {
    for (program, fixed) in [
        ("10 PRINT \"one\" / PRINT \"two\" / 30 PRINT \"three\"", "20 PRINT \"two\""),
        ("10 REM start / print \"two\" / 30 PRINT \"three\"", "20 print \"two\""),
        ("10 REM start / X = 2 / 30 PRINT \"three\"", "20 X = 2"),
        ("10 PRINT \"one\" / PRINT \"two\" / LET k = 9 / 40 PRINT k", "20 PRINT \"two\""),
        ("PRINT \"one\" / 20 PRINT \"two\"", "10 PRINT \"one\""),
        ("10 do / print 2 / 30 loop until 1", "20 print 2"),
    ] {
        let (analysis, mut source) = (auto(program), program.replace(" / ", "\n"));
        let is_told = analysis.tree.refusal.is_some() || analysis.warnings_before_run().count() > 0;
        assert!(is_told && (analysis.choice.dialect == &TINYCAT) == program.contains("loop"), "{program}");
        let fix = analysis.diagnostics.into_iter().find_map(|found| found.fix).expect(program);
        source.replace_range(fix.span.range(), &fix.replacement);
        assert!(source.lines().any(|row| row == fixed), "{source}");
    }
}

#[test]
fn where_nothing_fits_the_fewest_errors_win_and_the_reason_is_true() {
    let colours: String = (1..=10).map(|line| format!("{line} MY_{line} = 1 / ")).collect();
    let choice = auto(&format!("{colours}20 X=( / 30 Y=)")).choice;
    assert_eq!((choice.dialect, choice.reason), (&MINIMICRO, Reason::FewestErrors));
    chooses(
        &format!("{}20 X=( / 30 Y=)", colours.replace("MY_", "COLOR ").replace(" = 1", "")),
        "minimicro",
        true,
    );
    for program in ["10 POKE 53280,1:POKE 2,2:POKE 3,3", "10 COLOR 7,0,(", "10 PRINT ("] {
        assert_eq!(auto(program).choice.reason, Reason::NoEvidence, "{program}");
    }
}

#[test]
fn a_record_beats_the_evidence_and_yields_to_a_choice_or_the_first_line() {
    let chosen = |source, asked| {
        let choice = analyze_recorded(source, asked, Some(&TINYCAT)).choice;
        (choice.dialect, choice.reason)
    };
    assert_eq!(chosen("10 PRINT 1, 2", None), (&TINYCAT, Reason::RECORDED));
    assert_eq!(chosen("10 PRINT 1, 2", Some(&MINIBASIC)), (&MINIBASIC, Reason::Asked));
    assert_eq!(chosen("10 REM dialect: microsoft", None), (&MICROSOFT, Reason::FirstLine));
}

#[test]
fn a_listing_for_another_machine_is_named_with_the_words_in_the_way() {
    for (program, machine, words) in [
        ("10 POKE 53280,0:PRINT CHR$(147)", "Commodore", "POKE (line 10)"),
        ("10 CLR / 20 PRINT TI", "Commodore", "CLR (line 10), TI (line 20)"),
        ("10 HOME:HGR / 20 HPLOT 1,1", "Applesoft", "HGR (line 10), HPLOT (line 20)"),
        ("10 BORDER 1: PAPER 0 / 20 PRINT AT 1,1;\"X\"", "Sinclair", "BORDER (line 10), PAPER (line 10), AT"),
        ("10 CLEAR 500:PRINT @ 64,\"X\" / 20 SET(1,2)", "TRS-80", "PRINT @ (line 10), SET (line 20)"),
        ("10 MODE 7 / 20 PROCgo / 30 VDU 7", "BBC", "MODE (line 10), PROC (line 20), VDU"),
        ("10 CALL CLEAR / 20 CALL HCHAR(1,1,42)", "TI BASIC", "CALL CLEAR (line 10)"),
    ] {
        let analysis = auto(program);
        let named = analysis
            .warnings_before_run()
            .find(|it| it.message.starts_with("This looks like"))
            .expect(program);
        assert!(named.message.contains(machine) && named.hint.as_ref().unwrap().contains(words), "{named:?}");
    }
    assert!(auto("10 POKE 1,PEEK(2)").diagnostics.iter().all(|it| !it.message.contains("looks like")));
}

#[test]
fn more_than_nine_in_ten_long_test_programs_are_read_in_their_own_dialect() {
    let (mut right, mut all) = (0, 0);
    for dialect in DIALECTS {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/programs").join(dialect.name);
        let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
        let sources =
            paths.filter(|path| path.extension().is_some_and(|it| it == "bas")).map(fs::read_to_string);
        for source in sources.map(Result::unwrap).filter(|source| source.lines().count() >= 15) {
            right += usize::from(analyze(&source, None).choice.dialect == *dialect);
            all += 1;
        }
    }
    assert!(all > 20 && right * 10 > all * 9, "{right} of {all}");
}

#[test]
fn the_pc_takes_what_nothing_else_fits_and_what_shows_a_sign_of_it() {
    for program in [
        "10 KEY OFF:LOCATE 1,1",
        "10 COLOR 7,0",
        "10 DEFINT A-Z",
        "10 PRINT &HFF",
        "10 A#=1/3:PRINT A#",
        "10 PRINT 123456789",
        "10 PRINT CHR$(219)",
        "10 B=205:PRINT STRING$(9,B)",
        "10 FOR I=32 TO 255:PRINT CHR$(I);:NEXT",
        "10 PRINT \"╔═╗\"",
        "10 DEF FNA(X)=1:DEF FNA(X)=2",
        "10 ON ERROR GOTO 20 / 20 RESUME NEXT",
    ] {
        chooses(program, "gwbasic", false);
    }
    assert_eq!(auto("10 KEY OFF").choice.reason, Reason::Keyword("KEY"));
}

#[test]
fn the_pc_leaves_alone_what_another_dialect_runs() {
    for program in [
        "10 PRINT 3.14159265",
        "10 FOR I=1 TO 200:NEXT:FOR I=65 TO 90:PRINT CHR$(I);:NEXT",
        "10 B=200:B=65:PRINT CHR$(B)",
        "10 POKE 53280,0:PRINT CHR$(147)",
    ] {
        chooses(program, "microsoft", false);
    }
    for program in ["10 COLOR 2", "10 SOUND 440,2", "10 PRINT (1=1) EQV 1"] {
        let choice = auto(program).choice;
        assert_eq!(
            (choice.dialect, choice.guess().and_then(|it| it.try_dialect)),
            (&MINIMICRO, Some("gwbasic"))
        );
    }
}

#[test]
fn qbasic_takes_text_without_numbers_and_what_no_numbered_dialect_fits() {
    for program in [
        "PRINT \"Hi\"",
        "PRINT 1, 2",
        "pri",
        "PRINT LEN(5)",
        "PRINT MAX(a, 2)",
        "for i = 1 to 3 / print i / next i",
        "let i = 0 / do / let i = i + 1 / loop until i > 2",
        "IF a THEN / PRINT (",
        "CLS / 10 INPUT n / IF n THEN GOTO 10",
        "10 INPUT n / IF n = 0 THEN 20 / GOTO 10 / 20 END",
        "' a / ' b / ' c / 10 CLS / 20 PRINT 1 / 30 PRINT 2 / 40 END",
        "DECLARE SUB Go () / 10 Go / 20 END / 30 SUB Go / 40 END SUB",
        "10 IF A THEN / 20 PRINT 1 / 30 END IF",
        "10 PRINT UCASE$(\"a\")",
        "' dialect: qb / 10 PRINT 1",
    ] {
        chooses(program, "qbasic", false);
        assert!(may_need_pc(&program.replace(" / ", "\n")), "{program}");
    }
    chooses("", "microsoft", false);
}

#[test]
fn qbasic_leaves_alone_what_another_dialect_runs() {
    for (program, dialect) in [
        ("10 KEY OFF:WHILE A:WEND", "gwbasic"),
        ("10 DO / 20 PRINT 1 / 30 LOOP UNTIL 1", "tinycat"),
        ("10 PRINT MAX(1, 2) / GOTO 10", "tinycat"),
        ("10 DIM a(4) = 1, /   2, /   3, /   4", "minibasic"),
        ("10 SUB = 1: LOOP = 2: PRINT SUB + LOOP", "microsoft"),
    ] {
        assert_eq!(auto(program).choice.dialect.name, dialect, "{program}");
    }
    assert!(!may_need_pc("10 DIM a(2) = 1,\n  2\n") && !may_need_pc(" \n"));
}

#[test]
fn text_without_numbers_is_offered_qbasic_once_and_numbers_too() {
    for source in ["PRINT 1\n\nPRINT (\n", "CONST A = 1\nSELECT CASE A\nCASE 1\nEND SELECT\n"] {
        for dialect in [&MICROSOFT, &MINIBASIC, &MINIMICRO, &GWBASIC] {
            let mut found = analyze(source, Some(dialect)).diagnostics;
            found.retain(|it| it.try_dialect.is_some());
            let offers =
                found.iter().map(|it| (it.try_dialect, it.fix.as_ref().map(|fix| fix.title.as_str())));
            assert_eq!(
                offers.collect::<Vec<_>>(),
                [(Some("qbasic"), Some("Number these lines"))],
                "{source}"
            );
        }
    }
}

#[test]
fn a_slipped_number_or_a_word_of_qbasic_comes_with_an_offer_of_it() {
    for (source, asked_for) in [
        ("10 PRINT 1\nPRINT 2\n30 PRINT 3\n", None),
        ("10 PRINT UCASE$(\"a\")\n", Some(&GWBASIC)),
        ("10 PRINT UCASE$(\"a\")\n20 PRINT (\n", Some(&MICROSOFT)),
    ] {
        let found = analyze(source, asked_for).diagnostics;
        assert_eq!(found.iter().filter(|it| it.try_dialect == Some("qbasic")).count(), 1, "{found:#?}");
    }
}

#[test]
fn a_fence_can_name_every_dialect() {
    let mut named: Vec<_> = fence_names().map(|name| dialect_named(name).expect(name)).collect();
    named.dedup();
    assert_eq!(named, DIALECTS);
}
