//! The grammar of the labels and line numbers that statements name.
//!
//! Invariant: a label becomes the row that it stands in, so nothing after the parser knows of labels.

use crate::lexer::TokenKind;
use crate::outline::SymbolKind;
use crate::parser::cursor::{Cursor, Parsed, Reach};
use crate::resolve::symbols::Detail;
use crate::resolve::word::Word;
use crate::tree::Expr;
use crate::{Fault, Span, quote};

/// A label as a word. Noughts before a line's number do not count.
pub(super) fn label_word(source: &str, span: Span) -> Word {
    let word = Word::new(source, span);
    Word { stem: word.stem.trim_start_matches('0').to_owned(), ..word }
}

impl Cursor<'_> {
    /// Parses a label or a line number, and gives the row that it stands in.
    pub fn label_reference(&mut self, reach: Reach) -> Parsed<Expr> {
        let span = self.peek().span;
        let is_number = !self.at_end() && self.text(span).bytes().all(|byte| byte.is_ascii_digit());
        if self.peek().kind != TokenKind::Name && !(is_number && span.start < span.end) {
            return Err(self.unexpected("a label or a line number"));
        }
        self.advance();
        let (mut symbols, word) = (self.symbols(), label_word(self.source, span));
        let own = symbols.scope_at(span.start);
        let scopes: &[_] = match reach {
            Reach::OwnScope => &[own],
            Reach::MainProgram if word.stem.is_empty() => return Ok(Expr::number(0.0, span)),
            Reach::MainProgram => &[None],
            Reach::Either => &[own, None],
        };
        let label_in = |scope| symbols.named(scope, SymbolKind::Label, &word.stem);
        if let Some(id) = scopes.iter().copied().find_map(label_in)
            && let Detail::Label(row) = symbols.entries[id].detail
        {
            symbols.mention(id, span);
            return Ok(Expr::number(row.into(), span));
        }
        let written = quote(self.text(span));
        let missing = |cause| self.error(Fault::LineNotFound, span, cause);
        Err(Box::new(match symbols.resembling(scopes[0], SymbolKind::Label, &word).filter(|_| !is_number) {
            _ if reach == Reach::MainProgram && label_in(own).is_some() => {
                missing(format!("{written} is in a procedure, and this needs a line of the main program"))
            }
            _ if label_in(None).is_some() => missing(format!("{written} is in the main program, and a jump cannot leave a procedure"))
                .hint("EXIT SUB or EXIT FUNCTION goes back to the caller."),
            _ if symbols.named(None, SymbolKind::Sub, &word.stem).is_some() => {
                missing(format!("{written} is a SUB, and not a label")).hint("Call it by writing its name alone.")
            }
            Some(meant) => missing(format!("no line here is called {written}")).hint(format!("Did you mean {meant}?")).respell(meant),
            None if is_number => missing(format!("no line here starts with the number {written}"))
                .hint("A jump goes to a number or a label that is written before a line, and not to a row of the editor."),
            None => missing(format!("no line here is called {written}"))
                .hint("A label is a name and a colon at the start of a line, in the same procedure as the jump."),
        }))
    }
}
