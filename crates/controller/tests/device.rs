//! The card as it is exported for the device.

use goto10_controller::{Card, Key, SCHEDULE_FILE, Time};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// A card on which each script prints its own place in the list.
fn card(schedule: &str, scripts: &[&str]) -> Card {
    let mut card = Card::default();
    card.set_text(SCHEDULE_FILE, schedule);
    scripts.iter().zip(0..).for_each(|(name, count)| card.set_text(name, &format!("10 PRINT {count}\r\n")));
    card
}

fn exported(card: &Card) -> Card {
    Card::from_zip(&card.to_zip().unwrap()).unwrap().card
}

/// All that the simulator takes from a card, apart from the names of its files.
fn plan(card: &Card) -> Vec<(u8, Time, Option<u32>, Option<String>)> {
    let slots = card.schedule().slots.into_iter().filter(|slot| slot.is_on());
    let source = |slot: &_| card.script_of(slot).and_then(|file| card.text(file));
    slots.map(|slot| (slot.number, slot.period(), slot.daily_minute(), source(&slot))).collect()
}

#[test]
fn the_schedule_takes_the_form_of_the_manual() {
    let schedule = "# site 4\n[ script1 ] // first\nfilename = “pump.bas” ; why\nScanTimeSc=\"2\"\nScanTimeMs=\n\
        Colour=red # kept\n\n; as it is\n[SCRIPT02]\nFileName=SCRIPT02\n[SCRIPT03]\nFileName=\"GONE.BAS\"";
    let card = card(schedule, &["Pump.bas", "SCRIPT2.BAS"]);
    let expected = "; site 4\n; first\n[SCRIPT01]\n; why\nFileName=PUMP\nScanTimeSc=2\nScanTimeMs=0\n; kept\n\
        Colour=red\n\n; as it is\n[SCRIPT02]\nFileName=SCRIPT2\n[SCRIPT03]\nFileName=GONE\n";
    assert_eq!(exported(&card).text(SCHEDULE_FILE).unwrap(), expected.replace('\n', "\r\n"));
    let changes = card.for_device().changes;
    assert_eq!(changes.len(), 11, "{changes:#?}");
    assert!(changes.contains(&"`Pump.bas` is renamed `PUMP.BAS`.".to_owned()));
}

#[test]
fn new_line_ends_are_not_listed_as_a_change() {
    let mut card = Card::default();
    card.add_script("10 REM").unwrap();
    assert_eq!(card.for_device().changes, [""; 0]);
    card.set_text("SCRIPT1.BAS", "10 PRINT “a”");
    assert_eq!(card.for_device().changes.len(), 1);
}

#[test]
fn each_script_gets_a_unique_short_name() {
    for (name, others, short) in [
        ("EIGHT123.BAS", &[][..], "EIGHT123"),
        ("NINE12345.BAS", &[], "NINE1234"),
        ("pump control.bas", &["PUMPCONT.BAS", "pumpcon2.bas"], "PUMPCON3"),
        ("Größe.bas", &[], "GROSSE"),
        ("e\u{301}żè.bas", &[], "EZE"),
        ("насос.bas", &[], "SCRIPT"),
        ("v1.2.bas", &[], "V12"),
        ("pump.txt", &[], "PUMP"),
        ("sub/pump.bas", &["PUMP.BAS"], "PUMP2"),
        ("aux.bas", &[], "AUX2"),
        ("göne.bas", &[], "GONE2"),
    ] {
        let schedule =
            format!("[SCRIPT01]\nFileName={name}\nScanTimeSc=1\n[SCRIPT02]\nFileName=gone\nScanTimeSc=1");
        let card = card(&schedule, &[&[name], others].concat());
        let again = exported(&card);
        let slot = again.schedule().slots.remove(0);
        assert_eq!(
            (slot.value(Key::FileName), again.script_of(&slot)),
            (short, Some(&*format!("{short}.BAS")))
        );
        assert_eq!(plan(&again), plan(&card), "{name}");
    }
}

#[test]
fn the_table_writes_a_bare_name() {
    let mut card = card("", &["SCRIPT1.BAS"]);
    for (typed, written) in [("SCRIPT01", "SCRIPT1"), ("PUMP.BAS", "PUMP"), ("\"pump.bas\"", "PUMP")] {
        card.set_value(1, Key::FileName, typed).unwrap();
        assert_eq!(card.schedule().slots[0].value(Key::FileName), written);
    }
}

const NAMES: [&str; 12] = [
    "a.bas",
    "A",
    "a.bas.bas",
    "é.BAS",
    "E.BAS",
    "SCRIPT1.BAS",
    "script 1.bas",
    "SCRIPT01",
    "long name one.bas",
    "long name two.bas",
    "old/a.bas",
    "it’s.txt",
];

fn row() -> impl Strategy<Value = String> {
    let name =
        (prop::sample::select(&NAMES[..]), "[\"'“]?", any::<bool>()).prop_map(|(name, mark, is_bare)| {
            format!("FileName={mark}{}{mark}", if is_bare { name.trim_end_matches(".bas") } else { name })
        });
    let content = prop_oneof![
        3 => r"\[ ?(SCRIPT0|script)[1-4]\]",
        4 => name,
        4 => r#"(ScanTimeSc|scantimems|DayTimeMn) ?= ?(5|"5"|0600|)"#,
        1 => "(\\[x|ScanTimeSc=|FileName=|```|#!|é|5|\"|'|\u{200b}| ){0,4}",
    ];
    (content, "( ?; “a”| # b| //c)?(\n|\r\n|\r)").prop_map(|(content, end)| content + &end)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(10), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn an_export_runs_the_same_and_a_second_changes_nothing(
        rows in prop::collection::vec(row(), 0..16),
        scripts in prop::sample::subsequence(&NAMES[..], 0..=NAMES.len()),
    ) {
        let card = card(&rows.concat(), &scripts);
        let again = exported(&card);
        prop_assert_eq!(plan(&again), plan(&card));
        let second = again.for_device();
        prop_assert_eq!(second.changes, [""; 0]);
        prop_assert_eq!(second.files, card.for_device().files);
        for slot in again.schedule().slots {
            if let Some(file) = again.script_of(&slot) {
                prop_assert_eq!(file, format!("{}.BAS", slot.value(Key::FileName)));
                prop_assert!(file.is_ascii() && file.len() <= 12);
            }
        }
    }
}
