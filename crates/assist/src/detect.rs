//! Chooses a program's dialect, and says why.
//!
//! Invariant: an explicit choice wins, then a first line such as `10 REM dialect: rdac`, then the
//! evidence in the source.

use goto10_syntax::tree::{ExprKind, Tree, Word};
use goto10_syntax::{DIALECTS, Diagnostic, Dialect, Span, dialect_named, parse, quote};
use std::fmt;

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
    Keyword(&'static str),
    FewestErrors,
    NoEvidence,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Asked => f.write_str("you chose it"),
            Self::FirstLine => f.write_str("the first line names it"),
            Self::Keyword(name) => write!(f, "the program uses {name}"),
            Self::FewestErrors => f.write_str("the program has the fewest errors in it"),
            Self::NoEvidence => f.write_str("nothing points to another"),
        }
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
    choice.warning = header.filter(|span| !source[span.range()].eq_ignore_ascii_case("auto")).map(|span| {
        let known: Vec<_> = DIALECTS.iter().map(|dialect| dialect.name).collect();
        let warning =
            Diagnostic::warning(span, format!("There is no dialect called {}", quote(&source[span.range()])));
        warning.hint(format!("The dialects are {}.", known.join(", ")))
    });
    (choice, tree)
}

/// Where the first line names a dialect.
fn header(source: &str) -> Option<Span> {
    fn after<'a>(text: &'a str, word: &str) -> Option<&'a str> {
        let (start, rest) = text.trim_start_matches([' ', '\t']).split_at_checked(word.len())?;
        start.eq_ignore_ascii_case(word).then_some(rest)
    }
    let first = source.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let remark = after(first.trim_start_matches(|c: char| c.is_ascii_digit()), "REM")?;
    let name = after(after(remark, "dialect")?, ":")?.trim_start_matches([' ', '\t']);
    let start = source.len() - name.len();
    Some(Span::new(start, start + name.bytes().take_while(u8::is_ascii_alphanumeric).count()))
}

fn weigh_evidence(source: &str) -> (Choice, Tree) {
    let usual = DIALECTS[0];
    let mut best =
        (Choice { dialect: usual, reason: Reason::NoEvidence, warning: None }, parse(source, usual));
    for &dialect in &DIALECTS[1..] {
        let tree = parse(source, dialect);
        let own_keyword = tree.words.iter().find_map(|(_, word)| match word {
            Word::Keyword(keyword) if usual.keyword(keyword.name).is_none() => Some(keyword.name),
            _ => None,
        });
        if misfits(&tree) < misfits(&best.1) + usize::from(own_keyword.is_some()) {
            let reason = own_keyword.map_or(Reason::FewestErrors, Reason::Keyword);
            best = (Choice { dialect, reason, warning: None }, tree);
        }
    }
    best
}

/// Errors, and names that nothing sets: another dialect's functions parse as arrays.
fn misfits(tree: &Tree) -> usize {
    let set = crate::lints::names_set(tree);
    let mut count = tree.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
    for (_, statement) in tree.statements() {
        statement.walk(&mut |expr| {
            if let ExprKind::Place(place) = &expr.kind {
                count += usize::from(!set.contains(&(&place.name, place.is_element())));
            }
        });
    }
    count
}
