//! A card project that runs, runs its scenario, or records one.

use crate::support::{card, register};
use goto10_controller::Scenario;
use goto10_project::{Preset, Project};
use goto10_session::{Error, Registers, Simulation, Tally};

fn open(project: &Project) -> (Simulation, Registers) {
    let mut registers = Registers::default();
    registers.adopt(project).unwrap();
    (Simulation::of_project(project, &mut registers).unwrap(), registers)
}

fn frozen() -> (Simulation, Registers) {
    open(&Project::from_zip(include_bytes!("../../../../tests/frozen/card.zip")).unwrap())
}

fn try_scenario(scenario: Scenario, simulation: &mut Simulation, registers: &mut Registers) -> Tally {
    let end = scenario.end();
    simulation.begin_scenario(scenario, registers);
    assert!(simulation.run_through(end, registers, u64::MAX));
    Tally::of(simulation.scenario_run().unwrap())
}

#[test]
fn a_run_has_the_projects_presets_forces_signals_seed_and_clock_at_any_budget() {
    for budget in [1, 10, u64::MAX] {
        let (mut simulation, mut registers) = frozen();
        simulation.power_on(&mut registers);
        while !simulation.run_through(3000, &mut registers, budget) {}
        let values = ["4:1", "4:2", "4:10", "4:11", "4:12"].map(|name| registers.bank.get(register(name)));
        assert_eq!(values, [40.0, 2.0, 42.0, 30.0, 900.0]);
        assert_eq!(simulation.simulator.log().entries().back().unwrap().text, "05:06:10");
    }
}

#[test]
fn the_frozen_scenario_starts_from_nothing_and_a_reset_brings_the_settings_back() {
    let (mut simulation, mut registers) = frozen();
    let scenario = Scenario::parse(include_str!("../../../../tests/frozen/scenario.csv")).unwrap();
    let tally = try_scenario(scenario, &mut simulation, &mut registers);
    assert_eq!(tally, Tally { expectations: 2, passed: 2, failed: 0 });
    simulation.reset(&mut registers);
    assert_eq!(["4:1", "4:2"].map(|name| registers.bank.get(register(name))), [40.0, 2.0]);
}

#[test]
fn the_user_cannot_write_or_force_while_a_scenario_runs() {
    let (mut simulation, mut registers) = frozen();
    simulation.begin_scenario(simulation.scenario("scenario.csv").unwrap().clone(), &mut registers);
    assert!(matches!(registers.user_writes(register("4:1"), 1.0), Err(Error::ScenarioIsRunning)));
    assert!(matches!(registers.force(register("4:1"), 1.0), Err(Error::ScenarioIsRunning)));
}

#[test]
fn a_recording_passes_on_its_own_card_and_fails_on_another() {
    let presets = vec![Preset { register: "4:1".into(), value: 3.0 }];
    let project = Project { presets, ..card("10 RBPUT(4, 2, RBGET(4, 2) + RBGET(4, 1))\n") };
    let (mut simulation, mut registers) = open(&project);
    simulation.begin_recording(&mut registers);
    simulation.run_through(2000, &mut registers, u64::MAX);
    // The script has just run at this instant, so a replay must set the value after it too.
    registers.user_writes(register("4:1"), 10.0).unwrap();
    simulation.follow_user(&mut registers);
    simulation.run_through(3000, &mut registers, u64::MAX);
    let name = simulation.finish_recording(&mut registers);
    let scenario = Scenario::parse(&simulation.project.text(&name).unwrap()).unwrap();
    assert!(scenario.to_csv().contains("1s,eventually,4:00002,WORD,16,,5s\n"), "{}", scenario.to_csv());

    assert_eq!(try_scenario(scenario.clone(), &mut simulation, &mut registers).failed, 0);
    simulation.project.set_text("A.BAS", "10 RBPUT(4, 2, RBGET(4, 1))\n");
    assert!(simulation.needs_reset());
    assert_eq!(try_scenario(scenario, &mut simulation, &mut registers).failed, 2);
}

#[test]
fn a_watched_register_has_a_trend() {
    let (mut simulation, mut registers) = frozen();
    simulation.follow_user(&mut registers);
    simulation.run_through(2000, &mut registers, u64::MAX);
    assert_eq!(simulation.trends()[&register("4:10")].points(), [(0, 0.0), (1000, 42.0)]);
}
