use goto10_controller::table::{self, TimeTable};
use goto10_controller::{
    Action, Area, Bank, Card, Clock, Entry, Halt, Key, Observer, Opened, RBase, Register, RegisterError,
    RegisterType, Row, SCHEDULE_FILE, Scenario, Script, Shape, Signal, Simulator, Slot, Time, Trend, Trial,
    Verdict, Writer, is_zip, parse_duration, parse_value, show_duration, unzip, zip,
};
use goto10_engine::Pause;

fn register(name: &str) -> Register {
    name.parse().unwrap()
}

/// Each second, its script doubles register 4:1 into 4:2.
pub fn card() -> Card {
    let mut card = Card::default();
    let added: Result<String, String> =
        card.add_script("10 RBPUT(4, 2, 2 * RBGET(4, 1))\n20 PRINT \"ran\"\n");
    added.unwrap();
    for (key, value) in [(Key::ScanTimeSc, "1"), (Key::ScanTimeMs, "0")] {
        card.set_value(1, key, value).unwrap();
    }
    card
}

fn simulator() -> Simulator {
    Simulator::new(&card(), Clock::default(), Simulator::USUAL_SEED)
}

#[test]
fn a_card_has_a_schedule_and_survives_a_zip() {
    let (card, schedule) = (card(), card().schedule());
    let slot: &Slot = schedule.slot(1).unwrap();
    assert!(slot.is_on() && slot.period() == 1000 && card.schedule_problems().is_empty());
    assert_eq!((card.schedule_file(), card.script_of(slot)), (SCHEDULE_FILE, Some(card.script_files()[0])));
    let bytes = card.to_zip().unwrap();
    let Opened { card: again, scenario, .. } = Card::from_zip(&bytes).unwrap();
    assert!(is_zip(&bytes) && again.files().count() == 2 && scenario.is_none());

    let files = vec![("a.txt".to_owned(), b"a".to_vec())];
    assert_eq!(unzip(&zip(files.clone()).unwrap()), Ok::<_, String>(files));
    let paths = ["SCRIPT/SCRIPT.INI", "photo.png"].map(String::from);
    assert_eq!(Card::wanted(&paths), Ok::<_, String>(vec![0]));
}

#[test]
fn a_trial_judges_a_card_against_a_scenario() {
    let scenario = Scenario::parse("time,action,register,value\n0s,set,4:1,21\n1s,expect,4:2,42").unwrap();
    let mut rows = scenario.rows().to_vec();
    rows.push(Row::new(2000, Action::Expect, register("4:2"), 5.0));
    let mut trial: Trial = Trial::new(Scenario::new(rows));
    let (mut simulator, mut bank, mut trend) = (simulator(), Bank::default(), Trend::default());
    let observe: Observer = &mut |time: Time, rbase: &RBase| trend.record(time, rbase.get(register("4:2")));
    assert!(trial.run_through(trial.scenario.end(), &mut simulator, &mut bank, &mut 1000, observe));

    let verdicts: Vec<Verdict> = trial.results().filter_map(|(_, verdict)| verdict).collect();
    assert_eq!(verdicts[1..], [true, false].map(|passed| Verdict { actual: 42.0, passed }));
    assert!(trial.is_finished());
    let Trial { scenario, .. } = trial;
    assert_eq!(scenario.rows()[2].wanted(), "5");
    assert_eq!((trend.value_at(999), trend.value_at(1000)), (Some(0.0), Some(42.0)));
    assert_eq!(bank.writer(register("4:2")), Writer::Script { slot: 1, line: 10 });
    let Script { runs, failures, last_run, .. } = simulator.scripts()[0];
    assert_eq!((runs, failures, last_run), (2, 0, Some(2000)));
    let Entry { time, text, is_error, .. } = simulator.log_mut().drain().next().unwrap();
    assert_eq!((time, text.as_str(), is_error), (1000, "ran", false));
}

#[test]
fn a_bank_holds_values_and_its_tripwires_halt_the_simulator() {
    let (mut simulator, mut bank, input) = (simulator(), Bank::default(), register("4:1"));
    bank.force(input, 3.0).unwrap();
    bank.set(input, 9.0, Writer::User).unwrap();
    assert!(bank.is_held(input) && bank.get(input) == 3.0);
    bank.release(input);
    bank.drive(input, Signal { shape: Shape::Ramp, low: 0.0, high: 8.0, period: 4000 }, 0).unwrap();

    bank.tripwires = vec![register("4:2")];
    simulator.mark(500);
    assert!(!simulator.run_through(5000, &mut bank, &mut 1000, &mut |_, _| {}));
    let pause = Some(Pause::Written { register: "4:00002".to_owned(), line: Some(10) });
    assert_eq!((simulator.halt(), simulator.now()), (Some(&Halt { script: 0, pause }), 1000));
    assert_eq!(bank.rbase().get(register("4:2")), 4.0);

    bank.set(register("4:2"), 1.0, Writer::Script { slot: 0, line: 1 }).unwrap();
    assert_eq!(bank.take_tripped().as_deref(), Some("4:00002"));
}

#[test]
fn registers_and_times_are_read_and_written() {
    let float = Register::new(7, 3).unwrap();
    assert_eq!((float.to_string().as_str(), float.ty().width()), ("4:00003/FLOAT_LH", 2));
    assert_eq!(RegisterType::named("FLOAT_LH").unwrap().number, 7);
    let area: Area = float.ty().area;
    assert_eq!(RegisterType::usual_in(area).number, 4);
    let error: RegisterError = RBase::check(register("4:1"), -1.0).unwrap_err();
    assert!(String::from(error).contains("does not fit"));
    assert_eq!(
        (parse_value("1.5"), parse_duration("90s").map(show_duration)),
        (Ok(1.5), Ok("1m30s".to_owned()))
    );

    let (clock, columns) = ("2026-03-04T05:06:07".parse::<Clock>().unwrap(), [(float, "level".to_owned())]);
    assert_eq!(clock.at(0).day, 4);
    let (mut csv, mut trend) = (Vec::new(), Trend::default());
    let mut writer = TimeTable::new(&mut csv, clock, &columns).unwrap();
    writer.add(1000, |_, _| Some(2.5)).unwrap();
    writer.finish().unwrap();
    trend.record(1000, 2.5);
    assert!(!trend.is_thinned() && trend.points() == [(1000, 2.5)]);
    assert!(
        csv.ends_with(b",2.5\n") && table::of_trends(clock, &columns, &[&trend]).unwrap().ends_with(&csv)
    );
}
