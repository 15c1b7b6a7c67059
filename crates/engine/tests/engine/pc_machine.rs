//! What a program for the PC does with keys, the clock, the speaker, the printer and the prompt.

use crate::support::{TestHost, run_in_shell};
use goto10_engine::{Files, Shell, Stop};
use goto10_screen::pc::key_named;
use goto10_syntax::GWBASIC;

fn ran(source: &str, input: &str) -> TestHost {
    let mut host = TestHost { input: input.chars().collect(), ..TestHost::default() };
    assert_eq!(host.run_in_shell(&GWBASIC, source, 100), None, "{source}");
    host
}

fn keys(names: &[&str]) -> String {
    names.iter().map(|name| key_named(name, false, false, false).unwrap()).collect()
}

#[test]
fn a_key_with_no_character_gives_two_bytes() {
    let source = "10 KEY 1, \"\": FOR I = 1 TO 4: K$ = INKEY$: PRINT LEN(K$); ASC(RIGHT$(K$, 1));: NEXT";
    assert_eq!(
        ran(source, &keys(&["ArrowUp", "F1", "Enter", "Delete"])).output,
        " 2  72  2  59  1  13  2  83 "
    );
}

#[test]
fn a_function_key_types_its_text() {
    assert_eq!(ran("10 KEY 3, \"HI\": PRINT INPUT$(3)", &(keys(&["F3"]) + "!")).output, "HI!\n");
}

#[test]
fn a_trapped_key_calls_its_subroutine_and_is_not_read() {
    let source = "10 ON KEY(11) GOSUB 50: KEY(11) ON\n20 K$ = INKEY$: IF K$ = \"\" THEN 20\n30 PRINT K$: END\n\
        50 PRINT \"up \";: RETURN";
    assert_eq!(ran(source, &(keys(&["ArrowUp", "ArrowUp"]) + "x")).output, "up up x\n");
}

#[test]
fn a_stopped_trap_remembers_its_event_and_one_that_is_off_does_not() {
    for (word, expected) in [("STOP", "waited tick done"), ("OFF", "waited done")] {
        let source = format!(
            "10 ON TIMER(1) GOSUB 50: TIMER ON: TIMER {word}\n20 PLAY \"T120 L2 C D\": PRINT \"waited \";: TIMER ON\n\
             30 PRINT \"done\";: END\n50 PRINT \"tick \";: RETURN"
        );
        assert_eq!(ran(&source, "").output, expected);
    }
}

#[test]
fn a_timer_fires_again_and_again() {
    let host =
        ran("10 ON TIMER(2) GOSUB 30: TIMER ON\n20 IF N < 3 THEN 20 ELSE END\n30 N = N + 1: RETURN", "");
    assert!((6.0..6.1).contains(&host.uptime), "{}", host.uptime);
}

#[test]
fn music_holds_the_program_up_only_in_the_foreground() {
    let (fore, back) =
        (ran("10 PLAY \"MF T120 L4 O2 A A\"", ""), ran("10 PLAY \"MB T120 L4 O2 A A\": PRINT PLAY(0)", ""));
    assert!((fore.uptime - 1.0).abs() < 0.05 && back.uptime < 0.05, "{} {}", fore.uptime, back.uptime);
    assert_eq!((fore.tones.len(), &fore.tones), (2, &back.tones));
    assert_eq!(ran("10 BEEP: SOUND 440, 9: SOUND 32767, 9", "").tones.len(), 2);
}

#[test]
fn the_printer_is_a_file_and_says_so_once() {
    let mut host = ran("10 LPRINT \"one\";: LPRINT USING \"##\"; 2: LPRINT \"three\"", "");
    assert_eq!((host.output.as_str(), host.notices.len()), ("", 1));
    assert_eq!(host.file("PRINTER.TXT").as_deref(), Some("one 2\r\nthree\r\n"));
}

#[test]
fn a_declaration_counts_from_when_it_is_carried_out() {
    let source = "10 GOSUB 100: A = 2.6: PRINT A: GOTO 200\n100 DEFINT A: RETURN\n200 IF 0 THEN DEFSTR B\n210 B = .5: PRINT B";
    assert_eq!(ran(source, "").output, " 3 \n .5 \n");
}

#[test]
fn a_saved_program_is_tokenised_and_runs_again() {
    let mut host = ran(
        "10 PRINT \"hello\": IF RND < 0 THEN END\n20 ON ERROR GOTO 30: OPEN \"I\", 1, \"P.BAS\": END\n30 SAVE \"P\": RUN \"P\"",
        "",
    );
    assert_eq!(host.output, "hello\nhello\n");
    assert_eq!(host.files.read("P.BAS", usize::MAX, true).unwrap().unwrap()[0], 0xFF);
}

#[test]
fn an_error_in_a_chained_program_points_into_its_text() {
    let mut host = TestHost::default();
    host.files.save("two.bas", b"5 REM\r\n7 PRINT SQR(-1)\r\n", true).unwrap();
    let (mut shell, source) = (Shell::new(|_| &GWBASIC), "10 CHAIN \"TWO\"");
    shell.start(source, &GWBASIC, &mut host);
    let stop = std::iter::repeat_with(|| shell.run(&mut host, 100)).find(|stop| *stop != Stop::Running);
    let Some(Stop::Failed(error)) = stop else { panic!("{stop:?}") };
    assert_eq!((error.line, &shell.text()[error.span.range()]), (Some(7), "SQR(-1)"));
    assert_eq!((shell.chained_file(), shell.source()), (Some("two.bas"), source));
}

#[test]
fn a_character_that_the_code_page_lacks_prints_as_typed() {
    assert_eq!(run_in_shell(&GWBASIC, "10 A$ = \"é€\": PRINT A$; ASC(A$); LEN(A$)", "").0, "é€ 130  2 \n");
}

#[test]
fn a_second_open_that_fails_leaves_the_first_as_it_was() {
    let source = "10 OPEN \"I\", 1, \"F\": ON ERROR GOTO 30: OPEN \"R\", 2, \"F\"\n\
        20 LINE INPUT #1, A$: PRINT A$: END\n30 PRINT ERR: RESUME NEXT";
    let mut host = TestHost::default();
    // The project is too full for any file to be opened for writing.
    let files = [("F", b"KEPT\r\n".to_vec()), ("FULL", vec![0; goto10_syntax::limits::SOURCE_BYTES])];
    host.files.restore(files.into_iter().map(|(name, bytes)| (name.to_owned(), bytes)));
    assert_eq!(host.run_in_shell(&GWBASIC, source, 100), None);
    assert_eq!(host.output, " 75 \nKEPT\n");
}
