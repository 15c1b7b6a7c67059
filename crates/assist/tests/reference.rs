use goto10_assist::reference::markdown;
use goto10_syntax::DIALECTS;
use std::fs;
use std::path::Path;

/// With `UPDATE_DOCS` set it rewrites the pages, and fails so that the switch cannot stay on.
#[test]
fn the_reference_pages_are_up_to_date() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/dialects");
    let update = std::env::var_os("UPDATE_DOCS").is_some();
    for dialect in DIALECTS {
        let (path, page) = (folder.join(format!("{}.md", dialect.name)), markdown(dialect));
        if update {
            fs::write(&path, &page).unwrap();
        }
        assert!(fs::read_to_string(&path).unwrap() == page, "run: UPDATE_DOCS=1 cargo test -p goto10-assist");
    }
    assert!(!update, "the pages are rewritten; run again without UPDATE_DOCS");
}

#[test]
fn the_guide_lists_every_keywords_assumption() {
    let guide = include_str!("../../../docs/controller.md");
    for keyword in goto10_syntax::RDAC.vocabulary() {
        if let goto10_syntax::Standing::Assumed(assumption) = keyword.standing {
            assert!(
                guide.contains(&format!("| {} | {} |", keyword.name, assumption.trim_end_matches('.'))),
                "{}",
                keyword.name
            );
        }
    }
}
