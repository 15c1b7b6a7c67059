use crate::support::Folder;
use serde_json::{Value, json};

fn folder() -> Folder {
    Folder::with(&[
        ("good.bas", "10 PRINT \"never run\", RBGET(4, 1)\n"),
        ("warned.bas", "10 RBPOT(4, 1, 1)\n"),
        ("bad.bas", "10 RBPUT(4, 1, 1)\n20 IF 1 < 2 THEN PRINT 1\n30 GOSUB 10\n"),
    ])
}

#[test]
fn only_errors_fail_and_every_file_is_checked() {
    let folder = folder();
    let summary = "good.bas: no problems; the dialect is rdac, because the program uses RBGET\n";
    folder.run("check good.bas", "").succeeds_with(summary);
    folder.run("check warned.bas", "").fails_with(0, &["warning: line 10", "RBPUT"]);
    let both = folder.run("check bad.bas good.bas", "");
    both.fails_with(1, &["line 20", "line 30"]);
    assert!(both.stdout.ends_with(summary), "{}", both.stdout);
    folder.run("check missing.bas bad.bas", "").fails_with(2, &["missing.bas", "line 20"]);
}

#[test]
fn json_lists_each_file_with_its_dialect_and_diagnostics() {
    let outcome = folder().run("check --dialect rdac --format json good.bas bad.bas", "");
    let report: Value = serde_json::from_str(&outcome.stdout).unwrap();
    assert_eq!((outcome.status, outcome.stderr.as_str()), (1, ""));
    assert_eq!(
        report["files"][0],
        json!({"path": "good.bas", "dialect": "rdac", "reason": "you chose it", "diagnostics": []})
    );
    let first = &report["files"][1]["diagnostics"][0];
    assert_eq!(
        [&first["severity"], &first["line"], &first["row"], &first["column"]],
        [&json!("error"), &json!(20), &json!(2), &json!(18)]
    );
    assert_eq!(first["message"], "Syntax error: only a line number may follow THEN");
}
