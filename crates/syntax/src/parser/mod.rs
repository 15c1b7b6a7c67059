//! Reads a whole program: its lines, their numbers and their order.
//!
//! Invariant: each line is read on its own, so a faulty one never changes how another is read.

mod advice;
mod cursor;
mod expression;
mod line;
mod statement;

use crate::limits::SOURCE_BYTES;
use crate::lines::{NumberedLine, lay_out};
use crate::tree::{Line, Tree, Word};
use crate::{Diagnostic, Dialect, Fault, Span, quote};

/// Jumps take a signed 32-bit number, so no higher line could be reached.
const HIGHEST_LINE: u32 = i32::MAX as u32;

pub fn parse(source: &str, dialect: &'static Dialect) -> Tree {
    let mut reader = ProgramReader { source, dialect, tree: Tree::default() };
    reader.program();
    reader.tree.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    reader.tree
}

struct ProgramReader<'a> {
    source: &'a str,
    dialect: &'static Dialect,
    tree: Tree,
}

impl ProgramReader<'_> {
    fn program(&mut self) {
        let Self { source, dialect, .. } = *self;
        if source.len() > SOURCE_BYTES {
            let cause = format!("the program is larger than the limit of {} MiB", SOURCE_BYTES >> 20);
            return self.refuse(Diagnostic::error(dialect, Fault::OutOfMemory, Span::default(), cause));
        }
        let layout = lay_out(source, |body| line::is_statement(source, body, dialect));
        if layout.lines.is_empty() {
            let span = layout.strays.first().copied().unwrap_or_default();
            let error = Diagnostic::error(dialect, Fault::NoProgram, span, "no line starts with a number");
            return self.refuse(error.hint("Number each line, like this: 10 PRINT \"Hello\""));
        }
        for stray in layout.strays {
            let warning = Diagnostic::warning(stray, "This text has no line number, so it is ignored");
            self.tree.diagnostics.push(warning);
        }
        layout.lines.iter().for_each(|line| self.line(line));
        if dialect.targets_device {
            self.warn_of_layout(&layout.lines);
        }
    }

    fn line(&mut self, line: &NumberedLine) {
        let number = self.line_number(line.number);
        let read = line::read(self.source, line.body, self.dialect, number);
        self.tree.words.push((line.number, Word::LineNumber));
        self.tree.words.extend(read.words);
        self.tree.diagnostics.extend(read.diagnostics);
        self.tree.lines.push(Line { number, span: line.number.to(line.body), statements: read.statements });
    }

    fn line_number(&mut self, span: Span) -> u32 {
        let digits = &self.source[span.range()];
        let Some(number) = digits.parse().ok().filter(|&number| number <= HIGHEST_LINE) else {
            let cause = format!("{} is above the highest line number, {HIGHEST_LINE}", quote(digits));
            self.refuse(Diagnostic::error(self.dialect, Fault::BadValue, span, cause));
            return HIGHEST_LINE;
        };
        if let Some(before) =
            self.tree.lines.last().map(|line| line.number).filter(|&before| before >= number)
        {
            let cause = if before == number {
                format!("there are two lines numbered {number}")
            } else {
                format!("line {number} comes after line {before}")
            };
            let error = Diagnostic::error(self.dialect, Fault::LinesOutOfOrder, span, cause).in_line(number);
            self.refuse(
                error.hint("Each number must be above the one before. Indent a row that continues a list."),
            );
        }
        number
    }

    fn warn_of_layout(&mut self, lines: &[NumberedLine]) {
        for (line, read) in lines.iter().zip(&self.tree.lines) {
            if self.source[line.indent.range()].contains(char::is_whitespace) {
                let warning =
                    Diagnostic::warning(line.number, "The device needs a line number at the margin");
                self.tree
                    .diagnostics
                    .push(warning.fix("Remove the indent", line.indent, "").in_line(read.number));
            }
        }
        if let Some(last) = self.tree.lines.last()
            && !self.source[last.span.end as usize..].contains(['\r', '\n'])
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
