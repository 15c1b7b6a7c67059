//! A reader's program against an author's exercise.

use goto10_session::{Difference, Error, Exercise, ExerciseCheck, FixedPlatform, Verdict};
use goto10_syntax::{Dialect, MICROSOFT, RDAC};
use std::rc::Rc;

fn check(exercise: &Exercise, source: &str, dialect: &'static Dialect) -> Result<Verdict, Error> {
    let mut check = ExerciseCheck::new(exercise, source, dialect, None, Rc::new(FixedPlatform::default()))?;
    Ok(std::iter::repeat_with(|| check.advance()).flatten().next().unwrap())
}

fn printing(expect: &str, input: Option<&str>, source: &str) -> Verdict {
    let exercise =
        Exercise { expect: Some(expect.into()), input: input.map(Into::into), ..Exercise::default() };
    check(&exercise, source, &MICROSOFT).unwrap()
}

fn difference(wanted: &str, got: &str) -> Option<Difference> {
    Some(Difference { wanted: wanted.into(), got: got.into() })
}

#[test]
fn blanks_that_a_reader_cannot_see_do_not_count() {
    assert!(
        printing("\n    Total\r\n    1\n    .5\n  ", None, "10 PRINT \"Total \":PRINT 1:PRINT .5\n").is_right
    );
    assert_eq!(printing("a\nb", None, "10 PRINT \"a\":PRINT \" b\"\n").difference, difference("b", " b"));
}

#[test]
fn the_first_line_that_differs_is_shown() {
    let verdict = printing("1\n2", None, "10 PRINT 1:PRINT 3:PRINT 4\n");
    assert_eq!(
        (&*verdict.text, verdict.difference),
        ("Not yet. Line 2 of the output differs.", difference("2", "3"))
    );
    assert_eq!(printing("1", None, "10 PRINT 1:PRINT 2\n").difference, difference("(nothing more)", "2"));
    assert_eq!(
        printing("1\n\n2", None, "10 PRINT 1\n").difference,
        difference("(an empty line)", "(nothing more)")
    );
}

#[test]
fn the_wanted_output_may_have_the_questions_or_not() {
    for expect in ["42", "N? 42"] {
        assert!(printing(expect, Some("  21\n"), "10 INPUT \"N\";A:PRINT A*2\n").is_right, "{expect}");
    }
}

#[test]
fn any_program_comes_to_a_verdict() {
    for (source, words) in [
        ("10 PRINT SQR(-1)\n", "The program fails in line 10."),
        ("10 INPUT A\n", "waits for an answer"),
        ("10 GOTO 10\n", "does not come to an end"),
        ("10 PRINT 1:GOTO 10\n", "does not come to an end"),
    ] {
        let verdict = printing("1", None, source);
        assert!(!verdict.is_right && verdict.text.contains(words), "{source}: {verdict:?}");
    }
}

#[test]
fn a_script_is_checked_against_a_scenario_at_the_authors_scan_time() {
    let table = "time,action,register,type,value,tolerance\n1s,expect,4:1,,10,\n";
    let (usual, counter) = (
        Exercise { scenario: Some(table.into()), ..Exercise::default() },
        "10 RBPUT(4, 1, RBGET(4, 1) + 1)\n",
    );
    assert!(check(&usual, counter, &RDAC).unwrap().is_right);

    let verdict = check(&Exercise { scan: Some("500".into()), ..usual.clone() }, counter, &RDAC).unwrap();
    assert_eq!(
        (&*verdict.text, verdict.difference),
        ("Not yet. At 1s, 4:00001/WORD differs.", difference("10", "2"))
    );
    assert!(check(&usual, "10 PRINT 1 / 0\n", &RDAC).unwrap().text.contains("The script fails in line 10."));
}

#[test]
fn an_authors_mistake_is_an_error_and_not_the_readers_verdict() {
    let exercise = Exercise { scenario: Some("soon".into()), ..Exercise::default() };
    assert!(matches!(check(&exercise, "10 REM\n", &RDAC), Err(Error::Scenario(_))));
    let exercise = Exercise { scan: Some("often".into()), ..exercise };
    assert!(matches!(check(&exercise, "10 REM\n", &RDAC), Err(Error::Card(_))));
}
