//! Parses a whole program: its lines, their numbers and their order.
//!
//! Invariant: each line is parsed on its own, so a syntax error in one never spreads to another.

mod advice;
mod call;
mod control;
mod cursor;
mod declarations;
mod expression;
mod io;
mod line;
mod name_usage;
mod pattern;
mod recovery;
mod signature;
mod statement;
mod storage;
mod structured;
mod unsupported;

use crate::command::parse_command;
use crate::dialect::Unnumbered;
use crate::limits::SOURCE_BYTES;
use crate::lines::{Layout, NumberedLine, early_end_warning, lay_out};
use crate::names::{Names, names_set};
use crate::tree::{Line, Statement, Tree, Word, with_branches};
use crate::types::{Declarations, DeclarationsByPlace};
use crate::{Diagnostic, Dialect, Fault, Span};
use cursor::OwnedNames;
use line::LineReader;
use name_usage::NameUsage;

/// Parses and type-checks a program. It never fails: each problem is in the tree's diagnostics, and a
/// statement with an error stays in the tree as a faulty one.
pub fn parse(source: &str, dialect: &'static Dialect) -> Tree {
    parse_declared(source, dialect, None)
}

/// Parses as [`parse`] does. If a run's `declarations` are given, they apply to the whole program, in place of
/// those that the text suggests.
pub fn parse_declared(source: &str, dialect: &'static Dialect, declarations: Option<Declarations>) -> Tree {
    if source.len() > SOURCE_BYTES {
        let cause = format!("the program is larger than the limit of {} MiB", SOURCE_BYTES >> 20);
        let error = Diagnostic::error(dialect, Fault::OutOfMemory, Span::default(), cause);
        return Tree { refusal: Some(error.clone()), diagnostics: vec![error], ..Tree::default() };
    }
    if dialect.is_structured() {
        return structured::parse(source, dialect);
    }
    let (tree, refused) = read_program(source, dialect, &OwnedNames::new(), declarations);
    let own_names = set_among(refused, &mut tree.all_statements(), dialect);
    if own_names.is_empty() { tree } else { read_program(source, dialect, &own_names, declarations).0 }
}

/// Parses direct-mode statements, which have no line number and run at once. Each of `rows` is a span of
/// `text`, and gets a list of statements. The program in the rest of `text` helps to tell names from
/// keywords.
pub fn parse_direct(text: &str, rows: &[Span], dialect: &'static Dialect) -> Vec<Vec<Statement>> {
    parse_direct_declared(text, rows, dialect, None)
}

/// Parses as [`parse_direct`] does, with a run's `declarations` as for [`parse_declared`].
pub fn parse_direct_declared(
    text: &str,
    rows: &[Span],
    dialect: &'static Dialect,
    declarations: Option<Declarations>,
) -> Vec<Vec<Statement>> {
    if dialect.is_structured() {
        return structured::parse_direct(text, rows, dialect, None);
    }
    let read = |own_names: &OwnedNames| -> (Vec<Vec<Statement>>, Vec<_>) {
        let (reader, _) = prepare(text, dialect, own_names, declarations);
        let lines = rows.iter().map(|&row| reader.read(row, None));
        lines.map(|line| (line.statements, line.refused_names)).unzip()
    };
    let (statements, refused) = read(&OwnedNames::new());
    if refused.iter().all(Vec::is_empty) {
        return statements;
    }
    let tree = parse_declared(text, dialect, declarations);
    let mut all = tree.all_statements().chain(statements.iter().flat_map(|row| with_branches(row)));
    read(&set_among(refused.concat(), &mut all, dialect)).0
}

/// Parses as [`parse_direct_declared`] does. In a dialect that has procedures, the rows see the names of the one whose
/// text holds the offset `within`.
pub fn parse_direct_within(
    text: &str,
    rows: &[Span],
    dialect: &'static Dialect,
    declarations: Option<Declarations>,
    within: Option<u32>,
) -> Vec<Vec<Statement>> {
    match dialect.is_structured() {
        true => structured::parse_direct(text, rows, dialect, within),
        false => parse_direct_declared(text, rows, dialect, declarations),
    }
}

/// Parses the program once. It also gives the names that were refused as words of another BASIC.
fn read_program(
    source: &str,
    dialect: &'static Dialect,
    own_names: &OwnedNames,
    declarations: Option<Declarations>,
) -> (Tree, Vec<(String, bool)>) {
    let (reader, layout) = prepare(source, dialect, own_names, declarations);
    let declarations = reader.declarations.as_ref().map(|it| *it.at(0)).unwrap_or_default();
    let mut program =
        ProgramReader { reader, tree: Tree { declarations, ..Tree::default() }, refused_names: Vec::new() };
    program.read(layout);
    program.tree.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    program.tree.words.sort_by_key(|(span, _)| span.start);
    (program.tree, program.refused_names)
}

/// Every name that the statements set, if one of them was refused, and otherwise none. All are given because
/// a second parse may reach other names that would be refused.
fn set_among(
    refused: Vec<(String, bool)>,
    statements: &mut dyn Iterator<Item = &Statement>,
    dialect: &Dialect,
) -> OwnedNames {
    let set = if refused.is_empty() { Names::new() } else { names_set(statements, dialect) };
    let is_needed = refused.iter().any(|(name, has_brackets)| set.contains(&(name, *has_brackets)));
    set.iter().filter(|_| is_needed).map(|&(name, has_brackets)| (name.to_owned(), has_brackets)).collect()
}

fn prepare<'a>(
    source: &'a str,
    dialect: &'static Dialect,
    own_names: &'a OwnedNames,
    declarations: Option<Declarations>,
) -> (LineReader<'a>, Layout) {
    let mut reader = LineReader {
        source,
        dialect,
        name_usage: NameUsage::default(),
        own_names,
        declarations: None,
        symbols: None,
    };
    let layout = lay_out(source, dialect.lines.unnumbered == Unnumbered::Continues, |body, before| {
        reader.is_statement(body, before)
    });
    reader.name_usage = NameUsage::of(source, layout.lines.iter().map(|line| line.body), dialect);
    reader.declarations = dialect.is_typed().then(|| match declarations {
        Some(declarations) => DeclarationsByPlace(vec![(0, declarations)]),
        None => DeclarationsByPlace::guess(source, layout.lines.iter().map(|line| line.body), dialect),
    });
    (reader, layout)
}

struct ProgramReader<'a> {
    reader: LineReader<'a>,
    tree: Tree,
    refused_names: Vec<(String, bool)>,
}

impl ProgramReader<'_> {
    fn read(&mut self, Layout { lines, unnumbered_rows, markup_rows }: Layout) {
        let dialect = self.reader.dialect;
        self.tree.diagnostics.extend(early_end_warning(self.reader.source));
        if lines.is_empty() && dialect.lines.unnumbered != Unnumbered::RunsOnLoading {
            let span = unnumbered_rows.first().copied().unwrap_or_default();
            let error = Diagnostic::error(dialect, Fault::NoProgram, span, "no line starts with a number");
            return self.refuse(error.hint("Number each line, like this: 10 PRINT \"Hello\""));
        }
        unnumbered_rows.into_iter().for_each(|row| self.unnumbered(row));
        for line in &lines {
            let number = self.line_number(line.number);
            self.tree.words.push((line.number, Word::LineNumber));
            let statements = self.body(line.body, Some(number));
            self.tree.lines.push(Line { number, span: line.number.to(line.body), statements });
        }
        if dialect.targets_device {
            self.warn_of_layout(&lines, &markup_rows);
        }
        if !dialect.lines.must_rise {
            self.sort();
        }
    }

    fn body(&mut self, body: Span, number: Option<u32>) -> Vec<Statement> {
        let read = self.reader.read(body, number);
        self.tree.words.extend(read.words);
        self.tree.diagnostics.extend(read.diagnostics);
        self.tree.forgiven_lines += usize::from(read.needed_leniency);
        self.refused_names.extend(read.refused_names);
        read.statements
    }

    fn unnumbered(&mut self, row: Span) {
        let LineReader { source, dialect, .. } = self.reader;
        match dialect.lines.unnumbered {
            Unnumbered::Continues => {
                let warning = Diagnostic::warning(row, "This text has no line number, so it is ignored");
                self.tree.diagnostics.push(warning.with_fault(Fault::Syntax));
            }
            Unnumbered::IsAnError | Unnumbered::IsALine => self.refuse(
                Diagnostic::error(dialect, Fault::Syntax, row, "this row has no line number")
                    .hint("Give it one. If it is the end of a long line, join it to the row above."),
            ),
            Unnumbered::RunsOnLoading => {
                self.tree.loading_rows.push(row);
                if !matches!(parse_command(&source[row.range()]), Some(Ok(_))) {
                    let statements = self.body(row, None);
                    self.tree.loading_statements.extend(statements);
                }
            }
        }
    }

    fn line_number(&mut self, span: Span) -> u32 {
        let LineReader { source, dialect, .. } = self.reader;
        let number = match dialect.line_number(&source[span.range()]) {
            Ok(number) => number,
            Err(cause) => {
                self.refuse(Diagnostic::error(dialect, Fault::Syntax, span, cause));
                return dialect.lines.highest;
            }
        };
        let before = self.tree.lines.last().map(|line| line.number);
        if let Some(before) = before.filter(|&before| dialect.lines.must_rise && before >= number) {
            let cause = if before == number {
                format!("there are two lines numbered {number}")
            } else {
                format!("line {number} comes after line {before}")
            };
            let error = Diagnostic::error(dialect, Fault::LinesOutOfOrder, span, cause).in_line(number);
            self.refuse(
                error.hint("Each number must be above the one before. Indent a row that continues a list."),
            );
        }
        number
    }

    fn sort(&mut self) {
        let mut lines = std::mem::take(&mut self.tree.lines);
        lines.sort_by_key(|line| line.number);
        for line in lines {
            self.tree.replaced.extend(self.tree.lines.pop_if(|last| last.number == line.number));
            self.tree.lines.push(line);
        }
        // A line that is replaced never runs, so its diagnostics are dropped.
        let mut replaced: Vec<Span> = self.tree.replaced.iter().map(|line| line.span).collect();
        replaced.sort();
        self.tree.diagnostics.retain(|found| {
            let holder = replaced[..replaced.partition_point(|span| span.start < found.span.start)].last();
            holder.is_none_or(|span| span.end < found.span.start)
        });
        for line in &self.tree.replaced {
            let warning =
                Diagnostic::warning(line.span, "A later line with the same number replaces this one");
            self.tree.diagnostics.push(warning.with_fault(Fault::LinesOutOfOrder).in_line(line.number));
        }
    }

    fn warn_of_layout(&mut self, lines: &[NumberedLine], markup_rows: &[Span]) {
        let source = self.reader.source;
        for &row in markup_rows {
            let warning =
                Diagnostic::warning(row, "The device does not know that this row is no part of the script");
            self.tree.diagnostics.push(warning.fix("Remove it", row, ""));
        }
        for (line, read) in lines.iter().zip(&self.tree.lines) {
            if source[line.indent.range()].contains(char::is_whitespace) {
                let warning =
                    Diagnostic::warning(line.number, "The device needs a line number at the margin");
                self.tree
                    .diagnostics
                    .push(warning.fix("Remove the indent", line.indent, "").in_line(read.number));
            }
        }
        if let Some(last) = self.tree.lines.last()
            && !source[last.span.end as usize..].contains(['\r', '\n'])
        {
            let end = last.span.after();
            let warning = Diagnostic::warning(end, "The device needs a newline after the last line");
            self.tree.diagnostics.push(warning.fix("Add a newline", end, "\n").in_line(last.number));
        }
    }

    fn refuse(&mut self, error: Diagnostic) {
        self.tree.refusal.get_or_insert_with(|| error.clone());
        self.tree.diagnostics.push(error);
    }
}
