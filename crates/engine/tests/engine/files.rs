//! Files that programs open.

use crate::support::{TestHost, fails, prints, start};
use goto10_engine::Files;
use goto10_syntax::MINIMICRO;

#[test]
fn the_modes_with_a_plus_read_and_write() {
    let source = "10 OPEN 1, \"w+\", \"f\" : PRINT# 1, \"one\" : PRINT# 1, \"two\" : PRINT EOF(1) : CLOSE 1
        20 OPEN 1, \"r+\", \"f\" : GET# 1, A$ : PRINT# 1, \"X\"; : INPUT# 1, B$ : CLOSE 1
        30 OPEN 1, \"a+\", \"f\" : INPUT# 1, C$ : PRINT #1, USING \"00\"; 3; : PRINT# 1, TAB(5); \"z\"
        40 PRINT A$, B$, C$";
    let mut host = TestHost::default();
    assert_eq!(host.run(&MINIMICRO, source, 2), None);
    assert_eq!(
        (host.file("f").unwrap().as_str(), host.output.as_str()),
        ("oXe\ntwo\n03  z\n", "1\no e oXe\n")
    );
}

#[test]
fn what_is_written_is_kept_however_the_run_stops() {
    for ending in ["END", "PRINT ABC", "GOTO 20", "WAIT", "RUN 30\n30 GOTO 30"] {
        let mut host = TestHost::default();
        start(&MINIMICRO, &format!("10 OPEN 1, 1, \"f\" : PRINT# 1, 5\n20 {ending}")).run(&mut host, 5000);
        assert_eq!(host.file("f").as_deref(), Some("5\n"), "{ending}");
    }
}

#[test]
fn text_files_are_read_as_other_programs_save_them() {
    for bytes in [&b"\xEF\xBB\xBF7\r\n\xC3\xA9\r\n"[..], b"\n7\n\xE9", b"\xFF\xFE7\0\n\0\xE9\0"] {
        let mut host = TestHost::default();
        host.files.save("f", bytes, true).unwrap();
        host.run(&MINIMICRO, "10 OPEN 1, \"f\" : INPUT# 1, N, T$ : PRINT N; T$; EOF(1)", 9);
        assert_eq!(host.output, "7é1\n");
    }
}

#[test]
fn misuse_is_named() {
    prints(&MINIMICRO, "10 CLOSE 9 : OPEN -2.5, 1, \"d/../f\" : CLOSE -2.5 : OPEN 1, \"./f\"", "");
    for (statements, words) in [
        ("OPEN 0, 1, \"f\"", "cannot be 0"),
        ("OPEN 1, 1, \"f\" : OPEN 1, 1, \"g\"", "in use"),
        ("OPEN 1, 1, \"f\" : OPEN 2, \"a\", \"f\"", "open for writing already"),
        ("OPEN 1, 2, \"f\"", "no mode `2`"),
        ("OPEN 1, \"f\"", "no such file"),
        ("OPEN 1, 1, \"../f\"", "outside"),
        ("PRINT# 3", "no file is open as number 3"),
        ("PRINT EOF(3)", "no file is open as number 3"),
        ("OPEN 1, 1, \"f\" : INPUT# 1, A", "only for writing"),
        ("OPEN 1, 1, \"f\" : OPEN 2, \"f\" : PRINT# 2, 1", "only for reading"),
        ("OPEN 1, 1, \"f\" : PRINT# 1, SPACE$(9E6)", "at most 8 MiB"),
        ("DIM A(33553000) : FOR I = 1 TO 9 : OPEN 1, 1, \"f\" + I : CLOSE 1 : NEXT", "256 MiB"),
    ] {
        assert_eq!(fails(&MINIMICRO, &format!("10 {statements}"), words).line, Some(10));
    }
}

#[test]
fn writing_over_a_file_cuts_no_character_in_two() {
    let mut host = TestHost::default();
    let source =
        "10 OPEN 1, \"w\", \"f\" : PRINT# 1, \"éab\"; : CLOSE 1 : OPEN 1, \"r+\", \"f\" : PRINT# 1, \"Z€\";";
    assert_eq!((host.run(&MINIMICRO, source, 9), host.file("f").as_deref()), (None, Some("Z€b")));
}

#[test]
fn the_files_limit_is_met_at_the_same_write_whatever_the_budget() {
    let source = "10 OPEN 1, \"w\", \"a\" : OPEN 2, \"w\", \"b\" : L$ = SPACE$(700000)
        20 FOR I = 1 TO 20 : PRINT# 1, L$;
        30 PRINT# 2, L$;
        40 PRINT I; : NEXT : PRINT \"done\"";
    for budget in [1, 7, 50_000, 10_000_000] {
        let mut host = TestHost::default();
        let error = host.run(&MINIMICRO, source, budget).unwrap();
        assert!(error.message.contains("at most 8 MiB"), "{}", error.message);
        let sizes = ["a", "b"].map(|name| host.file(name).unwrap().len());
        assert_eq!((host.output.as_str(), error.line, sizes), ("12345", Some(30), [4_200_000, 3_500_000]));
    }
}
