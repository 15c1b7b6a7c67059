//! A controller project's tags, panel, accepted warnings and recordings.

use crate::support::{card, register};
use goto10_controller::{Condition, FileKind, Trigger};
use goto10_project::{Project, TileKind};
use goto10_session::{Measures, Registers, Simulation, TestRun};

fn open(project: &Project) -> (Simulation, Registers) {
    let mut registers = Registers::default();
    registers.adopt(project).unwrap();
    (Simulation::of_project(project, &mut registers).unwrap(), registers)
}

fn station() -> (Simulation, Registers) {
    let paths = ["SCRIPT/SCRIPT.INI", "SCRIPT/PUMPS.BAS", "plant/WELL.BAS", "tags.csv"].map(String::from);
    let read = |at: usize, _| {
        Ok(std::fs::read(format!("{}/../../www/cards/station/{}", env!("CARGO_MANIFEST_DIR"), paths[at]))
            .unwrap())
    };
    open(&Project::from_files(&paths, read).unwrap())
}

fn passes(simulation: &mut Simulation, registers: &mut Registers) -> bool {
    simulation.check(registers);
    let mut run =
        TestRun::new(simulation.checked().clone(), simulation.start, simulation.seed, Measures::default());
    while !run.advance(1000) {}
    run.has_passed()
}

#[test]
fn a_recording_notices_lost_alternation_and_allows_a_change_of_one_scan() {
    let (mut simulation, mut registers) = station();
    registers.watch(register("4:101/7")).unwrap();
    simulation.begin_recording(&mut registers);
    registers.user_writes(register("4:1"), 10.0).unwrap();
    simulation.follow_user(&mut registers);
    simulation.run_through(1_400_000, &mut registers, u64::MAX);
    let name = simulation.finish_recording(&mut registers);
    assert!(simulation.project.text(&name).unwrap().contains("always,Pump 2,,on,,"));
    assert!(passes(&mut simulation, &mut registers));

    let script = simulation.project.text("PUMPS.BAS").unwrap();
    for (old, new, is_harmless) in
        [("level < 3 ", "level < 3.001 ", true), ("RBPUT(4, 110, 1 - duty)", "REM", false)]
    {
        simulation.project.set_text("PUMPS.BAS", &script.replace(old, new));
        assert_eq!(passes(&mut simulation, &mut registers), is_harmless, "{new}");
    }
}

#[test]
fn any_recording_of_writes_forces_and_moving_values_passes() {
    let script = "10 RBPUT(7, 3, RBGET(7, 3) * 0.9 + RBGET(4, 1) / 7)\n20 RBPUT(2, 1, 1 - RBGET(2, 1))\n30 RBPUT(4, 20 + RBGET(4, 1) MOD 3, RBGET(4, 1))\n";
    for seed in 0..40u64 {
        let (mut simulation, mut registers) = open(&card(script));
        simulation.begin_recording(&mut registers);
        for turn in 0..seed {
            let draw = |choices: f64, salt: u64| {
                (goto10_engine::scramble(seed * 1000 + turn * 10 + salt) * choices).floor()
            };
            let target = register(["4:1", "4:3/7", "0:1"][draw(3.0, 0) as usize]);
            match draw(5.0, 1) as u8 {
                0 => registers.force(target, draw(90.0, 2)).unwrap(),
                1 => registers.release(target).unwrap(),
                2 => simulation.expect_present_values(&mut registers),
                _ => registers.user_writes(target, draw(90.0, 2)).unwrap(),
            }
            simulation.follow_user(&mut registers);
            simulation.run_through(
                simulation.simulator.now() + 500 * draw(9.0, 3) as u64,
                &mut registers,
                u64::MAX,
            );
        }
        let name = simulation.finish_recording(&mut registers);
        assert!(
            passes(&mut simulation, &mut registers),
            "{seed}:\n{}",
            simulation.project.text(&name).unwrap()
        );
    }
}

#[test]
fn a_recording_of_a_bit_that_keeps_switching_is_checked_to_its_end() {
    let blinking = "10 RBPUT(2, 1, INT(DTIME(1) / 2) MOD 2)\n";
    for end in [3_600_000, 50_000_000] {
        let (mut simulation, mut registers) = open(&card(blinking));
        simulation.begin_recording(&mut registers);
        simulation.run_through(end, &mut registers, u64::MAX);
        let name = simulation.finish_recording(&mut registers);
        assert!(
            simulation.project.text(&name).unwrap().lines().count() < 210
                && passes(&mut simulation, &mut registers)
        );
        simulation
            .project
            .set_text("A.BAS", &format!("5 IF DTIME(1) > {} THEN 20\n{blinking}20 REM\n", end / 1200));
        assert!(!passes(&mut simulation, &mut registers));
    }
}

#[test]
fn a_starter_names_only_the_registers_that_have_no_tag() {
    let (mut simulation, mut registers) = station();
    goto10_controller::STARTERS
        .iter()
        .for_each(|starter| _ = simulation.add_starter(starter, &mut registers));
    let names: Vec<_> = simulation.checked().findings.tags.all().iter().map(|tag| &*tag.name).collect();
    assert_eq!(names[5..], ["Duty", "Lag input", "Lag output", "Motor running"]);
}

#[test]
fn a_register_at_a_calculated_address_is_in_use_once_it_is_written() {
    let (mut simulation, mut registers) = open(&card("10 RBPUT(7, 119 + 2 * (RBGET(4, 1) + 1), 1)\n"));
    assert!(!registers.used.contains_key(&register("4:121/7")));
    simulation.run_through(1000, &mut registers, u64::MAX);
    simulation.check(&mut registers);
    assert!(registers.used[&register("4:121/7")].writes);
}

#[test]
fn an_accepted_warning_survives_renumbering_and_storing_but_not_an_edit_of_its_row() {
    let (mut simulation, _) = open(&card("10 LET n = n + 1\n"));
    let warning = simulation.checked().file("A.BAS").unwrap().diagnostics[0].clone();
    simulation.accept("A.BAS", &warning);
    let (mut simulation, mut registers) = open(&simulation.to_project());
    for (script, warnings) in [("5 REM\n70 LET n = n + 1\n", 0), ("10 LET n = n + 1 + 0\n", 1)] {
        simulation.project.set_text("A.BAS", script);
        simulation.check(&mut registers);
        assert_eq!(simulation.checked().file("A.BAS").unwrap().diagnostics.len(), warnings);
    }
}

#[test]
fn the_panel_follows_the_tags_and_a_renamed_tag_keeps_its_tile_and_its_checks() {
    use TileKind::{Lamp, Number, Slider, Tank};
    let (mut simulation, mut registers) = station();
    let tiles: Vec<_> = simulation.tiles().into_iter().map(|(tile, _)| tile).collect();
    assert_eq!(
        tiles.iter().map(|tile| tile.kind).collect::<Vec<_>>(),
        [Tank, Slider, Lamp, Lamp, Lamp, Number]
    );
    simulation.settings.panel = Some(tiles[..1].to_vec());
    let table = "note\ttime\taction\ttag\tvalue\r\n\t0s\texpect\tLEVEL\t0\r\nLevel\t0s\tset\tInflow\t1\r\n";
    simulation.project.set_text("scenario.csv", table);
    simulation.edit_tags(&mut registers, |table| _ = table.set(0, 0, "Depth"));
    assert_eq!(simulation.project.text("scenario.csv"), Some(table.replace("LEVEL", "Depth")));
    assert_eq!(simulation.tiles().iter().map(|(tile, _)| &*tile.tag).collect::<Vec<_>>(), ["Depth"]);
    assert!(registers.label(register("4:101/7")).unwrap().name == "Depth" && registers.watched().is_empty());
}

#[test]
fn a_name_completes_to_its_type_and_address() {
    let (_, registers) = station();
    let complete =
        |row| registers.complete_name(row).1.into_iter().map(|it| it.replacement).collect::<Vec<_>>();
    assert_eq!(complete("20 LET a = RBGET(lev"), ["7, 101)"]);
    assert_eq!(complete("20 rbput(Pump 2"), ["2, 256, "]);
    assert_eq!(complete("20 IF ala"), ["RBGET(2, 1)"]);
    assert_eq!(complete("20 Du"), ["RBPUT(4, 110, "]);
    assert!(
        ["20 REM lev", "20 PRINT \"lev", "20 LET lev", "20 RBPUT(2"]
            .into_iter()
            .all(|row| complete(row).is_empty())
    );
}

#[test]
fn a_watchpoint_waits_for_a_change_or_for_its_condition_to_begin() {
    for (trigger, times) in [
        (Trigger::Write, [1000, 2000]),
        (Trigger::Change, [3000, 6000]),
        (Trigger::Becomes(Condition::Above(1.0)), [6000, 18_000]),
    ] {
        let (mut simulation, mut registers) = open(&card("10 RBPUT(4, 1, INT(DTIME(1) / 3) MOD 4)\n"));
        simulation.project.add(FileKind::Plant, "P", "10 REM\n", None);
        simulation.reset(&mut registers);
        registers.bank.set_watchpoint(register("4:1"), Some(trigger));
        let pauses = [0; 2]
            .map(|_| (simulation.run_through(60_000, &mut registers, u64::MAX), simulation.simulator.now()));
        assert_eq!(pauses, times.map(|time| (false, time)));
    }
}
