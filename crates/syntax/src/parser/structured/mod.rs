//! Parses a structured program in three passes: its declarations, its statements, and the pairing of its blocks.
//!
//! Invariant: the first pass settles every name, label and procedure, so in the second each line is still parsed on
//! its own, and a procedure may be used above its definition.

mod blocks;
mod calls;
mod declarations;
mod first_pass;
mod habits;
mod labels;
mod names;
mod procedures;
mod rows;
mod statement;
mod types;

use super::cursor::OwnedNames;
use super::line::LineReader;
use super::name_usage::NameUsage;
use crate::lexer::{KeywordMode, Token, TokenKind, tokenize};
use crate::lines::early_end_warning;
use crate::outline::{BlockKind, Outline, SymbolKind};
use crate::resolve::blocks::{Paired, Part, pair};
use crate::resolve::symbols::Symbols;
use crate::tree::{Line, Statement, StatementKind, Tree, Word};
use crate::types::Declarations;
use crate::{Diagnostic, Dialect, Span, StructuredVerb, Verb};
use std::cell::RefCell;

static NO_NAMES: OwnedNames = OwnedNames::new();

fn reader<'a>(source: &'a str, dialect: &'static Dialect, symbols: &'a RefCell<Symbols>) -> LineReader<'a> {
    let name_usage = NameUsage::default();
    LineReader {
        source,
        dialect,
        name_usage,
        own_names: &NO_NAMES,
        declarations: None,
        symbols: Some(symbols),
    }
}

pub(super) fn parse(source: &str, dialect: &'static Dialect) -> Tree {
    let (rows, symbols) = (rows::lay_out(source, dialect), RefCell::default());
    let reader = reader(source, dialect, &symbols);
    let mut tree = Tree { diagnostics: first_pass::declare_program(&reader, &rows), ..Tree::default() };
    tree.diagnostics.extend(early_end_warning(source));
    // A repeated label makes it unclear where a jump goes.
    tree.refusal = tree.diagnostics.iter().find(|found| found.is_error()).cloned();
    for row in &rows {
        let read = reader.read(row.body, Some(row.row));
        tree.words.extend(row.labels().map(|label| (label, Word::LineNumber)).chain(read.words));
        tree.diagnostics.extend(read.diagnostics);
        tree.lines.push(Line { number: row.row, span: row.span, statements: read.statements });
    }
    let Paired { mut blocks, errors, faulty } = pair_blocks(source, &tree.lines, dialect);
    // A mistyped statement may be the end that a block lacks, so it is the one to report.
    let mistyped = tree.diagnostics.iter().filter(|it| it.is_error()).min_by_key(|it| it.span.start);
    let first = errors.iter().min_by_key(|error| error.span.start);
    tree.refusal = tree.refusal.take().or(faulty).or(first.map(|first| mistyped.unwrap_or(first).clone()));
    tree.diagnostics.extend(errors);
    tree.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);

    // A DEF of one line has no text at which it closes.
    blocks.retain(|block| block.closing.is_none_or(|closing| !closing.range().is_empty()));
    let line_numbers =
        rows.iter().filter_map(|row| Some((row.row, source[row.number?.range()].parse().ok()?)));
    let symbols = symbols.into_inner();
    tree.declarations = Declarations { array_base: symbols.array_base, ..Declarations::default() };
    tree.outline = Outline { blocks, line_numbers: line_numbers.collect(), symbols: symbols.into_outline() };
    correct_words(&mut tree);
    tree
}

/// Marks each use of a label as one, and each field as a name even if it is spelt as a keyword is.
fn correct_words(Tree { words, outline, .. }: &mut Tree) {
    for symbol in &outline.symbols {
        let word = match symbol.kind {
            SymbolKind::Label => Word::LineNumber,
            SymbolKind::Field => Word::Name,
            _ => continue,
        };
        for mention in &symbol.mentions {
            if let Ok(at) = words.binary_search_by_key(&mention.start, |(span, _)| span.start) {
                words[at].1 = word;
            }
        }
    }
}

/// Parses lines that were typed at the prompt, which follow the program in `text`. They see the names of the procedure
/// whose text holds the offset `within`.
pub(super) fn parse_direct(
    text: &str,
    bodies: &[Span],
    dialect: &'static Dialect,
    within: Option<u32>,
) -> Vec<Vec<Statement>> {
    let start = bodies.first().map_or(text.len() as u32, |first| first.start);
    let symbols = RefCell::default();
    let reader = reader(text, dialect, &symbols);
    first_pass::declare_program(&reader, &rows::lay_out(&text[..start as usize], dialect));
    let scope = within.and_then(|offset| symbols.borrow().scope_at(offset));
    symbols.borrow_mut().direct = Some((start, scope));
    let read = |&body: &Span| {
        first_pass::declare_direct(&reader, body);
        let lines = [Line { number: 0, span: body, statements: reader.read(body, None).statements }];
        let Paired { errors, faulty, .. } = pair_blocks(text, &lines, dialect);
        let [line] = lines;
        let Some(error) = faulty.or(errors.into_iter().next()) else { return line.statements };
        let error = Box::new(Diagnostic { line: None, ..error });
        vec![Statement { kind: StatementKind::Faulty { error, held_data: false }, span: body }]
    };
    bodies.iter().map(read).collect()
}

fn pair_blocks(source: &str, lines: &[Line], dialect: &Dialect) -> Paired {
    pair(source, lines, &|span| part_of_faulty(source, span, dialect))
}

/// The part in a block that a statement was meant to play, though it could not be parsed.
fn part_of_faulty(source: &str, span: Span, dialect: &Dialect) -> Option<Part> {
    let tokens = tokenize(source, span, dialect, KeywordMode::AsWritten);
    let is_code = |token: &&Token| {
        !matches!(token.kind, TokenKind::End | TokenKind::Remark) && !matches!(token.spelling(), "REM" | ":")
    };
    let has = |spelling| tokens.iter().any(|token| token.spelling() == spelling);
    let ends_at_then = tokens.iter().rfind(is_code)?.spelling() == "THEN";
    Some(match tokens[0].verb() {
        _ if tokens[0].spelling() == "ELSE" => Part::Divides(BlockKind::If),
        Some(Verb::If(_)) if ends_at_then || !(has("THEN") || has("GOTO")) => Part::Opens(BlockKind::If),
        Some(Verb::For) => Part::Opens(BlockKind::For),
        Some(Verb::Next) => Part::Closes(BlockKind::For),
        Some(Verb::While) => Part::Opens(BlockKind::While),
        Some(Verb::Wend) => Part::Closes(BlockKind::While),
        Some(Verb::Structured(verb)) => match verb {
            StructuredVerb::Open(BlockKind::Def) if has("=") => return None,
            StructuredVerb::Open(kind) => Part::Opens(kind),
            StructuredVerb::End(kind) => Part::Closes(kind),
            StructuredVerb::Loop => Part::Closes(BlockKind::Do),
            StructuredVerb::ElseIf => Part::Divides(BlockKind::If),
            StructuredVerb::Case => Part::Divides(BlockKind::Select),
            _ => return None,
        },
        _ => return None,
    })
}
