//! Renames one of the program's own names wherever it means the same thing.
//!
//! Invariant: the renamed program is parsed again, and the change is refused unless every name still stands for what
//! it did, with the type that it had.

use super::lookup::{SUFFIXES, mention_at, stem};
use crate::Analysis;
use crate::edit::{Edit, apply_edits};
use goto10_syntax::tree::{ExprKind, Symbol, SymbolKind, Tree, Word};
use goto10_syntax::{Diagnostic, Span, parse, quote};
use std::fmt;

/// Why a name cannot be changed. It displays as a sentence for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RenameError {
    /// The place holds no name of the program's own.
    NoName,
    /// The new text is not a name at all.
    NotAName,
    /// The new name is this keyword.
    Keyword(&'static str),
    /// The new name is taken by the symbol with this signature.
    Taken(String),
    /// The new name has another suffix, or starts with a letter that DEFINT or the like gives another type.
    OtherType,
    /// The program would have this new error.
    Breaks(String),
}

impl fmt::Display for RenameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoName => f.write_str("Put the cursor in one of the program's own names first."),
            Self::NotAName => {
                f.write_str("A name starts with a letter, and goes on with letters and digits.")
            }
            Self::Keyword(word) => write!(f, "{word} is a keyword. Choose another name."),
            Self::Taken(signature) => {
                write!(f, "That name is taken by {}. Choose another.", quote(signature))
            }
            Self::OtherType => f.write_str("That name would give it another type. Choose another."),
            Self::Breaks(message) => write!(f, "That name would not work here. {message}"),
        }
    }
}

impl std::error::Error for RenameError {}

impl Analysis {
    /// The name at an offset that [`Self::rename`] would change, without its suffix, and how often it is written.
    pub fn renamable_at(&self, source: &str, offset: u32) -> Result<(Span, usize), RenameError> {
        let (mention, symbol) = self.name_to_change(source, offset)?;
        Ok((stem_span(source, mention), symbol.mentions.len()))
    }

    /// The edits that give the name at an offset a new spelling. Each mention keeps its suffix. `source` is the text
    /// that was analysed.
    pub fn rename(&self, source: &str, offset: u32, name: &str) -> Result<Vec<Edit>, RenameError> {
        let (dialect, name) = (self.choice.dialect, name.trim());
        let (mention, symbol) = self.name_to_change(source, offset)?;
        let (new_stem, suffix) = name.split_at(stem(name).len());
        let is_name_mark = |c: char| c.is_ascii_alphanumeric() || dialect.words.name_marks.contains(c);
        if !new_stem.starts_with(|c: char| c.is_ascii_alphabetic()) || !new_stem.chars().all(is_name_mark) {
            return Err(RenameError::NotAName);
        }
        let spelling =
            [new_stem, &source[stem_span(source, mention).end as usize..mention.end as usize]].concat();
        if let Some(keyword) = dialect.keyword_in_any_case(&spelling) {
            return Err(RenameError::Keyword(keyword.name));
        }
        if !symbol.mentions.iter().any(|it| source[it.range()].ends_with(suffix)) {
            return Err(RenameError::OtherType);
        }
        let edits: Vec<_> =
            symbol.mentions.iter().map(|&it| Edit::new(stem_span(source, it), new_stem)).collect();
        let (before, after) = (&self.tree, &parse(&apply_edits(source, &edits), dialect));
        let is_namesake =
            |other: &&Symbol| *other != symbol && stem(&other.name).eq_ignore_ascii_case(new_stem);
        let is_broken = errors(after).count() > errors(before).count();
        // The parser lets a variable have the name of a procedure, but no reader could tell them apart.
        let is_procedure = |it: &Symbol| matches!(it.kind, SymbolKind::Sub | SymbolKind::Function);
        let is_value =
            |it: &Symbol| !matches!(it.kind, SymbolKind::Label | SymbolKind::Field | SymbolKind::Type);
        let hides = |other: &Symbol| {
            (is_procedure(other) && is_value(symbol)) || (is_procedure(symbol) && is_value(other))
        };
        if is_broken
            || before.outline.symbols.iter().filter(is_namesake).any(hides)
            || meanings(before) != meanings(after)
        {
            let namesakes = before.outline.symbols.iter().filter(is_namesake);
            let taken = namesakes.max_by_key(|other| (other.owner == symbol.owner, other.owner.is_none()));
            let error = errors(after).find(|new| errors(before).all(|old| old.line != new.line));
            return Err(match taken {
                Some(other) => RenameError::Taken(other.signature.clone()),
                None => RenameError::Breaks(error.map_or(String::new(), |it| format!("{}.", it.message))),
            });
        }
        if suffixes(before) == suffixes(after) { Ok(edits) } else { Err(RenameError::OtherType) }
    }

    fn name_to_change(&self, source: &str, offset: u32) -> Result<(Span, &Symbol), RenameError> {
        let found = mention_at(&self.tree.outline, offset);
        let is_name =
            |(mention, _): &(Span, usize)| !source[mention.range()].starts_with(|c: char| c.is_ascii_digit());
        let (mention, position) = found.filter(is_name).ok_or(RenameError::NoName)?;
        Ok((mention, &self.tree.outline.symbols[position]))
    }
}

fn stem_span(source: &str, mention: Span) -> Span {
    Span { end: mention.start + stem(&source[mention.range()]).len() as u32, ..mention }
}

fn errors(tree: &Tree) -> impl Iterator<Item = &Diagnostic> {
    tree.diagnostics.iter().filter(|found| found.is_error())
}

/// Describes what each name stands for, in a way that does not depend on spellings: for each mention in source
/// order, the position of the first mention of its symbol. The number of keywords comes first.
fn meanings(tree: &Tree) -> (usize, Vec<usize>) {
    let symbols = tree.outline.symbols.iter();
    let mut mentions: Vec<_> =
        symbols.flat_map(|it| it.mentions.iter().map(|own| (*own, it.mentions[0]))).collect();
    mentions.sort_unstable();
    let firsts = mentions.iter().map(|(_, first)| mentions.partition_point(|(other, _)| other < first));
    (tree.words.iter().filter(|(_, word)| matches!(word, Word::Keyword(_))).count(), firsts.collect())
}

/// The suffix that the tree gives each use of a variable, which is its type.
fn suffixes(tree: &Tree) -> Vec<Option<char>> {
    let (suffix, mut all) = (|name: &str| name.chars().last().filter(|c| SUFFIXES.contains(c)), Vec::new());
    for statement in tree.all_statements() {
        all.extend(statement.targets().into_iter().map(|place| suffix(&place.name)));
        statement.walk(&mut |expr| {
            if let ExprKind::Place(place) | ExprKind::Reference(place) = &expr.kind {
                all.push(suffix(&place.name));
            }
        });
    }
    all
}
