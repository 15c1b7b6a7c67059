use crate::support::Folder;

#[test]
fn piped_commands_get_no_banner_and_go_on_after_an_error() {
    let typed =
        "10 INPUT A\n20 PRINT A*2\nPRNT\nRUN\n4\nSAVE \"a.bas\"\nNEW\nLOAD \"a\"\nLIST 20\nBYE\nPRINT 9\n";
    let outcome = Folder::with(&[]).run("--dialect microsoft", typed);
    outcome.succeeds_with("? 8 \n20 PRINT A*2\n");
    assert!(outcome.stderr.contains("Did you mean PRINT?"));
}

#[test]
fn only_tinycats_stop_enters_the_prompt_from_a_file() {
    let folder = Folder::with(&[("a.bas", "10 STOP\n20 PRINT \"on\"\n")]);
    folder.run("--dialect tinycat a.bas", "CONTINUE\n").succeeds_with("on\n");
    folder.run("--dialect microsoft a.bas", "CONTINUE\n").succeeds_with("");
}

#[test]
fn tinycat_files_load_in_order_and_their_commands_run_as_they_are_met() {
    let folder =
        Folder::with(&[("a.bas", "10 PRINT 1\n20 PRINT 2\nLIST 20\nLET k = 3"), ("b.bas", "20 PRINT k\n")]);
    folder.run("--dialect tinycat a.bas b.bas", "").succeeds_with("20 PRINT 2\n1\n3\n");
}

#[test]
fn a_program_cannot_save_outside_its_folder() {
    let folder = Folder::with(&[("inner/a.bas", "10 REM\nSAVE \"../escaped.bas\"\n")]);
    folder.run("run --dialect tinycat --files inner inner/a.bas", "").fails_with(1, &["is outside"]);
    folder.run_in("inner", "run --dialect tinycat a.bas", "").fails_with(1, &["is outside"]);
    assert!(!folder.0.path().join("escaped.bas").exists());
}
