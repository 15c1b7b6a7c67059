//! Mistakes that show only once a script is on a card. ` | ` parts a script's lines.

use goto10_assist::{analyze, belongs_in_plant, check_card};
use goto10_controller::Card;
use goto10_syntax::{Diagnostic, RDAC};

/// Numbers the lines in tens, and adds a last line 900 to jump to.
fn source(script: &str) -> String {
    let lines = script.split(" | ").zip(1..).map(|(line, count)| format!("{count}0 {line}\n"));
    lines.collect::<String>() + "900 REM\n"
}

fn check(scripts: &[&str]) -> Vec<Diagnostic> {
    let mut card = Card::default();
    for script in scripts {
        assert_eq!(analyze(&source(script), Some(&RDAC)).diagnostics, [], "{script}");
        card.add_script(&source(script)).unwrap();
    }
    check_card(&card).into_iter().flat_map(|file| file.diagnostics).collect()
}

#[test]
fn a_variable_does_not_keep_its_value_between_runs() {
    for (script, line, words) in [
        ("LET n = n + 1 | RBPUT(4, 1, n)", 10, "`n` is always 1"),
        ("LET t = 1 - t", 10, "always 1"),
        ("LET sum = sum + RBGET(4, 1)", 10, "always 0 before"),
        ("LET s$ = s$ + \"x\"", 10, "always empty"),
        ("IF RBGET(1, 1) THEN 30 | LET n = 0 | LET n = n + 2", 30, "always 2"),
        ("DIM a(2) | LET a(1) = a(1) + 1", 20, "always 1"),
        ("DIM a(2) | PRINT a(1) | LET a(1) = RBGET(4, 1)", 20, "always 0"),
        ("LET x = RBGET(1, 1) | IF x = last THEN 900 | LET last = x", 20, "`last` has no value yet"),
        ("FOR i = 1 TO 3 | IF i < top THEN 40 | LET top = i | NEXT i", 20, "no value yet"),
        (
            "LET h = (RBGET(4, 1) - 4000) / 160 | IF h > 25 THEN 40 | LET on = 1 | IF h < 75 THEN 60 | LET on = 0 | \
             RBPUT(2, 1, on)",
            60,
            "are skipped",
        ),
        ("IF RBGET(1, 1) THEN 30 | LET left = 10 | LET left = left - 1", 30, "are skipped"),
    ] {
        let found = check(&[script]);
        assert!(
            matches!(&found[..], [one] if one.line == Some(line) && one.message.contains(words) && !one.is_error()),
            "{script}: {found:?}"
        );
    }
}

#[test]
fn a_variable_that_is_set_or_counts_in_a_loop_is_sound() {
    for script in [
        "LET n = RBGET(4, 1) | LET n = n + 1",
        "LET n = 0 | LET n = n + 1",
        "LET n = n + 1 | IF n < 5 THEN 10 | PRINT n",
        "FOR i = 1 TO 3 | LET sum = sum + i | NEXT i | PRINT sum",
        "GOTO 40 | PRINT n | GOTO 900 | LET n = 1 | GOTO 20",
        "DIM f(3) = 1, 1, f(1) + f(2)",
        "DIM a(2) = 1, 2 | LET a(1) = a(1) + 1",
        "DIM a(2) | FOR i = 1 TO 2 | IF a(i) THEN 50 | LET a(2) = 1 | NEXT i",
        "LET b = RBGET(1, 1) | IF b THEN 40 | LET x = 1 | IF b THEN 900 | PRINT x",
        "LET h = RBGET(4, 1) | IF h > 20 THEN 40 | LET x = 1 | IF h < 21 THEN 60 | LET x = 0 | PRINT x",
    ] {
        assert_eq!(check(&[script]), [], "{script}");
    }
}

#[test]
fn a_script_that_is_not_scheduled_may_count_from_nothing() {
    let mut card = Card::default();
    card.set_text("SPARE.BAS", &source("LET n = n + 1"));
    assert_eq!(check_card(&card)[1].diagnostics, []);
}

#[test]
fn scripts_may_share_a_total() {
    let (adds, zeroes) =
        ("RBPUT(6, 1, RBGET(6, 1) + RBGET(4, 9))", "RBPUT(6, 3, RBGET(6, 1)) | RBPUT(6, 1, 0)");
    let wraps = "LET t = RBGET(6, 1) | LET t = 5 + t | IF t < 99 THEN 50 | LET t = 0 | RBPUT(6, 1, t)";
    for (scripts, warnings) in [
        (&[adds, zeroes][..], 0),
        (&[wraps, "LET none = 0 | RBPUT(6, 1, none)", zeroes], 0),
        (&[adds, "RBPUT(6, 1, RBGET(6, 1) - 1)"], 0),
        (&[adds, "RBPUT(6, 1, 7)"], 2),
        (&[adds, zeroes, "RBPUT(6, 1, RBGET(4, 9))"], 3),
        (&["RBPUT(6, 1, RBGET(6, 5) + 1)", zeroes], 2),
        (&["LET t = RBGET(6, 1) + 1 | LET t = 5 | RBPUT(6, 1, t)", zeroes], 2),
        (&["RBPUT(4, 1, 1 - RBGET(4, 1))", "RBPUT(4, 1, 0)"], 2),
        (&["RBPUT(2, 1, RBGET(2, 1) + 1)", "RBPUT(2, 1, 0)"], 2),
        (&[adds, "RBPUT(6, 2, 0)"], 2),
    ] {
        let found = check(scripts);
        assert_eq!(
            found.iter().filter(|it| it.message.starts_with("Two scripts")).count(),
            warnings,
            "{scripts:?}"
        );
        assert!(warnings > 0 || found.is_empty(), "{found:?}");
    }
}

#[test]
fn a_script_that_writes_a_terminal_input_belongs_in_the_plant() {
    let found =
        check(&["RBPUT(1, 253, 1) | RBPUT(1, 253, 0) | LET a = 256 | RBPUT(1, a, 1) | LET n = n + 1"]);
    let lines: Vec<_> = found.iter().map(|it| (it.line.unwrap(), belongs_in_plant(it))).collect();
    assert_eq!(lines, [(10, true), (40, true), (50, false)]);
    assert_eq!(check(&["RBPUT(1, 252, 1) | RBPUT(1, 257, 1) | RBPUT(2, 255, RBGET(1, 253))"]), []);
}
