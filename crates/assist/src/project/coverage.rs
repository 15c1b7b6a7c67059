//! Turns the lines that a script has visited into the lines and branches that it has not.
//!
//! Invariant: a remark is no line, and an IF whose two ways lead to the same line is no branch.

use goto10_controller::{Successor, Visits};
use goto10_syntax::tree::{Line, StatementKind};
use goto10_syntax::{RDAC, parse};
use std::fmt;

/// What a line has never done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Gap {
    /// The line has never run.
    NeverRan,
    /// The line is an IF whose condition has never held.
    NeverTrue,
    /// The line is an IF whose condition has always held.
    NeverFalse,
}

impl fmt::Display for Gap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NeverRan => "never reached",
            Self::NeverTrue => "the condition was never true, so the branch after THEN was not taken",
            Self::NeverFalse => "the condition was never false, so the branch to the next line was not taken",
        })
    }
}

/// How much of one script has been run.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Coverage {
    /// How many lines have run, and how many there are.
    pub lines: (usize, usize),
    /// How many branches have been taken, and how many there are. An IF has two.
    pub branches: (usize, usize),
    /// The number of each line that falls short, and how.
    pub gaps: Vec<(u32, Gap)>,
}

impl Coverage {
    /// Compares a script with what its runs have visited.
    pub fn of(source: &str, visits: &Visits) -> Self {
        let tree = parse(source, &RDAC);
        let does_something =
            |line: &&Line| line.statements.iter().any(|it| !matches!(it.kind, StatementKind::Remark));
        let lines: Vec<&Line> = tree.lines.iter().filter(does_something).collect();
        let successor_at =
            |at: usize| lines.get(at).map_or(Successor::End, |line| Successor::Line(line.number));
        let mut coverage = Self { lines: (0, lines.len()), ..Self::default() };
        for (at, line) in lines.iter().enumerate() {
            let visited = || {
                visits
                    .range((line.number, Successor::Line(0))..=(line.number, Successor::Failure))
                    .map(|it| it.1)
            };
            let is_branch = line.statements.iter().any(|statement| match &statement.kind {
                StatementKind::JumpIf { line: target, .. } => target.constant().is_none_or(|number| {
                    lines.partition_point(|other| f64::from(other.number) < number) != at + 1
                }),
                _ => false,
            });
            let has_run = visited().next().is_some();
            let has_fallen = visited().any(|to| to == successor_at(at + 1));
            let has_jumped = visited().any(|to| to != successor_at(at + 1) && to != Successor::Failure);
            coverage.lines.0 += usize::from(has_run);
            if is_branch {
                coverage.branches = (
                    coverage.branches.0 + usize::from(has_fallen) + usize::from(has_jumped),
                    coverage.branches.1 + 2,
                );
            }
            let gap = match () {
                _ if !has_run => Gap::NeverRan,
                _ if is_branch && !has_jumped => Gap::NeverTrue,
                _ if is_branch && !has_fallen => Gap::NeverFalse,
                _ => continue,
            };
            coverage.gaps.push((line.number, gap));
        }
        coverage
    }
}
