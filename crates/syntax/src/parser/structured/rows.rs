//! Splits a structured program into its lines, and each line into its labels and its body.
//!
//! Invariant: every row that has text is in exactly one line, unless it is markup or follows a DOS end-of-file mark.

use crate::characters::is_blank;
use crate::lexer::{KeywordMode, Token, TokenKind, tokenize};
use crate::lines::{is_markup, length_before_dos_end};
use crate::{Dialect, Span, rows};
use std::collections::HashSet;

/// One line, which takes several rows if they are joined by `_`.
pub(super) struct Row {
    /// The line's first row, counted from 1.
    pub row: u32,
    pub span: Span,
    pub number: Option<Span>,
    /// The label's name, without its colon.
    pub label: Option<Span>,
    pub body: Span,
    /// The tokens of the body.
    pub tokens: Vec<Token>,
}

impl Row {
    pub fn labels(&self) -> impl Iterator<Item = Span> {
        self.number.into_iter().chain(self.label)
    }
}

pub(super) fn lay_out(source: &str, dialect: &Dialect) -> Vec<Row> {
    let source = &source[..length_before_dos_end(source.as_bytes())];
    let tokens_of = |body| tokenize(source, body, dialect, KeywordMode::AsWritten);
    let (mut lines, mut is_continued) = (Vec::<Row>::new(), false);
    for (row, whole) in (1..).zip(rows(source)) {
        let text = source[whole.range()].trim_start_matches(is_blank);
        let start = whole.end as usize - text.len();
        let span = Span::new(start, start + text.trim_end_matches(is_blank).len());
        let digits = if is_continued { 0 } else { text.bytes().take_while(u8::is_ascii_digit).count() };
        let body = Span { start: (start + digits) as u32, ..span };
        match lines.last_mut().filter(|_| is_continued) {
            _ if text.is_empty() => continue,
            _ if is_markup(text) => {}
            Some(line) => (line.span, line.body) = (line.span.to(span), line.body.to(span)),
            None => {
                let number = (digits > 0).then(|| Span::new(start, start + digits));
                lines.push(Row { row, span, number, label: None, body, tokens: Vec::new() });
            }
        }
        let is_mark = |last: &Token| last.kind == TokenKind::Name && &source[last.span.range()] == "_";
        is_continued =
            source[span.range()].ends_with('_') && tokens_of(body).iter().nth_back(1).is_some_and(is_mark);
    }
    lines.iter_mut().for_each(|line| line.tokens = tokens_of(line.body));
    let calls = subs_that_are_no_labels(source, &lines);
    for line in &mut lines {
        if let [name, colon, next, ..] = line.tokens[..]
            && name.kind == TokenKind::Name
            && colon.spelling() == ":"
            && !colon.span.range().is_empty()
            && source[name.span.range()].ends_with(|c: char| c.is_ascii_alphanumeric() || c == '_')
            && source[name.span.range()].starts_with(|c: char| c.is_ascii_alphabetic())
            && (next.kind == TokenKind::End
                || matches!(next.spelling(), ":" | "REM")
                || !calls.contains(&source[name.span.range()].to_ascii_uppercase()))
        {
            (line.label, line.body.start) = (Some(name.span), colon.span.end);
            line.tokens.drain(..2);
        }
    }
    lines
}

/// The names of the SUBs that have no parameters and that no jump names. Before a colon and a statement such a name is a
/// call, since as a label it would leave the call out in silence.
fn subs_that_are_no_labels(source: &str, lines: &[Row]) -> HashSet<String> {
    let (mut subs, mut targets) = (HashSet::new(), HashSet::new());
    for line in lines {
        let mut keyword = "";
        for (at, token) in line.tokens.iter().enumerate() {
            let name = || source[token.span.range()].to_ascii_uppercase();
            match (token.kind, keyword) {
                (TokenKind::Name, "SUB") => {
                    let has_parameter = line.tokens.get(at + 2).is_some_and(|it| it.kind == TokenKind::Name);
                    subs.extend((!has_parameter || line.tokens[at + 1].spelling() != "(").then(name));
                }
                (TokenKind::Name, "GOTO" | "GOSUB" | "RESTORE" | "RESUME" | "RETURN" | "RUN") => {
                    targets.insert(name());
                    continue;
                }
                (TokenKind::Symbol(","), "GOTO" | "GOSUB") => continue,
                _ => {}
            }
            keyword = token.spelling();
        }
    }
    &subs - &targets
}
