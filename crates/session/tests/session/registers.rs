//! Presets, forces, signals and the watch list.

use crate::support::{card, register};
use goto10_project::{Preset, Project};
use goto10_session::{Error, Registers};

#[test]
fn a_projects_settings_are_stored_as_they_were_adopted() {
    let project = Project::from_zip(include_bytes!("../../../../tests/frozen/card.zip")).unwrap();
    let (mut registers, mut stored) = (Registers::default(), Project::default());
    registers.adopt(&project).unwrap();
    registers.store_in(&mut stored);
    assert_eq!((&stored.presets, &stored.holds), (&project.presets, &project.holds));
    assert_eq!(stored.watch[0].register, project.watch[0].register);

    // A card's names become its tags, and a single script's stay where they were.
    let script = Project { files: Project::of_program(String::new(), "rdac").files, ..project };
    registers.adopt(&script).unwrap();
    registers.store_in(&mut stored);
    assert_eq!((stored.watch, stored.labels), (script.watch, script.labels));
}

#[test]
fn a_setting_that_cannot_be_used_is_named_and_the_rest_are_kept() {
    let presets = [("9:1", 1.0), ("4:2", 7.0)].map(|(name, value)| Preset { register: name.into(), value });
    let mut registers = Registers::default();
    let error = registers.adopt(&Project { presets: presets.into(), ..card("") }).unwrap_err();
    assert!(error.to_string().contains('9'), "{error}");
    assert_eq!(registers.presets().collect::<Vec<_>>(), [(register("4:2"), 7.0)]);
}

#[test]
fn the_user_can_change_a_forced_value_but_not_half_of_one() {
    let (mut registers, whole) = (Registers::default(), register("4:1/FLOAT_LH"));
    registers.force(whole, 1.5).unwrap();
    registers.user_writes(whole, 2.5).unwrap();
    assert!(matches!(registers.user_writes(register("4:2"), 1.0), Err(Error::Held(_))));
    assert_eq!((registers.bank.get(whole), registers.hold_on(whole)), (2.5, Some(None)));
}

#[test]
fn the_watch_list_takes_64_registers_and_an_unwatched_one_keeps_its_name() {
    let mut registers = Registers::default();
    (1..=64).for_each(|address| registers.watch(register(&format!("4:{address}"))).unwrap());
    registers.set_label(register("4:1"), "Level", "%");
    assert!(matches!(registers.watch(register("4:65")), Err(Error::WatchListIsFull(64))));
    registers.unwatch(register("4:1"));
    assert_eq!(registers.label(register("4:1")).unwrap().name, "Level");
    assert_eq!(registers.of_interest().last(), Some(register("4:1")));
}
