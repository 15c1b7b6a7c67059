//! The keys, the mouse and the frames of a game, as a front end reports them.

use crate::support::{Blind, machine};
use goto10_engine::{Mouse, MouseState};
use goto10_session::{Game, Machine, State};
use std::cell::RefCell;
use std::rc::Rc;

const LEFT: u32 = 19_200;

fn hits(game: &mut Game, seconds: f64) -> Vec<i32> {
    std::iter::from_fn(|| game.input.keys.next_hit(seconds)).collect()
}

#[test]
fn several_keys_are_held_until_they_go_up_or_the_focus_goes() {
    let mut game = Game::default();
    for (key, code) in [("ArrowLeft", ""), ("a", "KeyA"), ("Shift", "ShiftLeft")] {
        game.press(key, code, 0.0);
    }
    let held =
        |game: &mut Game, seconds| [LEFT, 97, 100_304].map(|code| game.input.keys.is_down(code, seconds));
    assert_eq!(held(&mut game, 5.0), [true; 3]);
    game.release("A", "KeyA");
    assert_eq!(held(&mut game, 6.0), [true, false, true]);
    game.input.keys.release_all();
    assert_eq!(held(&mut game, 7.0), [false; 3]);
    assert_eq!(hits(&mut game, 7.0), [19_200, 97, 100_304, -97, -19_200, -100_304]);
    assert_eq!(game.asked_keys(), [("a".into(), "A".into()), ("ShiftLeft".into(), "Shift".into())]);
}

#[test]
fn a_tap_between_two_frames_is_seen_in_one_and_an_old_tap_in_none() {
    let mut game = Game::default();
    for (key, milliseconds) in [("x", 0.0), ("ArrowLeft", 1000.0)] {
        game.press(key, "", milliseconds);
        game.release(key, "");
    }
    assert!(!game.input.keys.is_down(120, 1.1));
    assert_eq!(
        [1.1, 1.101, 1.117].map(|seconds| game.input.keys.is_down(LEFT, seconds)),
        [true, true, false]
    );
}

#[test]
fn a_typed_key_is_held_while_it_repeats() {
    let mut game = Game::default();
    game.type_keys("d", 0.0);
    game.type_keys("d", 100.0);
    assert_eq!([0.2, 0.3].map(|seconds| game.input.keys.is_down(100, seconds)), [true, false]);
    assert_eq!(hits(&mut game, 0.3), [100, 100, -100]);
}

#[test]
fn each_click_has_a_frame_of_its_own_and_moves_are_merged() {
    let mut mouse = Mouse::default();
    for (x, buttons) in [(0.1, 0), (0.2, 0), (0.3, 1), (0.4, 1), (0.5, 1), (0.5, 0), (0.6, 1), (0.6, 0)] {
        mouse.report(MouseState { x, y: 0.0, buttons });
    }
    let frames = [0.0, 0.001, 0.016, 0.033, 0.05].map(|seconds| {
        std::iter::from_fn(|| mouse.take(seconds)).map(|it| (it.x, it.buttons)).collect::<Vec<_>>()
    });
    assert_eq!(frames, [&[(0.2, 0), (0.3, 1), (0.5, 1)][..], &[], &[(0.5, 0)], &[(0.6, 1)], &[(0.6, 0)]]);
}

fn watched(source: &str) -> Machine {
    let mut machine = machine("qbasic", source);
    machine.host.viewer = Some(Rc::new(RefCell::new(Blind)));
    machine
}

fn run_until_it_waits(machine: &mut Machine) {
    while machine.run(1000).is_some() || *machine.session.state() == State::Running {}
}

/// How many frames a program draws in each of a display's, whose frames begin up to 3 ms late by a coarse clock.
fn frames_drawn(rate: u32, hertz: f64) -> Vec<usize> {
    let mut machine = watched(&format!("DO: PRINT: _LIMIT {rate}: LOOP"));
    let frame = |nth: u32| {
        let began = (f64::from(nth) * 1000.0 / hertz + f64::from(nth * nth % 7) / 2.0).floor();
        machine.host.game().unwrap().begin_frame(began);
        run_until_it_waits(&mut machine);
        assert!(machine.host.game().unwrap().awaits_frame());
        machine.host.output.take().len()
    };
    (0..2060).map(frame).skip(60).collect()
}

#[test]
fn limit_takes_the_pace_of_a_display_that_is_near_its_rate() {
    for (rate, hertz, in_two) in
        [(60, 59.94, 2), (60, 60.05, 2), (120, 60.0, 4), (30, 59.94, 1), (60, 120.0, 1)]
    {
        let drawn = frames_drawn(rate, hertz);
        assert!(
            drawn.windows(2).all(|two| two[0] + two[1] == in_two && two[0].abs_diff(two[1]) == in_two % 2),
            "{rate} at {hertz}"
        );
    }
}

#[test]
fn limit_is_right_on_average_at_any_other_rate() {
    for (rate, hertz) in [(50, 60.0), (24, 60.0), (7, 60.0), (200, 60.0), (60, 75.0), (60, 144.0)] {
        let achieved = frames_drawn(rate, hertz).iter().sum::<usize>() as f64 * hertz / 2000.0;
        assert!((achieved / f64::from(rate) - 1.0).abs() < 0.01, "{rate} at {hertz} gives {achieved}");
    }
}

#[test]
fn a_question_shows_what_display_has_held_back() {
    let mut machine = watched("PRINT \"seen\": _DISPLAY: PRINT \"held\"\nk$ = INPUT$(1): INPUT a");
    let second_row =
        |machine: &Machine| machine.host.display.borrow().pc().unwrap().rows_as_text()[1].clone();
    run_until_it_waits(&mut machine);
    assert_eq!(second_row(&machine), "");
    machine.press_keys("k");
    run_until_it_waits(&mut machine);
    assert_eq!(second_row(&machine), "held");
}

#[test]
fn the_title_and_the_mouse_are_a_games_only_until_it_ends() {
    let mut machine = watched("_TITLE \"Lan\" + CHR$(27) + \"der\": m = _MOUSEINPUT: k$ = INPUT$(1)");
    let seen = |machine: &mut Machine| {
        run_until_it_waits(machine);
        machine.host.game().map(|game| (game.title.clone(), game.input.mouse.is_read())).unwrap()
    };
    assert_eq!(seen(&mut machine), ("Lander".into(), true));
    machine.press_keys("k");
    assert_eq!(seen(&mut machine), (String::new(), false));
}
