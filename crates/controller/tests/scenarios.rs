//! Scenarios over time, and the ways in which people write them.

use goto10_controller::{Bank, Card, Clock, Scenario, ScenarioRun, Simulator, Tags, Writer, parse_duration};

fn tags() -> Tags {
    Tags::parse("name,register,unit\nCount,4:1,\nLevel,4:101/7,m", [].into()).0
}

/// Runs rows against a script that counts each second, and gives each check's result and time.
fn outcomes(rows: &str, budget: u64) -> String {
    let mut card = Card::default();
    card.add_script("10 RBPUT(4, 1, 99 + RBGET(4, 1))\n20 RBPUT(4, 1, (RBGET(4, 1) + 2) MOD 100)\n").unwrap();
    let (scenario, problems) = Scenario::read(&format!("time,action,register,value,until\n{rows}"), &tags());
    let mut run = ScenarioRun::new(scenario.unwrap_or_else(|| panic!("{problems:?}")));
    let (mut simulator, mut bank) = (Simulator::new(&card, Clock::default(), 1), Bank::default());
    while !run.run_through(run.scenario.end(), &mut simulator, &mut bank, &mut { budget }, &mut |_, _| {}) {}
    assert!(run.is_finished());
    let shown = run.checks().map(|(_, outcome)| outcome.unwrap()).map(|it| {
        assert!(it.passed || it.time == 0 || it.writer != Writer::Nobody);
        format!("{} {}", if it.passed { "pass" } else { "fail" }, it.time)
    });
    shown.collect::<Vec<_>>().join(", ")
}

#[test]
fn a_check_over_time_includes_both_its_ends_and_sees_no_half_run() {
    for (rows, wanted) in [
        ("0s,always,count,<4,3999ms", "pass 3999"),
        ("0s,always,count,<4,4s", "fail 4000"),
        ("1500ms,always,count,2..3,3s", "fail 1500"),
        ("0s,never,count,>50,9s", "pass 9000"),
        ("0s,never,count,0,", "fail 0"),
        ("0s,eventually,count,>=3,3s", "pass 3000"),
        ("0s,eventually,count,>3,3s", "fail 3000"),
        ("3s,eventually,count,2,5s", "fail 5000"),
        ("0s,never,count,7,\n1s,always,count,<>0,8s", "fail 7000, pass 8000"),
        ("0s,never,count,40,2s\n1500ms,set,count,40", "fail 1500"),
        ("0s,never,count,40,1499ms\n1500ms,set,count,40", "pass 1499"),
    ] {
        assert_eq!([outcomes(rows, 1), outcomes(rows, u64::MAX)], [wanted; 2], "{rows}");
    }
}

#[test]
fn a_force_holds_against_the_scripts_until_it_is_released() {
    let checks = "1s,always,Count,7,2999ms\n3s,expect,Count,8";
    for inputs in ["1s,force,Count,7\n3s,release,Count", "1s,force,Count,7,3s"] {
        assert_eq!(outcomes(&format!("{inputs}\n{checks}"), 1), "pass 2999, pass 3000");
    }
}

#[test]
fn times_are_read_as_plc_tools_and_spreadsheets_write_them() {
    for text in
        ["30 secs", "T#30s", "time#0m_30s", "00:30.0", "12:00:30 AM", "0:00:30", "0.5 Minutes", "PT30S"]
    {
        assert_eq!(parse_duration(text), Ok(30_000), "{text}");
    }
    assert_eq!(parse_duration("1:30 PM"), Ok(48_600_000));
    assert!(parse_duration("0:30").unwrap_err().contains("ambiguous"));
}

#[test]
fn other_tools_headings_registers_types_and_values_are_read() {
    let plain = "time,action,register,type,value,tolerance,until\n30s,set,4:00001,WORD,6000,,\n\
        30s,set,0:00255,DQ,1,,\n1m30s,always,4:00101,FLOAT_LH,0.9..3.1,,2m\n";
    for text in [
        plain,
        "Time (s),Action,Address,Data Type,Value,Until\n30,set,40001,UINT,16#1770\n30,set,00255,BOOL,Yes\n90,always,400101,REAL,0.9..3.1,120",
        "Time;Action;Tag;Value;End time\n[min];;;;\n0,5;Set;count;6 000\n0,5;Set;0x0255;WAHR\n1,5;Always;LEVEL;0,9 m … 3,1 m;2",
        "Time (mm:ss),Action,Tag,Address,Encoding,Value,Until\n0:30,set,Count,,,6000\n0:30,set,Pump,0:255,,on\n1:30,always,Level,4x0101,Float,0.9 to 3.1,2:00",
    ] {
        let (scenario, problems) = Scenario::read(text, &tags());
        assert_eq!((scenario.map(|it| it.to_csv()).as_deref(), problems), (Some(plain), vec![]), "{text}");
    }
}

#[test]
fn a_row_that_cannot_mean_one_thing_is_refused() {
    for (row, words) in [
        ("0:30,expect,Count,,1", "ambiguous"),
        ("30,expect,Count,,1", "head the column time (s)"),
        ("#REF!,expect,Count,,1", "not a length of time"),
        ("5s,always,Count,,1,,4s", "after time"),
        ("5s,expect,Count,,1,,9s", "always or eventually"),
        ("5s,set,Count,,>1", "one value"),
        ("5s,expect,Count,,5..2", "is empty"),
        ("5s,expect,Count,,>5,1", "no tolerance"),
        ("5s,expect,Level,WORD,5", "is FLOAT_LH"),
        ("5s,expect,Levle,,5", "did you mean `Level`"),
        ("5s,expect,Level,,5 ft", "not in the tag's unit, `m`"),
        ("5s,expect,Level,,5 cm", "not a number"),
        ("5s,expect,Level,,95-105", "write a range as 95..105"),
    ] {
        let (scenario, problems) =
            Scenario::read(&format!("time,action,register,type,value,tolerance,until\n{row}"), &tags());
        assert!(scenario.is_none() && problems[0].message.contains(words), "{row}: {problems:?}");
    }
}

#[test]
fn a_column_of_figures_is_never_ignored_in_silence() {
    let problem = |text| Scenario::read(text, &tags()).1.remove(0);
    assert!(
        problem("time,action,tag,value,Within\n0s,eventually,Count,1,5s").message.contains("call it until")
    );
    let unused = problem("step,time,action,tag,value,Margin\n1,0s,never,Count,1,0.5");
    assert!(!unused.is_error() && unused.message.contains("`Margin` is not used"));
}

#[test]
fn a_row_of_notes_is_passed_over_but_a_row_that_lacks_its_time_and_action_is_not() {
    let read = |row| {
        Scenario::read(&format!("time,action,tag,value,note\n{row}\n1s,expect,Count,1\n,,,,Phase 2"), &tags())
    };
    assert_eq!(read(",,,,Phase 1").0.unwrap().steps().len(), 1);
    assert!(read(",,Count,on,").1[0].message.contains("time is missing"));
}
