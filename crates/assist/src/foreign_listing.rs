//! Tells which machine a listing was written for, if goto10 does not speak its BASIC.
//!
//! Invariant: a machine is named only if the clues point to it alone.

use goto10_syntax::foreign::{FOREIGN_BASICS, ForeignBasic, Usage, basics_with, statement_at, usage_of};
use goto10_syntax::tree::{Tree, Word};
use goto10_syntax::{DIALECTS, Diagnostic, Dialect, Fault, Span, rows};
use std::collections::{BTreeMap, BTreeSet};

/// A single word is named where it stands.
const FEWEST_CLUES: usize = 2;
const MOST_LISTED: usize = 6;

/// `found` is all else that has been found in the program.
pub(crate) fn name_machine(
    source: &str,
    tree: &Tree,
    found: &[Diagnostic],
    dialect: &Dialect,
) -> Option<Diagnostic> {
    let in_the_way = words_in_the_way(source, tree, found, dialect);
    let first = in_the_way.values().map(|&(span, _)| span).min()?;
    let mut words: BTreeSet<(&str, Usage)> =
        in_the_way.keys().map(|(word, usage)| (word.as_str(), *usage)).collect();
    let mut numbers = BTreeSet::new();
    for (span, word) in &tree.words {
        match word {
            Word::Keyword(it) if DIALECTS[0].keyword(it.name).is_none() => {
                _ = words.insert((it.name, usage_of(it)))
            }
            Word::Number => {
                let sign = usize::from(source[..span.start as usize].ends_with('-'));
                numbers.insert(&source[span.start as usize - sign..span.end as usize]);
            }
            _ => {}
        }
    }
    let clues = |basic: &ForeignBasic| {
        let known =
            words.iter().filter(|&&(word, usage)| basics_with(word, usage).any(|it| it == basic)).count();
        let typical = numbers.iter().filter(|number| basic.is_typical(number)).count();
        if known * 3 >= in_the_way.len() * 2 { known + typical } else { 0 }
    };
    let most = FOREIGN_BASICS.iter().map(clues).max().filter(|&most| most >= FEWEST_CLUES)?;
    let mut likeliest: Vec<_> = FOREIGN_BASICS.iter().filter(|basic| clues(basic) == most).collect();
    // Of the PC's two, the first needs line numbers.
    if likeliest.len() == 2 && likeliest.iter().all(|basic| basic.is_pc) {
        likeliest.remove(usize::from(!tree.lines.is_empty()));
    }
    let [basic] = likeliest[..] else { return None };
    let mut listed: Vec<_> = in_the_way.iter().collect();
    listed.sort_by_key(|(_, (span, _))| *span);
    let describe = |((word, _), (_, line)): &(&(String, Usage), &(Span, Option<u32>))| match line {
        Some(line) => format!("{word} (line {line})"),
        None => word.clone(),
    };
    let mut described: Vec<String> = listed.iter().take(MOST_LISTED).map(describe).collect();
    described
        .extend((listed.len() > MOST_LISTED).then(|| format!("and {} more", listed.len() - MOST_LISTED)));
    let warning = Diagnostic::warning(
        first.before(),
        format!("This looks like {}, which goto10 does not speak", basic.name),
    );
    Some(
        warning
            .standing_for(Fault::Unsupported)
            .hint(format!("These words are in the way: {}.", described.join(", "))),
    )
}

/// Each with where it first is.
fn words_in_the_way(
    source: &str,
    tree: &Tree,
    found: &[Diagnostic],
    dialect: &Dialect,
) -> BTreeMap<(String, Usage), (Span, Option<u32>)> {
    let statement = |span: Span| {
        let text = source[span.range()].trim_start();
        let (words, length) = statement_at(text, dialect)?;
        let is_set = text[length..]
            .trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "$%!# ".contains(c))
            .starts_with('=');
        (!is_set || !tree.lines.is_empty()).then_some((words, Usage::Statement))
    };
    let value = |span: Span| {
        let usage = if source[span.end as usize..].trim_start().starts_with('(') {
            Usage::Call
        } else {
            Usage::Value
        };
        Some((source[span.range()].to_ascii_uppercase(), usage))
            .filter(|(word, _)| basics_with(word, usage).next().is_some())
    };
    let marked = found.iter().filter_map(|it| match it.fault? {
        Fault::Unsupported => Some((value(it.span).or_else(|| statement(it.span))?, (it.span, it.line))),
        Fault::NoSuchVariable => Some((value(it.span)?, (it.span, it.line))),
        _ => None,
    });
    // With no numbered line, nothing has been parsed.
    let unread = rows(source).filter(|_| tree.lines.is_empty() && tree.refusal.is_some());
    let mut words = BTreeMap::new();
    for (word, place) in unread.filter_map(|row| Some((statement(row)?, (row, None)))).chain(marked) {
        words.entry(word).or_insert(place);
    }
    words
}
