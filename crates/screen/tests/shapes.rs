//! The exact pixels of each shape. Pictures are written from their top row down.

use goto10_screen::{Colour, Display, Pen, Pixels, Point, Region};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

type Shape = fn(&mut Pen, Point, Point, &mut Pixels);

fn point((x, y): (f64, f64)) -> Point {
    Point { x, y }
}

fn drawn(size: f64, fills: bool, draw: impl FnOnce(&mut Pen, &mut Pixels)) -> Pixels {
    let Display { mut pen, mut pixels, .. } = Display::default();
    (pen.size, pen.fills, pen.colour) = (size, fills, Colour([255, 255, 255, 128]));
    draw(&mut pen, &mut pixels);
    pixels
}

fn polygon(corners: &[(f64, f64)], pen: &mut Pen, pixels: &mut Pixels) {
    pen.begin_polygon();
    corners.iter().for_each(|&corner| pen.add_corner(point(corner), pixels));
    pen.end_polygon(pixels);
}

/// The lower left corner of what was drawn, and its rows. A pixel that was painted twice is a `?`.
fn sketch(mut pixels: Pixels) -> ((usize, usize), String) {
    let Region { columns, rows } = pixels.take_changed();
    let mark = |x: usize, y: usize| match pixels.at(x as f64, y as f64).0[0] {
        0 => '.',
        128 => '#',
        _ => '?',
    };
    let lines: Vec<String> =
        rows.clone().rev().map(|y| columns.clone().map(|x| mark(x, y)).collect()).collect();
    ((columns.start, rows.start), lines.join(" "))
}

#[track_caller]
fn check(
    shape: Shape,
    (size, fills): (f64, bool),
    ends: [(f64, f64); 2],
    corner: (usize, usize),
    rows: &str,
) {
    for [from, to] in [ends, [ends[1], ends[0]]] {
        let pixels = drawn(size, fills, |pen, pixels| shape(pen, point(from), point(to), pixels));
        assert_eq!(sketch(pixels), (corner, rows.to_owned()));
    }
}

#[test]
fn a_point_is_a_pixel_or_a_disc() {
    let plot = |size| sketch(drawn(size, false, |pen, pixels| pen.plot(point((10.9, 20.0)), pixels)));
    assert_eq!(plot(0.0).1, "");
    assert_eq!(plot(1.4), ((10, 20), "#".to_owned()));
    assert_eq!(plot(2.0), ((9, 19), "## ##".to_owned()));
    assert_eq!(plot(5.0), ((8, 18), ".###. ##### ##### ##### .###.".to_owned()));
}

#[test]
fn a_line_has_both_its_ends_and_the_width_of_its_pen() {
    check(Pen::line, (1.0, false), [(1.0, 1.0), (7.0, 3.0)], (1, 1), ".....## ..###.. ##.....");
    check(Pen::line, (1.0, false), [(5.0, 0.0), (4.0, 3.0)], (4, 0), "#. #. .# .#");
    check(Pen::line, (4.0, false), [(9.0, 9.0), (12.0, 9.0)], (7, 7), ".#####. ####### ####### .#####.");
    check(Pen::line, (3.0, false), [(5.0, 5.0), (7.0, 7.0)], (4, 4), "..### .#### ##### ####. ###..");
}

#[test]
fn a_solid_rectangle_stops_short_and_an_outline_goes_through_its_corners() {
    check(Pen::rectangle, (9.0, true), [(2.0, 5.0), (6.0, 3.0)], (2, 3), "#### ####");
    check(Pen::rectangle, (1.0, false), [(2.0, 5.0), (6.0, 3.0)], (2, 3), "##### #...# #####");
    check(
        Pen::rectangle,
        (2.0, false),
        [(2.0, 2.0), (6.0, 5.0)],
        (1, 1),
        "###### ###### ##..## ###### ######",
    );
}

#[test]
fn an_ellipse_fits_its_box() {
    check(
        Pen::ellipse,
        (1.0, true),
        [(1.0, 1.0), (9.0, 6.0)],
        (1, 1),
        "..####.. ######## ######## ######## ..####..",
    );
    check(
        Pen::ellipse,
        (1.0, false),
        [(1.0, 1.0), (7.0, 7.0)],
        (1, 1),
        "..###.. .#...#. #.....# #.....# #.....# .#...#. ..###..",
    );
}

#[test]
fn a_polygon_is_closed_and_painted_once() {
    let triangle = |fills| {
        sketch(drawn(1.0, fills, |pen, pixels| polygon(&[(1.0, 1.0), (5.0, 1.0), (1.0, 5.0)], pen, pixels)))
    };
    assert_eq!(triangle(false), ((1, 1), "#.... ##... #.#.. #..#. #####".to_owned()));
    assert_eq!(triangle(true), ((1, 1), "#.. ##. ###".to_owned()));
    let notched =
        [(0.0, 0.0), (5.0, 0.0), (5.0, 2.0), (3.0, 2.0), (3.0, 1.0), (1.0, 1.0), (1.0, 2.0), (0.0, 2.0)];
    assert_eq!(sketch(drawn(1.0, true, |pen, pixels| polygon(&notched, pen, pixels))).1, "#..## #####");
}

#[test]
fn the_part_of_a_huge_shape_that_is_on_the_screen_is_drawn() {
    for far in [1e4, 1e18, 1e300, f64::INFINITY] {
        let (low, high) = (point((-far, -far)), point((far, far)));
        for size in [1.0, 3.0] {
            let pixels = drawn(size, false, |pen, pixels| pen.line(low, high, pixels));
            assert!(
                pixels.at(300.0, 300.0) != Colour::BLACK && pixels.at(300.0, 310.0) == Colour::BLACK,
                "{far}"
            );
        }
        for shape in [Pen::rectangle as Shape, Pen::ellipse] {
            assert_eq!(
                drawn(1.0, true, |pen, pixels| shape(pen, low, high, pixels)).take_changed(),
                Region::ALL
            );
            assert!(drawn(1.0, false, |pen, pixels| shape(pen, low, high, pixels)).is_blank());
        }
    }
}

fn coordinate() -> impl Strategy<Value = f64> {
    let odd =
        select(vec![f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 1e300, -1e17, 0.0, 639.0, 959.0, 960.0]);
    prop_oneof![3 => -200.0..1200.0, 1 => odd]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(10), failure_persistence: None, cases: 200, ..ProptestConfig::default() })]

    #[test]
    fn no_shape_costs_more_than_a_few_screenfuls_or_paints_a_pixel_twice(
        corners in prop::collection::vec((coordinate(), coordinate()), 3),
        size in select(vec![0.0, 1.0, 2.0, 7.5, 1e9, f64::INFINITY]),
        fills: bool,
        kind in 0..4usize,
    ) {
        let mut pixels = drawn(size, fills, |pen, pixels| match [Pen::line as Shape, Pen::rectangle, Pen::ellipse].get(kind) {
            Some(shape) => shape(pen, point(corners[0]), point(corners[1]), pixels),
            None => polygon(&corners, pen, pixels),
        });
        prop_assert!(pixels.take_work() < 7 * 960 * 640);
        prop_assert!(!sketch(pixels).1.contains('?'));
    }
}
