//! A program's coding style: letter case, LET and spacing. Detection uses it only to break a tie.
//!
//! Invariant: a style points to a rule of a dialect, such as needing LET, and never to a dialect by name.

use super::semantics::{DefaultFeatures, is_number, literal};
use goto10_syntax::Dialect;
use goto10_syntax::dialect::{Assignment, Comma};
use goto10_syntax::tree::{PrintItem, StatementKind, Tree, Word};

#[derive(Default)]
struct Style {
    lets: i64,
    bare_lets: i64,
    /// How many commas in PRINT have a space in the string beside them. `tight_commas` counts the others.
    spaced_commas: usize,
    tight_commas: usize,
    /// How many numbers in PRINT are followed by a string that starts with a space and a lower-case word.
    blanks_after_numbers: usize,
    has_lowercase_names: bool,
    has_lowercase_keywords: bool,
}

impl Style {
    fn of(source: &str, tree: &Tree) -> Self {
        let mut style = Self::default();
        for statement in tree.all_statements() {
            match &statement.kind {
                StatementKind::Let { has_let: true, .. } => style.lets += 1,
                StatementKind::Let { has_let: false, .. } => style.bare_lets += 1,
                StatementKind::Print { items, .. } => {
                    let is_word = |item| {
                        literal(item)?.strip_prefix(' ').filter(|it| it.starts_with(char::is_lowercase))
                    };
                    style.blanks_after_numbers += items
                        .windows(2)
                        .filter(|pair| is_number(&pair[0]) && is_word(&pair[1]).is_some())
                        .count();
                    for run in items.windows(3).filter(|run| matches!(run[1], PrintItem::Comma)) {
                        let is_spaced = literal(&run[0]).is_some_and(|text| text.ends_with(' '))
                            || literal(&run[2]).is_some_and(|text| text.starts_with(' '));
                        *(if is_spaced { &mut style.spaced_commas } else { &mut style.tight_commas }) += 1;
                    }
                }
                _ => {}
            }
        }
        for (span, word) in &tree.words {
            let has_lowercase = source[span.range()].bytes().any(|byte| byte.is_ascii_lowercase());
            style.has_lowercase_names |= has_lowercase && *word == Word::Name;
            style.has_lowercase_keywords |=
                has_lowercase && matches!(word, Word::Keyword(it) if it.name.len() > 1);
        }
        style
    }

    fn supplies_own_spaces(&self) -> bool {
        self.spaced_commas > self.tight_commas
    }
}

/// Describes a style that sets the program apart from an old listing and is typical of this dialect.
pub(super) fn distinctive(source: &str, tree: &Tree, dialect: &Dialect) -> Option<&'static str> {
    let style = Style::of(source, tree);
    if dialect.print.is_free_form {
        let is_spaced_out = style.blanks_after_numbers > 1 && source.matches(" : ").count() > 2;
        return is_spaced_out.then_some("its PRINTs put their own blank after a number");
    }
    // The old machines had LET too, but no lower case, so LET alone is no evidence.
    if dialect.assignment == Assignment::LetOptional || style.bare_lets > 0 || !style.has_lowercase_names {
        return None;
    }
    match dialect.print.comma {
        Comma::Nothing => {
            style.supplies_own_spaces().then_some("it has LET, and its PRINTs supply their own spaces")
        }
        _ => (dialect.words.case_matters && !style.has_lowercase_keywords)
            .then_some("it has LET, keywords in capitals and names in small letters"),
    }
}

/// How typical the program's style is of a dialect. A score has meaning only in comparison with another
/// dialect's.
pub(super) fn score(source: &str, tree: &Tree, dialect: &Dialect, features: &DefaultFeatures) -> i64 {
    let style = Style::of(source, tree);
    let expects_let = dialect.assignment != Assignment::LetOptional;
    let irregularities = tree.forgiven_lines as i64 + if expects_let { style.bare_lets } else { 0 };
    let is_modern = expects_let && style.bare_lets == 0 && style.has_lowercase_names;
    let for_let = match () {
        _ if !expects_let || style.bare_lets > 0 => 0,
        _ if is_modern || dialect.words.case_matters => style.lets.min(2),
        _ => style.lets.min(1),
    };
    let for_commas = match dialect.print.comma {
        Comma::Nothing if style.supplies_own_spaces() => 3,
        Comma::Nothing if features.zones => -6,
        Comma::Space if !dialect.print.is_free_form => i64::from(style.tight_commas > style.spaced_commas),
        _ => 0,
    };
    let for_case = 2 * i64::from(is_modern)
        + i64::from(expects_let && !dialect.words.case_matters && style.has_lowercase_keywords);
    // A dialect with a grid changes the whole screen, so a close call goes to a dialect without one.
    for_let + for_commas + for_case - 2 * irregularities.min(3) - 4 * i64::from(dialect.has_grid)
}
