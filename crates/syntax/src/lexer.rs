//! Splits the body of one line into tokens.
//!
//! Invariant: it cannot fail. What it does not know becomes a token that the parser explains, and
//! the last token is always `End`.

use crate::lines::is_blank;
use crate::{Dialect, Keyword, Role, Span, Verb, decimal_length};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum TokenKind {
    Number(f64),
    Text { closed: bool },
    Name,
    Keyword(&'static Keyword),
    Symbol(&'static str),
    Remark,
    Unknown,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

/// How keywords are told from names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reading {
    AsWritten,
    AnyCase,
}

const PAIRS: [&str; 3] = ["<>", "<=", ">="];
const SINGLES: &str = "+-*/=<>()[],;:!";
/// What word processors and PDF files turn `"` and `-` into.
pub(crate) const CURLY_QUOTES: [char; 3] = ['“', '”', '„'];
const DASHES: [char; 5] = ['–', '—', '−', '‐', '‑'];

impl Token {
    /// The spelling of a keyword or symbol in the dialect's tables, however it was typed.
    pub fn spelling(&self) -> &'static str {
        match self.kind {
            TokenKind::Keyword(keyword) => keyword.name,
            TokenKind::Symbol(symbol) => symbol,
            _ => "",
        }
    }
}

pub(crate) fn tokenize(source: &str, body: Span, dialect: &Dialect, reading: Reading) -> Vec<Token> {
    let end = body.end as usize;
    let mut tokens: Vec<Token> = Vec::new();
    let mut rest = source[body.range()].trim_start_matches(is_blank);
    while let Some(first) = rest.chars().next() {
        let in_remark = tokens.last().is_some_and(
            |token| matches!(token.kind, TokenKind::Keyword(keyword) if keyword.role == Role::Statement(Verb::Remark)),
        );
        let (kind, length) = match first {
            _ if in_remark => (TokenKind::Remark, rest.len()),
            '0'..='9' => number(rest),
            'A'..='Z' | 'a'..='z' => word(rest, dialect, reading),
            _ if first == '"' || CURLY_QUOTES.contains(&first) => text(rest, first),
            _ => symbol(rest, first),
        };
        let start = end - rest.len();
        tokens.push(Token { kind, span: Span::new(start, start + length) });
        rest = rest[length..].trim_start_matches(is_blank);
    }
    tokens.push(Token { kind: TokenKind::End, span: body.after() });
    tokens
}

fn number(rest: &str) -> (TokenKind, usize) {
    let length = decimal_length(rest);
    (rest[..length].parse().map_or(TokenKind::Unknown, TokenKind::Number), length)
}

fn word(rest: &str, dialect: &Dialect, reading: Reading) -> (TokenKind, usize) {
    let stem = rest.bytes().take_while(u8::is_ascii_alphanumeric).count();
    let whole = stem + usize::from(rest[stem..].starts_with('$'));
    let keyword = |length: usize| {
        let word = &rest[..length];
        let loosely = || dialect.keyword_in_any_case(word).filter(|_| reading == Reading::AnyCase);
        dialect.keyword(word).or_else(loosely).map(|keyword| (TokenKind::Keyword(keyword), length))
    };
    let before_dollar = || if whole > stem { keyword(stem) } else { None };
    keyword(whole).or_else(before_dollar).unwrap_or((TokenKind::Name, whole))
}

/// Curly quotes inside a properly quoted string are part of it; they close only one that has no plain end.
fn text(rest: &str, opening: char) -> (TokenKind, usize) {
    let mut first_curly_end = None;
    let mut characters = rest.char_indices().skip(1).peekable();
    let mut row_end = rest.len();
    while let Some((offset, c)) = characters.next() {
        let after = offset + c.len_utf8();
        match c {
            '"' if characters.next_if(|&(_, next)| next == '"').is_some() => {}
            '"' => return (TokenKind::Text { closed: true }, after),
            _ if CURLY_QUOTES.contains(&c) && opening != '"' => {
                return (TokenKind::Text { closed: true }, after);
            }
            _ if CURLY_QUOTES.contains(&c) => first_curly_end = first_curly_end.or(Some(after)),
            '\r' | '\n' => {
                row_end = offset;
                break;
            }
            _ => {}
        }
    }
    (TokenKind::Text { closed: first_curly_end.is_some() }, first_curly_end.unwrap_or(row_end))
}

fn symbol(rest: &str, first: char) -> (TokenKind, usize) {
    let after_gap = rest[first.len_utf8()..].trim_start_matches([' ', '\t']);
    if let Some(pair) = PAIRS.iter().find(|pair| pair.starts_with(first) && after_gap.starts_with(&pair[1..]))
    {
        return (TokenKind::Symbol(pair), rest.len() - after_gap.len() + 1);
    }
    let plain = if DASHES.contains(&first) { '-' } else { first };
    let kind = SINGLES.find(plain).map_or(TokenKind::Unknown, |at| TokenKind::Symbol(&SINGLES[at..=at]));
    (kind, first.len_utf8())
}

/// What stands between the quote marks of a closed string.
pub(crate) fn between_quotes(literal: &str) -> &str {
    let mut characters = literal.chars();
    characters.next();
    characters.next_back();
    characters.as_str()
}
