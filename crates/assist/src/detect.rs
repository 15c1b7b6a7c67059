//! Chooses a program's dialect, and says why.
//!
//! Invariant: an explicit choice wins, then a first line such as `10 REM dialect: rdac`, then the
//! evidence in the source.

use crate::habits::{Habit, difference, habits};
use crate::unset;
use goto10_syntax::dialect::Assignment;
use goto10_syntax::names::names_set;
use goto10_syntax::tree::{StatementKind, Tree, Word};
use goto10_syntax::{DIALECTS, Diagnostic, Dialect, Fault, Span, dialect_named, parse, program_start, quote};
use std::fmt;

/// What a misfit costs, against habits, most of which count from 1 to 6.
const MISFIT: i64 = 20;
/// What it costs to know a statement and not run it, so that a dialect which does run it wins.
const UNSUPPORTED: i64 = 7;
/// The usual dialect's head start.
const USUAL: i64 = 1;
/// How the hint that offers another dialect begins.
pub(crate) const OFFER: &str = "The whole program fits the";
/// A lead below this is a guess, and the user is told.
const SURE_LEAD: i64 = 4;

#[derive(Clone, Debug)]
pub struct Choice {
    pub dialect: &'static Dialect,
    pub reason: Reason,
    /// Something about the choice that the user should look at.
    pub warning: Option<Diagnostic>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Asked,
    FirstLine,
    OnCard,
    Keyword(&'static str),
    Habit(&'static str),
    OnlyFit,
    FewestErrors,
    NoEvidence,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Asked => f.write_str("you chose it"),
            Self::FirstLine => f.write_str("the first line names it"),
            Self::OnCard => f.write_str("it is on a controller's card"),
            Self::Keyword(name) => write!(f, "the program uses {name}"),
            Self::Habit(habit) => f.write_str(habit),
            Self::OnlyFit => f.write_str("the program fits it best"),
            Self::FewestErrors => f.write_str("the program has the fewest errors in it"),
            Self::NoEvidence => f.write_str("it is the default"),
        }
    }
}

impl Choice {
    pub(crate) fn was_told(&self) -> bool {
        matches!(self.reason, Reason::Asked | Reason::FirstLine)
    }
}

/// The dialect that a program is read in.
pub fn detect(source: &str, asked_for: Option<&'static Dialect>) -> &'static Dialect {
    asked_for.unwrap_or_else(|| choose(source, None).0.dialect)
}

/// Adds to a problem the dialect that the program fits better, if there is one.
pub fn offer_another(problem: &mut Diagnostic, source: &str, chosen: &'static Dialect) {
    let readings = readings(source);
    let own_score = readings.iter().find(|reading| reading.dialect == chosen).map(Reading::score);
    if let Some(better) = readings.first().filter(|best| best.misfits == 0 && Some(best.score()) > own_score)
    {
        let name = better.dialect.name;
        let offer = format!("{OFFER} {name} dialect.");
        problem.hint = Some(problem.hint.take().map_or(offer.clone(), |hint| format!("{hint} {offer}")));
        problem.try_dialect = Some(name);
    }
}

pub(crate) fn choose(source: &str, asked_for: Option<&'static Dialect>) -> (Choice, Tree) {
    let header = header(source);
    let named = header.and_then(|span| dialect_named(&source[span.range()]));
    if let Some((dialect, reason)) = asked_for.zip(Some(Reason::Asked)).or(named.zip(Some(Reason::FirstLine)))
    {
        return (Choice { dialect, reason, warning: None }, parse(source, dialect));
    }
    let (mut choice, tree) = weigh_evidence(source);
    let misnamed = header.filter(|span| !source[span.range()].eq_ignore_ascii_case("auto")).map(|span| {
        let known: Vec<_> = DIALECTS.iter().map(|dialect| dialect.name).collect();
        let warning =
            Diagnostic::warning(span, format!("There is no dialect called {}", quote(&source[span.range()])));
        warning.hint(format!("The dialects are {}.", known.join(", ")))
    });
    choice.warning = misnamed.or(choice.warning);
    (choice, tree)
}

/// Where the first line names a dialect.
fn header(source: &str) -> Option<Span> {
    const GAPS: [char; 3] = [' ', '\t', '\u{a0}'];
    fn after<'a>(text: &'a str, word: &str) -> Option<&'a str> {
        let (start, rest) = text.trim_start_matches(GAPS).split_at_checked(word.len())?;
        start.eq_ignore_ascii_case(word).then_some(rest)
    }
    let remark = after(program_start(source).trim_start_matches(|c: char| c.is_ascii_digit()), "REM")?;
    let name = after(after(remark, "dialect")?, ":")?.trim_start_matches(GAPS);
    let start = source.len() - name.len();
    Some(Span::new(start, start + name.bytes().take_while(u8::is_ascii_alphanumeric).count()))
}

struct Reading {
    dialect: &'static Dialect,
    tree: Tree,
    misfits: usize,
    /// Forms that the dialect only forgives.
    oddities: usize,
    habits: Vec<Habit>,
    own_keyword: Option<&'static str>,
}

impl Reading {
    fn score(&self) -> i64 {
        let habits: i64 = self.habits.iter().map(|&(weight, _)| i64::from(weight)).sum();
        let keywords = 3 * i64::from(self.own_keyword.is_some() && self.dialect != DIALECTS[0]);
        let usual = if self.dialect == DIALECTS[0] { USUAL } else { 0 };
        let unsupported = UNSUPPORTED
            * self.tree.diagnostics.iter().filter(|found| is_unsupported(found)).take(2).count() as i64;
        habits + keywords + usual
            - unsupported
            - MISFIT * self.misfits as i64
            - 2 * self.oddities.min(3) as i64
    }
}

/// The first keyword in the program that no other dialect has.
fn own_keyword(tree: &Tree, dialect: &Dialect) -> Option<&'static str> {
    // A dialect that extends this one has all its keywords, and is no rival for them.
    let extends = |other: &Dialect| dialect.keywords.iter().all(|table| other.keywords.contains(table));
    let rivals: Vec<_> = DIALECTS.iter().filter(|other| !extends(other)).collect();
    // A mark or a single letter is too easily something else.
    let is_own = |name: &&str| name.len() > 1 && rivals.iter().all(|rival| rival.keyword(name).is_none());
    let own: Vec<&str> =
        dialect.vocabulary().into_iter().map(|keyword| keyword.name).filter(is_own).collect();
    tree.words.iter().find_map(|(_, word)| match word {
        Word::Keyword(keyword) if own.contains(&keyword.name) => Some(keyword.name),
        _ => None,
    })
}

/// The program in every dialect, best first.
fn readings(source: &str) -> Vec<Reading> {
    let read = |&dialect: &&'static Dialect| {
        let tree = parse(source, dialect);
        let (habits, own_keyword) = (habits(source, &tree, dialect), own_keyword(&tree, dialect));
        let lacks_let = |kind: &StatementKind| matches!(kind, StatementKind::Let { has_let: false, .. });
        let bare_lets = tree.statements().filter(|(_, statement)| lacks_let(&statement.kind)).count();
        let oddities =
            tree.forgiven_lines + if dialect.assignment == Assignment::LetOptional { 0 } else { bare_lets };
        // Beside the usual dialect, one with a grid needs a sign in its favour: it reads most of the same.
        let oddities =
            oddities + if dialect.has_grid && habits.is_empty() && own_keyword.is_none() { 2 } else { 0 };
        Reading { dialect, misfits: misfits(&tree, dialect), oddities, habits, own_keyword, tree }
    };
    let mut readings: Vec<Reading> = DIALECTS.iter().map(read).collect();
    readings.sort_by_cached_key(|reading| -reading.score());
    readings
}

fn weigh_evidence(source: &str) -> (Choice, Tree) {
    if source.trim().is_empty() {
        return (
            Choice { dialect: DIALECTS[0], reason: Reason::NoEvidence, warning: None },
            parse(source, DIALECTS[0]),
        );
    }
    let mut rivals = readings(source);
    let best = rivals.remove(0);
    let fits_as_well = |rival: &&Reading| rival.misfits <= best.misfits;
    let strongest_habit = best.habits.iter().max_by_key(|(weight, _)| weight);
    let is_usual = best.dialect == DIALECTS[0];
    let beats_usual_outright =
        rivals.iter().all(|rival| rival.dialect != DIALECTS[0] || !fits_as_well(&rival));
    let reason = match (best.own_keyword, strongest_habit) {
        (Some(keyword), _) => Reason::Keyword(keyword),
        _ if is_usual && rivals.iter().any(|rival| fits_as_well(&rival)) => Reason::NoEvidence,
        (_, Some(&(_, habit))) if !beats_usual_outright => Reason::Habit(habit),
        _ if best.misfits == 0 => Reason::OnlyFit,
        _ => Reason::FewestErrors,
    };
    let lead_over = |rival: &Reading| best.score() - rival.score();
    let mut close = rivals.iter().filter(|rival| rival.misfits == 0 && lead_over(rival) < SURE_LEAD);
    let doubt = close
        .find_map(|rival| Some((rival.dialect.name, difference(&best.tree, best.dialect, rival.dialect)?)));
    let warning = doubt.zip(best.tree.lines.first()).map(|((other, difference), first)| {
        let name = best.dialect.name;
        let message =
            format!("The dialect {name} is a guess: this also reads as {other}, where {difference}");
        let warning = Diagnostic::warning(first.span.before(), message).in_line(first.number);
        let hint = format!("Choose a dialect, or make the first line REM dialect: {name}");
        Diagnostic { try_dialect: Some(other), ..warning.hint(hint) }
    });
    (Choice { dialect: best.dialect, reason, warning }, best.tree)
}

/// A statement that is known, and only not supported, is no sign that the dialect is wrong.
fn is_unsupported(error: &Diagnostic) -> bool {
    error.fault == Some(Fault::Unsupported)
}

/// Errors, which count double, and names that nothing sets: another dialect's functions parse as
/// arrays. Where variables start as 0, only a name that is another dialect's keyword counts.
pub(crate) fn misfits(tree: &Tree, dialect: &Dialect) -> usize {
    let errors = tree.diagnostics.iter().filter(|found| found.is_error() && !is_unsupported(found)).count();
    let unset = unset::reads(tree, &names_set(&mut tree.all_statements(), dialect));
    2 * errors
        + unset
            .iter()
            .filter(|(_, read)| {
                !dialect.starts_empty(read.name) || dialect.is_foreign(read.name, read.usage())
            })
            .count()
}
