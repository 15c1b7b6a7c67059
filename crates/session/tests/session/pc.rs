//! What a front end gets of a PC: its screen as a stream, its speaker, its keys, its speed and its narration.

use crate::support::{Blind, machine};
use goto10_engine::HeldKeys;
use goto10_session::{AutomaticSpeed, Keyboard, Machine, Narrator, State};
use std::cell::RefCell;
use std::rc::Rc;

fn watched(source: &str, typed: &str) -> Machine {
    let mut machine = machine("gwbasic", source);
    machine.host.viewer = Some(Rc::new(RefCell::new(Blind)));
    machine.host.display.borrow_mut().is_watched = true;
    machine.type_lines(typed);
    while machine.run(100).is_some() || *machine.session.state() == State::Running {}
    machine
}

/// The text of the scrolling terminal, unless the PC's own screen is shown.
fn stream(machine: &Machine) -> Option<String> {
    let display = machine.host.display.borrow();
    (!display.shows_pc()).then(|| display.terminal.text(display.terminal.all()))
}

#[test]
fn a_program_that_only_prints_and_asks_keeps_every_row() {
    let source = "10 PRINT \"gone\": CLS: KEY OFF: FOR I=1 TO 40: PRINT \"row\": NEXT\n20 INPUT A: INPUT; B: PRINT A+B\n";
    assert_eq!(stream(&watched(source, "1\n2\n")).unwrap(), "row\n".repeat(40) + "? 1\n? 2 3 \n");
    let wrapped = stream(&watched("10 PRINT STRING$(78,\"a\"); \"word\"\n", "")).unwrap();
    assert_eq!(wrapped, "a".repeat(78) + "\nword\n");
}

#[test]
fn placing_text_needs_the_screen_until_the_next_run() {
    for statement in ["LOCATE 5,5", "COLOR 2", "SCREEN 1", "WIDTH 40"] {
        let mut machine = watched(&format!("10 PRINT 1: {statement}\n"), "");
        assert_eq!(stream(&machine), None, "{statement}");
        machine.load("10 END\n", machine.session.shell.dialect());
        assert_eq!(stream(&machine).as_deref(), Some(""));
    }
}

#[test]
fn background_notes_are_cued_one_after_another() {
    let machine = watched("10 PLAY \"MB ML T120 L4 C D\": SOUND 440,0\n", "");
    let cues: Vec<_> = machine.host.cues.iter().collect();
    assert_eq!(cues.iter().map(|cue| cue.tone.is_some()).collect::<Vec<_>>(), [true, true, false]);
    assert_eq!(((cues[1].milliseconds - cues[0].milliseconds) / 10.0).round(), 50.0);
    assert_eq!(*machine.session.state(), State::Done);
}

#[test]
fn music_takes_time_only_where_someone_listens() {
    let source = "10 PLAY \"MF C\"\n";
    assert!(matches!(watched(source, "").session.state(), State::Sleeping(_)));
    assert_eq!(machine("gwbasic", source).step(1000), State::Done);
}

#[test]
fn the_keyboard_reports_what_is_down_and_draws_out_a_tap() {
    let (mut keyboard, held) =
        (Keyboard::default(), |scan_code, shift_flags| Some(HeldKeys { scan_code, shift_flags }));
    assert_eq!(keyboard.held(0.0), None);
    keyboard.press("Shift", "ShiftLeft", 0.0);
    keyboard.press("ArrowUp", "ArrowUp", 100.0);
    keyboard.release("ArrowUp", "ArrowUp");
    assert_eq!((keyboard.held(110.0), keyboard.held(200.0)), (held(72, 2), held(200, 2)));
    keyboard.release("Shift", "ShiftLeft");
    assert_eq!(keyboard.held(300.0), held(170, 0));
}

#[test]
fn the_automatic_speed_follows_a_run_into_another_file() {
    let (mut machine, mut speed) = (machine("gwbasic", "10 RUN \"GAME\"\n"), AutomaticSpeed::default());
    goto10_engine::Files::save(&mut machine.host.files, "GAME.BAS", b"10 FOR I=1 TO 9: NEXT\n", true)
        .unwrap();
    assert!(!speed.follow(&machine.session.shell));
    while machine.step(100) == State::Running {}
    assert!(speed.follow(&machine.session.shell));
    assert_eq!(speed.get(), Some(800));
}

#[test]
fn the_narrator_says_new_words_once_they_stand_still() {
    let mut narrator = Narrator::default();
    let mut look = |rows: &[&str], is_settled| {
        narrator.look(&rows.iter().map(|&row| row.to_owned()).collect::<Vec<_>>(), is_settled)
    };
    assert_eq!(look(&["║ Lives   3 ║", "Time 1", "═══ ☻"], false), "");
    assert_eq!(look(&["║ Lives   3 ║", "Time 2", "═══  ☻"], false), "Lives 3\n");
    assert_eq!(look(&["║ Lives   3 ║", "Time 3", "═══  ☻"], false), "");
    assert_eq!(look(&["Game over", "║ Lives   3 ║", "Time 4"], true), "Game over\nTime 4\n");
}
