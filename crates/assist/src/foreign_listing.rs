//! Identifies the machine that a listing was written for, when it is read in a dialect that lacks its words.
//!
//! Invariant: a machine is named only if the clues point to it alone.

use crate::fences::UNNUMBERED_DIALECT;
use goto10_syntax::foreign::{FOREIGN_BASICS, ForeignBasic, Usage, basics_with, statement_at, usage_of};
use goto10_syntax::tree::{Tree, Word};
use goto10_syntax::{DIALECTS, Diagnostic, Dialect, Fault, Span, rows};

/// One foreign word is not enough to name a machine, and it has a diagnostic of its own anyway.
const FEWEST_CLUES: usize = 2;
const MOST_LISTED: usize = 6;

/// The first use of a word that the dialect lacks.
struct ForeignWord {
    word: String,
    usage: Usage,
    span: Span,
    line: Option<u32>,
}

/// Makes the warning that names the machine. `found` is the program's other diagnostics, in source order.
pub(crate) fn identify_machine(
    source: &str,
    tree: &Tree,
    found: &[Diagnostic],
    dialect: &Dialect,
) -> Option<Diagnostic> {
    // In a structured program that parses, a word such as TRUE or PI is only a name that was never set.
    if dialect.is_structured() && !found.iter().any(Diagnostic::is_error) {
        return None;
    }
    let foreign_words = foreign_words(source, found, dialect);
    let start = foreign_words.first()?.span.before();
    let basic = likeliest(source, tree, &foreign_words)?;
    let own = basic.dialect_name();
    // The error about missing numbers offers the dialect that needs none.
    let is_offered = own == Some(UNNUMBERED_DIALECT) && found.iter().any(|it| it.try_dialect == own);
    if own == Some(dialect.name) || is_offered {
        return None;
    }
    let describe = |ForeignWord { word, line, .. }: &ForeignWord| {
        line.map_or(word.clone(), |line| format!("{word} (line {line})"))
    };
    let mut listed: Vec<String> = foreign_words.iter().take(MOST_LISTED).map(describe).collect();
    if foreign_words.len() > MOST_LISTED {
        listed.push(format!("and {} more", foreign_words.len() - MOST_LISTED));
    }
    let standing = own.map_or("goto10 does not speak".to_owned(), |own| format!("is the dialect {own}"));
    let warning = Diagnostic::warning(start, format!("This looks like {}, which {standing}", basic.name));
    let warning = Diagnostic { try_dialect: own, ..warning };
    Some(
        warning
            .with_fault(Fault::Unsupported)
            .hint(format!("These words are in the way: {}.", listed.join(", "))),
    )
}

/// The BASIC that a program's faults in a dialect point to, if they point to one alone.
pub(crate) fn likeliest_machine(
    source: &str,
    tree: &Tree,
    dialect: &Dialect,
) -> Option<&'static ForeignBasic> {
    likeliest(source, tree, &foreign_words(source, &tree.diagnostics, dialect))
}

fn likeliest(source: &str, tree: &Tree, foreign_words: &[ForeignWord]) -> Option<&'static ForeignBasic> {
    let clues: Vec<usize> =
        FOREIGN_BASICS.iter().map(|basic| clues(basic, foreign_words, source, tree)).collect();
    let most = clues.iter().max().filter(|&&most| most >= FEWEST_CLUES)?;
    let mut likeliest =
        FOREIGN_BASICS.iter().zip(&clues).filter(|(_, count)| *count == most).map(|(basic, _)| basic);
    Some(match [likeliest.next(), likeliest.next(), likeliest.next()] {
        [Some(only), None, _] => only,
        // GW-BASIC and QBasic tie on most words. GW-BASIC, which is listed first, needs line numbers.
        [Some(first), Some(second), None] if first.is_pc && second.is_pc => {
            if tree.lines.is_empty() {
                second
            } else {
                first
            }
        }
        _ => return None,
    })
}

/// Counts the program's words and numbers that are typical of a BASIC. The count is 0 unless that BASIC has
/// at least two thirds of the foreign words.
fn clues(basic: &ForeignBasic, foreign_words: &[ForeignWord], source: &str, tree: &Tree) -> usize {
    let has = |word: &str, usage| basics_with(word, usage).any(|it| it.name == basic.name);
    let known = foreign_words.iter().filter(|it| has(&it.word, it.usage)).count();
    if known * 3 < foreign_words.len() * 2 {
        return 0;
    }
    let mut others = Vec::new();
    for (span, word) in &tree.words {
        let sign = usize::from(source[..span.start as usize].ends_with('-'));
        let number = &source[span.start as usize - sign..span.end as usize];
        let clue = match word {
            Word::Keyword(it) if has(it.name, usage_of(it)) && DIALECTS[0].keyword(it.name).is_none() => {
                it.name
            }
            Word::Number if basic.is_typical(number) => number,
            _ => continue,
        };
        if !others.contains(&clue) {
            others.push(clue);
        }
    }
    known + others.len()
}

fn foreign_words(source: &str, found: &[Diagnostic], dialect: &Dialect) -> Vec<ForeignWord> {
    let mut foreign_words: Vec<ForeignWord> = Vec::new();
    let mut note = |word: Option<(String, Usage)>, span, line| {
        if let Some((word, usage)) = word.filter(|(word, _)| foreign_words.iter().all(|it| it.word != *word))
        {
            foreign_words.push(ForeignWord { word, usage, span, line });
        }
    };
    for &Diagnostic { fault, span, line, .. } in found {
        match fault {
            Some(Fault::NoSuchVariable) => note(value_at(source, span), span, line),
            Some(Fault::Unsupported) => {
                let statement = || Some((statement_at(&source[span.range()], dialect)?.0, Usage::Statement));
                note(value_at(source, span).or_else(statement), span, line);
            }
            // A program with no numbered line has not been parsed, so the start of each row is examined here.
            Some(Fault::NoProgram) => {
                rows(source)
                    .for_each(|row| note(row_start(source[row.range()].trim_start(), dialect), row, None));
            }
            _ => {}
        }
    }
    foreign_words
}

fn value_at(source: &str, span: Span) -> Option<(String, Usage)> {
    let usage =
        if source[span.end as usize..].trim_start().starts_with('(') { Usage::Call } else { Usage::Value };
    Some((source[span.range()].to_ascii_uppercase(), usage))
        .filter(|(word, _)| basics_with(word, usage).next().is_some())
}

/// The foreign statement that a row starts with, unless the row sets a variable of that name.
fn row_start(row: &str, dialect: &Dialect) -> Option<(String, Usage)> {
    let (words, length) = statement_at(row, dialect)?;
    let after_name =
        row[length..].trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "$%!#".contains(c));
    (!after_name.trim_start().starts_with('=')).then_some((words, Usage::Statement))
}
