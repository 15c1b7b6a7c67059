//! The checks on a controller's scripts. ` / ` parts a script's lines.

use goto10_assist::{analyze, check_card};
use goto10_controller::Card;
use goto10_syntax::{Diagnostic, RDAC};

fn source(script: &str) -> String {
    script.replace(" / ", "\n") + "\n"
}

fn describe(found: &Diagnostic) -> String {
    format!(
        "{} {}: {} {}",
        found.severity.name(),
        found.line.unwrap(),
        found.message,
        found.hint.as_deref().unwrap_or("")
    )
}

#[test]
fn field_faults_are_found() {
    for (script, start, words) in [
        (
            "10 FOR I=1 TO 9 / 20 IF I=2 THEN 40 / 30 NEXT I / 40 LET N=N+1 / 50 IF N<5000 THEN 10",
            "warning 20",
            "jumps out of the FOR in line 10",
        ),
        ("10 RBPUT(7,1,1.5) / 20 RBPUT(7,3,2.5) / 30 PRINT RBGET(7,2)", "warning 30", "overlaps half of"),
        ("10 RBPUT(11,1,1.5) / 20 PRINT RBGET(9,1)", "warning 20", "where a float is written"),
        ("10 RBPUT(11,1,1.5) / 20 PRINT RBGET(7,1)", "warning 20", "reads as FLOAT_LH"),
        ("10 RBPUT(7,1,1.5) / 20 PRINT RBGET(4,1)", "warning 20", "half of the float"),
        ("10 PRINT RBGET(4,40021)", "warning 10", "4:00021 is address 21"),
        ("10 PRINT RBGET(4,400021)", "error 10", "4:00021 is address 21"),
        ("10 PRINT RBGET(13,1)", "error 10", "no register type 13"),
        ("10 LET t=4 / 20 RBPUT(t,0,1)", "error 20", "no address 0"),
        ("10 LET t=13 / 20 RBPUT(t,1,1)", "error 20", "no register type 13"),
        ("10 LET a=65535 / 20 RBPUT(4,a+1,1)", "error 20", "no address 65536"),
        ("10 LET i=0 / 20 IF i<5 THEN 20", "warning 20", "no way out"),
        ("10 LET i=0 / 20 IF i>5 THEN 40 / 30 GOTO 20 / 40 REM", "warning 30", "no way out"),
        ("10 FOR i=1 TO 5 STEP 0 / 20 NEXT i", "warning 10", "no way out"),
        ("10 RBPUT(7,65535,1)", "error 10", "two registers"),
        ("10 RBPUT(4,1,-1)", "error 10", "does not fit"),
        ("10 LET n=n+1 / 20 IF n>5 THEN 10 / 30 GOTO 10", "warning 30", "no way out"),
        ("10 IF RBGET(1,253)=0 THEN 10", "warning 10", "waits for a register"),
        ("10 LET t=DTIME(1) / 20 IF t>5 THEN 40 / 30 GOTO 10 / 40 REM", "warning 30", "waits for a register"),
    ] {
        let found: Vec<String> =
            analyze(&source(script), Some(&RDAC)).diagnostics.iter().map(describe).collect();
        assert!(
            matches!(&found[..], [one] if one.starts_with(start) && one.contains(words)),
            "{script}: {found:?}"
        );
    }
}

#[test]
fn sound_scripts_get_no_warning() {
    for script in [
        "10 FOR i=1 TO 9 / 20 IF i=2 THEN 60 / 30 NEXT i / 40 GOTO 80 / 60 LET i=9 / 70 GOTO 30 / 80 REM",
        "10 RBPUT(6,1,5) / 20 PRINT RBGET(4,1), RBGET(4,2), RBGET(5,1), RBGET(2,1)",
        "10 RBPUT(4,1,5) / 20 RBPUT(3,2,5) / 30 PRINT RBGET(7,1), RBGET(4,2)",
        "10 LET a=a+1 / 20 IF RBGET(4,a)=0 AND a<9 THEN 10",
        "10 RBPUT(4,1,RBGET(4,1)+1) / 20 IF RBGET(4,1)<9 THEN 10",
        "10 GOTO 30 / 20 GOTO 50 / 30 IF RBGET(1,1) THEN 20 / 50 REM",
        "10 LET to=30 / 20 GOTO to / 30 REM",
    ] {
        assert_eq!(analyze(&source(script), Some(&RDAC)).diagnostics, [], "{script}");
    }
}

#[test]
fn scripts_on_a_card_are_checked_against_one_another() {
    let mut card = Card::default();
    for script in ["10 RBPUT(7,1,1) / 20 RBPUT(2,5,1)", "10 RBPUT(2,5,RBGET(5,1)) / 20 INPUT a / 30 GOTO 30"]
    {
        card.add_script(&source(script)).unwrap();
    }
    card.set_text("UNUSED.BAS", &source("10 INPUT a / 20 RBPUT(2,5,a)"));
    let found: Vec<Vec<String>> =
        check_card(&card).iter().map(|file| file.diagnostics.iter().map(describe).collect()).collect();
    let starts: [&[&str]; 4] = [
        &[],
        &["warning 20: Two scripts write 0:00005: this, and line 10 of SCRIPT2.BAS"],
        &[
            "warning 10: Two scripts",
            "warning 10: This reads an integer where a float",
            "error 20: INPUT",
            "error 30: This loop has no way out",
        ],
        &[],
    ];
    assert_eq!(found.len(), starts.len());
    for (found, starts) in found.iter().zip(starts) {
        assert!(
            found.len() == starts.len()
                && found.iter().zip(starts).all(|(one, start)| one.starts_with(start)),
            "{found:?}"
        );
    }
}
