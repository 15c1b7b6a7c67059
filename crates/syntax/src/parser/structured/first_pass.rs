//! The pass that reads a program's procedures, labels and declarations, and fills the table of its names.
//!
//! Invariant: the main program's constants and types are read first, then the first lines of the procedures, then the
//! main program's variables, and last what the procedures declare. So where a procedure stands makes no difference.

use super::labels::label_word;
use super::rows::Row;
use crate::lexer::{KeywordMode, Token, TokenKind, tokenize};
use crate::outline::{BlockKind, SymbolKind};
use crate::parser::cursor::{Cursor, Parsed};
use crate::parser::line::LineReader;
use crate::resolve::symbols::Detail;
use crate::resolve::word::DataType;
use crate::{Diagnostic, Fault, Span, StructuredVerb, Verb, quote};

/// One statement, before it has been parsed.
#[derive(Clone, Copy)]
struct Unparsed<'r> {
    /// Its tokens, of which there is at least one.
    tokens: &'r [Token],
    row: Option<u32>,
}

impl Unparsed<'_> {
    fn verb(&self) -> Option<StructuredVerb> {
        if let Some(Verb::Structured(verb)) = self.tokens[0].verb() { Some(verb) } else { None }
    }

    fn span(&self) -> Span {
        self.tokens[0].span.to(self.tokens[self.tokens.len() - 1].span)
    }

    /// The kind of procedure that the statement opens.
    fn opens(&self) -> Option<BlockKind> {
        use BlockKind::{Def, Function, Sub};
        if let Some(StructuredVerb::Open(kind @ (Sub | Function | Def))) = self.verb() {
            Some(kind)
        } else {
            None
        }
    }
}

fn statements(tokens: &[Token], row: Option<u32>) -> impl Iterator<Item = Unparsed<'_>> {
    let ends =
        |token: &Token| token.kind == TokenKind::End || matches!(token.spelling(), ":" | "THEN" | "ELSE");
    tokens.split(ends).filter(|tokens| !tokens.is_empty()).map(move |tokens| Unparsed { tokens, row })
}

/// Declares all that a program does. It gives the errors that belong to no statement.
pub(super) fn declare_program(reader: &LineReader, rows: &[Row]) -> Vec<Diagnostic> {
    let all: Vec<Unparsed> = rows.iter().flat_map(|row| statements(&row.tokens, Some(row.row))).collect();
    let pass = Pass { reader };
    all.iter().for_each(|statement| pass.note_defaults(statement));
    let headers = pass.find_procedures(&all);
    let errors =
        rows.iter().flat_map(|row| row.labels().filter_map(|label| pass.label(label, row.row))).collect();

    let is_in_main =
        |statement: &Unparsed| pass.cursor(statement).symbols().scope_at(statement.span().start).is_none();
    let mut later = [Vec::new(), Vec::new()];
    let mut rest = &all[..];
    while let [statement, after @ ..] = rest {
        rest = after;
        match statement.verb() {
            Some(StructuredVerb::Open(BlockKind::Type)) => {
                rest = &after[pass.record_type(statement, after)..]
            }
            Some(StructuredVerb::Const) if is_in_main(statement) => pass.declare(statement),
            Some(_) => later[usize::from(!is_in_main(statement))].push(statement),
            None => {}
        }
    }
    for (statement, procedure) in headers {
        pass.settle(&statement, |cursor| cursor.procedure_header(procedure));
    }
    later.into_iter().flatten().for_each(|statement| pass.declare(statement));
    errors
}

/// Declares what a line that was typed at the prompt does.
pub(super) fn declare_direct(reader: &LineReader, body: Span) {
    let tokens = tokenize(reader.source, body, reader.dialect, KeywordMode::AsWritten);
    statements(&tokens, None).for_each(|statement| Pass { reader }.declare(&statement));
}

struct Pass<'r, 'a> {
    reader: &'r LineReader<'a>,
}

impl<'r> Pass<'r, '_> {
    fn cursor(&self, statement: &Unparsed) -> Cursor<'r> {
        let end = Token { kind: TokenKind::End, span: statement.span().after() };
        self.reader.cursor(statement.tokens.iter().copied().chain([end]).collect(), statement.row)
    }

    /// Reads a statement, and records for the second pass how far it goes or what is wrong with it.
    fn settle(&self, statement: &Unparsed, read: impl FnOnce(&mut Cursor) -> Parsed<()>) {
        let mut cursor = self.cursor(statement);
        let end = read(&mut cursor).map(|()| cursor.previous().span.end);
        cursor.symbols().settled.insert(statement.span().start, end);
    }

    fn declare(&self, statement: &Unparsed) {
        use StructuredVerb::*;
        if let Some(verb @ (Common | Const | Declare | Dim | Redim | Shared | Static)) = statement.verb() {
            self.settle(statement, |cursor| cursor.declaration(verb));
        }
    }

    /// Reads the statements that change what a name or an array is by default.
    fn note_defaults(&self, statement: &Unparsed) {
        match (statement.verb(), statement.tokens) {
            (Some(StructuredVerb::DeclareType(ty)), _) => {
                self.settle(statement, |cursor| cursor.default_type(ty))
            }
            (Some(StructuredVerb::OptionBase), _) => self.settle(statement, |cursor| cursor.option_base()),
            (None, [_, Token { kind: TokenKind::Remark, span }]) => {
                if let Some(is_dynamic) = self.cursor(statement).dynamic_switch(*span) {
                    self.cursor(statement).symbols().dynamic.push((span.start, is_dynamic));
                }
            }
            _ => {}
        }
    }

    /// Declares each procedure's name and finds where its text ends. It gives their first lines.
    fn find_procedures<'s>(&self, all: &[Unparsed<'s>]) -> Vec<(Unparsed<'s>, usize)> {
        let mut headers = Vec::new();
        for (at, statement) in all.iter().enumerate() {
            let Some(kind) = statement.opens() else { continue };
            let is_one_line =
                kind == BlockKind::Def && statement.tokens.iter().any(|token| token.spelling() == "=");
            let mut last = statement;
            for next in all[at + 1..].iter().take_while(|next| !is_one_line && next.opens().is_none()) {
                last = next;
                if matches!(
                    next.verb(),
                    Some(StructuredVerb::End(BlockKind::Sub | BlockKind::Function | BlockKind::Def))
                ) {
                    break;
                }
            }
            let mut cursor = self.cursor(statement);
            match cursor.declare_procedure(kind, statement.span().to(last.span())) {
                Ok(procedure) => headers.push((*statement, procedure)),
                Err(error) => self.settle(statement, |_| Err(error)),
            }
        }
        headers
    }

    fn label(&self, span: Span, row: u32) -> Option<Diagnostic> {
        let LineReader { source, dialect, symbols, .. } = *self.reader;
        let (mut symbols, word) = (symbols?.borrow_mut(), label_word(source, span));
        let scope = symbols.scope_at(span.start);
        if let Some(earlier) = symbols.named(scope, SymbolKind::Label, &word.stem)
            && let Detail::Label(earlier) = symbols.entries[earlier].detail
        {
            let cause = format!("line {earlier} is called {} too", quote(&source[span.range()]));
            let error = Diagnostic::error(dialect, Fault::DUPLICATE_LABEL, span, cause);
            return Some(error.in_line(row).hint("Give one of them another label."));
        }
        let id = symbols.add(source, &word, SymbolKind::Label, scope, DataType::Text);
        symbols.entries[id].detail = Detail::Label(row);
        None
    }

    /// Reads a TYPE, and gives how many of the statements after its first are its fields and remarks.
    fn record_type(&self, header: &Unparsed, after: &[Unparsed]) -> usize {
        let is_remark = |statement: &Unparsed| statement.tokens[0].verb() == Some(Verb::Remark);
        let looks_like_field =
            |statement: &Unparsed| statement.tokens.get(1).is_some_and(|it| it.spelling() == "AS");
        let is_block =
            |it: &Unparsed| matches!(it.verb(), Some(StructuredVerb::Open(_) | StructuredVerb::End(_)));
        let closing = after.iter().position(|statement| is_block(statement) && !looks_like_field(statement));
        let count = match closing.filter(|&at| after[at].verb() == Some(StructuredVerb::End(BlockKind::Type)))
        {
            Some(count) => count,
            None => after.iter().take_while(|it| is_remark(it) || looks_like_field(it)).count(),
        };
        let mut ty = None;
        let extent = header.span().to(after[..after.len().min(count + 1)].last().unwrap_or(header).span());
        self.settle(header, |cursor| cursor.type_header(extent).map(|id| ty = Some(id)));
        for field in after[..count].iter().filter(|statement| !is_remark(statement)) {
            self.settle(field, |cursor| cursor.field_declaration(ty));
        }
        count
    }
}
