//! A time of day that is written where DayTimeMn needs a count of minutes.

use goto10_controller::{Card, Key, Schedule};
use goto10_syntax::Diagnostic;

fn problems(value: &str) -> Vec<Diagnostic> {
    Schedule::parse(&format!("[SCRIPT01]\nDayTimeMn={value}")).diagnostics
}

#[test]
fn a_time_of_day_is_explained_and_fixed() {
    for (value, is_error, words, minute) in [
        ("0600", false, "0600 means 10:00", "360"),
        ("\"0630\"", false, "0630 means 10:30", "390"),
        ("0000", false, "means no daily run", "1440"),
        ("06:00", true, "06:00 is 360", "360"),
        ("6:30:00", true, "06:30 is 390", "390"),
        ("1800", true, "18:00 is 1080", "1080"),
        ("2400", true, "00:00 is 1440", "1440"),
        ("18h30", true, "18:30 is 1110", "1110"),
        ("6.15 PM", true, "18:15 is 1095", "1095"),
        ("12am", true, "00:00 is 1440", "1440"),
    ] {
        let [problem] = &problems(value)[..] else { panic!("{value}") };
        assert!(problem.is_error() == is_error && problem.message.contains(words), "{problem:?}");
        assert_eq!(problem.fix.as_ref().unwrap().replacement, minute);
    }
}

#[test]
fn other_values_are_not_taken_for_times() {
    for value in (0..=1440).map(|minute| minute.to_string()).chain(["0030", "0360", "00"].map(String::from)) {
        assert_eq!(problems(&value), [], "{value}");
    }
    for value in ["2401", "1860", "13pm", "1.5", "aéb", "-100"] {
        assert!(matches!(&problems(value)[..], [one] if one.is_error() && one.fix.is_none()), "{value}");
    }
}

#[test]
fn the_table_does_not_hide_the_mistake() {
    let mut card = Card::default();
    card.add_script("").unwrap();
    assert!(card.set_value(1, Key::DayTimeMn, "06:00").unwrap_err().contains("06:00 is 360"));
    card.set_value(1, Key::DayTimeMn, "0600").unwrap();
    assert_eq!(card.schedule_problems().len(), 1);
}
