use goto10_controller::{
    Bank, Card, Clock, Key, Register, Scenario, ScenarioRun, Shape, Signal, Simulator, Time, Trend, Writer,
    parse_duration, show_duration, table,
};

fn register(name: &str) -> Register {
    name.parse().unwrap()
}

/// Each script with its ScanTimeMs and DayTimeMn.
fn simulator(start: &str, scripts: &[(&str, u32, u32)]) -> Simulator {
    let mut card = Card::default();
    for (number, &(source, milliseconds, minute)) in (1..).zip(scripts) {
        card.add_script(source).unwrap();
        for (key, value) in [(Key::ScanTimeSc, 0), (Key::ScanTimeMs, milliseconds), (Key::DayTimeMn, minute)]
        {
            card.set_value(number, key, &value.to_string()).unwrap();
        }
    }
    Simulator::new(&card, start.parse().unwrap(), 1)
}

fn run(simulator: &mut Simulator, bank: &mut Bank, until: Time) {
    while !simulator.run_through(until, bank, &mut 1, &mut |_, _| {}) {}
}

fn log(simulator: &Simulator) -> Vec<String> {
    simulator
        .log()
        .entries()
        .iter()
        .map(|entry| format!("{} {} {} {}", entry.time, entry.slot, entry.line.unwrap(), entry.text))
        .collect()
}

#[test]
fn scripts_run_a_period_after_reset_in_slot_order_and_once_an_instant() {
    let scripts = [
        ("10 PRINT TIME$(1)", 60_000, 1440),
        ("10 LET n = n + 1\n20 PRINT n;\n30 PRINT DTIME(1);", 0, 1),
        ("10 PRINT 3", 0, 1439),
    ];
    let mut simulator = simulator("2026-12-31T23:59:00", &scripts);
    run(&mut simulator, &mut Bank::default(), 120_000);
    assert_eq!(
        log(&simulator),
        ["60000 1 10 2027/01/01-00:00:00", "120000 1 10 2027/01/01-00:01:00", "120000 2 20 160"]
    );
    assert_eq!(simulator.scripts()[2].next_run(), 86_400_000);
}

#[test]
fn a_failed_run_is_logged_and_harms_no_other() {
    let counting = |limit| format!("10 FOR i = 1 TO {limit}\n20 NEXT i");
    let (just_in_time, too_long) = (counting(999_999), counting(1_000_000));
    let fresh = "10 IF RBGET(4, 1) THEN 40\n20 LET seen = 1\n30 RBPUT(4, 1, 1)\n40 LET copy = seen";
    let scripts = [(just_in_time.as_str(), 2, 0), (&too_long, 2, 0), ("10 INPUT a", 2, 0), (fresh, 1, 0)];
    let mut simulator = simulator("2026-01-01", &scripts);
    run(&mut simulator, &mut Bank::default(), 2);
    let starts = ["2 2 20 Watchdog", "2 3 10 INPUT", "2 4 40 No such variable"];
    assert!(
        log(&simulator).iter().zip(starts).filter(|(entry, start)| entry.starts_with(start)).count() == 3,
        "{:?}",
        log(&simulator)
    );
    let facts =
        simulator.scripts().iter().map(|script| (script.runs, script.failures, script.most_statements));
    assert_eq!(facts.collect::<Vec<_>>(), [(1, 0, 1_000_000), (1, 1, 1_000_000), (1, 1, 0), (2, 1, 4)]);
}

#[test]
fn the_log_keeps_its_newest_lines() {
    let mut simulator = simulator("2026-01-01", &[("10 PRINT DTIME(1) * 1000", 1, 0)]);
    run(&mut simulator, &mut Bank::default(), 10_001);
    assert_eq!(
        (simulator.log().dropped(), log(&simulator).len(), log(&simulator)[0].as_str()),
        (1, 10_000, "2 1 10 2")
    );
}

#[test]
fn a_forced_register_holds_against_a_wider_write_and_a_signal_moves_first() {
    let (mut simulator, mut bank) = (
        simulator("2026-01-01", &[("10 RBPUT(6, 1, 65537)\n20 PRINT RBGET(4, 1), RBGET(4, 9)", 250, 0)]),
        Bank::default(),
    );
    bank.force(register("4:1"), 7.0).unwrap();
    for (step, shape) in (0..).zip([Shape::Ramp, Shape::Sine, Shape::Square]) {
        bank.drive(register("4:9"), Signal { shape, low: 100.0, high: 200.0, period: 1000 }, simulator.now())
            .unwrap();
        run(&mut simulator, &mut bank, step * 1000 + 1000);
    }
    let read: Vec<String> =
        simulator.log().entries().iter().map(|entry| entry.text.replace("7 ", "")).collect();
    assert_eq!(read.join(" "), "125 150 175 100 200 150 100 150 100 200 200 100");
    assert_eq!(
        [bank.writer(register("4:1")), bank.writer(register("4:2"))],
        [Writer::Force, Writer::Script { slot: 1, line: 10 }]
    );
}

#[test]
fn sets_come_before_the_scripts_and_expectations_after() {
    let table = "time,action,register,value,tolerance\n1s,expect,4:3/7,0.3,\n1s,set,4:1,3,\n999ms,expect,4:3/7,0.2,0.2\n1s,expect,4:3/7,0.31,0.009";
    let (mut simulator, mut bank) =
        (simulator("2026-01-01", &[("10 RBPUT(7, 3, RBGET(4, 1) / 10)", 1000, 0)]), Bank::default());
    let mut scenario_run = ScenarioRun::new(Scenario::parse(table).unwrap());
    while !scenario_run.run_through(1000, &mut simulator, &mut bank, &mut 1, &mut |_, _| {}) {}
    let results = scenario_run.results().map(|(row, verdict)| (row.number, verdict.unwrap().passed));
    assert_eq!(results.collect::<Vec<_>>(), [(4, true), (3, true), (2, true), (5, false)]);
}

#[test]
fn a_scenario_is_read_as_spreadsheets_save_it() {
    let plain = "time,action,register,type,value,tolerance\n1s500ms,set,4:00001,FLOAT_LH,-1.25,\n1h30m,expect,0:00255,DQ,1,0.5\n";
    for text in [
        plain,
        "\u{feff}Pump test;;\r\n;;\r\nValue;Note;TIME;Type;Register;Action;Tolerance\r\n−1,25;\"a;\nb\";1,5 S;rb_float_lh;4:1;SET;\r\n\r\nON;;01:30:00;;'0:255;Expect;0,5",
        "sep=,\r\"time\",\"action\",\"register\",\"value\",\"tolerance\"\r# note\r90min,expect,0:255,1,\"0,5\"\r1500ms,set,04:1/7,\"-1,25\"",
        "time\taction\tregister\tvalue\ttolerance\n 1.5s \tset\t4:1/FLOAT_LH\t-1.25\n5400s\texpect\t0:255\tTRUE\t±0.5",
    ] {
        assert_eq!(Scenario::parse(text).unwrap().to_csv(), plain, "{text}");
    }
}

#[test]
fn a_doubtful_row_is_refused_by_its_number() {
    for (row, words) in [
        ("5,set,4:1,,1,", "not a length of time"),
        ("1s,put,4:1,,1,", "set or expect"),
        ("1s,set,4:21:00,,1,", "spreadsheet"),
        ("1s,set,4:1,,70000,", "does not fit"),
        ("1s,set,4:1/7,9,1,", "two types"),
        ("1s,set,0:1,WORD,1,", "area 4"),
        ("1s,set,4:1,7,1,5", "decimal comma"),
        ("1s,expect,4:1,7,1,5,1", "more cells"),
        ("1s,expect,4:1,,\"1,234\",", "two things"),
        ("1s,expect,4:1,,,", "value is missing"),
    ] {
        let message =
            &Scenario::parse(&format!("Title\r\n\r\ntime,action,register,type,value,tolerance\r\n\r\n{row}"))
                .unwrap_err()[0]
                .message;
        assert!(message.starts_with("row 5: ") && message.contains(words), "{message}");
    }
    assert!(
        Scenario::parse("time;action;register;value\n0s;set;4:1;1.234").is_err()
            && Scenario::parse("1s,set,4:1,,1,").is_err()
    );
}

#[test]
fn times_are_read_and_shown() {
    for text in ["0s", "250ms", "1m30s", "7d1ms"] {
        assert_eq!(show_duration(parse_duration(text).unwrap()), text);
    }
    for bad in ["", "5", "-1s", "1.0001s", "1x", "s", "36501d", "1e3s"] {
        assert!(parse_duration(bad).is_err(), "{bad}");
    }
    assert_eq!("2026/03/04-05:06:07".parse::<Clock>().unwrap().to_string(), "2026-03-04T05:06:07");
    assert!("2026-02-30".parse::<Clock>().is_err());
}

#[test]
fn a_month_of_trend_stays_small_and_keeps_a_spike_where_it_was() {
    let (mut trend, month, spike) = (Trend::default(), 30 * 86_400_000, 1_234_567_000);
    for time in (0..=month).step_by(1000) {
        trend.record(time, if time == spike { 900.0 } else { (time / 1000 % 7) as f64 });
        assert!(trend.points().len() <= 20_000);
    }
    let shown = trend.between(0, month, 500);
    assert!(shown.len() <= 3010 && shown.contains(&(spike, 900.0)));
    assert!([spike - 1, spike + 1000].into_iter().all(|time| trend.value_at(time) < Some(7.0)));
    assert_eq!(trend.between(month - 9999, month - 1, 500).len(), 11);
}

#[test]
fn an_exported_name_cannot_be_a_formula() {
    let mut trend = Trend::default();
    trend.record(1500, -2.0);
    let columns = ["=1+1", " @x", "\t-a;+b", "a-b"].map(|name| (register("4:1/INT"), name.to_owned()));
    let csv = String::from_utf8(table::of_trends(Clock::default(), &columns, &[&trend; 4]).unwrap()).unwrap();
    assert_eq!(
        csv,
        "\u{feff}time (s),clock,'=1+1,' @x,' -a;'+b,a-b\n1.5,2026-01-01 00:00:01.500,-2,-2,-2,-2\n"
    );
}

#[test]
fn a_slip_in_a_table_never_passes_in_silence() {
    let header = "time,action,register,type,value,tolerance";
    for (table, words) in [
        (
            format!("{header},note\n1s,expect,4:1,,1,,\"6 inch\n2s,expect,4:1,,99,,x"),
            "row 2: a quote mark opens",
        ),
        (format!("{header}\n2s,expect,4:1,WORD,1,5,"), "decimal comma"),
        (
            format!("{}\n0s,set,4:3,FLOAT_LH,212,", header.replace("tolerance", "abs tol")),
            "call it tolerance",
        ),
    ] {
        let message = &Scenario::parse(&table).unwrap_err()[0].message;
        assert!(message.contains(words), "{message}");
    }
    let table = format!("note,{header}\n#1,0s,set,4:1,INT,0xFFFE\n# aside\n,0s,set,4:3,FLOAT_LH,0x3FC00000");
    let values: Vec<f64> = Scenario::parse(&table).unwrap().rows().iter().map(|row| row.value).collect();
    assert_eq!(values, [-2.0, 1.5]);
}

#[test]
fn a_thinned_export_holds_only_true_values() {
    let (mut counter, mut slow) = (Trend::default(), Trend::default());
    for second in 0..50_000 {
        counter.record(second * 1000, second as f64);
        slow.record(second * 1000, (second / 77) as f64);
    }
    let columns = vec![("4:1/ULONG_LH".parse().unwrap(), String::new()); 2];
    let csv =
        String::from_utf8(table::of_trends(Clock::default(), &columns, &[&counter, &slow]).unwrap()).unwrap();
    let rows: Vec<Vec<&str>> = csv.lines().skip(1).map(|row| row.split(',').collect()).collect();
    for row in &rows {
        let second: u32 = row[0].parse().unwrap();
        assert!(["", row[0]].contains(&row[2]) && row[3] == (second / 77).to_string(), "{row:?}");
    }
    assert!(rows.iter().any(|row| row[2].is_empty()));
    assert_eq!(rows.last().unwrap()[2], "49999");
}
