//! `goto10 check`: reports the errors and warnings of programs and cards without running them.
//!
//! Invariant: every file is checked, even if an earlier one failed. Warnings alone do not fail the check.

use crate::Status;
use crate::arguments::{CheckArguments, Format};
use crate::card::{is_card, open_project, path_in};
use crate::report::{self, Reporter, counted};
use crate::sources::Sources;
use goto10_assist::{Choice, Reason, analyze};
use goto10_syntax::{Diagnostic, Dialect, RDAC};
use serde_json::{Value, json};
use std::io::{Write, stdout};
use std::path::Path;

struct Checked {
    path: String,
    sources: Sources,
    choice: Choice,
    diagnostics: Vec<Diagnostic>,
}

pub fn check(arguments: &CheckArguments) -> Result<Status, String> {
    let (mut status, mut files) = (Status::Success, Vec::new());
    for path in &arguments.files {
        let checked = examine(path, arguments.language.dialect).unwrap_or_else(|message| {
            status = report::unusable(&message);
            let diagnostic = json!({ "severity": "error", "line": null, "message": message });
            files.push(
                json!({ "path": path.display().to_string(), "dialect": null, "diagnostics": [diagnostic] }),
            );
            Vec::new()
        });
        for file in checked {
            if file.diagnostics.iter().any(Diagnostic::is_error) {
                status = status.max(Status::Failed);
            }
            match arguments.format {
                Format::Text => file.show(),
                Format::Json => files.push(file.to_json()),
            }
        }
    }
    if arguments.format == Format::Json {
        let _ = writeln!(stdout(), "{:#}", json!({ "files": files }));
    }
    Ok(status)
}

fn examine(path: &Path, asked_for: Option<&'static Dialect>) -> Result<Vec<Checked>, String> {
    if is_card(path) {
        let checked = open_project(path)?.simulation.checked().clone();
        let files = checked.findings.files.iter().map(|file| {
            let path = path_in(path, &checked.project, &file.name);
            Checked {
                sources: Sources::named(&path, &file.text),
                path,
                choice: Choice { dialect: &RDAC, reason: Reason::OnCard, warning: None },
                diagnostics: checked.problems(file, &checked.findings.map),
            }
        });
        return Ok(files.collect());
    }
    let sources = Sources::read(&[path])?;
    let analysis = analyze(&sources.text, asked_for);
    Ok(vec![Checked {
        path: path.display().to_string(),
        sources,
        choice: analysis.choice,
        diagnostics: analysis.diagnostics,
    }])
}

impl Checked {
    fn show(&self) {
        Reporter::new(&self.sources).show_all(&self.diagnostics);
        let errors = self.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
        let tally = match self.diagnostics.len() {
            0 => "no problems".to_owned(),
            total => format!("{} and {}", counted(errors, "error"), counted(total - errors, "warning")),
        };
        let note = if self.choice.reason == Reason::OnCard {
            String::new()
        } else {
            format!("; {}", report::dialect_note(&self.choice))
        };
        let _ = writeln!(stdout(), "{}: {tally}{note}", self.path);
    }

    fn to_json(&self) -> Value {
        let reporter = Reporter::new(&self.sources);
        let diagnostics = self.diagnostics.iter().map(|diagnostic| {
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
            "path": self.path,
            "dialect": self.choice.dialect.name,
            "reason": self.choice.reason.to_string(),
            "diagnostics": diagnostics.collect::<Vec<_>>(),
        })
    }
}
