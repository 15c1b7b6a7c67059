//! The keys and the mouse of a game, as a front end reports them.

use goto10_engine::{Mouse, MouseState};
use goto10_session::Game;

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
