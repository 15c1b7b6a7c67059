//! Words of other BASICs, and words that are no variables at all.

use goto10_assist::analyze;
use goto10_syntax::{DIALECTS, Dialect, MICROSOFT, MINIBASIC, MINIMICRO};

fn said(dialect: &'static Dialect, program: &str) -> String {
    let found = analyze(&(program.replace(" / ", "\n") + "\n"), Some(dialect)).diagnostics;
    found.iter().map(|it| format!("{} {}\n", it.message, it.hint.as_deref().unwrap_or(""))).collect()
}

#[test]
fn a_foreign_word_is_named_with_its_basic_in_every_dialect() {
    for (statement, origin) in [
        ("PRINT CSRLIN", "CSRLIN is a word of GW-BASIC and QBasic."),
        ("PRINT TI", "TI is a word of Commodore BASIC."),
        ("PRINT MEM", "MEM is a word of TRS-80 BASIC."),
        ("PRINT VPOS", "VPOS is a word of BBC BASIC."),
        ("PRINT PDL(0)", "PDL is a function of Applesoft BASIC."),
        ("PRINT ATTR(1, 2)", "ATTR is a function of Sinclair BASIC."),
        ("PRINT CVI(\"AB\")", "CVI is a function of GW-BASIC and QBasic."),
        ("LSET A$=\"X\"", "LSET is a statement of GW-BASIC, QBasic and TRS-80 BASIC."),
        ("CLR", "CLR is a statement of Commodore BASIC."),
        ("POP", "POP is a statement of Applesoft BASIC."),
        ("POKE53280,0", "POKE is a statement of GW-BASIC, QBasic and others."),
        ("PROCdraw", "PROC is a statement of BBC BASIC."),
        ("SELECT CASE A", "SELECT is a statement of QBasic."),
    ] {
        // A word of the PC is at home in the PC's dialect.
        for dialect in DIALECTS.iter().filter(|dialect| !(dialect.is_pc() && origin.contains(dialect.title)))
        {
            let said = said(dialect, &format!("10 {statement}"));
            assert!(said.contains(origin) && !said.contains("Did you mean"), "{}: {said}", dialect.name);
            assert!(!said.contains("Type mismatch"), "{}: {said}", dialect.name);
        }
    }
}

#[test]
fn a_foreign_word_is_named_among_other_words_and_errors() {
    for (program, words) in [
        ("10 PRINT ucase$(\"a\")", "UCASE$ is a function of QBasic."),
        ("10 A$=INPUT$(1,#2)", "INPUT$ is not supported"),
        ("10 PRINT AT 1,2;\"X\"", "AT is a word of Sinclair BASIC."),
        ("10 PRINT 7 DIV 2", "DIV is a word of BBC BASIC."),
        ("10 C=1:PRINTCINT(2.6)", "CINT is not supported"),
        ("10 END IF", "END IF is a statement of QBasic."),
        ("10 IFA=1THENONERRORGOTO10", "ON ERROR is not supported"),
        ("10 DIM A AS INTEGER", "AS is a word of QBasic."),
        ("10 T1=1:X=( / 20 PRINT TI", "TI is a word of Commodore BASIC."),
        ("10 TI$=\"000000\":PRINT TI", "TI is a word of Commodore BASIC."),
        ("10 PRINT &HFF", "GW-BASIC"),
    ] {
        assert!(said(&MICROSOFT, program).contains(words), "{program}: {}", said(&MICROSOFT, program));
    }
}

#[test]
fn a_program_that_sets_such_a_name_is_left_alone() {
    for dialect in [&MICROSOFT, &MINIMICRO] {
        for program in [
            "10 PRINT TI; CSRLIN; DATE$ / 20 TI = 1: READ CSRLIN: INPUT DATE$: DATA 1",
            "10 DIM POINT(2), PEEK(2), MAX(2) / 20 PRINT POINT(1); PEEK(MAX(0))",
            "10 DIMCODE(2):FORST=1TO2:PRINTST;CODE(ST):NEXT",
            "10 ERROR = 1: ON ERROR GOTO 20 / 20 POP = 2: PRINT POP",
            "10 LEN = 5: LEN = LEN + 1: PRINT LEN \"CM\"",
            "10 DEF FNA(TI) = TI * 2",
        ] {
            assert_eq!(said(dialect, program), "", "{}: {program}", dialect.name);
        }
    }
    assert_eq!(said(&MINIBASIC, "10 LET TI = 1 / 20 PRINT TI"), "");
}

#[test]
fn a_statements_word_is_not_held_against_a_variable() {
    assert!(!said(&MICROSOFT, "10 X = WIDTH + COLOR").contains("statement"));
}

#[test]
fn a_function_without_its_brackets_is_no_variable() {
    for dialect in [&MICROSOFT, &MINIMICRO] {
        for (statement, name) in [
            ("PRINT SQR N", "SQR"),
            ("PRINT TAB 10;\"X\"", "TAB"),
            ("PRINT CHR$ 65", "CHR$"),
            ("PRINTCHR$65", "CHR$"),
            ("PRINT LEN \"AB\"", "LEN"),
            ("X = INT -N", "INT"),
            ("PRINT RND 6", "RND"),
        ] {
            let analysis = analyze(&format!("10 LET N=16\n20 {statement}"), Some(dialect));
            let [error] = &analysis.diagnostics[..] else {
                panic!("{statement}: {:?}", analysis.diagnostics)
            };
            assert!(
                error.is_error() && error.message.contains(&format!("{name} needs brackets")),
                "{error:?}"
            );
        }
    }
}

#[test]
fn a_likely_misreading_is_shown_before_a_run_with_its_fix() {
    for (written, meant) in [
        ("10 N=4:PRINT SQRN", "10 N=4:PRINT SQR(N)"),
        ("10 PRINT tab10;1", "10 PRINT tab(10);1"),
        ("10 print hello", "10 print \"hello\""),
        ("10 print Hello, big world", "10 print \"Hello, big world\""),
        ("10 PRINT 'Hello'", "10 PRINT \"Hello\""),
        ("10 TOTAL=1:PRINT TOTLA", "10 TOTAL=1:PRINT TOTAL"),
    ] {
        let analysis = analyze(written, Some(&MICROSOFT));
        let [warning] = analysis.warnings_before_run().collect::<Vec<_>>()[..] else { panic!("{written}") };
        let (mut source, fix) = (written.to_owned(), warning.fix.clone().unwrap());
        source.replace_range(fix.span.range(), &fix.replacement);
        assert_eq!(source, meant);
    }
}

#[test]
fn a_preset_is_marked_only_where_clear_may_have_run() {
    for (program, is_marked) in [
        ("10 PRINT PI / 20 CLEAR", false),
        ("10 PRINT PI : CLEAR", false),
        ("10 CLEAR : PI = 3 : PRINT PI", false),
        ("10 CLEAR : PRINT PI", true),
        ("10 PRINT PI / 20 CLEAR / 30 GOTO 10", true),
    ] {
        assert_eq!(
            said(&MINIMICRO, program).contains("CLEAR makes the program forget `PI`"),
            is_marked,
            "{program}"
        );
    }
}
