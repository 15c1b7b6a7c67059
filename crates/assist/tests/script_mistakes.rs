//! Mistakes with bits, arrays, loops and register types that one script shows by itself. ` | ` parts its lines.

use goto10_assist::analyze;
use goto10_syntax::{Diagnostic, RDAC};

/// Numbers the lines in tens, and adds a last line 900 to jump to.
fn source(script: &str) -> String {
    let lines = script.split(" | ").zip(1..).map(|(line, count)| format!("{count}0 {line}\n"));
    lines.collect::<String>() + "900 REM\n"
}

fn check(script: &str) -> Vec<Diagnostic> {
    analyze(&source(script), Some(&RDAC)).diagnostics
}

fn assert_one(script: &str, words: &str) {
    let describe = |it: Diagnostic| {
        format!("{} {}: {} {}", it.severity.name(), it.line.unwrap(), it.message, it.hint.unwrap_or_default())
    };
    let found: Vec<_> = check(script).into_iter().map(describe).collect();
    assert!(matches!(&found[..], [one] if one.contains(words)), "{script}: {found:?}");
}

fn assert_fix(script: &str, meant: &str) {
    let mut text = source(script);
    for fix in check(script).into_iter().rev().map(|it| it.fix.expect(script)) {
        text.replace_range(fix.span.range(), &fix.replacement);
    }
    assert_eq!(text, source(meant));
    assert_eq!(check(meant), [], "{meant}");
}

fn assert_sound(scripts: &[&str]) {
    scripts.iter().for_each(|script| assert_eq!(check(script), [], "{script}"));
}

#[test]
fn logic_with_a_mask_is_not_bitwise() {
    for (condition, meant) in [
        ("RBGET(4,21) AND 8", "INT(RBGET(4,21) / 8) MOD 2 <> 0"),
        ("1 AND s", "INT(s / 1) MOD 2 <> 0"),
        ("s AND m", "INT(s / m) MOD 2 <> 0"),
        ("s AND m = m", "INT(s / m) MOD 2 <> 0"),
        ("s AND 8 = 0", "INT(s / 8) MOD 2 = 0"),
        ("s + 1 AND POW(2, s)", "INT((s + 1) / POW(2, s)) MOD 2 <> 0"),
        ("s > 0 AND s AND 2 AND s AND 4", "s > 0 AND INT(s / 2) MOD 2 <> 0 AND INT(s / 4) MOD 2 <> 0"),
    ] {
        let script = |test| format!("LET s = RBGET(4, 1) | LET m = 4 | IF {test} THEN 900");
        assert_fix(&script(condition), &script(meant));
    }
    for (script, words) in [
        ("IF RBGET(4,1) OR 16 THEN 900", "warning 10: OR is not bitwise"),
        ("IF RBGET(4,1) XOR 2 THEN 900", "INT(RBGET(4,1) / 2) MOD 2"),
        ("IF RBGET(4,1) AND 12 THEN 900", "Test each bit"),
        ("LET m = 1 | LET m = m * 2 | IF RBGET(4,1) AND m THEN 900", "not bitwise"),
        ("LET m = 8 | LET m = 16 | IF RBGET(4,1) AND m THEN 900", "not bitwise"),
        ("LET mask = RBGET(4,2) | IF RBGET(4,1) AND mask THEN 900", "not bitwise"),
        ("IF (RBGET(4,1) AND 4) = 4 THEN 900", "INT(x / 4) MOD 2"),
        ("RBPUT(4, 1, RBGET(4,1) OR 32)", "Add 32 to set it"),
    ] {
        assert_one(script, words);
    }
    assert_sound(&[
        "IF RBGET(1,1) AND RBGET(4,2) THEN 900",
        "LET b = RBGET(2,1) | IF b XOR 1 THEN 900",
        "LET enabled = 1 | IF enabled AND RBGET(4,1) THEN 900",
        "LET delay = 8 | IF RBGET(4,1) AND delay > 0 THEN 900",
        "LET top = 9 | IF RBGET(4,1) AND 8 < top THEN 900 | IF RBGET(4,1) AND 8 < RBGET(4,2) THEN 900",
    ]);
}

#[test]
fn what_does_not_fit_an_array_is_an_error() {
    for (script, words) in [
        ("DIM a(0) | PRINT a(1)", "from 1 up, not 0"),
        ("LET n = 2.5 | DIM a$(3, n)", "not 2.5"),
        ("DIM a(3) | LET a(0) = 1", "0 is outside `a`, which runs from 1 to 3"),
        ("LET n = 3 | DIM a(2, n) | PRINT a(2, n + 1)", "4 is outside"),
        ("DIM a(RBGET(4,1)) | PRINT a(-1), a(99)", "from 1 up"),
        ("DIM a(3) | PRINT a(1.5)", "whole number"),
        ("DIM a(3) | FOR i = 1 TO 3 | PRINT a(i, 1) | NEXT i", "as many subscripts"),
        ("DIM a(2) = 1, 2, 3", "room for only 2"),
        ("DIM a(3) | FOR i = 0 TO 2 | LET a(i) = 1 | NEXT i", "error 30"),
        ("DIM a(3) | FOR i = 1 TO 4 | PRINT a(i) | NEXT i", "4 is outside"),
    ] {
        assert_one(script, words);
    }
    assert_sound(&[
        "DIM a(2, 2) = 1, 2, 3, 4 | PRINT a(1, 1), a(2, 2)",
        "DIM a(2) | DIM a(5) | PRINT a(5)",
        "DIM a(3) | FOR i = 1 TO 4 STEP 2 | PRINT a(i) | NEXT i",
        "DIM a(3) | FOR i = 0 TO 3 | IF i = 0 THEN 50 | PRINT a(i) | NEXT i",
        "DIM a(3) | FOR i = 0 TO 3 | FOR j = 1 TO i | PRINT a(i) | NEXT j | NEXT i",
    ]);
}

#[test]
fn crossed_nexts_are_swapped() {
    let loops = |nexts| format!("FOR i = 1 TO 2 | FOR j = 1 TO 2 | {nexts}");
    assert_one(&loops("NEXT i | NEXT j"), "error 30");
    assert_fix(&loops("NEXT i | PRINT 1 | NEXT j"), &loops("NEXT j | PRINT 1 | NEXT i"));
    let in_order = check(&loops("GOTO 60 | NEXT i | GOTO 900 | NEXT j | GOTO 40"));
    assert!(in_order.iter().all(|it| !it.message.contains("cross")), "{in_order:?}");
}

#[test]
fn the_device_has_no_input_registers() {
    assert_one("PRINT RBGET(4, 30001)", "warning 10: This is 4:30001, and not an input register");
    assert_one("PRINT RBGET(7, 300021)", "no area 3");
    assert_sound(&["PRINT RBGET(4, 30000), RBGET(4, 3001)"]);
}

#[test]
fn a_type_is_given_by_its_number() {
    for ty in goto10_controller::RegisterType::all() {
        for name in [format!("RB_{}", ty.mnemonic), ty.mnemonic.to_owned(), ty.mnemonic.to_lowercase()] {
            assert_one(&format!("PRINT RBGET({name}, 21)"), &format!("error 10: Write {} for", ty.number));
        }
    }
    assert_fix(
        "RBPUT( RB_INT , 1, RBGET(WORD, 2)) | LET t = RB_DQ",
        "RBPUT( 3 , 1, RBGET(4, 2)) | LET t = 2",
    );
    let when_run = goto10_syntax::parse(&source("PRINT RBGET(RB_WORD, 1)"), &RDAC).diagnostics.remove(0);
    assert!(when_run.hint.unwrap().contains("by its number"));
    assert_sound(&["LET WORD = 4 | PRINT RBGET(WORD, 1), RBGET(INT(4.5), 1), \"RB_WORD\" | REM RB_WORD"]);
}

#[test]
fn an_array_touches_its_bracket() {
    assert_one("DIM a (3)", "remove the blank");
    let script = "DIM a(3) | LET a(1) = 2 | IF a(1) > ABS(a(2)) THEN 900 | PRINT a(3)";
    for (at, _) in script.match_indices("a(") {
        assert_fix(&format!("{} {}", &script[..=at], &script[at + 1..]), script);
    }
}
