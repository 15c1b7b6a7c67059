//! Parses the rows of a scenario's table.
//!
//! Invariant: a cell that could mean two things is an error that names its row, and is never guessed at.

use super::Scenario;
use super::columns::{
    ACTION, COLUMNS, REGISTER, TAG, TIME, TOLERANCE, TYPE, Table, UNTIL, VALUE, find_sheet,
};
use super::step::{Step, StepKind};
use crate::condition::Condition;
use crate::rbase::RBase;
use crate::register::Register;
use crate::sheet::Record;
use crate::sheet::text::unescape;
use crate::tags::Tags;
use goto10_syntax::{Diagnostic, Span, quote};

const MOST_ERRORS: usize = 100;
const COMMA_ADVICE: &str = "if a number has a decimal comma, write a point";

impl Scenario {
    /// The text that a new scenario starts with.
    pub const BLANK: &str = "time,action,register,value,until\n";

    /// Whether a text has the header of a scenario.
    pub fn has_header(text: &str) -> bool {
        find_sheet(text).is_some()
    }

    /// Parses a CSV table that names no tags. Each error names its row.
    pub fn parse(text: &str) -> Result<Self, Vec<Diagnostic>> {
        let (scenario, problems) = Self::read(text, &Tags::default());
        scenario.ok_or_else(|| problems.into_iter().filter(Diagnostic::is_error).collect())
    }

    /// Parses a CSV table with the columns time, action, register and value, and optionally type, tolerance and
    /// until. It gives the scenario unless there are errors, and the errors and warnings.
    pub fn read(text: &str, tags: &Tags) -> (Option<Self>, Vec<Diagnostic>) {
        let Some(table) = find_sheet(text).map(Table::new) else {
            let message = "row 1: no row names the columns time, action, register and value";
            let hint = format!("Start the table with {}", Self::BLANK.trim_end());
            return (None, vec![Diagnostic::refusal(Span::default(), message).hint(hint)]);
        };
        let (sheet, mut problems, mut steps) = (&table.sheet, table.heading_problems(), Vec::new());
        if problems.iter().any(Diagnostic::is_error) {
            return (None, problems);
        }
        for record in &sheet.body {
            match (RowReader { table: &table, tags, record }).step() {
                Ok(step @ Step { kind: StepKind::Force, until: Some(until), .. }) => {
                    let force = Step { until: None, ..step };
                    steps.extend([force, Step { time: until, kind: StepKind::Release, ..force }]);
                }
                Ok(step) => steps.push(step),
                Err(cause) if problems.len() < MOST_ERRORS => problems.push(sheet.error(record, &cause)),
                Err(cause) => {
                    problems.push(sheet.error(record, &format!("{cause}. Later rows have not been read")));
                    break;
                }
            }
        }
        if sheet.body.is_empty() {
            problems.push(
                sheet
                    .error(&sheet.header, "the scenario has no rows")
                    .hint("Add one like 5s,expect,0:00255,1"),
            );
        }
        ((!problems.iter().any(Diagnostic::is_error)).then(|| Self::of_steps(steps)), problems)
    }
}

struct RowReader<'a> {
    table: &'a Table<'a>,
    tags: &'a Tags,
    record: &'a Record,
}

impl RowReader<'_> {
    fn cell(&self, column: usize) -> &str {
        self.table.sheet.cell(self.record, column)
    }

    fn needed(&self, column: usize) -> Result<&str, String> {
        Some(self.cell(column))
            .filter(|cell| !cell.is_empty())
            .ok_or_else(|| format!("the {} is missing", COLUMNS[column].0))
    }

    /// Refuses a row that a stray quote mark or a decimal comma has put out of step with the header.
    fn check_shape(&self) -> Result<(), String> {
        let (sheet, cells) = (&self.table.sheet, &self.record.cells);
        let holds_rows = |cell: &String| {
            let mut parts = cell.lines().skip(1).flat_map(|row| row.split(char::from(sheet.separator)));
            parts.any(|part| StepKind::named(part.trim()).is_some())
        };
        if cells.iter().any(holds_rows) {
            return Err("a quote mark opens here, and takes in the rows below".to_owned());
        }
        let after_value = sheet.positions[VALUE].and_then(|at| cells.get(at + 1));
        let is_split = sheet.separator == b','
            && self.cell(VALUE).ends_with(|c: char| c.is_ascii_digit())
            && !self.cell(VALUE).contains('.')
            && after_value.is_some_and(|cell| cell.parse::<u64>().is_ok());
        if cells.iter().skip(sheet.header.cells.len()).any(|cell| !cell.is_empty() || is_split) {
            return Err(format!("this row has more cells than the header; {COMMA_ADVICE}"));
        }
        Ok(())
    }

    fn step(&self) -> Result<Step, String> {
        self.check_shape()?;
        let (time, action) = (self.needed(TIME)?, self.needed(ACTION)?);
        let kind = StepKind::named(action).ok_or_else(|| {
            format!(
                "the action is set or expect, or eventually, always, never, force or release, not {}",
                quote(action)
            )
        })?;
        let (time, register) = (self.table.time(time, TIME)?, self.register()?);
        let until = self
            .needed(UNTIL)
            .ok()
            .filter(|&cell| cell != "-")
            .map(|cell| self.table.time(cell, UNTIL))
            .transpose()?;
        match (until, kind) {
            (Some(_), StepKind::Expect) => {
                return Err("expect checks one instant; with until, use always or eventually".to_owned());
            }
            (Some(_), StepKind::Set | StepKind::Release) => {
                return Err(format!("a {} takes no until, though a force does", kind.name()));
            }
            (Some(until), _) if until < time || (until == time && kind == StepKind::Force) => {
                return Err("until must be after time, as both count from the reset".to_owned());
            }
            _ => {}
        }
        let condition = if kind == StepKind::Release {
            Condition::Equals(0.0, 0.0)
        } else {
            self.condition(kind, register)?
        };
        Ok(Step {
            number: self.table.sheet.row_of(self.record),
            span: self.record.span,
            time,
            until,
            kind,
            register,
            condition,
        })
    }

    /// A table may have a column of names beside its column of addresses. They must then agree.
    fn register(&self) -> Result<Register, String> {
        let text = |column| {
            let name = unescape(self.table.sheet.raw(self.record, column));
            if self.tags.named(&name).is_some() { name } else { self.cell(column).to_owned() }
        };
        let (address, name) = (text(REGISTER), text(TAG));
        if address.is_empty() && name.is_empty() {
            return Err("the register is missing".to_owned());
        }
        let register =
            self.tags.resolve_typed(if address.is_empty() { &name } else { &address }, self.cell(TYPE))?;
        match self.tags.named(&name) {
            Some(tag) if tag.register.reference() != register.reference() => Err(format!(
                "the tag {} is {}, not {}",
                quote(&tag.name),
                tag.register.reference(),
                register.reference()
            )),
            Some(tag) if self.cell(TYPE).is_empty() && !address.contains('/') => Ok(tag.register),
            _ => Ok(register),
        }
    }

    fn condition(&self, kind: StepKind, register: Register) -> Result<Condition, String> {
        let (numbers, unit) = (self.table.numbers, self.tags.of(register).map_or("", |tag| &tag.unit));
        let number = |text: &str| numbers.value(text, register, unit);
        let (value, tolerance) = match self.needed(VALUE)?.split_once('±') {
            Some(parts) if self.cell(TOLERANCE).is_empty() => parts,
            _ => (self.cell(VALUE), self.cell(TOLERANCE).trim_start_matches("+/-").trim_start_matches('±')),
        };
        let tolerance = if ["", "-"].contains(&tolerance) { 0.0 } else { number(tolerance.trim())? };
        match Condition::parse_with(value, &number)? {
            _ if tolerance < 0.0 => Err("a tolerance cannot be negative".to_owned()),
            Condition::Equals(..)
                if !kind.is_check() && tolerance > 0.0 && self.table.sheet.separator == b',' =>
            {
                Err(format!("a {} takes no tolerance; {COMMA_ADVICE}", kind.name()))
            }
            Condition::Equals(value, _) => {
                if !kind.is_check() {
                    RBase::check(register, value)?;
                }
                Ok(Condition::Equals(value, tolerance))
            }
            _ if !kind.is_check() => Err(format!("a {} needs one value, not {}", kind.name(), quote(value))),
            Condition::Differs(value, _) => Ok(Condition::Differs(value, tolerance)),
            _ if tolerance > 0.0 => {
                Err("a comparison or a range takes no tolerance; move its limit instead".to_owned())
            }
            condition => Ok(condition),
        }
    }
}
