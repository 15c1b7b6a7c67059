//! A file: decoded, checked, renumbered, compiled and run, then typed at the prompt.
//! The first byte chooses the dialect, or leaves it to detection.
#![no_main]

#[allow(dead_code, reason = "only the host is needed")]
#[path = "../../crates/engine/tests/engine/support.rs"]
mod support;

use goto10_engine::{Shell, Stop};
use goto10_syntax::{DIALECTS, decode, edit};
use support::TestHost;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((choice, Ok(source))) = bytes.split_first().map(|(choice, rest)| (choice, decode(rest))) else {
        return;
    };
    let analysis = goto10_assist::analyze(&source, DIALECTS.get(usize::from(choice % 8)).copied());
    let dialect = analysis.choice.dialect;
    for found in &analysis.diagnostics {
        assert!(source.get(found.span.range()).is_some());
        assert!(found.fix.as_ref().is_none_or(|fix| source.get(fix.span.range()).is_some()));
    }
    let _ = edit::renumber(&source, &analysis.tree, dialect, &(0..=u32::MAX), 10, 10);
    edit::plain_punctuation(&source, &analysis.tree);

    let mut host = TestHost { input: "1,2\nab\n".chars().collect(), ..TestHost::default() };
    let mut shell = Shell::new(move |_| dialect);
    shell.start(&source, dialect, &mut host);
    // More than 256 statements, so that the inner loop runs too.
    for line in source.lines().rev().take(2).chain(["CONTINUE", ""]) {
        if let Stop::Failed(error) = shell.run(&mut host, 600) {
            assert!(shell.text().get(error.span.range()).is_some());
        }
        shell.enter(line);
    }
});
