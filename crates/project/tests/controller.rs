//! Controller projects: their folders, their workbooks, and the names that release 0.1.0 stored.

use goto10_controller::{ControllerProject, FileKind, Scenario, Tags, unzip_where, zip};
use goto10_project::{Project, import};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// LibreOffice saved it. It has a sheet of notes, two scenarios and a table of tags.
const WORKBOOK: &[u8] = include_bytes!("sump.xlsx");
const SCHEDULE: &[u8] = b"[SCRIPT01]\nFileName=A\nScanTimeSc=1\n";

fn open(files: &[(&str, &[u8])]) -> Result<Project, String> {
    Project::from_zip(&zip(files.iter().map(|&(path, bytes)| (path.to_owned(), bytes.to_vec()))).unwrap())
}

#[test]
fn the_files_beside_a_card_are_found_in_any_layout_and_never_join_the_card() {
    for (top, script) in [("", "SCRIPT/"), ("site/", "Script/"), ("site/", ""), ("", "")] {
        let paths = [
            &format!("{script}SCRIPT.INI"),
            &format!("{script}A.BAS"),
            "Plant/well.bas",
            "TAGS.CSV",
            "tests/a.csv",
            "tests/~$a.xlsx",
            "goto10.json",
        ];
        let paths = paths.map(|path| format!("{top}{path}"));
        let contents: [&[u8]; 7] =
            [SCHEDULE, b"10 REM", b"10 REM", b"name,register\nT \xB0C,4:1", b"time", b"\0", br#"{"seed":5}"#];
        let stored = open(&paths.iter().map(String::as_str).zip(contents).collect::<Vec<_>>()).unwrap();
        let project = stored.controller().unwrap();
        assert_eq!(
            project.names(),
            ["SCRIPT.INI", "A.BAS", "Plant/well.bas", "tags.csv", "tests/a.csv"],
            "{top}{script}"
        );
        assert_eq!((project.card.files().count(), stored.seed, &*stored.dialect), (2, Some(5), "rdac"));
        assert!(project.unreadable.is_empty() && project.text("tags.csv").unwrap().contains("T °C"));
        assert_eq!(Project::from_zip(&stored.to_zip().unwrap()).unwrap().controller().unwrap(), project);
    }
}

#[test]
fn each_sheet_of_a_workbook_is_read_with_its_own_rows() {
    let files = [("SCRIPT/SCRIPT.INI", SCHEDULE), ("tests/sump.xlsx", WORKBOOK), ("tags.xlsx", WORKBOOK)];
    let project = open(&files).unwrap().controller().unwrap();
    let (tags, problems) = Tags::parse(&project.text("tags.csv").unwrap(), [].into());
    assert_eq!((tags.all()[1].unit.as_str(), problems), ("°C", vec![]));
    let read = |(_, text)| Scenario::read(text, &tags).0.unwrap();
    let [fill, idle] = &project.files_of(FileKind::Scenario).map(read).collect::<Vec<_>>()[..] else {
        panic!()
    };
    let wanted = "time,action,register,type,value,tolerance\n0s,set,4:00001,WORD,6000,\n30s,set,1:00253,DI,1,\n\
        30s500ms,expect,4:00101,FLOAT_LH,1.234,0.005\n1d1h,expect,0:00255,DQ,1,\n";
    assert_eq!(fill.to_csv(), wanted);
    assert_eq!(fill.steps().iter().map(|step| step.number).collect::<Vec<_>>(), [4, 5, 6, 8]);
    assert_eq!(
        (idle.end(), project.path_of("tests/sump Idle.csv").as_str()),
        (90_000, "tests/sump.xlsx [Idle]")
    );
}

#[test]
fn a_test_that_cannot_be_read_is_named_and_kept() {
    let mut stored = open(&[
        ("SCRIPT/SCRIPT.INI", SCHEDULE),
        ("tests/a.xls", b"\xD0\xCF"),
        ("tests/b.xlsx", &WORKBOOK[..900]),
    ])
    .unwrap();
    let project = stored.controller().unwrap();
    assert!(
        project.unreadable[0].1.contains("save it as .xlsx") && project.unreadable[1].1.contains("damaged")
    );
    stored.set_controller(&project);
    assert_eq!(stored.files.len(), 3);
}

fn with_sheet(edit: impl Fn(String) -> String) -> Result<String, String> {
    let files = unzip_where(WORKBOOK, |_| true).unwrap().into_iter().map(|(path, bytes)| {
        let bytes = if path.ends_with("sheet2.xml") {
            edit(String::from_utf8(bytes).unwrap()).into_bytes()
        } else {
            bytes
        };
        (path, bytes)
    });
    let bytes = zip(files).unwrap();
    import(&mut ControllerProject::default(), "a.xlsx", &bytes)
}

#[test]
fn a_workbook_may_not_unpack_or_spread_beyond_the_limit() {
    assert!(with_sheet(|xml| xml + &" ".repeat(7 << 20)).is_ok());
    assert!(with_sheet(|xml| xml + &" ".repeat(8 << 20)).unwrap_err().contains("8 MiB"));
    assert!(with_sheet(|xml| xml.replace("\"F8\"", "\"XFD1048576\"")).unwrap_err().contains("8 MiB"));
}

#[test]
fn a_released_projects_names_become_tags() {
    let stored = Project::from_zip(include_bytes!("../../../tests/frozen/card.zip")).unwrap();
    let tags =
        "name,register,type,unit,low,high,description\nTotal,4:00010,WORD,m³,,,\nLevel,4:00001,WORD,%,,,\n";
    assert_eq!(stored.controller().unwrap().text("tags.csv").as_deref(), Some(tags));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(15), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_sheet_causes_no_panic(at in 0.5..1.0, length in 0..6usize, text in r#"[-0-9A-Z"<>/]{0,12}"#) {
        let _ = with_sheet(|mut xml| {
            let start = (xml.len() as f64 * at) as usize;
            xml.replace_range(start..xml.len().min(start + length), &text);
            xml
        });
    }
}
