//! `goto10 check`.
//!
//! Invariant: every file is checked, whatever became of those before it. Warnings alone do not fail.

use crate::Status;
use crate::arguments::{CheckArguments, Format};
use crate::report::{self, Reporter};
use crate::sources::Sources;
use goto10_assist::{Analysis, analyze};
use serde_json::{Value, json};
use std::io::{Write, stdout};

/// For each file, as text. JSON has them all.
const MOST_SHOWN: usize = 200;

pub fn check(arguments: &CheckArguments) -> Result<Status, String> {
    let mut status = Status::Success;
    let mut files = Vec::new();
    for path in &arguments.files {
        let sources = match Sources::read(&[path]) {
            Ok(sources) => sources,
            Err(complaint) => {
                status = report::unusable(&complaint);
                continue;
            }
        };
        let analysis = analyze(&sources.text, arguments.language.dialect);
        if analysis.diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
            status = status.max(Status::Failed);
        }
        let (path, reporter) = (path.display().to_string(), Reporter::new(&sources));
        match arguments.format {
            Format::Text => show(&path, &analysis, &reporter),
            Format::Json => files.push(to_json(&path, &analysis, &reporter)),
        }
    }
    if arguments.format == Format::Json {
        let _ = writeln!(stdout(), "{:#}", json!({ "files": files }));
    }
    Ok(status)
}

fn show(path: &str, Analysis { diagnostics, choice, .. }: &Analysis, reporter: &Reporter) {
    diagnostics.iter().take(MOST_SHOWN).for_each(|diagnostic| reporter.show(diagnostic, &[]));
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
    let count = |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let mut tally = match diagnostics.len() {
        0 => "no problems".to_owned(),
        total => format!("{} and {}", count(errors, "error"), count(total - errors, "warning")),
    };
    if diagnostics.len() > MOST_SHOWN {
        tally += &format!(", of which the first {MOST_SHOWN} are shown");
    }
    let _ = writeln!(stdout(), "{path}: {tally}; {}", report::dialect_note(choice));
}

fn to_json(path: &str, Analysis { diagnostics, choice, .. }: &Analysis, reporter: &Reporter) -> Value {
    let diagnostics = diagnostics.iter().map(|diagnostic| {
        let position = reporter.position(diagnostic);
        json!({
            "severity": diagnostic.severity.name(),
            "line": diagnostic.line,
            "message": diagnostic.message,
            "hint": diagnostic.hint,
            "row": position.row,
            "column": position.column,
        })
    });
    json!({
        "path": path,
        "dialect": choice.dialect.name,
        "reason": choice.reason.to_string(),
        "diagnostics": diagnostics.collect::<Vec<_>>(),
    })
}
