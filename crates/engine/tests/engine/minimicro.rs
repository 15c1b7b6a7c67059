//! The language of `minimicro`, beyond what `tests/programs` shows.

use crate::support::{fails, prints, run};
use goto10_syntax::MINIMICRO;

#[track_caller]
fn shows(items: &str, expected: &str) {
    prints(&MINIMICRO, &format!("10 PRINT {items}"), &format!("{expected}\n"));
}

#[test]
fn numbers_print_at_their_edges() {
    shows(
        "2^40 + .5, 1E21, -0, 1/128, -1E-9, 1.5E-12",
        "1.099512E+012 1000000000000000000000 0 0.007813 -1.000000E-09 1.500000E-012",
    );
    shows(
        "1/0, -1/0, 0/0, 5 \\ 0, 5 MOD 0, SQR(-1), LOG(0)",
        "Infinity -Infinity NaN Infinity NaN NaN -Infinity",
    );
}

#[test]
fn each_operator_has_a_rank_of_its_own() {
    shows("2 = 1 < 2, 0 < 1 <= 0, 8 / 7 \\ 2, 9 \\ 7 MOD 4, 0 IMP 0 EQV 0", "0 0 2.666667 3 0");
    shows("1 + 2 + \"a\" + 3 - 1 + 4", "3a24");
    fails(&MINIMICRO, "10 IF 1 == 1 THEN END", "is written `=`");
}

#[test]
fn old_listings_may_run_their_words_together() {
    prints(
        &MINIMICRO,
        "10 FORI=1TO3:T=T+I*1E2:NEXTI:IFT>5THENPRINTT\n20 FILLON:COLOR7:RECT1,1TO9,9:PRINTPIXEL(5,5)",
        "600\n7\n",
    );
}

#[test]
fn only_short_names_exist_unset() {
    fails(&MINIMICRO, "10 PRINT ABC(1)", "DIM ABC");
    fails(&MINIMICRO, "10 ABC(1) = 1", "Undefined variable");
    fails(&MINIMICRO, "10 A(1, 1) = 1", "Undefined variable");
    fails(&MINIMICRO, "10 SCORE = SCORE + 1", "`SCORE` has not been given a value");
    fails(&MINIMICRO, "10 LINE = 1", "LINE is a keyword");
}

#[test]
fn presets_are_variables_that_clear_drops_and_run_brings_back() {
    prints(
        &MINIMICRO,
        "10 PI = 3 : PRINT PI, ON, OFF : CLEAR 200 : PRINT PI : RUN 20\n20 PRINT PI",
        "3 1 0\n0\n3.141593\n",
    );
    fails(&MINIMICRO, "10 CLEAR : PRINT TRUE", "CLEAR has made the program forget TRUE");
    fails(&MINIMICRO, "10 DEF FN A(X) = 1 : CLEAR : PRINT FN A(1)", "Undefined function");
}

#[test]
fn string_functions_clip() {
    shows(
        "MID$(\"abc\", 0, 2); LEFT$(\"abc\", -1); RIGHT$(\"abc\", 1.9); MID$(\"abc\", 1E99); STRING$(-1, 65)",
        "ac",
    );
    shows(
        "VAL(\"12abc\"), VAL(\"1e3\"), VAL(\"inf\"), ASC(\"\"), LEN(CHR$(0)), UPPER$(\"é\")",
        "0 1000 0 0 1 É",
    );
    fails(&MINIMICRO, "10 A$ = SPACE$(1E12)", "Out of memory");
    fails(&MINIMICRO, "10 READ A\n20 DATA 1st", "Type mismatch");
    fails(&MINIMICRO, "10 READ A\n20 DATA \"5\"", "Type mismatch");
    fails(&MINIMICRO, "10 CALL 768", "CALL is not supported");
}

#[test]
fn print_using_has_every_kind_of_field() {
    for (format, values, expected) in [
        ("#.# ##", ".25, 2.5", "0.2  2"),
        ("00000", "-42", "-0042"),
        ("+###", "7", "  +7"),
        ("#,###", "42", "   42"),
        ("#.##", "-.5", "-0.50"),
        ("##.#", "-.01", " 0.0"),
        ("$###.##", "5", "$  5.00"),
        ("$$###.##", "5", "   $5.00"),
        ("**###", "42", "***42"),
        ("###-", "-7", "  7-"),
        ("###-", "7", "  7 "),
        ("##-##, ok", "1, 2, 3", " 1- 2, ok"),
        ("&[##][\\ \\][!]_", "1.5", "1.5[][   ][]_"),
    ] {
        shows(&format!("USING \"{format}\"; {values}"), expected);
    }
    prints(&MINIMICRO, "10 _N = 1 : PRINT USING \"(#)\"; _N, : PRINT RND < 1", "(1) 1\n");
    fails(&MINIMICRO, "10 PRINT USING \"##\"; \"a\"", "Type mismatch");
    assert_eq!(run(&MINIMICRO, "10 PRINT USING \"#.\" + STRING$(70000, 35); 1;", "").0.len(), 70_002);
}

#[test]
fn input_asks_again_for_a_missing_number_and_drops_the_surplus() {
    let source = "10 INPUT A, B, C$, D : PRINT A, B, C$, D";
    assert_eq!(run(&MINIMICRO, source, "\n1 , x\n\"q\",4,5\n"), ("?????1 0 \"q\" 4\n".to_owned(), None));
    fails(&MINIMICRO, "10 GET A$", "End of input");
}

#[test]
fn a_statement_says_how_it_is_written() {
    fails(&MINIMICRO, "10 LINE 1, 2, 3", "Write LINE x1, y1 TO x2, y2");
    fails(&MINIMICRO, "10 PLOT \"a\", 2", "Type mismatch");
    fails(&MINIMICRO, "10 SOUND 440, D()", "SOUND does not take these values");
    fails(&MINIMICRO, "10 DIM G(1, 1) : POLY G(), G()", "subscript");
}

#[test]
fn a_keyword_with_a_dollar_sign_is_a_name() {
    for dialect in [&MINIMICRO, &goto10_syntax::MICROSOFT] {
        let source = "10 DIM NEXT$(1) : LINE$=\"A\" : DATA$=\"B\" : NEXT$(1)=\"C\" : READ LEN$ : REM$ note\n20 DATA$5\n\
                      30 IFLINE$=\"A\"THENPRINTLINE$;DATA$;NEXT$(1);LEN$;LEFT$(\"DE\",1)";
        prints(dialect, source, "ABC$5D\n");
    }
}

#[test]
fn a_string_times_a_number_repeats_it() {
    prints(
        &MINIMICRO,
        "10 A$ = \"ab\" : A$ = A$ * 2 * 2 + \"|\" + \"=\"*9 + \"x\" * -1 : PRINT A$",
        "abababab|=========\n",
    );
    prints(&MINIMICRO, &format!("10 PRINT \"a\"{}", "*1".repeat(50_000)), "a\n");
    fails(&MINIMICRO, "10 PRINT \"a\" * \"b\"", "Type mismatch");
    fails(&MINIMICRO, "10 PRINT \"a\" * 1E12", "256 MiB");
}
