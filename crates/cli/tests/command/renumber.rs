use crate::support::Folder;

const PROGRAM: &str = "1 GOTO 3\n2 PRINT \"NO\"\n3 PRINT \"GOTO 3\"\n";

#[test]
fn jumps_follow_and_strings_stay() {
    let folder = Folder::with(&[("a.bas", PROGRAM), ("computed.bas", "1 GOTO 1 + 1\n2 REM\n")]);
    folder.run("renumber a.bas", "").succeeds_with("10 GOTO 30\n20 PRINT \"NO\"\n30 PRINT \"GOTO 3\"\n");
    folder
        .run("renumber --dialect minibasic computed.bas", "")
        .fails_with(0, &["Line 10 calculates its jump"]);
    folder
        .run("renumber --start 99998 --dialect microsoft --write a.bas", "")
        .fails_with(1, &["highest line number"]);
    folder.run("renumber --step 0 a.bas", "").fails_with(2, &["--step"]);
    assert_eq!(folder.read("a.bas"), PROGRAM);
}

#[test]
fn write_keeps_the_encoding_and_line_ends() {
    let utf16 =
        |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    for (old, new) in [
        (b"1 REM \xe9\r\n2 GOTO 1\r\n\x1a".to_vec(), b"100 REM \xe9\r\n105 GOTO 100\r\n\x1a".to_vec()),
        (utf16("1 REM é"), utf16("100 REM é")),
    ] {
        let folder = Folder::with(&[]);
        folder.write("a.bas", &old);
        folder.run("renumber --start 100 --step 5 --write a.bas", "").succeeds_with("");
        assert_eq!(std::fs::read(folder.0.path().join("a.bas")).unwrap(), new);
    }
}

#[test]
fn write_and_save_replace_a_file_in_one_step() {
    for (arguments, typed) in [("renumber --write a.bas", ""), ("", "10 END\nSAVE \"a.bas\"\n")] {
        let folder = Folder::with(&[("a.bas", PROGRAM)]);
        // A second name for the old file would see any write in place.
        std::fs::hard_link(folder.0.path().join("a.bas"), folder.0.path().join("old")).unwrap();
        folder.run(arguments, typed).succeeds_with("");
        assert!(folder.read("old") == PROGRAM && folder.read("a.bas").starts_with("10 "));
    }
}

#[test]
fn a_program_that_needs_no_numbers_is_left_as_it_is() {
    let source = "CLS\n10 PRINT 1\nGOTO 10\n";
    let folder = Folder::with(&[("a.bas", source)]);
    folder.run("renumber --write a.bas", "").fails_with(1, &["qbasic, which needs no line numbers"]);
    assert_eq!(folder.read("a.bas"), source);
}
