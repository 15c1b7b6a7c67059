//! Scenarios: a table of values to set and to expect.
//!
//! Invariant: at one instant every `set` comes first, then the scripts that are due, then every `expect`,
//! whatever the order of the rows.

mod read;

use crate::{Register, Time, show_duration};
use goto10_syntax::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    Set,
    Expect,
}

impl Action {
    fn named(name: &str) -> Option<Self> {
        [Self::Set, Self::Expect].into_iter().find(|action| action.name().eq_ignore_ascii_case(name))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Set => "set",
            Self::Expect => "expect",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Row {
    /// Its row in the file, counted from 1, and its place in the text.
    pub number: u32,
    pub span: Span,
    pub time: Time,
    pub action: Action,
    pub register: Register,
    pub value: f64,
    pub tolerance: f64,
}

impl Row {
    pub fn new(time: Time, action: Action, register: Register, value: f64) -> Self {
        Self { number: 0, span: Span::default(), time, action, register, value, tolerance: 0.0 }
    }

    /// The value, and any tolerance.
    pub fn show_expected(&self) -> String {
        let value = self.register.ty().show(self.value);
        if self.tolerance > 0.0 { format!("{value} ± {}", self.tolerance) } else { value }
    }

    /// A float cannot hold most decimals, so the ends of the range are taken as it would store them.
    pub(crate) fn accepts(&self, actual: f64) -> bool {
        let stored = |value: f64| if self.register.ty().is_float() { f64::from(value as f32) } else { value };
        (stored(self.value - self.tolerance)..=stored(self.value + self.tolerance)).contains(&actual)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scenario {
    /// In the order that they happen.
    rows: Vec<Row>,
}

impl Scenario {
    pub fn new(mut rows: Vec<Row>) -> Self {
        rows.sort_by_key(|row| (row.time, row.action));
        Self { rows }
    }

    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    pub fn end(&self) -> Time {
        self.rows.last().map_or(0, |row| row.time)
    }

    /// No cell needs quotes, and none holds text of the user's.
    pub fn to_csv(&self) -> String {
        let rows = self.rows.iter().map(|&Row { time, action, register, value, tolerance, .. }| {
            let (ty, tolerance) =
                (register.ty(), Some(tolerance).filter(|&it| it > 0.0).map(|it| it.to_string()));
            let cells = [
                show_duration(time),
                action.name().into(),
                register.reference(),
                ty.mnemonic.into(),
                ty.show(value),
            ];
            format!("{},{}\n", cells.join(","), tolerance.unwrap_or_default())
        });
        format!("{}\n{}", read::COLUMNS.join(","), rows.collect::<String>())
    }
}
