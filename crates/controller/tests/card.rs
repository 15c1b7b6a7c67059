use goto10_controller::{Card, Key, SCHEDULE_FILE};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::io::{Cursor, Write};
use zip::write::SimpleFileOptions;

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn card(schedule: &str, scripts: &[&str]) -> Card {
    let mut card = Card::default();
    card.set_text(SCHEDULE_FILE, schedule);
    scripts.iter().for_each(|name| card.set_text(name, "10 REM\n"));
    card
}

#[test]
fn a_schedule_is_read_as_people_write_it() {
    let text = "; plant 2\r\n [ script02 ] # pump\r\nfilename = “pump”\r\nSCANTIMESC=\"2\" ; slow\r\nScanTimeMs=\t250\r\n[SCRIPT01]\rFileName=SCRIPT01\rDayTimeMn=1440";
    let card = card(text, &["Pump.bas", "script1.BAS"]);
    let read = card
        .schedule()
        .slots
        .into_iter()
        .map(|slot| (card.script_of(&slot), slot.period(), slot.daily_minute()));
    assert_eq!(
        read.collect::<Vec<_>>(),
        [(Some("script1.BAS"), 0, Some(1440)), (Some("Pump.bas"), 2250, None)]
    );
    assert_eq!(card.schedule_problems(), []);
}

#[test]
fn invisible_marks_in_a_schedule_are_blanks() {
    let text = "\u{feff}\u{feff}[SCRIPT01]\nFileName=a\u{200b}\nScanTimeSc\u{200b}=1\n\u{feff}[SCRIPT02]";
    let card = card(text, &["A.BAS"]);
    assert_eq!(card.schedule_problems(), []);
    assert_eq!(card.schedule().slots.iter().map(|slot| slot.period()).collect::<Vec<_>>(), [1000, 0]);
}

#[test]
fn each_fault_in_a_schedule_has_its_row() {
    for (rows, is_error, words) in [
        ("ScanTimeSc=1\nFileName=gone", true, "`gone` is missing"),
        ("FileName=a\nScanTimeSc=1.5", true, "whole number"),
        ("FileName=a\nScanTimeMs=-1", true, "whole number"),
        ("FileName=a\nDayTimeMn=1441", true, "0 to 1440"),
        ("FileName=a\nScanTimeS=1", false, "Unknown key `ScanTimeS`"),
        ("FileName=a\nfilename=a", true, "twice"),
        ("FileName=a\nScanTimeSc 5", true, "no section, key or comment"),
        ("FileName=gone\n[SCRIPT11]", true, "no slot 11"),
        ("FileName=gone\n[SCRIPT01]", true, "already"),
        ("FileName=gone\n[NETWORK]\nIP=1", false, "Unknown section"),
    ] {
        let problems = card(&format!("[SCRIPT01]\n{rows}"), &["A.BAS"]).schedule_problems();
        let [problem] = &problems[..] else { panic!("{rows}: {problems:?}") };
        assert!(
            problem.message.contains(words) && problem.is_error() == is_error && problem.line == Some(3),
            "{problem:?}"
        );
    }
}

#[test]
fn the_table_changes_only_what_it_is_asked_to() {
    let mut card = card("; top\r\n[SCRIPT01]\r\nFileName = a ; why\r\nColour=red\r\n\r\n; end", &["A.BAS"]);
    card.set_value(1, Key::FileName, "PUMP").unwrap();
    card.set_value(1, Key::ScanTimeSc, " 5").unwrap();
    assert_eq!(card.add_script("10 REM\n").unwrap(), "SCRIPT2.BAS");
    assert!(
        card.set_value(1, Key::DayTimeMn, "noon").is_err()
            && card.set_value(1, Key::FileName, "../x").is_err()
    );
    assert_eq!(card.script_files(), ["PUMP.BAS", "SCRIPT2.BAS"]);
    card.remove_script("SCRIPT2.BAS");
    let expected = "; top\r\n[SCRIPT01]\r\nFileName = PUMP ; why\r\nColour=red\r\nScanTimeSc=5\r\n\r\n; end\r\n\r\n\
        [SCRIPT02]\r\nFileName=SCRIPT2\r\nScanTimeMs=0\r\nScanTimeSc=0\r\nDayTimeMn=0\r\n";
    assert_eq!(card.text(SCHEDULE_FILE).unwrap(), expected);
    assert_eq!((0..10).filter_map(|_| card.add_script("").ok()).count(), 9);
}

#[test]
fn a_zip_for_the_device_has_crlf_and_plain_quotes_and_keeps_other_files() {
    let opened = Card::from_zip(&zip(&[
        ("__MACOSX/site/script/._Script.ini", b"\0"),
        ("site/script/.DS_Store", b"\0"),
        ("site\\script\\Script.ini", b"\xEF\xBB\xBF[SCRIPT01]\nFileName=a"),
        ("site/script/a.bas", "```\n10 PRINT “a–b”, \"say “x”\", 2–1\r20 REM it’s\n\n```".as_bytes()),
        ("site/script/old.bas", b"10 REM \xB0C\n"),
        ("site/script/notes.txt", b"as\nit is"),
        ("site/LOG/1.csv", b"1"),
        ("site/Test.csv", b"time,action,register,value"),
    ]))
    .unwrap();
    assert_eq!(opened.scenario.as_deref(), Some("time,action,register,value"));
    let again = Card::from_zip(&opened.card.to_zip().unwrap()).unwrap().card;
    let expected: [(&str, &[u8]); 4] = [
        ("SCRIPT.INI", b"[SCRIPT01]\r\nFileName=A\r\n"),
        ("A.BAS", "10 PRINT \"a–b\", \"say “x”\", 2-1\r\n20 REM it's\r\n\r\n".as_bytes()),
        ("notes.txt", b"as\nit is"),
        ("OLD.BAS", b"10 REM \xB0C\r\n"),
    ];
    assert_eq!(again.files().collect::<Vec<_>>(), expected);
}

#[test]
fn a_zip_that_is_no_card_or_no_good_is_refused_with_the_reason() {
    let (ini, limit) = (("SCRIPT/SCRIPT.INI", &b""[..]), 8 << 20);
    let blanks = vec![b' '; limit + 1];
    assert!(Card::from_zip(&zip(&[ini, ("SCRIPT/A.BAS", &blanks[..limit])])).is_ok());
    let too_large = zip(&[ini, ("SCRIPT/A.BAS", &blanks)]);
    let mut lying = too_large.clone();
    let claims: Vec<usize> =
        (0..lying.len() - 4).filter(|&at| lying[at..at + 4] == (limit as u32 + 1).to_le_bytes()).collect();
    claims.into_iter().for_each(|at| lying[at + 2] = 0);
    assert!(Card::from_zip(&lying).is_err());
    for (bytes, words) in [
        (too_large, "8 MiB"),
        (zip(&[("A.BAS", b"")]), "no SCRIPT/SCRIPT.INI"),
        (zip(&[("a/SCRIPT.INI", b""), ("b/SCRIPT.INI", b"")]), "more than one card"),
        (zip(&[ini, ("SCRIPT/../../x", b"")]), "leads outside"),
        (zip(&[ini, ("SCRIPT/a.bas", b""), ("SCRIPT/A.BAS", b"")]), "one file"),
        (zip(&[ini])[..60].to_vec(), "damaged"),
    ] {
        assert!(Card::from_zip(&bytes).err().unwrap().contains(words), "{words}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(10), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_value_that_is_set_in_any_schedule_can_be_read_back(
        text in r#"((\[SCRIPT0[12]\]|\[x|ScanTimeSc ?=|FileName=|;|#|é|5|"| ){0,3}(\n|\r\n|\r)){0,6}(ScanTimeSc=)?"#,
        number in 1..3u8,
    ) {
        let mut card = card(&text, &[]);
        card.set_value(number, Key::ScanTimeSc, "77").unwrap();
        let schedule = card.schedule();
        prop_assert_eq!(schedule.slot(number).unwrap().value(Key::ScanTimeSc), "77");
        let again = Card::from_zip(&card.to_zip().unwrap()).unwrap().card;
        prop_assert_eq!(again.to_zip().unwrap(), card.to_zip().unwrap());
    }
}
