//! Help while typing: completions, signature help, and going to the target of a jump.
//!
//! Invariant: only the row being typed is parsed again, so typing stays quick in a long program. The names
//! and lines that are offered come from an analysis, which may be a few keystrokes out of date.

use crate::Analysis;
use crate::row_words::{is_in_free_text, words_of};
use goto10_syntax::tree::{StatementKind, Word};
use goto10_syntax::{Dialect, Keyword, Role, Span, Verb};
use std::collections::BTreeMap;

pub(crate) const MOST_COMPLETIONS: usize = 100;
const LONGEST_PREVIEW: usize = 40;

/// One suggestion for the word that is being typed.
#[derive(Clone, Debug, PartialEq)]
pub struct Completion {
    /// The keyword, name or line number to insert.
    pub label: String,
    /// A short note to show beside the label: a keyword's arguments, a name's kind, or the start of a line.
    pub detail: String,
    /// The keyword's row in the dialect's table, if the suggestion is a keyword.
    pub keyword: Option<&'static Keyword>,
}

/// Help for the function call or the statement that is being typed.
#[derive(Clone, Debug, PartialEq)]
pub struct Signature {
    /// The function or statement that the help is for.
    pub keyword: &'static Keyword,
    /// The form of the keyword that fits the arguments so far, such as `LEFT$(text$, count)`.
    pub usage: &'static str,
    /// The span within `usage` of the argument that is being typed. It is empty if there is none.
    pub active: Span,
}

impl Completion {
    pub(crate) fn of_keyword(keyword: &'static Keyword) -> Self {
        let detail = keyword.usage.strip_prefix(keyword.name).unwrap_or("").trim_start().into();
        Self { label: keyword.name.into(), detail, keyword: Some(keyword) }
    }
}

pub(crate) fn starts_with(label: &str, typed: &str) -> bool {
    label.get(..typed.len()).is_some_and(|start| start.eq_ignore_ascii_case(typed))
}

impl Analysis {
    /// Completes the last word of `row`, which is a row's text up to the cursor. `source` is the text that
    /// was analysed. It gives the length of the part already typed, and the suggestions.
    pub fn complete(&self, source: &str, row: &str) -> (usize, Vec<Completion>) {
        let word =
            &row[row.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || "_$%#".contains(c)).len()..];
        let has_own_number = row.trim_start().len() == word.len();
        let word = if has_own_number { word.trim_start_matches(|c: char| c.is_ascii_digit()) } else { word };
        let before = &row[..row.len() - word.len()];
        let words = words_of(before, self.choice.dialect);
        if is_in_free_text(before, &words) || (has_own_number && word.is_empty()) {
            return (0, Vec::new());
        }
        let last_keyword = words.iter().rev().find(|(_, word)| *word != Word::Number);
        let jump = last_keyword.and_then(|&(span, word)| match word {
            Word::Keyword(keyword)
                if before[span.end as usize..].chars().all(|c| " ,0123456789".contains(c)) =>
            {
                Some(keyword)
            }
            _ => None,
        });
        let takes_line = jump.is_some_and(|keyword| match keyword.role {
            Role::Statement(verb) => matches!(verb, Verb::Goto | Verb::Gosub | Verb::Restore | Verb::Run),
            _ => matches!(keyword.name, "THEN" | "ELSE") && !word.is_empty(),
        });
        let mut found = match word.bytes().next() {
            Some(b'0'..=b'9') | None if takes_line => self.lines_starting(source, word),
            Some(b'0'..=b'9') => Vec::new(),
            _ => {
                let at_start = words.is_empty() || before.trim_end().ends_with(':');
                let may_start =
                    at_start || jump.is_some_and(|keyword| matches!(keyword.name, "THEN" | "ELSE"));
                self.words_starting(word, at_start, may_start)
            }
        };
        found.truncate(MOST_COMPLETIONS);
        (word.len(), found)
    }

    fn lines_starting(&self, source: &str, typed: &str) -> Vec<Completion> {
        let lines = self.tree.lines.iter().filter(|line| line.number.to_string().starts_with(typed));
        let completions = lines.take(MOST_COMPLETIONS).map(|line| {
            let text =
                source[line.span.range()].trim_start_matches(|c: char| c.is_ascii_digit()).trim_start();
            let detail = text.chars().take_while(|c| !c.is_control()).take(LONGEST_PREVIEW).collect();
            Completion { label: line.number.to_string(), detail, keyword: None }
        });
        completions.collect()
    }

    fn words_starting(&self, typed: &str, must_start: bool, may_start: bool) -> Vec<Completion> {
        let mut names = BTreeMap::new();
        for (_, statement) in self.tree.statements() {
            for place in statement.targets().into_iter().filter(|place| starts_with(&place.name, typed)) {
                names.insert(&place.name, if place.is_element() { "array" } else { "variable" });
            }
            if let StatementKind::Define(definition) = &statement.kind {
                names.extend(starts_with(&definition.name, typed).then_some((&definition.name, "function")));
            }
        }
        let names = names.into_iter().map(|(name, kind)| Completion {
            label: name.clone(),
            detail: kind.into(),
            keyword: None,
        });
        let fits = |keyword: &&Keyword| match keyword.role {
            Role::Statement(Verb::Goto | Verb::Gosub) => true,
            _ if keyword.starts_statement() => may_start,
            _ => !must_start,
        };
        let keywords = self.choice.dialect.vocabulary().into_iter().filter(fits);
        let keywords = keywords.filter(|keyword| {
            starts_with(keyword.name, typed) && keyword.name.starts_with(char::is_alphabetic)
        });
        let keywords = keywords.map(Completion::of_keyword);
        if must_start { keywords.chain(names).collect() } else { names.chain(keywords).collect() }
    }

    /// If a byte offset is in the line number of a jump, gives the span of that number and the span of the
    /// target line. In a structured program it gives those of any name and its definition.
    pub fn jump_at(&self, offset: u32) -> Option<(Span, Span)> {
        if self.choice.dialect.is_structured() {
            return self.definition_at(offset);
        }
        let holds = |span: Span| (span.start..=span.end).contains(&offset);
        let line = self.tree.lines.iter().find(|line| holds(line.span))?;
        let jump = line.all_statements().flat_map(|it| it.line_references()).find(|jump| holds(jump.span))?;
        let target = self.tree.lines.iter().find(|line| jump.constant() == Some(line.number.into()))?;
        Some((jump.span, target.span))
    }
}

/// Finds help for `row`, which is a row's text up to the cursor. The help is for the call whose brackets are
/// open, or else for a statement that has just begun.
pub fn signature(row: &str, dialect: &'static Dialect) -> Option<Signature> {
    let words = words_of(row, dialect);
    // The stack has an entry for the statement and for each open bracket: its keyword, and its commas so far.
    let (mut open, mut next_word) = (vec![(None, 0)], words.iter().peekable());
    let mut last: Option<(Span, Word)> = None;
    for (offset, c) in row.char_indices() {
        if let Some(&(span, word)) = next_word.next_if(|(span, _)| span.start as usize <= offset) {
            last = Some((span, word));
            if let Word::Keyword(keyword @ Keyword { role: Role::Statement(_), .. }) = word {
                open = vec![(Some(keyword), 0)];
            }
        }
        match (c, last) {
            (_, Some((span, _))) if offset < span.end as usize => {}
            ('(', Some((span, Word::Keyword(keyword))))
                if keyword.usage[keyword.name.len().min(keyword.usage.len())..].starts_with('(')
                    && row[span.end as usize..offset].trim().is_empty() =>
            {
                open.push((Some(keyword), 0))
            }
            ('(', _) => open.push((None, 0)),
            (')', _) if open.len() > 1 => _ = open.pop(),
            (',', _) => open.last_mut()?.1 += 1,
            (':', _) => open = vec![(None, 0)],
            _ => {}
        }
    }
    let (keyword, commas) = open.iter().rev().find_map(|&(keyword, commas)| Some((keyword?, commas)))?;
    if let Role::Statement(verb) = keyword.role {
        let has_just_begun = matches!(last, Some((span, Word::Keyword(own))) if own == keyword && &row[span.end as usize..] == " ");
        let is_wanted =
            verb != Verb::Remark && (has_just_begun || matches!(verb, Verb::Call(_) | Verb::Sound));
        return (is_wanted && keyword.usage != keyword.name).then_some(Signature {
            keyword,
            usage: keyword.usage,
            active: Span::default(),
        });
    }
    let usage = keyword.usages().find(|usage| usage.matches(',').count() >= commas).unwrap_or(keyword.usage);
    let mut marks = usage.match_indices(['(', ',', ')']).map(|(at, _)| at).skip(commas);
    let active = marks
        .next()
        .zip(marks.next())
        .map(|(before, end)| Span::new(before + 1 + usize::from(commas > 0), end));
    Some(Signature { keyword, usage, active: active.unwrap_or_default() })
}
