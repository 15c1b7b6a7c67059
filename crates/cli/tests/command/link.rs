use crate::support::Folder;
use goto10_project::Link;

#[test]
fn a_link_holds_a_program_or_a_whole_card() {
    let folder = Folder::with(&[
        ("a.bas", "10 PRINT 1\r\n"),
        ("card/SCRIPT/SCRIPT.INI", "[SCRIPT01]\nFileName=A\n"),
        ("card/SCRIPT/A.BAS", "10 REM\n"),
        ("card/scenario.csv", "time,action,register,value\n1s,expect,4:1,0\n"),
    ]);
    let opened = |arguments| {
        let printed = folder.run(arguments, "").stdout;
        let (base, fragment) = printed.trim_end().split_once('#').unwrap();
        (base.to_owned(), Link::parse(fragment).unwrap().unwrap().project)
    };
    let (base, program) = opened("link --dialect tinycat --base https://example.org/b/#old a.bas");
    assert_eq!(
        (&*base, program.source(), &*program.dialect),
        ("https://example.org/b/", "10 PRINT 1\n", "tinycat")
    );
    assert_eq!((program.detected, opened("link a.bas").1.detected), (None, Some("microsoft".into())));
    let (_, card) = opened("link card");
    assert!(card.is_card() && card.files.len() == 2 && card.scenario.is_some());
    folder.run("link missing.bas", "").fails_with(2, &["missing.bas"]);
}
