use crate::support::*;
use goto10_screen::pc::{
    Brush, Circle, ImageFormat, ImagePart, Images, LineShape, Look, Music, Play, PlayStep, Position,
    PutAction, Refusal, Screen,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

fn start() -> impl Strategy<Value = Screen> {
    prop_oneof![
        select(&[0, 1, 2, 7, 8, 9][..]).prop_map(in_mode),
        select(&[0, 9, 11, 12, 13][..]).prop_map(in_qbasic),
        (8..200_u16, 32..90_u16, select(&[32, 32, 256, 1, 12][..]))
            .prop_map(|(x, y, mode)| in_image(x, y, mode).0),
    ]
}

fn number() -> impl Strategy<Value = f64> {
    let odd = [
        f64::NAN,
        f64::INFINITY,
        f64::MIN,
        f64::MIN_POSITIVE,
        1e-300,
        32767.0,
        -32768.0,
        43.0,
        60.0,
        255.0,
        -9e7,
        -2.0,
        -3.0,
    ];
    prop_oneof![6 => (0..10).prop_map(f64::from), 4 => -7.0..200.0, 1 => select(odd.to_vec())]
}

fn commands() -> impl Strategy<Value = String> {
    "([BN]?[UDLREFGH][0-9]{0,2}|M[+-]?[0-9]{1,2},[0-9]{1,2}|P[0-3],[0-3]|[ACS][1-3]|TA-?[0-9]{2}|XU\\$;){0,20}"
}

/// Carries out one of the statements and functions, with whatever arguments are given.
fn obey(
    screen: &mut Screen,
    images: &mut Images,
    which: u8,
    numbers: [f64; 6],
    bytes: &[u8],
) -> Result<(), Refusal> {
    let [a, b, c, d, e, f] = numbers;
    let choice = bytes.first().copied().unwrap_or(0);
    let is_set = |bit: usize| choice >> bit & 1 == 1;
    let given = |at: usize| is_set(at).then_some(numbers[at]);
    let (from, to) =
        (Position { x: a, y: b, is_step: is_set(6) }, Position { x: c, y: d, is_step: is_set(7) });
    let address =
        [0x440, 0xA0000, 0xAFF00, 0xB8000, 0xBBF00, 0xBFFF0][usize::from(choice % 6)] + a as u8 as u32;
    match which {
        0 => images.screen(screen, given(0), given(1), given(2), given(3))?,
        1 => screen.set_width(some([40, 80][usize::from(choice % 2)]), given(1))?,
        2 => screen.locate(given(0), given(1), given(2), given(3), given(4))?,
        3 => screen.color(given(0), given(1), given(2))?,
        4 => screen.cls(given(0))?,
        5 => screen.view_print(given(0).zip(Some(b)))?,
        6 => screen.pcopy(a, b)?,
        7 => screen.print(&String::from_utf8_lossy(bytes).repeat(9)),
        8 => bytes.iter().for_each(|&code| _ = screen.control(code % 32)),
        9 if is_set(0) => screen.key_on(&["LIST and more"; 12]),
        9 => screen.key_off(),
        10 => screen.pset(from, given(2))?,
        11 => {
            let shape = [LineShape::Line, LineShape::Box, LineShape::FilledBox][usize::from(choice % 3)];
            screen.line(Some(from), to, given(4), shape, given(5))?;
        }
        12 => screen.circle(Circle {
            centre: from,
            radius: c,
            colour: None,
            start: given(3),
            end: given(4),
            aspect: given(5),
        })?,
        13 => {
            let brush = if is_set(0) { Brush::Tile(bytes) } else { Brush::Colour(given(2)) };
            screen.paint(from, brush, given(3), bytes.get(3..))?.advance(screen, 20_000);
        }
        14 => screen.view(given(0).map(|_| [a, b, c, d]), is_set(1), given(4), given(5))?,
        15 => screen.window(given(0).map(|_| [a, b, c, d]), is_set(1))?,
        16 => {
            _ = screen
                .get(from, to, 4000)
                .and_then(|picture| screen.put(Position::at(e, f), &picture, PutAction::Xor))
        }
        17 => screen.put(
            from,
            &bytes.iter().map(|byte| byte % 2 * byte).collect::<Vec<_>>(),
            PutAction::Preset,
        )?,
        18 => screen.palette(given(0).zip(Some(b)))?,
        19 => _ = (screen.peek(address), screen.poke(address, b as u8)),
        20 => bytes.iter().for_each(|&byte| _ = screen.port_out(0x3C0 + u16::from(byte % 27), byte)),
        21 => {
            _ = (
                screen.point(a, b),
                screen.pmap(a, b),
                screen.last_point(a),
                screen.screen_function(a, b, given(2)),
            )
        }
        22 => screen.erase_last(),
        23 => screen.print_at(a, b, &String::from_utf8_lossy(bytes))?,
        24 => screen.cls_to(given(0), b)?,
        25 if is_set(0) => screen.display(),
        25 => screen.display_at_once(),
        26 => {
            _ = images.create(ImageFormat::new(
                screen,
                a,
                b,
                some([0, 13, 32, 256][usize::from(choice % 4)]),
            )?)
        }
        27 => {
            let part = |bit: usize, from, to| ImagePart {
                handle: is_set(bit).then_some(-2.0),
                from: is_set(bit + 1).then_some(from),
                to: is_set(bit + 2).then_some(to),
            };
            images.put(screen, part(0, from, to), part(3, to, Position::at(e, f)))?;
        }
        _ => draw(screen, bytes, 1)?,
    }
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        rng_seed: RngSeed::Fixed(10),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn no_statement_panics_and_the_changed_rows_are_enough_to_redraw(
        mut screen in start(),
        steps in vec((0..29_u8, prop::array::uniform6(number()), vec(any::<u8>(), 0..12)), 1..30),
    ) {
        let (mut images, mut canvas, mut look) = (Images::default(), Vec::new(), Look::default());
        for (which, numbers, bytes) in steps {
            let _ = obey(&mut screen, &mut images, which, numbers, &bytes);
            look = Look { shows_cursor: which % 2 == 0, hides_blinking: which % 3 == 0 };
            canvas.resize(screen.size().0 * screen.size().1 * 4, 0);
            let changed = screen.take_changed(look);
            screen.render(changed, look, &mut canvas);
            prop_assert!(screen.cursor_row() <= screen.rows() && screen.cursor_column() <= screen.columns());
        }
        prop_assert!(canvas == screen.to_rgba(look));
    }

    #[test]
    fn draw_and_paint_do_not_depend_on_their_slices(
        mode in select(&[1, 7][..]),
        commands in commands(),
        tile in vec(any::<u8>(), 1..9),
        slice in 0..2000_usize,
    ) {
        let [sliced, whole] = [slice, usize::MAX].map(|slice| {
            let mut screen = in_mode(mode);
            screen.view(Some([3.0, 5.0, 90.0, 70.0]), false, None, None).unwrap();
            let outcome = draw(&mut screen, &commands, slice);
            let mut paint = screen.paint(at(40, 30), Brush::Tile(&tile), some(3), None).unwrap();
            while !paint.advance(&mut screen, slice) {}
            (screen, outcome)
        });
        prop_assert!(sliced == whole);
    }

    #[test]
    fn play_gives_only_notes_that_can_be_sounded(commands in "([A-G][#-]?[1-8]?\\.{0,40}|[LNOP][0-6]|T[0-9]{2,3}|[<>;]|M.|X[CR]\\$;){0,20}") {
        let (mut play, mut music) = (Play::new(commands.as_bytes()), Music::default());
        for _ in 0..30 {
            if let Ok(PlayStep::Note(note)) = play.advance(&mut music, &mut variables) {
                let seconds = note.seconds + note.silent_seconds;
                prop_assert!((0.0..8000.0).contains(&note.hertz) && seconds > 0.0 && seconds.is_finite());
            }
        }
    }
}
