use crate::support::{Folder, command, finish};

const HEADER: &str = "time,action,register,type,value,tolerance\n";

pub fn card(milliseconds: u32, script: &str) -> Folder {
    let schedule = format!("[SCRIPT01]\nFileName=a\nScanTimeMs={milliseconds}\n");
    Folder::with(&[("card/SCRIPT/SCRIPT.INI", &schedule), ("card/SCRIPT/A.BAS", script)])
}

#[test]
fn each_example_card_is_clean_and_passes_its_scenarios() {
    let cards = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../www/cards")).unwrap();
    let cards: Vec<_> = cards.map(|entry| entry.unwrap().path()).collect();
    assert_eq!(cards.len(), 4);
    for card in cards {
        let run = |arguments| finish(command(arguments).current_dir(&card).spawn().unwrap());
        assert_eq!(run("check .").stderr, "");
        run("test .").fails_with(0, &[]);
    }
}

#[test]
fn watched_values_go_to_standard_output_and_the_log_to_standard_error() {
    let folder = card(500, "10 RBPUT(7, 3, RBGET(7, 3) + RBGET(4, 1) / 10)\n20 PRINT TIME$(3)\n");
    for path in ["card", "card/SCRIPT", "card/SCRIPT/SCRIPT.INI"] {
        let outcome = folder.run(&format!("sim {path} --for 1s --start 2026-05-06T07:08:09 --set 4:1=1 --watch 4:3/FLOAT_LH --trace t.csv"), "");
        outcome.succeeds_with("4:3/FLOAT_LH = 0.2\n");
        outcome.fails_with(0, &["2026-05-06 07:08:10.000 A.BAS line 20: 07:08:10\n", "2 runs"]);
    }
    let trace = "time (s),clock,4:3/FLOAT_LH\n0,2026-05-06 07:08:09.000,0\n0.5,2026-05-06 07:08:09.500,0.1\n1,2026-05-06 07:08:10.000,0.2\n";
    assert_eq!(folder.read("t.csv"), trace);
}

#[test]
fn a_wrong_expectation_fails_with_its_row_and_junit_says_so() {
    let folder = card(1000, "10 RBPUT(4, 1, RBGET(4, 1) + 1)\n");
    folder.write(
        "a&b.csv",
        format!("{HEADER}1s,expect,4:1,,1,\n2s,expect,4:1,,5,\n9s,expect,4:1,,9,").as_bytes(),
    );
    let outcome = folder.run("sim card --scenario a&b.csv --for 3s --junit r.xml", "");
    outcome.fails_with(
        1,
        &["row 3: at 2s, expected 4:00001/WORD to be 5, but it is 2", "a&b.csv:3:1", "Not reached"],
    );
    let report = folder.read("r.xml");
    assert!(
        report.contains(r#"<testsuite name="a&amp;b.csv" tests="3" failures="1" errors="0" skipped="1">"#),
        "{report}"
    );
}

#[test]
fn a_faulty_card_still_runs_and_fails() {
    let folder = card(1000, "10 RBPUT(4, 1, 7)\n20 GOTO 40\n30 GOSUB 10\n40 REM\n");
    let outcome = folder.run("sim card --for 1s --watch 4:1", "");
    outcome.fails_with(1, &["A.BAS:3", "GOSUB"]);
    assert_eq!(outcome.stdout, "4:1 = 7\n");
    card(1000, "10 PRINT 1 / RBGET(4, 1)\n")
        .run("sim card --for 2s", "")
        .fails_with(1, &["00:00:02.000 A.BAS line 10: error: Divide"]);
    folder.write("card/SCRIPT/SCRIPT.INI", b"[SCRIPT01]\nScanTimeSc=1\nFileName=gone");
    for command in ["check card", "check card --format json", "sim card --for 1s"] {
        let outcome = folder.run(command, "");
        let said = outcome.stdout + &outcome.stderr;
        assert!(
            outcome.status == 1
                && said.contains("card/SCRIPT/SCRIPT.INI")
                && said.contains("`gone` is missing"),
            "{said}"
        );
    }
}

#[test]
fn what_cannot_be_used_gives_status_2() {
    let folder = card(1000, "10 REM\n");
    folder.write("s.csv", format!("{HEADER}soon,set,4:1,,1,").as_bytes());
    for (arguments, words) in [
        ("card", "--for"),
        ("card --for 5", "length of time"),
        (". --for 1s", "no SCRIPT/SCRIPT.INI"),
        ("s.csv --for 1s", "a folder or a zip"),
        ("card --scenario s.csv", "row 2"),
        ("card --for 1s --trace no/t.csv", "cannot write"),
        ("card --modbus 99999", "cannot serve"),
    ] {
        folder.run(&format!("sim {arguments}"), "").fails_with(2, &[words]);
    }
}

fn frozen_project() -> Folder {
    let folder = Folder::with(&[("s.csv", include_str!("../../../../tests/frozen/scenario.csv"))]);
    folder.write("p.zip", include_bytes!("../../../../tests/frozen/card.zip"));
    folder
}

/// The browser's test of the same zip expects the same values.
#[test]
fn a_projects_zip_runs_with_its_presets_forces_signals_seed_and_clock() {
    let outcome = frozen_project().run("sim p.zip --for 3s --watch 4:10 --watch 4:11 --watch 4:12", "");
    outcome.succeeds_with("4:10 = 42\n4:11 = 30\n4:12 = 900\n");
    outcome.fails_with(0, &["2026-03-04 05:06:10.000 SUMP.BAS line 50: 05:06:10"]);
}

#[test]
fn options_take_the_place_of_a_projects_settings() {
    let options = "--set 4:1=100 --set 4:2=5 --set 4:3=7 --start 2030-01-01T00:00:00";
    let outcome =
        frozen_project().run(&format!("sim p.zip --for 3s {options} --watch 4:10 --watch 4:11"), "");
    outcome.succeeds_with("4:10 = 105\n4:11 = 7\n");
    outcome.fails_with(0, &["2030-01-01 00:00:03.000"]);
    assert_ne!(frozen_project().run("sim p.zip --for 3s --seed 8 --watch 4:12", "").stdout, "4:12 = 900\n");
}

#[test]
fn a_scenario_leaves_out_a_projects_presets_as_the_page_does_and_says_so() {
    let outcome = frozen_project().run("sim p.zip --scenario s.csv", "");
    outcome.fails_with(0, &["2 of 2 expectations passed", "are not used", "2026-03-04 05:06:08.000"]);
}

#[test]
fn a_setting_that_cannot_be_used_is_named() {
    let mut project =
        goto10_project::Project::from_zip(include_bytes!("../../../../tests/frozen/card.zip")).unwrap();
    project.presets[0].value = 70_000.0;
    let folder = Folder::with(&[]);
    folder.write("p.zip", &project.to_zip().unwrap());
    folder.run("sim p.zip --for 1s", "").fails_with(0, &["settings is not used", "70000"]);
}
