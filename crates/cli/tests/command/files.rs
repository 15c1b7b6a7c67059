//! The folder that programs and the prompt keep to.

use crate::support::Folder;
use std::fs;

const MINIMICRO: &str = "--dialect minimicro";

#[cfg(unix)]
#[test]
fn no_path_or_link_leads_out_of_the_folder() {
    let folder = Folder::with(&[("secret.txt", "10 REM secret\n")]);
    let (top, inner) = (folder.0.path(), folder.0.path().join("inner"));
    fs::create_dir(&inner).unwrap();
    for (name, target) in [("file", "../secret.txt"), ("up", ".."), ("nowhere", "../made.txt")] {
        std::os::unix::fs::symlink(target, inner.join(name)).unwrap();
    }
    let absolute = top.join("secret.txt").display().to_string();
    let outside =
        ["../secret.txt", &absolute, "file", "up/secret.txt", "up/made.txt"].map(|path| (path, "outside"));
    let unusable = ["up/inner/../made.txt/..", "nowhere"].map(|path| (path, "File error"));
    // The folder is the one that --files names, or else the working one.
    for (working, option, program) in [(".", "--files inner", "inner/a.bas"), ("inner", "", "a.bas")] {
        for (path, words) in outside.into_iter().chain(unusable) {
            for statement in ["OPEN 1, P$", "OPEN 1, \"w\", P$", "OPEN 1, \"a\", P$", "IMAGE P$, 0, 0"] {
                folder.write("inner/a.bas", format!("10 P$ = \"{path}\" : {statement}").as_bytes());
                folder
                    .run_in(working, &format!("run {MINIMICRO} {option} {program}"), "")
                    .fails_with(1, &[words]);
            }
        }
        let outcome = folder.run_in(
            working,
            &format!("{MINIMICRO} {option}"),
            "CD ..\nCD up\nDIR up\nLOAD file\nLIST\nPWD\n",
        );
        assert_eq!((outcome.stdout.as_str(), outcome.stderr.matches("outside").count()), ("/\n", 4));
    }
    assert_eq!(fs::read_to_string(&absolute).unwrap(), "10 REM secret\n");
    assert!(!top.join("made.txt").exists());
}

#[test]
fn the_prompt_moves_among_folders_and_programs_follow() {
    let folder = Folder::with(&[]);
    fs::create_dir(folder.0.path().join("games")).unwrap();
    let typed = "10 OPEN 1, 1, \"best.txt\" : PRINT# 1, 7\nDIR\nCD games : PWD\nSAVE my game\nRUN\n20 REM more\nSAVE\nCAT\n\
        NEW\nCD ..\nLOAD games/my game : LISTREM\nEDIT 20\nSAVE ../out\n";
    let outcome = folder.run(MINIMICRO, typed);
    outcome.succeeds_with("games/\n/games\nbest.txt\nmy game.bas\n20 REM more\n20 REM more\n");
    assert!(outcome.stderr.contains("outside"));
}

#[test]
fn renumber_moves_some_lines_and_their_references() {
    let program = "10 GOSUB 25 : RESTORE 26\n25 RETURN\n27 DATA 1\n90 GOTO 27\n";
    let after = |command: &str| Folder::with(&[]).run(MINIMICRO, &format!("{program}{command}\nLIST\n"));
    after("RENUMBER 20-30 TO 40")
        .succeeds_with("10 GOSUB 40 : RESTORE 50\n40 RETURN\n50 DATA 1\n90 GOTO 50\n");
    after("renumber 25-27 to 100 step 5")
        .succeeds_with("10 GOSUB 100 : RESTORE 105\n90 GOTO 105\n100 RETURN\n105 DATA 1\n");
    after("RENUMBER 90- TO 5").succeeds_with("5 GOTO 27\n10 GOSUB 25 : RESTORE 27\n25 RETURN\n27 DATA 1\n");
    for (command, words) in
        [("RENUMBER 25-27 TO 80", "two lines"), ("RENUMBER 25-27 TO 85", "line 90 would fall among")]
    {
        let outcome = after(command);
        outcome.succeeds_with(program);
        assert!(outcome.stderr.contains(words));
    }
}
