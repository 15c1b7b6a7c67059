use goto10_screen::{COLUMNS, Cell, Display, Ink, SCROLLBACK_ROWS, Terminal};

fn row(terminal: &Terminal, number: u64) -> String {
    terminal.row(number).unwrap().characters().collect()
}

fn showing(text: &str) -> Terminal {
    let mut terminal = Terminal::default();
    terminal.print(text, Ink::Output);
    terminal
}

#[test]
fn long_lines_wrap_on_screen_and_are_copied_whole() {
    let text = format!("{}\n{}\nend", "é".repeat(COLUMNS), "x".repeat(COLUMNS + 1));
    let terminal = showing(&text);
    assert_eq!(terminal.rows(), 0..4);
    assert_eq!(row(&terminal, 2), "x");
    assert_eq!(terminal.text(terminal.all()), text);
}

#[test]
fn scrollback_drops_the_oldest_row_only_past_its_limit() {
    let mut terminal = showing(&(0..SCROLLBACK_ROWS).map(|n| format!("{n}\n")).collect::<String>());
    assert_eq!(row(&terminal, 0), "0");
    terminal.print("more\n", Ink::Output);
    assert_eq!(terminal.row(0), None);
    assert_eq!(row(&terminal, 1), "1");
}

#[test]
fn a_draft_is_edited_in_place_and_leaves_nothing_behind() {
    let mut terminal = showing("Name? ");
    terminal.show_draft(&"a".repeat(100), 100, Ink::Output);
    assert_eq!(terminal.cursor(), Cell { row: 1, column: 26 });
    terminal.show_draft("né", 1, Ink::Output);
    assert_eq!(row(&terminal, 0), "Name? né");
    assert_eq!(terminal.cursor(), Cell { row: 0, column: 7 });
    terminal.print("!", Ink::Output);
    assert_eq!(terminal.text(terminal.all()), "Name? !");
}

#[test]
fn tabs_move_to_a_stop_and_other_controls_are_not_shown() {
    assert_eq!(row(&showing("ab\tc\u{7}\u{1b}d"), 0), "ab      cd");
}

#[test]
fn announcements_start_a_row_and_break_between_words() {
    let mut terminal = showing("half");
    terminal.print_message("one two three", Ink::Error, 9);
    assert_eq!(row(&terminal, 2), "three");
    assert_eq!(terminal.row(2).unwrap().glyphs[0].ink, Ink::Error);
    assert_eq!(terminal.text(terminal.all()), "half\none two three\n");
}

#[test]
fn a_word_is_found_around_a_place() {
    let terminal = showing("one two three");
    assert_eq!(terminal.text(terminal.word_at(Cell { row: 0, column: 5 })), "two");
}

#[test]
fn a_draft_in_the_grid_gives_back_what_it_covered_and_undoes_its_scrolling() {
    let mut display = Display::default();
    display.set_grid(true);
    display.move_cursor(Cell { row: 25, column: 0 });
    display.print("score 12");
    display.move_cursor(Cell { row: 24, column: 60 });
    let terminal = &mut display.terminal;
    terminal.show_draft(&"x".repeat(200), 200, Ink::Output);
    assert_eq!((terminal.rows(), terminal.place()), (0..28, Cell { row: 24, column: 60 }));
    terminal.erase_draft();
    assert_eq!((terminal.rows(), row(terminal, 25)), (0..26, "score 12".to_owned()));
}
