//! Chooses how to read one line, and reports the forms in it that were forgiven.
//!
//! Invariant: a forgiving reading is tried only after the plain one fails, and runs only if it
//! parses. So it never changes the meaning of a line that the manual allows.

use super::cursor::Cursor;
use crate::lexer::{CURLY_QUOTES, Reading, Token, TokenKind, between_quotes, tokenize};
use crate::source::rows;
use crate::tree::{Statement, StatementKind, Word};
use crate::{Diagnostic, Dialect, Keyword, Role, Span, Standing};

pub(super) struct ReadLine {
    pub statements: Vec<Statement>,
    pub diagnostics: Vec<Diagnostic>,
    pub words: Vec<(Span, Word)>,
}

struct Attempt<'a> {
    cursor: Cursor<'a>,
    result: Result<Statement, Box<Diagnostic>>,
}

/// If no reading parses, the one that got furthest has the most useful error.
fn best_attempt<'a>(source: &'a str, body: Span, dialect: &'static Dialect) -> Attempt<'a> {
    let attempt = |reading| {
        let mut cursor = Cursor::new(source, dialect, tokenize(source, body, dialect, reading));
        let result = cursor.line();
        Attempt { cursor, result }
    };
    let plain = attempt(Reading::AsWritten);
    if plain.result.is_ok() {
        return plain;
    }
    let forgiving = attempt(Reading::AnyCase);
    let got_further = forgiving.cursor.peek().span > plain.cursor.peek().span;
    if forgiving.result.is_ok() || got_further { forgiving } else { plain }
}

fn starts_statement(keyword: &Keyword) -> bool {
    matches!(keyword.role, Role::Statement(_) | Role::Procedure(_))
}

/// Whether this is a statement, even a faulty one, and not the rest of another.
pub(super) fn is_statement(source: &str, body: Span, dialect: &'static Dialect) -> bool {
    let Attempt { cursor, result } = best_attempt(source, body, dialect);
    let first = cursor.tokens[0];
    let after_gap = first.span.start > body.start;
    match first.kind {
        TokenKind::Keyword(keyword) => starts_statement(keyword),
        // In an expression a name never follows a number, unless it is an operator in lower case.
        TokenKind::Name if after_gap && cursor.tokens[1].kind != TokenKind::Name => {
            dialect.keyword_in_any_case(cursor.text(first.span)).is_none_or(starts_statement)
        }
        _ => result.is_ok(),
    }
}

pub(super) fn read(source: &str, body: Span, dialect: &'static Dialect, number: u32) -> ReadLine {
    let Attempt { cursor, result } = best_attempt(source, body, dialect);
    let mut diagnostics = Vec::new();
    let statement = match result {
        Ok(statement) => {
            diagnostics.extend(cursor.tokens.iter().filter_map(|&token| forgiven(&cursor, token)));
            diagnostics.extend(cursor.warnings.iter().cloned());
            diagnostics.iter_mut().for_each(|warning| warning.line = Some(number));
            statement
        }
        Err(mut error) => {
            error.line = Some(number);
            diagnostics.push(*error.clone());
            Statement { kind: StatementKind::Faulty(error), span: cursor.tokens[0].span.to(body) }
        }
    };
    ReadLine {
        statements: vec![statement],
        diagnostics,
        words: cursor.tokens.iter().filter_map(word).collect(),
    }
}

fn word(token: &Token) -> Option<(Span, Word)> {
    let word = match token.kind {
        TokenKind::Keyword(keyword) => Word::Keyword(keyword),
        TokenKind::Name => Word::Name,
        TokenKind::Number(_) => Word::Number,
        TokenKind::Text { .. } => Word::Text,
        TokenKind::Remark => Word::Remark,
        TokenKind::Symbol(_) | TokenKind::Unknown | TokenKind::End => return None,
    };
    Some((token.span, word))
}

/// A warning for a token that runs here but is not written as the manual has it.
fn forgiven(cursor: &Cursor, token: Token) -> Option<Diagnostic> {
    let written = cursor.text(token.span);
    let warn = |message: &str| Diagnostic::warning(token.span, message);
    match token.kind {
        TokenKind::Keyword(&Keyword { name, standing: Standing::Prefer(spelling), .. }) => Some(
            warn(&format!("The device may not know {name}: its manual defines {spelling}")).respell(spelling),
        ),
        TokenKind::Keyword(keyword) if cursor.dialect.targets_device && written != keyword.name => Some(
            warn(&format!("The device needs keywords in capitals: {}", keyword.name)).respell(keyword.name),
        ),
        TokenKind::Text { .. } if written.starts_with(CURLY_QUOTES) || written.ends_with(CURLY_QUOTES) => {
            let plain = format!("\"{}\"", between_quotes(written));
            Some(warn("Curly quotes are read here as plain ones").fix("Use plain quotes", token.span, plain))
        }
        TokenKind::Symbol("-") if written != "-" => {
            Some(warn("This dash is read here as a minus").respell("-"))
        }
        TokenKind::Remark => statement_lost_in_remark(cursor, token.span),
        _ => None,
    }
}

/// A statement whose number was forgotten is silently part of the remark above it.
fn statement_lost_in_remark(cursor: &Cursor, remark: Span) -> Option<Diagnostic> {
    let text = cursor.text(remark);
    let starts_row = |offset: usize| cursor.source[..offset].ends_with(['\r', '\n']);
    rows(text).find_map(|row| {
        let first_word = text[row.range()].split([' ', '(']).next()?;
        let start = (remark.start + row.start) as usize;
        let keyword = cursor.dialect.keyword(first_word).filter(|keyword| starts_statement(keyword))?;
        (starts_row(start) && keyword.name != "REM").then(|| {
            let span = Span::new(start, start + first_word.len());
            Diagnostic::warning(
                span,
                "This row has no line number, so it is part of the remark and never runs",
            )
        })
    })
}
