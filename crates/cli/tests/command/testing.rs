//! `goto10 test` and `goto10 export`, and tags on the command line.

use crate::support::Folder;
use goto10_controller::unzip;

const FILES: [&str; 7] = [
    "SCRIPT/SCRIPT.INI",
    "SCRIPT/PUMPS.BAS",
    "plant/WELL.BAS",
    "tags.csv",
    "tests/alternation.csv",
    "tests/marks.csv",
    "tests/storm.csv",
];

fn station() -> Folder {
    let folder = Folder::with(&[]);
    for name in FILES {
        let path = format!("{}/../../www/cards/station/{name}", env!("CARGO_MANIFEST_DIR"));
        folder.write(&format!("site/station/{name}"), &std::fs::read(path).unwrap());
    }
    folder
}

fn edit(folder: &Folder, name: &str, old: &str, new: &str) {
    let path = format!("site/station/{name}");
    assert!(folder.read(&path).contains(old));
    folder.write(&path, folder.read(&path).replace(old, new).as_bytes());
}

#[track_caller]
fn prints(folder: &Folder, arguments: &str, status: i32, parts: &[&str]) -> String {
    let outcome = folder.run(arguments, "");
    assert_eq!(outcome.status, status, "{}{}", outcome.stdout, outcome.stderr);
    parts
        .iter()
        .for_each(|part| assert!(outcome.stdout.contains(part), "{part:?} is not in:\n{}", outcome.stdout));
    outcome.stdout
}

#[test]
fn the_station_passes_and_fails_once_its_pumps_do_not_take_turns() {
    let folder = station();
    prints(
        &folder,
        "test .",
        0,
        &["pass ./site/station/tests/storm.csv: 2 of 2 checks", "3 of 3 scenarios passed."],
    );
    edit(&folder, "SCRIPT/PUMPS.BAS", "100 RBPUT(4, 110, 1 - duty)\n", "");
    let failure = "expected Pump 1 never to be on, but it is on; it was last written by PUMPS.BAS line 60";
    prints(
        &folder,
        "test site --junit r.xml --mutate",
        1,
        &["row 7: at 10m", failure, "1 of 3 scenarios", "must pass first"],
    );
    let report = folder.read("r.xml");
    assert!(report.matches("<testsuite ").count() == 3 && report.contains(failure), "{report}");
}

#[test]
fn coverage_and_mutants_show_what_weak_tests_miss() {
    let folder = station();
    prints(&folder, "test site --coverage", 0, &["10 of 10 lines, and 6 of 6 branches"]);
    assert!(!prints(&folder, "test site --mutate", 0, &["The tests notice"]).contains("line 100"));
    ["alternation", "marks"].iter().for_each(|it| {
        std::fs::remove_file(folder.0.path().join(format!("site/station/tests/{it}.csv"))).unwrap()
    });
    let gaps = [
        "PUMPS.BAS line 80: the condition was never false",
        "PUMPS.BAS line 90: never reached",
        "8 of 10 lines, and 5 of 6",
    ];
    prints(&folder, "test site --coverage", 0, &gaps);
    let dropped = "site/station/SCRIPT/PUMPS.BAS line 100: `RBPUT(4, 110, 1 - duty)` is dropped";
    assert!(
        !prints(&folder, "test site --mutate", 0, &[dropped])
            .contains("`RBPUT(2, 1, INT(level / 3.5))` is dropped")
    );
}

#[test]
fn a_doubtful_row_is_a_warning_to_sim_and_check_and_fails_a_test() {
    let folder = station();
    edit(
        &folder,
        "tests/storm.csv",
        "2m,expect,Level,>3.5,",
        "2m,expect,4:00102,>3.5,\n2m,never,0:00257,on,",
    );
    folder.run("check site/station", "").fails_with(0, &["row 4: doubtful", "storm.csv:4"]);
    folder
        .run("sim site/station --scenario site/station/tests/storm.csv", "")
        .fails_with(0, &["row 4: doubtful", "row 5: doubtful"]);
    prints(&folder, "test site", 1, &["only part of the value", "Did you mean 0:00256, which is `Pump 2`?"]);
}

#[test]
fn what_tests_nothing_does_not_pass() {
    let folder = station();
    folder.write("empty/notes.txt", b"");
    for (arguments, words) in [
        ("empty", "nothing to test"),
        ("site empty", "nothing to test"),
        ("gone", "cannot read"),
        ("empty/notes.txt", "not a project"),
    ] {
        folder.run(&format!("test {arguments}"), "").fails_with(2, &[words]);
    }
    folder.write("site/station/tests/idle.csv", b"time,action,register,value\n1s,set,Inflow,1\n");
    prints(&folder, "test site", 1, &["checks nothing", "3 of 4"]);
    folder.write("site/station/tests/idle.csv", b"time,action,register,value\n0:30,expect,Inflow,1\n");
    prints(&folder, "test site", 2, &["idle.csv: row 2: `0:30` is ambiguous", "3 of 4"]);
}

#[test]
fn sim_takes_names_and_a_folders_settings_and_a_workbook() {
    let folder = station();
    folder.write("site/station/goto10.json", br#"{ "presets": [{ "register": "4:1", "value": 50 }] }"#);
    let outcome =
        folder.run("sim site/station/SCRIPT --for 70s --watch LEVEL --watch 40001 --log-switching", "");
    outcome.succeeds_with("LEVEL = 3.2\n40001 = 50\n");
    outcome.fails_with(0, &["PUMPS.BAS line 60: Pump 1 turns on"]);
    folder
        .run("sim site/station --for 10s --set inflow=20 --watch Level --trace t.csv", "")
        .succeeds_with("Level = 0.2\n");
    folder.run("sim site/station --for 1s --watch Levle", "").fails_with(2, &["did you mean `Level`"]);
    folder.write("site/station/tags.csv", b"some,other,table");
    folder
        .run("sim site/station --for 1s", "")
        .fails_with(0, &["no row names the columns name and register"]);
    folder.write("s.xlsx", include_bytes!("../../../project/tests/sump.xlsx"));
    folder.run("sim site/station --scenario s.xlsx", "").fails_with(2, &["several scenarios"]);
}

#[test]
fn an_export_holds_the_card_alone_and_refuses_errors_unless_forced() {
    let folder = station();
    prints(
        &folder,
        "export site/station out.zip",
        0,
        &["device:\n  SCRIPT/SCRIPT.INI\n  SCRIPT/PUMPS.BAS\nStays", "plant/WELL.BAS"],
    );
    let files = unzip(&std::fs::read(folder.0.path().join("out.zip")).unwrap()).unwrap();
    assert_eq!(files.iter().map(|(path, _)| path.as_str()).collect::<Vec<_>>(), FILES[..2]);
    folder.run("export site/station site/station", "").fails_with(2, &["the project itself"]);

    folder.write("project.zip", include_bytes!("../../../../tests/frozen/card.zip"));
    folder.run("export site/station project.zip", "").fails_with(2, &["holds more than a card"]);
    prints(&folder, "export site/station out.zip", 0, &[]);

    edit(&folder, "SCRIPT/PUMPS.BAS", "GOTO 110", "GOSUB 110");
    folder.run("export site/station sd", "").fails_with(1, &["GOSUB", "--force"]);
    assert!(!folder.0.path().join("sd").exists());
    folder.write("sd/script/OLD.BAS", b"");
    folder.run("export site/station sd --force", "").fails_with(0, &["OLD.BAS was there already"]);
    assert!(folder.read("sd/script/PUMPS.BAS").contains("GOSUB 110\r\n"));
}
