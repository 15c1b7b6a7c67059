//! The programs in `tests/programs`, whose README gives their format.

use crate::support::Folder;
use goto10_syntax::DIALECTS;
use std::fs;
use std::path::Path;

fn fault(dialect: &str, program: &Path) -> Option<String> {
    let part = |extension| fs::read_to_string(program.with_extension(extension)).ok();
    let folder = Folder::with(&[("case.bas", &part("bas").unwrap())]);
    let outcome =
        folder.run(&format!("run --dialect {dialect} --seed 1 case.bas"), &part("in").unwrap_or_default());
    let error = part("err");
    let mentions = |words: &str| {
        let (said, words) = (outcome.stderr.to_lowercase(), words.to_lowercase());
        said.split(&words).skip(1).any(|rest| !rest.starts_with(|c: char| c.is_ascii_digit()))
    };
    let passes = outcome.status == i32::from(error.is_some())
        && outcome.stdout == part("out").unwrap()
        && error.iter().flat_map(|error| error.lines()).all(mentions);
    (!passes).then(|| format!("{}:\n{}{}", program.display(), outcome.stdout, outcome.stderr))
}

#[test]
fn each_program_prints_what_is_expected() {
    for dialect in DIALECTS {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/programs").join(dialect.name);
        let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
        let programs: Vec<_> = paths.filter(|path| path.extension().is_some_and(|it| it == "bas")).collect();
        assert!(!programs.is_empty());
        let faults: Vec<_> = programs.iter().filter_map(|program| fault(dialect.name, program)).collect();
        assert!(faults.is_empty(), "{}", faults.join("\n"));
    }
}
