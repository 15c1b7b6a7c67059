//! The simulated plant, and the files that stand beside a card.

use goto10_controller::{
    Bank, Clock, ControllerProject, FileKind, STARTERS, Simulator, Tags, Writer, plant_period,
};

fn project(script: &str, plant: &[(&str, &str)]) -> ControllerProject {
    let mut project = ControllerProject::default();
    project.card.add_script(script).unwrap();
    plant.iter().for_each(|(stem, source)| _ = project.add(FileKind::Plant, stem, source, None));
    project
}

fn log_of(mut simulator: Simulator, until: u64) -> Vec<String> {
    assert!(simulator.run_through(until, &mut Bank::default(), &mut 1_000_000, &mut |_, _| {}));
    simulator.log().entries().iter().map(|entry| format!("{} {}", entry.time, entry.text)).collect()
}

#[test]
fn plant_scripts_keep_their_variables_and_run_by_name_before_the_card() {
    let counting = "10 REM every: 500ms\n20 DIM a(1)\n30 LET a(1) = a(1) + step0 + 1\n40 LET step0 = 10\n50 PRINT \"b\", a(1)\n";
    let project =
        project("10 PRINT \"card\"\n", &[("B", counting), ("a", "10 rem Every 1 s\n20 PRINT \"a\"\n")]);
    let simulator = Simulator::of_project(&project, Clock::default(), 1);
    assert_eq!(log_of(simulator, 1000), ["500 b 1", "1000 a", "1000 b 12", "1000 card"]);
    assert_eq!(project.card.script_files().len(), 1);
}

#[test]
fn the_period_is_in_the_first_line_or_is_100ms() {
    for (source, period, words) in [
        ("10 LET a = 1", 100, ""),
        ("10 REM every pump is alike", 100, ""),
        ("\n10 REM EVERY: 1m 30s, as it is slow", 90_000, ""),
        ("10 REM every: soon", 100, "not a length of time"),
        ("10 REM evry: 1s", 100, "does not set the period"),
        ("10 REM every: 0s", 100, "at least 1ms"),
        ("10 REM A well\n20 REM every: 1s", 100, "first line"),
    ] {
        let (found, problem) = plant_period(source);
        let message = problem.map(|it| it.message).unwrap_or_default();
        assert!(
            found == period && message.contains(words) && message.is_empty() == words.is_empty(),
            "{source}: {message}"
        );
    }
}

#[test]
fn each_starter_models_what_it_says() {
    for (starter, input, output, readings) in [
        (0, "0:255", "4:101/7", [(10_000, 10.0), (200_000, 100.0)]),
        (1, "4:201/7", "4:203/7", [(30_000, 0.632), (600_000, 1.0)]),
        (2, "0:256", "1:256", [(1900, 0.0), (2000, 1.0)]),
    ] {
        let project = project("10 REM\n", &[("P", STARTERS[starter].source)]);
        let (mut simulator, mut bank) =
            (Simulator::of_project(&project, Clock::default(), 1), Bank::default());
        bank.set(input.parse().unwrap(), 1.0, Writer::User).unwrap();
        for (time, wanted) in readings {
            simulator.run_through(time, &mut bank, &mut 1_000_000, &mut |_, _| {});
            assert!((bank.get(output.parse().unwrap()) - wanted).abs() < 0.001, "{starter} at {time}");
        }
    }
}

#[test]
fn a_script_that_moves_to_the_plant_leaves_the_card_and_keeps_its_period() {
    let mut project = project("1 PRINT \"well\"\n", &[]);
    assert_eq!(project.move_to_plant("SCRIPT1.BAS").as_deref(), Some("plant/SCRIPT1.BAS"));
    assert_eq!(project.card.files().count(), 1);
    assert_eq!(log_of(Simulator::of_project(&project, Clock::default(), 1), 1500), ["1000 well"]);
}

#[test]
fn the_log_names_tags() {
    let project = project("10 RBPUT(2, 255, 1)\n20 RBPUT(4, 1, 0 - RBGET(2, 255))\n", &[]);
    let mut simulator = Simulator::of_project(&project, Clock::default(), 1);
    simulator.set_tags(Tags::parse("name,register\nPump,0:255\nSpeed,4:1", [].into()).0.into(), true);
    let log = log_of(simulator, 2000);
    assert!(
        log.len() == 3 && log[0] == "1000 Pump turns on" && log[1].contains("writing `Speed`"),
        "{log:?}"
    );
}
