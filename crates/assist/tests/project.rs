//! The checks that need a whole controller project. ` / ` parts a script's lines.

use goto10_assist::{check_project, mutants};
use goto10_controller::{ControllerProject, FileKind};
use goto10_syntax::{RDAC, parse};

const TANK: &str =
    "10 RBPUT(7, 101, RBGET(4, 1) * 2) / 20 RBPUT(2, 255, RBGET(3, 9) + RBGET(4, 21) + RBGET(4, 22))";

fn project(script: &str, tags: &str) -> ControllerProject {
    let mut project = ControllerProject::default();
    project.card.add_script(&(script.replace(" / ", "\n") + "\n")).unwrap();
    project.set_text("tags.csv", &format!("name,register\n{tags}"));
    project
}

fn doubt(script: &str, rows: &str) -> String {
    let mut project = project(script, "Spare,4:50/FLOAT_HL");
    project.set_text("scenario.csv", &format!("time,action,register,value\n{rows}"));
    let findings = check_project(&project, ["4:60".parse().unwrap()].into());
    let doubts = findings.map.doubts(&findings.scenarios["scenario.csv"], &findings.tags);
    doubts.into_iter().map(|it| format!("{} {}", it.message, it.hint.unwrap())).collect()
}

fn messages(project: &ControllerProject) -> Vec<String> {
    check_project(project, [].into())
        .files
        .into_iter()
        .flat_map(|file| file.diagnostics)
        .map(|it| it.message)
        .collect()
}

#[test]
fn a_row_on_the_wrong_address_type_or_half_is_doubtful() {
    for (row, words) in [
        ("1s,expect,4:101,0", "only part of the value 4:00101/FLOAT_LH"),
        ("1s,never,4:102,9", "only part"),
        ("1s,expect,4:100/FLOAT_LH,0", "only part"),
        ("1s,expect,4:101/FLOAT_HL,0", "another type"),
        ("1s,never,4:9,<0", "another type than the 4:00009/INT"),
        ("1s,set,4:1/FLOAT_LH,1", "another type"),
        ("1s,expect,4:51,0", "the tag `Spare`"),
        ("1s,expect,0:225,off", "Did you mean 0:00255?"),
        ("1s,expect,1:255,off", "Did you mean 0:00255?"),
        ("1s,expect,0:21,off", "Did you mean 4:00021?"),
        ("1s,set,4:40001,5", "Did you mean 4:00001?"),
        ("1s,force,4:7000,5", "give it a tag"),
    ] {
        let found = doubt(TANK, row);
        assert!(found.starts_with("row 2: doubtful") && found.contains(words), "{row}: {found}");
    }
    for row in ["1s,expect,4:101/7,0", "1s,set,spare,1", "1s,expect,4:60,0", "1s,set,4:21/ULONG_LH,1"] {
        assert_eq!(doubt(TANK, row), "", "{row}");
    }
}

#[test]
fn a_calculated_address_is_followed_as_far_as_it_can_be() {
    let looped = "10 FOR p = 1 TO 2 / 20 RBPUT(7, 119 + 2 * p, p) / 30 NEXT p";
    let open = "10 RBPUT(2, 255 + RBGET(4, 1), 1)";
    for (script, register, is_doubtful) in [
        (looped, "4:123/7", false),
        (looped, "4:122/7", true),
        (looped, "4:125/7", true),
        (open, "0:256", false),
        (open, "0:225", true),
    ] {
        assert_eq!(!doubt(script, &format!("1s,expect,{register},0")).is_empty(), is_doubtful, "{register}");
    }
}

#[test]
fn scripts_are_checked_against_the_tags_and_the_plant() {
    let mut project = project("10 RBPUT(4, 1, RBGET(9, 101))", "Level,4:101/7\nFlow,4:1");
    project.add(FileKind::Plant, "P", "10 LET n = n + 1\n20 RBPUT(4, 1, n)\n30 RBPUT(1, 253, 1)\n", None);
    project.add(FileKind::Scenario, "a", "time,action,register,value\n1s,always,Flow,>=0", None);
    project.add(FileKind::Scenario, "b", "time,action,register,value\n1s,set,Flow,1", None);
    let wanted = [
        "This writes Flow, which plant/P.BAS supplies",
        "This reads 4:00101/LONG_HL, but the tag `Level` is 4:00101/FLOAT_LH",
        "row 2: this check cannot fail, whatever a WORD holds",
        "The scenario only sets values, so it checks nothing",
    ];
    assert_eq!(messages(&project), wanted);
}

#[test]
fn mutants_parse_and_spare_jumps_types_addresses_and_text() {
    let source =
        "10 IF RBGET(4, 1) <= (0.5) AND \"a\" + \"b\" = \"c\" THEN 30\n20 RBPUT(2, 255, 1)\n30 PRINT 1 + 2\n";
    let all = mutants(source);
    let changes: Vec<_> =
        all.iter().map(|it| it.change.split(", giving").next().unwrap().replace('`', "")).collect();
    let wanted = [
        "<= becomes <",
        "<= becomes >",
        "(0.5) becomes 1",
        "AND becomes OR",
        "= becomes <>",
        "RBPUT(2, 255, 1) is dropped",
        "1 becomes 0",
    ];
    assert_eq!(changes, wanted);
    assert!(all.iter().all(|mutant| parse(&mutant.apply(source), &RDAC).diagnostics.is_empty()));
}

#[test]
fn a_row_that_does_less_than_it_seems_to_gets_a_warning() {
    let mut project =
        project("10 RBPUT(2, 1, RBGET(4, 1) + RBGET(4, 2))", "Lamp,0:1\nTemp,4:1\nDial,4:2\nAlarm,0:100");
    project.add(FileKind::Plant, "P", "10 REM every: 1s\n20 RBPUT(4, 1, 20)\n", None);
    for (rows, words) in [
        ("0s,never,Lamp,on", "ends before any script has run"),
        ("9s,never,Lamp,on", "checks one instant"),
        ("9s,expect,Alarm,off", "nothing writes `Alarm` (0:00100)"),
        ("0s,force,Lamp,on\n9s,expect,Lamp,on", "only the force"),
        ("0s,force,Dial,1\n1s,set,Dial,2\n9s,expect,Lamp,on", "no effect"),
        ("0s,set,Temp,90\n9s,expect,Lamp,on", "plant/P.BAS overwrites `Temp`"),
        ("0s,release,Temp\n9s,expect,Lamp,on", "nothing forces"),
        ("0s,set,Dial,99.7\n9s,expect,Lamp,on", "fraction is dropped"),
        ("0s,force,Lamp,off\n5s,release,Lamp\n0s,eventually,Lamp,on\n9s,expect,Temp,20", ""),
    ] {
        project.set_text("scenario.csv", &format!("time,action,register,value\n{rows}"));
        let found = messages(&project);
        assert!(
            found.len() == usize::from(!words.is_empty()) && found.concat().contains(words),
            "{rows}: {found:?}"
        );
    }
}

#[test]
fn a_script_that_uses_a_tags_name_is_told_its_type_and_address() {
    for script in ["10 PRINT RBGET(7, Temp)", "10 PRINT RBGET(Temp)"] {
        let findings = check_project(&project(script, "Temp,4:201/7"), [].into());
        let found = &findings.files[1].diagnostics;
        assert!(
            found
                .iter()
                .any(|it| it.hint.as_ref().is_some_and(|hint| hint.contains("type 7 at address 201"))),
            "{found:?}"
        );
    }
}
