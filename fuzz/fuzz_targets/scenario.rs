//! A table of a scenario or of tags. A scenario that is read must be read the same from its own export.
#![no_main]

use goto10_controller::{Scenario, TagTable, Tags};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = goto10_syntax::decode(bytes) else { return };
    let exported = TagTable::parse(&text).to_text();
    Tags::parse(&text, [].into());
    Tags::parse(&exported, [].into());
    match Scenario::parse(&text) {
        Ok(scenario) => {
            let exported = scenario.to_csv();
            assert_eq!(Scenario::parse(&exported).unwrap().to_csv(), exported);
        }
        Err(problems) => assert!(problems.iter().all(|found| text.get(found.span.range()).is_some())),
    }
});
