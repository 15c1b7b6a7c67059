//! What listings need, beyond the programs in `tests/programs`.

use crate::support::{fails, prints, run};
use goto10_syntax::{MICROSOFT, MINIMICRO, TINYCAT, parse};

#[test]
fn words_may_run_together_and_names_may_hold_keywords() {
    for (source, output) in [
        ("10 A=1:B=2\n20 FORI=ATOB\n30 PRINTI;:NEXTI", " 1  2 "),
        ("10 IFA=BTHEN30\n20 PRINT 0\n30 PRINT 1", " 1 \n"),
        ("10 SCORE=5\n20 IFSCORE>1ANDSCORE<9THENPRINTSCORE", " 5 \n"),
        ("10 DEFFNA(X)=X*2\n20 LETB=4\n30 PRINTFNA(B)", " 8 \n"),
        ("10 MOTOR=3:FORCE=MOTOR:LETTER=2:PRINT FORCE;LETTER", " 3  2 \n"),
        ("10 REMARKABLE: PRINT 1\n20 PRINTER=1:REMAINDER=2:PRINT 3", " 3 \n"),
        ("10 LINE=1:WIDTH=2:COLOR(1)=3:LIST=4:PRINT LINE+WIDTH+COLOR(1)+LIST", " 10 \n"),
        ("10 go to 30\n20 end\n30 ? 1=<2;1=>2;1><2 'note: ? 5", "-1  0 -1 \n"),
        ("10 A=6:IF 0 THEN PRINT\"Y\"ELSEPRINTA;7AND3;NOTA;\n20 PRINT NOTE", " 6  3 -7  0 \n"),
        ("10 N=5:A=7\n20 FOR I=1TO NSTEP4:PRINT A MOD2;:NEXT", " 1  1 "),
        ("10 X=1:F=1:T=1:A=1\n20 IFA=XORA=2THENIFA=FORA=2THENIFTANDATHENPRINT3XOR1", " 2 \n"),
        ("10 REMAINDER=5:LETTER$=\"A\"\n20 IFREMAINDER=5THENPRINTLETTER$", "A\n"),
        ("10 REMK3=# OF SHIPS\n20 PRINT 1", " 1 \n"),
        ("10 PRINT TAB(0);\"OPEN", "OPEN\n"),
        ("10 IF 0 THEN 20:PRINT 1\n20 IF 1 THEN 30:PRINT 2\n30 :", ""),
    ] {
        prints(&MICROSOFT, source, output);
    }
}

#[test]
fn suffixes_make_separate_variables_except_the_exclamation_mark() {
    prints(
        &MICROSOFT,
        "10 A!=1.5:A%=2.5:A#=3#:B%(1)=-1.5:PRINT A;A%;A#;B%(1);7!;8%",
        " 1.5  3  3 -2  7  8 \n",
    );
    fails(&MICROSOFT, "10 A%=32767.5", "Overflow");
    fails(&MICROSOFT, "10 FOR I%=32767 TO 32767:NEXT", "Overflow");
}

#[test]
fn loops_pair_at_run_time() {
    prints(&MICROSOFT, "10 FOR I=1 TO 2:FOR J=1 TO 0:PRINT 0:NEXT J,I:PRINT I", " 3 \n");
    prints(&MICROSOFT, "10 FOR I=1 TO 2:GOSUB 20:NEXT:PRINT I:END\n20 FOR J=1 TO 9:RETURN", " 3 \n");
    prints(&MICROSOFT, "10 DIM A(1,2,3):A(1,2,3)=4:PRINT A(1,2,3):FOR I=1 TO 0:PRINT 0", " 4 \n");
    fails(&MICROSOFT, "10 NEXT", "NEXT without FOR");
}

#[test]
fn print_using_shapes_numbers_and_strings() {
    for (format, values, output) in [
        ("##.##", ".78;-.5;123.456", " 0.78-0.50%123.46"),
        ("#.## ", "2.675;-.5;.999", "2.68 -.50 1.00 "),
        ("+##.# ##.#- ##+", "5;-5;5", " +5.0  5.0-  5+"),
        ("**#.# $$##.## **$##", "12.39;4.5;2", "*12.4   $4.50 ***$2"),
        ("#######,.##", "12345.5", "  12,345.50"),
        ("##.##^^^^|.###^^^^-", "234.56;-9999", " 2.35E+02|.100E+05-"),
        ("!|\\ \\|&_#", "\"AB\";\"CDEF\";\"GH\"", "A|CDE|GH#"),
        ("### AND ###", "0", "  0 AND "),
    ] {
        prints(&MICROSOFT, &format!("10 PRINT USING \"{format}\";{values};"), output);
    }
    fails(&MICROSOFT, "10 PRINT USING \"##\";\"A\"", "Type mismatch");
    fails(&MICROSOFT, "10 PRINT USING \"NONE\";1", "no field");
}

#[test]
fn a_machines_own_words_are_named_and_fail_only_when_reached() {
    for (statement, name) in [
        ("CHAIN \"P2\"", "CHAIN"),
        ("POKE53280,0", "POKE"),
        ("X=PEEK(1)", "PEEK"),
        ("ON ERROR GOTO 5", "ON ERROR"),
    ] {
        let (output, error) =
            run(&MICROSOFT, &format!("5 IF 0 THEN {statement}\n10 PRINT \"A\":{statement}"), "");
        let error = error.unwrap();
        assert_eq!((output.as_str(), error.line), ("A\n", Some(10)));
        assert!(error.message.contains(&format!("{name} is not supported")), "{}", error.message);
    }
}

#[test]
fn ranges_and_limits_hold() {
    for (source, words) in [
        ("10 A$=SPACE$(255)+\"X\"", "String too long"),
        ("10 DIM A(32768)", "to 32767"),
        ("10 SWAP A%,B", "Type mismatch"),
        ("10 PRINT CINT(2.6)", "CINT is not supported"),
        ("100000 END", "99999"),
        ("10 A$=TAB(3)", "only by itself in a PRINT"),
        ("10 RESTORE 20\n20 END\n30 DATA 1", "no line with DATA"),
        ("10 READ A:END\n20 DATA 1,\n30 DATA 2", "line 20, which has an error"),
        ("10 DEF FNA(X)=FNA(X)\n20 PRINT FNA(1)", "200 function calls"),
        ("10 PRINT SQRT(16)", "SQRT is a minibasic function"),
        ("10 PRINT 1\nPRINT 2", "no line number"),
        (&format!("10 {}END", "IF 1 THEN ".repeat(201)), "200 deep"),
    ] {
        fails(&MICROSOFT, source, words);
    }
    prints(&MICROSOFT, &format!("10 {}PRINT 1", "IF 1 THEN ".repeat(200)), " 1 \n");
}

#[test]
fn a_program_may_go_back_over_its_own_def_and_reseed() {
    prints(
        &MICROSOFT,
        "10 DEF FNA(X)=X:N=N+1:IF N<3 THEN 10\n20 RANDOMIZE:PRINT RND(1);RND(-3)=RND(-3)",
        " .5665615 -1 \n",
    );
}

#[test]
fn only_the_faulty_statement_of_a_line_fails_and_only_when_it_is_reached() {
    for dialect in [&MICROSOFT, &MINIMICRO] {
        for (line, output, is_reached) in [
            ("IF 0 THEN A=1; RETURN", "OK\n", false),
            ("IF 0 THEN A=( ELSE PRINT \"E\"", "E\nOK\n", false),
            ("IF 1 THEN PRINT \"T\" ELSE 20 30", "T\nOK\n", false),
            ("IF 0 THEN 20 30", "OK\n", false),
            ("IF 0 THEN IF ( THEN A=1: B=2 ELSE C=3 ELSE PRINT \"E\"", "E\nOK\n", false),
            ("IFA=1THENB=2:C=(", "OK\n", false),
            ("GOTO 20: NONSENSE", "OK\n", false),
            ("READ A$: PRINT A$: GOTO 20: X=): DATA KEPT", "KEPT\nOK\n", false),
            ("PRINT \"A\": PRINT \"B\" ): PRINT \"C\"", "A\n", true),
            ("IF 1 THEN A=1; RETURN", "", true),
            ("IF ( THEN A=1: PRINT \"B\"", "", true),
        ] {
            let source = format!("10 {line}\n20 PRINT \"OK\"");
            let (printed, error) = run(dialect, &source, "");
            assert_eq!((printed.as_str(), error.is_some()), (output, is_reached), "{line}");
            let marks: Vec<_> =
                parse(&source, dialect).diagnostics.iter().map(|it| (it.is_error(), it.line)).collect();
            assert_eq!(marks, [(true, Some(10))], "{line}");
        }
    }
    prints(&TINYCAT, "10 IF 0 THEN LET a = (\n20 PRINT 1", "1\n");
}

#[test]
fn a_branch_may_be_empty_but_an_if_may_not_open_a_block() {
    for dialect in [&MICROSOFT, &MINIMICRO] {
        prints(
            dialect,
            "10 IF 0 THEN ELSE PRINT \"E\"\n20 IF 1 THEN ELSE PRINT \"F\"\n30 IF 0 THEN END ELSE",
            "E\n",
        );
        fails(dialect, "10 IF 0 THEN\n20 PRINT 1", "QBasic");
    }
}

#[test]
fn clear_forgets_variables_and_is_not_reserved() {
    prints(
        &MICROSOFT,
        "10 A=1:DIM B(2):CLEAR 500:DIM B(3):IFA=0THENCLEAR200:CLEAR\n20 PRINT A;(1<2);6 AND 3;-2^2",
        " 0 -1  2 -4 \n",
    );
    prints(&MICROSOFT, "10 READ A:CLEAR:READ B:PRINT B:DATA 1,2", " 1 \n");
    prints(
        &MICROSOFT,
        "10 CLEAR=1:CLEAR(1)=2:CLEAR2=3:IFCLEAR=1THENPRINTCLEAR;CLEAR(1);CLEAR2",
        " 1  2  3 \n",
    );
}
