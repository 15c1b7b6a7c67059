use crate::support::*;
use goto10_screen::pc::{Brush, Circle, LineShape, Position, PutAction, Screen};

fn shape(screen: &Screen) -> (usize, usize, usize, (usize, usize)) {
    (screen.mode_number(), screen.columns(), screen.rows(), screen.size())
}

#[test]
fn the_vga_modes_and_their_rows_need_the_rule() {
    for (mode, width, expected) in [
        (11, None, (11, 80, 30, (640, 480))),
        (12, Some((80, 60)), (12, 80, 60, (640, 480))),
        (13, None, (13, 40, 25, (320, 200))),
        (9, Some((80, 43)), (9, 80, 43, (640, 350))),
        (0, Some((80, 43)), (0, 80, 43, (640, 344))),
        (0, Some((40, 50)), (0, 40, 50, (320, 400))),
        (13, Some((80, 25)), (0, 80, 25, (640, 400))),
    ] {
        let mut screen = in_qbasic(mode);
        width.into_iter().for_each(|(columns, rows)| screen.set_width(some(columns), some(rows)).unwrap());
        assert_eq!(shape(&screen), expected);
    }
    assert_eq!(fault(in_qbasic(12).set_width(some(80), some(31))), BAD);
    assert_eq!(fault(in_mode(0).screen(some(12), None, None, None)), BAD);
    assert_eq!(fault(in_mode(0).set_width(some(80), some(43))), BAD);
}

#[test]
fn screen_13_starts_with_the_palette_of_the_bios() {
    let screen = in_qbasic(13);
    let levels = |colour| screen.rgb(colour).map(|level| level >> 2);
    let expected = [
        [42, 21, 0],
        [63, 63, 63],
        [0, 0, 63],
        [63, 0, 0],
        [63, 31, 0],
        [0, 63, 0],
        [31, 31, 63],
        [11, 12, 16],
        [0; 3],
    ];
    assert_eq!([6, 31, 32, 40, 42, 48, 56, 247, 248].map(levels), expected);
    assert_eq!(in_qbasic(11).rgb(1), [255; 3]);
}

#[test]
fn palette_and_the_dac_ports_set_the_same_levels() {
    for (mode, colour) in [(12, 14), (13, 200)] {
        let mut screen = in_qbasic(mode);
        let first = screen.rgb(colour);
        screen.palette(Some((colour.into(), 65536.0 * 3.0 + 256.0 * 2.0 + 63.0))).unwrap();
        screen.port_out(0x3C7, colour);
        assert_eq!([(); 3].map(|()| screen.port_in(0x3C9)), [Some(63), Some(2), Some(3)]);
        [(0x3C8, colour), (0x3C9, 0), (0x3C9, 63), (0x3C9, 0)]
            .into_iter()
            .for_each(|(port, value)| _ = screen.port_out(port, value));
        screen.palette(Some((colour.into(), -1.0))).unwrap();
        assert_eq!(screen.rgb(colour), [0, 255, 0]);
        assert_eq!(fault(screen.palette(Some((1.0, 64.0)))), BAD);
        screen.palette(None).unwrap();
        assert_eq!(screen.rgb(colour), first);
    }
}

#[test]
fn video_memory_has_a_byte_a_pixel_or_four_planes() {
    let mut screen = in_qbasic(13);
    assert!(screen.poke(0xA0000 + 199 * 320 + 319, 200) && !screen.poke(0xA0000 + 64_000, 1));
    assert_eq!(screen.point(319.0, 199.0), Ok(200.0));
    let mut screen = in_qbasic(12);
    screen.poke(0xA0000 + 479 * 80, 0x40);
    assert_eq!((screen.point(1.0, 479.0), screen.peek(0x449)), (Ok(15.0), Some(18)));
}

#[test]
fn get_lays_out_each_mode_as_a_pc_does() {
    for (mode, colour, expected) in [
        (13, 200, &[16, 0, 1, 0, 0, 200][..]),
        (12, 5, &[2, 0, 1, 0, 0x40, 0, 0x40, 0]),
        (11, 1, &[2, 0, 1, 0, 0x40]),
    ] {
        let mut screen = in_qbasic(mode);
        screen.pset(at(1, 0), some(colour)).unwrap();
        assert_eq!(screen.get(at(0, 0), at(1, 0), 99).unwrap(), expected);
        assert_eq!(screen.picture_bytes(expected), expected.len());
        screen.put(at(9, 9), expected, PutAction::Pset).unwrap();
        assert_eq!(screen.point(10.0, 9.0), Ok(colour.into()));
    }
}

#[test]
fn a_tile_in_screen_13_has_a_colour_for_each_row() {
    let mut screen = in_qbasic(13);
    paint(&mut screen, at(0, 0), Brush::Tile(&[1, 2]), 9, None);
    assert_picture(&screen, &["111", "222", "111"]);
}

#[test]
fn a_circle_looks_round() {
    for (mode, height) in [(12, 60.0), (13, 50.0)] {
        let mut screen = in_qbasic(mode);
        screen.circle(Circle { centre: at(99, 99), radius: 60.0, ..Circle::default() }).unwrap();
        assert_eq!([screen.point(159.0, 99.0), screen.point(99.0, 99.0 + height)], [Ok(15.0), Ok(15.0)]);
    }
}

#[test]
fn halves_go_to_the_even_number_and_colours_wrap() {
    let mut screen = in_qbasic(12);
    for (x, colour) in [(0.5, 17.0), (1.5, 2.5), (4.5, -1.0)] {
        screen.pset(Position::at(x, 0.0), Some(colour)).unwrap();
    }
    assert_picture(&screen, &["1.2.f."]);
    screen.locate(Some(2.5), Some(3.5), None, None, None).unwrap();
    assert_eq!((screen.cursor_row(), screen.cursor_column()), (2, 4));
}

#[test]
fn a_line_from_far_outside_has_the_pixels_of_the_whole_line() {
    for [x0, y0, x1, y1] in
        [[-250, -90, 260, 150], [300, -200, -99, 170], [20, 239, 31, -240], [-300, 7, 300, 7]]
    {
        let [mut clipped, mut whole] = [12, 12].map(in_qbasic);
        for (screen, [x, y]) in [(&mut clipped, [0, 0]), (&mut whole, [320, 240])] {
            screen
                .line(Some(at(x0 + x, y0 + y)), at(x1 + x, y1 + y), None, LineShape::Line, some(0x3F17))
                .unwrap();
        }
        let part = clipped.get(at(0, 0), at(319, 239), 1 << 16).unwrap();
        assert!(part[4..].iter().any(|&byte| byte != 0));
        assert!(part == whole.get(at(320, 240), at(639, 479), 1 << 16).unwrap());
    }
}

#[test]
fn color_gives_text_and_cls_a_background() {
    let mut screen = in_qbasic(12);
    screen.color(some(0), some(4), None).unwrap();
    screen.print(" ");
    assert_picture(&screen, &["44444444."]);
    screen.cls(None).unwrap();
    assert_eq!(screen.point(639.0, 479.0), Ok(4.0));
    assert_eq!(fault(screen.color(some(16), None, None)), BAD);
    assert_eq!([in_qbasic(9), in_mode(9)].map(|mut it| fault(it.color(some(0), None, None))), [Ok(()), BAD]);
}

#[test]
fn a_full_row_leaves_no_blank_one() {
    let mut screen = in_qbasic(0);
    screen.print(&format!("{}\nb", "a".repeat(80)));
    assert_eq!(screen.rows_as_text()[1], "b");
}

#[test]
fn the_bottom_row_scrolls_only_after_view_print() {
    let mut screen = in_qbasic(0);
    screen.view_print(Some((3.0, 5.0))).unwrap();
    locate(&mut screen, 25, 1);
    screen.print("status");
    assert_eq!(fault(screen.locate(some(24), None, None, None, None)), BAD);
    screen.view_print(None).unwrap();
    assert_eq!(screen.cursor_row(), 1);
    screen.print(&"\n".repeat(25));
    assert_eq!(screen.rows_as_text()[23..], ["status", ""]);
}

#[test]
fn screen_keeps_the_picture_of_its_mode_and_goes_back_to_page_0() {
    let mut screen = in_qbasic(0);
    screen.print("kept");
    screen.screen(some(0), some(1), some(7), None).unwrap();
    screen.screen(some(0), None, None, None).unwrap();
    assert_eq!(screen.rows_as_text()[0], "kept");
    screen.screen(some(7), None, some(3), None).unwrap();
    assert_eq!(screen.screen(some(12), None, None, None), Ok(()));
}

#[test]
fn draw_rounds_fractions_and_palette_wraps_its_colour() {
    let mut screen = in_qbasic(13);
    draw(&mut screen, "BM0,0 C1.5 R 2.667 D.6", usize::MAX).unwrap();
    assert_picture(&screen, &["2222.", "...2."]);
    assert_eq!(fault(draw(&mut in_mode(1), "R2.5", usize::MAX)), BAD);
    screen.palette(Some((256.0, 63.0))).unwrap();
    assert_eq!(screen.rgb(0), [255, 0, 0]);
}
