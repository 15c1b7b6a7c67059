//! Writes errors and warnings to standard error.
//!
//! Invariant: an excerpt is short however long its line, and a closed pipe causes no panic.

use crate::Status;
use crate::sources::Sources;
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use goto10_assist::{Analysis, Choice};
use goto10_syntax::{Diagnostic, LineIndex, Position};
use std::io::Write;
use std::ops::Range;
use std::path::Path;

/// The most characters that an excerpt shows before an error's position, and from that position on.
const EXCERPT_BEFORE: usize = 60;
const EXCERPT_AFTER: usize = 70;

/// The most diagnostics that are written as text for one file. JSON and JUnit have them all.
const MOST_SHOWN: usize = 200;

/// The most warnings that are shown before a run. `check` lists them all.
const MOST_WARNINGS: usize = 5;

pub struct Reporter<'a> {
    sources: &'a Sources,
    index: LineIndex<'a>,
}

impl<'a> Reporter<'a> {
    pub fn new(sources: &'a Sources) -> Self {
        Self { sources, index: LineIndex::new(&sources.text) }
    }

    /// Where a diagnostic starts in its own file.
    pub fn position(&self, diagnostic: &Diagnostic) -> Position {
        let Position { row, column } = self.index.position(diagnostic.span.start);
        let (_, file_start) = self.sources.file_at(diagnostic.span.start);
        Position { row: row + 1 - self.index.position(file_start).row, column }
    }

    pub fn show(&self, diagnostic: &Diagnostic, notes: &[String]) {
        let Position { row, column } = self.position(diagnostic);
        let title = match diagnostic.line {
            Some(line) => format!("line {line}, column {column}: {}", diagnostic.message),
            None => diagnostic.message.clone(),
        };
        let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
        let (path, _) = self.sources.file_at(diagnostic.span.start);
        let (excerpt, marked) = self.excerpt(diagnostic, column);
        let mut group = Group::with_title(level.primary_title(title));
        let mut snippet =
            Snippet::source(excerpt).line_start(row).annotation(AnnotationKind::Primary.span(marked));
        // The renderer counts columns within the excerpt, so it would give the wrong column for a truncated
        // line.
        if column - 1 > EXCERPT_BEFORE {
            group = group.element(Origin::path(path).line(row).char_column(column));
        } else {
            snippet = snippet.path(path);
        }
        let advice = diagnostic.hint.as_ref().or(diagnostic.fix.as_ref().map(|fix| &fix.title));
        let help = advice.map(|advice| Level::HELP.message(advice));
        let switch = diagnostic.try_dialect.map(|name| Level::HELP.message(format!("try --dialect {name}")));
        write(
            group
                .element(snippet)
                .elements(help)
                .elements(switch)
                .elements(notes.iter().map(|note| Level::NOTE.message(note))),
        );
    }

    pub fn show_all(&self, diagnostics: &[Diagnostic]) {
        diagnostics.iter().take(MOST_SHOWN).for_each(|diagnostic| self.show(diagnostic, &[]));
        if diagnostics.len() > MOST_SHOWN {
            note(&format!("only the first {MOST_SHOWN} are shown"));
        }
    }

    pub fn warn_before_run(&self, analysis: &Analysis) {
        let mut warnings = analysis.warnings_before_run();
        warnings.by_ref().take(MOST_WARNINGS).for_each(|warning| self.show(warning, &[]));
        if warnings.next().is_some() {
            note("there are more warnings, which `goto10 check` lists");
        }
    }

    fn excerpt(&self, diagnostic: &Diagnostic, column: usize) -> (String, Range<usize>) {
        let row = self.index.row(self.index.position(diagnostic.span.start).row);
        let skipped = (column - 1).saturating_sub(EXCERPT_BEFORE);
        let mut characters = row.chars().skip(skipped);
        let mut excerpt = String::from(if skipped > 0 { "..." } else { "" });
        excerpt.extend(characters.by_ref().take(column - 1 - skipped));
        let start = excerpt.len();
        excerpt.extend(characters.by_ref().take(EXCERPT_AFTER));
        let end = excerpt.len().min(start + diagnostic.span.range().len());
        excerpt.extend(characters.next().map(|_| "..."));
        (excerpt, start..end)
    }
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn dialect_note(choice: &Choice) -> String {
    format!("the dialect is {}, because {}", choice.dialect.name, choice.reason)
}

pub fn cannot_write(path: &Path) -> impl Fn(std::io::Error) -> String {
    move |cause| format!("cannot write {}: {cause}", path.display())
}

pub fn unusable(message: &str) -> Status {
    write(Group::with_title(Level::ERROR.primary_title(message)));
    Status::Unusable
}

pub fn warning(text: &str) {
    write(Group::with_title(Level::WARNING.primary_title(text)));
}

pub fn note(text: &str) {
    write(Group::with_title(Level::NOTE.primary_title(text)));
}

fn write(group: Group) {
    let _ = writeln!(anstream::stderr(), "{}", Renderer::styled().render(&[group]));
}
