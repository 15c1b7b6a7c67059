//! A scenario's table. Whatever is read must be read the same from its own export.
#![no_main]

use goto10_controller::Scenario;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = goto10_syntax::decode(bytes) else { return };
    match Scenario::parse(&text) {
        Ok(scenario) => {
            let exported = scenario.to_csv();
            assert_eq!(Scenario::parse(&exported).unwrap().to_csv(), exported);
        }
        Err(problems) => assert!(problems.iter().all(|found| text.get(found.span.range()).is_some())),
    }
});
