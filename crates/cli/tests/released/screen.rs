use crate::host::OwnHost;
use goto10_screen::{
    CELL, COLUMNS, Cell, Colour, Display, GRID_COLUMNS, GRID_ROWS, Glyph, HEIGHT, Image, Ink, Jump, MARGIN,
    Pen, Pixels, Point, Region, Terminal, Tone, WIDTH, Wave, key_named,
};
use goto10_syntax::MINIMICRO;

#[test]
fn a_terminal_keeps_its_text() {
    let mut terminal = Terminal::default();
    terminal.print("one\nName? ", Ink::Output);
    terminal.show_draft("Al", 2, Ink::Notice);
    assert!(terminal.has_draft() && terminal.columns() == COLUMNS);
    assert_eq!((terminal.cursor(), terminal.rows()), (Cell { row: 1, column: 8 }, 0..2));
    terminal.erase_draft();
    assert_eq!(terminal.text(terminal.all()), "one\nName? ");
    assert_eq!(terminal.row(0).unwrap().glyphs[0], Glyph { character: 'o', ink: Ink::Output });
    terminal.announce("Stopped", Ink::Error, COLUMNS);
    assert_eq!(terminal.text(terminal.word_at(Cell { row: 2, column: 0 })), "Stopped");
}

#[test]
fn a_grid_reports_how_its_cursor_moved() {
    let mut display = Display::default();
    display.set_grid(true);
    (display.is_watched, display.is_plain) = (true, false);
    assert_eq!((display.terminal.columns(), display.ink()), (GRID_COLUMNS, Ink::Colour(Colour::USUAL)));
    let (from, to) = (display.terminal.place(), Cell { row: 0, column: 3 });
    display.move_cursor(to);
    assert!(display.has_jumped());
    assert_eq!(display.take_jump(), Some(Jump { from, to }));
    assert_eq!(Jump { from, to }.as_text(), "   ");
    assert_eq!((GRID_COLUMNS * CELL.0 + 2 * MARGIN.0, GRID_ROWS * CELL.1 + 2 * MARGIN.1), (WIDTH, HEIGHT));
}

#[test]
fn a_pen_and_a_program_draw_on_pixels() {
    let (mut pen, mut pixels) = (Pen::default(), Pixels::default());
    (pen.colour, pen.fills) = (Colour::from_html("#F00").unwrap(), true);
    pen.rectangle(Point { x: 10.0, y: 10.0 }, Point { x: 20.0, y: 20.0 }, &mut pixels);
    assert_eq!((pixels.at(15.0, 15.0), pixels.at(25.0, 15.0)), (Colour([255, 0, 0, 255]), Colour::BLACK));
    assert!(!pixels.take_changed().is_empty() && pixels.take_work() > 0);
    assert_eq!(pixels.bytes(&Region::ALL).len(), WIDTH * HEIGHT * 4);

    let mut host = OwnHost::default();
    host.run(&MINIMICRO, "10 COLOR 7\n20 PLOT 5, 6");
    assert_eq!(host.display.borrow().pixels.at(5.0, 6.0).number(), Some(7));
}

#[test]
fn tones_keys_and_pictures_are_plain_data() {
    let Tone { hertz, wave, .. } = Tone::new(&[440.0], 1.0, &[1.0], Wave::Square);
    assert!(hertz == [440.0] && matches!(wave, Wave::Square));
    assert_eq!(key_named("ArrowLeft"), Some('\u{11}'));
    let refused: Option<String> = Image::decode(b"no picture").err();
    assert!(refused.is_some());
}
