//! Completion in a structured program, which offers the names that fit the place and are in scope there.
//!
//! Invariant: the half-typed name is never offered to itself, and nothing is offered for a name that is being made up.

use super::lookup::{SUFFIXES, is_named, visible};
use crate::Analysis;
use crate::completion::{Completion, MOST_COMPLETIONS, starts_with};
use crate::row_words::{is_in_free_text, words_of};
use goto10_syntax::tree::{Symbol, SymbolKind, Word};
use goto10_syntax::{Keyword, Role, Span};

const TYPE_WORDS: [&str; 5] = ["INTEGER", "LONG", "SINGLE", "DOUBLE", "STRING"];

/// What the place of the cursor calls for.
#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    Statement,
    /// A statement, or the ELSE that may follow one.
    Branch,
    Value,
    Label,
    Sub,
    Type,
    NewName,
}

impl Wanted {
    fn after(before: &str, words: &[(Span, Word)]) -> Self {
        let last = words.last().filter(|(span, _)| before[span.end as usize..].trim().is_empty());
        let last_keyword = words.iter().rev().find_map(|(_, word)| keyword_name(word));
        let follows_comma = before.trim_end().ends_with(',');
        match last.and_then(|(_, word)| keyword_name(word)).or(last_keyword.filter(|_| follows_comma)) {
            _ if words.is_empty() || before.trim_end().ends_with(':') => Self::Statement,
            Some("THEN" | "ELSE") if !follows_comma => Self::Branch,
            Some("GOTO" | "GOSUB" | "RESTORE" | "RESUME" | "RETURN") => Self::Label,
            Some("CALL") if !follows_comma => Self::Sub,
            Some("AS") if !follows_comma && keyword_name(&words[0].1) != Some("OPEN") => Self::Type,
            Some("SUB" | "FUNCTION" | "TYPE" | "CONST") => Self::NewName,
            _ => Self::Value,
        }
    }

    fn takes_name(self, kind: SymbolKind) -> bool {
        use SymbolKind::*;
        match self {
            // A function's name is set like a variable, to give its value.
            Self::Statement | Self::Branch => matches!(kind, Sub | Variable | Array | Function),
            Self::Value => matches!(kind, Variable | Array | Constant | Function),
            Self::Label => kind == Label,
            Self::Sub => kind == Sub,
            Self::Type => kind == Type,
            Self::NewName => false,
        }
    }

    fn takes_keyword(self, keyword: &Keyword) -> bool {
        match self {
            Self::Statement | Self::Branch => keyword.starts_statement() || keyword.name == "ELSE",
            Self::Value => {
                !keyword.starts_statement()
                    || matches!(keyword.name, "GOTO" | "GOSUB" | "ELSE" | "WHILE" | "SHARED")
            }
            Self::Type => TYPE_WORDS.contains(&keyword.name),
            Self::Label | Self::Sub | Self::NewName => false,
        }
    }
}

fn keyword_name(word: &Word) -> Option<&'static str> {
    if let Word::Keyword(keyword) = word { Some(keyword.name) } else { None }
}

/// Splits off the name that a text ends with.
fn split_name(text: &str) -> (&str, &str) {
    let stem = text.strip_suffix(SUFFIXES).unwrap_or(text);
    let start = stem.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || c == '_').len();
    text.split_at(if start == stem.len() { text.len() } else { start })
}

/// Drops the subscripts that a text ends with, if it has any.
fn without_subscripts(text: &str) -> &str {
    let mut depth = 0;
    let opening = text.rfind(|c| {
        depth += i32::from(c == ')') - i32::from(c == '(');
        depth == 0
    });
    opening.filter(|_| text.ends_with(')')).map_or(text, |at| &text[..at])
}

impl Analysis {
    /// Completes like [`Self::complete`], and in a structured program with the names that are in scope. `row_start`
    /// is the offset at which `row` starts.
    pub fn complete_at(&self, source: &str, row: &str, row_start: u32) -> (usize, Vec<Completion>) {
        let (dialect, outline) = (self.choice.dialect, &self.tree.outline);
        if !dialect.is_structured() {
            return self.complete(source, row);
        }
        let (before, typed) = split_name(row);
        let words = words_of(before, dialect);
        if is_in_free_text(before, &words) {
            return (0, Vec::new());
        }
        let scope = outline.procedure_at(row_start);
        let typed_start = row_start.saturating_add(before.len() as u32);
        let fits = |symbol: &&Symbol| {
            starts_with(&symbol.name, typed)
                && !matches!(symbol.mentions[..], [only] if only.start == typed_start)
        };
        if let Some(record) = before.strip_suffix('.') {
            let members = self.record_type(record, scope).map_or(&[][..], |ty| &ty.members);
            let fields = members.iter().map(|&at| &outline.symbols[at]).filter(fits);
            return (typed.len(), fields.take(MOST_COMPLETIONS).map(of_symbol).collect());
        }
        let keywords = dialect.vocabulary();
        // The first word of END IF, EXIT FOR and their like may be typed already.
        let (_, first_word) = split_name(before.trim_end_matches(' '));
        let phrase = &row[before.trim_end_matches(' ').len() - first_word.len()..];
        let phrases = keywords.iter().filter(|it| !first_word.is_empty() && starts_with(it.name, phrase));
        if let phrases @ [_, ..] = &phrases.map(|it| Completion::of_keyword(it)).collect::<Vec<_>>()[..]
            && (!typed.is_empty() || !keywords.iter().any(|it| it.name.eq_ignore_ascii_case(first_word)))
        {
            return (phrase.len(), phrases.to_vec());
        }
        let wanted = Wanted::after(before, &words);
        let names =
            visible(outline, scope).filter(|it| wanted.takes_name(it.kind)).filter(fits).map(of_symbol);
        let is_offered = |keyword: &&Keyword| {
            let is_word = keyword.name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_');
            let is_refused = keyword.role == Role::Statement(goto10_syntax::Verb::Refused);
            is_word && !is_refused && starts_with(keyword.name, typed) && wanted.takes_keyword(keyword)
        };
        let keywords = keywords.into_iter().filter(is_offered).map(Completion::of_keyword);
        let mut found: Vec<Completion> = names.chain(keywords).collect();
        // A word that is whole already comes first, so that Tab never turns it into a longer one.
        found.sort_by_key(|it| it.label.len() != typed.len());
        found.truncate(MOST_COMPLETIONS);
        (typed.len(), found)
    }

    /// The TYPE of the record that a text ends with, such as `balls(i).position`.
    fn record_type(&self, text: &str, scope: Option<usize>) -> Option<&Symbol> {
        let (outline, mut rest, mut path) = (&self.tree.outline, Some(text), Vec::new());
        while let Some(text) = rest {
            let (before, name) = split_name(without_subscripts(text));
            path.push(name);
            rest = before.strip_suffix('.');
        }
        let type_of =
            |symbol: &Symbol, name| Some(&outline.symbols[symbol.record.filter(|_| is_named(symbol, name))?]);
        let first = path.pop()?;
        let record = visible(outline, scope).find_map(|it| type_of(it, first))?;
        path.into_iter().rev().try_fold(record, |ty, name| {
            ty.members.iter().find_map(|&at| type_of(&outline.symbols[at], name))
        })
    }
}

fn of_symbol(symbol: &Symbol) -> Completion {
    // A signature starts with the name, or with a keyword and then the name.
    let (signature, name) = (symbol.signature.as_str(), symbol.name.as_str());
    let after_keyword = signature.split_once(' ').and_then(|(_, rest)| rest.strip_prefix(name));
    let is_variable = matches!(symbol.kind, SymbolKind::Variable | SymbolKind::Array | SymbolKind::Field);
    let rest = after_keyword.filter(|_| !is_variable).or(signature.strip_prefix(name));
    let detail = rest.map(str::trim).filter(|it| !it.is_empty());
    let kind = match symbol.kind {
        SymbolKind::Variable => "variable",
        SymbolKind::Array => "array",
        SymbolKind::Constant => "constant",
        SymbolKind::Sub => "SUB",
        SymbolKind::Function => "FUNCTION",
        SymbolKind::Type => "TYPE",
        SymbolKind::Field => "field",
        SymbolKind::Label => "label",
    };
    Completion { label: symbol.name.clone(), detail: detail.unwrap_or(kind).to_owned(), keyword: None }
}
