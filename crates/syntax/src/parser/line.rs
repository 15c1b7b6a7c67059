//! Parses one line, strictly if it can and leniently if it must, and warns of what it tolerated.
//!
//! Invariant: a lenient parse is tried only if the strict one fails, or has a suspect name: one that is only
//! ever set or only ever read. If both fail, the one that got further is kept.

use super::cursor::{Cursor, OwnedNames};
use super::name_usage::NameUsage;
use crate::characters::{CURLY_QUOTES, is_blank, plain};
use crate::lexer::{KeywordMode, Token, TokenKind, between_quotes, tokenize};
use crate::resolve::symbols::Symbols;
use crate::source::{rows, starts_with};
use crate::tree::{Statement, Word};
use crate::types::DeclarationsByPlace;
use crate::{Diagnostic, Dialect, Fault, Keyword, Span, Standing, Verb};
use std::cell::RefCell;
use std::collections::BTreeSet;

static NO_NAMES: BTreeSet<String> = BTreeSet::new();

pub(super) struct LineReader<'a> {
    pub source: &'a str,
    pub dialect: &'static Dialect,
    pub name_usage: NameUsage,
    pub own_names: &'a OwnedNames,
    pub declarations: Option<DeclarationsByPlace>,
    pub symbols: Option<&'a RefCell<Symbols>>,
}

pub(super) struct ReadLine {
    pub statements: Vec<Statement>,
    pub diagnostics: Vec<Diagnostic>,
    pub words: Vec<(Span, Word)>,
    pub needed_leniency: bool,
    pub refused_names: Vec<(String, bool)>,
}

struct Attempt<'a> {
    cursor: Cursor<'a>,
    result: Result<Vec<Statement>, Box<Diagnostic>>,
    is_lenient: bool,
}

impl LineReader<'_> {
    pub fn cursor(&self, tokens: Vec<Token>, number: Option<u32>) -> Cursor<'_> {
        let mut cursor = Cursor::new(self.source, self.dialect, self.own_names, tokens, number);
        (cursor.declarations, cursor.symbols) = (self.declarations.as_ref(), self.symbols);
        cursor
    }

    fn best_attempt(&self, body: Span, number: Option<u32>) -> Attempt<'_> {
        let Self { source, dialect, name_usage, .. } = self;
        let attempt = |mode| {
            let mut cursor = self.cursor(tokenize(source, body, dialect, mode), number);
            let result = cursor.line();
            Attempt { cursor, result, is_lenient: !matches!(mode, KeywordMode::AsWritten) }
        };
        let plain = attempt(KeywordMode::AsWritten);
        let may_run_together = dialect.words.may_run_together;
        let is_suspect = || match may_run_together {
            true => name_usage.has_run_together_words(source, &plain.cursor.tokens, dialect),
            false => {
                dialect.words.case_matters
                    && name_usage.has_lowercase_keyword(source, &plain.cursor.tokens, dialect)
            }
        };
        if plain.result.is_ok() && !is_suspect() {
            return plain;
        }
        if !may_run_together && !dialect.words.case_matters {
            return plain;
        }
        // The program's own names are kept whole, unless the line parses only when they are split.
        let mode = if may_run_together { KeywordMode::RunTogether } else { KeywordMode::AnyCase };
        let mut lenient = attempt(mode(&name_usage.names));
        if lenient.result.is_err() && plain.result.is_err() {
            let without_names = attempt(mode(&NO_NAMES));
            lenient = if without_names.result.is_ok() { without_names } else { lenient };
        }
        // If neither parses, the attempt that got past the other's error has the more useful one.
        let got_further =
            plain.result.is_err() && lenient.cursor.peek().span.start >= plain.cursor.peek().span.end;
        let got_as_far = plain.result.is_err() && lenient.cursor.peek().span == plain.cursor.peek().span;
        let is_better =
            (got_further && !plain.cursor.at_end()) || (got_as_far && may_run_together && is_suspect());
        if lenient.result.is_ok() || is_better { lenient } else { plain }
    }

    /// Whether `body` is a statement, even a faulty one, and not a continuation of the line `before`.
    pub fn is_statement(&self, body: Span, before: Span) -> bool {
        let Attempt { cursor, result, .. } = self.best_attempt(body, None);
        let first = cursor.tokens[0];
        let after_gap = first.span.start > body.start;
        let is_in_capitals =
            matches!(first.kind, TokenKind::Keyword(keyword) if keyword.name == cursor.text(first.span));
        match first.kind {
            // Prose such as `1 if it runs` continues a remark.
            _ if result.is_err() && !is_in_capitals && self.is_remark(before) => false,
            TokenKind::Keyword(keyword) => keyword.starts_statement(),
            // In an expression a name never follows a number, unless it is an operator in lower case.
            TokenKind::Name if after_gap && cursor.tokens[1].kind != TokenKind::Name => self
                .dialect
                .keyword_in_any_case(cursor.text(first.span))
                .is_none_or(Keyword::starts_statement),
            _ => result.is_ok(),
        }
    }

    fn is_remark(&self, body: Span) -> bool {
        starts_with(self.source[body.range()].trim_start_matches(is_blank), "REM")
    }

    pub fn read(&self, body: Span, number: Option<u32>) -> ReadLine {
        let Attempt { mut cursor, result, is_lenient } = self.best_attempt(body, number);
        let (parses, needed_leniency) = (result.is_ok(), is_lenient && result.is_ok());
        let statements = result.unwrap_or_else(|_| {
            cursor = self.cursor(std::mem::take(&mut cursor.tokens), number);
            cursor.recovers = true;
            cursor.line().unwrap_or_default()
        });
        let mut diagnostics = Vec::new();
        if parses {
            diagnostics.extend(cursor.tokens.iter().filter_map(|&token| leniency_warning(&cursor, token)));
            diagnostics.extend(non_ascii_blanks(&cursor, body));
        }
        diagnostics.append(&mut cursor.diagnostics);
        diagnostics.iter_mut().for_each(|diagnostic| diagnostic.line = number);
        ReadLine {
            statements,
            diagnostics,
            words: cursor.tokens.iter().filter_map(word).collect(),
            needed_leniency,
            refused_names: cursor.refused_names,
        }
    }
}

fn word(token: &Token) -> Option<(Span, Word)> {
    let word = match token.kind {
        TokenKind::Keyword(keyword) => Word::Keyword(keyword),
        TokenKind::Name => Word::Name,
        TokenKind::Number(_) => Word::Number,
        TokenKind::Text { .. } | TokenKind::Data => Word::Text,
        TokenKind::Remark => Word::Remark,
        TokenKind::Symbol(_) | TokenKind::Unknown | TokenKind::End => return None,
    };
    Some((token.span, word))
}

/// A warning for a token that goto10 accepts, but that is not written as the manual requires.
fn leniency_warning(cursor: &Cursor, token: Token) -> Option<Diagnostic> {
    let written = cursor.text(token.span);
    let warn = |message: &str| Diagnostic::warning(token.span, message);
    match token.kind {
        TokenKind::Keyword(&Keyword { name, standing: Standing::Prefer(spelling), .. }) => Some(
            warn(&format!("The device may not know {name}: its manual defines {spelling}")).respell(spelling),
        ),
        TokenKind::Keyword(keyword) if cursor.dialect.targets_device && written != keyword.name => Some(
            warn(&format!("The device needs keywords in capitals: {}", keyword.name)).respell(keyword.name),
        ),
        // Leaving off the last quote was a habit on the PC, so it is doubted only if it may have swallowed something.
        TokenKind::Text { closed: false }
            if cursor.dialect.is_pc() && !may_hold_code(written, cursor.dialect) =>
        {
            None
        }
        TokenKind::Text { closed: false } => {
            Some(warn("This string has no closing quote, so it runs to the end of the line").fix(
                "Close it",
                token.span.after(),
                "\"",
            ))
        }
        TokenKind::Text { .. } if written.starts_with(CURLY_QUOTES) || written.ends_with(CURLY_QUOTES) => {
            let plain = format!("\"{}\"", between_quotes(written, true));
            Some(warn("Curly quotes are read here as plain ones").fix("Use plain quotes", token.span, plain))
        }
        TokenKind::Symbol("-") if written != "-" => {
            Some(warn("This dash is read here as a minus").respell("-"))
        }
        TokenKind::Remark if cursor.dialect.counts_rows() => string_lost_in_remark(cursor, token.span),
        TokenKind::Remark => {
            statement_lost_in_remark(cursor, token.span).or_else(|| string_lost_in_remark(cursor, token.span))
        }
        _ => None,
    }
}

/// Whether an unclosed string has a semicolon, or a colon and then a statement.
fn may_hold_code(text: &str, dialect: &Dialect) -> bool {
    let is_statement = |part: &str| {
        let word = part.trim_start().split(|c: char| !c.is_ascii_alphabetic()).next();
        word.and_then(|word| dialect.keyword(word)).is_some_and(Keyword::starts_statement)
    };
    text.contains(';') || text.split(':').skip(1).any(is_statement)
}

/// Warns of blanks between tokens that are not ASCII, which a device may not recognise.
fn non_ascii_blanks<'c>(cursor: &'c Cursor, body: Span) -> impl Iterator<Item = Diagnostic> + 'c {
    let ends = std::iter::once(body.start).chain(cursor.tokens.iter().map(|token| token.span.end));
    let gaps = ends.zip(&cursor.tokens).map(|(start, token)| Span { start, end: token.span.start });
    gaps.filter(|&gap| cursor.dialect.targets_device && !cursor.text(gap).is_ascii()).map(|gap| {
        let plain: String = cursor.text(gap).chars().map(|c| if c.is_ascii() { c } else { ' ' }).collect();
        Diagnostic::warning(gap, "The device may not know this kind of blank").fix(
            "Use a plain blank",
            gap,
            plain,
        )
    })
}

/// Warns of a statement that has lost its line number, and so has become part of the remark above it.
fn statement_lost_in_remark(cursor: &Cursor, remark: Span) -> Option<Diagnostic> {
    let text = cursor.text(remark);
    let starts_row = |offset: usize| cursor.source[..offset].ends_with(['\r', '\n']);
    rows(text).find_map(|row| {
        let first_word = text[row.range()].split([' ', '(']).next()?;
        let start = (remark.start + row.start) as usize;
        let keyword = cursor.dialect.keyword(first_word).filter(|keyword| keyword.starts_statement())?;
        (starts_row(start) && keyword.name != "REM").then(|| {
            let span = Span::new(start, start + first_word.len());
            Diagnostic::warning(
                span,
                "This row has no line number, so it is part of the remark and never runs",
            )
            .with_fault(Fault::Syntax)
        })
    })
}

/// Warns of `PRINT 'Hello'`, which prints an empty line in a dialect where `'` starts a remark.
fn string_lost_in_remark(cursor: &Cursor, remark: Span) -> Option<Diagnostic> {
    let [.., print, colon, mark, _, _] = &cursor.tokens[..] else { return None };
    let span = mark.span.to(remark);
    let is_apostrophe = |c| plain(c) == '\'';
    let text = cursor.text(span).strip_prefix(is_apostrophe)?.strip_suffix(is_apostrophe)?;
    (print.verb() == Some(Verb::Print) && colon.span.range().is_empty()).then(|| {
        let warning =
            Diagnostic::warning(span, "An apostrophe starts a remark, so this prints an empty line");
        warning.with_fault(Fault::Syntax).fix("Use double quotes", span, format!("\"{text}\""))
    })
}
