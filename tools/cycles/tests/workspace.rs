//! Holds every crate of goto10 to the rule that no two sibling modules import each other.

use goto10_cycles::find_cycles;
use std::path::Path;

#[test]
fn no_crate_has_an_import_cycle() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap();
    let crates = root.join("crates").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut report = String::new();
    for package in crates.filter(|path| path.is_dir()).chain([root.join("web")]) {
        for cycle in find_cycles(&package).unwrap() {
            report += &format!("\n{}: {cycle}", package.display());
        }
    }
    assert!(report.is_empty(), "these modules import each other:{report}");
}
