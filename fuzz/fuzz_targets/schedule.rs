//! SCRIPT.INI: read, checked, run, edited through the table, and zipped.
#![no_main]

use goto10_controller::{Bank, Card, Clock, Key, SCHEDULE_FILE, Simulator};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = goto10_syntax::decode(bytes) else { return };
    let mut card = Card::default();
    card.set_text(SCHEDULE_FILE, &text);
    card.set_text("SCRIPT1.BAS", "10 RBPUT(4, 1, DTIME(1))\n");
    assert!(card.schedule_problems().iter().all(|found| text.get(found.span.range()).is_some()));
    Simulator::new(&card, Clock::default(), 1).run_through(
        200_000_000,
        &mut Bank::default(),
        &mut 50,
        &mut |_, _| {},
    );
    if card.set_value(1, Key::ScanTimeSc, "77").is_ok() {
        assert_eq!(card.schedule().slot(1).unwrap().value(Key::ScanTimeSc), "77");
    }
    let _ = card.add_script("");
    card.remove_script("SCRIPT1.BAS");
    card.to_zip().unwrap();
});
