//! Mistakes that come from the habits of other languages, in a structured program. In a text, ` / ` separates rows.

use goto10_assist::analyze;
use goto10_syntax::{Diagnostic, QBASIC};

fn errors(source: &str) -> Vec<Diagnostic> {
    analyze(source, Some(&QBASIC)).diagnostics.into_iter().filter(Diagnostic::is_error).collect()
}

#[test]
fn the_basic_for_what_was_meant_is_one_click_away() {
    for (wrong, right) in [
        ("n += 2", "n = n + 2"),
        ("a(i + 1) *= n - 1", "a(i + 1) = a(i + 1) * (n - 1)"),
        ("IF n THEN n--", "IF n THEN n = n - 1"),
        ("IF n != 1 THEN END", "IF n <> 1 THEN END"),
        ("IF n > 1 || n < 0 THEN END", "IF n > 1 OR n < 0 THEN END"),
        ("IF n / END IF", "IF n THEN / END IF"),
        ("IF n THEN / elif m THEN / END IF", "IF n THEN / ELSEIF m THEN / END IF"),
        ("SELECT n / END SELECT", "SELECT CASE n / END SELECT"),
        ("DO / UNTIL n", "DO / LOOP UNTIL n"),
        ("INPUT \"Name\" n$", "INPUT \"Name\"; n$"),
        ("CLS // first", "CLS ' first"),
        ("# first", "' first"),
    ] {
        let mut source = wrong.replace(" / ", "\n");
        let fix = errors(&source).into_iter().find_map(|error| error.fix).expect(wrong);
        source.replace_range(fix.span.range(), &fix.replacement);
        assert_eq!((errors(&source), source), (Vec::new(), right.replace(" / ", "\n")));
    }
}

#[test]
fn a_habit_without_a_sure_fix_gets_a_hint() {
    for (source, hint) in [
        ("FUNCTION Twice (n)\nRETURN n * 2\nEND FUNCTION", "`Twice = ...`"),
        ("DIM n AS LONG = 5", "DIM gives no value"),
        ("DIM a[5]", "round brackets"),
    ] {
        assert!(errors(source)[0].hint.as_ref().is_some_and(|it| it.contains(hint)), "{:?}", errors(source));
    }
}
